package degradation

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	caseMeta      = table.Meta{Name: "case", Label: "Case"}
	yearMeta      = table.Meta{Name: "year", Label: "Year"}
	remainingMeta = table.Meta{
		Name: "remaining", Label: "Remaining power", Unit: "%", Formula: "100 − the losses so far",
	}
)

// warrantyWording has each verdict as a cell, and as a finding. The finding takes the case, its remaining power, the
// horizon, the guaranteed power and the year of the guarantee.
var warrantyWording = map[result.Verdict]struct{ cell, finding phrase.Text }{
	result.Met: {
		cell: "met",
		finding: "%s: %s of the rated power is projected to remain after %s; " +
			"the warranty of %s in year %s is met.",
	},
	result.Missed: {
		cell: "missed",
		finding: "%s: %s of the rated power is projected to remain after %s; " +
			"the warranty of %s in year %s is missed.",
	},
	result.Undecided: {
		cell: "within the interval",
		finding: "%s: %s of the rated power is projected to remain after %s; " +
			"the warranty of %s in year %s is within the interval.",
	},
}

func (o *projectionOptions) tell(env *kind.Env, projections []projection) {
	var checks []warrantyCheck
	for _, p := range projections {
		o.tellCase(env, p)
		checks = append(checks, p.checks...)
	}
	if len(checks) > 0 {
		env.AddTable(warrantyTable(checks))
	}
	env.AddTable(yearlyTable(projections))
	env.AddFigure(o.remainingFigure(env, projections))
	env.Method(`The loss in year $t$ is $r_t = a\,e^{bt}$, with $b = 0$ for a constant rate. ` +
		"It is taken from the rating, or from the power then left where a case is compounded. " +
		"The intervals carry the uncertainty of the rates, and not that of assuming they hold so long.")
	env.Equation(`P_N / P_0 = 1 - \sum_{t=1}^{N} r_t \qquad \text{or} \qquad P_N / P_0 = \prod_{t=1}^{N} (1 - r_t)`)
}

// tellCase gives the power at the horizon, and the verdict on the last term of the warranty.
func (o *projectionOptions) tellCase(env *kind.Env, p projection) {
	horizon := phrase.Fill(phrase.Plural(o.Years, "%s year", "%s years"), phrase.Count(o.Years))
	meta := remainingMeta
	meta.Name += "." + p.name
	meta.Label = phrase.Fill("Remaining power after %s, %s", horizon, p.label)
	remaining := env.Quote(env.AddValue(meta, p.remaining[o.Years]))
	if len(p.checks) == 0 {
		env.Find(meta.Name, result.Estimated, "%s: %s of the rated power is projected to remain after %s.",
			p.label, remaining, horizon)
		return
	}
	last := p.checks[len(p.checks)-1]
	env.Find(meta.Name, last.verdict, warrantyWording[last.verdict].finding,
		p.label, remaining, horizon, phrase.Number(last.term.Power).In("%"), phrase.Count(last.term.Year))
}

func warrantyTable(checks []warrantyCheck) *table.Table {
	guaranteed := table.Meta{Name: "guaranteed", Label: "Guaranteed", Unit: "%"}
	margin := table.Meta{Name: "margin", Label: "Margin", Unit: "%", Formula: "remaining − guaranteed"}
	verdict := table.Meta{Name: result.VerdictColumn, Label: "Warranty"}
	return table.From("warranty", "Projected power against the warranty", checks,
		table.PhraseOf(caseMeta, func(c warrantyCheck) phrase.Text { return c.caseLabel }).Key(),
		table.IntegerOf(yearMeta, func(c warrantyCheck) int { return c.term.Year }).Key(),
		table.NumberOf(guaranteed, func(c warrantyCheck) float64 { return c.term.Power }),
		table.ValueOf(remainingMeta, func(c warrantyCheck) uncertainty.Value { return c.remaining }),
		table.ValueOf(margin, func(c warrantyCheck) uncertainty.Value { return c.margin }),
		table.PhraseOf(verdict, func(c warrantyCheck) phrase.Text { return warrantyWording[c.verdict].cell }),
		result.CodeOf(func(c warrantyCheck) result.Conclusion { return result.Conclusion{Verdict: c.verdict} }))
}

func yearlyTable(projections []projection) *table.Table {
	var labels []phrase.Text
	var ages []float64
	var remaining []uncertainty.Value
	for _, p := range projections {
		labels = append(labels, slices.Repeat([]phrase.Text{p.label}, len(p.remaining))...)
		ages = append(ages, result.Positions(len(p.remaining))...)
		remaining = append(remaining, table.Collect(p.remaining, uncertainty.Value.Linearized)...)
	}
	return &table.Table{Name: "yearly", Caption: "Projected power by year", Detail: true, Columns: []*table.Column{
		table.Phrases(caseMeta, labels).AsKey(),
		table.New(yearMeta, table.Integer, ages).AsKey(),
		table.Values(remainingMeta, remaining),
	}}
}

func (o *projectionOptions) remainingFigure(env *kind.Env, projections []projection) *result.Figure {
	figure := &result.Figure{
		Name:    "remaining",
		Caption: "Projected power, as a share of the rating",
		X:       result.Axis{Label: "Age", Unit: "yr"},
		Y:       result.Axis{Label: remainingMeta.Label, Unit: remainingMeta.Unit},
	}
	for _, p := range projections {
		line := env.Series(p.label, result.Line, result.Positions(len(p.remaining)), p.remaining)
		for i, lo := range line.Lo {
			line.Lo[i] = max(lo, 0) // no power is negative
		}
		figure.Series = append(figure.Series, line)
	}
	if len(o.Warranty) > 0 {
		figure.Series = append(figure.Series, result.Series{
			Name: "Warranty",
			X:    table.Collect(o.Warranty, func(t warrantyTerm) float64 { return float64(t.Year) }),
			Y:    table.Collect(o.Warranty, func(t warrantyTerm) float64 { return t.Power }),
		})
	}
	return figure
}
