package cleaning

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/model/washing"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	strategyField = table.TextOf(table.Meta{Name: "strategy", Label: "Strategy"}, func(s *strategy) string { return s.name }).Key()
	ruleField     = table.TextOf(table.Meta{Name: "rule", Label: "Rule"}, func(s *strategy) string { return s.rule })
	washesMeta    = table.Meta{Name: "washes", Label: "Washes"}
	washesField   = table.IntegerOf(washesMeta, func(s *strategy) int { return len(s.starts) })
	shareLostMeta = table.Meta{Name: "loss", Label: "Energy lost", Unit: "%", Formula: "Σ energy × loss / Σ energy"}
)

func (s *strategy) meta(meta table.Meta) table.Meta {
	return table.Subset{Keys: []string{s.name}}.Meta(meta)
}

func (c *contest) gainMeta() table.Meta {
	return table.Meta{Name: "gain", Label: "Gain per module", Unit: c.currency + "/yr", Symbol: "G", Formula: "revenue saved − washes × (cost − credit)"}
}

func (c *contest) report(env *kind.Env, outcomes [][]float64) {
	c.addStrategies(env)
	c.addRisk(env, outcomes)
	c.addWashes(env)
	rules := table.From("rules", "Every rule that was tried", c.rules, strategyField, ruleField.Key(), washesField,
		table.ValueOf(c.gainMeta(), func(s *strategy) value { return s.gain }))
	rules.Detail = true
	rules.Notes = []phrase.Text{"Intervals that the crew or the limits do not allow are left out, as are thresholds that never start a wash."}
	env.AddTable(rules)
	c.addDaily(env)
	env.AddFigure(c.rulesFigure(env))
	env.AddFigure(c.riskFigure(outcomes))
	c.describe(env)
}

func (c *contest) addStrategies(env *kind.Env) {
	gain := c.gainMeta()
	fields := []table.Field[*strategy]{
		strategyField, ruleField, washesField,
		table.ValueOf(shareLostMeta, func(s *strategy) value { return s.loss }),
		table.ValueOf(gain, func(s *strategy) value { return s.gain }),
	}
	if c.Has("modules") {
		fields = append(fields, table.ValueOf(table.Meta{Name: "plant_gain", Label: "Gain of the plant", Unit: gain.Unit, Formula: "gain × modules"},
			func(s *strategy) value { return s.gain.Scale(float64(c.Modules)) }))
	}
	if c.Has("modules") && c.Has("water") {
		fields = append(fields, table.ValueOf(table.Meta{Name: "water", Label: "Water", Unit: "m3/yr", Formula: "washes × water × modules / years"},
			func(s *strategy) value {
				return c.water.Scale(float64(len(s.starts)) * float64(c.Modules) / 1000 / c.years())
			}))
	}
	t := table.From("strategies", phrase.TODO(fmt.Sprintf("Strategies over the %d days from %s, against never washing", len(c.days), c.days[0].date)), c.chosen, fields...)
	for _, s := range c.chosen {
		env.AddValue(s.meta(shareLostMeta), s.loss).Rows = len(c.days)
		washes := env.AddCount(s.meta(washesMeta), len(s.starts))
		gained := env.AddValue(s.meta(gain), s.gain)
		gained.Rows = len(c.days)
		switch {
		case s.name == "optimal" && len(s.starts) == 0:
			env.Findingf("No schedule of washes pays on this record of rain, even with the rain known beforehand.")
		case s.name == "optimal":
			env.Findingf("With the rain known beforehand, the best schedule gains %s a module over never washing; its washes number %s.", env.Cite(gained), env.Cite(washes))
		}
	}
	for _, sort := range []struct {
		meta table.Meta
		none string
	}{
		{table.Meta{Name: "interval", Label: "Best interval", Unit: "day"}, "the crew or the limits allow none of the intervals"},
		{table.Meta{Name: "threshold", Label: "Best threshold", Unit: "%"}, "none of the thresholds ever starts a wash"},
	} {
		if i := slices.IndexFunc(c.chosen, func(s *strategy) bool { return s.name == sort.meta.Name }); i >= 0 {
			env.AddValue(sort.meta, uncertainty.Exact(c.chosen[i].setting))
			continue
		}
		t.Notes = append(t.Notes, phrase.TODO("There is no "+sort.meta.Name+" rule: "+sort.none+"."))
		env.AddValue(sort.meta, uncertainty.Missing()).Note = phrase.TODO(sort.none)
		for _, meta := range []table.Meta{shareLostMeta, washesMeta, gain, c.expectedMeta(), chanceMeta} {
			env.AddValue((&strategy{name: sort.meta.Name}).meta(meta), uncertainty.Missing()).Note = phrase.TODO(sort.none)
		}
	}
	env.AddTable(t)
}

