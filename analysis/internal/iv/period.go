package iv

import (
	"math"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result"
)

// periodOf returns the days spanned by the rows of a table in which a column has a number.
// It is nil if there are no such rows, or they have no dates.
func periodOf(t *table.Table, results *table.Column) *result.Period {
	times := timeline.Find(t)
	if times == nil {
		return nil
	}
	first := math.Inf(1)
	last := math.Inf(-1)
	for row := range times.Len() {
		if !results.IsMissing(row) && !times.IsMissing(row) {
			first = min(first, times.At(row))
			last = max(last, times.At(row))
		}
	}
	if first > last {
		return nil
	}
	dates := timeline.Dates(&table.Column{Type: times.Type, Zone: times.Zone, Numbers: []float64{first, last}})
	period := &result.Period{From: civil.Date(dates[0]), To: civil.Date(dates[1])}
	if times.Type == table.Month {
		period.To += civil.Date(period.To.DaysInMonth() - 1)
	}
	return period
}
