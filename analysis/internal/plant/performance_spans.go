package plant

import (
	"slices"

	"pvreport/analysis/internal/model/performance"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
)

// The shares of its days and of its daylight, in per cent, from which a period counts as whole.
const (
	wholeForMeans = 90
	wholeForSums  = 99 // a sum lacks all that its missing days gave
)

// fillError is the half-width of the error of what is filled in, as a share of it. It is an assumption.
const fillError = 0.5

// systemSums is a system's record, summed over the calendar.
type systemSums struct {
	*systemRecord
	whole               span
	years, months, days []span            // those with a row or a meter's rise; days is nil for monthly data
	reference           uncertainty.Value // the temperature of the weather-corrected ratio, °C

	daylightLimit float64             // W/m², from which a system without output is unavailable
	fill          *uncertainty.Source // of the error of the filled energy
	meterStep     float64             // the least rise that its meter can show, kWh; zero if that is unknown
}

// span is a day, a month or a year of one system, or its whole record.
// Each Period is summed over the pieces that have all it needs, so that both sides of a ratio cover the same time.
type span struct {
	system      *systemSums
	first, last civil.Date

	energy          uncertainty.Value  // of all the time that was metered, kWh
	filledEnergy    uncertainty.Value  // with an estimate for the rest
	matched         performance.Period // of the time with output, and with irradiation if the log has any
	withDC          performance.Period // of the matched time with DC energy
	withTemperature performance.Period // of the matched time with a cell temperature

	places           []int             // of its matched pieces
	rows             int               // of the log, that are matched
	daysWithData     float64           // that have matched daylight
	coverage         float64           // the same in per cent of its days
	meteredDaylight  float64           // per cent of its daylight that the energy rests on
	matchedDaylight  float64           // the same for the yields and ratios
	availability     float64           // per cent; NaN if the data cannot say
	meanMonthlyRatio uncertainty.Value // of a year or the whole record
}

func (p span) year() int { return p.first.Time().Year() }

// sumRecord sums a record over its days, months and years, and as a whole.
func sumRecord(record *systemRecord, daylightLimit float64, scope *uncertainty.Scope) *systemSums {
	s := &systemSums{systemRecord: record, daylightLimit: daylightLimit, meterStep: record.leastRise()}
	s.fill = scope.Child("fill " + record.name).Source(uncertainty.Source{
		Name: "estimate of the energy that was not metered", Distribution: uncertainty.Rectangular,
	})
	places := make([]int, len(s.pieces))
	for i := range places {
		places[i] = i
	}
	if s.times.Type != table.Month {
		s.days = s.sumBy(timeline.DayOf, places)
	}
	s.months = s.sumBy(timeline.MonthOf, places)
	s.years = s.sumBy(timeline.YearOf, places)
	first, last := s.firstAndLastDay()
	s.whole = s.sumSpan(first, last, places)

	s.whole.meanMonthlyRatio = meanRatio(s.months)
	for i, year := range s.years {
		months := slices.DeleteFunc(slices.Clone(s.months), func(m span) bool { return m.year() != year.year() })
		s.years[i].meanMonthlyRatio = meanRatio(months)
	}
	s.reference = s.statedReference
	if s.reference.IsMissing() {
		s.reference = s.meanTemperature()
	}
	return s
}

func (r *systemRecord) firstAndLastDay() (first, last civil.Date) {
	first = r.pieces[0].date
	last = r.pieces[len(r.pieces)-1].date
	if r.times.Type == table.Month {
		_, last = timeline.MonthOf(last)
	}
	return first, last
}

