package iv

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

// maximumPowerPoint returns the mark of a row's curve on axes of current and voltage, or none if it has no result.
// It has the curve's name, and so its colour.
func maximumPowerPoint(name phrase.Text, curves *table.Table, row int) []result.Series {
	v := curves.Column(vmpMeta.Name).At(row)
	i := curves.Column(impMeta.Name).At(row)
	if !result.Finite(v * i) {
		return nil
	}
	return []result.Series{{Name: name, Style: result.Points, X: []float64{v}, Y: []float64{i}, IsRinged: true}}
}

// withMarks draws the marks of the maximum power points over a figure's curves, and says so in its caption.
func withMarks(f *result.Figure, marks []result.Series) *result.Figure {
	if len(marks) > 0 {
		f.Series = slices.Concat(f.Series, marks)
		f.Caption = phrase.Fill("%s. The maximum power points are marked", f.Caption)
	}
	return f
}
