package chart

import (
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/report/internal/figure"
)

// Shapes and dashes go round as in the static figures, so that colour is never the only sign.
var (
	symbols = []string{"circle", "rect", "triangle", "diamond", "path://M0 0H2L1 2Z"}
	dashes  = []string{"dashed", "dotted", "dash-dot"}
)

const (
	markColour = "#808080" // shows on white and on black
	dodge      = 10        // pixels between the points of one category
)

func colour(n int) string { return figure.Palette[n%len(figure.Palette)] }

// names returns the distinct names in order.
func names[T any](items []T, name func(T) phrase.Text) []phrase.Text {
	var distinct []phrase.Text
	for _, item := range items {
		if !slices.Contains(distinct, name(item)) {
			distinct = append(distinct, name(item))
		}
	}
	return distinct
}

// symbolSize shrinks as points crowd.
func symbolSize(series []result.Series) float64 {
	count := 0
	for _, s := range series {
		if s.Style == result.Points || s.Style == result.LinePoints || s.Style == result.Boxes {
			count += len(s.X)
		}
	}
	switch {
	case count > 800:
		return 3
	case count > 120:
		return 5
	}
	return 7.5
}

func (c *Chart) addSeries(f *result.Figure) {
	all := names(f.Series, func(s result.Series) phrase.Text { return s.Name })
	size := symbolSize(f.Series)
	for _, s := range f.Series {
		n := slices.Index(all, s.Name)
		if s.Style == result.Boxes {
			c.addBoxes(f, s, figure.Colour(f, s, n), size)
			continue
		}
		drawn, series := styled(s, n, size)
		series.Color = figure.Colour(f, s, n)
		if drawn == bars && figure.Binned(f) {
			series.BarCategoryGap = "4%"
		}
		t := trace{Role: drawn, Columns: c.columnsOf(f, s)}
		if onY2(f, s) {
			series.YAxisIndex = 1
		}
		if figure.Dodges(f) {
			t.Shift = (2*n + 1 - len(all)) * dodge / 2
		}
		c.add(t, series)
		if _, bounded := t.Columns["lo"]; bounded && drawn != strips {
			t.Role = whiskers
			if drawn == line {
				t.Role = band
			}
			c.add(t, charts.SingleSeries{
				Name: series.Name, Type: types.ChartCustom, Color: series.Color, YAxisIndex: series.YAxisIndex,
			})
		}
	}
}

// styled returns the look of a series that has the n-th name.
func styled(s result.Series, n int, size float64) (role, charts.SingleSeries) {
	symbol := symbols[n%len(symbols)]
	series := charts.SingleSeries{Name: s.Name.String(), Color: colour(n), Symbol: symbol, SymbolSize: size}
	switch s.Style {
	case result.Points:
		series.Type = types.ChartScatter
		series.ItemStyle = &opts.ItemStyle{Opacity: opts.Float(0.9)}
		return points, series
	case result.Bars:
		series.Type = types.ChartBar
		series.BarGap = "8%"
		series.BarMaxWidth = "56"
		series.ItemStyle = &opts.ItemStyle{Opacity: opts.Float(0.85)}
		if s.OnY2 { // a backdrop, such as rain
			series.ItemStyle.Opacity = opts.Float(0.5)
		}
		return bars, series
	case result.Strip:
		series.Type = types.ChartCustom
		return strips, series
	case result.Blocks:
		series.Type = types.ChartCustom
		return blocks, series
	case result.Steps:
		series.Step = "end"
	}
	series.Type = types.ChartLine
	series.ShowSymbol = opts.Bool(s.Style == result.LinePoints)
	series.LineStyle = &opts.LineStyle{Width: 1.7}
	if round := n / len(figure.Palette); s.Style == result.Dashed || round > 0 {
		series.LineStyle.Type = dashes[round%len(dashes)]
	}
	return line, series
}

func (c *Chart) columnsOf(f *result.Figure, s result.Series) map[string]int {
	y := f.Y
	if onY2(f, s) {
		y = *f.Y2
	}
	columns := map[string]int{"x": c.column(f.X, s.X), "y": c.column(y, s.Y)}
	along := y
	if f.Sideways() {
		along = f.X
	}
	if len(s.Lo) > 0 && len(s.Hi) > 0 {
		columns["lo"] = c.column(along, s.Lo)
		columns["hi"] = c.column(along, s.Hi)
	}
	if len(s.Base) > 0 {
		columns["base"] = c.column(along, s.Base)
	}
	if len(s.Color) > 0 && f.Color != nil {
		columns["color"] = c.column(*f.Color, s.Color)
	}
	return columns
}

// addMarks adds a trace for each label. Events outside the time that the data cover are left out.
func (c *Chart) addMarks(f *result.Figure) {
	first := math.Inf(1)
	last := math.Inf(-1)
	cover := func(xs []float64) {
		lo, hi := extent(xs)
		first = min(first, lo)
		last = max(last, hi)
	}
	for _, s := range f.Series {
		cover(s.X)
	}
	if f.Grid != nil {
		cover(f.Grid.X)
	}
	margin := 0.03 * (last - first)
	shown := slices.DeleteFunc(slices.Clone(f.Marks), func(m result.Mark) bool {
		covered := first-margin <= m.At && m.At <= last+margin
		return !result.Finite(m.At) || !m.Horizontal && f.X.IsTime() && !covered
	})
	for n, label := range names(shown, func(m result.Mark) phrase.Text { return m.Label }) {
		var xs, ys []float64
		for _, m := range shown {
			if m.Label == label && m.Horizontal {
				ys = append(ys, m.At)
			} else if m.Label == label {
				xs = append(xs, m.At)
			}
		}
		style := &opts.LineStyle{Type: dashes[n%len(dashes)]}
		series := charts.SingleSeries{
			Name: label.String(), Type: types.ChartCustom, Color: markColour, LineStyle: style,
		}
		if round := n / len(dashes); round > 0 {
			series.Color = colour(round - 1)
		}
		c.add(trace{Role: marks, Columns: map[string]int{"x": c.column(f.X, xs), "y": c.column(f.Y, ys)}}, series)
	}
}
