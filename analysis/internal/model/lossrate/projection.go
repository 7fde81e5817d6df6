package lossrate

import "math"

// Ageing is a loss of power in each year t = 1, 2, ... of Rate·exp(Exponent·t), after an initial loss. All are fractions.
type Ageing struct {
	Initial, Rate, Exponent float64
	Compound                bool // each loss is a share of what is left, and not of the rating
}

// Remaining returns the share of the rated power that is left after some years.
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
