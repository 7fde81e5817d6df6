package iv

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
)

type energyOptions struct {
	MaxGap float64 `yaml:"max_gap" unit:"min" above:"0" max:"360" default:"90" doc:"The longest gap between sweeps that is bridged by a straight line."`
	Fill   string  `yaml:"fill" enum:"monthly-mean,none" default:"monthly-mean" doc:"Whether an incomplete or missing day takes the mean of its month's complete days."`
}

// twilight is the share of a day's peak power below which a gap in the record is taken for the night.
const twilight = 0.2

const joulesPerKWh = 3.6e6

// day is one module's energy on one date.
type day struct {
	module   string
	date     civil.Date
	energy   uncertainty.Value // kWh
	sweeps   int
	complete bool
}

// month is one module's energy in the part of a month that its record spans.
type month struct {
	module           string
	start            civil.Date
	measured, energy uncertainty.Value // kWh
	days, incomplete int
}

// daysOfEach integrates the power of the modules that were swept regularly.
func (r *ivRun) daysOfEach(records []*record) [][]day {
	days := make([][]day, len(records))
	if r.times() != nil && r.curves.Len() > fewSweeps {
		parallel.Each(records, func(k int, m *record) { days[k] = r.days(m) })
	}
	return days
}

// addEnergy gives the energy by day and month, from the days of each record.
func (r *ivRun) addEnergy(records []*record, daysOf [][]day, shown *record) {
	var days []day
	var months []month
	for k, m := range records {
		own := daysOf[k]
		days = append(days, own...)
		months = append(months, r.months(own)...)
		if m == shown && len(own) > 2 {
			r.drawEnergy(m, own)
		}
	}
	if len(days) == 0 {
		return
	}
	energyMeta := table.Meta{Name: "energy", Label: "Energy", Unit: "kWh", Symbol: "E", Formula: "Σ pmax × the time that each sweep stands for"}
	measuredMeta := energyMeta
	measuredMeta.Name = "measured_energy"
	measuredMeta.Label = "Measured energy"
	r.addByModule(table.From("daily_energy", "Energy by day", days,
		table.DateOf(table.Meta{Name: "date", Label: "Date"}, func(d day) civil.Date { return d.date }).Key(),
		table.TextOf(moduleMeta, func(d day) string { return d.module }).Key(),
		table.ValueOf(energyMeta, func(d day) uncertainty.Value { return d.energy }),
		table.IntegerOf(table.Meta{Name: "sweeps", Label: "Sweeps"}, func(d day) int { return d.sweeps }),
		table.BoolOf(table.Meta{Name: "complete", Label: "Complete"}, func(d day) bool { return d.complete })), 14)
	monthly := table.From("monthly_energy", "Energy by month", months,
		table.MonthOf(table.Meta{Name: "month", Label: "Month"}, func(m month) civil.Date { return m.start }).Key(),
		table.TextOf(moduleMeta, func(m month) string { return m.module }).Key(),
		table.ValueOf(computed(energyMeta, "Σ energy of the days, filled by the rule "+r.Energy.Fill), func(m month) uncertainty.Value { return m.energy }),
		table.ValueOf(measuredMeta, func(m month) uncertainty.Value { return m.measured }),
		table.IntegerOf(table.Meta{Name: "days", Label: "Days"}, func(m month) int { return m.days }),
		table.IntegerOf(table.Meta{Name: "incomplete_days", Label: "Incomplete days"}, func(m month) int { return m.incomplete }))

	total := uncertainty.Sum(table.Collect(months, func(m month) uncertainty.Value { return m.energy })...).Linearized()
	value := r.env.AddValue(table.Meta{Name: "energy", Label: "Energy over the record", Unit: "kWh", Formula: "Σ monthly energy"}, total)
	value.Rows = r.flags[ivcurve.Good]
	if total.IsMissing() {
		value.Note = "a month has no complete day to fill from; see measured_energy"
		monthly.Notes = []phrase.Text{"The energy is blank for a month with no complete day."}
	}
	r.addByModule(monthly, shortTable)

	filling := "In the monthly energy such a day takes the mean of the month's complete days, whose scatter enters the uncertainty; nothing is filled beyond the ends of the record."
	if r.Energy.Fill == "none" {
		filling = "No day is filled."
	}
	r.env.Methodf("Energy is the maximum power integrated over time by the trapezoid rule. Dark sweeps count as zero, and gaps of up to %s are bridged. "+
		"A day is incomplete if it has no sweeps, or if the power next to a longer gap is above %s %% of the day's peak. %s",
		words.Duration(60*r.Energy.MaxGap), short(100*twilight), result.Markdown(filling))
}

