package iv

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/energyyield"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// energyYield is the energy of the modules that were swept regularly.
type energyYield struct {
	days   []dailyEnergy
	months []monthlyEnergy
	total  uncertainty.Value // kWh; missing if a month could not be filled
}

// dailyEnergy is one module's energy on one date.
type dailyEnergy struct {
	module   string
	date     civil.Date
	energy   uncertainty.Value // kWh
	sweeps   int               // with a result
	complete bool
}

// monthlyEnergy is one module's energy in the part of a month that its sweeps span.
type monthlyEnergy struct {
	module           string
	start            civil.Date
	measured, filled uncertainty.Value // kWh
	days, incomplete int               // a day with no sweeps counts in both
}

// readings returns a module's power against time, without the sweeps that skip accepts and those with no time.
func (r *ivRun) readings(m *moduleSweeps, skip func(row int32) bool) energyyield.Readings {
	times := r.instants()
	rows := slices.DeleteFunc(slices.Clone(m.rows), func(row int32) bool {
		return skip(row) || math.IsNaN(times.Numbers[row])
	})
	return energyyield.Readings{Times: times.Numbers, Power: r.column(pmaxMeta).Numbers, Rows: rows, Zone: times.Zone}
}

// integrateDays gives each module its days, if there are times and more than a few sweeps.
func (r *ivRun) integrateDays() {
	if r.instants() != nil && r.curves.Len() > fewSweeps {
		parallel.Each(r.byModule, func(_ int, m *moduleSweeps) { m.days = r.daysOf(m) })
	}
}

// daysOf returns a module's days, or none if it was not swept regularly.
// A dark sweep counts as no power, and any other with no result as no reading.
func (r *ivRun) daysOf(m *moduleSweeps) []dailyEnergy {
	power := r.column(pmaxMeta)
	flags := r.column(flagMeta).Codes
	failed := func(row int32) bool {
		flag := ivcurve.Flag(flags[row])
		return !flag.HasResult() && flag != ivcurve.Dark
	}
	var days []dailyEnergy
	regular := energyyield.Trapezoid(r.readings(m, failed), 60*r.Energy.MaxGap, func(day energyyield.Day) {
		days = append(days, dailyEnergy{
			module:   m.id,
			date:     day.Date,
			energy:   power.Sum(day.Rows, day.Weights).Linearized(),
			sweeps:   len(day.Rows),
			complete: day.Complete,
		})
	})
	if !regular {
		return nil
	}
	return days
}

// sumEnergy sums the days into months and a total. It gives nil if there are no days.
func (r *ivRun) sumEnergy() *energyYield {
	y := &energyYield{}
	for _, m := range r.byModule {
		y.days = append(y.days, m.days...)
		y.months = append(y.months, r.monthsOf(m.days)...)
	}
	if len(y.days) == 0 {
		return nil
	}
	energies := table.Collect(y.months, func(m monthlyEnergy) uncertainty.Value { return m.filled })
	y.total = uncertainty.Sum(energies...).Linearized()
	return y
}

// monthsOf sums one module's days. A month with no sweeps at all is left out.
func (r *ivRun) monthsOf(days []dailyEnergy) (months []monthlyEnergy) {
	for _, run := range table.Runs(days, func(d dailyEnergy) civil.Date { return d.date.Month() }) {
		var all, complete []uncertainty.Value
		for _, day := range run {
			all = append(all, day.energy)
			if day.complete {
				complete = append(complete, day.energy)
			}
		}
		m := monthlyEnergy{module: run[0].module, start: run[0].date.Month()}
		// Nothing is filled before the module's first day, or after its last.
		from := max(m.start, days[0].date)
		until := min(m.start+civil.Date(m.start.DaysInMonth()), days[len(days)-1].date+1)
		m.days = int(until - from)
		m.incomplete = m.days - len(complete)
		m.measured = uncertainty.Sum(all...).Linearized()
		m.filled = m.measured
		if m.incomplete > 0 && r.Energy.Fill != noFilling {
			m.filled = energyyield.ImputeMean(r.env.Scope, complete, m.incomplete)
		}
		months = append(months, m)
	}
	return months
}

// heatMapColumns is the most columns of a heat map; a longer period puts several days in each.
const heatMapColumns = 400

// hourlyMeans returns a module's mean power by day and hour, or nil if it has no result with a time.
func (r *ivRun) hourlyMeans(m *moduleSweeps) *energyyield.HourlyMeans {
	if m == nil || r.instants() == nil {
		return nil
	}
	power := r.column(pmaxMeta).Numbers
	readings := r.readings(m, func(row int32) bool { return math.IsNaN(power[row]) })
	if len(readings.Rows) == 0 {
		return nil
	}
	means := energyyield.MeanByDayAndHour(readings, heatMapColumns)
	return &means
}
