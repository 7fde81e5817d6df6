package hypothesis

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// EffectivePairs returns how many independent pairs two series at the rising times t are worth in a test of their
// correlation. It is Bartlett's n / (1 + 2 Σ ρa(k) ρb(k)), over the lags up to n/5 (Pyper and Peterman, 1998) and at
// most 100. The effective count of the products of their deviations is taken if it is lower: that one also sees
// slower drift, and readings that share a time. Both series must vary.
func EffectivePairs(a, b, t []float64) float64 {
	const mostLags = 100
	n := len(a)
	a = unitDeviations(a)
	b = unitDeviations(b)
	inflation := 1.0
	for k := 1; k <= min(n/5, mostLags); k++ {
		// Each ρ(k) is scaled by n/(n − k) for its missing terms, and their product is weighted by (n − k)/n.
		inflation += 2 * floats.Dot(a[k:], a[:n-k]) * floats.Dot(b[k:], b[:n-k]) * float64(n) / float64(n-k)
	}
	products := floats.MulTo(make([]float64, n), a, b)
	return max(min(float64(n)/max(inflation, 1), Serial(products, t).Effective), 3)
}

// unitDeviations returns the deviations from the mean, scaled so that their squares add up to 1.
func unitDeviations(x []float64) []float64 {
	deviations := slices.Clone(x)
	floats.AddConst(-stat.Mean(x, nil), deviations)
	floats.Scale(1/floats.Norm(deviations, 2), deviations)
	return deviations
}
