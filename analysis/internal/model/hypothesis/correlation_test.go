package hypothesis_test

import (
	"math/rand/v2"
	"testing"

	"pvreport/analysis/internal/model/hypothesis"
)

// Two unrelated series must pass for correlated in about 5 % of trials, however each follows its own past.
func TestUnrelatedSeriesAreSeldomCorrelated(t *testing.T) {
	const trials, n = 1000, 120
	random := rand.New(rand.NewPCG(3, 4))
	times := make([]float64, n)
	for i := range times {
		times[i] = float64(i)
	}
	for _, c := range []struct{ memory, noise, most float64 }{
		{0, 0, 0.07}, {0.8, 0, 0.07}, {1, 0, 0.1}, {0.95, 3, 0.1},
	} {
		series := func() []float64 {
			x := make([]float64, n)
			level := 0.0
			for i := range x {
				level = c.memory*level + random.NormFloat64()
				x[i] = level + c.noise*random.NormFloat64()
			}
			return x
		}
		share := 0.0
		for range trials {
			a := series()
			b := series()
			if hypothesis.Trend(hypothesis.Sample{X: a, Effective: hypothesis.EffectivePairs(a, b, times)}, b) < 0.05 {
				share += 1.0 / trials
			}
		}
		t.Logf("%+v: %.3f", c, share)
		if share > c.most || share < 0.005 {
			t.Errorf("%+v: %.3f of the trials are significant", c, share)
		}
	}
}
