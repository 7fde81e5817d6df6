package degradation

import (
	"fmt"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// indexFigure draws the daily index, without the few days so far out that they would flatten the rest.
func indexFigure(caption string, daily *table.Table) *result.Figure {
	dates, index := daily.Columns[0], daily.Columns[1]
	lo, hi := fences(index.Numbers)
	shown := daily.Take(daily.Rows(func(row int) bool { return lo <= index.Numbers[row] && index.Numbers[row] <= hi }))
	return &result.Figure{
		Name: "index", Caption: phrase.TODO(caption + beyond(daily.Len()-shown.Len(), daily.Len(), "days")), X: result.AxisOf(dates), Y: result.AxisOf(index),
		Series: []result.Series{{Name: "Daily index", X: shown.Columns[0].Numbers, Y: shown.Columns[1].Numbers}},
	}
}

// fences returns the range worth drawing: the middle 90 %, and as much again on each side.
func fences(x []float64) (lo, hi float64) {
	lo = summary.Quantile(x, 0.05)
	hi = summary.Quantile(x, 0.95)
	return lo - (hi - lo), hi + (hi - lo)
}

func beyond(hidden, all int, what string) string {
	if hidden == 0 {
		return ""
	}
	return fmt.Sprintf(" (outside the range shown: %d of %d %s)", hidden, all, what)
}

// histogram returns bars that count x within its fences, and the caption's note on the rest.
func histogram(name, what string, x []float64) (result.Series, string) {
	lo, hi := fences(x)
	shown := slices.DeleteFunc(slices.Clone(x), func(x float64) bool { return x < lo || x > hi })
	edges := summary.Edges(shown, 30)
	s := result.Series{Name: phrase.TODO(name), Style: result.Bars}
	for i, count := range summary.Histogram(shown, edges) {
		s.X = append(s.X, (edges[i]+edges[i+1])/2)
		s.Y = append(s.Y, float64(count))
	}
	return s, beyond(len(x)-len(shown), len(x), what)
}

// bars returns a chart with a bar for each series in each category.
func bars(env *kind.Env, name, caption string, x, y result.Axis, series []string, value func(series, category int) uncertainty.Value) *result.Figure {
	x.Scale, y.FromZero = result.Category, true
	figure := &result.Figure{Name: name, Caption: phrase.TODO(caption), X: x, Y: y}
	for i, label := range series {
		var places []float64
		var values []uncertainty.Value
		for j := range phrase.TODOStrings(x.Categories) {
			if v := value(i, j); !v.IsMissing() {
				places = append(places, float64(j))
				values = append(values, v)
			}
		}
		if len(values) > 0 {
			figure.Series = append(figure.Series, env.Series(phrase.TODO(label), result.Bars, places, values))
		}
	}
	return figure
}
