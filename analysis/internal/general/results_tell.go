package general

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// retitle replaces the kind's own title by one that says what the analysis shows. A title from the recipe stays.
func retitle(env *kind.Env, ofKind, title phrase.Text) {
	if env.Result.Title.String() == ofKind.String() {
		env.Result.Title = title
	}
}

// addText adds words or maths as a named value.
func addText(env *kind.Env, meta table.Meta, text phrase.Text) *result.Value {
	value := env.AddValue(meta, uncertainty.Missing())
	value.Type = table.Text
	value.Text = text
	return value
}

// addCell adds a cell of a computed column as a named value.
func addCell(env *kind.Env, meta table.Meta, c *table.Column, row int) *result.Value {
	if c.Type == table.Text || c.Type == table.Time || c.Type == table.Month {
		return addText(env, meta, cellPhrase(c, row))
	}
	value := env.AddValue(meta, c.Value(row))
	value.Type = c.Type
	if c.IsMissing(row) {
		value.Note = "an input is missing, or the formula is not defined there"
	}
	return value
}

// valuesFinding is the finding of the kinds that evaluate the user's own formulas.
var valuesFinding = kind.Output{
	Name: "values", Doc: "States the first four values that are numbers.", When: "if a value is a number",
}

// isStatable reports whether a finding can state a value: it is a number, and its name can be cited.
func isStatable(v *result.Value) bool {
	return v.Type != table.Text && !v.Live().IsMissing() && citable(v.Name) == v.Name
}

// findValues states the first few of some values, a sentence each. It returns nil if there is none to state.
func findValues(env *kind.Env, values []*result.Value) *result.Finding {
	const most = 4
	var sentences []phrase.Text
	for _, v := range values {
		switch {
		case len(sentences) == most || !isStatable(v):
		case v.Type == table.Bool:
			sentences = append(sentences, phrase.Markdown("%s: %s.", v.Title(), env.Quote(v)))
		default:
			sentences = append(sentences, phrase.Markdown("%s is %s.", v.Title(), env.Quote(v)))
		}
	}
	if sentences == nil {
		return nil
	}
	return env.Find(valuesFinding.Name, result.Estimated, "%s", phrase.Join(" ", sentences...))
}

// noteBlanks explains the blank cells of computed columns, under their table.
func noteBlanks(t *table.Table, computed []string) {
	var titles []phrase.Text
	for _, c := range t.Columns {
		if slices.Contains(computed, c.Name) && c.Type != table.Text && len(t.Rows(c.IsMissing)) > 0 {
			titles = append(titles, c.Title())
		}
	}
	if titles != nil {
		const note = "%s: blank where an input is missing, or the formula is not defined there."
		t.Notes = append(t.Notes, phrase.Fill(note, phrase.List(titles)))
	}
}

// quantityMeta describes the key column of a table that has a row for each of several quantities.
var quantityMeta = table.Meta{Name: "quantity", Label: "Quantity"}

// correlationTable returns a table with a column for each quantity. Its rows are one or more square matrices.
func correlationTable(name string, caption phrase.Text, quantities []*table.Column, rows [][]float64) *table.Table {
	t := &table.Table{Name: name, Caption: caption}
	for j, c := range quantities {
		meta := table.Meta{Name: c.Name, Label: c.Title(), Formula: "correlation coefficient"}
		cells := table.Collect(rows, func(row []float64) float64 { return row[j] })
		t.Columns = append(t.Columns, table.Numbers(meta, cells))
	}
	rowNames := slices.Repeat(t.Names(), len(rows)/len(quantities))
	return prefixed(t, table.Texts(quantityMeta, rowNames).AsKey())
}

// seriesOf returns some cells as a series, with their intervals unless they are too many to see.
func seriesOf(env *kind.Env, name phrase.Text, x []float64, y *table.Column, rows []int) result.Series {
	const mostIntervals = 5000
	if len(rows) > mostIntervals || y.Series().IsExact() {
		return result.Series{Name: name, Style: result.Points, X: x, Y: numbersAt(y, rows)}
	}
	return env.Series(name, result.Points, x, table.Collect(rows, y.Value))
}

// coveragePercent returns the coverage probability of the report's intervals, such as 95 %.
func coveragePercent(env *kind.Env) phrase.Text { return phrase.Digits(100*env.Coverage(), 4).In("%") }