// addByModule adds a table, without its column of modules if there are none. Past so many rows it is a detail.
func (r *ivRun) addByModule(t *table.Table, printed int) {
	t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool { return c.Name == moduleMeta.Name && r.modules == nil })
	t.Detail = t.Len() > printed
	r.env.AddTable(t)
}

// days returns a module's days, or none if most of its sweeps are further apart than the longest gap.
func (r *ivRun) days(m *record) []day {
	times := r.times()
	power := r.column(pmaxMeta)
	flags := r.column(flagMeta).Codes
	rows := slices.DeleteFunc(slices.Clone(m.rows), func(row int32) bool {
		return ivcurve.Flag(flags[row]) != ivcurve.Good && ivcurve.Flag(flags[row]) != ivcurve.Dark || math.IsNaN(times.Numbers[row])
	})
	calendar := times.Zone.Calendar()
	gaps := 0
	var days []day
	var lit []int
	var weights []float64
	var peak, edge float64
	var date civil.Date
	before, afterGap := 0.0, true // the seconds since the sweep before, unless a gap lies between
	for k, row := range rows {
		if k == 0 {
			date, _ = calendar.Split(times.Numbers[row])
		}
		after := math.Inf(1)
		next := date + 1
		if k+1 < len(rows) {
			after = times.Numbers[rows[k+1]] - times.Numbers[row]
			next, _ = calendar.Split(times.Numbers[rows[k+1]])
		}
		beforeGap := after > 60*r.Energy.MaxGap
		if beforeGap {
			after = 0
			gaps++
		}
		if p := power.Numbers[row]; p > 0 {
			if afterGap || beforeGap {
				edge = max(edge, p)
			}
			lit = append(lit, int(row))
			weights = append(weights, (before+after)/2/joulesPerKWh)
			peak = max(peak, p)
		}
		before, afterGap = after, beforeGap
		if next != date {
			days = append(days, day{m.module, date, power.Sum(lit, weights).Linearized(), len(lit), edge < twilight*peak})
			date = next
			lit = lit[:0]
			weights = weights[:0]
			peak = 0
			edge = 0
		}
	}
	if 2*gaps > len(rows) {
		return nil
	}
	return days
}

// months sums one module's days. A month with no sweeps at all has no row.
func (r *ivRun) months(days []day) []month {
	var months []month
	for rest := days; len(rest) > 0; {
		m := month{module: rest[0].module, start: rest[0].date.Month()}
		next := m.start + civil.Date(m.start.DaysInMonth())
		var all, complete []uncertainty.Value
		for ; len(rest) > 0 && rest[0].date < next; rest = rest[1:] {
			all = append(all, rest[0].energy)
			if rest[0].complete {
				complete = append(complete, rest[0].energy)
			}
		}
		m.days = int(min(next, days[len(days)-1].date+1) - max(m.start, days[0].date))
		m.incomplete = m.days - len(complete)
		m.measured = uncertainty.Sum(all...).Linearized()
		m.energy = m.measured
		if m.incomplete > 0 && r.Energy.Fill != "none" {
			m.energy = r.filled(complete, float64(m.incomplete))
		}
		months = append(months, m)
	}
	return months
}

// filled returns the energy of n complete days and of m others like them. Predicting those adds a variance of s²·(m + m²/n).
// With one complete day, s is taken to be as large as a day that may lie anywhere from nothing to twice that one.
func (r *ivRun) filled(complete []uncertainty.Value, m float64) uncertainty.Value {
	n := float64(len(complete))
	if n == 0 {
		return uncertainty.Missing()
	}
	source := uncertainty.Source{Name: "filling of incomplete days", Unit: "kWh", U: complete[0].X / math.Sqrt(3)}
	if n > 1 {
		source.U, source.Dof = uncertainty.StandardError(uncertainty.Estimates(complete), nil, false)
	}
	source.U *= math.Sqrt(n*m + m*m)
	return uncertainty.Sum(complete...).Scale(1 + m/n).Add(r.env.Scope.Input(0, source)).Linearized()
}
