package operating

import (
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result"
)

// Period returns the days that some rows of a column of times cover; a month counts to its last day.
// It is nil if the column is nil, or none of the rows has a time.
func Period(times *table.Column, rows []int) *result.Period {
	if times == nil {
		return nil
	}
	dates := summary.Present(timeline.Dates(times.Take(rows)))
	if len(dates) == 0 {
		return nil
	}
	period := &result.Period{From: civil.Date(slices.Min(dates)), To: civil.Date(slices.Max(dates))}
	if times.Type == table.Month {
		period.To = period.To.Month() + civil.Date(period.To.DaysInMonth()-1)
	}
	return period
}
