package general

import (
	"cmp"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// tellBoxes draws a box for each value of x, or for each y if there is no x.
func (p *plot) tellBoxes(env *kind.Env) {
	title := phrase.List(titlesOf(p.y))
	if p.options.Has("x") {
		title = phrase.Fill("%s by %s", title, inSentence(p.x))
	}
	retitle(env, plotTitle, title)
	for _, in := range p.panels {
		f := p.frame(env, in)
		f.Caption = phrase.Fill("%s. A box spans the quartiles, with a line at the median; "+
			"its whiskers reach the last readings within 1.5 times its length", f.Caption)
		if !p.options.Has("x") {
			f.X = result.Axis{Scale: result.Category, Categories: table.Collect(p.y, (*table.Column).Title)}
		}
		if p.options.Horizontal {
			f.X, f.Y = f.Y, f.X
		}
		for _, rows := range in.series {
			p.addBoxes(f, in, rows)
		}
		env.AddFigure(f)
	}
}

// addBoxes adds the boxes of the rows of one series.
func (p *plot) addBoxes(f *result.Figure, in panel, rows []int) {
	if !p.options.Has("x") {
		readings := table.Collect(p.y, func(y *table.Column) []float64 { return numbersAt(y, rows) })
		f.AddBoxes(cmp.Or(p.keysOfSeries(rows[0]), "Readings"), readings)
		return
	}
	position := p.positions(in)
	for _, y := range p.y {
		readings := make([][]float64, len(in.categories))
		for _, row := range rows {
			category := int(position(row))
			readings[category] = append(readings[category], y.Numbers[row])
		}
		f.AddBoxes(p.seriesName(y, rows[0]), readings)
	}
}

// asCategories returns a column of numbers or dates as text, with its unit.
func asCategories(c *table.Column) *table.Column {
	cells := make([]phrase.Text, len(c.Numbers))
	for _, same := range table.Group(table.Present(upTo(len(cells)), c), c) {
		cell := cellPhrase(c, same[0])
		for _, row := range same {
			cells[row] = cell
		}
	}
	return table.Phrases(c.Meta, cells)
}

// sortedBy returns some rows in rising order of a column of numbers or times.
func sortedBy(c *table.Column, rows []int) []int {
	return slices.SortedStableFunc(slices.Values(rows), func(a, b int) int {
		return cmp.Compare(c.Numbers[a], c.Numbers[b])
	})
}
