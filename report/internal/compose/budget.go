package compose

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/study/outline"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

// budgetLines is the most sources that a budget names, of those that count and of those that cancel.
const budgetLines = 12

func chartID(id outline.ID) outline.ID {
	if id.Value != "" {
		id.Value += "-chart"
	}
	return id
}

func (c *composer) uncertaintyBlock(b *outline.Block) {
	var values []quantity
	for _, name := range b.Uncertainty {
		q, found := c.lookup(name)
		switch {
		case !found:
		case q.Type == table.Text:
			c.faults.Addf(name.Span, "%q is text, and has no uncertainty", name.Value).Hintf("name a number")
		case len(q.Budget) == 0 && number.IsUncertain(q.Estimate) && !b.Naive:
			c.faults.Addf(name.Span, "%q lies too far down its table to have a budget", name.Value).Hintf("pick its row with an analysis of kind table")
		default:
			values = append(values, q)
		}
	}
	if b.Naive && len(values) > 0 {
		c.comparison(values, b)
		return
	}
	for _, q := range values {
		c.budget(q, b)
		b = &outline.Block{Chart: b.Chart} // the id and the caption are the first table's
	}
}

// lump puts the lines past the first few, or a tail of several whose shares print as zero, into one, as if they were independent.
func lump(lines []uncertainty.BudgetLine) []uncertainty.BudgetLine {
	const negligible, several = 0.0005, 3
	named := slices.IndexFunc(lines, func(l uncertainty.BudgetLine) bool { return l.Share < negligible && !l.Cancelled() })
	if named < 1 || named >= budgetLines || len(lines)-named < several {
		named = budgetLines - 1
		if len(lines) <= budgetLines {
			return lines
		}
	}
	nan := math.NaN()
	rest := uncertainty.BudgetLine{Source: phrase.TODO(strconv.Itoa(len(lines)-named) + " other sources"), U: nan, Sensitivity: nan, Dof: nan}
	for _, l := range lines[named:] {
		rest.Contribution = math.Hypot(rest.Contribution, l.Contribution)
		rest.Naive = math.Hypot(rest.Naive, l.Naive)
		rest.Share += l.Share
	}
	return append(lines[:named], rest)
}

func (c *composer) twoDigits(x float64) document.Cell {
	return c.numberCell(x, number.Significant(x, 2))
}

func (c *composer) dofCell(dof float64) document.Cell {
	const asGoodAsInfinite = 1e5
	switch {
	case dof > asGoodAsInfinite:
		return document.Cell{Text: "∞", Parts: number.Parts{Whole: "∞"}, Sort: math.MaxFloat64}
	case dof < 100 && math.Abs(dof-math.Round(dof)) > 0.05:
		return c.numberCell(dof, number.Fixed(dof, 1))
	}
	return c.numberCell(dof, number.Fixed(dof, 0))
}

// budget adds the table of JCGM 100 for one value, and its chart.
func (c *composer) budget(q quantity, b *outline.Block) {
	cancelled := slices.DeleteFunc(slices.Clone(q.Budget), func(l uncertainty.BudgetLine) bool { return !l.Cancelled() })
	lines := slices.Concat(lump(slices.DeleteFunc(slices.Clone(q.Budget), uncertainty.BudgetLine.Cancelled)), lump(cancelled))
	symbol := number.Unit(q.Unit)
	t := &document.Table{Columns: []document.Column{
		{Label: "Source", Key: true}, {Label: "Distribution"}, {Label: "Standard uncertainty", Numeric: true}, {Label: "Sensitivity", Numeric: true},
		{Label: "Contribution", Unit: symbol, Numeric: true}, {Label: "Share", Unit: "%", Numeric: true}, {Label: "Degrees of freedom", Numeric: true},
	}}
	for _, l := range lines {
		t.Rows = append(t.Rows, c.budgetRow(t, l, q.Unit))
	}
	combined := c.twoDigits(q.U)
	if !number.IsUncertain(q.Estimate) {
		combined = c.twoDigits(q.U * 0) // zero, unless it is missing
	}
	blank := textCell("")
	t.Rows = append(t.Rows, document.Row{Summary: true, Cells: []document.Cell{textCell("Combined"), blank, blank, blank, combined, blank, c.dofCell(q.Dof)}})
	dropEmpty(t)
	c.budgetNotes(t, q, lines)
	h := heading{stem: "budget-" + q.Name, caption: "Uncertainty budget: " + q.Label.TODOString(), simulated: q.Lineage.Simulated}
	c.addTable(t, b, h, q.Lineage.Name)
	if b.Chart {
		c.showFigure(c.budgetChart(q, lines), &outline.Block{ID: chartID(b.ID)}, h, q.Lineage.Name)
	}
}

