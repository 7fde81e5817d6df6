package fit

import (
	"math"
	"testing"

	"pvreport/internal/core/uncertainty"
)

// Invented points that wander about a line, with weights of 1, 1.5 and 2 in turn.
func wanderingLine(t *testing.T, y []float64) *Fit {
	weights := make([]float64, len(y))
	for i := range weights {
		weights[i] = 1 + float64(i%3)/2
	}
	return must(t)(Line(steps(len(y)), y, weights))
}

var (
	slightlyCorrelated = []float64{1.3, 1.9, 2.1, 2.9, 2.8, 3, 3.9, 4.1, 5.2, 5.8, 5.9, 6.5, 6.6, 7.3, 7.9, 8.3}
	stronglyCorrelated = []float64{1.3, 1.9, 2.6, 2.9, 2.8, 3, 3.3, 4.1, 5.2, 6.1, 6.4, 6.5, 6.6, 7, 7.9, 8.9}
)

// The expected values are from NumPy, with full matrices: for A = √W·J and G = (AᵀA)⁻¹, the covariance is σ²·G·AᵀPA·G,
// where σ² = Σwr² / (n − tr(AGAᵀP)).
func TestCovarianceOfAWeightedLine(t *testing.T) {
	for name, c := range map[string]struct {
		y                  []float64
		serial             bool
		uIntercept, uSlope float64
		dof                float64
	}{
		"independent":         {slightlyCorrelated, false, 0.131201281373, 0.014918831125, 14},
		"slightly correlated": {slightlyCorrelated, true, 0.185512066392, 0.020831314482, 6.086037343278},
		"strongly correlated": {stronglyCorrelated, true, 0.79734481539, 0.074568019995, 1},
	} {
		b := wanderingLine(t, c.y).Values(uncertainty.NewScope("test"), "fit", nil, c.serial)
		got := []float64{b[0].U(), b[1].U(), b[0].Dof(), b[1].Dof()}
		agree(t, name, got, []float64{c.uIntercept, c.uSlope, c.dof, c.dof}, 1e-9)
	}
	f := wanderingLine(t, slightlyCorrelated)
	b := f.Values(uncertainty.NewScope("test"), "fit", nil, true)
	agree(t, "b₀, b₁, their covariance, s and ρ",
		[]float64{b[0].X, b[1].X, uncertainty.Covariance(b[0], b[1]), f.Sigma(), f.Autocorrelation()},
		[]float64{1.129082998661, 0.476994645248, -0.00328289332925, 0.325766781585, 0.328570554962}, 1e-9)
}

func TestAutocorrelationStaysWithinItsBounds(t *testing.T) {
	x := steps(40)
	alternating, bowed := steps(40), steps(40)
	for i := range x {
		alternating[i] = float64(i % 2)
		bowed[i] = math.Cos(x[i] / 6)
	}
	for want, y := range map[float64][]float64{0: alternating, 0.99: bowed} {
		agree(t, "ρ", []float64{must(t)(Line(x, y, nil)).Autocorrelation()}, []float64{want}, 0)
	}
}

// A line through two points has no scatter, so its slope (y₁ − y₀)/1 has the stated errors alone.
func TestAnExactFitKeepsTheStatedErrors(t *testing.T) {
	scope := uncertainty.NewScope("test")
	y := []uncertainty.Value{
		scope.Input(1, uncertainty.Source{Name: "first", U: 0.003}),
		scope.Input(3, uncertainty.Source{Name: "second", U: 0.004}),
	}
	f := must(t)(Line(steps(2), uncertainty.Estimates(y), nil))
	slope := f.Values(scope, "fit", y, false)[1]
	agree(t, "slope and u", []float64{slope.X, slope.U()}, []float64{2, 0.005}, 1e-12)
	if !math.IsNaN(f.Sigma()) {
		t.Errorf("s = %v with no degrees of freedom", f.Sigma())
	}
}

// The scatter of these points is s = √(0.163/3), and Σ(x − x̄)² = 10. Their stated errors take its place
// as soon as they are larger, however large an error they share.
func TestTheLargerOfScatterAndStatedErrorsCounts(t *testing.T) {
	y := []float64{1, 3.2, 4.9, 7.3, 8.8}
	f := must(t)(Line(steps(5), y, nil))
	s := math.Sqrt(0.163 / 3)
	for _, noise := range []float64{0.95 * s, 1.05 * s} {
		scope := uncertainty.NewScope("test")
		offset := scope.Input(0, uncertainty.Source{Name: "offset", U: 3})
		var readings []uncertainty.Value
		for _, v := range y {
			readings = append(readings, offset.Add(scope.Input(v, uncertainty.Source{Name: "noise", U: noise})))
		}
		b := f.Values(scope, "fit", readings, false)
		agree(t, "u of the slope", []float64{b[1].U()}, []float64{max(s, noise) / math.Sqrt(10)}, 1e-9)
		agree(t, "the intercept, and its covariance with the offset",
			[]float64{b[0].X, uncertainty.Covariance(b[0], offset)}, []float64{1.1, 9}, 1e-9)
	}
}

func TestScores(t *testing.T) {
	score := Scores([]float64{2, -4, 8}, []float64{1, 2, -2}) // ȳ = 2, so Σ(y − ȳ)² = 72
	agree(t, "R², RMSE, MAE and MAPE", []float64{score.R2, score.RMSE, score.MAE, score.MAPE},
		[]float64{1 - 9.0/72, math.Sqrt(3), 5.0 / 3, 125.0 / 3}, 1e-14)
	undefined := []float64{
		Scores([]float64{0.1, 0.1, 0.1}, []float64{1, 2, 3}).R2,
		Scores([]float64{0, 1}, []float64{1, 1}).MAPE,
		Scores(nil, nil).R2,
		Scores(nil, nil).RMSE,
	}
	for i, x := range undefined {
		if !math.IsNaN(x) {
			t.Errorf("undefined score %d is %v", i, x)
		}
	}
}

// The expected values are from scipy.stats.beta(3.5, 17.5).
func TestProportion(t *testing.T) {
	share := Proportion(uncertainty.NewScope("test"), "sampling", 3, 20, 4000)
	lo, hi := share.Interval(0.95)
	agree(t, "the share", []float64{share.X}, []float64{15}, 0)
	agree(t, "u and the interval", []float64{share.U(), lo, hi}, []float64{7.94552, 4.41313, 34.85777}, 2e-3)
	// Of two points, each stands for half the distribution: they are its quartiles, which for Beta(½, 1½) are
	// 0.039063 and 0.402850.
	two := Proportion(uncertainty.NewScope("test"), "sampling", 0, 1, 2)
	agree(t, "u of two points", []float64{two.U()}, []float64{(40.285 - 3.9063) / math.Sqrt2}, 1e-5)
}
