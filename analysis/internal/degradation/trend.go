package degradation

import (
	"cmp"
	"math"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/model/lossrate"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var trendKind = kind.Kind{
	Name: "degradation-trend", Title: "Degradation trend",
	Doc: "Estimates a plant's yearly change in performance from two or more years of readings: year on year, " +
		"with a bootstrap interval, and by ordinary least squares. A negative rate is a loss.",
	Tables: []kind.Output{
		{Name: "rates", Doc: "The rate by each method."},
		{Name: "daily", Doc: "The daily performance index."},
		{Name: "pairs", Doc: "Each pair of days a year apart, with its rate."},
	},
	Values: []kind.Output{
		{Name: "rate", Doc: "The year-on-year rate, with the usual bootstrap, which takes the pairs as independent."},
		{Name: "rate_blocked", Doc: "The same rate, with an uncertainty from resampling whole calendar months. It holds when errors last for days or weeks."},
		{Name: "rate_ols", Doc: "The rate of the least-squares line, allowing for autocorrelation."},
		{Name: "loss_rate", Doc: "The year-on-year rate as a positive loss, with the larger of its two uncertainties; for projections and economics."},
		{Name: "pairs", Doc: "The number of pairs."},
		{Name: "initial_index", Doc: "The first year's median of output over expected output, if rated_power is given."},
	},
	Figures: []kind.Output{
		{Name: "index", Doc: "The daily index with both trends."},
		{Name: "pairs", Doc: "The distribution of the pairs' rates."},
	},
	New: func() kind.Options { return &trendOptions{} },
}

type trendOptions struct {
	Index       indexOptions  `yaml:",inline"`
	SensorDrift spec.Quantity `yaml:"sensor_drift" unit:"%/yr" min:"-10" max:"10" doc:"The yearly change in the irradiance sensor's gain, such as 0 ± 0.2; it is corrected for."`
	Resamples   int           `yaml:"resamples" min:"1000" max:"100000" default:"10000" doc:"Of each bootstrap."`
}

// Check implements spec.Checker.
func (o *trendOptions) Check(faults *diag.List) { o.Index.check(faults) }

// Needs implements kind.Needer.
func (o *trendOptions) Needs() []kind.Need { return o.Index.Needs() }

func rateMeta(name, label, formula string) table.Meta {
	return table.Meta{Name: name, Label: phrase.TODO(label), Unit: "%/yr", Formula: phrase.TODO(formula)}
}

// Run implements kind.Options.
func (o *trendOptions) Run(env *kind.Env) error {
	const fewestPairs = 10
	p, err := o.Index.read(env)
	if err != nil {
		return err
	}
	days, level := p.days(p.gamma.X)
	pairs := lossrate.YearOnYear(days)
	// The last row stands for one step: a day, or a week or month of a coarser series.
	step := timeline.Step(table.Collect(days, func(d lossrate.Day) float64 { return float64(d.Date) }))
	if span := float64(days[len(days)-1].Date-days[0].Date) + step; span < 2*lossrate.YearDays || len(pairs) < fewestPairs {
		return diag.Errorf(o.Index.Data.Span, "the usable readings span %g days, with %d pairs of days a year apart", span, len(pairs)).
			Hintf("a trend needs two years and %d pairs, or the seasons pass for it", fewestPairs)
	}
	drift, errDrift := env.Quantity(o.SensorDrift, "drift of the irradiance sensor")
	line, errLine := leastSquares(days)
	if err := cmp.Or(errDrift, errLine); err != nil {
		return err
	}
	if drift.IsMissing() {
		drift = uncertainty.Exact(0)
	}
	median := lossrate.Median(pairs)
	others := drift.Add(p.gammaError(func(days []lossrate.Day) float64 { return lossrate.Median(lossrate.YearOnYear(days)) }))
	b := line.Values(env.Scope, "scatter about the line", nil, true)
	const pairFormula = "median of 100 × change of the index / years between"
	rates := []*result.Value{
		env.AddValue(rateMeta("rate", "Year-on-year rate", pairFormula),
			env.Scope.Sampled("bootstrap of the pairs", median, lossrate.Bootstrap(pairs, o.Resamples, env.Rand("pairs"))).Add(others)),
		env.AddValue(rateMeta("rate_blocked", "Year-on-year rate, whole months resampled", pairFormula), o.blocked(env, pairs).Add(others)),
		env.AddValue(rateMeta("rate_ols", "Least-squares rate", "100 × slope / intercept"),
			b[1].Div(b[0]).Scale(100).Add(drift).Add(p.gammaError(leastSquaresRate))),
	}
	rates[0].Rows = len(pairs)
	rates[1].Rows = len(pairs)
	rates[2].Rows = len(days)
	if rates[1].Live().IsMissing() {
		rates[1].Note = "the pairs fall in fewer than four calendar months"
	}
	o.conclude(env, rates)
	env.AddCount(table.Meta{Name: "pairs", Label: "Pairs of days"}, len(pairs))
	if o.Index.Has("rated_power") {
		env.AddValue(table.Meta{Name: "initial_index", Label: "Index of the first year", Formula: "median of output / expected output"}, uncertainty.Exact(level))
	}
	addTrendResults(env, rates, days, pairs, line)
	o.describe(env)
	return nil
}

