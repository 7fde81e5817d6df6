package sky

import (
	"slices"
	"sort"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

const (
	// negligibleShare is the part of a period's light whose loss is not worth counting, as where a logger wakes at
	// dawn.
	negligibleShare = 0.005
	// wholeFrom is the per cent of its daylight from which a day or a year counts as whole.
	wholeFrom = 99
)

// period is a day, a month or a year of a record, or all of it.
type period struct {
	first, last civil.Date
	totals      []uncertainty.Value // of each light, in kWh/m²
	measured    []float64           // the per cent of the daylight in which each was read
	rows        int                 // that have the first light
}

// summer sums a record's lights over periods.
type summer struct {
	*lightRecord
	dates    []float64
	daylight *timeline.Daylight
	usual    []float64 // the light that each row's span usually gets
}

// sumPeriods sums the lights. A row belongs whole to the date of its time.
func (r *irradianceResult) sumPeriods() {
	s := &summer{lightRecord: r.lightRecord, dates: timeline.Dates(r.times)}
	place := r.site.Position()
	if !r.hasIntervals() {
		place = nil
	}
	s.daylight = timeline.NewDaylight(r.spans, r.lights[0].Numbers, place)
	s.usual = table.Collect(r.spans, s.lightOver)

	rows := s.litRows()
	if r.times.Type != table.Month {
		r.days = s.sumBy(timeline.DayOf, rows)
	}
	r.months = s.sumBy(timeline.MonthOf, rows)
	r.years = s.sumBy(timeline.YearOf, rows)
	first, last := rows[0], rows[len(rows)-1]
	r.whole = s.sum(rows, table.Span{From: r.spans[first].From, To: r.spans[last].To})
	dates := result.PeriodOf(r.times, []int{first, last})
	r.whole.first = dates.From
	r.whole.last = dates.To
}

// lightOver returns the usual light of a span. Where the rows are days or months, each day weighs the same.
func (s *summer) lightOver(span table.Span) float64 {
	if !s.hasIntervals() {
		return span.Seconds()
	}
	return s.daylight.Over(span)
}

// litRows returns the rows without a first or last date that holds only darkness, as when a log ends at midnight.
func (s *summer) litRows() []int {
	all := make([]int, len(s.dates))
	for row := range all {
		all[row] = row
	}
	days := table.Runs(all, func(row int) float64 { return s.dates[row] })
	isDark := func(rows []int) bool {
		return s.hasIntervals() && !slices.ContainsFunc(rows, func(row int) bool {
			return s.lights[0].Numbers[row] > 0 || len(rows) > 2
		})
	}
	if len(days) > 1 && isDark(days[0]) {
		days = days[1:]
	}
	if len(days) > 1 && isDark(days[len(days)-1]) {
		days = days[:len(days)-1]
	}
	return slices.Concat(days...)
}

// sumBy returns each period of the calendar that has rows.
func (s *summer) sumBy(calendar timeline.CalendarUnit, rows []int) (periods []period) {
	var zone civil.Zone
	if s.times.Type == table.Time {
		zone = s.times.Zone
	}
	for len(rows) > 0 {
		first, last := calendar(civil.Date(s.dates[rows[0]]))
		within := sort.Search(len(rows), func(i int) bool { return civil.Date(s.dates[rows[i]]) > last })
		p := s.sum(rows[:within], table.Span{From: zone.Instant(first, 0), To: zone.Instant(last+1, 0)})
		p.first = first
		p.last = last
		periods = append(periods, p)
		rows = rows[within:]
	}
	return periods
}

// sum returns the totals of some rows, and how much of a span's daylight they cover.
func (s *summer) sum(rows []int, over table.Span) (p period) {
	whole := s.lightOver(over)
	for k, l := range s.lights {
		present := table.Present(rows, l.Column)
		covered := 0.0
		for _, row := range present {
			covered += s.usual[row]
		}
		total := uncertainty.Missing()
		share := 0.0
		if len(present) > 0 {
			hours := table.Collect(present, func(row int) float64 { return s.spans[row].Seconds() / secondsPerHour })
			total = l.Sum(present, hours).Scale(1.0 / wattsPerKW)
			share = 1
		}
		if covered < (1-negligibleShare)*whole {
			share = covered / whole
		}
		if k == 0 {
			p.rows = len(present)
		}
		p.totals = append(p.totals, total)
		p.measured = append(p.measured, 100*share)
	}
	return p
}

// wholeOnes returns the first light's total in each of some periods that has nearly all its daylight.
func wholeOnes(periods []period) (totals []uncertainty.Value) {
	for _, p := range periods {
		if p.measured[0] >= wholeFrom {
			totals = append(totals, p.totals[0])
		}
	}
	return totals
}
