package ivcurve

import (
	"math"
	"slices"
)

// Flag is the reason that a sweep has no result.
type Flag uint8

// The flags. Inspect gives all but PoorFit, which is for the caller that fits a model.
const (
	Good Flag = iota
	TooFewPoints
	Dark
	Noisy
	Truncated
	Stepped
	PoorFit
)

// MinPoints is the fewest points that make a sweep.
const MinPoints = 5

// Limits say which sweeps are usable.
type Limits struct {
	Current, Voltage float64 // a sweep that stays below either is dark; in A and V
	Noise            float64 // the most noise, as a share of Isc
	Step             float64 // the deepest dent, with Isc and Voc as units
	Extrapolation    float64 // the widest gap to either axis, as a share of Isc or Voc
}

// Inspect returns the first reason, if any, that the curve cannot be trusted.
func (c *Curve) Inspect(limits Limits) Flag {
	if len(c.all) < MinPoints {
		return TooFewPoints
	}
	first := c.Points[0]
	last := c.Points[len(c.Points)-1]
	noise := c.noise()
	switch {
	case c.maxCurrent <= max(limits.Current, 6*noise) || c.all[len(c.all)-1].V <= limits.Voltage || c.Points[c.best].V <= 0:
		return Dark
	case noise > limits.Noise*c.maxCurrent:
		return Noisy
	case len(c.Points) < MinPoints:
		return TooFewPoints
	case c.best == 0 || c.best == len(c.Points)-1 || last.I >= first.I ||
		first.V > limits.Extrapolation*last.V || last.I > limits.Extrapolation*c.maxCurrent:
		return Truncated
	case c.dented(limits.Step + 3*noise/c.maxCurrent):
		// A slope hides rises, so the noise is measured again before it is ruled out as the cause.
		noise = c.roughness() / c.maxCurrent
		if noise > limits.Noise {
			return Noisy
		}
		if c.dented(limits.Step + 4*noise) {
			return Stepped
		}
	}
	return Good
}

// roughness estimates the standard deviation of the current, up to the best point, from each point's distance to the chord
// of its neighbours. It takes the median, which a step does not move, and is zero for too few points to tell.
func (c *Curve) roughness() float64 {
	const medianOverSigma = 0.6745 * 1.2247 // of |x − (y + z)/2| for three normal errors
	distances := c.work[:0]
	for k := 1; k < c.best; k++ {
		if a, b := c.Points[k-1], c.Points[k+1]; b.V > a.V {
			distances = append(distances, math.Abs(cross(a, b, c.Points[k]))/(b.V-a.V))
		}
	}
	c.work = distances
	if len(distances) < MinPoints {
		return 0
	}
	slices.Sort(distances)
	return distances[len(distances)/2] / medianOverSigma
}

// Extrapolated reports which ends of the curve stop more than 2 % short of their axis.
func (c *Curve) Extrapolated() (isc, voc bool) {
	first, last := c.Points[0], c.Points[len(c.Points)-1]
	return first.V > nearAxis*last.V, last.I > nearAxis*c.maxCurrent
}

// noise estimates the standard deviation of the current from its rises, since a true curve only falls:
// on a level stretch the mean square of max(ΔI, 0) is σ².
func (c *Curve) noise() float64 {
	sum, before := 0.0, c.all[0].I
	for _, p := range c.all[1:] {
		change := p.I - before
		rise := change + math.Abs(change) // twice max(change, 0), with no branch to mispredict
		sum += rise * rise
		before = p.I
	}
	return math.Sqrt(sum / float64(4*(len(c.all)-1)))
}

// dented reports whether a point lies deeper than depth below the curve's convex hull, with Isc and Voc as units.
// An evenly lit module has a concave curve; a conducting bypass diode leaves a dent.
func (c *Curve) dented(depth float64) bool {
	start := 0 // no point within depth of the highest current can lie that deep
	for start+1 < len(c.Points) && c.Points[start+1].I >= (1-depth)*c.maxCurrent {
		start++
	}
	points := c.Points[start:]
	hull := c.knots[:0]
	for _, p := range points {
		for n := len(hull); n >= 2 && cross(hull[n-2], p, hull[n-1]) <= 0; n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, p)
	}
	c.knots = hull
	if len(hull) == len(points) {
		return false
	}
	voc, isc, edge := points[len(points)-1].V, c.maxCurrent, 1
	for _, p := range points {
		for edge < len(hull)-1 && hull[edge].V < p.V {
			edge++
		}
		a, b := hull[edge-1], hull[edge]
		if below := -cross(a, b, p); below > 0 && below > depth*math.Hypot((b.V-a.V)*isc, (b.I-a.I)*voc) {
			return true
		}
	}
	return false
}

// cross is positive where p lies above the line from a to b.
func cross(a, b, p Point) float64 { return (b.V-a.V)*(p.I-a.I) - (b.I-a.I)*(p.V-a.V) }
