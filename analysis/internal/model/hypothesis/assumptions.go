package hypothesis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"pvreport/internal/core/summary"
)

// ShapiroWilk tests whether readings are normal, by Royston's approximation (algorithm AS R94).
// Both results are NaN for fewer than three readings or equal ones, and p for more than 5000, where it does not hold.
func ShapiroWilk(x []float64) (w, p float64) {
	const mostReadings = 5000
	if len(x) < 3 || slices.Min(x) == slices.Max(x) {
		return math.NaN(), math.NaN()
	}
	sorted := slices.Sorted(slices.Values(x))
	floats.AddConst(-summary.Mean(x), sorted)
	w = min(square(floats.Dot(shapiroWeights(len(x)), sorted))/floats.Dot(sorted, sorted), 1)
	n := float64(len(x))
	var z float64
	switch {
	case n > mostReadings:
		return w, math.NaN()
	case n == 3:
		return w, max(6/math.Pi*(math.Asin(math.Sqrt(w))-math.Pi/3), 0)
	case n <= 11:
		y := -math.Log(polynomial(n, -2.273, 0.459) - math.Log(1-w))
		mean := polynomial(n, 0.544, -0.39978, 0.025054, -0.0006714)
		z = (y - mean) / math.Exp(polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322))
	default:
		mean := polynomial(math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915)
		z = (math.Log(1-w) - mean) / math.Exp(polynomial(math.Log(n), -0.4803, -0.082676, 0.0030302))
	}
	return w, math.Erfc(z/math.Sqrt2) / 2
}

// shapiroWeights returns Blom's normal scores, scaled to unit length, with the outer ones corrected.
func shapiroWeights(n int) []float64 {
	if n == 3 {
		return []float64{-math.Sqrt2 / 2, 0, math.Sqrt2 / 2}
	}
	weights := make([]float64, n)
	for i := range weights {
		weights[i] = distuv.UnitNormal.Quantile((float64(i) + 0.625) / (float64(n) + 0.25))
	}
	length := floats.Norm(weights, 2)
	u := 1 / math.Sqrt(float64(n))
	outer := []float64{polynomial(u, weights[n-1]/length, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056)}
	if n > 5 {
		outer = append(outer, polynomial(u, weights[n-2]/length, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633))
	}
	inner := weights[len(outer) : n-len(outer)]
	floats.Scale(math.Sqrt(1-2*floats.Dot(outer, outer))/floats.Norm(inner, 2), inner)
	for i, weight := range outer {
		weights[i] = -weight
		weights[n-1-i] = weight
	}
	return weights
}

// polynomial returns c₀ + c₁x + c₂x² + ….
func polynomial(x float64, coefficients ...float64) float64 {
	sum := 0.0
	for _, c := range slices.Backward(coefficients) {
		sum = sum*x + c
	}
	return sum
}

// Levene tests whether groups share a variance, by an ANOVA of the distances from each group's median, which is the
// form of Brown and Forsythe. Both results are NaN if those distances vary in no group, as with two readings.
func Levene(groups []Sample) (f, p float64) {
	distances := slices.Clone(groups)
	for i, g := range groups {
		x := Differences(g.X, slices.Repeat([]float64{summary.Median(g.X)}, len(g.X)))
		for j := range x {
			x[j] = math.Abs(x[j])
		}
		distances[i].X = x
	}
	within, _ := meanSquareWithin(distances)
	if within == 0 {
		return math.NaN(), math.NaN()
	}
	test := ANOVA(distances, 0)
	return test.Statistic, test.P
}
