package plant

import (
	"errors"
	"math"
	"slices"

	"pvreport/analysis/internal/model/survival"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	unitCountMeta    = table.Meta{Name: "n", Label: "Units"}
	failureCountMeta = table.Meta{Name: "failures", Label: "Failures"}
	censoredMeta     = table.Meta{Name: "censored", Label: "Last seen working"}
)

// namedQuantity is a property of a group's law, with its description.
type namedQuantity struct {
	lawQuantity
	meta   table.Meta
	cohort *cohort
}

// quantitiesOf returns the shape, the scale, the median and the B10 life of a group.
func (r *survivalResult) quantitiesOf(c *cohort) []namedQuantity {
	const fitted = "maximum likelihood"
	return []namedQuantity{
		{c.shape, table.Meta{Name: "shape", Label: "Weibull shape", Symbol: `\beta`, Formula: fitted}, c},
		{c.scale, table.Meta{Name: "scale", Label: "Weibull scale", Unit: r.unit, Symbol: `\eta`, Formula: fitted}, c},
		{c.median, table.Meta{Name: "median", Label: "Median life", Unit: r.unit, Formula: "η (ln 2)^(1/β)"}, c},
		{c.b10, table.Meta{Name: "b10", Label: "B10 life", Unit: r.unit, Formula: "η (−ln 0.9)^(1/β)"}, c},
	}
}

func (r *survivalResult) tell(env *kind.Env) {
	env.AddTable(r.summaryTable())
	env.AddTable(r.lawTable(env))
	env.AddTable(r.curveTable(env.Coverage()))
	env.AddFigure(r.figure(env))
	if r.comparison != nil {
		r.tellComparison(env)
	}
	for _, c := range r.cohorts {
		r.tellCohort(env, c)
	}
	r.describe(env)
}

func (r *survivalResult) tellComparison(env *kind.Env) {
	const fewestExpected = 5
	test := r.comparison
	chiSquare := table.Meta{Name: "chi_square", Label: "Log-rank statistic", Formula: "(O − E)ᵀV⁻¹(O − E)", Digits: 3}
	statistic := env.AddValue(chiSquare, uncertainty.Exact(test.ChiSquare))
	pMeta := table.Meta{Name: "p", Label: "Log-rank p", Formula: "upper tail of χ²", Digits: 2}
	p := env.AddValue(pMeta, uncertainty.Exact(test.P))
	if test.Dof == 0 {
		p.Note = "no unit failed while two groups were at risk"
		statistic.Note = p.Note
		env.Find("difference", result.NotTested,
			"The groups cannot be compared, since no unit failed while two of them were at risk.")
		return
	}
	var finding *result.Finding
	if test.P <= 1-env.Coverage() {
		finding = env.Find("difference", result.Detected,
			"The lives of the groups differ (log-rank test, p = %s).", env.Quote(p))
	} else {
		finding = env.Find("difference", result.NotDetected, "No difference between the lives of the groups was "+
			"detected (log-rank test, p = %s). The test is weak where their curves cross.", env.Quote(p))
	}
	finding.Direction = "" // the test has none
	if slices.Min(test.Expected) < fewestExpected {
		finding.But("few-expected-failures", "Fewer than five failures are expected in a group, "+
			"so p is only approximate, and a real difference could be missed.")
	}
}

func (r *survivalResult) tellCohort(env *kind.Env, c *cohort) {
	failures := survival.Failures(c.lives)
	values := map[string]*result.Value{}
	for _, q := range r.quantitiesOf(c) {
		value := env.AddValue(c.Meta(q.meta), q.value)
		value.Rows = len(c.lives)
		value.Note = c.whyNoLawNote()
		values[q.meta.Name] = value
	}
	env.AddCount(c.Meta(unitCountMeta), len(c.lives))
	env.AddCount(c.Meta(failureCountMeta), failures)
	counts := phrase.Fill("%s: %s of %s.", c.qualified("Units that failed"),
		phrase.Count(failures), phrase.Count(len(c.lives)))
	if c.law == nil {
		env.Warn("%s: %s", c.qualified("no Weibull law is fitted"), c.whyNoLawNote())
		env.Find(c.Name("life"), result.NoData, "%s No Weibull law is fitted, since %s.", counts, c.whyNoLawNote()).
			RestsOn(len(c.lives), len(c.Rows))
		return
	}
	finding := env.Find(c.Name("life"), result.Estimated,
		"%s By the fitted Weibull law, half fail by an age of %s and a tenth by %s. Its shape is %s. %s",
		counts, c.median.stated(r.unit), c.b10.stated(r.unit), c.shape.stated(""), c.ageing())
	finding.About(values["median"]).RestsOn(len(c.lives), len(c.Rows))
	if c.median.value.X > c.oldest() {
		finding.But("extrapolated", "The median lies beyond the oldest unit, at %s, so it holds only if the same law "+
			"goes on and no new cause of failure sets in.", phrase.Digits(c.oldest(), 3).In(r.unit))
	}
	if c.law.Departs(c.steps) {
		env.Warn("%s: there may be several causes of failure", c.qualified("the Weibull law does not follow the data"))
		finding.But("not-weibull", "The Weibull law departs from the Kaplan-Meier curve, so its lives may be biased.")
	}
	if c.isFirstOrderRough(env.Coverage()) {
		lo, hi := phrase.Digits(c.scale.lo, 3), phrase.Digits(c.scale.hi, 3).In(r.unit)
		values["scale"].Note = phrase.Fill("allowing in full for its skew, the interval is from %s to %s", lo, hi)
		finding.But("skewed-scale", "The scale lies within a skewed interval, from %s to %s. "+
			"The intervals of results computed from it are rough unless Monte Carlo is used.", lo, hi)
	}
}

