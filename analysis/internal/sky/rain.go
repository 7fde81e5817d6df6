package sky

import (
	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// simulatedRain is whole years of daily rain, in mm, and the normals that they were drawn from.
type simulatedRain struct {
	normalRain    []uncertainty.Value // of each month of the year
	normalWetDays []uncertainty.Value

	dates        []civil.Date
	daily        []float64
	monthlyMeans []uncertainty.Value // of each month's total, over the years
	annualMean   uncertainty.Value
}

func (o *rainOptions) simulate(env *kind.Env) (*simulatedRain, error) {
	normalRain, err := o.Rain.ReadYear(env, "rain", "mm")
	if err != nil {
		return nil, err
	}
	normalWetDays, err := o.WetDays.ReadYear(env, "wet_days", "day")
	if err != nil {
		return nil, err
	}
	climate, err := o.climate(normalRain, normalWetDays)
	if err != nil {
		return nil, err
	}
	r := &simulatedRain{normalRain: normalRain, normalWetDays: normalWetDays, dates: o.dates()}
	months := table.Collect(r.dates, func(date civil.Date) int { return int(bymonth.Of(date).Undated()) })
	r.daily = climate.Simulate(months, env.Rand("rain"))
	r.averageYears(env.Scope, o.Years)
	env.Result.Lineage.Simulated = true
	return r, nil
}

func (o *rainOptions) climate(normalRain, normalWetDays []uncertainty.Value) (buildup.Climate, error) {
	climate := buildup.Climate{Persistence: o.Persistence}
	for _, m := range bymonth.Year {
		rain := normalRain[m].X
		wetDays := normalWetDays[m].X
		if wetDays > m.Days() || wetDays == 0 && rain > 0 {
			const fault = "%s cannot have %g mm of rain on %g days"
			return climate, diag.Errorf(o.At("wet_days"), fault, m.InYear(), rain, wetDays).Hintf("correct the normals")
		}
		climate.SetNormals(int(m), rain, wetDays, m.Days())
	}
	return climate, nil
}

func (o *rainOptions) dates() []civil.Date {
	var dates []civil.Date
	end := civil.NewDate(o.FirstYear+o.Years, 1, 1)
	for date := civil.NewDate(o.FirstYear, 1, 1); date < end; date++ {
		dates = append(dates, date)
	}
	return dates
}

// averageYears sets the mean totals, each with the type A uncertainty of the scatter between the years.
func (r *simulatedRain) averageYears(scope *uncertainty.Scope, years int) {
	monthlyTotals := make([][]float64, 12)
	annualTotals := make([]float64, years)
	for i, dates := range table.Runs(r.dates, bymonth.Of) {
		first := int(dates[0] - r.dates[0])
		total := floats.Sum(r.daily[first : first+len(dates)])
		monthlyTotals[i%12] = append(monthlyTotals[i%12], total)
		annualTotals[i/12] += total
	}
	mean := func(totals []float64) uncertainty.Value {
		scatter := uncertainty.Scatter{Name: "scatter between simulated years", Unit: "mm"}
		return scope.Mean(table.Collect(totals, uncertainty.Exact), scatter)
	}
	r.monthlyMeans = table.Collect(monthlyTotals, mean)
	r.annualMean = mean(annualTotals)
}
