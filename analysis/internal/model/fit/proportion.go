package fit

import (
	"gonum.org/v1/gonum/stat/distuv"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
)

// Proportion returns k of n in per cent, with Jeffreys' interval: the percentiles of Beta(k + ½, n − k + ½),
// which stay within 0 and 100 (Brown, Cai and DasGupta 2001). Name is that of its source of uncertainty,
// and points is how many quantiles stand for the distribution; stored results rest on it.
func Proportion(scope *uncertainty.Scope, name phrase.Text, k, n, points int) uncertainty.Value {
	posterior := distuv.Beta{Alpha: float64(k) + 0.5, Beta: float64(n-k) + 0.5}
	quantiles := make([]float64, points)
	for i := range quantiles {
		quantiles[i] = 100 * posterior.Quantile((float64(i)+0.5)/float64(points))
	}
	return scope.Sampled(name, 100*float64(k)/float64(n), quantiles)
}
