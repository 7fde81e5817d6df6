package general_test

import (
	"math"
	"slices"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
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
		"s.skewness.t": 0.52967902122, "s.kurtosis.t": -0.45739664378, "s.r.g.p": 0.99446493161, "ranks.sd.t": 6.0184900284,
		"ranks.r.g.t": 0.47619047619,
	} {
		studytest.Near(t, name, r.Value(name).X, want, 1e-9*math.Abs(want))
	}
	se := r.Value("s.se.t").X
	studytest.Near(t, "u of the mean", r.Value("s.mean.t").U, se, 1e-12)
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

func TestPlot(t *testing.T) {
	r := studytest.Run(t, `
events: [{date: 2016-01-03, kind: rain}, {date: 2016-01-04, kind: note}, {date: 2017-01-01, kind: rain}]`+weather+`
  time: {kind: plot, data: w, x: time, y: [p, {formula: p, unit: kW}, {formula: g, axis: right, style: line}], events: rain}
  sorted: {kind: plot, data: w, keep: v < 3, x: g, y: p, series: v, style: line}
`, weatherFile)
	f := r.Analysis("time").Figures[0]
	if len(f.Marks) != 1 || f.Y2.Unit != "W/m2" || !f.Series[2].OnY2 || f.X.Scale != result.DateScale {
		t.Errorf("the figure is %+v", f)
	}
	studytest.Near(t, "kW on an axis in W", f.Series[1].Y[0], 101, 1e-12)
	if s := r.Analysis("sorted").Figures[0].Series[1]; s.Name.String() != "v 2" || !slices.Equal(s.Y, []float64{64, 163}) {
		t.Errorf("the series is %+v", s)
	}

	r = studytest.Run(t, powers+"  bars: {kind: plot, data: powers, by: day, x: module, y: p, style: bars, horizontal: true}", powerFiles)
	f = r.Analysis("bars").Figures[2]
	if f.Name != "3" || !slices.Equal(phrase.Strings(f.Y.Categories), []string{"P10"}) {
		t.Errorf("the figure is %+v", f)
	}
	studytest.Near(t, "the top of an error bar", f.Series[0].Hi[0], 80+1.96*1.6, 1e-3)
	studytest.Refused(t, "cannot share an axis", weather+"  f: {kind: plot, data: w, x: time, y: [p, g]}", weatherFile)
}
