package ivcurve

import (
	"math"
	"slices"
)

// Flag is what is amiss with a sweep.
type Flag uint8

// The flags. Inspect gives those up to Stepped. The others are for the caller that fits a model, or parts a [Loop].
const (
	Good Flag = iota
	TooFewPoints
	Dark
	Noisy
	Truncated
	Stepped
	PoorFit
	Hysteresis
)

// HasResult reports whether a sweep with this flag keeps its characteristic points.
func (f Flag) HasResult() bool { return f == Good || f == Stepped || f == Hysteresis }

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
	noise := c.noise()
	switch {
	case c.isDark(max(limits.Current, 6*noise), limits.Voltage):
		return Dark
	case noise > limits.Noise*c.maxCurrent:
		return Noisy
	case len(c.Points) < MinPoints:
		return TooFewPoints
	case c.isTruncated(limits.Extrapolation):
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

// isDark reports whether the sweep never exceeds a current, never exceeds a voltage, or gives no power.
func (c *Curve) isDark(current, voltage float64) bool {
	return c.maxCurrent <= current || c.all[len(c.all)-1].V <= voltage || c.Points[c.best].V <= 0
}

// isTruncated reports whether the sweep misses its maximum, or stops more than a share of Voc or Isc from an axis.
func (c *Curve) isTruncated(share float64) bool {
	first := c.Points[0]
	last := c.Points[len(c.Points)-1]
	if c.peaksAtAnEnd() || last.I >= first.I {
		return true
	}
	return first.V > share*last.V || last.I > share*c.maxCurrent
}

func (c *Curve) peaksAtAnEnd() bool { return c.best == 0 || c.best == len(c.Points)-1 }

// roughness estimates the standard deviation of the current, up to the best point, from each point's distance to the
// chord of its neighbours: the pseudo-residuals of Gasser et al. (1986). It takes their median, which a step does not
// move, and is zero for too few points to tell.
func (c *Curve) roughness() float64 {
	// For evenly spaced points a distance has the deviation √1.5·σ, and the median of |N(0, 1)| is 0.6745.
	const medianOverSigma = 0.6745 * 1.2247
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
// where it is level the mean square of max(ΔI, 0) is σ².
func (c *Curve) noise() float64 {
	sum := 0.0
	before := c.all[0].I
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
	hull := upperHull(c.knots[:0], points)
	c.knots = hull
	if len(hull) == len(points) {
		return false
	}
	voc := points[len(points)-1].V
	isc := c.maxCurrent
	edge := 1
	for _, p := range points {
		for edge < len(hull)-1 && hull[edge].V < p.V {
			edge++
		}
		a, b := hull[edge-1], hull[edge]
		// The distance to the edge is the cross product over the edge's length, both in those units.
		below := -cross(a, b, p)
		if below > 0 && below > depth*math.Hypot((b.V-a.V)*isc, (b.I-a.I)*voc) {
			return true
		}
	}
	return false
}

// upperHull returns the upper convex hull of sorted points, in the memory of an empty buffer.
// The method is the monotone chain of Andrew (1979).
func upperHull(buffer, points []Point) []Point {
	hull := buffer
	for _, p := range points {
		for n := len(hull); n >= 2 && cross(hull[n-2], p, hull[n-1]) <= 0; n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, p)
	}
	return hull
}

// cross returns (b − a) × (p − a), which is positive where p lies above the line from a to b.
func cross(a, b, p Point) float64 { return (b.V-a.V)*(p.I-a.I) - (b.I-a.I)*(p.V-a.V) }
