package degradation

import (
	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/shared/naming"
	"pvreport/analysis/internal/shared/plotting"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

const medianFormula = "median of 100 × change of the index / years between"

var (
	yearOnYearMeta   = rateMeta("rate", "Year-on-year rate", medianFormula)
	blockedMeta      = rateMeta("rate_blocked", "Year-on-year rate, whole months resampled", medianFormula)
	leastSquaresMeta = rateMeta("rate_ols", "Least-squares rate", "100 × slope / intercept")
	trendLossMeta    = rateMeta("loss_rate", "Yearly loss", "−rate, with the larger of its two uncertainties")
	anyRateMeta      = rateMeta("rate", "Rate", "100 × change of the index / years between")
	initialIndexMeta = table.Meta{
		Name: "initial_index", Label: "Index of the first year", Formula: "median of output / expected output",
	}
)

func (o *trendOptions) tell(env *kind.Env, t *trend) {
	yearOnYear := env.AddValue(yearOnYearMeta, t.yearOnYear)
	yearOnYear.Rows = len(t.pairs)
	blocked := env.AddValue(blockedMeta, t.blocked)
	blocked.Rows = len(t.pairs)
	if t.blocked.IsMissing() {
		blocked.Note = "the pairs fall in fewer than four calendar months"
	}
	leastSquares := env.AddValue(leastSquaresMeta, t.leastSquares)
	leastSquares.Rows = len(t.index.Days)
	env.AddValue(trendLossMeta, t.cautious.Scale(-1)).Rows = len(t.pairs)
	env.AddCount(table.Meta{Name: "pairs", Label: "Pairs of days"}, len(t.pairs))
	if o.Index.Has("rated_power") {
		env.AddValue(initialIndexMeta, uncertainty.Exact(t.index.Level))
	}

	t.tellRate(env, yearOnYear)
	t.tellCrossCheck(env, blocked, leastSquares)
	env.AddTable(ratesTable(yearOnYear, blocked, leastSquares))
	env.AddTable(t.index.Table())
	env.AddTable(t.pairsTable())
	env.AddFigure(t.indexFigure())
	env.AddFigure(t.pairsFigure())
	t.index.TellMethod(env)
	o.tellMethod(env)
}

func (t *trend) tellRate(env *kind.Env, yearOnYear *result.Value) {
	verdict := result.Conclude(t.cautious, t.decision).Verdict
	finding := env.Find("rate", verdict,
		"The performance changed by %s year on year, from %s pairs of days taken as independent.",
		env.Quote(yearOnYear), phrase.Count(len(t.pairs)))
	if verdict == result.NotDetected {
		finding.But("detection-limit", "No change was detected; one of %s or more would probably have been.",
			phrase.Digits(t.decision.Detectable, 2).In("%/yr"))
	}
	t.setBasis(finding)
}

func (t *trend) tellCrossCheck(env *kind.Env, blocked, leastSquares *result.Value) {
	const name = "cross_check"
	if t.blocked.IsMissing() {
		t.setBasis(env.Find(name, result.Estimated, "Least squares gives %s.", env.Quote(leastSquares)))
		return
	}
	t.setBasis(env.Find(name, result.Estimated,
		"With whole months resampled the rate is %s, and least squares gives %s.",
		env.Quote(blocked), env.Quote(leastSquares)))
}

// setBasis gives a finding the period and the share of the readings behind the index.
func (t *trend) setBasis(finding *result.Finding) {
	finding.Period = t.index.Period
	finding.RestsOn(t.index.Readings(), t.index.Unfiltered.Len())
}

func ratesTable(rates ...*result.Value) *table.Table {
	method := table.Meta{Name: "method", Label: "Method"}
	t := table.From("rates", "Yearly change in performance; a negative rate is a loss", rates,
		table.PhraseOf(method, func(v *result.Value) phrase.Text { return v.Label }).Key(),
		table.ValueOf(anyRateMeta, (*result.Value).Live))
	t.Detail = true // the values say the same
	return t
}

func (t *trend) pairsTable() *table.Table {
	earlier := table.Meta{Name: "earlier", Label: "Earlier day"}
	later := table.Meta{Name: "later", Label: "Later day"}
	pairs := table.From("pairs", "Pairs of days a year apart", t.pairs,
		table.DateOf(earlier, func(p lossrate.Pair) civil.Date { return p.Earlier }).Key(),
		table.DateOf(later, func(p lossrate.Pair) civil.Date { return p.Later }),
		table.NumberOf(anyRateMeta, func(p lossrate.Pair) float64 { return p.Rate }))
	pairs.Detail = true
	return pairs
}

func (t *trend) indexFigure() *result.Figure {
	figure := t.index.Figure(plotting.Caption{
		Whole:   "Daily performance index, with its trends",
		Clipped: "Daily performance index, with its trends (outside the range shown: %s of %s days)",
	})
	first := t.index.Days[0].Date
	last := t.index.Days[len(t.index.Days)-1].Date
	ends := []float64{float64(first), float64(last)}
	years := lossrate.Years(first, last)
	yearOnYear := []float64{lossrate.IndexAt(t.median, 0), lossrate.IndexAt(t.median, years)}
	leastSquares := []float64{t.line.At(0), t.line.At(years)}
	figure.Series = append(figure.Series,
		result.Series{Name: "Year on year", Style: result.Line, X: ends, Y: yearOnYear},
		result.Series{Name: "Least squares", Style: result.Dashed, X: ends, Y: leastSquares})
	return figure
}

func (t *trend) pairsFigure() *result.Figure {
	axis := result.Axis{Label: anyRateMeta.Label, Unit: anyRateMeta.Unit}
	figure := plotting.Histogram(lossrate.Rates(t.pairs), axis, "Pairs", plotting.Caption{
		Whole:   "Rates of the pairs of days a year apart",
		Clipped: "Rates of the pairs of days a year apart (outside the range shown: %s of %s pairs)",
	})
	figure.Name = "pairs"
	return figure
}

func (o *trendOptions) tellMethod(env *kind.Env) {
	env.Method("Each day is paired with the latest day whose anniversary falls 0 to %s days before it, "+
		"and no day starts two pairs. The year-on-year rate is the median over the pairs, "+
		"so the seasons cancel and outliers have little weight.", phrase.Count(lossrate.PairTolerance))
	env.Equation(`r = \operatorname{median}\left[100\,` +
		`\frac{\mathrm{PI}(t_2) - \mathrm{PI}(t_1)}{(t_2 - t_1) / 365\ \mathrm{d}}\right]`)
	env.Method("Its usual interval holds the percentiles of %s bootstrap medians, and takes the pairs as independent. "+
		"A second bootstrap draws whole calendar months, which keeps together the errors that last for days or weeks. "+
		"The least-squares rate is the slope of a line through the daily index over its intercept, "+
		"with first-order autoregressive residuals; seasons that are left in the index can bias it.",
		phrase.Count(o.Resamples))
	if o.SensorDrift.IsSet() {
		env.Method("The irradiance sensor's drift, %s, is added to each rate.", naming.Quantity(o.SensorDrift))
	} else {
		env.Method("A sensor's constant error cancels. " +
			"Its drift does not, and is not in the intervals; nor is dirt that builds up over years.")
	}
	env.Follows("Jordan, D. C., Deline, C., Kurtz, S. R., Kimball, G. M. and Anderson, M. (2018). " +
		"Robust PV degradation methodology and application. IEEE Journal of Photovoltaics 8(2), 525–531")
}
