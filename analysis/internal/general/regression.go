package general

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const regressionTitle = "Regression"

var regressionKind = kind.Kind{
	Name: "regression", Title: regressionTitle,
	Doc: "Fits a line, plane, polynomial or exponential by least squares. The coefficients keep their covariance, so later formulas can use them. " +
		"With `by`, each value's name ends in `.<group>`.",
	Tables: []kind.Output{
		{Name: "fits", Doc: "A row for each group: the coefficients, R², the errors, and why a fit failed."},
		{Name: "coefficients", Doc: "A row for each coefficient, with its test against zero."},
		{Name: "covariance", Doc: "The covariance and correlation of each pair of coefficients."},
		{Name: "residuals", Doc: "Each point, its fitted value and its residual."},
		{Name: "band", Doc: "The curve with its confidence band, if there is one x."},
		{Name: "predictions", Doc: "The curve at the points of `predict`, and the interval for one new reading there."},
	},
	Values: []kind.Output{
		{Name: "intercept", Doc: "Of a linear model."}, {Name: "slope", Doc: "Of a linear model; `slope.<x>` if there are several x."},
		{Name: "c<k>", Doc: "The coefficient of xᵏ in a polynomial."},
		{Name: "a", Doc: "In a·exp(bx) + c·exp(dx); likewise `b`, `c` and `d`."},
		{Name: "equation", Doc: "The fitted equation, for prose."}, {Name: "n", Doc: "The points fitted."},
		{Name: "r2", Doc: "The coefficient of determination, of y itself; also `r2_adjusted`, and `r2_log` for a log-linear fit."},
		{Name: "rmse", Doc: "The root mean square error; likewise `mae` and `mape`."},
		{Name: "cv_rmse", Doc: "The same under cross-validation; likewise `cv_r2`, `cv_mae` and `cv_mape`."},
		{Name: "prediction.<point>", Doc: "The curve at a point of `predict`."},
		{Name: "<name>", Doc: "Any of these for one group, as `slope.<group>`."},
	},
	Figures: []kind.Output{
		{Name: "fit", Doc: "The points and the curve with its band; with several x, measured against fitted."},
		{Name: "fit.<group>", Doc: "The same for one group."},
		{Name: "residuals", Doc: "The residuals against x, or against the fitted value."},
		{Name: "map.<name>", Doc: "Each response map."},
	},
	New: func() kind.Options { return &regressionOptions{} },
}

type regressionOptions struct {
	spec.Place
	Rows      selection                         `yaml:",inline"`
	Y         definition                        `yaml:"y,required" doc:"What is explained: a column or a formula."`
	X         []definition                      `yaml:"x,required" doc:"What explains it; several for a linear model. A date or time counts in days from the first."`
	Model     string                            `yaml:"model" enum:"linear,polynomial,exponential,log-linear,double-exponential" default:"linear" doc:"The curve. An exponential is fitted to y itself, and a log-linear one to ln y."`
	Degree    int                               `yaml:"degree" min:"1" max:"10" default:"2" doc:"Of a polynomial."`
	Intercept bool                              `yaml:"intercept" default:"true" doc:"Whether a linear model has a constant term."`
	Weights   expr.Expr                         `yaml:"weights" doc:"The relative weight of each row, such as 1 / u(y) ** 2."`
	Serial    bool                              `yaml:"autocorrelation" doc:"Whether the rows are in time order, and the uncertainty allows for autocorrelated residuals."`
	Exact     bool                              `yaml:"exact" doc:"Says that a curve through as many points as it has coefficients is intended, so that it gets a note and no warning."`
	Validate  *crossValidation                  `yaml:"cross_validation" doc:"Tests the model on rows that it was not fitted to. A model of several x gets ten folds unless told otherwise."`
	Predict   spec.Map[spec.Map[spec.Quantity]] `yaml:"predict" doc:"Named points at which to read the curve, each with a value for every column that x uses."`
	Maps      spec.Map[responseMap]             `yaml:"maps" doc:"Named maps of the fitted y over two columns, with the others held."`
}

