package economics

import (
	"math"
	"slices"
)

// The rates between which an internal rate of return is sought.
const (
	LowestIRR  = -0.99
	HighestIRR = 100
)

// IRRs returns every rate at which the net present value changes sign, in rising order.
// The NPV is a polynomial in 1/(1 + rate), so roots that lie close together are found too.
func (c CashFlow) IRRs() []float64 {
	coefficients := make([]float64, len(c))
	for t, year := range c {
		coefficients[t] = year.Net()
	}
	rates := crossings(coefficients, 1/(1.0+HighestIRR), 1/(1+LowestIRR))
	for i, x := range rates {
		rates[i] = 1/x - 1
	}
	slices.Reverse(rates)
	return rates
}

// IRR returns the internal rate of return, or NaN if there is none or there are several.
func (c CashFlow) IRR() float64 {
	if rates := c.IRRs(); len(rates) == 1 {
		return rates[0]
	}
	return math.NaN()
}

// crossings returns where a polynomial changes sign between lo and hi, both positive. It is monotonic between
// the crossings of its derivative, which are needed only if it can cross more than once.
func crossings(p []float64, lo, hi float64) []float64 {
	roots := between(p, lo, hi)
	if signChanges(p) <= 1 || len(roots) == 1 && onlyRoot(p, roots[0]) {
		return roots
	}
	derivative := make([]float64, len(p)-1)
	for i := range derivative {
		derivative[i] = p[i+1] * float64(i+1) / float64(len(derivative)) // scaled against overflow
	}
	return between(p, slices.Concat([]float64{lo}, crossings(derivative, lo, hi), []float64{hi})...)
}

// between returns a root from each stretch between edges over which a polynomial changes sign.
func between(p []float64, edges ...float64) (roots []float64) {
	for i := range edges[1:] {
		atA, _ := horner(p, edges[i])
		if atB, _ := horner(p, edges[i+1]); (atA < 0) != (atB < 0) {
			roots = append(roots, root(p, edges[i], edges[i+1], atA < 0))
		}
	}
	return roots
}

// root finds a crossing between a and b by Newton's method, and bisects wherever that strays or is slow.
func root(p []float64, a, b float64, rising bool) float64 {
	x := min(max(1, a), b)
	last := b - a // rates near zero are the likeliest
	for {
		y, slope := horner(p, x)
		if (y < 0) == rising {
			a = x
		} else {
			b = x
		}
		next := x - y/slope
		if !(a <= next && next <= b && math.Abs(next-x) < last/2) {
			next = (a + b) / 2
		}
		last = math.Abs(next - x)
		x = next
		if last <= 1e-15*x {
			return x
		}
	}
}

// onlyRoot reports whether a polynomial has no positive root but x: by Descartes' rule, if the quotient that x leaves has
// coefficients of one sign. They are what the later flows are worth at each year's end, so that is the usual case.
func onlyRoot(p []float64, x float64) bool {
	worth, positive, negative := 0.0, false, false
	for _, c := range slices.Backward(p[1:]) {
		worth = worth*x + c
		positive = positive || worth > 0
		negative = negative || worth < 0
	}
	return positive != negative
}

func signChanges(p []float64) int {
	changes, last := 0, 0.0
	for _, c := range p {
		if c*last < 0 {
			changes++
		}
		if c != 0 {
			last = math.Copysign(1, c)
		}
	}
	return changes
}

// horner returns a polynomial and its slope at x.
func horner(p []float64, x float64) (y, slope float64) {
	for _, c := range slices.Backward(p) {
		y, slope = y*x+c, slope*x+y
	}
	return y, slope
}
