package compose

import (
	"slices"
	"strings"

	"pvreport/internal/outline"
	"pvreport/internal/recipe"
	"pvreport/internal/result"
	"pvreport/internal/spec"
	"pvreport/internal/table"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

const all = "all"

// isAll reports whether names is the word all, and no analysis has that name.
func (c *composer) isAll(names []spec.Text) bool {
	return len(names) == 1 && names[0].Value == all && c.Recipe.Step(all) == nil
}

// analyses checks names and returns their analyses; none before computing. Names among others are passed over.
func (c *composer) analyses(names []spec.Text, others ...string) []*result.Analysis {
	if c.isAll(names) {
		names = table.Collect(c.Recipe.Analyses, func(e spec.Entry[spec.Raw]) spec.Text { return e.Key })
	}
	var found []*result.Analysis
	for _, name := range names {
		switch {
		case c.Recipe.Step(name.Value) == nil && name.Value != recipe.Quality:
			if !slices.Contains(others, name.Value) {
				c.faults.Addf(name.Span, "there is no analysis %q", name.Value).Suggest(name.Value, slices.Concat(others, c.Recipe.Analyses.Keys()))
			}
		case c.computed() && c.Results.Analysis(name.Value) != nil:
			found = append(found, c.Results.Analysis(name.Value))
		}
	}
	return found
}

// findings returns an analysis's first findings as one paragraph.
func findings(a *result.Analysis, most int) result.Markdown {
	text := join(a.Findings[:min(most, len(a.Findings))], " ")
	if text != "" && a.Lineage.Simulated && !strings.Contains(strings.ToLower(string(text)), "simulated") {
		text += " (Simulated data.)"
	}
	return text
}

func (c *composer) summaryBlock(names []spec.Text) {
	const mainFindings = 3
	analyses := c.analyses(names)
	if !c.computed() {
		return
	}
	if published := c.Results.Analysis(recipe.Published); published != nil && c.isAll(names) {
		analyses = append(analyses, published)
	}
	var items []result.Markdown
	for _, a := range analyses {
		most := len(a.Findings)
		if c.isAll(names) {
			most = mainFindings
		} else if len(names) == 1 {
			c.say(findings(a, most), a.Name)
			return
		}
		if text := findings(a, most); text != "" {
			items = append(items, result.Markdownf("**%s** %s", sentence(strings.TrimSpace(c.title(a))), text))
		}
	}
	c.say(bullets(items))
}

func (c *composer) resultsBlock(names []spec.Text) {
	analyses := c.analyses(names)
	for _, a := range analyses {
		if len(analyses) > 1 {
			c.topic(c.title(a))
		}
		c.results(a)
	}
}

// results shows an analysis: its findings, warnings, values, main figures and main tables.
func (c *composer) results(a *result.Analysis) {
	c.say(findings(a, len(a.Findings)), a.Name)
	c.warn(c.warningsOf(a, false))
	values := table.Collect(mainValues(a), func(v *result.Value) quantity { return c.quantityOf(a, v) })
	c.showValues(values, &outline.Block{}, heading{stem: a.Name + "-values", caption: c.title(a) + ": main values"})
	for _, f := range a.Figures {
		if !f.Detail {
			c.showFigure(f, &outline.Block{}, heading{stem: a.Name + "." + f.Name, simulated: a.Lineage.Simulated}, a.Name)
		}
	}
	c.showTables(a)
}

// mainValues returns all of a few values. Of many, it leaves those that come in families, such as one for each
// pairing, to the tables, unless a finding cites them.
func mainValues(a *result.Analysis) []*result.Value {
	const few = 12
	if len(a.Values) <= few || !slices.ContainsFunc(a.Tables, func(t *table.Table) bool { return !t.Detail }) {
		return a.Values
	}
	cited := string(join(a.Findings, " "))
	return slices.DeleteFunc(slices.Clone(a.Values), func(v *result.Value) bool {
		return strings.Contains(v.Name, ".") && !strings.Contains(cited, "{{ "+a.Name+"."+v.Name+" ")
	})
}

// showTables shows an analysis's main tables, and points to the files of the others.
func (c *composer) showTables(a *result.Analysis) {
	var files []result.Markdown
	for _, t := range a.Tables {
		switch {
		case t.Len() == 0:
		case !t.Detail:
			c.showTable(a, t, &outline.Block{}, a.Name+"."+t.Name)
		case t.Omitted == 0:
			files = append(files, result.Markdownf("[%s](<%s>) (%s)", strings.ReplaceAll(t.Name, "_", " "), csvFile(a, t), c.count(t.Len(), "row")))
		}
	}
	if len(files) > 0 {
		c.sayf("Further tables, as CSV files: %s.", and(files))
	}
}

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
		value, interval := c.quantityCell(q, b.Format), textCell("")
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
		if h.simulated = h.simulated || q.Lineage.Simulated; !slices.Contains(names, q.Lineage.Name) {
			names = append(names, q.Lineage.Name)
		}
	}
	return names
}

// labelsOf returns the labels of values. Their analyses tell those apart that have the same.
func labelsOf(values []quantity) []string {
	return table.Collect(values, func(q quantity) string {
		if slices.ContainsFunc(values, func(other quantity) bool { return other.Label == q.Label && other.Lineage != q.Lineage }) {
			return q.Label + " (" + q.Lineage.Title + ")"
		}
		return q.Label
	})
}
