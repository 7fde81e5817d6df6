package cleaning

import (
	"slices"

	"pvreport/analysis/internal/model/washing"
	"pvreport/analysis/internal/shared/rainfall"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	shareLostMeta   = table.Meta{Name: "loss", Label: "Energy lost", Unit: "%", Formula: "Σ energy × loss / Σ energy"}
	drawnChanceMeta = table.Meta{
		Name: "chance", Label: "Chance that it pays", Unit: "%", Formula: "share of the draws with a gain above zero",
	}
)

func (c *comparison) gainUnit() string { return c.currency + "/yr" }

func (c *comparison) gainMeta() table.Meta {
	return table.Meta{
		Name: "gain", Label: "Gain per module", Unit: c.gainUnit(), Symbol: "G",
		Formula: "revenue saved − washes × (cost − credit)",
	}
}

func (c *comparison) expectedGainMeta() table.Meta {
	return table.Meta{
		Name: "expected_gain", Label: "Expected gain per module", Unit: c.gainUnit(), Formula: "mean of the draws",
	}
}

// strategyLabels has the word for each type of strategy, whose English is its name.
var strategyLabels = map[strategyType]phrase.Text{
	neverWash: "never", optimalDays: "optimal", fixedInterval: "interval", lossThreshold: "threshold",
}

func (t strategyType) label() phrase.Text { return strategyLabels[t] }

// qualify returns the description of this strategy's value of a quantity, such as gain.optimal.
func (t strategyType) qualify(meta table.Meta) table.Meta {
	meta.Name += "." + string(t)
	meta.Label = phrase.Fill("%s (%s)", meta.Label, t.label())
	return meta
}

// rule returns the strategy in words, with its settings.
func (s *strategy) rule() phrase.Text {
	switch s.strategyType {
	case neverWash:
		return "never wash"
	case optimalDays:
		return "best days, knowing the rain"
	case fixedInterval:
		return phrase.Fill("every %s days from %s", phrase.Number(s.setting), phrase.Date(s.firstDate))
	}
	return phrase.Fill("at a loss of %s", phrase.Number(s.setting).In("%"))
}

// ruleTypes has the words for the best rule of each type, and for there being none.
var ruleTypes = []struct {
	strategyType
	settingMeta table.Meta
	whyNone     phrase.Text // the note of its values
	noteOfNone  phrase.Text // the note of the table
}{
	{
		strategyType: fixedInterval,
		settingMeta:  table.Meta{Name: "interval", Label: "Best interval", Unit: "day"},
		whyNone:      "the crew or the limits allow none of the intervals",
		noteOfNone:   "There is no interval rule: the crew or the limits allow none of the intervals.",
	},
	{
		strategyType: lossThreshold,
		settingMeta:  table.Meta{Name: "threshold", Label: "Best threshold", Unit: "%"},
		whyNone:      "none of the thresholds ever starts a wash",
		noteOfNone:   "There is no threshold rule: none of the thresholds ever starts a wash.",
	},
}

// bestRule returns the best rule of a type, or nil if there is none.
func (c *comparison) bestRule(t strategyType) *strategy {
	if i := slices.IndexFunc(c.bestRules, func(s *strategy) bool { return s.strategyType == t }); i >= 0 {
		return c.bestRules[i]
	}
	return nil
}

func (c *comparison) tell(env *kind.Env) {
	c.tellStrategies(env)
	c.tellSettings(env)
	c.tellRisks(env)

	env.AddTable(c.strategiesTable())
	env.AddTable(c.riskTable(env.Coverage()))
	env.AddTable(c.campaignsTable())
	env.AddTable(c.rulesTable())
	env.AddTable(c.dailyTable())

	env.AddFigure(c.dailyFigure())
	env.AddFigure(c.rulesFigure(env))
	env.AddFigure(c.riskFigure())

	c.rain.TellFilledGaps(env)
	c.tellModel(env)
	c.tellSearch(env)
}

// tellStrategies adds each chosen strategy's results on the recorded rain.
func (c *comparison) tellStrategies(env *kind.Env) {
	for _, s := range c.chosen() {
		lost := env.AddValue(s.qualify(shareLostMeta), s.energyLost)
		lost.Rows = len(c.days)
		washes := env.AddCount(s.qualify(washesMeta), len(s.starts))
		gain := env.AddValue(s.qualify(c.gainMeta()), s.gain)
		gain.Rows = len(c.days)
		if s == c.optimum {
			c.restOn(c.findOptimum(env, gain, washes), len(c.days))
		}
	}
}

func (c *comparison) findOptimum(env *kind.Env, gain, washes *result.Value) *result.Finding {
	if len(c.optimum.starts) == 0 {
		return env.Find("optimum", result.DoesNotPay,
			"No schedule of washes pays on this record of rain, even with the rain known beforehand.").About(gain)
	}
	return env.Find("optimum", result.Pays, "With the rain known beforehand, the best schedule gains %s a module "+
		"over never washing; its washes number %s.", env.Quote(gain), env.Quote(washes))
}

// restOn says that a finding rests on so many days from the first.
func (c *comparison) restOn(finding *result.Finding, days int) {
	finding.Over(c.days[0].Date, c.days[days-1].Date).RestsOn(days, len(c.days))
}