// Check implements spec.Checker.
func (o *regressionOptions) Check(faults *diag.List) {
	const most = 50
	switch {
	case len(o.X) == 0 || len(o.X) > most:
		faults.Addf(o.At("x"), "a fit takes from 1 to %d x", most).Hintf("name the columns that explain y")
	case len(o.X) > 1 && o.Model != "linear":
		faults.Addf(o.At("x"), "a %s model takes one x", o.Model).Hintf("use model: linear, with formulas such as x ** 2 among the x")
	}
	if o.Has("degree") && o.Model != "polynomial" {
		faults.Addf(o.At("degree"), "only a polynomial has a degree").Hintf("add model: polynomial")
	}
	if !o.Intercept && o.Model != "linear" {
		faults.Addf(o.At("intercept"), "only a linear model can drop its intercept").Hintf("use model: linear, with formulas such as x ** 2 among the x")
	}
	if len(o.Maps) > maxFigures || len(o.Predict) > maxGroups {
		faults.Addf(o.Span(), "a fit takes at most %d maps and %d points to predict", maxFigures, maxGroups).Hintf("use its coefficients in a formula on a table")
	}
	for _, x := range o.X {
		if x.Formula.ReadsOtherRows() && len(o.Predict)+len(o.Maps) > 0 {
			faults.Addf(x.Formula.Span(), "this x depends on other rows, so it cannot be worked out at a new point").Hintf("derive it in a table first")
		}
	}
}

func (o *regressionOptions) formulas() []expr.Expr {
	return append(formulasOf(o.X...), o.Y.Formula, o.Weights)
}

func (o *regressionOptions) leftOut() []spec.Text {
	if o.Validate == nil {
		return nil
	}
	return o.Validate.LeaveOut
}

// Needs implements kind.Needer.
func (o *regressionOptions) Needs() []kind.Need { return o.Rows.needs(o.formulas(), o.leftOut()...) }

// regression is one analysis on its way.
type regression struct {
	*regressionOptions
	env     *kind.Env
	t       *table.Table
	y       *table.Column
	x       []*table.Column // as numbers
	shown   *table.Column   // the first x as it was given, which may be a date
	origin  float64         // the first date or time, if shown holds such
	weights *table.Column   // nil for equal ones
	keys    []*table.Column
	curve   curve
	fits    []*groupFit
}

// groupFit is the fit of one group.
type groupFit struct {
	table.Subset
	first int // a row of the group, which may have no complete one
	err   error
	*fit.Fit
	centre       float64             // that x is measured from in internal
	internal     []uncertainty.Value // the coefficients as they were fitted
	coefficients []uncertainty.Value // as they are reported
	residuals    []float64           // of y itself
	score        fit.Score
	validated    fit.Score
	folds        int
	notes        []string
}

// Run implements kind.Options.
func (o *regressionOptions) Run(env *kind.Env) error {
	r := &regression{regressionOptions: o, env: env}
	if err := r.read(); err != nil {
		return err
	}
	groups, keys, err := subsets(r.t, o.Rows.By, o.Rows.Data.Span, maxGroups)
	if err != nil {
		return err
	}
	r.keys, r.curve = keys, r.newCurve()
	used := 0
	for _, group := range groups {
		g := &groupFit{Subset: group, first: group.Rows[0]}
		g.Rows = r.usable(group.Rows)
		if err := cmp.Or(env.Context.Err(), r.fit(g)); err != nil {
			return err
		}
		r.fits = append(r.fits, g)
		used += len(g.Rows)
	}
	if used < r.t.Len() {
		env.Filtered("lacks y, an x or a weight", r.t.Len()-used, used)
	}
	entitle(env, regressionTitle, r.caption("Fit of"))
	r.addResults()
	r.addFigures()
	r.describe()
	return cmp.Or(r.predict(), r.addMaps())
}

