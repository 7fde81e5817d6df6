package buildup

import (
	"math"

	"pvreport/internal/core/civil"
)

// Kimber is the model of Kimber, Mitchell, Nogradi and Wenger (2006). The loss L = 1 − SR grows at a steady rate,
//
//	L(t + Δt) = min(L(t) + Rate·Δt, MaxLoss)
//
// enough rain in 24 hours removes it, and none gathers during a grace period, while the ground is damp.
// It was fitted to plants in California and the south-west of the United States. Losses are fractions.
type Kimber struct {
	Rate      float64 // loss added in a day
	Threshold float64 // mm in 24 hours that cleans
	Grace     float64 // days
	MaxLoss   float64
	Initial   float64 // loss at the first row
	// Strict follows pvlib 0.15, where rain must exceed the threshold and the grace period ends one row early.
	Strict bool
}

// Ratio returns the soiling ratio of each row. It is NaN from unknown rain until the module is next known to be clean.
func (k Kimber) Ratio(w Weather) []float64 {
	ratio := make([]float64, len(w.Time))
	loss := k.Initial
	graceEnd := math.Inf(-1)
	for row, rain := range w.rollingRain(civil.Day) {
		t := w.Time[row]
		cleans := k.cleans(rain)
		if cleans {
			graceEnd = t + k.Grace*civil.Day
		}
		inGrace := t < graceEnd || t == graceEnd && !k.Strict
		switch {
		case cleans || inGrace || w.Washed[row]:
			loss = 0
		case w.IsUnknown(row):
			loss = math.NaN()
		case row > 0:
			loss += k.Rate * (t - k.gathersFrom(w.Time[row-1], graceEnd)) / civil.Day
		}
		loss = min(loss, k.MaxLoss)
		ratio[row] = 1 - loss
	}
	return ratio
}

// cleans reports whether the rain of 24 hours removes the loss.
func (k Kimber) cleans(rain float64) bool {
	if k.Strict {
		return exceeds(rain, k.Threshold)
	}
	return Reaches(rain, k.Threshold)
}

// gathersFrom returns the time from which dust gathers in a step. Under Strict the whole step always counts.
func (k Kimber) gathersFrom(stepStart, graceEnd float64) float64 {
	if k.Strict {
		return stepStart
	}
	return max(stepStart, graceEnd)
}
