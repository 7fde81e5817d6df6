package study_test

import (
	"math"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
)

func TestInstruments(t *testing.T) {
	r, err := studytest.Load(studytest.Write(t, `
uncertainty:
  instruments:
    load: {systematic: 1 % + 20 mA, distribution: rectangular, one_per: module}
    meter: {systematic: 4 %, k: 2, random: 0.1 A}
    twin: 1 %
  correlations: {between: [meter, twin], r: 0.6}`))
	studytest.Must(t, err)
	x := []float64{8, 8, 8}
	measure := func(instrument string) func(row int) uncertainty.Value {
		series, err := r.Uncertainty.Measure(spec.Text{Value: instrument},
			study.Readings{
				Name: instrument, X: x, Unit: "A", Modules: table.Texts(table.Meta{}, []string{"P1", "P1", "P2"}),
			})
		studytest.Must(t, err)
		return func(row int) uncertainty.Value { return series.At(row, x[row]) }
	}
	load, meter, twin := measure("load"), measure("meter"), measure("twin")
	studytest.Near(t, "u of a mixed specification", load(0).U(), (0.08+0.02)/math.Sqrt(3), 1e-12)
	studytest.Near(t, "correlation within a module", uncertainty.Correlation(load(0), load(1)), 1, 1e-12)
	studytest.Near(t, "correlation between modules", uncertainty.Correlation(load(0), load(2)), 0, 0)
	studytest.Near(t, "u of an expanded one with noise", meter(0).U(), math.Hypot(0.16, 0.1), 1e-12)
	studytest.Near(t, "u of a difference", meter(0).Sub(meter(2)).U(), 0.1*math.Sqrt2, 1e-12)
	studytest.Near(t, "stated covariance", uncertainty.Covariance(meter(0), twin(1)), 0.6*0.16*0.08, 1e-12)
}
