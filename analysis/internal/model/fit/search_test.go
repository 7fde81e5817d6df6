package fit

import (
	"errors"
	"math"
	"testing"
)

// The expected values are from scipy.optimize.curve_fit.
func TestWeightedExponential(t *testing.T) {
	x := steps(12)
	y := []float64{8.02, 5.13, 3.66, 2.78, 2.33, 1.94, 1.73, 1.47, 1.33, 1.13, 1.01, .86}
	weights := steps(13)[1:]
	model := func(p, fitted []float64) {
		for i := range fitted {
			fitted[i] = p[0] * math.Exp(p[1]*x[i])
		}
	}
	for name, f := range map[string]*Fit{
		"by projection":  must(t)(Exponentials(x, y, weights, 1)),
		"from a start":   must(t)(NonLinear(model, []float64{1, 1}, y, weights)),
		"from no guess":  must(t)(NonLinear(model, []float64{0, 0}, y, weights)),
		"from far below": must(t)(NonLinear(model, []float64{1e3, -3}, y, weights)),
	} {
		got := []float64{f.Coefficients[0], f.Coefficients[1], f.StandardError(0), f.StandardError(1), float64(f.Dof)}
		agree(t, name, got, []float64{6.118020022886, -0.205794393001, 0.497551138337, 0.018153151025, 10}, 1e-6)
	}
}

// Simulated curves with no noise must give back their coefficients, on any scale of x and y.
func TestExponentialsNeedNoStart(t *testing.T) {
	for _, c := range []struct {
		points       int
		from, step   float64
		coefficients []float64
	}{
		{2, 0, 1, []float64{3, -0.7}},
		{1000, -500, 1, []float64{2e-9, 0.04}},
		{30, -1e-6, 1e-7, []float64{5e8, -1e7}},
		{900, -2, 0.01, []float64{2, 0.3, 5, -1.1}},
		{40, 0, 1e3, []float64{-4e-6, -2e-5, 9e-6, -6e-4}},
	} {
		x := make([]float64, c.points)
		y := make([]float64, c.points)
		weights := make([]float64, c.points)
		for i := range x {
			x[i] = c.from + float64(i)*c.step
			weights[i] = 1 + float64(i%2)
			for j := 0; j < len(c.coefficients); j += 2 {
				y[i] += c.coefficients[j] * math.Exp(c.coefficients[j+1]*x[i])
			}
		}
		f := must(t)(Exponentials(x, y, weights, len(c.coefficients)/2))
		agree(t, "coefficients", f.Coefficients, c.coefficients, 1e-6)
	}
}

func TestReasonsForNoFit(t *testing.T) {
	errorOf := func(_ *Fit, err error) error { return err }
	undefined := func(_, fitted []float64) { fitted[0] = math.NaN() }
	infinite := func(_, fitted []float64) { fitted[0] = math.Inf(1) }
	merged := steps(9) // (1 + x)·exp(−x/2) is the limit of two terms whose rates meet
	for i, x := range merged {
		merged[i] = (1 + x) * math.Exp(-x/2)
	}
	_, onePoint := TheilSen(steps(1), steps(1), 0.95)
	_, oneX := TheilSen([]float64{1, 1}, steps(2), 0.95)
	for name, c := range map[string]struct{ got, want error }{
		"two terms, three points": {errorOf(Exponentials(steps(3), steps(3), nil, 2)), ErrTooFew},
		"one x":                   {errorOf(Exponentials([]float64{2, 2, 2}, steps(3), nil, 1)), ErrUnidentifiable},
		"merged terms":            {errorOf(Exponentials(steps(9), merged, nil, 2)), ErrUnidentifiable},
		"a model with no value":   {errorOf(NonLinear(undefined, []float64{1}, steps(1), nil)), ErrNoConvergence},
		"an infinite model":       {errorOf(NonLinear(infinite, []float64{1}, steps(3), nil)), ErrNoConvergence},
		"too many coefficients":   {errorOf(NonLinear(undefined, steps(2), steps(1), nil)), ErrTooFew},
		"Theil-Sen of one point":  {onePoint, ErrTooFew},
		"Theil-Sen of one x":      {oneX, ErrUnidentifiable},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("%s gave %v, want %v", name, c.got, c.want)
		}
	}
}

