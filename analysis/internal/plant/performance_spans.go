package plant

import (
	"math"
	"slices"
	"time"

	"pvreport/analysis/internal/model/performance"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// The shares of its days, in per cent, from which a period counts as whole.
const (
	wholeForMeans = 90
	wholeForSums  = 99 // a sum lacks all that its missing days gave
)

// systemSums is a system's log, summed over the calendar.
type systemSums struct {
	*systemLog
	whole               span
	years, months, days []span            // those with a row; days is nil for monthly data
	reference           uncertainty.Value // the temperature of the weather-corrected ratio, °C
}

// span is a day, a month or a year of one system, or its whole record.
// Each Period is summed over the rows that have all it needs, so that both sides of a ratio cover the same time.
type span struct {
	system      *systemSums
	first, last civil.Date

	energy          uncertainty.Value  // of every metered row, kWh
	matched         performance.Period // of the rows with output, and with irradiation if the log has any
	withDC          performance.Period // of the matched rows with DC energy
	withTemperature performance.Period // of the matched rows with a cell temperature

	rows             int               // that are matched
	hours            float64           // that those rows stand for
	coverage         float64           // per cent of its days
	availability     float64           // per cent; NaN if the data cannot say
	meanMonthlyRatio uncertainty.Value // of a year or the whole record
}

func (p span) year() int { return p.first.Time().Year() }

// calendarUnit returns the first and the last day of the period that a date falls in.
type calendarUnit func(civil.Date) (first, last civil.Date)

func dayOf(d civil.Date) (first, last civil.Date) { return d, d }

func monthOf(d civil.Date) (first, last civil.Date) {
	return d.Month(), d.Month() + civil.Date(d.DaysInMonth()) - 1
}

func yearOf(d civil.Date) (first, last civil.Date) {
	year := d.Time().Year()
	return civil.NewDate(year, time.January, 1), civil.NewDate(year, time.December, 31)
}

func daysInMonth(d civil.Date) float64 { return float64(d.DaysInMonth()) }

// sumLog sums a log over its days, months and years, and as a whole. Daylight is in W/m², for the availability.
func sumLog(log *systemLog, daylight float64) *systemSums {
	s := &systemSums{systemLog: log}
	rows := make([]int, len(log.dates))
	for row := range rows {
		rows[row] = row
	}
	first := civil.Date(log.dates[0])
	last := civil.Date(log.dates[len(rows)-1])
	if log.times.Type == table.Month {
		_, last = monthOf(last)
	} else {
		s.days = s.sumBy(dayOf, rows, daylight)
	}
	s.months = s.sumBy(monthOf, rows, daylight)
	s.years = s.sumBy(yearOf, rows, daylight)
	s.whole = s.sumSpan(first, last, rows, daylight)

	s.whole.meanMonthlyRatio = meanRatio(s.months)
	for i, year := range s.years {
		months := slices.DeleteFunc(slices.Clone(s.months), func(m span) bool { return m.year() != year.year() })
		s.years[i].meanMonthlyRatio = meanRatio(months)
	}
	s.reference = log.statedReference
	if s.reference.IsMissing() {
		s.reference = s.meanTemperature()
	}
	return s
}

// sumBy returns a span for each period of the calendar that has rows.
func (s *systemSums) sumBy(period calendarUnit, rows []int, daylight float64) (spans []span) {
	for len(rows) > 0 {
		first, last := period(civil.Date(s.dates[rows[0]]))
		within := slices.IndexFunc(rows, func(row int) bool { return s.dates[row] > float64(last) })
		if within < 0 {
			within = len(rows)
		}
		spans = append(spans, s.sumSpan(first, last, rows[:within], daylight))
		rows = rows[within:]
	}
	return spans
}

// sumSpan sums the rows that lie from the first day to the last.
func (s *systemSums) sumSpan(first, last civil.Date, rows []int, daylight float64) span {
	matched := table.Present(rows, s.acEnergy, s.irradiation)
	p := span{
		system:           s,
		first:            first,
		last:             last,
		energy:           total(s.acEnergy, table.Present(rows, s.acEnergy)),
		matched:          s.period(matched),
		rows:             len(matched),
		availability:     s.availability(matched, daylight),
		meanMonthlyRatio: uncertainty.Missing(),
	}
	for _, row := range matched {
		p.hours += s.hours[row]
	}
	p.coverage = 100 * p.matched.Days / float64(last-first+1)

	p.withDC = p.matched
	if s.dcEnergy != nil {
		withDC := table.Present(matched, s.dcEnergy)
		p.withDC = s.period(withDC)
		p.withDC.DCEnergy = total(s.dcEnergy, withDC)
	}
	p.withTemperature = p.matched
	if s.temperatureSum != nil {
		withTemperature := table.Present(matched, s.temperatureSum)
		p.withTemperature = s.period(withTemperature)
		p.withTemperature.TemperatureSum = total(s.temperatureSum, withTemperature)
	}
	return p
}

// period returns the output and the irradiation of some rows.
func (l *systemLog) period(rows []int) performance.Period {
	return performance.Period{
		Days:           l.countDays(rows),
		Rating:         l.rating,
		Area:           l.area,
		ACEnergy:       total(l.acEnergy, rows),
		Irradiation:    total(l.irradiation, rows),
		DCEnergy:       uncertainty.Missing(),
		TemperatureSum: uncertainty.Missing(),
	}
}

// total returns the sum of some rows. It is missing, and not zero, if there is no column or no row.
func total(c *table.Column, rows []int) uncertainty.Value {
	if c == nil || len(rows) == 0 {
		return uncertainty.Missing()
	}
	return c.Sum(rows, nil)
}

// countDays counts the calendar days that rows touch, so that a logger which sleeps at night gives the same yields.
func (l *systemLog) countDays(rows []int) (days float64) {
	if l.hasIntervals() {
		return float64(len(table.Runs(rows, func(row int) float64 { return l.dates[row] })))
	}
	for _, row := range rows {
		days += l.hours[row] / hoursPerDay
	}
	return days
}

// availability returns the per cent of daylight in which the system gave power, or NaN if the log cannot say.
func (l *systemLog) availability(rows []int, daylight float64) float64 {
	const longestInterval = 2 // hours; a longer one would hide an outage
	if !l.hasIntervals() || l.irradiation == nil || l.hours[0] > longestInterval {
		return math.NaN()
	}
	counter := performance.Availability{Rating: l.rating.X, Daylight: daylight}
	for _, row := range rows {
		counter.Add(l.hours[row], l.irradiance(row), l.acEnergy.Numbers[row])
	}
	return counter.Percent()
}

// meanRatio returns the unweighted mean of the performance ratios of the spans that have one.
func meanRatio(spans []span) uncertainty.Value {
	return uncertainty.Average(presentValues(spans, func(p span) uncertainty.Value { return p.matched.Ratio() })...)
}

// presentValues returns one figure of each span that has it.
func presentValues(spans []span, of func(span) uncertainty.Value) []uncertainty.Value {
	return slices.DeleteFunc(table.Collect(spans, of), uncertainty.Value.IsMissing)
}

// meanTemperature returns the cell temperature of the whole record, weighted by irradiation. Every day's corrected
// ratio uses it, so it keeps only the sources that the months share, and drops the noise of single rows.
func (s *systemSums) meanTemperature() uncertainty.Value {
	mean := s.whole.withTemperature.Temperature()
	if len(s.months) == 1 {
		return mean
	}
	monthly := table.Collect(s.months, func(m span) uncertainty.Value { return m.withTemperature.TemperatureSum })
	return uncertainty.Shared(mean, monthly)
}

// yearsCovered returns the years that have data on at least so many per cent of their days.
func (s *systemSums) yearsCovered(percent float64) []span {
	return slices.DeleteFunc(slices.Clone(s.years), func(p span) bool { return p.coverage < percent })
}
