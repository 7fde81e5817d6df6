package survival

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pvreport/internal/core/uncertainty"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %g, want %g within %g", what, got, want, within)
	}
}

// livesOf takes a negative age for one that is censored.
func livesOf(ages ...float64) (lives []Life) {
	for _, age := range ages {
		lives = append(lives, Life{Age: math.Abs(age), Failed: age > 0})
	}
	return lives
}

// Freireich's trial, the textbook example. The expected values are from NumPy and SciPy.
var (
	treated = livesOf(6, 6, 6, 7, 10, 13, 16, 22, 23, -6, -9, -10, -11, -17, -19, -20, -25, -32, -32, -34, -35)
	control = livesOf(1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23)
	sources = Sources{"shape", "hazard", "skew"}
)

func TestKaplanMeier(t *testing.T) {
	steps := KaplanMeier(treated)
	step := steps[slices.IndexFunc(steps, func(s Step) bool { return s.Age == 13 })]
	lo, hi := step.Interval(0.95)
	near(t, "survival", step.Survival, 0.690196, 1e-6)
	near(t, "standard error", step.StandardError(), 0.106815, 1e-6)
	near(t, "lower", lo, 0.431610, 1e-6)
	near(t, "upper", hi, 0.849066, 1e-6)
	lo, _ = Step{AtRisk: 10, Survival: 1}.Interval(0.95)
	near(t, "Clopper and Pearson's limit for ten of ten", lo, 0.6915, 1e-4)
}

func TestLogRank(t *testing.T) {
	// A group that is never at risk adds no degree of freedom.
	for _, groups := range [][][]Life{{treated, control}, {treated, livesOf(-0.5), control}} {
		c := LogRank(groups)
		near(t, "expected", c.Expected[0], 19.250501, 1e-6)
		near(t, "χ²", c.ChiSquare, 16.792941, 1e-6)
		near(t, "p", c.P, 4.168809e-5, 1e-10)
	}
	if c := LogRank([][]Life{livesOf(-1), livesOf(-2)}); c.Dof != 0 || !math.IsNaN(c.P) {
		t.Errorf("with no failure the test gives %+v", c)
	}
}

// The intervals are from a direct sum of the likelihood over a fine grid of ln shape and ln scale.
func TestWeibull(t *testing.T) {
	w, err := FitWeibull(treated)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "shape", w.Shape, 1.3537345, 1e-6)
	near(t, "scale", w.Scale, 33.76515, 1e-5)
	c := w.Conditional()
	shape, scale := c.Values(uncertainty.NewScope("test"), sources, 0.95)
	draws, _ := uncertainty.Draw(t.Context(), []uncertainty.Value{scale}, 50_000, 1)
	slices.Sort(draws[0])
	for _, q := range []struct {
		name    string
		samples []float64
		lo, hi  float64
	}{
		{"shape", c.Shapes(), 0.5993, 2.0208}, {"scale", c.Lives(ScaleShare), 22.655, 105.3},
		{"drawn scale", draws[0], 22.655, 105.3},
		{"median", c.Lives(0.5), 16.443, 64.29}, {"B10", c.Lives(0.1), 1.3396, 12.051},
	} {
		near(t, "lower "+q.name, uncertainty.Percentile(q.samples, 0.025), q.lo, 0.02*q.lo)
		near(t, "upper "+q.name, uncertainty.Percentile(q.samples, 0.975), q.hi, 0.02*q.hi)
	}
	_, hi := scale.Interval(0.95)
	near(t, "upper linear scale", hi, 105.3, 2)
	if r := uncertainty.Correlation(shape, scale); r > -0.1 {
		t.Errorf("shape and scale have the correlation %g, want a negative one", r)
	}
}

func TestWeibullRefusals(t *testing.T) {
	if _, err := FitWeibull(livesOf(1, 2, -3)); !errors.Is(err, ErrFewFailures) {
		t.Errorf("two failures give %v", err)
	}
	if _, err := FitWeibull(livesOf(2, 2, 2, -1)); !errors.Is(err, ErrNoSpread) {
		t.Errorf("failures of one age give %v", err)
	}
}

// simulated returns a fleet of scale 1 and shape 1.5, whose units are seen up to ages spread from 0 to oldest.
func simulated(random *rand.Rand, units int, oldest float64) (lives []Life) {
	for range units {
		life := math.Pow(random.ExpFloat64(), 1/1.5)
		seen := oldest * random.Float64()
		lives = append(lives, Life{Age: min(life, seen), Failed: life < seen})
	}
	return lives
}

func TestIntervalsCoverWithFewFailures(t *testing.T) {
	const fleets = 100
	truth := Weibull{Shape: 1.5, Scale: 1}
	random := rand.New(rand.NewPCG(1, 2))
	covered := map[string]float64{}
	count := func(name string, samples []float64, want float64) {
		if uncertainty.Percentile(samples, 0.025) <= want && want <= uncertainty.Percentile(samples, 0.975) {
			covered[name] += 1.0 / fleets
		}
	}
	for fitted := 0; fitted < fleets; {
		w, err := FitWeibull(simulated(random, 40, 0.5)) // about five failures
		if err != nil {
			continue
		}
		fitted++
		c := w.Conditional()
		count("shape", c.Shapes(), truth.Shape)
		count("scale", c.Lives(ScaleShare), truth.Scale)
		count("B10", c.Lives(0.1), truth.Life(0.1))
	}
	for _, name := range []string{"shape", "scale", "B10"} {
		near(t, "coverage of "+name, covered[name], 0.95, 0.06)
	}
}

func TestDeparts(t *testing.T) {
	departs := func(lives []Life) bool {
		w, _ := FitWeibull(lives)
		return w.Departs(KaplanMeier(lives))
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		lives := simulated(random, 200, 2)
		if departs(lives) {
			t.Error("Weibull lives depart from their law")
		}
		for range 40 {
			lives = append(lives, Life{Age: 0.01 * random.Float64(), Failed: true})
		}
		if !departs(lives) {
			t.Error("a batch of early failures is not noticed")
		}
	}
}