// tellSettings adds the setting of each best rule. Where there is none, that and the rule's other values are missing.
func (c *comparison) tellSettings(env *kind.Env) {
	for _, t := range ruleTypes {
		if best := c.bestRule(t.strategyType); best != nil {
			env.AddValue(t.settingMeta, uncertainty.Exact(best.setting))
			continue
		}
		results := []table.Meta{shareLostMeta, washesMeta, c.gainMeta(), c.expectedGainMeta(), drawnChanceMeta}
		for _, meta := range slices.Concat([]table.Meta{t.settingMeta}, table.Collect(results, t.qualify)) {
			env.AddValue(meta, uncertainty.Missing()).Note = t.whyNone
		}
	}
}

func (c *comparison) tellRisks(env *kind.Env) {
	best, hasRule := c.mostPromisingRule()
	daysDrawnFrom := len(c.days)
	if len(c.years) > 0 {
		daysDrawnFrom = len(slices.Concat(c.years...))
	}
	for _, r := range c.risks {
		expected := env.AddValue(r.strategy.qualify(c.expectedGainMeta()), r.expected)
		expected.Rows = c.Draws
		expected.Note = "its interval is that of the outcomes, not of their mean"
		chance := env.AddValue(r.strategy.qualify(drawnChanceMeta), r.chance)
		chance.Rows = c.Draws
		if hasRule && r.strategy == best.strategy {
			c.restOn(r.findRule(env, expected, chance).About(expected), daysDrawnFrom)
		}
	}
}

// findRule says whether the best rule is expected to pay.
func (r risk) findRule(env *kind.Env, expected, chance *result.Value) *result.Finding {
	s := r.strategy
	setting := phrase.Number(s.setting)
	loses := r.expected.X <= 0
	switch {
	case loses && s.strategyType == fixedInterval:
		return env.Find("rule", result.DoesNotPay, "Without a forecast, no rule is expected to beat never washing; "+
			"the best, washing every %s days from %s, pays in %s of the draws.",
			setting, phrase.Date(s.firstDate), env.Quote(chance))
	case loses:
		return env.Find("rule", result.DoesNotPay, "Without a forecast, no rule is expected to beat never washing; "+
			"the best, washing at a loss of %s, pays in %s of the draws.",
			setting.In("%"), env.Quote(chance))
	case s.strategyType == fixedInterval:
		return env.Find("rule", result.Pays, "The best rule that needs no forecast washes every %s days from %s; "+
			"its expected gain is %s a module, and it pays in %s of the draws.",
			setting, phrase.Date(s.firstDate), env.Quote(expected), env.Quote(chance))
	}
	return env.Find("rule", result.Pays, "The best rule that needs no forecast washes at a loss of %s; "+
		"its expected gain is %s a module, and it pays in %s of the draws.",
		setting.In("%"), env.Quote(expected), env.Quote(chance))
}

// tellModel adds the model of the loss and of the gain to the method note.
func (c *comparison) tellModel(env *kind.Env) {
	percent := func(input int) phrase.Text { return phrase.Number(c.values[input].X).In("%") }
	env.Method("%s", phrase.Join(" ",
		phrase.Markdown(`On each day $t$ the loss $L$ of a module grows by the soiling rate $r_t$, `+
			`up to a ceiling $K_t$ of %s.`, percent(maxLossInput)),
		phrase.Fill("On a day with at least %s of rain the ceiling is %s.",
			phrase.Number(c.RainThreshold).In("mm"), percent(rainResidualInput)),
		rainfall.GraceSentence(float64(c.Grace)),
		phrase.Fill("A wash brings the loss down to %s.", percent(washResidualInput))))
	env.Equation(`L_t = \min(L_{t-1} + r_t,\ K_t)`)
	env.Method(`A campaign washes an equal section of the plant on each of its days (%s), `+
		`while the others go on soiling. With $\bar L_t$ the plant's mean loss and $L^0_t$ that of a plant never `+
		`washed, $n$ campaigns at the cost $c$ and the credit $b$ for inspection gain, undiscounted:`,
		phrase.Count(c.CrossingDays))
	env.Equation(`G = \sum_t E_t\,p_t\,(L^0_t - \bar L_t) - n\,(c - b)`)
	if c.limitPerYear != washing.Unlimited {
		env.Method("The limits on washes and water allow each year's campaigns to number at most %s.",
			phrase.Count(c.limitPerYear))
	}
}

// tellSearch adds to the method note how the strategies were found, and how their risks were drawn.
func (c *comparison) tellSearch(env *kind.Env) {
	env.Method("The schedule with the greatest $G$ was found exactly, by dynamic programming over the first day " +
		"of each campaign. It knows the rain beforehand, so it bounds what any rule can gain. " +
		"Each fixed interval starts on its best day, and a threshold rule starts a campaign on the morning after " +
		"the plant's mean loss reaches it. The best of each was chosen on the same record, which flatters it a little.")
	if len(c.years) == 0 {
		env.Method("The record is shorter than a year, so the %s draws vary the uncertain inputs and keep the rain.",
			phrase.Count(c.Draws))
		return
	}
	env.Method("Each of %s draws picks its years (%s) with replacement from the whole years of the record (%s), "+
		"and draws every uncertain input once; a draw below zero counts as zero.",
		phrase.Count(c.Draws), phrase.Count(c.Years), phrase.Count(len(c.years)))
}
