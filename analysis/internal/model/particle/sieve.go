package particle

import (
	"math"
	"slices"

	"pvreport/internal/core/uncertainty"
)

// SieveQuantile returns the aperture that a share p of the mass would pass, interpolated in the logarithm of
// ascending apertures. It is NaN if p lies outside the shares that passed them.
func SieveQuantile(apertures, passing []float64, p float64) float64 {
	for i, share := range passing {
		switch {
		case math.Abs(share-p) <= 1e-12*p: // a share is a rounded sum
			return apertures[i]
		case share > p && i > 0:
			along := (p - passing[i-1]) / (share - passing[i-1])
			return apertures[i-1] * math.Pow(apertures[i]/apertures[i-1], along)
		case share > p:
			return math.NaN()
		}
	}
	return math.NaN()
}

// SieveDiameter is SieveQuantile with its uncertainty: that of the shares, and that of the interpolation.
// The diameter could lie anywhere between its two sieves, a rectangular distribution with u = step/√12
// (JCGM 100, 4.3.7). One that falls on a sieve is not interpolated.
func SieveDiameter(
	scope *uncertainty.Scope, apertures []float64, passing []uncertainty.Value, p float64,
) uncertainty.Value {
	d := uncertainty.Apply(func(x []float64) float64 { return SieveQuantile(apertures, x, p) }, passing...)
	above, isOnSieve := slices.BinarySearch(apertures, d.X)
	if d.IsMissing() || isOnSieve || above == len(apertures) {
		return d
	}
	step := apertures[above] - apertures[above-1]
	interpolation := uncertainty.Source{
		Name: "interpolation between sieves",
		U:    step / math.Sqrt(12), Unit: "um", Distribution: uncertainty.Rectangular,
	}
	return d.Add(scope.Input(0, interpolation))
}
