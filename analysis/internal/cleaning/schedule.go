package cleaning

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/sensitivity"
	"pvreport/analysis/internal/model/washing"
	"pvreport/analysis/internal/shared/rainfall"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// strategyType is a way to choose the days of washing. It is the strategy's name in values and tables.
type strategyType string

const (
	neverWash     strategyType = "never"
	optimalDays   strategyType = "optimal"
	fixedInterval strategyType = "interval"
	lossThreshold strategyType = "threshold"
)

// strategy is one of those ways with its settings, and what it does on the recorded rain.
type strategy struct {
	strategyType
	setting   float64    // the interval in days, or the threshold in per cent
	firstDate civil.Date // of a fixed interval
	plan      func(*washing.Plant) (starts []int)

	starts []int             // the first day of each campaign
	gain   uncertainty.Value // over never washing, for a module and a year

	// These are set only for the strategies that comparison.chosen returns.
	dailyLosses []float64         // the plant's mean, as fractions
	energyLost  uncertainty.Value // per cent
}

// comparison is the strategies on the recorded rain, and their risks.
type comparison struct {
	*scheduleInputs
	rain  *rainfall.Series
	days  []washing.Day
	years [][]washing.Day // the whole years of those days
	plant *washing.Plant  // on those days, with the best estimates of the inputs

	never     *strategy
	optimum   *strategy
	rules     []*strategy // every interval that the crew and the limits allow, then every threshold that washes
	bestRules []*strategy // the best interval and the best threshold, as far as there are any
	risks     []risk      // of the optimum, then of bestRules
}

// chosen returns the strategies that are reported in full.
func (c *comparison) chosen() []*strategy {
	return slices.Concat([]*strategy{c.never, c.optimum}, c.bestRules)
}

// yearsRecorded returns the length of the recorded rain in years.
func (c *comparison) yearsRecorded() float64 { return float64(len(c.days)) / washing.DaysPerYear }

// waterPerYear returns the m³ that a strategy uses on the whole plant in a year.
func (c *comparison) waterPerYear(s *strategy) uncertainty.Value {
	modulesWashed := float64(len(s.starts)) * float64(c.Modules)
	return c.water.Scale(modulesWashed / 1000 / c.yearsRecorded())
}

func (o *scheduleOptions) compute(env *kind.Env) (*comparison, error) {
	rain, err := rainfall.Read(env, o.Data, o.FillGaps)
	if err != nil {
		return nil, err
	}
	days, err := o.dailyRain(rain)
	if err != nil {
		return nil, err
	}
	in, err := o.readInputs(env)
	if err != nil {
		return nil, err
	}
	plant := in.plantOn(days, uncertainty.Estimates(in.values))
	if !(slices.Max(plant.Worth) > 0) {
		return nil, diag.Errorf(o.At("energy"), "the plant earns nothing: it has no production, or no price").
			Hintf("check energy and price")
	}
	if plant.Cost <= 0 {
		env.Warn("A wash costs no more than its credit for inspection, " +
			"so the crew never rests unless a limit stops it.")
	}
	c := &comparison{scheduleInputs: in, rain: rain, days: days, years: wholeYears(days), plant: plant}
	c.planStrategies()
	if err := c.evaluate(env); err != nil {
		return nil, err
	}
	return c, c.assessRisks(env)
}

// planStrategies finds the days on which each strategy washes, and the best rule of each type.
func (c *comparison) planStrategies() {
	c.never = c.planned(strategy{strategyType: neverWash, plan: func(*washing.Plant) []int { return nil }})
	c.optimum = c.planned(strategy{strategyType: optimalDays, plan: (*washing.Plant).Optimal})
	for _, rules := range [][]*strategy{c.intervalRules(), c.thresholdRules()} {
		if len(rules) == 0 {
			continue
		}
		gains := table.Collect(rules, func(s *strategy) float64 { return c.plant.Gain(s.starts) })
		c.rules = append(c.rules, rules...)
		c.bestRules = append(c.bestRules, rules[floats.MaxIdx(gains)])
	}
}

// planned returns a strategy with its starts on the recorded rain.
func (c *comparison) planned(s strategy) *strategy {
	s.starts = s.plan(c.plant)
	return &s
}

// intervalRules returns each interval that the crew and the limits allow, from its best first day.
func (c *comparison) intervalRules() []*strategy {
	var rules []*strategy
	for _, interval := range distinctOr(c.Intervals, usualIntervals) {
		first, ok := c.plant.BestFirstDay(interval)
		if !ok {
			continue
		}
		rules = append(rules, c.planned(strategy{
			strategyType: fixedInterval,
			setting:      float64(interval),
			firstDate:    c.days[first].Date,
			plan:         func(plant *washing.Plant) []int { return plant.Every(interval, first) },
		}))
	}
	return rules
}

// thresholdRules returns each threshold that ever starts a wash.
func (c *comparison) thresholdRules() []*strategy {
	var rules []*strategy
	for _, percent := range distinctOr(c.Thresholds, usualThresholds) {
		rule := c.planned(strategy{
			strategyType: lossThreshold,
			setting:      percent,
			plan:         func(plant *washing.Plant) []int { return plant.AtLoss(percent / 100) },
		})
		if len(rule.starts) > 0 {
			rules = append(rules, rule)
		}
	}
	return rules
}

// distinctOr returns the distinct numbers given, in rising order, or the usual ones if none is given.
func distinctOr[T cmp.Ordered](given, usual []T) []T {
	if len(given) == 0 {
		return usual
	}
	return slices.Compact(slices.Sorted(slices.Values(given)))
}

// evaluate gives each strategy its results on the recorded rain.
// Their uncertainty is that of the inputs, to first order, with the days of washing held fixed.
func (c *comparison) evaluate(env *kind.Env) error {
	all := slices.Concat([]*strategy{c.never, c.optimum}, c.rules)
	chosen := c.chosen()
	// The model gives the yearly saving of all the strategies, then the energy lost under the chosen ones.
	model := func(x []float64) []float64 {
		y := make([]float64, len(all)+len(chosen))
		if env.Context.Err() != nil {
			return y
		}
		conditions, crew := c.model(x)
		plant := washing.NewPlant(conditions.Site(c.days), crew)
		for i, s := range all {
			y[i] = plant.Saved(s.starts) / c.yearsRecorded()
		}
		for i, s := range chosen {
			y[len(all)+i] = conditions.PercentLost(c.days, plant.Losses(s.starts))
		}
		return y
	}
	results := sensitivity.Linearize(model, c.values)
	saved := results[:len(all)]
	energyLost := results[len(all):]

	netCost := c.values[costInput].Sub(c.values[creditInput])
	for i, s := range all {
		if len(s.starts) > 0 { // the gain is otherwise exactly zero
			campaignsPerYear := float64(len(s.starts)) / c.yearsRecorded()
			s.gain = saved[i].Sub(netCost.Scale(campaignsPerYear))
		}
	}
	for i, s := range chosen {
		s.energyLost = energyLost[i]
		s.dailyLosses = c.plant.Losses(s.starts)
	}
	return env.Context.Err()
}
