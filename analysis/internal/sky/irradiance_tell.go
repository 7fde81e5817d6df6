package sky

import (
	"slices"
	"strings"

	"pvreport/analysis/internal/shared/dated"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var measuredMeta = table.Meta{
	Name: "daylight_measured", Label: "Daylight measured", Unit: "%", Digits: 3,
	Formula: "usual light of the time with a reading / that of the whole period",
}

func (o *irradianceOptions) tell(env *kind.Env, r *irradianceResult) {
	env.AddTable(r.rowsTable())
	r.addTables(env)
	values := r.findIrradiation(env)
	r.addFigures(env)
	env.Method("Each reading stands for half the step to each neighbour, and gaps are not filled. " +
		"Readings below zero, which a pyranometer gives at night, count as zero.")
	env.Equation(`H = \sum_k G_k\,\Delta t_k`)
	if r.whole.measured[0] < 100 && r.hasIntervals() {
		env.Method("Time with no reading is weighed by the light that is usual in the record at that hour of that " +
			"month.")
	}
	o.tellPlanes(env, r, values)
	if r.tilts != nil {
		r.tilts.tell(env, r)
	}
	if r.clear != nil {
		o.tellClearSky(env, r)
	}
}

func (r *irradianceResult) addTables(env *kind.Env) {
	firstDay := func(p period) civil.Date { return p.first }
	year := table.IntegerOf(table.Meta{Name: "year", Label: "Year"}, func(p period) int {
		return p.first.Time().Year()
	})
	yearly := r.periodTable("yearly", "Irradiation by year", r.years, year)
	yearly.Detail = len(r.years) == 1 // the values say the same
	env.AddTable(yearly)
	month := table.MonthOf(table.Meta{Name: "month", Label: "Month"}, firstDay)
	monthly := r.periodTable("monthly", "Irradiation by month", r.months, month)
	monthly.Detail = len(r.months) == 1 || len(r.months) > 13
	env.AddTable(monthly)
	if r.days != nil {
		daily := r.periodTable("daily", "Irradiation by day", r.days, table.DateOf(dated.Meta, firstDay))
		daily.Detail = true
		env.AddTable(daily)
	}
}

func (r *irradianceResult) periodTable(
	name string, caption phrase.Text, periods []period, key table.Field[period],
) *table.Table {
	fields := []table.Field[period]{key.Key()}
	for k, l := range r.lights {
		meta := l.total
		meta.Label = l.short
		meta.Name = strings.Replace(meta.Name, ".", "_", 1)
		fields = append(fields, table.ValueOf(meta, func(p period) uncertainty.Value {
			return p.totals[k].Linearized()
		}))
	}
	measured := table.Numbers(measuredMeta, table.Collect(periods, func(p period) float64 { return p.measured[0] }))
	measured.ForPrograms = slices.Min(measured.Numbers) == 100
	t := table.From(name, caption, periods, fields...).With(measured)
	if !measured.ForPrograms {
		t.Notes = append(t.Notes, "Each sum holds only the daylight that was measured, and falls short by the rest.")
	}
	return t
}

// findIrradiation gives the main finding, and returns the value of each light.
func (r *irradianceResult) findIrradiation(env *kind.Env) (values []*result.Value) {
	whole := r.whole
	for k, l := range r.lights {
		values = append(values, env.AddValue(l.total, whole.totals[k]))
		values[k].Rows = whole.rows
	}
	env.AddValue(measuredMeta, uncertainty.Exact(whole.measured[0]))
	args := []phrase.Text{r.lights[0].total.Label.Lower(), env.Quote(values[0]), r.when()}
	var template phrase.Text = "The %s was %s %s."
	if days := wholeOnes(r.days); len(days) > 1 {
		meta := table.Meta{
			Name: "daily_mean", Label: "Mean of a day", Unit: "kWh/m2", Formula: "mean of the whole days",
		}
		mean := env.AddValue(meta, uncertainty.Average(days...))
		mean.Rows = len(days)
		args = append(args, env.Quote(mean))
		template = "The %s was %s %s, or %s on an average day."
		const shortOfAYear = 330 // days
		if whole.last-whole.first < shortOfAYear {
			template = "The %s was %s %s, or %s on an average day of that part of the year."
		}
	}
	finding := env.Find("irradiation", result.Estimated, template, args...).
		Over(whole.first, whole.last).RestsOn(whole.rows, r.times.Len())
	for k, l := range r.lights {
		share := phrase.Decimals(whole.measured[k], 1).In("%")
		switch {
		case whole.measured[k] == 100:
		case k == 0:
			finding.But("daylight-lost", "The sum covers only %s of the daylight, and is too low by the rest.", share)
		case whole.measured[k] < whole.measured[0]-1:
			env.Warn("the %s covers only %s of the daylight", l.total.Label.Lower(), share)
		}
	}
	return values
}

// when says what time the whole record covers.
func (r *irradianceResult) when() phrase.Text {
	whole := r.whole
	switch {
	case whole.first != whole.last:
		return phrase.Fill("from %s to %s", phrase.Date(whole.first), phrase.Date(whole.last))
	case !r.hasIntervals() || r.spans[len(r.spans)-1].To-r.spans[0].From >= 20*secondsPerHour:
		return phrase.Fill("on %s", phrase.Date(whole.first))
	}
	logged := r.spans[len(r.spans)-1].To - r.spans[0].From
	return phrase.Fill("in %s on %s", phrase.Duration(logged), phrase.Date(whole.first))
}
