// Package sampling evaluates the uncertainty of a long series on a sample of it.
package sampling

import (
	"math"

	"pvreport/internal/core/uncertainty"
)

// Series is readings whose estimates are cheap to get, and whose uncertainties are dear.
type Series struct {
	Len      int
	Estimate func(k int) float64                      // NaN if reading k is missing
	Value    func(k int, x float64) uncertainty.Value // reading k, whose estimate is x, with its sources
}

// SystematicMean returns the mean of all the readings that are not missing, Σx/n. Its uncertainty is that which
// Scope.Mean gives to a systematic sample: at most size of them, evenly spaced from the first.
// So it errs on the safe side where the series is longer than the sample.
func SystematicMean(scope *uncertainty.Scope, s Series, size int, how uncertainty.Scatter) uncertainty.Value {
	var sample []uncertainty.Value
	sum := 0.0
	n := 0
	for k := range s.Len {
		x := s.Estimate(k)
		if math.IsNaN(x) {
			continue
		}
		sum += x
		n++
		if len(sample)*s.Len < n*size { // the sample has fallen behind its share of the readings so far
			sample = append(sample, s.Value(k, x))
		}
	}
	mean := scope.Mean(sample, how)
	return mean.Shift(sum/float64(n) - mean.X).Linearized()
}
