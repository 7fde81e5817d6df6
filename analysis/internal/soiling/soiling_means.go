package soiling

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// periodMean is the mean soiling ratio of some days of a pairing.
type periodMean struct {
	soilingratio.Mean
	pairing *comparison
	period  string // its name in the recipe, if it has one
	days    []*day
}

func (m periodMean) month() civil.Date { return m.days[0].date.Month() }

// rows counts the readings behind the mean.
func (m periodMean) rows() (n int) {
	for _, d := range m.days {
		n += d.rows()
	}
	return n
}

// meanLoss is the mean of all days of a pairing, with the test of its loss.
type meanLoss struct {
	periodMean
	test   tTest
	lowest *day
}

// meanOf averages those of some days that are not bad.
func (r *soilingResult) meanOf(c *comparison, days []*day) periodMean {
	days = goodDays(days)
	insolation := table.Collect(days, func(d *day) float64 { return r.weather.day(d.date).insolation })
	return periodMean{Mean: soilingratio.MeanOf(table.Collect(days, ratioOfDay), insolation), pairing: c, days: days}
}

// findMeans averages each pairing's days: all of them, by month, and over each period of the recipe.
func (r *soilingResult) findMeans() {
	overall := parallel.Map(r.pairings, func(c *comparison) periodMean { return r.meanOf(c, c.days) })
	lossOf := func(m periodMean) uncertainty.Value { return m.Loss() }
	for i, test := range holmTests(overall, r.env.Coverage(), lossOf) {
		days := overall[i].days
		lowest := days[floats.MinIdx(uncertainty.Estimates(table.Collect(days, ratioOfDay)))]
		r.losses = append(r.losses, meanLoss{periodMean: overall[i], test: test, lowest: lowest})
	}

	r.monthly = slices.Concat(parallel.Map(r.pairings, r.monthlyMeans)...)
	slices.SortStableFunc(r.monthly, func(a, b periodMean) int { return cmp.Compare(a.month(), b.month()) })

	for _, p := range r.options.Periods {
		isOutside := func(d *day) bool { return !between(d.date, p.Value.From, p.Value.To) }
		for _, c := range r.pairings {
			mean := r.meanOf(c, slices.DeleteFunc(slices.Clone(c.days), isOutside))
			mean.period = p.Key.Value
			r.periods = append(r.periods, mean)
		}
	}
}

func (r *soilingResult) monthlyMeans(c *comparison) []periodMean {
	months := table.Runs(goodDays(c.days), func(d *day) civil.Date { return d.date.Month() })
	return table.Collect(months, func(days []*day) periodMean { return r.meanOf(c, days) })
}