var chanceMeta = table.Meta{Name: "chance", Label: "Chance that it pays", Unit: "%", Formula: "share of the draws with a gain above zero"}

func (c *contest) expectedMeta() table.Meta {
	return table.Meta{Name: "expected_gain", Label: "Expected gain per module", Unit: c.currency + "/yr", Formula: "mean of the draws"}
}

func (c *contest) addRisk(env *kind.Env, outcomes [][]float64) {
	washing := c.chosen[1:]
	expected := table.Collect(outcomes, func(gains []float64) value {
		if summary.Range(gains) == 0 {
			return uncertainty.Exact(gains[0])
		}
		return env.Scope.Sampled("rain years and uncertain inputs", summary.Mean(gains), gains)
	})
	chances := table.Collect(outcomes, func(gains []float64) value {
		return fit.Proportion(env.Scope, "finite number of draws", floats.Count(func(gain float64) bool { return gain > 0 }, gains), len(gains), 400)
	})
	percentile := func(name string, p float64) *table.Column {
		return table.NumberOf(table.Meta{Name: name, Label: phrase.TODO(fmt.Sprintf("Percentile %.4g", 100*p)), Unit: c.currency + "/yr", Formula: "percentile of the draws"},
			func(gains []float64) float64 { return summary.Quantile(gains, p) })(outcomes)
	}
	t := table.From("risk", phrase.TODO(fmt.Sprintf("Gain over %d draws of rain years and inputs", c.Draws)), washing, strategyField).With(
		table.Values(c.expectedMeta(), expected),
		percentile("low", (1-env.Coverage())/2), percentile("high", (1+env.Coverage())/2),
		table.Values(chanceMeta, chances))
	t.Notes = []phrase.Text{"The uncertainty of the expected gain is the spread of the outcomes. " +
		"The optimum is found anew for each draw, with its rain and inputs known, so no operator can do better."}
	env.AddTable(t)
	best := 0 // of the rules
	for i := 1; i < len(washing); i++ {
		if best == 0 || expected[i].X > expected[best].X {
			best = i
		}
	}
	for i, s := range washing {
		mean := env.AddValue(s.meta(c.expectedMeta()), expected[i])
		chance := env.AddValue(s.meta(chanceMeta), chances[i])
		mean.Rows = c.Draws
		chance.Rows = c.Draws
		mean.Note = "its interval is that of the outcomes, not of their mean"
		switch {
		case i != best || i == 0:
		case expected[i].X <= 0:
			env.Findingf("Without a forecast, no rule is expected to beat never washing; the best, washing %s, pays in %s of the draws.", s.rule, env.Cite(chance))
		default:
			env.Findingf("The best rule that needs no forecast washes %s; its expected gain is %s a module, and it pays in %s of the draws.", s.rule, env.Cite(mean), env.Cite(chance))
		}
	}
}

func (c *contest) addWashes(env *kind.Env) {
	optimal := c.chosen[1]
	before := slices.Concat([]float64{c.plant.Initial}, optimal.losses)
	t := table.From("washes", "Campaigns of the optimal schedule", optimal.starts,
		table.DateOf(table.Meta{Name: "start", Label: "First day"}, func(i int) civil.Date { return c.days[i].date }).Key(),
		table.DateOf(table.Meta{Name: "end", Label: "Last day"}, func(i int) civil.Date { return c.days[i+c.CrossingDays-1].date }),
		table.NumberOf(table.Meta{Name: "loss_before", Label: "Loss on the eve", Unit: "%", Formula: "mean of the plant"}, func(i int) float64 { return 100 * before[i] }),
		table.NumberOf(table.Meta{Name: "loss_after", Label: "Loss on the last day", Unit: "%", Formula: "mean of the plant"}, func(i int) float64 { return 100 * before[i+c.CrossingDays] }))
	t.Detail = len(optimal.starts) == 0 || len(optimal.starts) > 30
	if len(optimal.starts) == 0 {
		t.Notes = []phrase.Text{"No wash pays."}
	}
	env.AddTable(t)
}

