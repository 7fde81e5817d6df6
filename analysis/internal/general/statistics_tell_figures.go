package general

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// correlationWords is what a coefficient, its heat map and its table are called.
type correlationWords struct{ coefficient, figure, table phrase.Text }

var wordsOfCorrelation = map[string]correlationWords{
	"pearson": {
		coefficient: "Pearson correlation",
		figure:      "Pearson correlation of each pair of quantities",
		table:       "Pearson correlation matrix",
	},
	"spearman": {
		coefficient: "Spearman correlation",
		figure:      "Spearman correlation of each pair of quantities",
		table:       "Spearman correlation matrix",
	},
}

func (d *description) tellCorrelations(env *kind.Env) {
	words := wordsOfCorrelation[d.options.Correlation]
	var cells [][]float64
	var keyRows []int
	for i, m := range d.correlations {
		d.tellCoefficients(env, m, words.coefficient)
		if i < maxFigures {
			env.AddFigure(d.heatMap(m, words))
		}
		cells = append(cells, m.r...)
		keyRows = append(keyRows, slices.Repeat(m.group.rows[:1], len(m.r))...)
	}
	env.AddTable(keyedBy(correlationTable("correlation", words.table, d.columns, cells), d.keys, keyRows))
}

// tellCoefficients adds the correlation of each pair of columns as a named value.
func (d *description) tellCoefficients(env *kind.Env, m correlationMatrix, coefficient phrase.Text) {
	for i, a := range d.columns {
		for j := i + 1; j < len(d.columns); j++ {
			b := d.columns[j]
			meta := table.Meta{
				Name:    "r." + citable(a.Name) + "." + citable(b.Name),
				Label:   phrase.Fill("Correlation of %s and %s", inSentence(a), inSentence(b)),
				Formula: coefficient,
			}
			value := env.AddValue(m.group.meta(meta), uncertainty.Exact(m.r[i][j]))
			value.Rows = m.counts[i][j]
			if math.IsNaN(m.r[i][j]) {
				value.Note = "one of the two does not vary"
			}
		}
	}
}

func (d *description) heatMap(m correlationMatrix, words correlationWords) *result.Figure {
	f := correlationFigure(d.columns, m.r, words)
	f.Name = m.group.name("correlation")
	f.Caption = m.group.qualified(words.figure)
	f.Detail = len(d.correlations) > 1 || len(d.columns) < 3
	return f
}

// correlationFigure draws a matrix of coefficients, with the numbers in the cells if there is room for them.
func correlationFigure(columns []*table.Column, r [][]float64, words correlationWords) *result.Figure {
	const mostNumbered = 14
	axis := result.Axis{Scale: result.Category, Categories: table.Collect(columns, (*table.Column).Title)}
	places := result.Positions(len(columns))
	f := &result.Figure{
		X:     axis,
		Y:     axis,
		Color: &result.Axis{Label: words.coefficient, FromZero: true},
		Grid:  &result.Grid{X: places, Y: places, Z: r, IsSigned: true},
	}
	for j, row := range r {
		for i, coefficient := range row {
			if len(columns) <= mostNumbered && !math.IsNaN(coefficient) {
				text := phrase.Decimals(coefficient, 2)
				f.Notes = append(f.Notes, result.Note{Text: text, X: places[i], Y: places[j], IsCentred: true})
			}
		}
	}
	return f
}

var binCountMeta = table.Meta{
	Name: "count", Label: "Readings", Formula: "from ≤ x < to; the last bin holds its upper edge too",
}

// bin is one row of the table of histograms.
type bin struct {
	sample   *sample
	from, to float64
	count    int
}

func (d *description) tellHistograms(env *kind.Env) {
	const mostShown = 4 // past which the figures are details
	var bins []bin
	for _, h := range d.histograms {
		f := h.figure()
		f.Detail = len(d.columns) > mostShown
		env.AddFigure(f)
		for i, s := range h.samples {
			for k, count := range h.counts[i] {
				bins = append(bins, bin{sample: s, from: h.edges[k], to: h.edges[k+1], count: count})
			}
		}
	}
	t := table.From("histogram", "Readings in each bin", bins,
		table.TextOf(quantityMeta, func(b bin) string { return b.sample.column.Name }).Key(),
		table.NumberOf(table.Meta{Name: "from", Label: "From"}, func(b bin) float64 { return b.from }).Key(),
		table.NumberOf(table.Meta{Name: "to", Label: "To"}, func(b bin) float64 { return b.to }),
		table.IntegerOf(binCountMeta, func(b bin) int { return b.count }))
	t.Detail = true
	env.AddTable(keyedBy(t, d.keys, table.Collect(bins, func(b bin) int { return b.sample.group.rows[0] })))
}

// figure draws the bars of each group side by side, or their total if the groups are too many for that.
func (h histogram) figure() *result.Figure {
	const mostSeries = 8
	centres := table.Collect(upTo(len(h.total)), func(k int) float64 { return h.edges[k]/2 + h.edges[k+1]/2 })
	bars := func(name phrase.Text, counts []int) result.Series {
		heights := table.Collect(counts, func(n int) float64 { return float64(n) })
		return result.Series{Name: name, Style: result.Bars, X: centres, Y: heights}
	}
	f := &result.Figure{
		Name:    "histogram." + h.column.Name,
		Caption: phrase.Fill("Distribution of %s", inSentence(h.column)),
		X:       result.AxisOf(h.column),
		Y:       result.Axis{Label: "Readings", FromZero: true},
	}
	if len(h.samples) > mostSeries {
		f.Series = []result.Series{bars("All groups", h.total)}
		return f
	}
	for i, s := range h.samples {
		f.Series = append(f.Series, bars(cmp.Or(s.group.label, "Readings"), h.counts[i]))
	}
	return f
}
