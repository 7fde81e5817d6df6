package screen

import (
	"math"
	"slices"
)

// Resolution is how finely a column was logged.
type Resolution struct {
	Least  float64 // the least difference between two of its readings; 0 if all are equal
	Step   float64 // the same, if there are three levels or more and all lie whole steps apart; else 0
	Spread float64 // from the 2nd percentile of the readings to the 98th
}

// ResolutionOf judges by a sample of the readings.
func ResolutionOf(readings []float64) Resolution {
	values := sampleOf(len(readings), func(row int) float64 { return readings[row] })
	if len(values) == 0 {
		return Resolution{}
	}
	r := Resolution{Spread: values.quantile(0.98) - values.quantile(0.02)}
	noise := 1e-7 * max(-values[0], values[len(values)-1]) // of a 32-bit float
	levels := slices.CompactFunc(values, func(a, b float64) bool { return math.Abs(a-b) <= noise })
	for i := 1; i < len(levels); i++ {
		if difference := levels[i] - levels[i-1]; i == 1 || difference < r.Least {
			r.Least = difference
		}
	}
	isOffGrid := func(x float64) bool { return math.Abs(math.Remainder(x-levels[0], r.Least)) > 0.02*r.Least }
	if len(levels) >= 3 && !slices.ContainsFunc(levels, isOffGrid) {
		r.Step = r.Least
	}
	return r
}

// IsCoarse reports whether the readings are rounded to a step of over 4 % of their spread, and over four times
// what is fine for their sensor. Fewer than 50 readings prove nothing.
func (r Resolution) IsCoarse(sensor Sensor, readings int) bool {
	return readings >= 50 && r.Step > 0.04*r.Spread && r.Step > 4.01*sensor.Fine
}
