package uncertainty

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func closeTo(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.12g, want %.12g within %g", what, got, want, within)
	}
}

func TestStudentQuantileAgreesWithGonum(t *testing.T) {
	for _, p := range []float64{0.025, 0.5, 0.75, 0.8, 0.975, 0.99995, 1 - 1e-7} {
		for dof := 0.7; dof < 1e4; dof *= 1.3 {
			want := distuv.StudentsT{Sigma: 1, Nu: dof}.Quantile(p)
			closeTo(t, "quantile", studentQuantile(p, dof), want, 1e-8*max(math.Abs(want), 1))
		}
	}
}

// shortRuns returns autoregressive runs of six readings of unit variance, each multiplied by size(run).
func shortRuns(count int, rho float64, size func(run int) float64) []Run {
	random := rand.New(rand.NewPCG(3, 4))
	runs := make([]Run, count)
	for i := range runs {
		x := random.NormFloat64()
		for k := range 6 {
			x = rho*x + math.Sqrt(1-rho*rho)*random.NormFloat64()
			runs[i].T, runs[i].X = append(runs[i].T, float64(600*k+random.IntN(4))), append(runs[i].X,
				float64(i)+size(i)*x)
		}
	}
	return runs
}

func TestPoolFindsAutocorrelationInShortRuns(t *testing.T) {
	pooled := Pool(shortRuns(3000, 0.5, func(int) float64 { return 1 }))
	closeTo(t, "correlation", pooled.Correlation, 0.5, 0.03)
	closeTo(t, "SD", pooled.SD, 1, 0.04)
	closeTo(t, "u", pooled.U[0], math.Sqrt(6+2*(5*0.5+4*0.25+3*0.125+2*0.0625+0.03125))/6, 0.06)
}

func TestPoolKeepsNoisyRunsApart(t *testing.T) {
	pooled := Pool(shortRuns(400, 0, func(run int) float64 { return 1 + 19*float64(run%2) }))
	var sums [2]float64
	for i, u := range pooled.U {
		sums[i%2] += u * u / 200
	}
	closeTo(t, "u of a noisy run", math.Sqrt(sums[1]), 20/math.Sqrt(6), 1.2)
	if sums[1] < 50*sums[0] {
		t.Errorf("the variances are %g and %g", sums[0], sums[1])
	}
}

func TestPoolOfOneRunIsTheStandardError(t *testing.T) {
	pooled := Pool([]Run{{T: []float64{1, 2, 3}, X: []float64{1, 2, 6}}, {T: []float64{9}, X: []float64{4}}})
	closeTo(t, "u", pooled.U[0], math.Sqrt(7.0/3), 1e-9)
	closeTo(t, "u of a lone reading", pooled.U[1], math.Sqrt(7), 1e-9)
	closeTo(t, "degrees of freedom", pooled.CommonDof, 2, 1e-9)
	closeTo(t, "u with no scatter", Pool([]Run{{T: []float64{1, 2}, X: []float64{0.1, 0.1}}}).U[0], 0, 0)
}

// Cohen (1988), table 2.4.1: two-sided, 5 %, power 0.8.
func TestNeededAgreesWithCohen(t *testing.T) {
	for effect, want := range map[float64]float64{0.5: 64, 0.8: 26, 1: 17, 1.2: 12} {
		closeTo(t, "units", Needed(effect, 1, 0.95), want, 0)
	}
	if n := Needed(1e-4, 1, 0.95); !math.IsNaN(n) {
		t.Errorf("a hopeless case needs %g", n)
	}
}

func TestDecideCorrectsForManyTests(t *testing.T) {
	scope := NewScope("test")
	value := func(x float64) Value { return scope.Input(x, Source{U: 1}) }
	decisions := Decide([]Value{value(3), value(2.1), Exact(5), value(0), Missing()}, 0.95)
	closeTo(t, "adjusted p", decisions[1].Adjusted, 2*0.0357288, 1e-6)
	closeTo(t, "detectable", decisions[1].Detectable, 2.393980+0.841621, 1e-5)
	for i, want := range []bool{true, false, false, false, false} {
		if decisions[i].Detected != want {
			t.Errorf("decision %d is %t", i, !want)
		}
	}
}
