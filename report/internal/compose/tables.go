package compose

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/result"
	"pvreport/internal/study/outline"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

const (
	wholeRows = 60  // a table of up to so many rows is printed whole
	firstRows = 20  // of a longer one
	heldRows  = 200 // the most that a page holds folded away, unless a block asks for more
)

// addTable completes a table with what its block says, and adds it.
func (c *composer) addTable(t *document.Table, b *outline.Block, h heading, from ...string) {
	h.stem = "tbl-" + h.stem
	t.Entry = c.entry(c.doc.Words.Table, b.ID, b.Caption, h)
	t.Shown = cmp.Or(t.Shown, len(t.Rows))
	for _, note := range b.Notes {
		t.Notes = append(t.Notes, document.Note{Text: c.phrase(note)})
	}
	c.add(document.Block{Table: t}, from...)
}

// mark adds a note to a table, and returns the letter that points to it.
func mark(t *document.Table, text *document.Prose) string {
	const alphabet = "abcdefghijklmnoprstuvwxyz" // Unicode has no raised q
	n := 0
	for _, note := range t.Notes {
		if note.Mark == "" {
			continue
		}
		n++
		if string(note.Text.Source) == string(text.Source) {
			return note.Mark
		}
	}
	letter := strings.Repeat(string(alphabet[n%len(alphabet)]), 1+n/len(alphabet))
	t.Notes = append(t.Notes, document.Note{Mark: letter, Text: text})
	return letter
}

func (c *composer) note(t *document.Table, text string) {
	t.Notes = append(t.Notes, document.Note{Text: c.plain(text)})
}

func (c *composer) tableBlock(b *outline.Block) {
	if !c.computed() {
		c.identify(b.ID, "tbl-"+b.Table.Value, "")
		return
	}
	a, t, err := c.Results.Table(spec.Text(b.Table))
	c.faults.Add(b.Table.Span, err)
	if err == nil {
		c.showTable(a, t, b, b.Table.Value)
	}
}

// showTable adds a table of an analysis, or of a dataset if there is no analysis.
func (c *composer) showTable(a *result.Analysis, t *table.Table, b *outline.Block, stem string) {
	rows, err := rowsWhere(t, b.Where, b.At("where"))
	c.faults.Add(b.Span(), err)
	chosen, formats := c.chooseColumns(t, b)
	if err != nil || len(chosen.Columns) == 0 {
		return
	}
	if len(rows) < t.Len() {
		chosen = chosen.Take(rows)
	}
	lineage := c.lineage(a, t)
	out := c.layOut(chosen, formats, b, lineage)
	if t.Omitted == 0 {
		out.File = result.CSVFile(a, t)
	}
	for i, column := range b.Columns {
		if column.Has("note") && len(b.Columns) == len(out.Columns) {
			out.Columns[i].Note = mark(out, c.phrase(column.Note))
		}
	}
	if len(b.Columns) == 0 && out.Omitted == 0 {
		dropEmpty(out)
		if a != nil && a.Name == recipe.Quality {
			c.dropZeros(out)
		}
	}
	for _, note := range phrase.TODOStrings(t.Notes) {
		if !onHiddenColumn(note, t, chosen) {
			c.note(out, note)
		}
	}
	if a != nil && t.Omitted > 0 {
		c.note(out, "The table is too long to be written as a CSV file, unless the analysis has long_tables: true.")
	}
	if t.Len() == 0 {
		c.note(out, "The table has no rows.")
	}
	c.addTable(out, b, heading{stem: stem, caption: cmp.Or(t.Caption.TODOString(), readable(t.Name)), simulated: lineage.Simulated}, lineage.Name)
}

// onHiddenColumn reports whether a note explains the blanks of one column, which is not among those shown.
func onHiddenColumn(note string, whole, shown *table.Table) bool {
	return slices.ContainsFunc(whole.Columns, func(column *table.Column) bool {
		rest, names := strings.CutPrefix(note, column.Title().TODOString())
		return names && shown.Column(column.Name) == nil && (strings.HasPrefix(rest, " is blank where") || strings.HasPrefix(rest, ": blank where"))
	})
}

// chooseColumns returns the table as the block's columns have it, and the format of each.
func (c *composer) chooseColumns(t *table.Table, b *outline.Block) (*table.Table, []outline.Format) {
	if len(b.Columns) == 0 {
		return t, table.Collect(t.Columns, func(column *table.Column) outline.Format { return formatOf(column, outline.Format{}, b.Format) })
	}
	chosen := t.Clone()
	chosen.Columns = nil
	var formats []outline.Format
	for _, want := range b.Columns {
		column, err := t.Need(want.Name.Value, want.Name.Span)
		if err == nil {
			column, err = inUnit(column, want.Unit)
		}
		c.faults.Add(want.Span(), err)
		if err != nil {
			continue
		}
		column = renamed(column, want.Cells)
		column.Label = cmp.Or(phrase.TODO(want.Label), column.Label)
		if want.Has("group") {
			column.Group = phrase.TODO(want.Group)
		}
		chosen.Columns = append(chosen.Columns, column)
		formats = append(formats, formatOf(column, want.Format, b.Format))
	}
	return chosen, formats
}

