package general_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// The expected values are from pandas and SciPy.
func TestStatistics(t *testing.T) {
	r := studytest.Run(t, weather+`
  s: {kind: statistics, data: w, autocorrelation: false}
  ranks: {kind: statistics, data: w, columns: [g, t], sd: population, correlation: spearman}
  drawn: {kind: statistics, data: w, columns: t, autocorrelation: false, bootstrap: 4000}
`, weatherFile)
	for name, want := range map[string]float64{
		"s.n.g": 8, "s.mean.t": 23.666666667, "s.sd.t": 6.3835726674, "s.se.t": 2.1278575558,
		"s.cv.t": 26.972842257, "s.median.g": 650, "s.mode.t": 20, "s.range.t": 20,
		"s.skewness.t": 0.52967902122, "s.kurtosis.t": -0.45739664378, "s.r.g.p": 0.99446493161,
		"ranks.sd.t":  6.0184900284,
		"ranks.r.g.t": 0.47619047619,
	} {
		studytest.Near(t, name, r.Value(name).X, want, 1e-9*math.Abs(want))
	}
	se := r.Value("s.se.t").X
	studytest.Near(t, "u of the mean", r.Value("s.mean.t").U, se, 1e-12)
	studytest.Near(t, "dof of the mean", r.Value("s.mean.t").Dof, 8, 1e-12)
	studytest.Near(t, "u of the median", r.Value("s.median.t").U, se*math.Sqrt(math.Pi/2), 1e-12)
	studytest.Near(t, "u from the bootstrap", r.Value("drawn.mean.t").U, se*math.Sqrt(8.0/9), 0.04*se)
	studytest.Near(t, "a cell of the matrix", r.Number("s.correlation", "g", "quantity", "p"), r.Value("s.r.g.p").X, 0)
	if mode := r.Value("s.mode.g"); !math.IsNaN(mode.X) || mode.Note == "" {
		t.Errorf("distinct readings have the mode %v, with note %q", mode.X, mode.Note.String())
	}
}

func TestStatisticsByGroup(t *testing.T) {
	r := studytest.Run(t, powers+"  s: {kind: statistics, data: powers, by: module, columns: p}", powerFiles)
	studytest.Near(t, "median", r.Number("s", "median", "module", "P2"), 205, 0)
	studytest.Near(t, "u of a mean", r.Value("s.mean.p.P10").U, math.Hypot(1.8, 10/math.Sqrt(3)), 1e-12)
	studytest.Near(t, "a bin", r.Number("s.histogram", "count", "module", "P10", "from", "50"), 2, 0)
}

func TestOddNamesCanBeCited(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  d: {rows: [{k: "a|b }}", "p[1]": 1}, {k: "a|b }}", "p[1]": 3}]}
analyses:
  s: {kind: statistics, data: d, by: k}
`)
	studytest.Near(t, "mean", r.Value("s.mean.p(1).a/b ))").X, 2, 0)
	studytest.Near(t, "the row, under its own name", r.Number("s", "mean", "k", "a|b }}"), 2, 0)
}

// The counts are of 500, 600, 800, 400, 900, 700, 300 and 1000, in bins that hold their lower edge.
func TestHistogramAndMatrix(t *testing.T) {
	r := studytest.Run(t, weather+"  s: {kind: statistics, data: w, columns: [g, 2 * t, 0 * t], bins: 4}", weatherFile)
	matrix, histogram := r.Analysis("s").Figures[0], r.Analysis("s").Figures[1]
	if s := histogram.Series[0]; fmt.Sprint(s.X, s.Y) != "[300 500 700 900] [1 2 2 3]" {
		t.Errorf("the bars are %+v", s)
	}
	studytest.Near(t, "the end of a bin", r.Number("s.histogram", "to", "quantity", "g", "from", "400"), 600, 0)
	z := matrix.Grid.Z
	if z[0][0] != 1 || z[1][1] != 1 || z[0][1] != z[1][0] || !math.IsNaN(z[2][2]) || r.Value("s.r.g.x2").Rows != 8 {
		t.Errorf("the matrix is %v", z)
	}
}

// The meter's 2 % is added to a bootstrap, whose own error for 100, 90 and 80 tends to √(200/3)/√3.
func TestBootstrapKeepsSharedErrors(t *testing.T) {
	r := studytest.Run(t, powers+`
  s: {kind: statistics, data: powers, keep: module == "P10", columns: p / 1000, bootstrap: 20000}
`, powerFiles)
	studytest.Near(t, "u", r.Value("s.mean.x1").U, math.Hypot(1.8, math.Sqrt(200)/3)/1000, 1e-4)
}

func TestStatisticsFaults(t *testing.T) {
	rows := "a,b\n" + strings.Repeat("1,2\n", 501)
	for options, want := range map[string]string{
		"columns: [a, a]":   "named twice",
		"by: [a, b]":        "there are 0 columns",
		"bootstrap: 100000": "draws more than",
	} {
		recipe := "datasets: {d: d.csv}\nanalyses:\n  s: {kind: statistics, data: d, " + options + "}"
		studytest.Refused(t, want, recipe, studytest.Files{"d.csv": rows})
	}
}
