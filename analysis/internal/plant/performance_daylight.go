package plant

import (
	"math"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
)

// lightOf returns the light of some pieces, as measured or else as usual.
func (r *systemRecord) lightOf(places []int) (light float64) {
	for _, i := range places {
		light += r.pieces[i].light
	}
	return light
}

// lightOutside returns the usual light of those days, from the first to the last, that lie before or after the record.
func (r *systemRecord) lightOutside(first, last civil.Date) float64 {
	ownFirst, ownLast := r.firstAndLastDay()
	before := table.Span{From: r.zone().Instant(first, 0), To: r.zone().Instant(ownFirst, 0)}
	after := table.Span{From: r.zone().Instant(ownLast+1, 0), To: r.zone().Instant(last+1, 0)}
	return (r.daylight.Over(before) + r.daylight.Over(after)) / secondsPerHour
}

// shareOf returns the share of a period's light that some pieces hold. A negligible loss is none,
// and a period with no light at all is covered by any piece.
func shareOf(part, whole float64, places []int) float64 {
	switch {
	case len(places) == 0:
		return 0
	case part >= (1-negligibleShare)*whole:
		return 1
	}
	return part / whole
}

// countDays returns the days that some pieces, or such parts of them, are worth. A day of intervals counts by the share
// of its light that they hold, so a logger that sleeps at night gives the same yields, and a lost hour does not lower
// them. It is NaN for less than a tenth of a day, from which no day's yield can be told.
func (r *systemRecord) countDays(places []int, parts []float64) (days float64) {
	const least = 0.1
	k := 0
	for _, ofDate := range table.Runs(places, func(i int) civil.Date { return r.pieces[i].date }) {
		var light, seconds float64
		for _, i := range ofDate {
			part := 1.0
			if parts != nil {
				part = parts[k]
			}
			k++
			light += part * r.pieces[i].light
			seconds += part * r.pieces[i].Seconds()
		}
		if r.hasIntervals() {
			days += shareOf(light, r.pieces[ofDate[0]].lightOfDay, ofDate)
		} else {
			days += seconds / civil.Day
		}
	}
	if days < least && len(places) > 0 && r.pieces[0].date != r.pieces[len(r.pieces)-1].date {
		return math.NaN()
	}
	return days
}

// countDaysWithData counts the days in which some pieces hold any of the light.
func (r *systemRecord) countDaysWithData(places []int) (days float64) {
	if !r.hasIntervals() {
		return math.Round(summary.OrZero(r.countDays(places, nil)))
	}
	for _, ofDate := range table.Runs(places, func(i int) civil.Date { return r.pieces[i].date }) {
		if r.lightOf(ofDate) > 0 || r.pieces[ofDate[0]].lightOfDay == 0 {
			days++
		}
	}
	return days
}

// countRows counts the rows of the log that some pieces lie in.
func (r *systemRecord) countRows(places []int) (rows int) {
	latest := -1
	for _, i := range places {
		if row := r.pieces[i].row; row > latest {
			latest = row
			rows++
		}
	}
	return rows
}
