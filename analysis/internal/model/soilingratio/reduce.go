package soilingratio

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Mean is the soiling ratio of several days. Its uncertainty is that of measuring those days:
// the fall and rise of the ratio itself is no error.
type Mean struct {
	Plain    uncertainty.Value // Σ R / n; missing with no days
	Weighted uncertainty.Value // Σ H R / Σ H, with the insolation H; missing with no insolation
	SD       float64           // the sample standard deviation of the days' ratios
}

// MeanOf averages the ratios of some days, given the insolation of each in any one unit.
func MeanOf(ratios []uncertainty.Value, insolation []float64) Mean {
	mean := Mean{Plain: uncertainty.Missing(), Weighted: uncertainty.Missing(), SD: math.NaN()}
	if len(ratios) > 0 {
		mean.Plain = uncertainty.Average(ratios...).Linearized()
		mean.SD = stat.StdDev(uncertainty.Estimates(ratios), nil)
	}
	if total := floats.Sum(insolation); total > 0 {
		weights := floats.ScaleTo(make([]float64, len(insolation)), 1/total, insolation)
		mean.Weighted = uncertainty.Dot(weights, ratios).Linearized()
	}
	return mean
}

// Loss returns the soiling loss in per cent, 100 (1 − Plain).
func (m Mean) Loss() uncertainty.Value { return m.Plain.Scale(-100).Shift(100) }

// EffectSize returns the loss in standard deviations of the days, (1 − Plain) / SD.
func (m Mean) EffectSize() float64 { return CohensD(1-m.Plain.X, m.SD) }

// CohensD returns the effect size d = difference / sd (Cohen 1988), of numbers that lie near 1.
// It is NaN if sd is no more than their rounding.
func CohensD(difference, sd float64) float64 {
	if !(sd > rounding) {
		return math.NaN()
	}
	return difference / sd
}

// Slope returns Σ Weights × ratios for the model's own trend, or for that of a spell, given the ratios of its points.
// It keeps only the errors that several days share, since the trend's U holds the noise of each.
// It is missing if the model rests on fewer than FewestSteps steps, or the trend has no slope.
func (m Model) Slope(trend Trend, ratios []uncertainty.Value) uncertainty.Value {
	if m.Trend.Steps < FewestSteps || math.IsNaN(trend.Slope) {
		return uncertainty.Missing()
	}
	return uncertainty.Shared(uncertainty.Dot(trend.Weights, ratios), ratios)
}

// Rate returns the soiling rate, the daily fall of the ratio: −(slope + e). The error e of the fit is
// a source of its own, with the trend's U and Dof.
func Rate(slope, fitError uncertainty.Value) uncertainty.Value { return slope.Add(fitError).Scale(-1) }

// DayNoise returns the relative noise of a typical day, √(Σ u² / n), given the Noise of n days.
func DayNoise(noises []uncertainty.Value) float64 {
	variances := make([]float64, len(noises))
	for i, noise := range noises {
		variances[i] = uncertainty.Covariance(noise, noise)
	}
	return math.Sqrt(summary.Mean(variances))
}

// LargestSample is where SampleSize gives up.
const LargestSample = 100_000

// SampleSize returns how many days or modules each of two samples needs for a t test to find a loss, in per cent,
// given their relative standard deviation. See uncertainty.Needed for the formula. It is NaN if sd is unknown or zero,
// or if LargestSample would be too few.
func SampleSize(loss, sd, coverage float64) float64 {
	if !(sd > 0) {
		return math.NaN()
	}
	return uncertainty.Needed(loss/100, sd, coverage)
}
