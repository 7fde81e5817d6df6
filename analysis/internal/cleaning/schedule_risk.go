package cleaning

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/model/washing"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// fewestYears is how many whole years of rain it takes to show how rain varies.
const fewestYears = 5

// risk is what a strategy gains over the draws of rain years and inputs, for a module and a year.
type risk struct {
	strategy *strategy
	gains    []float64         // of each draw
	expected uncertainty.Value // their mean, with the distribution of the gains themselves
	chance   uncertainty.Value // the per cent of them that are above zero
}

// assessRisks sets the risks of the optimum and of the best rules.
func (c *comparison) assessRisks(env *kind.Env) error {
	const quantiles = 400 // that stand for the distribution of a chance
	strategies := slices.Concat([]*strategy{c.optimum}, c.bestRules)
	gains, err := c.drawGains(env, strategies)
	if err != nil {
		return err
	}
	// The order in which sources are made fixes their random streams, so the chances follow all the expected gains.
	for i, s := range strategies {
		c.risks = append(c.risks, risk{strategy: s, gains: gains[i], expected: expectedGain(env.Scope, gains[i])})
	}
	for i := range c.risks {
		paying := floats.Count(func(gain float64) bool { return gain > 0 }, gains[i])
		c.risks[i].chance = fit.Proportion(env.Scope, "finite number of draws", paying, c.Draws, quantiles)
	}
	if len(c.years) < fewestYears {
		env.Warn("The record has too few whole years (%s) to show how rain varies, "+
			"so the interval of the gain is too narrow.", phrase.Count(len(c.years)))
	}
	return nil
}

func expectedGain(scope *uncertainty.Scope, gains []float64) uncertainty.Value {
	if summary.Range(gains) == 0 {
		return uncertainty.Exact(gains[0])
	}
	return scope.Sampled("rain years and uncertain inputs", summary.Mean(gains), gains)
}

// drawGains returns gains[strategy][draw]. A draw has inputs of its own (JCGM 101), and years picked with
// replacement; rain that is recorded for less than a year is kept as it is. Each strategy plans anew in each draw.
func (c *comparison) drawGains(env *kind.Env, strategies []*strategy) ([][]float64, error) {
	drawn, err := uncertainty.Draw(env.Context, c.values, c.Draws, env.Setup.Uncertainty.Seed)
	if err != nil {
		return nil, err
	}
	gains := table.Collect(strategies, func(*strategy) []float64 { return make([]float64, c.Draws) })
	err = parallel.For(env.Context, c.Draws, func(draw int) error {
		days := c.days
		if len(c.years) > 0 {
			days = washing.BootstrapYears(c.years, c.Years, env.Rand(fmt.Sprint("years of draw ", draw)))
		}
		plant := c.plantOn(days, c.inputsOfDraw(drawn, draw))
		for i, s := range strategies {
			gains[i][draw] = plant.Gain(s.plan(plant)) * washing.DaysPerYear / float64(len(days))
		}
		return nil
	})
	return gains, err
}

// inputsOfDraw returns one draw of drawn[input][draw]. An input that came out not finite keeps its best estimate.
func (c *comparison) inputsOfDraw(drawn [][]float64, draw int) []float64 {
	x := uncertainty.Estimates(c.values)
	for j := range x {
		if !uncertainty.Exact(drawn[j][draw]).IsMissing() {
			x[j] = drawn[j][draw]
		}
	}
	return x
}

// mostPromisingRule returns the risk of the rule with the greatest expected gain. It is not ok if there is no rule.
func (c *comparison) mostPromisingRule() (best risk, ok bool) {
	for _, r := range c.risks {
		if r.strategy != c.optimum && (!ok || r.expected.X > best.expected.X) {
			best = r
			ok = true
		}
	}
	return best, ok
}
