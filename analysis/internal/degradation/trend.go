package degradation

import (
	"cmp"
	"math"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/shared/dailyindex"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result/kind"
)

// trend is a plant's yearly change in performance, by each method. Rates are in %/yr.
type trend struct {
	index   *dailyindex.Index
	levels  lossrate.Levels
	days    []perfindex.Day // of the index, outside its dips
	pairing lossrate.Pairing
	median  float64 // of the pairs' rates, before the correction for the sensor's drift
	line    lossrate.Line

	yearOnYear   uncertainty.Value // with the pairs taken as independent
	blocked      uncertainty.Value // the same, allowing for errors that last; missing if the months are too few
	leading      uncertainty.Value // the blocked rate if there is one, and else the other
	leastSquares uncertainty.Value
	decision     uncertainty.Decision // of the leading rate against zero
	sensorSteps  []lossrate.Step
	sensorDrift  uncertainty.Value // against a clear sky; missing unless there are both
}

func (o *trendOptions) estimate(env *kind.Env) (*trend, error) {
	index, err := o.Index.Read(env)
	if err != nil {
		return nil, err
	}
	if err := checkLength(index.Days, o.Index.Data.Span); err != nil {
		return nil, err
	}
	t := &trend{index: index, levels: findLevels(env, index)}
	t.days = withoutDips(index.Days, t.levels)
	t.pairing = lossrate.PairUp(t.days, t.levels.Steps)
	if err := t.checkPairs(o.Index.Data.Span); err != nil {
		return nil, err
	}
	t.countLeftOut(env)
	t.median = lossrate.Median(t.pairing.Pairs)
	drift, errDrift := quantityOrZero(env, o.SensorDrift, "drift of the irradiance sensor")
	t.line, err = lossrate.LeastSquares(t.days, t.levels.Steps...)
	if err := cmp.Or(errDrift, err); err != nil {
		return nil, err
	}

	t.sensorDrift = uncertainty.Missing()
	if index.ClearStep > 0 { // no sensor enters the index, and the haze takes its place
		drift = errorOfHaze(env.Scope, t.days)
		t.sensorSteps = stepsOfSensor(index.SensorDays)
		t.sensorDrift = driftOfSensor(env, index.SensorDays, t.sensorSteps, o.Resamples, drift)
	}
	// A sensor that gains makes the plant seem to lose, so its drift is added.
	t.leastSquares = t.line.Rate(env.Scope).Add(drift).Add(index.GammaError(t.leastSquaresRate))
	systematic := drift.Add(index.GammaError(t.yearOnYearRate))
	medians := lossrate.Bootstrap(t.pairing.Pairs, o.Resamples, env.Rand("pairs"))
	t.yearOnYear = env.Scope.Sampled("bootstrap of the pairs", t.median, medians).Add(systematic)
	t.blocked = t.withLastingErrors(env, o.Resamples).Add(systematic)
	t.leading = t.blocked
	if t.blocked.IsMissing() {
		t.leading = t.yearOnYear
	}
	t.decision = uncertainty.Decide([]uncertainty.Value{t.leading}, env.Coverage())[0]
	return t, nil
}

func (t *trend) yearOnYearRate(days []perfindex.Day) float64 {
	return lossrate.Median(lossrate.PairUp(withoutDips(days, t.levels), t.levels.Steps).Pairs)
}

func (t *trend) leastSquaresRate(days []perfindex.Day) float64 {
	return lossrate.LeastSquaresRate(withoutDips(days, t.levels), t.levels.Steps...)
}

const fewestPairs = 10

// checkLength refuses a series that is too short to tell a trend from the seasons.
func checkLength(days []perfindex.Day, at diag.Span) error {
	dates := table.Collect(days, func(d perfindex.Day) float64 { return float64(d.Date) })
	// The last row stands for one step: a day, or a week or month of a coarser series.
	span := dates[len(dates)-1] - dates[0] + timeline.Step(dates)
	if pairs := len(lossrate.PairUp(days, nil).Pairs); span < 2*perfindex.YearDays || pairs < fewestPairs {
		return diag.Errorf(at, "the usable readings span %g days, with %d pairs of days a year apart", span, pairs).
			Hintf("a trend needs two years and %d pairs, or the seasons pass for it", fewestPairs)
	}
	return nil
}

// checkPairs refuses a series whose steps leave too few pairs.
func (t *trend) checkPairs(at diag.Span) error {
	if len(t.pairing.Pairs) >= fewestPairs {
		return nil
	}
	var dates []string
	for _, step := range t.levels.Steps {
		dates = append(dates, step.Date.String())
	}
	for _, dip := range t.levels.Dips {
		dates = append(dates, dip.Date.String(), dip.End.String())
	}
	return diag.Errorf(at, "the level steps on %s, and only %d pairs of days a year apart lie at one level",
		words.Some(dates), len(t.pairing.Pairs)).
		Hintf("a trend needs over a year at one level; to count a step as part of it, accept step under screening")
}

// withLastingErrors returns the median rate with the uncertainty of a bootstrap over calendar months,
// and with that of a step that may be there.
func (t *trend) withLastingErrors(env *kind.Env, resamples int) uncertainty.Value {
	u, dof := t.pairing.BlockedError(resamples, env.Rand("months"))
	if math.IsNaN(u) {
		return uncertainty.Missing()
	}
	months := uncertainty.Source{Name: "bootstrap of the months", Unit: "%/yr", U: u, Dof: dof}
	step := uncertainty.Source{
		Name: "a step too small to be sure of", Unit: "%/yr", U: t.levels.DoubtfulStepError(t.days, t.median),
	}
	return env.Scope.Input(t.median, months).Add(env.Scope.Input(0, step))
}