// blocked returns the rate with the uncertainty of a bootstrap over calendar months.
func (o *trendOptions) blocked(env *kind.Env, pairs []lossrate.Pair) uncertainty.Value {
	medians, months := lossrate.BootstrapMonths(pairs, o.Resamples, env.Rand("months"))
	if months < 4 {
		return uncertainty.Missing()
	}
	n := float64(months)
	return env.Scope.Input(lossrate.Median(pairs), uncertainty.Source{
		Name: "bootstrap of the months", Unit: "%/yr", U: summary.SD(medians) * math.Sqrt(n/(n-1)), Dof: n - 1,
	})
}

// leastSquares fits the index to the years since the first day.
func leastSquares(days []lossrate.Day) (*fit.Fit, error) {
	return fit.Line(table.Collect(days, func(d lossrate.Day) float64 { return float64(d.Date-days[0].Date) / lossrate.YearDays }),
		table.Collect(days, func(d lossrate.Day) float64 { return d.Index }), nil)
}

func leastSquaresRate(days []lossrate.Day) float64 {
	line, err := leastSquares(days)
	if err != nil {
		return math.NaN()
	}
	return 100 * line.Coefficients[1] / line.Coefficients[0]
}

func (o *trendOptions) conclude(env *kind.Env, rates []*result.Value) {
	usual := rates[0]
	blocked := rates[1]
	cautious := rates[0].Live()
	if blocked.Live().U() > cautious.U() {
		cautious = blocked.Live()
	}
	env.AddValue(rateMeta("loss_rate", "Yearly loss", "−rate, with the larger of its two uncertainties"), cautious.Scale(-1)).Rows = usual.Rows
	env.Findingf("The performance changed by %s year on year, from %d pairs of days taken as independent.", env.Cite(usual), usual.Rows)
	if blocked.Live().IsMissing() {
		env.Findingf("Least squares gives %s.", env.Cite(rates[2]))
		env.Warnf("the uncertainty of rate takes the days as independent, and cannot be checked, since %s", blocked.Note.TODOString())
	} else {
		env.Findingf("With whole months resampled the rate is %s, and least squares gives %s.", env.Cite(blocked), env.Cite(rates[2]))
	}
	if u := usual.Live().U(); cautious.U() > 1.5*u+1e-9 {
		env.Warnf("neighbouring days err together, so the usual interval of rate is too narrow: its standard uncertainty is %.2g %%/yr, "+
			"and %.2g %%/yr with whole months resampled; quote rate_blocked", u, cautious.U())
	}
	if test := uncertainty.TTest(cautious, env.Coverage()); test.P >= 1-env.Coverage() {
		env.Findingf("No change was detected; one of %.2g %%/yr or more would probably have been.", test.Detectable)
	}
}

