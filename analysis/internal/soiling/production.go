package soiling

import (
	"math"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/model/raterecovery"
	"pvreport/analysis/internal/shared/dailyindex"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// productionRecord is what either method of production-soiling starts from.
type productionRecord struct {
	index   *dailyindex.Index
	rain    map[civil.Date]float64 // nil if there is no such column
	cleaned map[civil.Date]bool    // the days whose rain reaches rain_threshold, if that is given
}

// productionSoiling is the soiling that a plant's output shows, by either method.
type productionSoiling struct {
	index *dailyindex.Index

	accepted, rejected []raterecovery.Interval
	acceptedDays       int
	rates              []uncertainty.Value // the loss in each accepted interval, in %/day
	meanRate           uncertainty.Value

	drawnRatios []float64 // the insolation-weighted ratio of each history
	ratio, loss uncertainty.Value
	dailyRatios []uncertainty.Value // for each day of the index
}

func (o *productionSoilingOptions) read(env *kind.Env) (p productionRecord, err error) {
	p.index, err = o.Index.Read(env, "rain")
	if err != nil {
		return p, err
	}
	p.rain, err = rainByDate(p.index.Unfiltered, o.Index.At("rain_threshold"))
	if o.RainThreshold > 0 { // without it the rain is a help, and may be absent
		if err != nil {
			return p, err
		}
		p.cleaned = map[civil.Date]bool{}
		for date, total := range p.rain {
			p.cleaned[date] = buildup.Reaches(total, o.RainThreshold)
		}
	}
	return p, o.checkLength(p.index.Days)
}

// rainByDate returns the rain of each wet day, by night as well as by day.
// The table is not filtered, so it may repeat a time for each system; that rain counts once.
func rainByDate(t *table.Table, at diag.Span) (map[civil.Date]float64, error) {
	rain, err := t.NeedNumbers("rain", "mm", at)
	if err != nil {
		return nil, err
	}
	times, err := operating.Time(t, at)
	if err != nil {
		return nil, err
	}
	totals := map[civil.Date]float64{}
	counted := map[float64]bool{}
	for row, date := range timeline.Dates(times) {
		if rain.Numbers[row] > 0 && !math.IsNaN(date) && !counted[times.Numbers[row]] {
			totals[civil.Date(date)] += rain.Numbers[row]
			counted[times.Numbers[row]] = true
		}
	}
	return totals, nil
}

// checkLength refuses a series that is too short or too sparse to show its cleanings.
func (o *productionSoilingOptions) checkLength(days []perfindex.Day) error {
	const longestMeanStep = 5 // days
	fewestDays := 2 * o.Window
	span := int(days[len(days)-1].Date-days[0].Date) + 1
	switch {
	case len(days) < fewestDays:
		return diag.Errorf(o.Index.Data.Span, "only %d days have usable readings", len(days)).
			Hintf("cleanings show only in a daily series of %d days or more", fewestDays)
	case span > longestMeanStep*len(days):
		return diag.Errorf(o.Index.Data.Span, "only %d of %d days have usable readings", len(days), span).
			Hintf("cleanings show only with readings on one day in %d, or more", longestMeanStep)
	}
	return nil
}
