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
// the crossings of its derivative, and by Descartes' rule it crosses at most once if its coefficients do.
func crossings(p []float64, lo, hi float64) []float64 {
	edges := []float64{lo, hi}
	if signChanges(p) > 1 {
		derivative := make([]float64, len(p)-1)
		for i := range derivative {
			derivative[i] = p[i+1] * float64(i+1) / float64(len(derivative)) // scaled against overflow
		}
		edges = slices.Insert(edges, 1, crossings(derivative, lo, hi)...)
	}
	var roots []float64
	for i := range edges[1:] {
		a, b := edges[i], edges[i+1]
		negative := horner(p, a) < 0
		if negative == (horner(p, b) < 0) {
			continue
		}
		for middle := (a + b) / 2; a < middle && middle < b; middle = (a + b) / 2 {
			if (horner(p, middle) < 0) == negative {
				a = middle
			} else {
				b = middle
			}
		}
		roots = append(roots, b)
	}
	return roots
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

func horner(p []float64, x float64) float64 {
	sum := 0.0
	for _, c := range slices.Backward(p) {
		sum = sum*x + c
	}
	return sum
}
