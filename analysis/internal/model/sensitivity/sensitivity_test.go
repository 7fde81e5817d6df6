package sensitivity

import (
	"math"
	"testing"

	"pvreport/internal/core/uncertainty"
)

// For y = (a·b·c, a − b), the partial derivatives and the Welch-Satterthwaite formula are worked out by hand.
func TestLinearize(t *testing.T) {
	scope := uncertainty.NewScope("test")
	a := scope.Input(2, uncertainty.Source{U: 0.1, Dof: 5})
	b := scope.Input(3, uncertainty.Source{U: 0.2})
	model := func(x []float64) []float64 { return []float64{x[0] * x[1] * x[2], x[0] - x[1]} }
	y := Linearize(model, []uncertainty.Value{a, b, uncertainty.Exact(10)})
	for what, c := range map[string]struct{ got, want float64 }{
		"product":    {y[0].X, 60},
		"its u":      {y[0].U(), math.Hypot(30*0.1, 20*0.2)},
		"its dof":    {y[0].Dof(), 5 * math.Pow(5.0/3, 4)},
		"covariance": {uncertainty.Covariance(y[0], y[1]), 3*0.1 - 4*0.2},
	} {
		if !(math.Abs(c.got-c.want) < 1e-6) {
			t.Errorf("%s = %v, want %v", what, c.got, c.want)
		}
	}
}

// The forward difference of x² at 0 is the step itself, 10⁻⁴·u.
func TestStepsGoUpwardsFromABound(t *testing.T) {
	atBound := uncertainty.NewScope("test").Input(0, uncertainty.Source{U: 3})
	model := func(x []float64) []float64 { return []float64{math.Pow(math.Sqrt(x[0]), 4) + x[1]} }
	_, slopes := ForwardDifferences(model, []uncertainty.Value{atBound, uncertainty.Exact(0)})
	if !(math.Abs(slopes[0][0]-3e-4) < 1e-12) || slopes[1] != nil {
		t.Errorf("the slopes are %v, want 0.0003 and none", slopes)
	}
}
