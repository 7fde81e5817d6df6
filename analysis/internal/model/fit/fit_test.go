package fit

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest/property"
)

func agree(t *testing.T, what string, got, want []float64, relative float64) {
	t.Helper()
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= relative*math.Abs(want[i])) {
			t.Errorf("%s = %v, want %v", what, got, want)
			return
		}
	}
}

func must(t *testing.T) func(*Fit, error) *Fit {
	return func(f *Fit, err error) *Fit {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
}

func steps(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(i)
	}
	return x
}

// Wampler1 of the NIST Statistical Reference Datasets: y = 1 + x + ... + x⁵.
func TestIllConditionedPolynomial(t *testing.T) {
	x, y := steps(21), steps(21)
	for i, v := range x {
		y[i] = 1 + v*(1+v*(1+v*(1+v*(1+v))))
	}
	agree(t, "coefficients", must(t)(Linear(Powers(x, 5), y, nil)).Coefficients, []float64{1, 1, 1, 1, 1, 1}, 1e-9)
}

// Misra1a of the NIST Statistical Reference Datasets, from both of its starts.
func TestMisra1a(t *testing.T) {
	x := []float64{77.6, 114.9, 141.1, 190.8, 239.9, 289, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760}
	y := []float64{10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.4, 75.47, 81.78}
	for _, start := range [][]float64{{500, 1e-4}, {250, 5e-4}} {
		f := must(t)(NonLinear(func(p, fitted []float64) {
			for i := range fitted {
				fitted[i] = p[0] * (1 - math.Exp(-p[1]*x[i]))
			}
		}, start, y, nil))
		agree(t, "coefficients", f.Coefficients, []float64{2.3894212918e+02, 5.5015643181e-04}, 1e-8)
		agree(t, "standard errors", []float64{f.StandardError(0), f.StandardError(1)},
			[]float64{2.7070075241, 7.2668688436e-06}, 1e-7)
	}
}

func TestExponentials(t *testing.T) {
	// From scipy.optimize.curve_fit.
	f := must(t)(Exponentials(steps(12),
		[]float64{8.02, 5.13, 3.66, 2.78, 2.33, 1.94, 1.73, 1.47, 1.33, 1.13, 1.01, .86}, nil, 2))
	agree(t, "coefficients", f.Coefficients,
		[]float64{3.5198178442, -0.12544385559, 4.50267629797, -0.80187936458}, 1e-7)
	agree(t, "standard errors", []float64{f.StandardError(0), f.StandardError(3)},
		[]float64{0.113337978, 0.0266539925}, 1e-5)

	// Irradiance under red and white dust, from Azzeh, Jabari and Khalefha (2016), appendix G.
	x, red := []float64{0, 25, 30, 35}, []float64{1000, 916, 885, 785}
	agree(t, "one term", must(t)(Exponentials(x, red, nil, 1)).Coefficients,
		[]float64{1011.78937, -0.00549900267}, 1e-7)
	agree(t, "two terms", must(t)(Exponentials(x, red, nil, 2)).Coefficients,
		[]float64{-0.000768995207, 0.337628814, 1000.00077, -0.00335434742}, 1e-6)
	if f, err := Exponentials([]float64{0, 20, 30, 40}, []float64{1000, 870, 830, 710}, nil, 2); err == nil {
		t.Errorf("white dust gave %v, though its first term touches one point only", f.Coefficients)
	}
}

func TestUnidentifiable(t *testing.T) {
	x, decay := steps(8), steps(8)
	for i := range x {
		decay[i] = 3 * math.Exp(-0.2*x[i])
	}
	_, collinear := Linear(append(Powers(x, 1), []float64{0.1, 0.4, 0.7, 1, 1.3, 1.6, 1.9, 2.2}), decay, nil)
	_, constant := Line([]float64{0.1, 0.1, 0.1}, x[:3], nil)
	_, oneTerm := Exponentials(x, decay, nil, 2)
	for i, err := range []error{collinear, constant, oneTerm} {
		if !errors.Is(err, ErrUnidentifiable) {
			t.Errorf("case %d gave %v", i, err)
		}
	}
	if _, err := Line(x[:2], x[:2], []float64{1, 0}); !errors.Is(err, ErrTooFew) {
		t.Errorf("one point of weight gave %v", err)
	}
}

