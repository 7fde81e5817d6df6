package general

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

func (c *comparison) groupsTable() *table.Table {
	quantile := func(name string, label phrase.Text, p float64) table.Field[*comparedGroup] {
		meta := table.Meta{
			Name: name, Label: label, Unit: c.quantity.Unit, Formula: "interpolated between readings", Digits: 4,
		}
		return table.NumberOf(meta, func(g *comparedGroup) float64 { return summary.Quantile(g.readings, p) })
	}
	group := table.Meta{Name: "group", Label: "Group"}
	mean := table.Meta{Name: "mean", Label: "Mean", Unit: c.quantity.Unit, Formula: "Σx / n"}
	sd := table.Meta{Name: "sd", Label: "SD", Unit: c.spreadUnit(), Formula: "√(Σ(x − x̄)² / (n − 1))", Digits: 3}
	fields := []table.Field[*comparedGroup]{
		table.PhraseOf(group, func(g *comparedGroup) phrase.Text { return g.label }).Key(),
		table.IntegerOf(countMeta, func(g *comparedGroup) int { return len(g.rows) }),
	}
	if c.isSerial() {
		meta := table.Meta{
			Name: "effective_n", Label: "Effective n", Formula: "independent readings that it is worth", Digits: 2,
		}
		fields = append(fields, table.NumberOf(meta, func(g *comparedGroup) float64 { return g.count }))
	}
	fields = append(fields,
		table.ValueOf(mean, func(g *comparedGroup) uncertainty.Value { return g.mean }),
		table.NumberOf(sd, func(g *comparedGroup) float64 { return summary.SD(g.readings) }),
		quantile("q1", "Lower quartile", 0.25), quantile("median", "Median", 0.5),
		quantile("q3", "Upper quartile", 0.75))
	return table.From("groups", "The readings of each group", c.groups, fields...)
}

var wordsOfDifference = map[result.Conclusion]phrase.Text{
	{Verdict: result.Detected, Direction: result.Positive}: "higher",
	{Verdict: result.Detected, Direction: result.Negative}: "lower",
	{Verdict: result.Detected}:                             "different",
	{Verdict: result.NotDetected}:                          "not detected",
	{Verdict: result.NotTested}:                            "no scatter",
}

func (c *comparison) pairsTable() *table.Table {
	effect := hedgesG
	if c.test.byRanks {
		effect = rankBiserial
	}
	words := func(name string, label phrase.Text, get func(*groupPair) phrase.Text) table.Field[*groupPair] {
		return table.PhraseOf(table.Meta{Name: name, Label: label}, get)
	}
	end := func(name string, label phrase.Text, get func(*groupPair) float64) table.Field[*groupPair] {
		const formula = "end of the interval that holds for all pairs together"
		meta := table.Meta{Name: name, Label: label, Unit: c.spreadUnit(), Formula: formula, Digits: 3}
		return table.NumberOf(meta, get)
	}
	size := func(name string, label phrase.Text, get func(*groupPair) float64) table.Field[*groupPair] {
		return table.NumberOf(table.Meta{Name: name, Label: label, Formula: effect, Digits: 2}, get).Under(effect)
	}
	plain := table.Meta{Name: "p", Label: "p", Formula: "for independent readings", Digits: 2, IsMixed: true}
	overall := table.Meta{
		Name: "p_overall", Label: "Overall p", Formula: "with the effective count and the instruments' errors",
		Digits: 2, IsMixed: true,
	}
	t := table.From("pairs", "Differences between groups, the first less the second", c.pairs,
		words("first", "First", func(p *groupPair) phrase.Text { return p.first.label }).Key(),
		words("second", "Second", func(p *groupPair) phrase.Text { return p.second.label }).Key(),
		table.ValueOf(c.differenceMeta(), func(p *groupPair) uncertainty.Value { return p.difference }),
		end("low", "From", func(p *groupPair) float64 { return p.low }),
		end("high", "To", func(p *groupPair) float64 { return p.high }),
		size("effect", "Size", func(p *groupPair) float64 { return p.effective.Effect.X }),
		size("effect_low", "From", func(p *groupPair) float64 { return p.effective.Effect.Low }),
		size("effect_high", "To", func(p *groupPair) float64 { return p.effective.Effect.High }),
		table.NumberOf(plain, func(p *groupPair) float64 { return p.p }),
		table.NumberOf(overall, func(p *groupPair) float64 { return p.pOverall }),
		words(result.VerdictColumn, "Verdict", func(p *groupPair) phrase.Text {
			return wordsOfDifference[p.conclusion]
		}),
		result.CodeOf(func(p *groupPair) result.Conclusion { return p.conclusion }))
	t.Notes = []phrase.Text{
		"The verdict rests on the overall p, which allows for any dependence in time and for the instruments' errors.",
	}
	if len(c.pairs) > 1 {
		t.Notes = append(t.Notes, c.test.pairs, "The range beside each difference holds for all the pairs together.")
	}
	if c.times == nil && !c.instrumentsMatter() {
		t.Column("p_overall").ForPrograms = true
		t.Notes = t.Notes[1:]
	}
	return t
}

func (c *comparison) assumptionsTable() *table.Table {
	check := table.Meta{Name: "check", Label: "Check"}
	statistic := table.Meta{Name: "statistic", Label: "Statistic", Formula: "W for shape, F for spread", Digits: 3}
	p := table.Meta{Name: "p", Label: "p", Formula: "a small one casts doubt", Digits: 2, IsMixed: true}
	t := table.From("assumptions", "Checks of what a test of means assumes", c.assumptions,
		table.PhraseOf(check, func(a assumption) phrase.Text { return a.check }).Key(),
		table.PhraseOf(table.Meta{Name: "of", Label: "Of"}, func(a assumption) phrase.Text { return a.of }).Key(),
		table.NumberOf(statistic, func(a assumption) float64 { return a.statistic }),
		table.NumberOf(p, func(a assumption) float64 { return a.p }))
	t.Detail = true
	return t
}
