package plant

import (
	"math"
	"slices"
	"time"

	"pvreport/analysis/internal/model/performance"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// wellCovered is the share of its days, in per cent, from which a month or a year counts as whole.
const wellCovered = 90

// fullyCovered is the same for a sum, which lacks all that its missing days gave.
const fullyCovered = 99

// span is a day, a month or a year of one system, or its whole record.
// Each Period is summed over the rows that have all it needs, so that a ratio's two sides match.
type span struct {
	*record
	start        civil.Date
	rows         int
	hours        float64 // that those rows stand for
	energy       uncertainty.Value
	plain        performance.Period
	dc, warm     performance.Period // with the array's output; with the temperature
	coverage     float64            // per cent of its days
	availability float64            // per cent
	ofMonths     uncertainty.Value  // the mean of its months' performance ratios
}

func daysInMonth(d civil.Date) float64 { return float64(d.DaysInMonth()) }

func newYear(d civil.Date) civil.Date { return civil.NewDate(d.Time().Year(), time.January, 1) }

func total(c *table.Column, rows []int) uncertainty.Value {
	if c == nil || len(rows) == 0 {
		return uncertainty.Missing()
	}
	return c.Sum(rows, nil)
}

// days counts the calendar days that rows touch, so that a logger which sleeps at night gives the same yields.
func (r *record) days(rows []int) (days float64) {
	for i, row := range rows {
		if r.times.Type != table.Time {
			days += r.hours[row] / 24
		} else if i == 0 || r.dates[row] != r.dates[rows[i-1]] {
			days++
		}
	}
	return days
}

func (r *record) period(rows []int) performance.Period {
	return performance.Period{
		Days: r.days(rows), Rating: r.rating, Area: r.area, Output: total(r.output, rows), Irradiation: total(r.irradiation, rows),
		Array: uncertainty.Missing(), Heat: uncertainty.Missing(),
	}
}

func (s *survey) span(r *record, start civil.Date, length float64, rows []int) span {
	matched := table.Present(rows, r.output, r.irradiation)
	p := span{record: r, start: start, rows: len(matched), energy: total(r.output, table.Present(rows, r.output)), plain: r.period(matched)}
	for _, row := range matched {
		p.hours += r.hours[row]
	}
	p.dc = p.plain
	p.warm = p.plain
	p.ofMonths = uncertainty.Missing()
	if r.array != nil {
		rows := table.Present(matched, r.array)
		p.dc = r.period(rows)
		p.dc.Array = total(r.array, rows)
	}
	if r.heat != nil {
		rows := table.Present(matched, r.heat)
		p.warm = r.period(rows)
		p.warm.Heat = total(r.heat, rows)
	}
	p.coverage = 100 * p.plain.Days / length
	p.availability = r.availability(matched, s.Daylight)
	return p
}

// availability returns the per cent of daylight in which the system gave power, or NaN if the data cannot say.
func (r *record) availability(rows []int, daylight float64) float64 {
	const standby = 1e-3 // of the rating
	if r.times.Type != table.Time || r.irradiation == nil || r.hours[0] > 2 {
		return math.NaN()
	}
	var lit, working float64
	for _, row := range rows {
		if r.irradiance(row) >= daylight {
			lit += r.hours[row]
			if r.output.Numbers[row] > standby*r.rating.X*r.hours[row] {
				working += r.hours[row]
			}
		}
	}
	return 100 * working / lit
}

// spans parts the rows into the periods that start gives, of the length in days that length gives.
func (s *survey) spans(r *record, rows []int, start func(civil.Date) civil.Date, length func(civil.Date) float64) (spans []span) {
	for len(rows) > 0 {
		first := start(civil.Date(r.dates[rows[0]]))
		end := float64(first) + length(first)
		n := slices.IndexFunc(rows, func(row int) bool { return r.dates[row] >= end })
		if n < 0 {
			n = len(rows)
		}
		spans = append(spans, s.span(r, first, length(first), rows[:n]))
		rows = rows[n:]
	}
	return spans
}

// divide sums a record over its days, months and years.
func (s *survey) divide(r *record) error {
	rows := (&table.Table{Columns: []*table.Column{r.times}}).Rows(nil)
	first, last := r.dates[0], r.dates[len(rows)-1]
	if r.times.Type == table.Month {
		last += daysInMonth(civil.Date(last)) - 1
	} else {
		r.daily = s.spans(r, rows, func(d civil.Date) civil.Date { return d }, func(civil.Date) float64 { return 1 })
	}
	r.months = s.spans(r, rows, civil.Date.Month, daysInMonth)
	r.years = s.spans(r, rows, newYear, func(d civil.Date) float64 { return float64(newYear(d+366) - d) })
	r.whole = s.span(r, civil.Date(first), last-first+1, rows)
	r.whole.ofMonths = meanRatio(r.months)
	// Every day uses the mean temperature, so it keeps only the sources that the months share, and not each row's noise.
	r.meanTemperature = r.whole.warm.Temperature()
	if len(r.months) > 1 {
		r.meanTemperature = uncertainty.Shared(r.meanTemperature, table.Collect(r.months, func(m span) uncertainty.Value { return m.warm.Heat }))
	}
	for i, year := range r.years {
		r.years[i].ofMonths = meanRatio(slices.DeleteFunc(slices.Clone(r.months), func(m span) bool { return newYear(m.start) != year.start }))
	}
	if dropped := len(rows) - r.whole.rows; dropped > 0 {
		s.env.Filtered(phrase.TODO(r.title()+": output or irradiance is missing"), dropped, r.whole.rows)
	}
	return s.checkSense(r)
}

func meanRatio(months []span) uncertainty.Value {
	ratios := table.Collect(months, func(m span) uncertainty.Value { return m.plain.Ratio() })
	return uncertainty.Average(slices.DeleteFunc(ratios, uncertainty.Value.IsMissing)...)
}

// checkSense catches the slips of unit and rating that would otherwise pass as results.
func (s *survey) checkSense(r *record) error {
	const brightest = 14 // kWh/m² a day; more than a tracker receives anywhere
	whole := r.whole.plain
	at := s.At("rated_power")
	switch {
	case r.whole.rows == 0:
		return diag.Errorf(s.Data.Span, "no row has both the output and the irradiance").Hintf("check the columns, or join the two by time")
	case whole.ReferenceYield().X == 0:
		return diag.Errorf(s.Data.Span, "the irradiance is never above zero").Hintf("check its column, or leave it out to get the yields alone")
	case whole.Utilisation().X > 1:
		return diag.Errorf(at, "the output averages %.3g times the rating of %g kW", whole.Utilisation().X, r.rating.X).
			Hintf("check both units; if energy is a meter's running total, mark its column as cumulative")
	case whole.ReferenceYield().X > brightest:
		return diag.Errorf(s.Data.Span, "the irradiation averages %.3g kWh/m² a day, which is more than the sun gives", whole.ReferenceYield().X).
			Hintf("check its unit; with daily or monthly rows, an irradiance in W/m2 must be the mean of all 24 hours")
	}
	if ratio := whole.Ratio().X; ratio > 1.1 || ratio < 0.3 {
		s.env.Warnf("%s has a performance ratio of %.3g; check the rating and the units of the columns (a mean per day is kWh/m2/day)", r.title(), ratio)
	}
	if dc := r.whole.dc; dc.Output.X > 1.02*dc.Array.X {
		s.env.Warnf("%s gives more AC than DC energy, so its array yield and losses are wrong; check the DC column and its unit", r.title())
	}
	periods := r.daily
	if periods == nil {
		periods = r.months
	}
	const working = 0.01 // of the rating, on average
	unlit := func(p span) bool { return p.plain.Irradiation.X == 0 && p.plain.Utilisation().X > working }
	if i := slices.IndexFunc(periods, unlit); i >= 0 {
		s.env.Warnf("%s has output but no irradiance on some dates, first on %s, so its performance ratio is too high; leave those rows out with keep", r.title(), periods[i].start)
	}
	if short := r.shortDays(); short > 0 {
		s.env.Warnf("%s lacks over a tenth of its usual readings on %d of %d days, whose energy and yields may be too low",
			r.title(), short, len(r.daily))
	}
	return nil
}

// shortDays counts the days with clearly fewer rows than is usual in their month.
func (r *record) shortDays() (short int) {
	counts := map[civil.Date][]float64{}
	for _, day := range r.daily {
		counts[day.start.Month()] = append(counts[day.start.Month()], float64(day.rows))
	}
	for _, day := range r.daily {
		if day.rows > 0 && float64(day.rows) < 0.9*summary.Median(counts[day.start.Month()]) {
			short++
		}
	}
	return short
}