// The expected values are from scipy.stats.theilslopes.
func TestTheilSenBoundsWithTies(t *testing.T) {
	x := []float64{0, 1, 1, 1, 2, 3, 3, 4, 5, 6, 6, 6, 6, 7, 8, 9, 10, 11, 11, 12}
	y := []float64{2, 1.3, 2, 3.1, 2, 3.7, 4.4, 2.9, 5, 5, 5, 6.3, 4.1, 7.7, 5, 8.2, 7.1, 9.9, 8.6, 9.4}
	for coverage, bounds := range map[float64][2]float64{
		0.5: {0.6125, 0.72}, 0.8: {1.7 / 3, 0.74}, 0.9: {1.6 / 3, 0.75}, 0.95: {0.525, 0.79}, 0.99: {0.45, 0.85},
	} {
		line, _ := TheilSen(x, y, coverage)
		got := []float64{line.Slope, line.Intercept, line.Lo, line.Hi}
		agree(t, "line", got, []float64{0.65, 1.1, bounds[0], bounds[1]}, 1e-12)
	}
	// v(20) = 17100. The ties have the sizes 3, 2, 4 and 2 in x and 3 and 4 in y; v(2) = 18, v(3) = 66, v(4) = 156.
	agree(t, "variance", []float64{kendallVariance(x, y)}, []float64{(17100 - 258 - 222) / 18.0}, 1e-15)

	// With few points, the bounds are the least and the greatest slope.
	for want, y := range map[[2]float64][]float64{{3, 3}: {1, 4}, {1, 3}: {1, 2, 5}} {
		line, _ := TheilSen(steps(len(y)), y, 0.95)
		agree(t, "bounds", []float64{line.Lo, line.Hi}, want[:], 0)
	}
}

// A third of the pairs of this simulated series must give nearly what scipy.stats.theilslopes finds from them all.
func TestTheilSenOfALongSeries(t *testing.T) {
	x, y := steps(3000), steps(3000)
	for i := range y {
		y[i] = 0.002*x[i] + math.Sin(x[i]*x[i])
	}
	if slopes, _ := pairwiseSlopes(x, y); len(slopes) != 3000*2999/2/3 {
		t.Errorf("%d pairs were taken", len(slopes))
	}
	line, _ := TheilSen(x, y, 0.95)
	agree(t, "slope", []float64{line.Slope}, []float64{0.0020029007}, 1e-3)
	agree(t, "width", []float64{line.Hi - line.Lo}, []float64{0.0020205315 - 0.0019876988}, 0.05)
}

// Bisection would take over fifty steps to reach full precision.
func TestRootInterpolates(t *testing.T) {
	for want, f := range map[float64]func(float64) float64{
		math.Log(5):   func(x float64) float64 { return math.Exp(x) - 5 },
		math.Cbrt(.2): func(x float64) float64 { return 0.2 - x*x*x },
		math.E:        func(x float64) float64 { return math.Log(x) - 1 },
	} {
		calls := 0
		root := Root(func(x float64) float64 { calls++; return f(x) }, 0.1, 4)
		agree(t, "root", []float64{root}, []float64{want}, 1e-15)
		if calls > 14 {
			t.Errorf("the root at %v took %d calls", want, calls)
		}
	}
}

func TestRootAtAnEndOrInAGap(t *testing.T) {
	agree(t, "roots", []float64{Root(math.Log, 1, 5), Root(math.Log, 5, 1)}, []float64{1, 1}, 0)
	withGap := func(x float64) float64 { return x * math.Sqrt(x*x-1) } // NaN between −1 and 1
	for _, ends := range [][2]float64{{-2, 2.5}, {0, 2}, {-2, 0}} {
		if x := Root(withGap, ends[0], ends[1]); !math.IsNaN(x) {
			t.Errorf("between %v the root is %v", ends, x)
		}
	}
}
