package result

import (
	"iter"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
)

// Period is the days from one date to another, both included.
type Period struct{ From, To civil.Date }

// PeriodOf returns the days that some rows of a column of times cover; a month counts to its last day.
// It is nil if the column is nil, or none of the rows has a time.
func PeriodOf(times *table.Column, rows []int) *Period { return periodOf(times, slices.Values(rows)) }

// PeriodOfCells is PeriodOf for the rows in which another column is not blank. It suits a long table.
func PeriodOfCells(times, cells *table.Column) *Period {
	return periodOf(times, func(yield func(int) bool) {
		for row := range cells.Len() {
			if !cells.IsMissing(row) && !yield(row) {
				return
			}
		}
	})
}

func periodOf(times *table.Column, rows iter.Seq[int]) *Period {
	if times == nil {
		return nil
	}
	first := math.Inf(1)
	last := math.Inf(-1)
	for row := range rows {
		if !times.IsMissing(row) {
			first = min(first, times.At(row))
			last = max(last, times.At(row))
		}
	}
	if first > last {
		return nil
	}
	dates := timeline.Dates(&table.Column{Type: times.Type, Zone: times.Zone, Numbers: []float64{first, last}})
	period := &Period{From: civil.Date(dates[0]), To: civil.Date(dates[1])}
	if times.Type == table.Month {
		period.To = period.To.Month() + civil.Date(period.To.DaysInMonth()-1)
	}
	return period
}
