package general

import (
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// correlations returns the matrix of a group, each cell over the rows that have both of its columns.
func (o *statisticsOptions) correlations(env *kind.Env, columns []*table.Column, group table.Subset, title string) [][]float64 {
	matrix := table.Collect(columns, func(*table.Column) []float64 { return make([]float64, len(columns)) })
	for i, a := range columns {
		for j, b := range columns[i:] {
			rows := table.Present(group.Rows, a, b)
			x := numbersAt(a, rows)
			y := numbersAt(b, rows)
			if o.Correlation == "spearman" {
				x = summary.Ranks(x)
				y = summary.Ranks(y)
			}
			r := summary.Correlation(x, y)
			if j == 0 {
				matrix[i][i] = math.Round(r)
				continue
			}
			matrix[i][i+j], matrix[i+j][i] = r, r
			meta := table.Meta{Name: "r." + citable(a.Name) + "." + citable(b.Name), Label: phrase.TODO("Correlation of " + inSentence(a) + " and " + inSentence(b)), Formula: phrase.TODO(title)}
			value := env.AddValue(group.Meta(meta), uncertainty.Exact(r))
			value.Rows = len(rows)
			if math.IsNaN(r) {
				value.Note = "one of the two does not vary"
			}
		}
	}
	return matrix
}

func (o *statisticsOptions) addCorrelations(env *kind.Env, columns []*table.Column, groups []table.Subset, keys []*table.Column) {
	if len(columns) < 2 {
		return
	}
	title := strings.ToUpper(o.Correlation[:1]) + o.Correlation[1:] + " correlation"
	var cells [][]float64
	var firsts []int
	for i, group := range groups {
		matrix := o.correlations(env, columns, group, title)
		cells = append(cells, matrix...)
		firsts = append(firsts, slices.Repeat(group.Rows[:1], len(columns))...)
		if i < maxFigures {
			axis := result.Axis{Scale: result.Category, Categories: table.Collect(columns, (*table.Column).Title)}
			places := result.Positions(len(columns))
			env.AddFigure(&result.Figure{
				Name: group.Name("correlation"), Caption: group.Meta(table.Meta{Label: phrase.TODO(title + " of each pair of quantities")}).Label, Detail: len(groups) > 1 || len(columns) < 3,
				X: axis, Y: axis, Color: &result.Axis{Label: phrase.TODO(title), FromZero: true}, Grid: &result.Grid{X: places, Y: places, Z: matrix},
			})
		}
	}
	t := matrixTable(columns, cells)
	t.Name = "correlation"
	t.Caption = phrase.TODO(title + " matrix")
	env.AddTable(keyedBy(t, keys, firsts))
}

type bin struct {
	*sample
	from, to float64
	count    int
}

func (o *statisticsOptions) addHistograms(env *kind.Env, columns []*table.Column, samples []sample, keys []*table.Column) {
	const mostSeries = 8 // side by side
	var bins []bin
	for i, c := range columns {
		all := summary.Present(c.Numbers)
		if len(all) == 0 {
			continue
		}
		edges := summary.Edges(all, o.Bins)
		centres := table.Collect(upTo(len(edges)-1), func(k int) float64 { return edges[k]/2 + edges[k+1]/2 })
		f := &result.Figure{
			Name: "histogram." + c.Name, Caption: phrase.TODO("Distribution of " + inSentence(c)), Detail: len(columns) > 4,
			X: result.AxisOf(c), Y: result.Axis{Label: "Readings", FromZero: true},
		}
		bars := func(name string, counts []int) result.Series {
			return result.Series{Name: phrase.TODO(name), Style: result.Bars, X: centres, Y: table.Collect(counts, func(n int) float64 { return float64(n) })}
		}
		for at := i; at < len(samples); at += len(columns) {
			counts := summary.Histogram(samples[at].x, edges)
			f.Series = append(f.Series, bars(samples[at].Label("Readings"), counts))
			for k, count := range counts {
				bins = append(bins, bin{&samples[at], edges[k], edges[k+1], count})
			}
		}
		if len(f.Series) > mostSeries {
			f.Series = []result.Series{bars("All groups", summary.Histogram(all, edges))}
		}
		env.AddFigure(f)
	}
	t := table.From("histogram", "Readings in each bin", bins,
		table.TextOf(table.Meta{Name: "quantity", Label: "Quantity"}, func(b bin) string { return b.column.Name }).Key(),
		table.NumberOf(table.Meta{Name: "from", Label: "From"}, func(b bin) float64 { return b.from }).Key(),
		table.NumberOf(table.Meta{Name: "to", Label: "To"}, func(b bin) float64 { return b.to }),
		table.IntegerOf(table.Meta{Name: "count", Label: "Readings", Formula: "from ≤ x < to; the last bin holds its upper edge too"}, func(b bin) int { return b.count }))
	t.Detail = true
	env.AddTable(keyedBy(t, keys, table.Collect(bins, func(b bin) int { return b.first })))
}
