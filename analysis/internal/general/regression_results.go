package general

import (
	"math"
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
)

// measure is a number that says how good a fit is.
type measure struct {
	table.Meta
	of    func(*groupFit) float64
	blank string // why it may have no value
}

func scores(prefix, label, unit string, score func(*groupFit) fit.Score) []measure {
	return []measure{
		{table.Meta{Name: prefix + "r2", Label: phrase.TODO(label + "R²"), Formula: "1 − Σr² / Σ(y − ȳ)²"}, func(g *groupFit) float64 { return score(g).R2 }, "y is constant"},
		{table.Meta{Name: prefix + "rmse", Label: phrase.TODO(label + "RMSE"), Unit: unit, Formula: "√(Σr² / n)"}, func(g *groupFit) float64 { return score(g).RMSE }, ""},
		{table.Meta{Name: prefix + "mae", Label: phrase.TODO(label + "MAE"), Unit: unit, Formula: "Σ|r| / n"}, func(g *groupFit) float64 { return score(g).MAE }, ""},
		{table.Meta{Name: prefix + "mape", Label: phrase.TODO(label + "MAPE"), Unit: "%", Formula: "100 × Σ|r / y| / n"}, func(g *groupFit) float64 { return score(g).MAPE }, "a y is zero"},
	}
}

func (r *regression) measures() []measure {
	measures := scores("", "", expr.SpreadUnit(r.y.Unit), func(g *groupFit) fit.Score { return g.score })
	measures = slices.Insert(measures, 1, measure{table.Meta{Name: "r2_adjusted", Label: "Adjusted R²", Formula: "1 − (1 − R²)(n − 1) / (n − p)"}, func(g *groupFit) float64 {
		if g.err != nil || g.Dof == 0 {
			return math.NaN()
		}
		return 1 - (1-g.score.R2)*float64(len(g.Rows)-1)/float64(g.Dof)
	}, "y is constant"})
	if r.Model == "log-linear" {
		measures = append(measures, measure{table.Meta{Name: "r2_log", Label: "R² of ln y", Formula: "1 − Σr² / Σ(ln y − mean)²"}, func(g *groupFit) float64 {
			if g.err != nil {
				return math.NaN()
			}
			return fit.Scores(table.Collect(numbersAt(r.y, g.Rows), math.Log), g.Residuals).R2
		}, "y is constant"})
	}
	if r.validation() != nil {
		measures = append(measures, scores("cv_", "Cross-validated ", expr.SpreadUnit(r.y.Unit), func(g *groupFit) fit.Score { return g.validated })...)
	}
	return measures
}

// keyed returns a table with the keys of each row's group put first.
func (r *regression) keyed(t *table.Table, groups []*groupFit) *table.Table {
	return keyedBy(t, r.keys, table.Collect(groups, func(g *groupFit) int { return g.first }))
}

func (r *regression) caption(start string) string {
	return start + " " + inSentence(r.y) + " against " + inWords(table.Collect(r.x, inSentence))
}

func (r *regression) addResults() {
	var fields []table.Field[*groupFit]
	for j := range r.curve.terms {
		r.curve.terms[j].Formula = phrase.TODO("least squares: " + r.curve.title + " of " + r.y.Name)
		meta := r.curve.terms[j]
		meta.Name = strings.ReplaceAll(meta.Name, ".", "_")
		fields = append(fields, table.ValueOf(meta, func(g *groupFit) uncertainty.Value { return g.coefficients[j] }))
	}
	fields = append(fields, table.IntegerOf(pointsMeta, func(g *groupFit) int { return len(g.Rows) }))
	for _, m := range r.measures() {
		fields = append(fields, table.NumberOf(m.Meta, m.of))
	}
	fits := r.keyed(table.From("fits", phrase.TODO(r.caption("Fit of")), r.fits, fields...), r.fits)
	var notes []string
	concerned := map[string][]string{}
	for _, g := range r.fits {
		r.addValues(g)
		for _, note := range g.notes {
			if concerned[note] == nil {
				notes = append(notes, note)
			}
			concerned[note] = append(concerned[note], g.Label(inSentence(r.y)))
		}
	}
	for _, note := range notes {
		fits.Notes = append(fits.Notes, phrase.TODO("For "+inWords(concerned[note])+", "+note+"."))
		if note != exactNote || !r.Exact {
			r.env.Warnf("for %s, %s", inWords(concerned[note]), note)
		}
	}
	if slices.ContainsFunc(r.fits, func(g *groupFit) bool { return g.err != nil }) {
		fits = fits.With(table.Texts(table.Meta{Name: "reason", Label: "Why there is no fit"}, table.Collect(r.fits, func(g *groupFit) string {
			if g.err == nil {
				return ""
			}
			return g.err.Error()
		})))
	}
	r.env.AddTable(fits)
	r.addCoefficients()
	r.addResiduals()
}