func (r *regression) read() (err error) {
	r.t, err = r.Rows.read(r.env, namesIn(r.formulas(), r.leftOut()...))
	if err != nil {
		return err
	}
	r.y, err = r.Y.numbers(r.env, r.t)
	if err != nil {
		return err
	}
	for i, x := range r.X {
		c, err := x.column(r.env, r.t)
		if err != nil {
			return err
		}
		if i == 0 {
			r.shown = c
		}
		c, err = r.regressor(c, i, x.Formula.Span())
		if err != nil {
			return err
		}
		r.x = append(r.x, c)
	}
	if r.Weights.IsSet() {
		r.weights, err = (definition{Formula: r.Weights}).numbers(r.env, r.t)
		if err != nil {
			return err
		}
		if _, err := r.t.With(r.weights).NeedAmounts(r.weights.Name, "", r.Weights.Span()); err != nil {
			return err
		}
	}
	if row := slices.IndexFunc(r.y.Numbers, func(y float64) bool { return y <= 0 }); row >= 0 && r.Model == "log-linear" {
		return diag.Errorf(r.t.Where(row, r.Y.Formula.Span()), "%s is %s, which has no logarithm", r.y.Name, r.y.Text(row)).
			Hintf("use model: exponential, or keep only the rows above zero")
	}
	return nil
}

// regressor returns a column as numbers: a condition as 0 and 1, and a date as days from the first.
func (r *regression) regressor(c *table.Column, i int, at diag.Span) (*table.Column, error) {
	switch {
	case c.Type == table.Bool:
		return table.Numbers(c.Meta, c.Numbers), nil
	case c.IsNumeric() || c.Type == table.Text:
		return r.t.With(c).NeedNumbers(c.Name, "", at)
	}
	rows := table.Present(r.t.Rows(nil), c)
	if len(rows) == 0 {
		return table.Numbers(c.Meta, c.Numbers), nil
	}
	first := rows[floats.MinIdx(numbersAt(c, rows))]
	if i == 0 {
		r.origin = c.Numbers[first]
	}
	r.env.Methodf("%s is counted in days from %s.", c.Title().TODOString(), c.Text(first))
	return table.Numbers(table.Meta{Name: c.Name, Label: c.Title(), Unit: "day", Symbol: "t"},
		table.Collect(c.Numbers, func(x float64) float64 { return (x - c.Numbers[first]) / dayIn(c) })), nil
}

// dayIn returns the length of a day in a column's numbers.
func dayIn(c *table.Column) float64 {
	if c.Type == table.Time {
		return civil.Day
	}
	return 1
}

func (r *regression) usable(rows []int) []int {
	rows = table.Present(table.Present(rows, r.y), r.x...)
	return slices.DeleteFunc(rows, func(row int) bool { return r.weights != nil && !(r.weights.Numbers[row] > 0) })
}

// solve fits the curve to some rows, with x measured from centre.
func (r *regression) solve(rows []int, centre float64) (*fit.Fit, error) {
	if len(rows) < len(r.curve.terms) {
		return nil, fit.ErrTooFew
	}
	x := table.Collect(r.x, func(c *table.Column) []float64 { return numbersAt(c, rows) })
	floats.AddConst(-centre, x[0])
	var weights []float64
	if r.weights != nil {
		weights = numbersAt(r.weights, rows)
		floats.Scale(float64(len(rows))/floats.Sum(weights), weights)
	}
	return r.curve.solve(x, numbersAt(r.y, rows), weights)
}

