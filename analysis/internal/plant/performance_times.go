package plant

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
)

// setTimes gives each row its date and its span. All is the table before keep, whose dropped rows are not bridged,
// and neither are absent rows of totals.
func (l *systemLog) setTimes(times *table.Column, all *table.Table, hasTotals bool) {
	l.times = times
	l.step = timeline.Step(times.Numbers)
	l.dates = timeline.Dates(times)
	l.spans = timeline.SpansOfKept(times, timeline.Find(all))
	if hasTotals {
		l.spans = timeline.SpansOfTotals(times)
	}
	l.hours = table.Collect(l.spans, func(s table.Span) float64 { return s.Seconds() / secondsPerHour })
}

// hasIntervals reports whether the rows are readings within the day, and not totals of days or months.
func (l *systemLog) hasIntervals() bool { return l.times.Type == table.Time && l.step < civil.Day/2 }

// zone is the one in which the spans' days begin.
func (l *systemLog) zone() civil.Zone {
	if l.times.Type == table.Time {
		return l.times.Zone
	}
	return ""
}

// period returns the time that the log should cover: its first and last days whole, had it been kept at its step.
// Daily or monthly readings of a meter start with the first rise.
func (l *systemLog) period() table.Span {
	last := len(l.spans) - 1
	period := table.Span{From: l.spans[0].From, To: l.spans[last].To}
	if l.hasIntervals() {
		sinceMidnight := l.times.Numbers[0] - l.zone().Instant(civil.Date(l.dates[0]), 0)
		untilMidnight := l.zone().Instant(civil.Date(l.dates[last])+1, 0) - l.times.Numbers[last]
		period.From -= math.Floor(sinceMidnight/l.spans[0].Seconds()) * l.spans[0].Seconds()
		period.To += (math.Ceil(untilMidnight/l.spans[last].Seconds()) - 1) * l.spans[last].Seconds()
	}
	rises := slices.DeleteFunc(slices.Clone(l.acEnergy.Covers), func(s table.Span) bool { return s.Seconds() == 0 })
	switch {
	case len(rises) == 0:
	case l.hasIntervals():
		period.From = min(period.From, rises[0].From)
	default:
		period = table.Span{From: rises[0].From, To: rises[len(rises)-1].To}
	}
	return period
}

// calendar returns the days of the log's period, or the months of monthly data, with the first date of each.
func (l *systemLog) calendar() (spans []table.Span, firstDates []civil.Date) {
	period := l.period()
	first, _ := l.zone().Calendar().Split(period.From)
	last, _ := l.zone().Calendar().Split(period.To)
	for i, day := range timeline.Days(first, last, l.zone()) {
		date := first + civil.Date(i)
		if l.times.Type == table.Month && i > 0 && date != date.Month() {
			spans[len(spans)-1].To = day.To
			continue
		}
		spans = append(spans, day)
		firstDates = append(firstDates, date)
	}
	return spans, firstDates
}

// dateOf returns the date that a piece counts for. A row belongs whole to the date of its time, even if its span starts
// before midnight. A meter's rise is parted at midnight, unless that would add a date to a log of intervals.
func (l *systemLog) dateOf(c timeline.Piece, firstDates []civil.Date) civil.Date {
	isMeter := l.acEnergy.Covers != nil
	if row := c.Rows[byRow]; row >= 0 && !isMeter {
		return civil.Date(l.dates[row])
	}
	date := firstDates[c.Rows[byCalendar]]
	if isMeter && !l.hasIntervals() {
		return date
	}
	return min(max(date, civil.Date(l.dates[0])), civil.Date(l.dates[len(l.dates)-1]))
}

// coveredBy returns the span of each amount in a column: that of a meter's rise, or else the row's.
func (l *systemLog) coveredBy(amounts *table.Column) []table.Span {
	switch {
	case amounts == nil:
		return nil
	case amounts.Covers == nil:
		return l.spans
	}
	return amounts.Covers
}

// inMonths returns the spans of a monthly meter, which a dataset knows only by dates, from one month's end to another.
func inMonths(covers []table.Span) []table.Span {
	endOfMonth := func(endOfDay float64) float64 {
		_, last := timeline.MonthOf(civil.Date(endOfDay/civil.Day) - 1)
		return float64(last+1) * civil.Day
	}
	return table.Collect(covers, func(s table.Span) table.Span {
		return table.Span{From: endOfMonth(s.From), To: endOfMonth(s.To)}
	})
}

// usualDaylight learns the usual course of a day from the rates.
func (l *systemLog) usualDaylight(place *timeline.Place) *timeline.Daylight {
	if !l.hasIntervals() {
		place = nil
	}
	return timeline.NewDaylight(l.coveredBy(cmp.Or(l.irradiation, l.acEnergy)), l.rates(), place)
}

// rates returns each row's irradiation, or else its output, for each hour.
func (l *systemLog) rates() []float64 {
	amounts := cmp.Or(l.irradiation, l.acEnergy)
	spans := l.coveredBy(amounts)
	rates := make([]float64, len(spans))
	for row, span := range spans {
		rates[row] = amounts.Numbers[row] / span.Seconds() * secondsPerHour
		// A rise over a gap says nothing of its hours, nor does a zero from a logger that is down.
		isDown := rates[row] == 0 && l.acEnergy.IsMissing(row)
		if isDown || l.hasIntervals() && span.Seconds() > 1.5*l.spans[row].Seconds() {
			rates[row] = math.NaN()
		}
	}
	return rates
}
