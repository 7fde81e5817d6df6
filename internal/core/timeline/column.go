package timeline

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

// Find returns the column that says when a table's rows were: the first of "time", "date" and "month"
// that holds instants, dates or months. It is nil if there is none.
func Find(t *table.Table) *table.Column {
	for _, name := range []string{"time", "date", "month"} {
		if c := t.Column(name); c != nil && c.IsTemporal() {
			return c
		}
	}
	return nil
}

// Column is Find for a table that must have times.
func Column(t *table.Table, at diag.Span) (*table.Column, error) {
	c := Find(t)
	if c == nil {
		return nil, diag.Errorf(at, "%q has no time", t.Name).
			Hintf("name its column of times with the dataset's time key")
	}
	return c, nil
}
