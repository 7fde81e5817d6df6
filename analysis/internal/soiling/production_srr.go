package soiling

import (
	"slices"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/raterecovery"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// productionSource names the uncertainty that the spread of the drawn histories gives.
const productionSource = "stochastic rate and recovery"

// rateAndRecovery is the soiling that the method of that name finds.
// If no interval is accepted, its ratios and rates are missing or empty.
type rateAndRecovery struct {
	productionSoiling
	threshold       float64 // the rise of the index's rolling median that counts as a cleaning
	acceptedPercent float64 // of the days with an index
}

func (o *productionSoilingOptions) estimateByRecovery(env *kind.Env, p productionRecord) *rateAndRecovery {
	intervals, threshold := raterecovery.Intervals(p.index.Days, o.Window, p.cleaned)
	s := &rateAndRecovery{threshold: threshold}
	s.index = p.index
	s.ratio = uncertainty.Missing()
	s.sortIntervals(env, intervals)

	histories := o.drawHistories(env, intervals)
	if len(histories) > 0 {
		for _, history := range histories {
			s.drawnRatios = append(s.drawnRatios, history.WeightedRatio(intervals))
		}
		s.ratio = env.Scope.Sampled(productionSource, summary.Median(s.drawnRatios), s.drawnRatios)
	}
	s.loss = lossrate.Loss(s.ratio)
	s.estimateRates(env.Scope)
	if len(histories) > 0 {
		s.estimateDays(env.Scope, intervals, histories)
	}
	return s
}

// sortIntervals parts the accepted intervals from the rejected ones, and warns if they cover few of the days.
func (s *rateAndRecovery) sortIntervals(env *kind.Env, intervals []raterecovery.Interval) {
	const lowPercent = 80
	for _, interval := range intervals {
		if interval.IsAccepted() {
			s.accepted = append(s.accepted, interval)
			s.acceptedDays += interval.Days
		} else {
			s.rejected = append(s.rejected, interval)
		}
	}
	s.acceptedPercent = 100 * float64(s.acceptedDays) / float64(len(s.index.Days))
	if s.acceptedPercent <= lowPercent {
		env.Warn("only %s of the days lie in accepted soiling intervals; for the rest the ratio is assumed, not fitted",
			phrase.Decimals(s.acceptedPercent, 0).In("%"))
	}
}

// drawHistories returns none if no interval is accepted.
func (o *productionSoilingOptions) drawHistories(
	env *kind.Env, intervals []raterecovery.Interval,
) []raterecovery.History {
	if !slices.ContainsFunc(intervals, raterecovery.Interval.IsAccepted) {
		return nil
	}
	random := env.Rand("histories")
	histories := make([]raterecovery.History, o.Draws)
	for i := range histories {
		histories[i] = raterecovery.DrawHistory(intervals, o.isRecoveryPerfect(), random)
	}
	return histories
}

// estimateRates sets the rate of each accepted interval, and their mean weighted by the days with an index.
func (s *rateAndRecovery) estimateRates(scope *uncertainty.Scope) {
	const unit = "%/day"
	var weights []float64
	for _, interval := range s.accepted {
		source := uncertainty.Source{Name: "fit of each interval", Unit: unit, U: 100 * interval.StandardError}
		s.rates = append(s.rates, scope.Input(-100*interval.Slope, source))
		weights = append(weights, float64(interval.Days))
	}
	s.meanRate = scope.Mean(s.rates,
		uncertainty.Scatter{Name: "scatter between intervals", Unit: unit, Weights: weights})
}

// estimateDays gives each day the median ratio of the histories, with their spread.
func (s *rateAndRecovery) estimateDays(
	scope *uncertainty.Scope, intervals []raterecovery.Interval, histories []raterecovery.History,
) {
	const mostHistories = 1000 // each day keeps its samples, so this bounds the memory
	histories = histories[:min(len(histories), mostHistories)]
	samples := make([]float64, len(histories))
	i := 0
	for _, day := range s.index.Days {
		for intervals[i].Last < day.Date {
			i++
		}
		elapsed := float64(day.Date - intervals[i].First)
		for k, history := range histories {
			samples[k] = history[i].At(elapsed)
		}
		slices.Sort(samples)
		median := uncertainty.Percentile(samples, 0.5)
		s.dailyRatios = append(s.dailyRatios, scope.Sampled(productionSource, median, samples))
	}
}
