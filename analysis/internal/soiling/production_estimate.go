package soiling

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/model/raterecovery"
	"pvreport/analysis/internal/shared/dailyindex"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// productionSource names the uncertainty that the spread of the drawn histories gives.
const productionSource = "stochastic rate and recovery"

// productionSoiling is the soiling that a plant's output shows.
// If no interval is accepted, its ratios and rates are missing or empty.
type productionSoiling struct {
	index     *dailyindex.Index
	threshold float64 // the rise of the index's rolling median that counts as a cleaning

	accepted, rejected []raterecovery.Interval
	acceptedDays       int
	acceptedPercent    float64             // of the days with an index
	rates              []uncertainty.Value // the loss in each accepted interval, in %/day
	meanRate           uncertainty.Value

	drawnRatios []float64 // the insolation-weighted ratio of each history
	ratio, loss uncertainty.Value
	dailyRatios []uncertainty.Value // for each day of the index
}

func (o *productionSoilingOptions) estimate(env *kind.Env) (*productionSoiling, error) {
	index, err := o.Index.Read(env, "rain")
	if err != nil {
		return nil, err
	}
	rainy, err := o.rainyDays(index.Unfiltered)
	if err != nil {
		return nil, err
	}
	if err := o.checkLength(index.Days); err != nil {
		return nil, err
	}
	intervals, threshold := raterecovery.Intervals(index.Days, o.Window, rainy)
	s := &productionSoiling{index: index, threshold: threshold, ratio: uncertainty.Missing()}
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
	return s, nil
}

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
	counted := map[float64]bool{}
	for row, date := range timeline.Dates(times) {
		if rain.Numbers[row] > 0 && !math.IsNaN(date) && !counted[times.Numbers[row]] {
			totals[civil.Date(date)] += rain.Numbers[row]
			counted[times.Numbers[row]] = true
		}
	}
	rainy := map[civil.Date]bool{}
	for date, total := range totals {
		rainy[date] = buildup.Reaches(total, o.RainThreshold)
	}
	return rainy, nil
}

// checkLength refuses a series that is too short or too sparse for a rolling median to show its cleanings.
func (o *productionSoilingOptions) checkLength(days []perfindex.Day) error {
	const longestMeanStep = 5 // days
	fewestDays := 2 * o.Window
	span := int(days[len(days)-1].Date-days[0].Date) + 1
	if len(days) < fewestDays || span > longestMeanStep*len(days) {
		return diag.Errorf(o.Index.Data.Span, "only %d of %d days have usable readings", len(days), span).
			Hintf("cleanings show only in a daily series of %d days or more", fewestDays)
	}
	return nil
}

// sortIntervals parts the accepted intervals from the rejected ones, and warns if they cover few of the days.
func (s *productionSoiling) sortIntervals(env *kind.Env, intervals []raterecovery.Interval) {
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
func (s *productionSoiling) estimateRates(scope *uncertainty.Scope) {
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
func (s *productionSoiling) estimateDays(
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
