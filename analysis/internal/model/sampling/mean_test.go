package sampling

import (
	"math"
	"testing"

	"pvreport/internal/core/uncertainty"
)

func TestSystematicMean(t *testing.T) {
	for _, c := range []struct {
		readings            []float64
		size                int
		mean                float64
		sampleMean, scatter float64 // the latter is s²/n
		dof                 float64 // of the scatter
	}{
		{[]float64{2, 9, 9, 3, 9, 9, 7, 9, 6}, 3, 7, 4, 7.0 / 3, 2}, // the sample is 2, 3 and 7
		{[]float64{2, math.NaN(), 3, 7}, 10, 4, 4, 7.0 / 3, 2},
	} {
		scope := uncertainty.NewScope("test")
		gain := scope.Input(1, uncertainty.Source{U: 0.1})
		series := Series{
			Len:      len(c.readings),
			Estimate: func(k int) float64 { return c.readings[k] },
			Value:    func(_ int, x float64) uncertainty.Value { return gain.Scale(x) },
		}
		got := SystematicMean(scope, series, c.size, uncertainty.Scatter{Name: "scatter"})
		variance := c.scatter + 0.01*c.sampleMean*c.sampleMean
		dof := c.dof * variance * variance / (c.scatter * c.scatter) // by Welch and Satterthwaite
		if !(math.Abs(got.X-c.mean)+math.Abs(got.U()-math.Sqrt(variance))+math.Abs(got.Dof()-dof) < 1e-9) {
			t.Errorf("%v gives %g ± %g, with %g degrees of freedom", c.readings, got.X, got.U(), got.Dof())
		}
	}
}
