package ivcurve

import (
	"slices"
	"sort"
)

// Spline is a natural cubic spline of current against voltage.
type Spline struct {
	knots     []Point
	curvature []float64 // d²I/dV² at each knot
}

// Spline returns the spline through the curve, valid until the next Load. Points within 1 % of Voc of each other
// are averaged into one knot first, because a spline through close, noisy points swings far beyond them;
// that lowers Pmax by 0.03 % at most. It reuses the curve's memory, which gonum's splines cannot.
func (c *Curve) Spline() Spline {
	c.knots = averageNeighbours(c.knots[:0], c.Points, 0.01*c.Points[len(c.Points)-1].V)
	n := len(c.knots)
	c.work = slices.Grow(c.work[:0], 2*n)[:2*n]
	clear(c.work)
	s := Spline{knots: c.knots, curvature: c.work[:n]}
	s.solveCurvature(c.work[n:])
	return s
}

// averageNeighbours appends to knots the mean of each run of sorted points that lie within width of the run's first.
func averageNeighbours(knots, points []Point, width float64) []Point {
	for rest := points; len(rest) > 0; {
		sum := rest[0]
		n := 1
		for ; n < len(rest) && rest[n].V <= rest[0].V+width; n++ {
			sum.V += rest[n].V
			sum.I += rest[n].I
		}
		knots = append(knots, Point{sum.V / float64(n), sum.I / float64(n)})
		rest = rest[n:]
	}
	return knots
}

// solveCurvature finds the second derivatives M, which are zero at both ends, by Thomas's algorithm. With h for the
// widths and d for the slopes of the chords to the left and right of knot k, the tridiagonal equations are
//
//	hₗ·M[k−1] + 2(hₗ + hᵣ)·M[k] + hᵣ·M[k+1] = 6(dᵣ − dₗ).
//
// The curvature and upper, which takes the eliminated matrix's upper diagonal, must start as zeros.
func (s Spline) solveCurvature(upper []float64) {
	knots := s.knots
	curvature := s.curvature
	n := len(knots)
	for k := 1; k < n-1; k++ {
		left := knots[k].V - knots[k-1].V
		right := knots[k+1].V - knots[k].V
		slopeChange := (knots[k+1].I-knots[k].I)/right - (knots[k].I-knots[k-1].I)/left
		pivot := 2*(left+right) - left*upper[k-1]
		upper[k] = right / pivot
		curvature[k] = (6*slopeChange - left*curvature[k-1]) / pivot
	}
	for k := n - 2; k > 0; k-- {
		curvature[k] -= upper[k] * curvature[k+1]
	}
}

// Current returns the spline at a voltage.
func (s Spline) Current(v float64) float64 {
	k := sort.Search(len(s.knots)-2, func(k int) bool { return s.knots[k+1].V >= v })
	return s.piece(k, v)
}

// piece returns the cubic between knots k and k+1.
func (s Spline) piece(k int, v float64) float64 {
	from, to := s.knots[k], s.knots[k+1]
	width := to.V - from.V
	b := (v - from.V) / width
	a := 1 - b
	return a*from.I + b*to.I + ((a*a-1)*a*s.curvature[k]+(b*b-1)*b*s.curvature[k+1])*width*width/6
}

// MaximumPower returns the spline's point of highest power, next to the knot of highest power.
func (s Spline) MaximumPower() Point {
	if len(s.knots) < 3 {
		return s.knots[0]
	}
	best := 1
	for k := 2; k < len(s.knots)-1; k++ {
		if s.knots[k].V*s.knots[k].I > s.knots[best].V*s.knots[best].I {
			best = k
		}
	}
	current := func(v float64) float64 {
		if v < s.knots[best].V {
			return s.piece(best-1, v)
		}
		return s.piece(best, v)
	}
	v := goldenSection(func(v float64) float64 { return v * current(v) }, s.knots[best-1].V, s.knots[best+1].V)
	return Point{v, current(v)}
}
