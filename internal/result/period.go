package result

import (
	"math"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
)

// Period is the days from one date to another, both included.
type Period struct{ From, To civil.Date }

// PeriodOf returns the days that some rows of a column of times cover; a month counts to its last day.
// It is nil if the column is nil, or none of the rows has a time.
func PeriodOf(times *table.Column, rows []int) *Period {
	if times == nil {
		return nil
	}
	first := math.Inf(1)
	last := math.Inf(-1)
	for _, row := range rows {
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
