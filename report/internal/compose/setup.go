package compose

import (
	"pvreport/internal/core/table"
	"pvreport/internal/engine/setup"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

// describeSetup prints the description of the experiment.
func (c *composer) describeSetup() {
	description := setup.Describe(&c.Recipe.Setup)
	c.say(c.asMarkdown(description.Site))
	for _, t := range description.Tables {
		c.showStated(t)
	}
}

// showStated adds a table of what the recipe states. It is printed whole, and each number keeps digits of its own.
func (c *composer) showStated(t *table.Table) {
	out := &document.Table{Rows: make([]document.Row, t.Len())}
	for _, column := range t.Columns {
		out.Columns = append(out.Columns, c.head(column))
		for row := range out.Rows {
			out.Rows[row].Cells = append(out.Rows[row].Cells, c.statedCell(column, row))
		}
	}
	for _, note := range t.Notes {
		c.note(out, note)
	}
	c.addOwn(out, t.Name, t.Caption)
}

func (c *composer) statedCell(column *table.Column, row int) document.Cell {
	if !column.IsNumeric() {
		return c.phraseCell(column.Phrase(row))
	}
	e := estimateAt(column, row)
	c.noteUse(column.Meta, e)
	return c.numberCell(e.X, number.Estimate(e))
}
