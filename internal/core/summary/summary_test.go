package summary

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"pvreport/internal/studytest/property"
)

// The expected values are from NumPy and SciPy, with bias=False.
func TestAgainstSciPy(t *testing.T) {
	x, y := []float64{2, 4, 4, 4, 5, 5, 7, 9, 15}, []float64{1, 3, 2, 5, 4, 4, 9, 7, 8}
	for name, pair := range map[string][2]float64{
		"SD": {SD(x), 3.8873012632302}, "population SD": {PopulationSD(x), 3.6649827783268094},
		"skewness": {Skewness(x), 1.7146030420832525}, "kurtosis": {Kurtosis(x), 3.2427513284725684},
		"quantile": {Quantile(x, 0.9), 10.2}, "even median": {Median(x[:8]), 4.5}, "mode": {Mode(x), 4},
		"Pearson":          {Correlation(x, y), 0.7686723489837437},
		"Spearman":         {Correlation(Ranks(x), Ranks(y)), 0.8462774986236213},
		"SD of a constant": {SD([]float64{0.1, 0.1, 0.1}), 0},
	} {
		if !(math.Abs(pair[0]-pair[1]) <= 1e-12*pair[1]) {
			t.Errorf("%s = %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestTooFewNumbers(t *testing.T) {
	for i, got := range []float64{
		Mean(nil), Median(nil), SD([]float64{1}), Mode([]float64{1, 2}), Skewness([]float64{1, 1, 1}),
		Kurtosis([]float64{1, 2, 3}),
	} {
		if !math.IsNaN(got) {
			t.Errorf("case %d = %v, want NaN", i, got)
		}
	}
}

func TestHistogram(t *testing.T) {
	x := []float64{0.1, 0.2, 0.3, 0.3, 0.5}
	if got := Histogram(x, Edges(x, 4)); !slices.Equal(got, []int{1, 1, 2, 1}) {
		t.Errorf("counts = %v on %v", got, Edges(x, 4))
	}
	property.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(rapid.Float64Range(-1e300, 1e300), 1, 30).Draw(t, "x")
		counts, total := Histogram(x, Edges(x, 0)), 0
		for _, count := range counts {
			total += count
		}
		if total != len(x) || len(counts) > 10 {
			t.Fatalf("%d of %d counted in %d bins", total, len(x), len(counts))
		}
	})
}

func TestRunningMeanSkipsWhatIsMissing(t *testing.T) {
	mean := func(x ...float64) (m RunningMean) {
		for _, one := range x {
			m.Add(one)
		}
		return m
	}
	if m := mean(math.NaN(), 3, 1, math.NaN(), 8); m.Mean() != 4 || m.Count() != 3 {
		t.Errorf("the mean of %d numbers is %g", m.Count(), m.Mean())
	}
	if m := mean(0.1, 0.1, 0.1); m.Mean() != 0.1 {
		t.Errorf("the mean of equal numbers is %v", m.Mean())
	}
	if m := mean(math.NaN()); !math.IsNaN(m.Mean()) {
		t.Errorf("the mean of nothing is %g", m.Mean())
	}
}

func TestBinsHaveRoundWidths(t *testing.T) {
	for high, want := range map[float64]float64{9: 1, 11: 2, 21: 2.5, 26: 5, 51: 10, 0.21: 0.025} {
		if edges := Edges([]float64{0, high}, 10); edges[0] != 0 || edges[1] != want {
			t.Errorf("up to %g the edges are %v, want steps of %g", high, edges, want)
		}
	}
	// The Rice rule gives 125 readings 10 bins, and a million no more than 50.
	for n, want := range map[int]int{125: 10, 1_000_000: 50} {
		x := slices.Repeat([]float64{300}, n)
		x[0] = 200
		if bins := len(Edges(x, 0)) - 1; bins != want {
			t.Errorf("%d readings get %d bins, want %d", n, bins, want)
		}
	}
}

func TestTheFewestNumbersThatSuffice(t *testing.T) {
	for name, pair := range map[string][2]float64{
		"SD":       {SD([]float64{1, 3}), math.Sqrt2},
		"skewness": {Skewness([]float64{0, 0, 3}), math.Sqrt(3)},
		"kurtosis": {Kurtosis([]float64{0, 0, 0, 4}), 4},
		"rank":     {Ranks([]float64{5, 1, 5})[0], 2.5},
	} {
		if !(math.Abs(pair[0]-pair[1]) < 1e-12) {
			t.Errorf("%s = %v, want %v", name, pair[0], pair[1])
		}
	}
}
