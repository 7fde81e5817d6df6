package curvefit

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/uncertainty"
)

// Invented points that grow about exponentially, away from x = 0.
var growth = Points{
	X:       [][]float64{{11, 12, 13.5, 15, 16, 18, 19, 21}},
	Y:       []float64{5.1, 5.9, 7.4, 8.2, 9.9, 12.1, 14.6, 17.9},
	Weights: []float64{1, 2, 1, 3, 1, 2, 4, 2},
}

var line = Plane{Regressors: 1, Intercept: true}

func agree(t *testing.T, what string, got, want []float64, relative float64) {
	t.Helper()
	isNear := func(a, b float64) bool { return math.Abs(a-b) <= relative*math.Abs(b) }
	if !slices.EqualFunc(got, want, isNear) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func estimate(t *testing.T, family Family, points Points) *Estimate {
	t.Helper()
	curve, err := Fit(family, points)
	if err != nil {
		t.Fatal(err)
	}
	return curve.Estimate(uncertainty.NewScope("test"), "scatter", nil, false)
}

// sampled returns n points of a function, from a first x in steps of one.
func sampled(n int, first float64, f func(x float64) float64) Points {
	x := make([]float64, n)
	for i := range x {
		x[i] = first + float64(i)
	}
	return Points{X: [][]float64{x}, Y: mapped(x, f)}
}

func exact(x ...float64) []uncertainty.Value { return mapped(x, uncertainty.Exact) }

// The expected values are from numpy.polyfit and scipy.optimize.curve_fit, with x measured from zero. The half-width
// is t·√(u² + s²), with s at the mean weight.
func TestEachFamily(t *testing.T) {
	for name, c := range map[string]struct {
		family          Family
		coefficients, u []float64
		at17            []float64 // the prediction, its u and dof, and the half-width for a new reading
		adjustedR2      float64
	}{
		"line": {
			line, []float64{-10.332569035988, 1.299890339946}, []float64{1.646634084971, 0.098227223155},
			[]float64{11.765566743, 0.311832759, 6, 2.260411984}, 0.95931843989,
		},
		"line through the origin": {
			Plane{Regressors: 1}, []float64{0.694356408118}, []float64{0.046692688083},
			[]float64{11.804058938, 0.793775697, 7, 5.561372032}, 0.74198777487,
		},
		"parabola": {
			Polynomial{Degree: 2},
			[]float64{9.643830217039, -1.282881777792, 0.080275355013},
			[]float64{4.042395306967, 0.515832406513, 0.015974872681},
			[]float64{11.034417593, 0.201137339, 5, 1.121742548}, 0.9926474413,
		},
		"exponential": {
			Exponential{Terms: 1}, []float64{1.285119087079, 0.126275189511}, []float64{0.113610279699, 0.004736307576},
			[]float64{10.99597845, 0.149407174, 6, 1.01434227}, 0.99394897036,
		},
		"log-linear": {
			LogLinear{}, []float64{1.273826923073, 0.126729600726}, []float64{0.082716307552, 0.003873606328},
			[]float64{10.983881798, 0.135070716, 6, 0.979100036}, 0.99383345236,
		},
	} {
		e := estimate(t, c.family, growth)
		if c.family.Size() != len(c.coefficients) {
			t.Errorf("%s has %d coefficients", name, c.family.Size())
		}
		agree(t, name, uncertainty.Estimates(e.Coefficients), c.coefficients, 1e-7)
		agree(t, name+": u", mapped(e.Coefficients, uncertainty.Value.U), c.u, 1e-7)
		y := e.Predict(exact(17))
		lo, hi := e.PredictionInterval(y, 0.95)
		agree(t, name+" at 17", []float64{y.X, y.U(), y.Dof(), hi - y.X}, c.at17, 1e-7)
		agree(t, name+": middle", []float64{(lo + hi) / 2, e.At([]float64{17})}, []float64{y.X, y.X}, 1e-14)
		agree(t, name+": adjusted R²", []float64{e.AdjustedR2()}, []float64{c.adjustedR2}, 1e-9)
		agree(t, name+": fitted", e.Fitted()[4:5], []float64{e.At([]float64{16})}, 1e-14)
	}
	agree(t, "R² of ln y", []float64{estimate(t, LogLinear{}, growth).LogR2()}, []float64{0.994932708533}, 1e-11)
	if r2 := estimate(t, line, growth).LogR2(); !math.IsNaN(r2) {
		t.Errorf("a line has an R² of ln y, %v", r2)
	}
}

// By Welch and Satterthwaite, an x of 17 ± 0.5 raises the degrees of freedom from 6 to 13.41 (NumPy and SciPy).
func TestPredictionIntervalAtAnUncertainPoint(t *testing.T) {
	e := estimate(t, line, growth)
	x := uncertainty.NewScope("point").Input(17, uncertainty.Source{Name: "x", U: 0.5})
	y := e.Predict([]uncertainty.Value{x})
	lo, hi := e.PredictionInterval(y, 0.95)
	agree(t, "half-widths", []float64{y.X - lo, hi - y.X}, []float64{2.432597356, 2.432597356}, 1e-8)
}

func TestResidualError(t *testing.T) {
	scope := uncertainty.NewScope("test")
	x := []uncertainty.Value{scope.Input(16, uncertainty.Source{Name: "x", U: 0.1})}
	y := x[0].Scale(0.5) // so that δy = δx/2
	agree(t, "u",
		[]float64{
			estimate(t, line, growth).ResidualError(x, y).U(),
			estimate(t, LogLinear{}, growth).ResidualError(x, y).U(),
		},
		[]float64{0.1 * (1.299890339946 - 0.5), 0.1 * (0.126729600726 - 1.0/16)}, 1e-9)
}

// The expected values are from numpy.polyfit, refitted for each fold.
func TestCrossValidation(t *testing.T) {
	folds := ConsecutiveFolds(8, 3)
	if !slices.EqualFunc(folds, [][]int{{0, 1}, {2, 3, 4}, {5, 6, 7}}, slices.Equal) {
		t.Errorf("the folds are %v", folds)
	}
	if few := ConsecutiveFolds(2, 10); !slices.EqualFunc(few, [][]int{{0}, {1}}, slices.Equal) {
		t.Errorf("the folds of two points are %v", few)
	}
	e := estimate(t, Polynomial{Degree: 2}, growth)
	score, _ := e.CrossValidate(t.Context(), folds)
	agree(t, "R², RMSE, MAE and MAPE", []float64{score.R2, score.RMSE, score.MAE, score.MAPE},
		[]float64{0.983400277855, 0.536388003574, 0.39427608256, 3.582915626437}, 1e-9)

	if _, err := e.CrossValidate(t.Context(), [][]int{{0, 1, 2, 3, 4, 5}}); !errors.Is(err, fit.ErrTooFew) {
		t.Errorf("two points for a parabola gave %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := e.CrossValidate(cancelled, folds); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled validation gave %v", err)
	}
}

func TestACurveThroughAllItsPoints(t *testing.T) {
	e := estimate(t, Polynomial{Degree: 2}, Points{X: [][]float64{{0.1, 0.7, 1.9}}, Y: []float64{3e8, 1e8, 7e8}})
	lo, hi := e.PredictionInterval(e.Predict(exact(1)), 0.95)
	if e.Score.RMSE != 0 || !math.IsNaN(e.AdjustedR2()) || !math.IsNaN(lo) || !math.IsNaN(hi) {
		t.Errorf("RMSE %v, adjusted R² %v, interval from %v to %v", e.Score.RMSE, e.AdjustedR2(), lo, hi)
	}
	// Residuals as small as rounding errors are real if there are degrees of freedom: here they are 1, −2 and 1.
	offset := estimate(t, line, Points{X: [][]float64{{1, 2, 3}}, Y: []float64{1e10 + 1, 1e10 - 2, 1e10 + 1}})
	agree(t, "RMSE", []float64{offset.Score.RMSE}, []float64{math.Sqrt2}, 1e-5)
}

// Simulated curves over x = 1,000,001 and on, or −1,000,008 and on, cannot be fitted with x measured from zero.
func TestPointsFarFromTheOrigin(t *testing.T) {
	for _, first := range []float64{1e6 + 1, -1e6 - 8} {
		cubic := estimate(t, Polynomial{Degree: 3}, sampled(8, first, func(x float64) float64 {
			return (x - first) * (x - first) * (x - first)
		}))
		decay := estimate(t, Exponential{Terms: 1}, sampled(8, first, func(x float64) float64 {
			return math.Exp((first - x) / 2)
		}))
		at := []float64{first + 2.5}
		agree(t, "curves", []float64{cubic.At(at), decay.At(at)}, []float64{15.625, math.Exp(-1.25)}, 1e-8)
		if cubic.Overflows() || decay.Overflows() != (first > 0) {
			t.Errorf("from %v, overflows: %v and %v", first, cubic.Overflows(), decay.Overflows())
		}
	}
}

func TestFitsThatFail(t *testing.T) {
	if _, err := Fit(Exponential{Terms: 1}, Points{X: [][]float64{nil}}); !errors.Is(err, fit.ErrTooFew) {
		t.Errorf("no points gave %v", err)
	}
	huge := Points{X: [][]float64{{1, 2, 3}}, Y: []float64{1e200, -1e200, 1e200}}
	if _, err := Fit(line, huge); !errors.Is(err, fit.ErrNoConvergence) {
		t.Errorf("squares that overflow gave %v", err)
	}
}

func TestExtrapolation(t *testing.T) {
	points := Points{X: [][]float64{{1, 2, 3, 4}, {20, 10, 40, 30}}, Y: []float64{1, 3, 2, 5}}
	e := estimate(t, Plane{Regressors: 2, Intercept: true}, points)
	for x, want := range map[[2]float64]bool{{1, 40}: false, {4, 10}: false, {0.9, 20}: true, {2, 41}: true} {
		if e.Extrapolates(x[:]) != want {
			t.Errorf("at %v, extrapolates: %v", x, !want)
		}
	}
}

// The lag-one autocorrelation of a sine wave is the cosine of its step in phase.
func TestAutocorrelatedResiduals(t *testing.T) {
	for _, c := range []struct {
		points int
		rho    float64
		want   bool
	}{{400, 0.55, true}, {400, 0.45, false}, {33, 0.8, true}, {32, 0.8, false}} {
		wave := sampled(c.points, 0, func(x float64) float64 { return math.Sin(x * math.Acos(c.rho)) })
		if estimate(t, line, wave).IsAutocorrelated() != c.want {
			t.Errorf("%+v is judged wrongly", c)
		}
	}
}

// The simulated noise hides a weak term, whether that is the slower or the faster, but not a strong one.
func TestASpareExponentialTerm(t *testing.T) {
	for amplitudes, want := range map[[2]float64]bool{{5, 5}: false, {0.1, 5}: true, {5, 0.05}: true} {
		points := sampled(30, 0, func(x float64) float64 {
			return amplitudes[0]*math.Exp(-0.05*x) + amplitudes[1]*math.Exp(-0.3*x) + 0.05*math.Sin(x*x)
		})
		if estimate(t, Exponential{Terms: 2}, points).HasSpareTerm(0.95) != want {
			t.Errorf("with the amplitudes %v, a spare term: %v", amplitudes, !want)
		}
		if estimate(t, Polynomial{Degree: 3}, points).HasSpareTerm(0.9999999) {
			t.Error("a polynomial has a spare exponential term")
		}
	}
}

// With 4 degrees of freedom, the two-sided test at 5 % needs t = 2.776. The rates are not tested.
func TestEachAmplitudeIsTested(t *testing.T) {
	for tValues, want := range map[[4]float64]bool{
		{2.8, 0, -2.8, 0}: false, {2.7, 9, 9, 9}: true, {9, 9, 2.7, 9}: true,
	} {
		scope := uncertainty.NewScope("test")
		e := &Estimate{Curve: &Curve{family: Exponential{Terms: 2}}}
		for _, x := range tValues {
			e.centred = append(e.centred, scope.Input(x, uncertainty.Source{Name: "scatter", U: 1, Dof: 4}))
		}
		if e.HasSpareTerm(0.95) != want {
			t.Errorf("with t = %v, a spare term: %v", tValues, !want)
		}
	}
}

// Over x = 1000 to 1009, the line y = a·(x − 1000) + 0.34 reaches 11.45, so the rounded one may be off by 0.01145.
// With five digits, 1.2346·x − 1234.2 is off by 0.06; with six, 1.23457·x − 1234.23 is not off by 0.0001.
func TestRounding(t *testing.T) {
	const a = 1.23456789
	for name, c := range map[string]struct {
		family Family
		first  float64
		f      func(x float64) float64
		want   []float64
		digits int
	}{
		"near the origin": {line, 0, func(x float64) float64 { return a*x + 0.34 }, []float64{0.34, 1.235}, 4},
		"far from it": {
			line, 1000, func(x float64) float64 { return a*(x-1000) + 0.34 }, []float64{-1234.23, 1.23457}, 6,
		},
		"a rate whose fifth digit shows at the last points alone": {
			LogLinear{}, 0, func(x float64) float64 { return 2 * math.Exp(a*x) }, []float64{2, 1.2346}, 5,
		},
		"log-linear": {
			LogLinear{}, 0, func(x float64) float64 { return a * math.Exp(0.25*x) }, []float64{1.235, 0.25}, 4,
		},
	} {
		coefficients, digits := estimate(t, c.family, sampled(10, c.first, c.f)).Rounded()
		if !slices.Equal(coefficients, c.want) || digits != c.digits {
			t.Errorf("%s: %v to %d digits", name, coefficients, digits)
		}
	}
	// Residuals of ±s that no line can follow allow a tenth of s: five digits are off by 0.06, and four by 0.66.
	for s, want := range map[float64]int{0.55: 6, 0.65: 5, 6: 5, 7: 4} {
		signs := []float64{1, -1, -1, 1}
		noisy := sampled(8, 1000, func(x float64) float64 { return a*(x-1000) + 0.34 + s*signs[int(x)%4] })
		if _, digits := estimate(t, line, noisy).Rounded(); digits != want {
			t.Errorf("with a scatter of %v there are %d digits, want %d", s, digits, want)
		}
	}
}
