package fit_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/uncertainty"
)

// A tenth of the errors are ten times as large as the rest, which no normal law allows.
func TestRobustIntervalsCover(t *testing.T) {
	const trials = 400
	huber := func(x, y []float64) (*fit.Fit, error) { return fit.Huber(fit.Powers(x, 1), y) }
	for name, line := range map[string]func(x, y []float64) (*fit.Fit, error){"Huber": huber, "Sen": fit.TheilSenLine} {
		for _, n := range []int{8, 40} {
			random := rand.New(rand.NewPCG(7, uint64(n)))
			var covered [2]float64
			for range trials {
				f, err := line(contaminatedLine(random, n))
				if err != nil {
					t.Fatal(name, err)
				}
				for j, b := range f.Values(uncertainty.NewScope("test"), "scatter", nil, false) {
					lo, hi := b.Interval(0.95)
					if lo <= 2 && 2 <= hi {
						covered[j] += 1.0 / trials
					}
				}
			}
			t.Log(name, n, covered)
			if min(covered[0], covered[1]) < 0.9 {
				t.Errorf("%s of %d points covers %v", name, n, covered)
			}
		}
	}
}

// contaminatedLine returns simulated points about y = 2 + 2x.
func contaminatedLine(random *rand.Rand, n int) (x, y []float64) {
	for i := range n {
		noise := random.NormFloat64()
		if random.Float64() < 0.1 {
			noise *= 10
		}
		x = append(x, float64(i))
		y = append(y, 2+2*float64(i)+noise)
	}
	return x, y
}

// NIST's BoxBOD, a problem of higher difficulty, with its certified values.
func TestBoundedOnBoxBOD(t *testing.T) {
	x := []float64{1, 2, 3, 5, 7, 10}
	y := []float64{109, 149, 149, 191, 213, 224}
	ranges := []fit.Range{{Min: 0, Max: 1000}, {Min: 0, Max: 3}}
	model := func(p, fitted []float64) {
		if p[0] < 0 || p[0] > 1000 || p[1] < 0 || p[1] > 3 {
			t.Fatalf("the model is evaluated at %v, outside its bounds", p)
		}
		for i := range x {
			fitted[i] = p[0] * (1 - math.Exp(-p[1]*x[i]))
		}
	}
	for _, start := range [][]float64{{1, 1}, {100, 0.75}, {1000, 3}, {0, 1}} {
		f, err := fit.Bounded(model, start, ranges, y, nil)
		if err != nil {
			t.Fatal(start, err)
		}
		got := []float64{f.Coefficients[0], f.Coefficients[1], f.StandardError(0), f.StandardError(1)}
		for i, want := range []float64{213.80940889, 0.54723748542, 12.354515176, 0.10455993237} {
			if math.Abs(got[i]/want-1) > 1e-6 {
				t.Errorf("from %v the fit gives %g, want %g", start, got[i], want)
			}
		}
	}
}
