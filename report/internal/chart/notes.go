package chart

import (
	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/types"

	"pvreport/internal/result"
	"pvreport/report/internal/figure"
)

// note is a few words at a point. One on a cell has colours of its own, and any other those of the theme.
type note struct {
	Text      string `json:"text"`
	IsCentred bool   `json:"centred,omitempty"`
	Ink       string `json:"ink,omitempty"`
	Ground    string `json:"ground,omitempty"`
}

func (c *Chart) addNotes(f *result.Figure) {
	if len(f.Notes) == 0 || f.Rose != nil {
		return
	}
	t := trace{Role: notes}
	var xs, ys []float64
	for i, colours := range figure.ColoursOfNotes(f) {
		own := f.Notes[i]
		xs = append(xs, own.X)
		ys = append(ys, own.Y)
		t.Notes = append(t.Notes, note{own.Text.String(), own.IsCentred, colours.Ink, colours.Ground})
	}
	t.Columns = map[string]int{"x": c.column(f.X, xs), "y": c.column(f.Y, ys)}
	c.add(t, charts.SingleSeries{Type: types.ChartCustom})
}
