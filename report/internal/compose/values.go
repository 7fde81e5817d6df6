package compose

import (
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/study/outline"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

func (c *composer) valuesBlock(b *outline.Block) {
	var values []quantity
	caption := "Values"
	for _, name := range b.Values {
		if strings.ContainsAny(name.Value, ".[") {
			if q, found := c.lookup(name); found {
				values = append(values, q)
			}
			continue
		}
		for _, a := range c.analyses([]spec.Text{name}) {
			if len(b.Values) == 1 && name.Value == a.Name {
				caption = c.title(a) + ": values"
			}
			for _, v := range a.Values {
				values = append(values, c.quantityOf(a, v))
			}
		}
	}
	before := len(c.faults)
	if c.computed() && !c.showValues(values, b, heading{stem: "values", caption: caption}) && before == 0 {
		c.faults.Addf(b.At("values"), "there is no number among these values").Hintf("show a table of the analysis instead")
	}
}

// showValues adds a table of the values that are not text, and reports whether there were any.
func (c *composer) showValues(values []quantity, b *outline.Block, h heading) bool {
	t := &document.Table{Columns: []document.Column{
		{Label: "Quantity", Key: true}, {Label: "Value", Numeric: true}, {Label: c.doc.Locale.Percent(c.doc.Coverage) + " interval"}, {Label: "Unit"},
	}}
	values = slices.DeleteFunc(values, func(q quantity) bool { return q.Type == table.Text })
	if len(values) == 0 {
		return false
	}
	from := sourcesOf(values, &h)
	for i, label := range labelsOf(values) {
		q := values[i]
		value := c.quantityCell(q, b.Format)
		interval := textCell("")
		if number.IsUncertain(q.Estimate) {
			lo, hi := bounds(q.Estimate, b.Format)
			interval.Text = c.doc.Locale.Text(lo) + " to " + c.doc.Locale.Text(hi)
		}
		if q.Note != "" {
			value.Note = mark(t, c.plain(statement(q.Note)))
		}
		t.Rows = append(t.Rows, document.Row{Cells: []document.Cell{textCell(c.dated(label)), value, interval, textCell(number.Unit(q.Unit))}})
	}
	dropEmpty(t)
	c.addTable(t, b, h, from...)
	return true
}

// sourcesOf returns the analyses that values come from, and notes in the heading whether any is simulated.
func sourcesOf(values []quantity, h *heading) []string {
	var names []string
	for _, q := range values {
		h.simulated = h.simulated || q.Lineage.Simulated
		if !slices.Contains(names, q.Lineage.Name) {
			names = append(names, q.Lineage.Name)
		}
	}
	return names
}

// labelsOf returns the labels of values. Their analyses tell those apart that have the same.
func labelsOf(values []quantity) []string {
	return table.Collect(values, func(q quantity) string {
		if slices.ContainsFunc(values, func(other quantity) bool {
			return other.Label.TODOString() == q.Label.TODOString() && other.Lineage != q.Lineage
		}) {
			return q.Label.TODOString() + " (" + q.Lineage.Title + ")"
		}
		return q.Label.TODOString()
	})
}