func (c *contest) addDaily(env *kind.Env) {
	t := table.From("daily", "Rain, and the plant's loss under each strategy", c.days,
		table.DateOf(dateMeta, func(d day) civil.Date { return d.date }).Key(), table.NumberOf(rainMeta, func(d day) float64 { return d.rain }))
	for _, s := range c.chosen {
		t = t.With(table.Numbers(table.Meta{Name: s.name, Label: phrase.TODO("Loss (" + s.name + ")"), Unit: "%", Formula: "mean of the plant"},
			floats.ScaleTo(make([]float64, len(s.losses)), 100, s.losses)))
	}
	t.Detail = true
	env.AddTable(t)
	dates := t.Columns[0].Numbers
	env.AddFigure(&result.Figure{
		Name: "daily", Caption: "Mean soiling loss of the plant, never washed and under the optimal schedule",
		X: result.AxisOf(t.Columns[0]), Y: result.Axis{Label: lossMeta.Label, Unit: "%", FromZero: true},
		Series: []result.Series{
			{Name: "Never washed", Style: result.Line, X: dates, Y: t.Column("never").Numbers},
			{Name: "Optimal schedule", Style: result.Line, X: dates, Y: t.Column("optimal").Numbers},
		},
	})
}

func (c *contest) rulesFigure(env *kind.Env) *result.Figure {
	all := slices.Concat(c.chosen[1:2], c.rules)
	gain := c.gainMeta()
	labels := table.Collect(all, func(s *strategy) string {
		return map[string]string{"optimal": "optimum", "interval": fmt.Sprintf("every %g days", s.setting), "threshold": s.rule}[s.name]
	})
	bars := env.Series(gain.Label, result.Bars, result.Positions(len(all)), table.Collect(all, func(s *strategy) value { return s.gain }))
	bars.X, bars.Y = bars.Y, bars.X
	return &result.Figure{
		Name: "rules", Caption: "Gain of the optimum and of each rule over never washing, on the record of rain", Series: []result.Series{bars},
		X: result.Axis{Label: gain.Label, Unit: gain.Unit, FromZero: true}, Y: result.Axis{Label: "Rule", Scale: result.Category, Categories: phrase.TODOs(labels)},
	}
}

func (c *contest) riskFigure(outcomes [][]float64) *result.Figure {
	gain := c.gainMeta()
	f := &result.Figure{
		Name: "risk", Caption: "Distribution of the gain over the draws of rain years and inputs",
		X: result.Axis{Label: gain.Label, Unit: gain.Unit}, Y: result.Axis{Label: "Share of draws with less", Unit: "%", FromZero: true},
		Marks: []result.Mark{{Label: "Never washing"}},
	}
	for i, s := range c.chosen[1:] {
		sorted := slices.Sorted(slices.Values(outcomes[i]))
		percents := result.Positions(100)[1:]
		f.Series = append(f.Series, result.Series{Name: phrase.TODO(s.rule), Style: result.Line, Y: percents,
			X: table.Collect(percents, func(p float64) float64 { return uncertainty.Percentile(sorted, p/100) })})
	}
	return f
}

func (c *contest) describe(env *kind.Env) {
	x := uncertainty.Estimates(c.inputs)
	env.Methodf(`On each day $t$ the loss $L$ of a module grows by the soiling rate $r_t$, up to a ceiling $K_t$ of %g %%. `+
		`On a day with at least %g mm of rain the ceiling is %g %%%s. A wash brings the loss down to %g %%.`,
		x[maxLossInput], c.RainThreshold, x[rainResidualInput], graceClause(float64(c.Grace)), x[washResidualInput])
	env.Equation(`L_t = \min(L_{t-1} + r_t,\ K_t)`)
	env.Methodf(`A campaign washes an equal section of the plant on each of its days (%d), while the others go on soiling. `+
		`With $\bar L_t$ the plant's mean loss and $L^0_t$ that of a plant never washed, $n$ campaigns at the cost $c$ and the credit $b$ for inspection gain, undiscounted:`, c.CrossingDays)
	env.Equation(`G = \sum_t E_t\,p_t\,(L^0_t - \bar L_t) - n\,(c - b)`)
	if c.perYear != washing.Unlimited {
		env.Methodf("The limits on washes and water allow each year's campaigns to number at most %d.", c.perYear)
	}
	env.Methodf("The schedule with the greatest $G$ was found exactly, by dynamic programming over the first day of each campaign. It knows the rain beforehand, so it bounds what any rule can gain. " +
		"Each fixed interval starts on its best day, and a threshold rule starts a campaign on the morning after the plant's mean loss reaches it. " +
		"The best of each was chosen on the same record, which flatters it a little.")
	switch years := len(c.wholeYears()); years {
	case 0:
		env.Methodf("The record is shorter than a year, so the %d draws vary the uncertain inputs and keep the rain.", c.Draws)
	default:
		env.Methodf("Each of %d draws picks its years (%d) with replacement from the whole years of the record (%d), and draws every uncertain input once; a draw below zero counts as zero.", c.Draws, c.Years, years)
	}
	if years := len(c.wholeYears()); years < 5 {
		env.Warnf("The record has too few whole years (%d) to show how rain varies, so the interval of the gain is too narrow.", years)
	}
}
