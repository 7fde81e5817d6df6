package general

import (
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/shared/naming"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
)

func (r *regression) tellTables(env *kind.Env, terms []table.Meta) {
	fits := r.fitsTable(terms)
	fits.Notes = r.tellRemarks(env)
	env.AddTable(fits)
	env.AddTable(r.coefficientsTable(terms))
	env.AddTable(r.covarianceTable(terms))
	env.AddTable(r.residualsTable())
	if len(r.x) > 1 && r.options.isLinear() {
		env.AddTable(r.inflationTable())
	}
	if len(r.x) == 1 {
		env.AddTable(r.bandTable())
	}
	if len(r.predictions) > 0 {
		env.AddTable(r.predictionsTable())
	}
}

// keyed returns a table with the keys of each row's group put first.
func (r *regression) keyed(t *table.Table, fits []*groupFit) *table.Table {
	return keyedBy(t, r.keys, table.Collect(fits, func(f *groupFit) int { return f.group.rows[0] }))
}

func (r *regression) fitsTable(terms []table.Meta) *table.Table {
	var fields []table.Field[*groupFit]
	for j, term := range terms {
		term.Name = strings.ReplaceAll(term.Name, ".", "_")
		fields = append(fields, table.ValueOf(term, func(f *groupFit) uncertainty.Value { return f.coefficients[j] }))
	}
	fields = append(fields, table.IntegerOf(pointsMeta, func(f *groupFit) int { return len(f.rows) }))
	for _, m := range r.measures() {
		fields = append(fields, table.NumberOf(m.Meta, m.of))
	}
	t := r.keyed(table.From("fits", r.caption("Fit of %s against %s"), r.fits, fields...), r.fits)
	if len(r.successfulFits()) == len(r.fits) {
		return t
	}
	reasons := table.Collect(r.fits, func(f *groupFit) phrase.Text { return wordsOfFailure[f.failure].reason })
	return t.With(table.Phrases(table.Meta{Name: "reason", Label: "Why there is no fit"}, reasons))
}

// coefficient is one term of a group's fit.
type coefficient struct {
	fit   *groupFit
	term  table.Meta
	value uncertainty.Value
	test  uncertainty.Test
}

func (f *groupFit) coefficientRows(terms []table.Meta) (rows []coefficient) {
	for j, term := range terms {
		rows = append(rows, coefficient{fit: f, term: term, value: f.coefficients[j], test: f.tests[j]})
	}
	return rows
}

var termMeta = table.Meta{Name: "term", Label: "Term"}

func (r *regression) coefficientsTable(terms []table.Meta) *table.Table {
	var rows []coefficient
	for _, f := range r.fits {
		rows = append(rows, f.coefficientRows(terms)...)
	}
	value := table.Meta{Name: "value", Label: "Value", Formula: r.methodName()}
	symbol := table.Meta{Name: "unit", Label: "Unit"}
	tValue := table.Meta{Name: "t", Label: "t", Formula: "value / u"}
	pValue := table.Meta{Name: "p", Label: "p", Formula: "two-sided t test against zero"}
	t := table.From("coefficients", r.caption("Coefficients of %s against %s"), rows,
		naming.GroupField(termMeta, func(c coefficient) naming.Group {
			return naming.Group{Name: c.term.Name, Label: c.term.Title()}
		}).Key(),
		table.ValueOf(value, func(c coefficient) uncertainty.Value { return c.value }),
		table.TextOf(symbol, func(c coefficient) string { return unit.Usual(c.term.Unit) }),
		table.NumberOf(tValue, func(c coefficient) float64 { return c.test.T }),
		table.NumberOf(pValue, func(c coefficient) float64 { return c.test.P }))
	t.Detail = len(r.x) == 1
	return r.keyed(t, table.Collect(rows, func(c coefficient) *groupFit { return c.fit }))
}