// sumBy returns a span for each period of the calendar that has a row, or a part of a meter's rise.
func (s *systemSums) sumBy(period timeline.CalendarUnit, places []int) (spans []span) {
	isLogged := func(i int) bool { return s.pieces[i].row >= 0 || !s.acEnergy.IsMissing(i) }
	for len(places) > 0 {
		first, last := period(s.pieces[places[0]].date)
		within := slices.IndexFunc(places, func(i int) bool { return s.pieces[i].date > last })
		if within < 0 {
			within = len(places)
		}
		if slices.ContainsFunc(places[:within], isLogged) {
			spans = append(spans, s.sumSpan(first, last, places[:within]))
		}
		places = places[within:]
	}
	return spans
}

// sumSpan sums the pieces that lie from the first day to the last.
func (s *systemSums) sumSpan(first, last civil.Date, places []int) span {
	metered := table.Present(places, s.acEnergy)
	matched := slices.DeleteFunc(slices.Clone(metered), func(i int) bool { return !s.pieces[i].isMatched })
	light := s.lightOf(places) + s.lightOutside(first, last)
	p := span{
		system:           s,
		first:            first,
		last:             last,
		energy:           total(s.acEnergy, metered, nil),
		matched:          s.period(matched, nil),
		places:           matched,
		rows:             s.countRows(matched),
		daysWithData:     s.countDaysWithData(matched),
		meteredDaylight:  100 * shareOf(s.lightOf(metered), light, metered),
		matchedDaylight:  100 * shareOf(s.lightOf(matched), light, matched),
		availability:     s.availability(matched),
		meanMonthlyRatio: uncertainty.Missing(),
	}
	p.coverage = 100 * p.daysWithData / float64(last-first+1)
	p.filledEnergy = s.filled(p.energy, p.meteredDaylight/100)

	p.withDC = p.matched
	if s.dcEnergy != nil {
		withDC := table.Present(matched, s.dcEnergy)
		p.withDC = s.period(withDC, nil)
		p.withDC.DCEnergy = total(s.dcEnergy, withDC, nil)
	}
	p.withTemperature = p.matched
	if s.temperatureSum != nil {
		withTemperature := table.Present(matched, s.temperatureSum)
		p.withTemperature = s.period(withTemperature, nil)
		p.withTemperature.TemperatureSum = total(s.temperatureSum, withTemperature, nil)
	}
	return p
}

// filled returns an energy with the rest of its period's daylight converted at the same rate, E / share.
// It is missing where that would be more estimate than measurement.
func (s *systemSums) filled(energy uncertainty.Value, share float64) uncertainty.Value {
	switch {
	case share == 1:
		return energy
	case !(share >= 0.5):
		return uncertainty.Missing()
	}
	whole := energy.Scale(1 / share)
	return whole.Add(s.fill.Error(fillError * (whole.X - energy.X) / uncertainty.Rectangular.Divisor()))
}

// period returns the output and the irradiation of some pieces, or of such parts of them. Nil parts are ones.
func (r *systemRecord) period(places []int, parts []float64) performance.Period {
	return performance.Period{
		Days:           r.countDays(places, parts),
		Rating:         r.rating,
		Area:           r.area,
		ACEnergy:       total(r.acEnergy, places, parts),
		Irradiation:    total(r.irradiation, places, parts),
		DCEnergy:       uncertainty.Missing(),
		TemperatureSum: uncertainty.Missing(),
	}
}

// total returns the weighted sum of some rows. It is missing, and not zero, if there is no column or no row.
func total(c *table.Column, rows []int, weights []float64) uncertainty.Value {
	if c == nil || len(rows) == 0 {
		return uncertainty.Missing()
	}
	return c.Sum(rows, weights)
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

// wholeYears returns the years that have enough data for an indicator to stand for all of them.
func (s *systemSums) wholeYears(i indicator) []span {
	return slices.DeleteFunc(slices.Clone(s.years), func(p span) bool {
		switch {
		case i.Name == "energy":
			return p.meteredDaylight < wholeForSums
		case i.isSum:
			return min(p.coverage, p.matchedDaylight) < wholeForSums
		}
		return min(p.coverage, p.matchedDaylight) < wholeForMeans
	})
}