var pointsMeta = table.Meta{Name: "n", Label: "Points"}

func (r *regression) addValues(g *groupFit) {
	note := strings.Join(g.notes, "; ")
	for j, term := range r.curve.terms {
		value := r.env.AddValue(g.Meta(term), g.coefficients[j])
		value.Rows = len(g.Rows)
		value.Note = phrase.TODO(note)
	}
	equation := result.Markdown("(no fit)")
	if !g.coefficients[0].IsMissing() {
		equation = result.Markdown("$" + r.equation(g) + "$")
	}
	addText(r.env, g.Meta(table.Meta{Name: "equation", Label: "Fitted equation"}), equation)
	r.env.AddCount(g.Meta(pointsMeta), len(g.Rows))
	for _, m := range r.measures() {
		value := r.env.AddValue(g.Meta(m.Meta), uncertainty.Exact(m.of(g)))
		value.Rows = len(g.Rows)
		if value.Live().IsMissing() {
			value.Note = phrase.TODO(note)
			if note == "" {
				value.Note = phrase.TODO(m.blank)
			}
		}
	}
}

// coefficient is one or two terms of a group's fit.
type coefficient struct {
	*groupFit
	j, k int
}

func (r *regression) addCoefficients() {
	var singles, pairs []coefficient
	for _, g := range r.fits {
		for j := range r.curve.terms {
			singles = append(singles, coefficient{g, j, j})
			for k := j; k < len(r.curve.terms) && !g.coefficients[j].IsMissing(); k++ {
				pairs = append(pairs, coefficient{g, j, k})
			}
		}
	}
	group := func(c coefficient) *groupFit { return c.groupFit }
	term := table.TextOf(table.Meta{Name: "term", Label: "Term"}, func(c coefficient) string { return r.curve.terms[c.j].Name }).Key()
	test := func(c coefficient) uncertainty.Test { return uncertainty.TTest(c.coefficients[c.j], r.env.Coverage()) }
	t := r.keyed(table.From("coefficients", phrase.TODO(r.caption("Coefficients of")), singles, term,
		table.ValueOf(table.Meta{Name: "value", Label: "Value", Formula: "least squares"}, func(c coefficient) uncertainty.Value { return c.coefficients[c.j] }),
		table.TextOf(table.Meta{Name: "unit", Label: "Unit"}, func(c coefficient) string { return unit.Symbol(r.curve.terms[c.j].Unit) }),
		table.NumberOf(table.Meta{Name: "t", Label: "t", Formula: "value / u"}, func(c coefficient) float64 { return test(c).T }),
		table.NumberOf(table.Meta{Name: "p", Label: "p", Formula: "two-sided t test against zero"}, func(c coefficient) float64 { return test(c).P }),
	), table.Collect(singles, group))
	t.Detail = len(r.x) == 1
	r.env.AddTable(t)
	t = r.keyed(table.From("covariance", "Covariance of the coefficients", pairs, term,
		table.TextOf(table.Meta{Name: "other", Label: "With"}, func(c coefficient) string { return r.curve.terms[c.k].Name }).Key(),
		table.NumberOf(table.Meta{Name: "covariance", Label: "Covariance", Formula: "s²(JᵀWJ)⁻¹, and shared errors"},
			func(c coefficient) float64 { return uncertainty.Covariance(c.coefficients[c.j], c.coefficients[c.k]) }),
		table.NumberOf(table.Meta{Name: "correlation", Label: "Correlation", Formula: "covariance / (u × u)"},
			func(c coefficient) float64 { return uncertainty.Correlation(c.coefficients[c.j], c.coefficients[c.k]) }),
	), table.Collect(pairs, group))
	t.Detail = true
	r.env.AddTable(t)
}

// good returns the groups that have a fit.
func (r *regression) good() []*groupFit {
	return slices.DeleteFunc(slices.Clone(r.fits), func(g *groupFit) bool { return g.err != nil })
}

