package general

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func (c *comparison) tellFigures(env *kind.Env) {
	env.AddFigure(c.boxPlot())
	switch {
	case c.agreement != nil:
		env.AddFigure(c.blandAltmanPlot())
		env.AddFigure(c.identityPlot())
	case c.test.paired && len(c.groups) == 2:
		env.AddFigure(c.differencesPlot())
	}
}

func (c *comparison) boxPlot() *result.Figure {
	const mostUpright = 8
	labels := table.Collect(c.groups, func(g *comparedGroup) phrase.Text { return g.label })
	f := &result.Figure{
		Name: "boxes",
		Caption: "The readings of each group. A box spans the quartiles, with a line at the median; " +
			"its whiskers reach the last readings within 1.5 times its length",
		Detail: c.agreement != nil,
		X:      result.Axis{Label: c.groupedBy, Scale: result.Category, Categories: labels},
		Y:      result.Axis{Label: c.quantity.Title(), Unit: c.quantity.Unit},
	}
	if len(labels) > mostUpright {
		f.X, f.Y = f.Y, f.X
	}
	f.AddBoxes(c.quantity.Title(), table.Collect(c.groups, func(g *comparedGroup) []float64 { return g.readings }))
	return f
}

func (p *groupPair) label() phrase.Text {
	return phrase.Fill("%s − %s", p.first.label, p.second.label)
}

func (c *comparison) differencesPlot() *result.Figure {
	pair := c.pairs[0]
	f := &result.Figure{
		Name:    "differences",
		Caption: "The difference within each pair of readings",
		X:       result.Axis{Label: "Difference", Unit: c.spreadUnit()},
		Y:       result.Axis{Scale: result.Category, Categories: []phrase.Text{pair.label()}},
		Marks:   []result.Mark{{Label: "No difference"}},
	}
	f.AddBoxes("Pairs", [][]float64{pair.within.X})
	return f
}

func (c *comparison) blandAltmanPlot() *result.Figure {
	pair := c.pairs[0]
	return &result.Figure{
		Name:    "agreement",
		Caption: "The difference within each pair of readings against their mean (Bland-Altman plot)",
		X:       result.Axis{Label: "Mean of the two", Unit: c.quantity.Unit},
		Y:       result.Axis{Label: pair.label(), Unit: c.spreadUnit()},
		Series:  []result.Series{{Name: "Pairs", Style: result.Points, X: c.agreement.levels, Y: pair.within.X}},
		Marks: []result.Mark{
			{Label: "Mean difference", At: pair.difference.X, Horizontal: true},
			{Label: "Limits of agreement", At: c.agreement.lower.X, Horizontal: true},
			{Label: "Limits of agreement", At: c.agreement.upper.X, Horizontal: true},
		},
	}
}

func (c *comparison) identityPlot() *result.Figure {
	first, second := c.groups[0], c.groups[1]
	ends := []float64{slices.Min(second.readings), slices.Max(second.readings)}
	return &result.Figure{
		Name:    "identity",
		Caption: phrase.Fill("The readings of %s against those of %s", first.label, second.label),
		X:       result.Axis{Label: second.label, Unit: c.quantity.Unit},
		Y:       result.Axis{Label: first.label, Unit: c.quantity.Unit},
		Series: []result.Series{
			{Name: "Pairs", Style: result.Points, X: second.readings, Y: first.readings},
			{Name: "Equal readings", Style: result.Dashed, X: ends, Y: ends},
		},
	}
}
