package replicates

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/summary"
)

// Departure is how a module differs from the daily median of its group, over the days on which three modules or more
// were read: it takes three to tell which one departs. With no such day the numbers are NaN.
type Departure struct {
	Offset      float64 // 100 × mean(X / median X − 1), of the outputs X
	RMS         float64 // 100 × rms(Y / median Y − 1), of the yield ratios Y
	Correlation float64 // Pearson's, of Y with its median; NaN for fewer than three days
}

// Departures returns the departure of each module of a group.
func Departures(group []Module) []Departure {
	const fewest = 3
	median := func(x []float64) float64 {
		if len(x) < fewest {
			return math.NaN()
		}
		return summary.Median(x)
	}
	medianYield := byDate(group, Module.yield, median)
	medianOutput := byDate(group, Module.output, median)
	departures := make([]Departure, len(group))
	for i, m := range group {
		var yields, medians, offsets, deviations []float64
		for day, date := range m.Dates {
			if math.IsNaN(medianYield[date]) {
				continue
			}
			yields = append(yields, m.yield(day))
			medians = append(medians, medianYield[date])
			offsets = append(offsets, m.output(day)/medianOutput[date]-1)
			deviations = append(deviations, m.yield(day)/medianYield[date]-1)
		}
		meanSquare := floats.Dot(deviations, deviations) / float64(len(deviations))
		d := Departure{Offset: 100 * summary.Mean(offsets), RMS: 100 * math.Sqrt(meanSquare), Correlation: math.NaN()}
		if len(yields) >= fewest {
			d.Correlation = stat.Correlation(yields, medians, nil)
		}
		departures[i] = d
	}
	return departures
}

// RMSLimit returns the RMS above which a module stands out among those of its type: three times their median RMS,
// and no less than a floor, in per cent.
func RMSLimit(departures []Departure, floor float64) float64 {
	const timesUsual = 3
	rms := make([]float64, len(departures))
	for i, d := range departures {
		rms[i] = d.RMS
	}
	usual := summary.Median(slices.DeleteFunc(rms, math.IsNaN))
	return max(floor, timesUsual*usual)
}