// renamed puts the author's words in place of cells of a copied column. Numbers, such as months, then become text.
func renamed(column *table.Column, words spec.Map[string]) *table.Column {
	if len(words) > 0 && column.Type != table.Text {
		meta := column.Meta
		texts := make([]string, column.Len())
		for row := range texts {
			texts[row] = column.Text(row)
		}
		key := column.Key
		column = table.Texts(meta, texts)
		column.Key = key
	}
	column.Levels = table.Collect(column.Levels, func(level string) string {
		own, _ := words.Get(level)
		return cmp.Or(own, level)
	})
	return column
}

// formatOf returns a column's own format, filled in from the table's. The table's digits leave keys and counts alone.
func formatOf(column *table.Column, own, shared outline.Format) outline.Format {
	if own.Decimals == nil && own.Digits == 0 && !column.Key && column.Type != table.Integer {
		own.Decimals, own.Digits = shared.Decimals, shared.Digits
	}
	own.Show = cmp.Or(own.Show, shared.Show)
	return own
}

// inUnit returns a copy of a column, converted if a unit is given.
func inUnit(column *table.Column, to spec.Text) (*table.Column, error) {
	if to.Value == "" || !column.IsNumeric() {
		return column.Clone(), nil
	}
	by, err := conversion(column.Unit, to, column.Numbers...)
	if err != nil {
		return nil, err
	}
	column = column.Converted(by, to.Value)
	if column.Estimates != nil {
		column.Estimates = table.Collect(column.Estimates, func(e uncertainty.Estimate) uncertainty.Estimate { return converted(e, by) })
	}
	return column, nil
}

// rowsToShow returns how many of so many rows are printed.
func rowsToShow(rows int, b *outline.Block) int {
	if b.Rows == 0 && rows > wholeRows {
		return firstRows
	}
	return min(rows, cmp.Or(b.Rows, rows))
}

// layOut writes the cells of the rows that the document holds.
func (c *composer) layOut(t *table.Table, formats []outline.Format, b *outline.Block, lineage *document.Lineage) *document.Table {
	body := max(0, t.Len()-b.SummaryRows)
	out := &document.Table{Data: t, Shown: rowsToShow(body, b)}
	held := t.Rows(func(row int) bool { return row < max(heldRows, out.Shown) || row >= body })
	out.Omitted = t.Omitted + t.Len() - len(held)
	for _, row := range held {
		out.Rows = append(out.Rows, document.Row{Summary: row >= body})
	}
	for i, column := range t.Take(held).Columns {
		out.Columns = append(out.Columns, c.head(column))
		for row, cell := range c.cells(column, len(held)-(t.Len()-body), formats[i], lineage) {
			out.Rows[row].Cells = append(out.Rows[row].Cells, cell)
		}
	}
	for _, row := range out.Rows {
		if row.Summary {
			c.evenOut(row.Cells, out.Columns, formats)
		}
	}
	if slices.ContainsFunc(formats, func(f outline.Format) bool { return f.Show == "interval" }) {
		c.note(out, "In brackets: the "+c.doc.Locale.Percent(c.doc.Coverage)+" coverage interval.")
	}
	return out
}

func (c *composer) head(column *table.Column) document.Column {
	symbol := number.Unit(column.Unit)
	label := strings.TrimSuffix(column.Title().TODOString(), " ("+symbol+")") // an author may have typed the unit too
	return document.Column{Label: c.dated(label), Unit: symbol, Group: c.dated(column.Group.TODOString()), Numeric: column.IsNumeric(), Key: column.Key}
}

// textTable returns a table of text, whose first column names its rows.
func textTable(labels []string, rows [][]string) *document.Table {
	t := &document.Table{Columns: table.Collect(labels, func(label string) document.Column { return document.Column{Label: label} })}
	t.Columns[0].Key = true
	for _, row := range rows {
		t.Rows = append(t.Rows, document.Row{Cells: table.Collect(row, textCell)})
	}
	return t
}

// addOwn adds a table that no block of the recipe shapes, if it has rows.
func (c *composer) addOwn(t *document.Table, stem, caption string) {
	dropEmpty(t)
	if len(t.Rows) > 0 {
		c.addTable(t, &outline.Block{}, heading{stem: stem, caption: caption})
	}
}