// stated returns the estimate with its interval, which is too skewed for a standard uncertainty to stand for it.
func (q lawQuantity) stated(unit string) phrase.Text {
	const digits = 3
	return phrase.Fill("%s (interval %s to %s)",
		phrase.Digits(q.value.X, digits).In(unit), phrase.Digits(q.lo, digits), phrase.Digits(q.hi, digits))
}

// whyNoLawNote is empty if the group has a law.
func (c *cohort) whyNoLawNote() phrase.Text {
	switch {
	case errors.Is(c.whyNoLaw, survival.ErrFewFailures):
		return phrase.Fill("there are fewer than %s failures", phrase.Count(survival.FewestFailures))
	case c.whyNoLaw != nil:
		return "the failures are all of one age"
	}
	return ""
}

// ageing says what the interval of the shape shows of the failure rate.
func (c *cohort) ageing() phrase.Text {
	switch {
	case c.shape.lo > 1:
		return "The failure rate rises with age."
	case c.shape.hi < 1:
		return "The failure rate falls with age."
	}
	return "A constant failure rate is not ruled out."
}

// keyed returns a table with the keys of each row's group put first. A key whose name is taken gets an underscore.
func (r *survivalResult) keyed(t *table.Table, cohorts []*cohort) *table.Table {
	keys := table.Collect(r.keys, (*table.Column).Clone)
	for _, key := range keys {
		if t.Column(key.Name) != nil {
			key.Name += "_"
		}
	}
	return t.Keyed(keys, table.Collect(cohorts, func(c *cohort) int { return c.Rows[0] }))
}

func (r *survivalResult) summaryTable() *table.Table {
	t := table.From("summary", "Units and their failures", r.cohorts,
		table.IntegerOf(unitCountMeta, func(c *cohort) int { return len(c.lives) }),
		table.IntegerOf(failureCountMeta, func(c *cohort) int { return survival.Failures(c.lives) }),
		table.IntegerOf(censoredMeta, func(c *cohort) int { return len(c.lives) - survival.Failures(c.lives) }))
	if r.comparison != nil {
		expected := table.Meta{
			Name: "expected", Label: "Failures expected if alike", Digits: 3,
			Formula: "Σ failures × the group's share of those at risk",
		}
		t = t.With(table.Numbers(expected, r.comparison.Expected))
	}
	return r.keyed(t, r.cohorts)
}

func intervalHeader(env *kind.Env) phrase.Text {
	return phrase.Fill("%s interval", phrase.Digits(100*env.Coverage(), 4).In("%"))
}

func (r *survivalResult) lawTable(env *kind.Env) *table.Table {
	type row = namedQuantity
	var rows []row
	for _, c := range r.cohorts {
		rows = append(rows, r.quantitiesOf(c)...)
	}
	number := func(name string, label, formula phrase.Text, of func(row) float64) table.Field[row] {
		return table.NumberOf(table.Meta{Name: name, Label: label, Formula: formula, Digits: 3, IsMixed: true}, of)
	}
	quantity := table.Meta{Name: "quantity", Label: "Quantity"}
	const conditional = "conditional method"
	t := table.From("weibull", "The fitted Weibull law", rows,
		table.PhraseOf(quantity, func(q row) phrase.Text { return q.meta.Label }).Key(),
		number("estimate", "Estimate", "maximum likelihood", func(q row) float64 { return q.value.X }),
		number("lower", "From", conditional, func(q row) float64 { return q.lo }).Under(intervalHeader(env)),
		number("upper", "To", conditional, func(q row) float64 { return q.hi }).Under(intervalHeader(env)),
		table.TextOf(table.Meta{Name: "unit", Label: "Unit"}, func(q row) string { return q.meta.Unit }))
	if slices.ContainsFunc(rows, func(q row) bool { return math.IsNaN(q.lo) }) {
		t.Notes = []phrase.Text{"A law needs three failures, which are not all of one age."}
	}
	return r.keyed(t, table.Collect(rows, func(q row) *cohort { return q.cohort }))
}

func (r *survivalResult) describe(env *kind.Env) {
	env.Method("A unit that has not failed counts as at risk until it was last seen working. That age is taken to " +
		"say nothing of when it would have failed. The Kaplan-Meier curve multiplies the shares that survive each " +
		`failure, and has Greenwood's interval on the scale of $\ln(-\ln S)$. ` +
		"The Weibull law was fitted by maximum likelihood:")
	env.Equation(`S(t) = \exp\left(-(t/\eta)^{\beta}\right)`)
	env.Method("Its intervals follow Lawless's conditional method, which allows for the skew and the bias " +
		"that come with few failures. They do not allow for the law itself being wrong.")
	if r.comparison != nil {
		env.Method("The groups were compared by the log-rank test, which assumes no law of life.")
	}
}
