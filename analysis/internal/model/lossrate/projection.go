package lossrate

import (
	"math"

	"pvreport/internal/core/uncertainty"
)

// Loss returns a ratio's shortfall from 1 in per cent, 100·(1 − ratio). A gain is a negative loss.
func Loss(ratio uncertainty.Value) uncertainty.Value { return ratio.Scale(-100).Shift(100) }

// Ageing is an initial loss of power, and then a loss of rₜ = Rate·exp(Exponent·t) in each year t = 1, 2, ...
// Losses are fractions, and positive for a fall.
type Ageing struct {
	Initial, Rate float64
	Exponent      float64 // in 1/yr
	Compound      bool    // each loss is a share of what is left, and not of the rating
}

// Remaining returns the share of the rated power that is left after some years: 1 − Initial − Σrₜ, or
// (1 − Initial)·Π(1 − rₜ) if the losses are compounded. It is never below zero.
func (a Ageing) Remaining(years int) float64 {
	left := 1 - a.Initial
	for t := 1; t <= years; t++ {
		loss := a.Rate * math.Exp(a.Exponent*float64(t))
		if a.Compound {
			loss *= left
		}
		left = max(left-loss, 0)
	}
	return left
}

// Project returns Ageing.Remaining for each age from 0 to years, with its uncertainty.
// The initial loss, the rate and the results are in per cent.
func Project(initial, rate, exponent uncertainty.Value, compound bool, years int) []uncertainty.Value {
	remaining := make([]uncertainty.Value, years+1)
	for age := range remaining {
		percentLeft := func(x []float64) float64 {
			ageing := Ageing{Initial: x[0] / 100, Rate: x[1] / 100, Exponent: x[2], Compound: compound}
			return 100 * ageing.Remaining(age)
		}
		remaining[age] = uncertainty.Apply(percentLeft, initial, rate, exponent)
	}
	return remaining
}
