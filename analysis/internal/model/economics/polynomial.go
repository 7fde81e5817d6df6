package economics

import (
	"math"
	"slices"
)

// polynomial holds the coefficients of p(x) = Σ p[i]·xⁱ.
type polynomial []float64

// horner returns p(x) and its slope, by Horner's scheme.
func (p polynomial) horner(x float64) (y, slope float64) {
	for _, c := range slices.Backward(p) {
		slope = slope*x + y
		y = y*x + c
	}
	return y, slope
}

// crossings returns where p changes sign between lo and hi, both positive, in rising order.
//
// By Descartes' rule of signs, p has no more positive roots than its coefficients have changes of sign. If that leaves
// room for several, the crossings of the derivative part the range into intervals on which p is monotonic.
func (p polynomial) crossings(lo, hi float64) []float64 {
	roots := p.bracketedRoots(lo, hi)
	if p.signChanges() <= 1 || len(roots) == 1 && p.hasNoRootBut(roots[0]) {
		return roots
	}
	derivative := make(polynomial, len(p)-1)
	for i := range derivative {
		derivative[i] = p[i+1] * float64(i+1) / float64(len(derivative)) // scaled against overflow
	}
	extrema := derivative.crossings(lo, hi)
	return p.bracketedRoots(slices.Concat([]float64{lo}, extrema, []float64{hi})...)
}

// bracketedRoots returns one root from each interval between rising edges over which p changes sign.
func (p polynomial) bracketedRoots(edges ...float64) (roots []float64) {
	for i := range edges[1:] {
		atStart, _ := p.horner(edges[i])
		atEnd, _ := p.horner(edges[i+1])
		if (atStart < 0) != (atEnd < 0) {
			roots = append(roots, p.newtonBisection(edges[i], edges[i+1], atStart < 0))
		}
	}
	return roots
}

// newtonBisection finds a crossing between a and b by Newton's method. It bisects wherever a step would leave the
// bracket, or would not be less than half the one before.
func (p polynomial) newtonBisection(a, b float64, rising bool) float64 {
	const tolerance = 1e-15
	x := min(max(1, a), b) // a discount factor near 1 is the likeliest
	step := b - a
	for {
		y, slope := p.horner(x)
		if (y < 0) == rising {
			a = x
		} else {
			b = x
		}
		next := x - y/slope
		converges := a <= next && next <= b && math.Abs(next-x) < step/2
		if !converges {
			next = (a + b) / 2
		}
		step = math.Abs(next - x)
		x = next
		if step <= tolerance*x {
			return x
		}
	}
}

// hasNoRootBut reports whether a root x is sure to be the only positive one. By Descartes' rule it is, if the
// coefficients of the quotient p(t) / (t − x) have one sign. For a cash flow they are what the later flows are worth
// at each year's end, so that is the usual case.
func (p polynomial) hasNoRootBut(x float64) bool {
	var coefficient float64
	var anyPositive, anyNegative bool
	for _, c := range slices.Backward(p[1:]) {
		coefficient = coefficient*x + c
		anyPositive = anyPositive || coefficient > 0
		anyNegative = anyNegative || coefficient < 0
	}
	return anyPositive != anyNegative
}

// signChanges counts the changes of sign between successive coefficients that are not zero.
func (p polynomial) signChanges() (changes int) {
	sign := 0.0
	for _, c := range p {
		if c*sign < 0 {
			changes++
		}
		if c != 0 {
			sign = math.Copysign(1, c)
		}
	}
	return changes
}