func TestWeightIsRepetition(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		y := rapid.SliceOfN(rapid.Float64Range(-100, 100), 4, 4).Draw(r, "y")
		weighted := must(t)(Line(steps(4), y, []float64{1, 1, 1, 2}))
		repeated := must(t)(Line(append(steps(4), 3), append(y, y[3]), nil))
		if math.Abs(weighted.Coefficients[1]-repeated.Coefficients[1]) > 1e-10 {
			r.Fatalf("%v against %v", weighted.Coefficients, repeated.Coefficients)
		}
	})
}

func TestSharedGainIsPropagatedAndNoiseIsNotCountedTwice(t *testing.T) {
	scope, y := uncertainty.NewScope("test"), []float64{1, 3.2, 4.9, 7.3, 8.8}
	gain := scope.Input(1, uncertainty.Source{Name: "gain", U: 0.02})
	f := must(t)(Line(steps(5), y, nil))
	for noise, own := range map[float64]float64{0.01: f.StandardError(1), 5: 5 / math.Sqrt(10)} {
		var readings []uncertainty.Value
		for _, v := range y {
			readings = append(readings, gain.Scale(v).Add(scope.Input(0, uncertainty.Source{Name: "noise", U: noise})))
		}
		slope := f.Values(scope, "fit", readings, false)[1]
		agree(t, "slope and u", []float64{slope.X, slope.U()}, []float64{1.97, math.Hypot(0.02*1.97, own)}, 1e-12)
	}
}

func TestCoverageUnderAutocorrelation(t *testing.T) {
	const runs = 1000
	random, x, y := rand.New(rand.NewPCG(1, 2)), steps(120), steps(120)
	covered := map[bool]int{}
	for range runs {
		noise := random.NormFloat64() / 0.8
		for i := range y {
			noise = 0.6*noise + random.NormFloat64()
			y[i] = 0.05*x[i] + noise
		}
		f := must(t)(Line(x, y, nil))
		for _, serial := range []bool{false, true} {
			lo, hi := f.Values(uncertainty.NewScope("test"), "fit", nil, serial)[1].Interval(0.95)
			if lo < 0.05 && 0.05 < hi {
				covered[serial]++
			}
		}
	}
	t.Logf("of %d intervals, covering: %v", runs, covered)
	if covered[true] < 930 || covered[true] > 970 || covered[false] > 750 {
		t.Errorf("of %d intervals, covering: %v", runs, covered)
	}
}

func TestTheilSen(t *testing.T) {
	// From scipy.stats.theilslopes.
	line, _ := TheilSen([]float64{0, 1, 2, 2, 4, 5, 6, 7, 9, 10, 11, 12},
		[]float64{1, .99, .985, .97, .97, .95, 1.2, .93, .91, .91, .88, .875}, 0.95)
	agree(t, "line", []float64{line.Slope, line.Intercept, line.Lo, line.Hi},
		[]float64{-0.01, 1.015, -0.035 / 3, -0.008}, 1e-12)
}

func TestRoot(t *testing.T) {
	got := []float64{
		Root(math.Cos, 0, 3), Root(func(x float64) float64 { return x*x*x - 2 }, 1e6, -5),
		Root(func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0, 1), 1 + Root(math.Cbrt, -1, 2),
	}
	agree(t, "roots", got, []float64{math.Pi / 2, math.Cbrt(2), 0.3, 1}, 1e-14)
	if x := Root(math.Exp, -1, 1); !math.IsNaN(x) {
		t.Errorf("exp has a root at %v", x)
	}
}

// Whether two columns can be told apart depends on the angle between them, and not on their units.
func TestCollinearityIsJudgedOnAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-20, 1, 1e20} {
		for difference, want := range map[float64]error{1e-9: nil, 1e-13: ErrUnidentifiable} {
			x := []float64{scale, scale, scale * (1 + difference)}
			if _, err := Line(x, steps(3), nil); !errors.Is(err, want) {
				t.Errorf("%v gave %v", x, err)
			}
		}
	}
}
