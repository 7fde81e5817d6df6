package particle

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func input(x, u float64) uncertainty.Value {
	return uncertainty.NewScope("input").Input(x, uncertainty.Source{Name: "input", U: u})
}

func TestSizes(t *testing.T) {
	sieves, passing := []float64{10, 40, 80}, []float64{0.2, 0.6, 0.8}
	for what, c := range map[string][2]float64{
		"circle":                       {CircleDiameter(25 * math.Pi), 10},
		"phi":                          {Phi(62.5), 4},
		"from phi":                     {FromPhi(8), 3.90625},
		"mode":                         {Mode([]float64{1, 6.4, 6.5, 6.6, 9, 9}, 0.5), 6.5},
		"volume quantile":              {VolumeQuantile([]float64{1, 2}, 2.75/9), 1.5}, // half way from 0.5 to 5, of 9
		"largest":                      {VolumeQuantile([]float64{1, 2}, 0.9), 2},
		"smallest":                     {VolumeQuantile([]float64{1, 2}, 0.05), 1},
		"third particle":               {VolumeQuantile([]float64{2, 3, 4}, 44.25/99), 3.5}, // half way from 21.5 to 67
		"mode of a tie":                {Mode([]float64{2, 2, 5, 5}, 1), 2},
		"mode of specks":               {Mode([]float64{0.1, 0.2, 0.9, 2, 2}, 1), 1},
		"mode of one":                  {Mode([]float64{7}, 2), 8},
		"standard error":               {StandardError([]float64{1, 3, 5}), 2 / math.Sqrt(3)},
		"variance":                     {Variance([]float64{1, 4, 7}), 9},
		"on a sieve":                   {SieveQuantile(sieves, passing, 0.2), 10},
		"on the top sieve":             {SieveQuantile(sieves, passing, 0.8), 80},
		"on a sieve, but for rounding": {SieveQuantile(sieves, passing, 0.2-1e-15), 10},
		"top sieves":                   {SieveQuantile(sieves, passing, 0.65), 40 * math.Pow(2, 0.25)},
		"sieve quantile":               {SieveQuantile(sieves, passing, 0.4), 20},
	} {
		if !(math.Abs(c[0]-c[1]) < 1e-12) {
			t.Errorf("%s = %v, want %v", what, c[0], c[1])
		}
	}
	if !math.IsNaN(SieveQuantile(sieves, passing, 0.1)) || !math.IsNaN(SieveQuantile(sieves, passing, 0.9)) {
		t.Error("a quantile beyond the sieves was extrapolated")
	}
}

func TestWentworthGrades(t *testing.T) {
	for phi, want := range map[int]phrase.Text{
		-5: "gravel", -1: "very coarse sand", 0: "coarse sand", 4: "coarse silt", 7: "very fine silt", 8: "clay",
		12: "clay",
	} {
		if got := WentworthGrade(phi); got != want {
			t.Errorf("phi %d is %s, want %s", phi, got, want)
		}
	}
}

// D50 = 10 × 4^s with s = (50 − 30)/(x − 30), so at x = 70 its slope in the share x is −20·ln 4/80.
func TestSieveDiameter(t *testing.T) {
	scope := uncertainty.NewScope("a")
	apertures := []float64{5, 10, 40}
	passing := []uncertainty.Value{uncertainty.Exact(10), uncertainty.Exact(30), input(70, 8)}
	d := SieveDiameter(scope, apertures, passing, 50)
	near(t, "D50", d.X, 20, 1e-12)
	near(t, "its u", d.U(), math.Hypot(30/math.Sqrt(12), 8*20*math.Log(4)/80), 1e-3)
	near(t, "u on a sieve", SieveDiameter(scope, apertures, passing, 10).U(), 0, 0)
	if beyond := SieveDiameter(scope, apertures, passing, 5); !beyond.IsMissing() {
		t.Errorf("D5 is %g", beyond.X)
	}
}

func TestPhiClassesAndTheirShares(t *testing.T) {
	classes := PhiClasses([]float64{20, 30, 62.5})
	want := []Class{{Phi: 5, Diameters: []float64{20, 30}}, {Phi: 4}, {Phi: 3, Diameters: []float64{62.5}}}
	if !reflect.DeepEqual(classes, want) {
		t.Fatalf("got %v, want %v", classes, want)
	}
	smallest, largest := classes[2].Bounds()
	near(t, "lower bound", smallest, 62.5, 0)
	near(t, "upper bound", largest, 125, 0)

	scope := uncertainty.NewScope("a")
	byNumber := ClassShares(scope, classes, ByNumber)
	near(t, "share by number", byNumber[0].X, 200.0/3, 1e-12)
	near(t, "its binomial u", byNumber[0].U(), 100*math.Sqrt(2.0/9/3), 1e-12)

	// The share a/(a + b) of two Poisson sums has the variance (b²·Σwₐ² + a²·Σw_b²) / (a + b)⁴.
	a, b := 8000.0+27000, 62.5*62.5*62.5
	variance := (b*b*(8000*8000+27000*27000) + a*a*b*b) / math.Pow(a+b, 4)
	byVolume := ClassShares(scope, classes, ByVolume)
	near(t, "share by volume", byVolume[0].X, 100*a/(a+b), 1e-12)
	near(t, "its u", byVolume[0].U(), 100*math.Sqrt(variance), 1e-12)
}

// The means of bootstrap resamples have the mean of the sample, and the standard deviation √(Σ(x − x̄)²)/n.
func TestBootstrapOfAMean(t *testing.T) {
	simulated := []float64{1, 2, 4, 9}
	random := rand.New(rand.NewPCG(1, 2))
	replicates := []float64{math.NaN()}
	for range 20_000 {
		resample := Resample(simulated, random)
		if len(resample) != len(simulated) || !slices.IsSorted(resample) {
			t.Fatalf("the resample is %v", resample)
		}
		replicates = append(replicates, summary.Mean(resample))
	}
	near(t, "mean of the replicates", summary.Mean(replicates[1:]), 4, 0.04)
	scope := uncertainty.NewScope("a")
	near(t, "u", BootstrapValue(scope, 4, replicates).U(), math.Sqrt(38)/4, 0.03)
	near(t, "u of two replicates", BootstrapValue(scope, 4, []float64{3, 4}).U(), math.Sqrt(0.5), 1e-12)
	if !BootstrapValue(scope, 4, []float64{3, 3, math.NaN()}).IsExact() {
		t.Error("replicates that do not vary give an uncertainty")
	}
	for particles, want := range map[int]float64{10: 1000, 10_000: 500, 1_000_000: 200} {
		near(t, "resamples", float64(Resamples(particles)), want, 0)
	}
}

func TestDeposits(t *testing.T) {
	mass := uncertainty.Exact(2.4)
	near(t, "a month of two years", MonthlyMass(mass, uncertainty.Exact(730.5)).X, 0.1, 1e-15)
	near(t, "rate", DepositionRate(mass, uncertainty.Exact(0.5), uncertainty.Exact(30)).X, 160, 1e-12)
}