func (r *regression) addResiduals() {
	var rows []int
	var fitted, residuals []float64
	for _, g := range r.good() {
		rows = append(rows, g.Rows...)
		residuals = append(residuals, g.residuals...)
		for i, row := range g.Rows {
			fitted = append(fitted, r.y.Numbers[row]-g.residuals[i])
		}
	}
	t := &table.Table{Name: "residuals", Caption: phrase.TODO(r.caption("Residuals of")), Detail: true, Columns: []*table.Column{
		table.Numbers(r.predictedMeta("fitted"), fitted),
		table.Numbers(table.Meta{Name: "residual", Label: "Residual", Unit: expr.SpreadUnit(r.y.Unit), Formula: phrase.TODO(r.y.Name + " − fitted")}, residuals),
	}}
	given := (&table.Table{}).With(slices.Concat(r.keys, []*table.Column{r.shown}, r.x[1:], []*table.Column{r.y})...)
	r.env.AddTable(prefixed(t, given.Take(rows).Columns...))
}

func (r *regression) describe() {
	env := r.env
	general := table.Collect(r.curve.terms, func(m table.Meta) string { return m.Name })
	if r.Model == "linear" || r.Model == "polynomial" {
		for j := range general {
			general[j] = "c_{" + table.FormatNumber(float64(j)) + "}"
		}
	}
	how := result.Markdown("least squares")
	scope := result.Markdown("")
	switch r.Model {
	case "log-linear":
		how = "least squares on its logarithm"
	case "exponential", "double-exponential":
		how = "non-linear least squares"
	}
	if r.weights != nil {
		how += ", with the weights " + code(r.Weights.String())
	}
	if r.keys != nil {
		scope = " for each " + codes(r.Rows.By)
	}
	env.Methodf("The curve was fitted%s by %s, where %s:", scope, how, inWords(r.legend()))
	env.Equation("%s", phrase.TODOMarkdown(r.symbol(r.y)+" = "+r.curve.spell(general)))
	env.Methodf(`The coefficients have the covariance $s^2 (J^\mathsf{T} W J)^{-1}$, where $J$ holds the slopes of the curve in them, $W$ the weights, ` +
		`and $s^2$ is the residual variance. An error that the points share, such as a sensor's gain, is propagated on top of that. ` +
		`The errors of single points show in $s^2$, and replace it only if they are larger.`)
	if r.Serial {
		env.Methodf("The residuals are taken as a first-order autoregressive series in the order of the rows, which widens that covariance and lowers its degrees of freedom.")
	}
	r.describeValidation()
	env.Follows(gumReference)
	const most = 6
	for _, g := range r.fits[:min(len(r.fits), most)] {
		r.addFinding(g)
	}
}

var texSigns = strings.NewReplacer(`\mathrm`, "", `\text`, "", `\`, "", "_", "", "{", "", "}", "")

// legend says what each symbol of the equation stands for.
func (r *regression) legend() []result.Markdown {
	return table.Collect(append([]*table.Column{r.y}, r.x...), func(c *table.Column) result.Markdown {
		text := result.Markdownf("$%s$ is %s", result.Markdown(r.symbol(c)), inSentence(c))
		if symbol := unit.Symbol(c.Unit); symbol != "" {
			if strings.EqualFold(texSigns.Replace(r.symbol(c)), c.Title().TODOString()) {
				text = result.Markdownf("$%s$ is", result.Markdown(r.symbol(c))) // its title would only repeat it
			}
			text += result.Markdownf(" in %s", symbol)
		}
		return text
	})
}

func (r *regression) addFinding(g *groupFit) {
	cite := func(name string) result.Markdown { return citeName(r.env, g.Name(name)) }
	subject := g.Meta(r.y.Meta).Title().TODOString()
	if g.coefficients[0].IsMissing() {
		r.env.Findingf("%s: %s.", subject, strings.Join(g.notes, "; "))
		return
	}
	text := result.Markdownf("%s against %s is fitted by $%s$ over %d points",
		subject, inWords(table.Collect(r.x, inSentence)), result.Markdown(r.equation(g)), len(g.Rows))
	if g.Dof > 0 && !math.IsNaN(g.score.R2) {
		text += ", with R² = " + cite("r2")
	}
	if !math.IsNaN(g.validated.RMSE) {
		text += " and a cross-validated RMSE of " + cite("cv_rmse")
	}
	last := len(g.coefficients) - 1
	if test := uncertainty.TTest(g.coefficients[last], r.env.Coverage()); g.Dof == 0 {
		text += "; it passes through them all, so it cannot be tested"
	} else if r.Model == "linear" && len(r.x) == 1 && test.P > 1-r.env.Coverage() {
		meta := table.Meta{Name: "detectable_slope", Label: "Smallest detectable slope", Unit: r.curve.terms[last].Unit, Formula: "(t at the coverage + t at 80 %) × u"}
		text += ". No slope was detected; anything above " + r.env.Cite(r.env.AddValue(g.Meta(meta), uncertainty.Exact(test.Detectable))) + " would have been"
	}
	r.env.Findingf("%s.", text)
}