func (c *composer) budgetRow(t *document.Table, l uncertainty.BudgetLine, unit string) document.Row {
	u := c.twoDigits(l.U)
	contribution := c.twoDigits(l.Contribution)
	u.Text = c.doc.Locale.Quantity(u.Rounded, l.Unit)
	u.Parts.Rest = strings.TrimPrefix(u.Text, u.Parts.Whole+u.Parts.Fraction)
	sensitivity := c.numberCell(l.Sensitivity, number.Significant(l.Sensitivity, 3))
	if l.Cancelled() {
		contribution = c.twoDigits(0)
		sensitivity = c.twoDigits(l.Sensitivity * 0)
		contribution.Note = mark(t, c.plain("Cancels. If its uses were independent it would contribute "+c.doc.Locale.Quantity(number.Significant(l.Naive, 2), unit)+"."))
	}
	return document.Row{Cells: []document.Cell{
		textCell(c.dated(capital(l.Source.TODOString()))), textCell(string(l.Distribution)), u, sensitivity, contribution,
		c.numberCell(100*l.Share, number.Fixed(100*l.Share, 1)), c.dofCell(l.Dof),
	}}
}

func (c *composer) budgetNotes(t *document.Table, q quantity, lines []uncertainty.BudgetLine) {
	n := c.explain(q)
	locale := c.doc.Locale
	c.noteUse(q.Meta, q.Estimate)
	note := "The result is " + n.Text
	if n.Interval != "" {
		note += ", with a " + locale.Percent(c.doc.Coverage) + " interval of " + n.Interval
	}
	if len(lines) == 0 {
		c.note(t, note+". No source of uncertainty enters it.")
		return
	}
	note += ". Shares are of the variance."
	if slices.ContainsFunc(lines, func(l uncertainty.BudgetLine) bool { return math.IsNaN(l.U) }) {
		note += " A source with no single uncertainty stands for several inputs, or for one whose size depends on the reading."
	}
	if q.Draws > 0 {
		note += " The combined uncertainty is from " + c.count(q.Draws, "Monte Carlo draw") + ", and the contributions are to first order."
	}
	c.note(t, note)
}

// bars returns a chart of horizontal bars, one series for each name.
func bars(axis result.Axis, categories, names []string, values ...[]float64) *result.Figure {
	axis.FromZero = true
	f := &result.Figure{X: axis, Y: result.Axis{Scale: result.Category, Categories: phrase.TODOs(categories)}}
	positions := result.Positions(len(categories))
	for i, x := range values {
		f.Series = append(f.Series, result.Series{Name: phrase.TODO(names[i]), Style: result.Bars, X: x, Y: positions})
	}
	return f
}

var pairedAndNaive = []string{"With correlations", "If independent"}

func (c *composer) budgetChart(q quantity, lines []uncertainty.BudgetLine) *result.Figure {
	f := bars(result.Axis{Label: "Contribution to the standard uncertainty", Unit: q.Unit},
		table.Collect(lines, func(l uncertainty.BudgetLine) string { return c.dated(capital(l.Source.TODOString())) }), pairedAndNaive,
		table.Collect(lines, func(l uncertainty.BudgetLine) float64 { return l.Contribution }),
		table.Collect(lines, func(l uncertainty.BudgetLine) float64 { return l.Naive }))
	f.Caption = phrase.TODO("Sources of uncertainty: " + q.Label.TODOString())
	if !slices.ContainsFunc(lines, uncertainty.BudgetLine.Cancelled) {
		f.Series = f.Series[:1]
		f.Series[0].Name = "Contribution"
	}
	return f
}

// comparison sets the uncertainty of values beside the one that ignoring their shared sources would give.
func (c *composer) comparison(values []quantity, b *outline.Block) {
	const group = "Standard uncertainty"
	t := &document.Table{Columns: []document.Column{
		{Label: "Quantity", Key: true}, {Label: "Value", Numeric: true}, {Label: pairedAndNaive[0], Group: group, Numeric: true},
		{Label: pairedAndNaive[1], Group: group, Numeric: true}, {Label: "Unit"}, {Label: "Factor", Numeric: true},
	}}
	labels := table.Collect(labelsOf(values), c.dated)
	factor := func(q quantity) float64 {
		if !number.IsUncertain(q.Estimate) {
			return math.NaN()
		}
		return q.Naive / q.U
	}
	for i, q := range values {
		t.Rows = append(t.Rows, document.Row{Cells: []document.Cell{
			textCell(labels[i]), c.quantityCell(q, outline.Format{Show: "value"}), c.twoDigits(q.U), c.twoDigits(q.Naive), textCell(number.Unit(q.Unit)), c.twoDigits(factor(q)),
		}})
	}
	dropEmpty(t)
	c.note(t, "An error that two readings share, such as that of one pyranometer, largely cancels when they are compared, and does not shrink when they are averaged. "+
		"“If independent” ignores this, and counts every use of a source as a new error. The factor is that uncertainty over the one with correlations.")
	h := heading{stem: "naive", caption: "Uncertainty with correlations, and if all errors were independent"}
	from := sourcesOf(values, &h)
	c.addTable(t, b, h, from...)
	if !b.Chart {
		return
	}
	f := bars(result.Axis{Label: group, Unit: values[0].Unit}, labels, pairedAndNaive,
		table.Collect(values, func(q quantity) float64 { return q.U }), table.Collect(values, func(q quantity) float64 { return q.Naive }))
	if slices.ContainsFunc(values, func(q quantity) bool { return q.Unit != values[0].Unit }) {
		f = bars(result.Axis{Label: "Uncertainty if independent, over that with correlations"}, labels, []string{"Factor"}, table.Collect(values, factor))
	}
	f.Caption = phrase.TODO(h.caption)
	c.showFigure(f, &outline.Block{ID: chartID(b.ID)}, h, from...)
}
