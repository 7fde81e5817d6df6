package ivcurve

import "math"

// Shortfall returns the standard uncertainty, as a share of the best point's power, that comes from the true maximum's
// lying between points. The shortfall b is not corrected, so it counts whole (JCGM 100, F.2.4.5):
//
//	u² = b² + (w/10)²
//
// Here w = κh²/8 is the most that a parabola P(V) of curvature κ could hide in a gap of width h. It bounds b, and
// stands for b's own error. Both use the nearest points on either side that are 1 % of Voc away, so that noise does
// not rule.
func (c *Curve) Shortfall() float64 {
	points := c.Points
	last := len(points) - 1
	best := points[c.best]
	near := 0.01 * points[last].V
	left, right := c.best-1, c.best+1
	gap := max(best.V-points[left].V, points[right].V-best.V)
	for left > 0 && best.V-points[left].V < near {
		left--
	}
	for right < last && points[right].V-best.V < near {
		right++
	}
	a, b := points[left], points[right]
	power := best.V * best.I
	rise := (power - a.V*a.I) / (best.V - a.V)
	fall := (power - b.V*b.I) / (b.V - best.V)
	worst := (rise + fall) / (b.V - a.V) * gap * gap / 4
	if !(worst > 0) || math.IsInf(worst, 0) {
		return 0
	}
	peak := max(c.kneePeak(best, a), c.kneePeak(best, b))
	shortfall := min(peak-power, worst)
	return math.Sqrt(shortfall*shortfall+worst*worst/100) / power
}

// Misfit returns the share by which the best point exceeds a fitted maximum power, if that is beyond 0.3 % and four
// times the noise. The model then does not follow the knee, as under a slight step.
func (c *Curve) Misfit(fitted float64) float64 {
	const least = 0.003
	best := c.Points[c.best]
	excess := best.V*best.I/fitted - 1
	if excess > least && excess > least+4*max(c.noise(), c.roughness())/c.maxCurrent {
		return excess
	}
	return 0
}

// kneePeak returns the highest power between two points, if the current that the diode takes, D = Isc − I, grows as
// exp(kV) between them. The power peaks where D = Isc / (1 + kV).
func (c *Curve) kneePeak(best, other Point) float64 {
	isc := 1.002 * c.maxCurrent // so that D is positive
	k := math.Log((isc-other.I)/(isc-best.I)) / (other.V - best.V)
	taken := isc / (1 + k*best.V)
	step := math.Log(taken/(isc-best.I)) / k
	if share := step / (other.V - best.V); share > 0 && share < 1 {
		return max((best.V+step)*(isc-taken), best.V*best.I)
	}
	return best.V * best.I
}
