// Package buildup holds models of how dust gathers on a module and how rain removes it.
package buildup

import "math"

// Weather is a series in ascending time, with one entry for each row in each slice.
// A row covers the interval since the row before. NaN is a missing reading.
type Weather struct {
	Time   []float64 // seconds
	Rain   []float64 // mm
	Washed []bool    // a wash ended the interval
	Gap    []bool    // part of the interval was not recorded
}

// IsUnknown reports whether rain may have fallen unrecorded in a row's interval.
func (w Weather) IsUnknown(row int) bool { return w.Gap[row] || math.IsNaN(w.Rain[row]) }

// rounding is more than the rounding error of any sum of rain, in mm.
const rounding = 1e-9

// Reaches reports whether a sum of rain reaches a threshold, allowing for the rounding of the sum.
func Reaches(rain, threshold float64) bool { return rain >= threshold-rounding }

// exceeds reports whether a sum of rain is above a threshold by more than its rounding.
func exceeds(rain, threshold float64) bool { return rain > threshold+rounding }

// rollingRain returns the rain recorded in the window (t − seconds, t] of each row.
func (w Weather) rollingRain(seconds float64) []float64 {
	sums := make([]float64, len(w.Time))
	sum := 0.0
	first := 0 // the oldest row in the window
	for row, t := range w.Time {
		if w.Rain[row] > 0 {
			sum += w.Rain[row]
		}
		for ; first < row && w.Time[first] <= t-seconds; first++ {
			if w.Rain[first] > 0 {
				sum -= w.Rain[first]
			}
		}
		sums[row] = sum
	}
	return sums
}
