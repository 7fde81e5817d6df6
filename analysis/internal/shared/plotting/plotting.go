// Package plotting builds the parts of figures that the kinds on soiling and degradation share.
package plotting

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// Range returns the part of an axis that is worth drawing: the middle 90 % of x, and as much again on each side.
// The few numbers outside it would flatten the rest.
func Range(x []float64) (lo, hi float64) {
	lo = summary.Quantile(x, 0.05)
	hi = summary.Quantile(x, 0.95)
	width := hi - lo
	return lo - width, hi + width
}

// Caption is the two captions of a figure that leaves out what is beyond its Range.
type Caption struct {
	Whole   phrase.Text // if all is shown
	Clipped phrase.Text // a template that takes how many are left out, and of how many
}

// For returns the caption of a figure that shows some of all its numbers.
func (c Caption) For(shown, all int) phrase.Text {
	if shown == all {
		return c.Whole
	}
	return phrase.Fill(c.Clipped, phrase.Count(all-shown), phrase.Count(all))
}

// Histogram returns a figure, yet to be named, that counts x within its Range and marks the median.
// The label counted says what the numbers belong to, such as "Pairs".
func Histogram(x []float64, axis result.Axis, counted phrase.Text, caption Caption) *result.Figure {
	const bins = 30
	lo, hi := Range(x)
	shown := slices.DeleteFunc(slices.Clone(x), func(x float64) bool { return x < lo || x > hi })
	edges := summary.Edges(shown, bins)
	bars := result.Series{Name: counted, Style: result.Bars}
	for i, count := range summary.Histogram(shown, edges) {
		bars.X = append(bars.X, (edges[i]+edges[i+1])/2)
		bars.Y = append(bars.Y, float64(count))
	}
	return &result.Figure{
		Caption: caption.For(len(shown), len(x)),
		X:       axis,
		Y:       result.Axis{Label: counted, FromZero: true},
		Series:  []result.Series{bars},
		Marks:   []result.Mark{{Label: "Median", At: summary.Median(x)}},
	}
}

// AddBars adds a series to a figure, with a bar for each category whose value is not missing.
// If all are missing it adds nothing.
func AddBars(env *kind.Env, figure *result.Figure, name phrase.Text, byCategory []uncertainty.Value) {
	var places []float64
	var values []uncertainty.Value
	for i, value := range byCategory {
		if !value.IsMissing() {
			places = append(places, float64(i))
			values = append(values, value)
		}
	}
	if len(values) > 0 {
		figure.Series = append(figure.Series, env.Series(name, result.Bars, places, values))
	}
}
