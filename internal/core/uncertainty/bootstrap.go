package uncertainty

import (
	"math"
	"math/rand/v2"
)

// BlockBootstrap returns a statistic of each of so many resamplings of a series, by the circular block bootstrap
// (Politis and Romano 1992): whole stretches of length readings are drawn, so that autocorrelation is kept.
// The statistic may reorder its argument.
func BlockBootstrap(x []float64, length, draws int, random *rand.Rand, statistic func([]float64) float64) []float64 {
	results := make([]float64, draws)
	sample := make([]float64, len(x))
	for d := range results {
		at := 0
		for i := range sample {
			at++
			if i%length == 0 {
				at = random.IntN(len(x))
			}
			sample[i] = x[at%len(x)]
		}
		results[d] = statistic(sample)
	}
	return results
}

// BlockLength returns the length that suits a first-order autoregressive series,
// (2ρ / (1 − ρ²))^⅔ · (3n/2)^⅓ (Politis and White 2004), between 1 and n/3.
func BlockLength(x []float64) int {
	rho := Autocorrelation(x)
	n := float64(len(x))
	best := math.Pow(2*rho/(1-rho*rho), 2.0/3) * math.Cbrt(1.5*n)
	return int(max(1, min(n/3, math.Ceil(best))))
}