func addTrendResults(env *kind.Env, rates []*result.Value, days []lossrate.Day, pairs []lossrate.Pair, line *fit.Fit) {
	rate := rateMeta("rate", "Rate", "100 × change of the index / years between")
	methods := table.From("rates", "Yearly change in performance; a negative rate is a loss", rates,
		table.TextOf(table.Meta{Name: "method", Label: "Method"}, func(v *result.Value) string { return v.Label.TODOString() }).Key(),
		table.ValueOf(rate, (*result.Value).Live))
	methods.Detail = true // the values say the same
	env.AddTable(methods)
	daily := dailyTable(days)
	env.AddTable(daily)
	t := table.From("pairs", "Pairs of days a year apart", pairs,
		table.DateOf(table.Meta{Name: "earlier", Label: "Earlier day"}, func(p lossrate.Pair) civil.Date { return p.Earlier }).Key(),
		table.DateOf(table.Meta{Name: "later", Label: "Later day"}, func(p lossrate.Pair) civil.Date { return p.Later }),
		table.NumberOf(rate, func(p lossrate.Pair) float64 { return p.Rate }))
	t.Detail = true
	env.AddTable(t)

	median := lossrate.Median(pairs)
	ends := []float64{float64(days[0].Date), float64(days[len(days)-1].Date)}
	years := (ends[1] - ends[0]) / lossrate.YearDays
	figure := indexFigure("Daily performance index, with its trends", daily)
	figure.Series = append(figure.Series,
		// The index is 1 in the middle of the first year.
		result.Series{Name: "Year on year", Style: result.Line, X: ends, Y: []float64{1 - median/200, 1 + median/100*(years-0.5)}},
		result.Series{Name: "Least squares", Style: result.Dashed, X: ends, Y: []float64{line.Coefficients[0], line.Coefficients[0] + line.Coefficients[1]*years}})
	env.AddFigure(figure)
	bars, note := histogram("Pairs", "pairs", lossrate.Rates(pairs))
	env.AddFigure(&result.Figure{
		Name: "pairs", Caption: phrase.TODO("Rates of the pairs of days a year apart" + note),
		X: result.Axis{Label: rate.Label, Unit: rate.Unit}, Y: result.Axis{Label: "Pairs", FromZero: true},
		Series: []result.Series{bars}, Marks: []result.Mark{{Label: "Median", At: median}},
	})
}

func (o *trendOptions) describe(env *kind.Env) {
	env.Methodf("Each day is paired with the latest day whose anniversary falls 0 to 8 days before it, and no day starts two pairs. " +
		"The year-on-year rate is the median over the pairs, so the seasons cancel and outliers have little weight.")
	env.Equation(`r = \operatorname{median}\left[100\,\frac{\mathrm{PI}(t_2) - \mathrm{PI}(t_1)}{(t_2 - t_1) / 365\ \mathrm{d}}\right]`)
	env.Methodf("Its usual interval holds the percentiles of %d bootstrap medians, and takes the pairs as independent. "+
		"A second bootstrap draws whole calendar months, which keeps together the errors that last for days or weeks. "+
		"The least-squares rate is the slope of a line through the daily index over its intercept, with first-order autoregressive residuals; "+
		"seasons that are left in the index can bias it.", o.Resamples)
	if o.SensorDrift.IsSet() {
		env.Methodf("The irradiance sensor's drift, %s, is added to each rate.", o.SensorDrift)
	} else {
		env.Methodf("A sensor's constant error cancels. Its drift does not, and is not in the intervals; nor is dirt that builds up over years.")
	}
	env.Follows("Jordan, D. C., Deline, C., Kurtz, S. R., Kimball, G. M. and Anderson, M. (2018). Robust PV degradation methodology and application. IEEE Journal of Photovoltaics 8(2), 525–531")
}
