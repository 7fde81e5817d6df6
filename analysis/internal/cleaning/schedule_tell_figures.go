package cleaning

import (
	"slices"

	"pvreport/analysis/internal/model/washing"
	"pvreport/analysis/internal/shared/dated"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func (c *comparison) dailyFigure() *result.Figure {
	dates := table.Collect(c.days, func(day washing.Day) float64 { return float64(day.Date) })
	return &result.Figure{
		Name:    "daily",
		Caption: "Mean soiling loss of the plant, never washed and under the optimal schedule",
		X:       result.Axis{Label: dated.Meta.Label, Scale: result.DateScale},
		Y:       result.Axis{Label: soilingLossMeta.Label, Unit: "%", FromZero: true},
		Series: []result.Series{
			{Name: "Never washed", Style: result.Line, X: dates, Y: c.never.percentLosses()},
			{Name: "Optimal schedule", Style: result.Line, X: dates, Y: c.optimum.percentLosses()},
		},
	}
}

// shortRule returns the strategy in few enough words for an axis.
func (s *strategy) shortRule() phrase.Text {
	switch s.strategyType {
	case optimalDays:
		return "optimum"
	case fixedInterval:
		return phrase.Fill(phrase.Plural(int(s.setting), "every day", "every %s days"), phrase.Number(s.setting))
	}
	return s.rule()
}

func (c *comparison) rulesFigure(env *kind.Env) *result.Figure {
	all := slices.Concat([]*strategy{c.optimum}, c.rules)
	gain := c.gainMeta()
	rules := table.Collect(all, (*strategy).shortRule)
	bars := env.Series(gain.Label, result.Bars, result.Positions(len(all)), table.Collect(all, gainOf))
	bars.X, bars.Y = bars.Y, bars.X // the bars lie sideways
	return &result.Figure{
		Name:    "rules",
		Caption: "Gain of the optimum and of each rule over never washing, on the record of rain",
		X:       result.Axis{Label: gain.Label, Unit: gain.Unit, FromZero: true},
		Y:       result.Axis{Label: "Rule", Scale: result.Category, Categories: rules},
		Series:  []result.Series{bars},
	}
}

// riskFigure returns the cumulative distribution of each strategy's gains, from the 1st percentile to the 99th.
func (c *comparison) riskFigure() *result.Figure {
	gain := c.gainMeta()
	f := &result.Figure{
		Name:    "risk",
		Caption: "Distribution of the gain over the draws of rain years and inputs",
		X:       result.Axis{Label: gain.Label, Unit: gain.Unit},
		Y:       result.Axis{Label: "Share of draws with less", Unit: "%", FromZero: true},
		Marks:   []result.Mark{{Label: "Never washing"}},
	}
	for _, r := range c.risks {
		sorted := slices.Sorted(slices.Values(r.gains))
		percents := result.Positions(100)[1:]
		gains := table.Collect(percents, func(p float64) float64 { return uncertainty.Percentile(sorted, p/100) })
		f.Series = append(f.Series, result.Series{Name: r.strategy.rule(), Style: result.Line, X: gains, Y: percents})
	}
	return f
}
