package propagation

import (
	"math"
	"testing"

	"pvreport/internal/core/uncertainty"
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-12) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// L·Lᵀ has the correlations 0.6, −0.8 and −0.48 + 0.48 = 0 off its diagonal.
func TestCorrelate(t *testing.T) {
	scope := uncertainty.NewScope("test")
	inputs := []uncertainty.Value{
		scope.Input(10, uncertainty.Source{Name: "a", U: 3}),
		scope.Input(-20, uncertainty.Source{Name: "b", U: 0.5}),
		uncertainty.Exact(7),
		scope.Input(5, uncertainty.Source{Name: "c", U: 2}),
	}
	x := Correlate(inputs, [][]float64{{1}, {0.6, 0.8}, {0, 0, 1}, {-0.8, 0.6, 0, 0}})
	for i, input := range inputs {
		near(t, "an estimate", x[i].X, input.X)
		near(t, "its u", x[i].U(), input.U())
	}
	near(t, "r(a, b)", uncertainty.Correlation(x[0], x[1]), 0.6)
	near(t, "r(a, c)", uncertainty.Correlation(x[0], x[3]), -0.8)
	near(t, "r(b, c)", uncertainty.Correlation(x[1], x[3]), 0)
}

// Four readings share an offset of u = 1.2, and their mean has a scatter of 0.5 with 3 degrees of freedom.
// The noise of single readings gives the mean noise/√4, and counts only if that is more than the scatter.
func TestWithStatedErrors(t *testing.T) {
	for noise, unshared := range map[float64]float64{0: 0.5, 0.9: 0.5, 1.1: 0.55, 7: 3.5} {
		scope := uncertainty.NewScope("test")
		offset := scope.Input(0, uncertainty.Source{Name: "offset", U: 1.2})
		var readings []uncertainty.Value
		for _, x := range []float64{9, 9, 11, 11} {
			readings = append(readings, offset.Add(scope.Input(x, uncertainty.Source{Name: "noise", U: noise})))
		}
		mean := WithStatedErrors(scope.Input(10, uncertainty.Source{Name: "scatter", U: 0.5, Dof: 3}), readings)
		u := math.Hypot(1.2, unshared)
		near(t, "the mean", mean.X, 10)
		near(t, "u", mean.U(), u)
		// A reading shares the offset with the mean, and a quarter of its noise in so far as that was added.
		added := math.Sqrt(unshared*unshared - 0.25)
		near(t, "the covariance with a reading", uncertainty.Covariance(mean, readings[0]), 1.44+added*noise/2)
		near(t, "dof, over that of Welch and Satterthwaite", mean.Dof()/(3*math.Pow(u/0.5, 4)), 1)
	}
}

func TestIsStationary(t *testing.T) {
	scope := uncertainty.NewScope("test")
	x := scope.Input(0, uncertainty.Source{Name: "x", U: 0.005})
	gain := scope.Input(2, uncertainty.Source{Name: "gain", U: 0.1})
	for name, c := range map[string]struct {
		v    uncertainty.Value
		want bool
	}{
		"x² at 0":          {x.Mul(x), true},
		"1000 + x² at 0":   {x.Mul(x).Shift(1000), true},
		"x":                {x, false},
		"a constant":       {uncertainty.Exact(3), false},
		"a gain cancelled": {gain.Div(gain), false},
		"nought × a gain":  {gain.Mul(gain).Scale(0), false},
		"1 + 0 × a gain":   {gain.Mul(gain).Scale(0).Shift(1), false},
	} {
		if IsStationary(t.Context(), c.v) != c.want {
			t.Errorf("%s is stationary: %v", name, !c.want)
		}
	}
}
