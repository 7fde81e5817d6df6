// Package dated tells on which days the rows of a table fall.
package dated

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
)

// Meta describes a column of dates.
var Meta = table.Meta{Name: "date", Label: "Date"}

// Column is timeline.Column for a kind that works day by day, to which a column "month" is of no use.
// A column "date" serves if it holds dates and the table has no "time".
func Column(t *table.Table, at diag.Span) (*table.Column, error) {
	candidates := &table.Table{Name: t.Name}
	if times := t.Column("time"); times != nil {
		candidates = candidates.With(times)
	} else if dates := t.Column("date"); dates != nil && dates.Type == table.Date {
		candidates = candidates.With(dates)
	}
	return timeline.Column(candidates, at)
}
