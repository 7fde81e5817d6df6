package particle

import (
	"math"
	"math/rand/v2"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// StandardError returns that of the mean of n diameters, s/√n.
func StandardError(diameters []float64) float64 {
	return summary.SD(diameters) / math.Sqrt(float64(len(diameters)))
}

// Variance returns the sample variance s² of diameters, with the divisor n − 1.
func Variance(diameters []float64) float64 {
	sd := summary.SD(diameters)
	return sd * sd
}

// Resamples returns how many bootstrap resamples to take of so many particles: 1,000, or down to 200 where that would
// draw more than five million particles in all.
func Resamples(particles int) int {
	const fewest, most = 200, 1000
	const budget = 5_000_000
	return min(max(budget/particles, fewest), most)
}

// Resample draws as many diameters as there are, with replacement: a bootstrap resample (Efron 1979).
// It counts how often each is drawn, so the resample is sorted too.
func Resample(sorted []float64, random *rand.Rand) []float64 {
	counts := make([]int32, len(sorted))
	for range sorted {
		counts[random.IntN(len(sorted))]++
	}
	resample := make([]float64, 0, len(sorted))
	for i, count := range counts {
		for range count {
			resample = append(resample, sorted[i])
		}
	}
	return resample
}

// BootstrapValue returns a statistic x with the distribution of its replicates, of which any may be NaN.
// It is exact if they do not vary.
func BootstrapValue(scope *uncertainty.Scope, x float64, replicates []float64) uncertainty.Value {
	exact := uncertainty.Exact(x)
	replicates = summary.Present(replicates)
	if exact.IsMissing() || len(replicates) < 2 || summary.Range(replicates) == 0 {
		return exact
	}
	return scope.Sampled("sampling of the particles", x, replicates)
}
