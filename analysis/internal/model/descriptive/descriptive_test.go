package descriptive

import (
	"math"
	"math/rand/v2"
	"testing"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// The expected values are from pandas and SciPy.
func TestDescribe(t *testing.T) {
	x := []float64{20, 25, 22, 30, 35, 18, 15, 28, 20}
	s := Describe(x, false)
	for name, pair := range map[string][2]float64{
		"SD": {s.SD, 6.3835726674}, "SE": {s.StandardError, 2.1278575558}, "mode": {s.Mode, 20},
		"min": {s.Min, 15}, "max": {s.Max, 35}, "range": {s.Range, 20},
		"skewness": {s.Skewness, 0.52967902122}, "kurtosis": {s.Kurtosis, -0.45739664378},
		"SD of a population":    {Describe(x, true).SD, 6.0184900284},
		"CV of a negative mean": {CoefficientOfVariation(2, -8), 25},
		"Spearman, with ties":   {Spearman([]float64{1, 2, 2, 5, 9}, []float64{3, 1, 4, 4, 40}), 0.76315789474},
		"min of one":            {Describe(x[:1], false).Min, 20},
	} {
		near(t, name, pair[0], pair[1], 1e-10)
	}
	if none := Describe(nil, false); !math.IsNaN(none.Min) || !math.IsNaN(none.SD) {
		t.Errorf("no readings give %+v", none)
	}
}

// The bootstrap's standard error of a mean tends to σ/√n, with the population's σ. The true one of a simulated
// autoregressive series is √((1 + ρ)/(1 − ρ)) = 2 times that, which only blocks can see.
func TestBootstrap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	x := make([]float64, 2000)
	for i := 1; i < len(x); i++ {
		x[i] = 0.6*x[i-1] + random.NormFloat64()
	}
	independent := summary.PopulationSD(x) / math.Sqrt(2000)
	scope := uncertainty.NewScope("test")
	b := Bootstrap{Scope: scope, Source: "scatter", Resamplings: 2000}
	near(t, "u of single readings", b.Estimate(summary.Mean, x, random).U(), independent, 0.04)

	b.Shared = scope.Input(50, uncertainty.Source{Name: "offset", U: independent})
	mean := b.Estimate(summary.Mean, x, random)
	near(t, "the mean", mean.X, summary.Mean(x), 1e-12)
	near(t, "its covariance with the offset", uncertainty.Covariance(mean, b.Shared), independent*independent, 1e-12)
	near(t, "u with a shared error", mean.U(), math.Sqrt2*independent, 0.04)

	b = Bootstrap{Scope: scope, Source: "scatter", Resamplings: 2000, Serial: true}
	near(t, "u of blocks", b.Estimate(summary.Mean, x, random).U(), 2*independent, 0.12)
}