func (r *regression) covarianceTable(terms []table.Meta) *table.Table {
	type pair struct{ a, b coefficient }
	var pairs []pair
	for _, f := range r.fits {
		if !f.hasCoefficients() {
			continue
		}
		rows := f.coefficientRows(terms)
		for j, a := range rows {
			for _, b := range rows[j:] {
				pairs = append(pairs, pair{a, b})
			}
		}
	}
	covariance := table.Meta{Name: "covariance", Label: "Covariance", Formula: "s²(JᵀWJ)⁻¹, and shared errors"}
	correlation := table.Meta{Name: "correlation", Label: "Correlation", Formula: "covariance / (u × u)"}
	t := table.From("covariance", "Covariance of the coefficients", pairs,
		table.TextOf(termMeta, func(p pair) string { return p.a.term.Name }).Key(),
		table.TextOf(table.Meta{Name: "other", Label: "With"}, func(p pair) string { return p.b.term.Name }).Key(),
		table.NumberOf(covariance, func(p pair) float64 { return uncertainty.Covariance(p.a.value, p.b.value) }),
		table.NumberOf(correlation, func(p pair) float64 { return uncertainty.Correlation(p.a.value, p.b.value) }))
	t.Detail = true
	return r.keyed(t, table.Collect(pairs, func(p pair) *groupFit { return p.a.fit }))
}

func (r *regression) residualsTable() *table.Table {
	var rows []int
	var fitted, residuals []float64
	for _, f := range r.successfulFits() {
		rows = append(rows, f.rows...)
		fitted = append(fitted, f.curve.Fitted()...)
		residuals = append(residuals, f.curve.Residuals...)
	}
	residual := table.Meta{
		Name:    "residual",
		Label:   "Residual",
		Unit:    expr.SpreadUnit(r.y.Unit),
		Formula: phrase.Fill("%s − fitted", phrase.Verbatim(r.y.Name)),
	}
	t := &table.Table{
		Name:    "residuals",
		Caption: r.residualsCaption(),
		Detail:  true,
		Columns: []*table.Column{table.Numbers(r.fittedMeta("fitted"), fitted), table.Numbers(residual, residuals)},
	}
	columns := slices.Concat(r.keys, []*table.Column{r.x[0].given}, r.xColumns()[1:], []*table.Column{r.y})
	distinct := new(table.Table).With(columns...) // a column may be both a key and an x
	if r.lacksColumns {
		t.Notes = append(t.Notes, "The columns that the fit does not use are left out, since one could not be read.")
	}
	return r.withRestOfRows(keyedBy(t, distinct.Columns, rows), distinct, rows)
}

func (r *regression) residualsCaption() phrase.Text { return r.caption("Residuals of %s against %s") }

func (r *regression) bandTable() *table.Table {
	var points []curvePoint
	var fits []*groupFit // of each point
	for _, f := range r.fits {
		points = append(points, f.band...)
		fits = append(fits, slices.Repeat([]*groupFit{f}, len(f.band))...)
	}
	given := r.x[0].given
	x := table.Numbers(given.Meta, table.Collect(points, func(p curvePoint) float64 { return p.x }))
	x.Zone = given.Zone
	switch given.Type {
	case table.Time:
		x.Type = table.Time
	case table.Date, table.Month:
		x.Type = table.Date
	}
	t := table.From("band", r.caption("Fitted curve of %s against %s"), points,
		table.ValueOf(r.fittedMeta("fitted"), func(p curvePoint) uncertainty.Value { return p.y }))
	t.Detail = true
	return r.keyed(prefixed(t, x.AsKey()), fits)
}

func (r *regression) predictionsTable() *table.Table {
	const newReading = "One new reading"
	lower := table.Meta{Name: "reading_lower", Label: "From", Unit: r.y.Unit, Formula: "prediction − k·√(u² + s²)"}
	upper := table.Meta{Name: "reading_upper", Label: "To", Unit: r.y.Unit, Formula: "prediction + k·√(u² + s²)"}
	extrapolated := table.Meta{Name: "extrapolated", Label: "Beyond the data"}
	t := table.From("predictions", phrase.Fill("Predicted %s", inSentence(r.y)), r.predictions,
		table.TextOf(table.Meta{Name: "point", Label: "Point"}, func(p prediction) string { return p.point }).Key(),
		table.ValueOf(r.fittedMeta("prediction"), func(p prediction) uncertainty.Value { return p.y }),
		table.NumberOf(lower, func(p prediction) float64 { return p.lo }).Under(newReading),
		table.NumberOf(upper, func(p prediction) float64 { return p.hi }).Under(newReading),
		table.BoolOf(extrapolated, func(p prediction) bool { return p.extrapolated }))
	return r.keyed(t, table.Collect(r.predictions, func(p prediction) *groupFit { return p.fit }))
}
