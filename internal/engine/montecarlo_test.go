package engine_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// The exponential of a standard normal is log-normal, with its 95 % interval at exp(±1.96).
func TestMonteCarloReachesValuesAndCells(t *testing.T) {
	r := studytest.Run(t, `
uncertainty: {method: monte-carlo, draws: 2000000}
datasets:
  d: {rows: [{x: 0}], columns: {x: {u: 1}}}
analyses:
  curved: {kind: formula, inputs: {x: 0 ± 1}, outputs: {y: exp(x)}}
  straight: {kind: formula, outputs: {back: 2 * log(curved.y)}}
  cells: {kind: table, data: d, derive: {y: exp(x)}}`)
	column, row := r.Cell("cells", "y")
	for what, hi := range map[string]float64{"value": r.Value("curved.y").Hi, "cell": column.Estimates[row].Hi} {
		studytest.Near(t, "hi of the "+what, hi, math.Exp(1.96), 0.15)
	}
	studytest.Near(t, "u across two analyses", r.Value("straight.back").U, 2, 0.01)
	warnings := r.Warnings("curved")
	if !strings.Contains(warnings, "not good enough for y") || len(r.Analysis("straight").Warnings) > 0 {
		t.Errorf("the warnings are %q and %q", warnings, r.Warnings("straight"))
	}
}
