package soiling

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/jointsoiling"
	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/model/raterecovery"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// jointSource names the uncertainty that the spread of the joint estimate's draws gives.
const jointSource = "histories that agree with the index"

// jointSoiling is the soiling that is estimated together with the degradation and the seasons.
type jointSoiling struct {
	productionSoiling
	jointsoiling.Posterior
	scope               *uncertainty.Scope
	degradation, season uncertainty.Value // in %/yr and %; missing in a short record
}

func (o *productionSoilingOptions) estimateJointly(env *kind.Env, p productionRecord) *jointSoiling {
	const shortestForTrend = 540 // days; in fewer, the seasons and the degradation stand in for each other
	plant := jointsoiling.Plant{Days: p.index.Days, Rain: p.rain, Cleaned: p.cleaned, IsPerfect: o.isRecoveryPerfect()}
	plant.Washed = map[civil.Date]bool{}
	for _, e := range env.Setup.Events {
		plant.Washed[e.Date] = plant.Washed[e.Date] || e.Kind == "wash" || e.Kind == "rain"
	}
	s := &jointSoiling{Posterior: jointsoiling.Estimate(plant, o.Draws, env.Rand("histories")), scope: env.Scope}
	s.index = p.index
	s.acceptedDays = len(p.index.Days)
	s.drawnRatios = table.Collect(s.Draws, func(d jointsoiling.Draw) float64 { return d.Ratio })
	s.ratio = s.sampled(slices.Clone(s.drawnRatios))
	s.loss = lossrate.Loss(s.ratio)
	s.degradation = uncertainty.Missing()
	s.season = uncertainty.Missing()
	if len(s.Clean) >= shortestForTrend {
		s.degradation = s.sampled(table.Collect(s.Draws, func(d jointsoiling.Draw) float64 {
			return 100 * d.Degradation
		}))
		s.season = s.sampled(table.Collect(s.Draws, func(d jointsoiling.Draw) float64 { return 100 * d.Season }))
	}
	histories := slices.DeleteFunc(slices.Clone(s.Draws), func(d jointsoiling.Draw) bool { return d.Ratios == nil })
	for _, day := range p.index.Days {
		ratio := func(d jointsoiling.Draw) float64 { return float64(d.Ratios[s.offset(day)]) }
		s.dailyRatios = append(s.dailyRatios, s.sampled(table.Collect(histories, ratio)))
	}
	s.meanRate = s.rateOver(p.index.Days, histories)
	for _, days := range s.spells() {
		s.accepted = append(s.accepted,
			raterecovery.Interval{First: days[0].Date, Last: days[len(days)-1].Date, Days: len(days)})
		s.rates = append(s.rates, s.rateOver(days, histories))
	}
	return s
}

// offset returns how many days a day is after the first.
func (s *jointSoiling) offset(day perfindex.Day) int { return int(day.Date - s.index.Days[0].Date) }

// sampled returns the median of some draws, with their distribution. It sorts them.
func (s *jointSoiling) sampled(draws []float64) uncertainty.Value {
	slices.Sort(draws)
	return s.scope.Sampled(jointSource, uncertainty.Percentile(draws, 0.5), draws)
}

// rateOver returns the mean soiling rate of some days, in %/day.
func (s *jointSoiling) rateOver(days []perfindex.Day, histories []jointsoiling.Draw) uncertainty.Value {
	return s.sampled(table.Collect(histories, func(d jointsoiling.Draw) (mean float64) {
		for _, day := range days {
			mean += 100 * float64(d.Rates[s.offset(day)]) / float64(len(days))
		}
		return mean
	}))
}

// spells parts the days at each likely cleaning: a day that is likelier than the two on either side,
// where those five together have over half a chance.
func (s *jointSoiling) spells() [][]perfindex.Day {
	const reach = 2
	passed := make([]int, len(s.Cleaning))
	for t := 1; t < len(passed); t++ {
		from := max(t-reach, 0)
		near := s.Cleaning[from:min(t+reach+1, len(passed))]
		passed[t] = passed[t-1]
		if from+floats.MaxIdx(near) == t && floats.Sum(near) > 0.5 {
			passed[t]++
		}
	}
	return table.Runs(s.index.Days, func(day perfindex.Day) int { return passed[s.offset(day)] })
}
