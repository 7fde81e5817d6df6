package hypothesis

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"pvreport/internal/core/summary"
	"pvreport/internal/studytest/property"
)

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// series returns f(1), f(4), f(9) and so on.
func series(n int, f func(float64) float64) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = f(square(float64(i + 1)))
	}
	return x
}

// The expected values here and below are from SciPy, whose Shapiro-Wilk test has single precision.
func TestShapiroWilk(t *testing.T) {
	for _, c := range []struct {
		n    int
		w, p float64
	}{
		{3, 0.9998424, 0.976023}, {5, 0.9252374, 0.564273}, {8, 0.9410672, 0.621610}, {11, 0.9561234, 0.722587},
		{12, 0.9505749, 0.645405}, {60, 0.9420465, 0.00669316}, {700, 0.9516333, 2.2206e-14},
	} {
		w, p := ShapiroWilk(series(c.n, func(x float64) float64 { return math.Pow(math.Sin(x), 3) }))
		near(t, "W", w, c.w, 2e-6)
		near(t, "p", p, c.p, 1e-3)
	}
}

func TestStudentizedRange(t *testing.T) {
	for _, c := range []struct {
		q      float64
		k      int
		dof, p float64
	}{
		{3.5, 3, 12, 0.069995485}, {17.97, 2, 1, 0.049998024}, {5, 10, 2.5, 0.27739194}, {4.2, 30, 500, 0.41107550},
		{8, 4, 30, 2.0893492e-05}, {0.5, 5, 7, 0.99584094}, {60, 20, 1.3, 0.022864739},
	} {
		near(t, "the tail", StudentizedRangeTail(c.q, c.k, c.dof), c.p, 1e-4)
	}
}

func TestRankTestsOfLongerSamples(t *testing.T) {
	tied := Wilcoxon(Independent(series(80, func(x float64) float64 { return math.Round(10*math.Sin(x)) + 2 })), 0.95)
	near(t, "W", tied.Statistic, 936, 0)
	near(t, "its p", tied.P(), 0.00970807112688, 1e-8)
	few := Independent(series(6, func(x float64) float64 { return math.Sin(x) + 0.7 }))
	exact := MannWhitney(few, Independent(series(40, math.Cos)), 0.95)
	near(t, "U", exact.Statistic, 152, 0)
	near(t, "its p", exact.P(), 0.312692921685, 1e-8)
}

func TestShiftIsTheMedianOfAllPairs(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		readings := rapid.SliceOfN(rapid.Float64Range(-50, 50), 2, 12)
		a, b := readings.Draw(t, "a"), readings.Draw(t, "b")
		var differences, averages []float64
		for i, x := range a {
			for _, y := range b {
				differences = append(differences, x-y)
			}
			for _, y := range a[i:] {
				averages = append(averages, (x+y)/2)
			}
		}
		shift := MannWhitney(Independent(a), Independent(b), 0.95).Estimate
		centre := Wilcoxon(Independent(a), 0.95).Estimate
		if math.Abs(shift-summary.Median(differences))+math.Abs(centre-summary.Median(averages)) > 1e-12 {
			t.Fatalf("the shift is %v and the centre %v", shift, centre)
		}
	})
}

// simulated returns a first-order autoregressive series of unit variance, with white noise on top.
func simulated(random *rand.Rand, n int, rho, noise float64) Sample {
	x := make([]float64, n)
	times := make([]float64, n)
	level := random.NormFloat64()
	for i := range x {
		level = rho*level + math.Sqrt(1-rho*rho)*random.NormFloat64()
		x[i] = level + noise*random.NormFloat64()
		times[i] = float64(i)
	}
	return Serial(x, times)
}

func TestFalseDetectionsOfSeriesInTime(t *testing.T) {
	const trials = 1000
	for _, c := range []struct {
		n          int
		rho, noise float64
	}{{30, 0, 0}, {30, 0.6, 0}, {120, 0.8, 0}, {400, 0.9, 1}} {
		random := rand.New(rand.NewPCG(1, 2))
		var rates [5]float64
		for range trials {
			groups := []Sample{
				simulated(random, c.n, c.rho, c.noise), simulated(random, c.n, c.rho, c.noise),
				simulated(random, c.n, c.rho, c.noise),
			}
			for i, p := range []float64{
				PairedT(Independent(groups[0].X), 0.95).P(), PairedT(groups[0], 0.95).P(),
				Welch(groups[0], groups[1], 0.95).P(), MannWhitney(groups[0], groups[1], 0.95).P(),
				ANOVA(groups, 0.95).P,
			} {
				if p < 0.05 {
					rates[i] += 1.0 / trials
				}
			}
		}
		t.Logf("%+v: textbook, paired t, Welch, Mann-Whitney and ANOVA: %.3f", c, rates)
		if slices.Max(rates[1:]) > 0.1 || slices.Min(rates[1:]) < 0.01 || c.rho > 0 && rates[0] < 0.2 {
			t.Errorf("%+v: false detections at the rates %.3f", c, rates)
		}
	}
}

func TestIntervalsHoldTheTruth(t *testing.T) {
	const trials, n = 400, 15
	random := rand.New(rand.NewPCG(3, 4))
	draw := func(f func() float64) []float64 { return series(n, func(float64) float64 { return f() }) }
	var held [4]float64
	for range trials {
		a := draw(func() float64 { return 1 + random.NormFloat64() })
		b := draw(random.NormFloat64)
		mixed := slices.Clone(a)
		for i := range mixed {
			mixed[i] += b[i]/2 + 0.5
		}
		skewed := MannWhitney(Independent(draw(random.ExpFloat64)), Independent(draw(random.ExpFloat64)), 0.95)
		half := Family{Groups: 2}.Factor(0.95, skewed.Dof) * skewed.SE
		intervals := []Interval{
			Welch(Independent(a), Independent(b), 0.95).Effect,
			MannWhitney(Independent(a), Independent(b), 0.95).Effect,
			{Low: skewed.Estimate - half, High: skewed.Estimate + half}, Concordance(a, mixed, n, 0.95),
		}
		for i, truth := range []float64{1, math.Erf(0.5), 0, 2 / 2.5} {
			if intervals[i].Low <= truth && truth <= intervals[i].High {
				held[i] += 1.0 / trials
			}
		}
	}
	t.Logf("g, rank-biserial, shift of skewed readings and concordance: %.3f", held)
	if slices.Min(held[:]) < 0.91 || slices.Max(held[:]) > 0.99 {
		t.Errorf("the intervals held at the rates %.3f", held)
	}
}