// fit fills in a group's results, or the reason that it has none.
func (r *regression) fit(g *groupFit) error {
	nothing := fit.Scores(nil, nil)
	g.score, g.validated = nothing, nothing
	g.coefficients = slices.Repeat([]uncertainty.Value{uncertainty.Missing()}, len(r.curve.terms))
	if x := numbersAt(r.x[0], g.Rows); len(x) > 0 && r.Model != "linear" && floats.Min(x)*floats.Max(x) > 0 {
		g.centre = floats.Min(x)/2 + floats.Max(x)/2
	}
	g.Fit, g.err = r.solve(g.Rows, g.centre)
	if g.err == nil && !(g.SumOfSquares() < math.MaxFloat64) {
		g.err = fit.ErrNoConvergence
	}
	if g.err != nil {
		g.notes = []string{"the fit is unidentifiable: " + g.err.Error()}
		return nil
	}
	name := g.Meta(table.Meta{Label: phrase.TODO("scatter about the fit of " + inSentence(r.y))}).Label.TODOString()
	g.internal = g.Values(r.env.Scope, phrase.TODO(name), r.errors(g), r.Serial)
	g.coefficients = r.curve.report(g.internal, g.centre)
	g.residuals = table.Collect(g.Rows, func(row int) float64 { return r.y.Numbers[row] - r.fitted(g.Coefficients, g.centre, r.point(row)) })
	if g.Dof == 0 && floats.Norm(g.residuals, 2) < 1e-9*floats.Norm(numbersAt(r.y, g.Rows), 2) {
		clear(g.residuals) // they are rounding errors
	}
	g.score = fit.Scores(numbersAt(r.y, g.Rows), g.residuals)
	r.judge(g)
	return r.crossValidate(g)
}

func (r *regression) point(row int) []float64 {
	return table.Collect(r.x, func(c *table.Column) float64 { return c.Numbers[row] })
}

// fitted returns the curve of internal coefficients p at a point.
func (r *regression) fitted(p []float64, centre float64, x []float64) float64 {
	return r.curve.at(table.Collect(p, uncertainty.Exact), table.Collect(x, uncertainty.Exact), centre).X
}

// errors returns the stated error of each residual, that of y less slope × that of x; or nil if all are exact.
func (r *regression) errors(g *groupFit) []uncertainty.Value {
	uncertain := func(c *table.Column) bool { return !c.Series().IsExact() }
	if !uncertain(r.y) && !slices.ContainsFunc(r.x, uncertain) {
		return nil
	}
	p := table.Collect(g.Coefficients, uncertainty.Exact)
	return table.Collect(g.Rows, func(row int) uncertainty.Value {
		y := r.y.Value(row)
		fitted := r.curve.at(p, table.Collect(r.x, func(c *table.Column) uncertainty.Value { return c.Value(row) }), g.centre)
		if r.Model == "log-linear" {
			y = y.Log()
			fitted = fitted.Log()
		}
		return y.Sub(fitted).Linearized()
	})
}

const exactNote = "there are as many coefficients as points, so the curve passes through them all and their scatter is unknown"

// judge notes what a reader must know before trusting a fit.
func (r *regression) judge(g *groupFit) {
	undetected := func(v uncertainty.Value) bool { return uncertainty.TTest(v, r.env.Coverage()).P > 1-r.env.Coverage() }
	switch {
	case g.Dof == 0:
		g.notes = append(g.notes, exactNote)
	case r.Model == "double-exponential" && (undetected(g.internal[0]) || undetected(g.internal[2])):
		g.notes = append(g.notes, "the data do not establish two terms; a single exponential may serve")
	case !r.Serial && g.Dof > 30 && g.Autocorrelation() > 0.5 && expr.InTimeOrder(r.t, g.Rows):
		g.notes = append(g.notes, "the residuals are autocorrelated, so the uncertainty is too small; set autocorrelation: true")
	}
	if slices.ContainsFunc(g.coefficients, func(v uncertainty.Value) bool { return v.IsMissing() || math.IsInf(v.U(), 0) }) {
		g.coefficients = slices.Repeat([]uncertainty.Value{uncertainty.Missing()}, len(g.coefficients))
		g.notes = append(g.notes, "a coefficient at x = 0 is too large to hold; subtract a starting point from x")
	}
}
