package buildup

import (
	"cmp"
	"math/rand/v2"
)

// Climate is a chain-dependent model of daily rain (Katz 1977; Richardson 1981). The depths of wet days are
// exponential, and wet days follow a two-state Markov chain. With the month's wet share π and the persistence ρ,
//
//	P(wet | dry before) = π·(1 − ρ),  P(wet | wet before) = π·(1 − ρ) + ρ
//
// so that a share π of the days is wet in the long run. A month whose share is zero is always dry.
type Climate struct {
	WetShare    [12]float64 // of the days of each month, from 0 to 1
	MeanDepth   [12]float64 // mm on a wet day
	Persistence float64     // correlation of one day's wetness with the next, from 0 to below 1
}

// SetNormals gives a month, numbered from 0, its normal rain in mm, which falls on wetDays of its days.
func (c *Climate) SetNormals(month int, rain, wetDays, days float64) {
	c.WetShare[month] = wetDays / days
	c.MeanDepth[month] = rain / cmp.Or(wetDays, 1)
}

// Simulate returns the rain in mm of consecutive days, whose months are numbered from 0.
func (c Climate) Simulate(months []int, r *rand.Rand) []float64 {
	rain := make([]float64, len(months))
	for day, month := range months {
		chance := c.WetShare[month]
		if day > 0 && chance > 0 {
			chance *= 1 - c.Persistence
			if rain[day-1] > 0 {
				chance += c.Persistence
			}
		}
		if r.Float64() < chance {
			rain[day] = c.MeanDepth[month] * r.ExpFloat64()
		}
	}
	return rain
}
