package degradation

import (
	"cmp"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/shared/dailyindex"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// trend is a plant's yearly change in performance, by each method. Rates are in %/yr.
type trend struct {
	index  *dailyindex.Index
	pairs  []lossrate.Pair
	median float64 // of the pairs' rates, before the correction for the sensor's drift
	line   lossrate.Line

	yearOnYear   uncertainty.Value // with the pairs taken as independent
	blocked      uncertainty.Value // the same, with whole months resampled; missing if they are too few
	cautious     uncertainty.Value // whichever of those two is the more uncertain
	leastSquares uncertainty.Value
	decision     uncertainty.Decision // of the cautious rate against zero
}

func (o *trendOptions) estimate(env *kind.Env) (*trend, error) {
	index, err := o.Index.Read(env)
	if err != nil {
		return nil, err
	}
	pairs := lossrate.YearOnYear(index.Days)
	if err := checkLength(index.Days, pairs, o.Index.Data.Span); err != nil {
		return nil, err
	}
	drift, errDrift := quantityOrZero(env, o.SensorDrift, "drift of the irradiance sensor")
	line, errLine := lossrate.LeastSquares(index.Days)
	if err := cmp.Or(errDrift, errLine); err != nil {
		return nil, err
	}
	t := &trend{index: index, pairs: pairs, median: lossrate.Median(pairs), line: line}

	// A sensor that gains makes the plant seem to lose, so its drift is added.
	t.leastSquares = line.Rate(env.Scope).Add(drift).Add(index.GammaError(lossrate.LeastSquaresRate))
	systematic := drift.Add(index.GammaError(yearOnYearRate))
	medians := lossrate.Bootstrap(pairs, o.Resamples, env.Rand("pairs"))
	t.yearOnYear = env.Scope.Sampled("bootstrap of the pairs", t.median, medians).Add(systematic)
	t.blocked = t.resampleMonths(env, o.Resamples).Add(systematic)

	t.cautious = t.yearOnYear
	if t.blocked.U() > t.yearOnYear.U() {
		t.cautious = t.blocked
	}
	t.decision = uncertainty.Decide([]uncertainty.Value{t.cautious}, env.Coverage())[0]
	t.warnOfNarrowInterval(env)
	return t, nil
}

func yearOnYearRate(days []perfindex.Day) float64 { return lossrate.Median(lossrate.YearOnYear(days)) }

// checkLength refuses a series that is too short to tell a trend from the seasons.
func checkLength(days []perfindex.Day, pairs []lossrate.Pair, at diag.Span) error {
	const fewestPairs = 10
	dates := table.Collect(days, func(d perfindex.Day) float64 { return float64(d.Date) })
	// The last row stands for one step: a day, or a week or month of a coarser series.
	span := dates[len(dates)-1] - dates[0] + timeline.Step(dates)
	if span < 2*perfindex.YearDays || len(pairs) < fewestPairs {
		return diag.Errorf(at, "the usable readings span %g days, with %d pairs of days a year apart",
			span, len(pairs)).
			Hintf("a trend needs two years and %d pairs, or the seasons pass for it", fewestPairs)
	}
	return nil
}

// resampleMonths returns the median rate with the uncertainty of a bootstrap over calendar months.
func (t *trend) resampleMonths(env *kind.Env, resamples int) uncertainty.Value {
	const fewestMonths = 4
	medians, months := lossrate.BootstrapMonths(t.pairs, resamples, env.Rand("months"))
	if months < fewestMonths {
		return uncertainty.Missing()
	}
	u, dof := lossrate.ClusterStandardError(medians, months)
	return env.Scope.Input(t.median, uncertainty.Source{Name: "bootstrap of the months", Unit: "%/yr", U: u, Dof: dof})
}

// warnOfNarrowInterval warns if resampling months contradicts the usual uncertainty, or cannot check it.
func (t *trend) warnOfNarrowInterval(env *kind.Env) {
	const (
		toleratedRatio = 1.5
		rounding       = 1e-9 // %/yr
	)
	if t.blocked.IsMissing() {
		env.Warn("the uncertainty of rate takes the days as independent, and cannot be checked, " +
			"since the pairs fall in fewer than four calendar months")
	}
	if usual := t.yearOnYear.U(); t.cautious.U() > toleratedRatio*usual+rounding {
		env.Warn("neighbouring days err together, so the usual interval of rate is too narrow: "+
			"its standard uncertainty is %s, and %s with whole months resampled; quote rate_blocked",
			phrase.Digits(usual, 2).In("%/yr"), phrase.Digits(t.cautious.U(), 2).In("%/yr"))
	}
}
