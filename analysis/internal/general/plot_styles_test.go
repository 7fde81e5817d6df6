package general_test

import (
	"fmt"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

func TestBoxes(t *testing.T) {
	r := studytest.Run(t, weather+`
  each: {kind: plot, data: w, style: boxes, x: v, y: p}
  all: {kind: plot, data: w, style: boxes, y: [p, 2 * p], horizontal: true}
`, weatherFile)
	f := r.Analysis("each").Figures[0]
	got := fmt.Sprint(phrase.Strings(f.X.Categories), f.Series[0].Boxes[0])
	if got != "[1 2 3 4 5 6] {0 75.5 101 135.5 50 170}" {
		t.Errorf("the categories and the first box are %s", got)
	}
	f = r.Analysis("all").Figures[0]
	if !f.Sideways() || f.Series[0].Boxes[1].Median != 236 {
		t.Errorf("the figure is %+v", f)
	}
}

// The expected counts are from numpy.histogram.
func TestHistograms(t *testing.T) {
	r := studytest.Run(t, weather+`
  round: {kind: plot, data: w, style: histogram, x: t}
  weighted: {kind: plot, data: w, style: histogram, x: t, y: p, bins: 2}
  decades: {kind: plot, data: w, style: histogram, x: 10 ^ v, log: x, bins: 5}
  parted: {kind: plot, data: w, style: histogram, x: t, series: v, bins: 2}
`, weatherFile)
	for name, want := range map[string]string{
		"round": "[15 20 25 30] [2 3 2 2]", "weighted": "[15 25] [5 4]",
		"decades": "[10 100 1000 10000 100000] [3 2 1 1 2]",
	} {
		bins := r.Table(name + ".bins")
		if got := fmt.Sprint(bins.Column("from").Numbers, bins.Column("count").Numbers); got != want {
			t.Errorf("the bins of %s are %s", name, got)
		}
	}
	if got := fmt.Sprint(r.Analysis("weighted").Figures[0].Series[0].Y); got != "[524 562]" {
		t.Errorf("the weights are %s", got)
	}
	studytest.Near(t, "a bin of a series", r.Number("parted.bins", "count", "v", "1", "from", "15"), 2, 0)
}

// The expected values are from scipy.stats.pearsonr and spearmanr.
func TestCorrelationPlot(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  d: {path: d.csv}
analyses:
  linear: {kind: plot, data: d, style: correlation, y: [a, b, c]}
  ranks: {kind: plot, data: d, style: correlation, y: [a, b], method: spearman}
`, studytest.Files{"d.csv": "a,b,c\n1,2,7\n2,1,7\n3,4,7\n4,3,7\n5,9,7\n6,,7\n"})
	studytest.Near(t, "r", r.Number("linear.correlations", "r", "second", "b"), 0.812276932, 1e-8)
	studytest.Near(t, "p", r.Number("linear.correlations", "p", "second", "b"), 0.094838947, 1e-8)
	studytest.Near(t, "n", r.Number("linear.correlations", "n", "second", "b"), 5, 0)
	studytest.Near(t, "Spearman's p", r.Number("ranks.correlations", "p"), 0.104088039, 1e-8)
	f := r.Analysis("linear").Figures[0]
	if len(f.Notes) != 4 || !f.Grid.IsSigned {
		t.Errorf("the figure is %+v", f)
	}
}

func TestContourPlot(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  d: {path: d.csv}
analyses:
  map: {kind: plot, data: d, style: contour, x: a, y: b, colour: a + b, levels: 3}
`, studytest.Files{"d.csv": "a,b\n0,0\n2,0\n0,2\n2,2\n"})
	f := r.Analysis("map").Figures[0]
	if fmt.Sprint(f.Grid.Z) != "[[0 2] [2 4]]" || len(f.Notes) != 3 {
		t.Fatalf("the figure is %+v", f)
	}
	for i, note := range f.Notes {
		studytest.Near(t, "the level at label "+note.Text.String(), note.X+note.Y, float64(i+1), 1e-12)
	}
}

func TestFaultsOfStyles(t *testing.T) {
	for options, want := range map[string]string{
		"y: p":                       "needs the key x",
		"x: g, y: []":                "at least one",
		"x: g, y: p, bins: 3":        "no use for bins",
		"style: contour, x: g, y: t": "needs the key colour",
		"style: contour, x: g, y: t, colour: p, keep: v == 6": "both x and y vary",
		"style: correlation, y: p":                            "two columns or more",
		"style: correlation, x: g, y: [p, t]":                 "no use for x",
		"style: histogram, x: time":                           "needs numbers",
		"style: histogram, x: g, keep: p == 50":               "no row has",
		"style: boxes, x: v, y: p, log: x":                    "only an axis of numbers",
	} {
		studytest.Refused(t, want, weather+"  f: {kind: plot, data: w, "+options+"}", weatherFile)
	}
}
