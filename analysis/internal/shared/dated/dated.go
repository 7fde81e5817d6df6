// Package dated tells on which days the rows of a table fall.
package dated

import (
	"cmp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result"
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

// Period returns the days from the earliest of some rows to the latest. It is nil if none of them has a time.
func Period(t *table.Table, rows []int) *result.Period {
	times := timeline.Find(t)
	if times == nil {
		return nil
	}
	rows = table.Present(rows, times)
	if len(rows) == 0 {
		return nil
	}
	byTime := func(a, b int) int { return cmp.Compare(times.At(a), times.At(b)) }
	ends := times.Take([]int{slices.MinFunc(rows, byTime), slices.MaxFunc(rows, byTime)})
	dates := timeline.Dates(ends)
	return &result.Period{From: civil.Date(dates[0]), To: civil.Date(dates[1])}
}
