package plant

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/survival"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var survivingMeta = table.Meta{
	Name: "survival", Label: "Share still working", Symbol: "S", Formula: "Π (1 − failures / at risk)",
}

func (r *survivalResult) curveTable(coverage float64) *table.Table {
	type row struct {
		survival.Step
		cohort *cohort
		lo, hi float64
	}
	var rows []row
	for _, c := range r.cohorts {
		for _, step := range c.steps {
			lo, hi := step.Interval(coverage)
			rows = append(rows, row{Step: step, cohort: c, lo: lo, hi: hi})
		}
	}
	const logLog = "Greenwood's interval of ln(−ln S)"
	standardError := table.Meta{Name: "standard_error", Label: "Standard error", Formula: "S √(Σ d / (n (n − d)))"}
	t := table.From("curve", "Kaplan-Meier curve", rows,
		table.NumberOf(table.Meta{Name: "age", Label: "Age", Unit: r.unit}, func(s row) float64 { return s.Age }).Key(),
		table.IntegerOf(table.Meta{Name: "at_risk", Label: "At risk"}, func(s row) int { return s.AtRisk }),
		table.IntegerOf(failureCountMeta, func(s row) int { return s.Failed }),
		table.IntegerOf(censoredMeta, func(s row) int { return s.Censored }),
		table.NumberOf(survivingMeta, func(s row) float64 { return s.Survival }),
		table.NumberOf(standardError, row.StandardError),
		table.NumberOf(table.Meta{Name: "lower", Label: "From", Formula: logLog}, func(s row) float64 { return s.lo }),
		table.NumberOf(table.Meta{Name: "upper", Label: "To", Formula: logLog}, func(s row) float64 { return s.hi }))
	t.Notes = []phrase.Text{"Greenwood's standard error is not defined where the curve is 0 or 1."}
	t.Detail = true
	return r.keyed(t, table.Collect(rows, func(s row) *cohort { return s.cohort }))
}

func (r *survivalResult) figure(env *kind.Env) *result.Figure {
	const lawPoints = 60
	f := &result.Figure{
		Name:    "survival",
		Caption: phrase.Fill("Share of the units still working: Kaplan-Meier steps with their %s", intervalHeader(env)),
		X:       result.Axis{Label: "Age", Unit: r.unit, FromZero: true},
		Y:       result.Axis{Label: survivingMeta.Label},
	}
	for _, c := range r.cohorts {
		if len(c.steps) == 0 {
			continue
		}
		f.Series = append(f.Series, c.staircase(env.Coverage()))
		if c.law != nil {
			ages := floats.Span(make([]float64, lawPoints), 0, c.oldest())
			f.Series = append(f.Series, result.Series{
				Name: c.Title("Weibull law"), Style: result.Dashed, X: ages, Y: table.Collect(ages, c.law.Survival),
			})
		}
	}
	if slices.ContainsFunc(r.cohorts, func(c *cohort) bool { return c.law != nil }) {
		f.Caption = phrase.Fill("Share of the units still working: Kaplan-Meier steps with their %s, "+
			"and the fitted Weibull law (dashed)", intervalHeader(env))
	}
	return f
}

// staircase returns the Kaplan-Meier curve with both corners of each step, so that its band has steps too.
func (c *cohort) staircase(coverage float64) result.Series {
	s := result.Series{Name: c.Title("Kaplan-Meier"), Style: result.Line}
	add := func(age float64, level survival.Step) {
		lo, hi := level.Interval(coverage)
		if level.Survival == 0 {
			lo, hi = 0, 0
		}
		s.X = append(s.X, age)
		s.Y = append(s.Y, level.Survival)
		s.Lo = append(s.Lo, lo)
		s.Hi = append(s.Hi, hi)
	}
	level := survival.Step{AtRisk: len(c.lives), Survival: 1}
	add(0, level)
	for _, step := range c.steps {
		if step.Failed > 0 || step.Survival == 1 {
			add(step.Age, level)
			add(step.Age, step)
		}
		level = step
	}
	add(c.oldest(), level)
	return s
}
