package degradation

import (
	"fmt"
	"math"
	"slices"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var productionSoilingKind = kind.Kind{
	Name: "production-soiling", Title: "Soiling from production",
	Doc: "Estimates soiling from a plant's output alone, with no clean reference, by stochastic rate and recovery: " +
		"it finds the cleanings in the daily performance index, fits the fall between them, and draws possible histories.",
	Tables: []kind.Output{
		{Name: "intervals", Doc: "The accepted intervals between cleanings, with their soiling rates."},
		{Name: "rejected", Doc: "The other intervals, with the reason."},
		{Name: "daily", Doc: "The daily performance index and soiling ratio."},
	},
	Values: []kind.Output{
		{Name: "soiling_ratio", Doc: "The insolation-weighted soiling ratio."},
		{Name: "loss", Doc: "The share of the energy lost to soiling."},
		{Name: "rate", Doc: "The mean loss a day in the accepted intervals, weighted by their length."},
		{Name: "accepted", Doc: "The share of the days that lie in accepted intervals."},
	},
	Figures: []kind.Output{
		{Name: "index", Doc: "The daily index, with the fitted intervals."},
		{Name: "profile", Doc: "The soiling ratio over time, with its interval."},
		{Name: "distribution", Doc: "The weighted ratio of each draw."},
	},
	New: func() kind.Options { return &productionSoilingOptions{} },
}

type productionSoilingOptions struct {
	Index         indexOptions `yaml:",inline"`
	Window        int          `yaml:"window" min:"3" max:"61" default:"13" doc:"The days in the rolling median that shows cleanings; an odd number."`
	RainThreshold float64      `yaml:"rain_threshold" unit:"mm" above:"0" doc:"If given, a day whose column rain adds up to this or more is also a cleaning."`
	Recovery      string       `yaml:"recovery" enum:"partial,perfect" default:"partial" doc:"Whether a cleaning may leave some dirt, or always restores a ratio of 1."`
	Draws         int          `yaml:"draws" min:"100" max:"10000" default:"1000" doc:"The number of soiling histories."`
}

// Check implements spec.Checker.
func (o *productionSoilingOptions) Check(faults *diag.List) {
	o.Index.check(faults)
	if o.Window%2 == 0 {
		faults.Addf(o.Index.At("window"), "an even window counts each cleaning twice").Hintf("write %d", o.Window+1)
	}
}

// Needs implements kind.Needer.
func (o *productionSoilingOptions) Needs() []kind.Need { return o.Index.Needs() }

var (
	soilingRatioMeta = table.Meta{Name: "soiling_ratio", Label: "Soiling ratio", Symbol: `\mathrm{SR}`, Formula: "soiled / clean"}
	soilingLossMeta  = table.Meta{Name: "loss", Label: "Soiling loss", Unit: "%", Formula: "100 × (1 − soiling ratio)"}
	soilingRateMeta  = table.Meta{Name: "rate", Label: "Soiling rate", Unit: "%/day", Formula: "−100 × Theil-Sen slope of the index"}
)

func lossOf(ratio uncertainty.Value) uncertainty.Value { return ratio.Scale(-100).Shift(100) }

// rainyDays returns the days whose rain reaches the threshold, by night as well as by day.
// The table is not filtered, so it may repeat a time for each system; that rain counts once.
func (o *productionSoilingOptions) rainyDays(t *table.Table) (map[civil.Date]bool, error) {
	if o.RainThreshold == 0 {
		return nil, nil
	}
	at := o.Index.At("rain_threshold")
	rain, err := t.NeedNumbers("rain", "mm", at)
	if err != nil {
		return nil, err
	}
	times, err := operating.Time(t, at)
	if err != nil {
		return nil, err
	}
	totals := map[civil.Date]float64{}
	rainy := map[civil.Date]bool{}
	counted := map[float64]bool{}
	for row, date := range timeline.Dates(times) {
		if day := civil.Date(date); rain.Numbers[row] > 0 && !math.IsNaN(date) && !counted[times.Numbers[row]] {
			totals[day] += rain.Numbers[row]
			rainy[day] = buildup.Reaches(totals[day], o.RainThreshold)
			counted[times.Numbers[row]] = true
		}
	}
	return rainy, nil
}

// Run implements kind.Options.
func (o *productionSoilingOptions) Run(env *kind.Env) error {
	p, err := o.Index.read(env, "rain")
	if err != nil {
		return err
	}
	rainy, err := o.rainyDays(p.all)
	if err != nil {
		return err
	}
	days, _ := p.days(p.gamma.X)
	if span := int(days[len(days)-1].Date-days[0].Date) + 1; len(days) < 2*o.Window || span > 5*len(days) {
		return diag.Errorf(o.Index.Data.Span, "only %d of %d days have usable readings", len(days), span).
			Hintf("cleanings show only in a daily series of %d days or more", 2*o.Window)
	}
	intervals, threshold := lossrate.Intervals(days, o.Window, rainy)
	o.describe(env, threshold)
	accepted := slices.DeleteFunc(slices.Clone(intervals), func(i lossrate.Interval) bool { return i.Rejected != "" })
	daily := dailyTable(days)
	env.AddFigure(fittedFigure(daily, accepted))
	if len(accepted) == 0 {
		for _, meta := range []table.Meta{soilingRatioMeta, soilingLossMeta} {
			env.AddValue(meta, uncertainty.Missing()).Note = noFall
		}
		addIntervals(env, intervals, accepted, len(days))
		env.AddTable(daily)
		env.Findingf("No soiling could be measured: %s. That does not show that there is none.", noFall)
		return nil
	}
	random := env.Rand("histories")
	profiles := make([]lossrate.Profile, o.Draws)
	for i := range profiles {
		profiles[i] = lossrate.DrawProfile(intervals, o.Recovery == "perfect", random)
	}
	addRatio(env, table.Collect(profiles, func(p lossrate.Profile) float64 { return p.Ratio(intervals) }), len(days))
	addIntervals(env, intervals, accepted, len(days))
	addProfile(env, daily, days, intervals, profiles)
	return nil
}

const noFall = "no interval between cleanings shows a steady fall"

func addRatio(env *kind.Env, ratios []float64, days int) {
	meta := soilingRatioMeta
	meta.Formula = "median over the draws of the insolation-weighted ratio"
	ratio := env.AddValue(meta, env.Scope.Sampled("stochastic rate and recovery", summary.Median(ratios), ratios))
	loss := env.AddValue(soilingLossMeta, lossOf(ratio.Live()))
	ratio.Rows, loss.Rows = days, days
	env.Findingf("Judged from production alone, the insolation-weighted soiling ratio is %s, a loss of %s.", env.Cite(ratio), env.Cite(loss))
	if loss.Live().X < 2 {
		env.Findingf("Noise and seasons alone can give a loss of this size, so it may not all be soiling.")
	}
	bars, note := histogram("Draws", "draws", ratios)
	env.AddFigure(&result.Figure{
		Name: "distribution", Caption: phrase.TODO("Insolation-weighted soiling ratio of each drawn history" + note), Detail: true,
		X: result.Axis{Label: meta.Label}, Y: result.Axis{Label: "Draws", FromZero: true},
		Series: []result.Series{bars}, Marks: []result.Mark{{Label: "Median", At: ratio.Live().X}},
	})
}

func addIntervals(env *kind.Env, all, accepted []lossrate.Interval, days int) {
	type interval = lossrate.Interval
	fields := []table.Field[interval]{
		table.DateOf(table.Meta{Name: "first", Label: "First day"}, func(i interval) civil.Date { return i.First }).Key(),
		table.DateOf(table.Meta{Name: "last", Label: "Last day"}, func(i interval) civil.Date { return i.Last }),
		table.IntegerOf(table.Meta{Name: "days", Label: "Days with data"}, func(i interval) int { return i.Days }),
	}
	used := 0
	var rates []uncertainty.Value
	for _, i := range accepted {
		used += i.Days
		rates = append(rates, env.Scope.Input(-100*i.Slope, uncertainty.Source{
			Name: "fit of each interval", Unit: soilingRateMeta.Unit, U: 100 * i.StandardError,
		}))
	}
	t := table.From("intervals", "Accepted intervals between cleanings", accepted, fields...).With(table.Values(soilingRateMeta, rates))
	rejected := table.From("rejected", "Intervals that were not used", slices.DeleteFunc(slices.Clone(all), func(i interval) bool { return i.Rejected == "" }),
		append(fields, table.TextOf(table.Meta{Name: "reason", Label: "Reason"}, func(i interval) string { return i.Rejected }))...)
	rejected.Detail = true
	env.AddTable(t)
	env.AddTable(rejected)

	rate := env.AddValue(soilingRateMeta, env.Scope.Mean(rates, uncertainty.Scatter{
		Name: "scatter between intervals", Unit: soilingRateMeta.Unit, Weights: t.Column("days").Numbers,
	}))
	rate.Rows = used
	if used == 0 {
		rate.Note = noFall
	}
	share := 100 * float64(used) / float64(days)
	env.AddValue(table.Meta{Name: "accepted", Label: "Days in accepted intervals", Unit: "%", Formula: "their days / all days"}, uncertainty.Exact(share))
	if share <= 80 {
		env.Warnf("only %.0f %% of the days lie in accepted soiling intervals; for the rest the ratio is assumed, not fitted", share)
	}
}

func fittedFigure(daily *table.Table, accepted []lossrate.Interval) *result.Figure {
	figure := indexFigure("Daily performance index, with the fall fitted between cleanings", daily)
	fits := result.Series{Name: "Accepted intervals", Style: result.Line}
	for _, i := range accepted {
		fits.X = append(fits.X, float64(i.First), float64(i.Last), float64(i.Last))
		fits.Y = append(fits.Y, i.Start, i.End(), math.NaN())
	}
	if len(accepted) > 0 {
		figure.Series = append(figure.Series, fits)
	}
	return figure
}

// addProfile gives each day the median of the drawn histories, with their spread.
func addProfile(env *kind.Env, daily *table.Table, days []lossrate.Day, intervals []lossrate.Interval, profiles []lossrate.Profile) {
	shown := profiles[:min(len(profiles), 1000)]
	ratios := make([]uncertainty.Value, len(days))
	samples := make([]float64, len(shown))
	i := 0
	for n, day := range days {
		for intervals[i].Last < day.Date {
			i++
		}
		for k, profile := range shown {
			samples[k] = profile[i].Start + profile[i].Slope*float64(day.Date-intervals[i].First)
		}
		slices.Sort(samples)
		ratios[n] = env.Scope.Sampled("stochastic rate and recovery", uncertainty.Percentile(samples, 0.5), samples)
	}
	env.AddTable(daily.With(table.Values(soilingRatioMeta, ratios)))
	env.AddFigure(&result.Figure{
		Name: "profile", Caption: phrase.TODO(fmt.Sprintf("Soiling ratio over time: the median of the drawn histories, with their %.4g %% interval", 100*env.Coverage())),
		X: result.AxisOf(daily.Columns[0]), Y: result.Axis{Label: soilingRatioMeta.Label},
		Series: []result.Series{env.Series(soilingRatioMeta.Label, result.Line, daily.Columns[0].Numbers, ratios)},
	})
}

func (o *productionSoilingOptions) describe(env *kind.Env, threshold float64) {
	env.Methodf(`A cleaning is a day on which the centred %d-day median of the index rises by more than $Q_3 + 1.5\,\mathrm{IQR}$ of its absolute daily changes, here %.2g.`,
		o.Window, threshold)
	if o.RainThreshold > 0 {
		env.Methodf("So is a day with %g mm of rain or more.", o.RainThreshold)
	}
	env.Methodf("A Theil-Sen line is fitted to each interval between cleanings that has more than 7 days of data. It is rejected if it does not fall, " +
		"if the 95 %% bounds of its slope span 5 times the slope, or if the median drops by 0.05 in one day.")
	env.Methodf("In each of %d histories the slopes are drawn uniformly within their bounds.", o.Draws)
	if o.Recovery == "perfect" {
		env.Methodf("Every interval starts at a ratio of 1, and rejected ones stay there.")
	} else {
		env.Methodf("Rejected intervals stay level between their neighbours. After a cleaning the ratio restarts at $s$, " +
			"where $x$ is the previous end plus the fitted recovery. Where cleanings are in fact complete, this overstates the loss.")
		env.Equation(`s = 1 - \left|\mathcal{N}\left(0, \frac{1 - x}{3}\right)\right|`)
	}
	env.Methodf("The result is the median over the histories of the ratio weighted by insolation. Its interval covers the slopes and recoveries alone. " +
		"It leaves out missed or false cleanings, dirt on the irradiance sensor, and dirt that no cleaning removes.")
	env.Follows("Deceglie, M. G., Micheli, L. and Muller, M. (2018). Quantifying soiling loss directly from PV yield. IEEE Journal of Photovoltaics 8(2), 547–551")
}
