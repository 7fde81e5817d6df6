// Package descriptive describes a sample of readings: their spread and shape, their correlation with another sample,
// and the uncertainty of their centre by resampling. No reading is NaN.
package descriptive

import (
	"math"
	"math/rand/v2"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Summary is the spread and shape of a sample. A statistic that the sample cannot give is NaN.
type Summary struct {
	SD              float64 // the standard deviation s = √(Σ(x − x̄)² / (n − 1)), or / n for a population
	StandardError   float64 // s / √n
	Mode            float64 // the most frequent reading, the smallest in a tie
	Min, Max, Range float64
	Skewness        float64 // G₁ of Joanes and Gill (1998)
	Kurtosis        float64 // their G₂, which is zero for a normal distribution
}

// Describe summarises readings, which are a whole population or a sample of one.
func Describe(x []float64, isPopulation bool) Summary {
	if len(x) == 0 {
		nan := math.NaN()
		return Summary{nan, nan, nan, nan, nan, nan, nan, nan}
	}
	sd := summary.SD(x)
	if isPopulation {
		sd = summary.PopulationSD(x)
	}
	return Summary{
		SD:            sd,
		StandardError: sd / math.Sqrt(float64(len(x))),
		Mode:          summary.Mode(x),
		Min:           slices.Min(x),
		Max:           slices.Max(x),
		Range:         summary.Range(x),
		Skewness:      summary.Skewness(x),
		Kurtosis:      summary.Kurtosis(x),
	}
}

// CoefficientOfVariation returns 100·s / |x̄|, in per cent.
func CoefficientOfVariation(sd, mean float64) float64 { return 100 * sd / math.Abs(mean) }

// Spearman returns the rank correlation of paired readings, which is Pearson's coefficient of their ranks
// (Spearman, 1904). Equal readings share their mean rank.
func Spearman(x, y []float64) float64 { return summary.Correlation(summary.Ranks(x), summary.Ranks(y)) }

// Bootstrap finds the uncertainty of a statistic by resampling the readings (Efron, 1979).
type Bootstrap struct {
	Scope       *uncertainty.Scope
	Source      phrase.Text // the name of the source of scatter that each estimate makes
	Resamplings int
	// Serial says that the readings are in order of time. They are then resampled in blocks that are long enough
	// to keep their autocorrelation (Politis and White, 2004).
	Serial bool
	// Shared carries the errors that all the readings share, which no resampling shows. Its estimate is ignored.
	Shared uncertainty.Value
}

// Estimate returns a statistic of the readings, with the spread of its resamplings and the shared errors.
func (b Bootstrap) Estimate(statistic func([]float64) float64, x []float64, random *rand.Rand) uncertainty.Value {
	blockLength := 1
	if b.Serial {
		blockLength = uncertainty.BlockLength(x)
	}
	draws := uncertainty.BlockBootstrap(x, blockLength, b.Resamplings, random, statistic)
	scatter := b.Scope.Sampled(b.Source, statistic(x), draws)
	return scatter.Add(b.Shared.Shift(-b.Shared.X))
}
