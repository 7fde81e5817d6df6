package cleaning

import (
	"slices"

	"pvreport/analysis/internal/model/washing"
	"pvreport/analysis/internal/shared/dated"
	"pvreport/analysis/internal/shared/rainfall"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

var (
	strategyMeta  = table.Meta{Name: "strategy", Label: "Strategy"}
	strategyField = table.PhraseOf(strategyMeta, (*strategy).label).Key()
	ruleField     = table.PhraseOf(table.Meta{Name: "rule", Label: "Rule"}, (*strategy).rule)
	washesField   = table.IntegerOf(washesMeta, func(s *strategy) int { return len(s.starts) })
)

func gainOf(s *strategy) uncertainty.Value { return s.gain }

// plantLossMeta describes a column of the plant's mean loss.
func plantLossMeta(name string, label phrase.Text) table.Meta {
	return table.Meta{Name: name, Label: label, Unit: "%", Formula: "mean of the plant"}
}

// percentLosses returns the plant's mean loss on each day, in per cent.
func (s *strategy) percentLosses() []float64 {
	return table.Collect(s.dailyLosses, func(loss float64) float64 { return 100 * loss })
}

func (c *comparison) strategiesTable() *table.Table {
	fields := []table.Field[*strategy]{
		strategyField,
		ruleField,
		washesField,
		table.ValueOf(shareLostMeta, func(s *strategy) uncertainty.Value { return s.energyLost }),
		table.ValueOf(c.gainMeta(), gainOf),
	}
	if c.Has("modules") {
		meta := table.Meta{
			Name: "plant_gain", Label: "Gain of the plant", Unit: c.gainUnit(), Formula: "gain × modules",
		}
		plantGain := func(s *strategy) uncertainty.Value { return s.gain.Scale(float64(c.Modules)) }
		fields = append(fields, table.ValueOf(meta, plantGain))
	}
	if c.Has("modules") && c.Has("water") {
		meta := table.Meta{Name: "water", Label: "Water", Unit: "m3/yr", Formula: "washes × water × modules / years"}
		fields = append(fields, table.ValueOf(meta, c.waterPerYear))
	}
	caption := phrase.Fill(phrase.Plural(len(c.days),
		"Strategies over the %s day from %s, against never washing",
		"Strategies over the %s days from %s, against never washing"),
		phrase.Count(len(c.days)), phrase.Date(c.days[0].Date))
	t := table.From("strategies", caption, c.chosen(), fields...)
	for _, rule := range ruleTypes {
		if c.bestRule(rule.strategyType) == nil {
			t.Notes = append(t.Notes, rule.noteOfNone)
		}
	}
	return t
}

func (c *comparison) riskTable(coverage float64) *table.Table {
	percentile := func(name string, p float64) table.Field[risk] {
		label := phrase.Fill("Percentile %s", phrase.Digits(100*p, 4))
		meta := table.Meta{Name: name, Label: label, Unit: c.gainUnit(), Formula: "percentile of the draws"}
		return table.NumberOf(meta, func(r risk) float64 { return summary.Quantile(r.gains, p) })
	}
	caption := phrase.Fill("Gain over %s draws of rain years and inputs", phrase.Count(c.Draws))
	t := table.From("risk", caption, c.risks,
		table.PhraseOf(strategyMeta, func(r risk) phrase.Text { return r.strategy.label() }).Key(),
		table.ValueOf(c.expectedGainMeta(), func(r risk) uncertainty.Value { return r.expected }),
		percentile("low", (1-coverage)/2),
		percentile("high", (1+coverage)/2),
		table.ValueOf(drawnChanceMeta, func(r risk) uncertainty.Value { return r.chance }))
	t.Notes = []phrase.Text{"The uncertainty of the expected gain is the spread of the outcomes. " +
		"The optimum is found anew for each draw, with its rain and inputs known, so no operator can do better."}
	return t
}

func (c *comparison) campaignsTable() *table.Table {
	const mostShown = 30
	starts := c.optimum.starts
	lossOnEve := slices.Concat([]float64{c.plant.Initial}, c.optimum.dailyLosses)
	firstDate := func(start int) civil.Date { return c.days[start].Date }
	lastDate := func(start int) civil.Date { return c.days[start+c.CrossingDays-1].Date }
	lossBefore := func(start int) float64 { return 100 * lossOnEve[start] }
	lossAfter := func(start int) float64 { return 100 * lossOnEve[start+c.CrossingDays] }
	t := table.From("washes", "Campaigns of the optimal schedule", starts,
		table.DateOf(table.Meta{Name: "start", Label: "First day"}, firstDate).Key(),
		table.DateOf(table.Meta{Name: "end", Label: "Last day"}, lastDate),
		table.NumberOf(plantLossMeta("loss_before", "Loss on the eve"), lossBefore),
		table.NumberOf(plantLossMeta("loss_after", "Loss on the last day"), lossAfter))
	t.Detail = len(starts) == 0 || len(starts) > mostShown
	if len(starts) == 0 {
		t.Notes = []phrase.Text{"No wash pays."}
	}
	return t
}

func (c *comparison) rulesTable() *table.Table {
	t := table.From("rules", "Every rule that was tried", c.rules,
		strategyField, ruleField.Key(), washesField, table.ValueOf(c.gainMeta(), gainOf))
	t.Detail = true
	t.Notes = []phrase.Text{
		"Intervals that the crew or the limits do not allow are left out, as are thresholds that never start a wash.",
	}
	return t
}

func (c *comparison) dailyTable() *table.Table {
	t := table.From("daily", "Rain, and the plant's loss under each strategy", c.days,
		table.DateOf(dated.Meta, func(day washing.Day) civil.Date { return day.Date }).Key(),
		table.NumberOf(rainfall.Meta, func(day washing.Day) float64 { return day.Rain }))
	t.Detail = true
	for _, s := range c.chosen() {
		meta := plantLossMeta(string(s.strategyType), phrase.Fill("Loss (%s)", s.label()))
		t = t.With(table.Numbers(meta, s.percentLosses()))
	}
	return t
}
