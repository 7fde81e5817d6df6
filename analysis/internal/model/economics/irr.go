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
	npv := make(polynomial, len(c))
	for t, year := range c {
		npv[t] = year.Net()
	}
	discountFactors := npv.crossings(1/(1.0+HighestIRR), 1/(1+LowestIRR))
	rates := discountFactors // converted in place, since Monte Carlo calls this in every draw
	for i, factor := range discountFactors {
		rates[i] = 1/factor - 1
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
