package cleaning

import (
	"cmp"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var rainKind = kind.Kind{
	Name: "simulated-rain", Title: "Simulated rain",
	Doc: "Simulates daily rain from monthly normals, for a site with no record of its own. Everything computed from it is marked as simulated.",
	Tables: []kind.Output{
		{Name: "daily", Doc: "The simulated rain of each date."},
		{Name: "monthly", Doc: "The normals, and the means of the simulated years."},
	},
	Values:  []kind.Output{{Name: "annual", Doc: "The mean rain of a simulated year."}},
	Figures: []kind.Output{{Name: "monthly", Doc: "The normals, and the means of the simulated years."}},
	New:     func() kind.Options { return &simulatedRain{} },
}

type simulatedRain struct {
	spec.Place
	Rain        byMonth `yaml:"rain,required" doc:"The normal rain of a month, in mm."`
	WetDays     byMonth `yaml:"wet_days,required" doc:"The normal number of days with rain in a month."`
	Persistence float64 `yaml:"persistence" min:"0" max:"0.95" default:"0.2" doc:"The correlation between one day's being wet and the next day's."`
	FirstYear   int     `yaml:"first_year" min:"1900" max:"2200" default:"2001" doc:"The year that the dates start in."`
	Years       int     `yaml:"years" min:"1" max:"50" default:"20" doc:"How many years to simulate."`
}

func (o *simulatedRain) Run(env *kind.Env) error {
	normals, errRain := o.Rain.calendar(env, "rain", "mm")
	wetDays, errDays := o.WetDays.calendar(env, "wet_days", "day")
	if err := cmp.Or(errRain, errDays); err != nil {
		return err
	}
	normals = slices.Repeat(normals, 12/len(normals))
	wetDays = slices.Repeat(wetDays, 12/len(wetDays))
	climate := buildup.Climate{Persistence: o.Persistence}
	for _, m := range calendarMonths {
		rain, days := normals[m].X, wetDays[m].X
		if days > m.days() || days == 0 && rain > 0 {
			return diag.Errorf(o.At("wet_days"), "%s cannot have %g mm of rain on %g days", time.Month(m+1), rain, days).Hintf("correct the normals")
		}
		climate.WetShare[m] = days / m.days()
		climate.MeanDepth[m] = rain / cmp.Or(days, 1)
	}
	var dates []civil.Date
	for date, end := civil.NewDate(o.FirstYear, 1, 1), civil.NewDate(o.FirstYear+o.Years, 1, 1); date < end; date++ {
		dates = append(dates, date)
	}
	rain := climate.Simulate(table.Collect(dates, func(d civil.Date) int { return int(monthOf(d).ofYear()) }), env.Rand("rain"))
	var totals [12][]float64
	annual := make([]float64, o.Years)
	for i, rows := range runs(table.Collect(dates, monthOf)) {
		total := floats.Sum(rain[rows[0]:][:len(rows)])
		totals[i%12] = append(totals[i%12], total)
		annual[i/12] = annual[i/12] + total
	}
	mean := func(years []float64) value {
		return env.Scope.Mean(table.Collect(years, uncertainty.Exact), uncertainty.Scatter{Name: "scatter between simulated years", Unit: "mm"})
	}
	means := table.Collect(totals[:], mean)
	env.Result.Lineage.Simulated = true
	env.AddTable(&table.Table{Name: "daily", Caption: "Simulated daily rain", Detail: true, Columns: []*table.Column{
		table.DateOf(dateMeta, func(d civil.Date) civil.Date { return d }).Key()(dates), table.Numbers(rainMeta, rain),
	}})
	env.AddTable(&table.Table{Name: "monthly", Caption: "Normal and simulated rain", Columns: []*table.Column{
		monthColumn(calendarMonths),
		table.Values(table.Meta{Name: "wet_days", Label: "Normal wet days"}, wetDays),
		table.Values(table.Meta{Name: "normal", Label: "Normal rain", Unit: "mm"}, normals),
		table.Values(table.Meta{Name: "simulated", Label: "Simulated rain", Unit: "mm", Formula: "mean of the simulated years"}, means),
	}})
	env.AddFigure(&result.Figure{
		Name: "monthly", Caption: "Normal rain, and the mean of the simulated years",
		X: result.Axis{Label: "Month", Scale: result.Category, Categories: phrase.TODOs(table.Collect(calendarMonths, month.String))}, Y: result.Axis{Label: "Rain", Unit: "mm", FromZero: true},
		Series: []result.Series{env.Series("Normal", result.Bars, result.Positions(12), normals), env.Series("Simulated", result.Bars, result.Positions(12), means)},
	})
	year := env.AddValue(table.Meta{Name: "annual", Label: "Simulated rain in a year", Unit: "mm", Formula: "mean of the simulated years"}, mean(annual))
	year.Rows = o.Years
	env.Findingf("The simulated years have %s of rain on average.", env.Cite(year))
	env.Methodf("Daily rain was simulated for %d years. Wet days follow a two-state Markov chain with each month's share of wet days and a persistence of %g, "+
		"and their depths are exponential with the month's mean. Years are independent, so long droughts are rarer than in nature.", o.Years, o.Persistence)
	env.Follows("Richardson, C. W. (1981). Stochastic simulation of daily precipitation, temperature, and solar radiation. Water Resources Research 17(1), 182–190.")
	return nil
}
