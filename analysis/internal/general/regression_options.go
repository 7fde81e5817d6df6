package general

import (
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const regressionTitle = "Regression"

var regressionKind = kind.Kind{
	Name: "regression", Title: regressionTitle, Purpose: kind.Tests,
	Doc: "Fits a line, plane, polynomial, exponential or a formula of your own by least squares, or a robust line. " +
		"The coefficients keep their covariance, so later formulas can use them. " +
		"With `by`, each value's name ends in `.<group>`.",
	Tables: []kind.Output{
		{Name: "fits", Doc: "A row for each group: the coefficients, R², the errors, and why a fit failed."},
		{Name: "coefficients", Doc: "A row for each coefficient, with its test against zero."},
		{Name: "covariance", Doc: "The covariance and correlation of each pair of coefficients."},
		{Name: "residuals", Doc: "Each point, its fitted value and its residual, then the other columns of its row."},
		{Name: "collinearity", Doc: "The variance inflation factor of each x.", When: "of a linear model of several x"},
		{Name: "band", Doc: "The curve with its confidence band.", When: "with one x"},
		{
			Name: "predictions", Doc: "The curve at each point, and the interval for one new reading there.",
			When: "with `predict`",
		},
	},
	Values: []kind.Output{
		{Name: "intercept", Doc: "The constant term.", When: "of a linear model that has one"},
		{Name: "slope", Doc: "The slope; `slope.<x>` if there are several x.", When: "of a linear model"},
		{
			Name: "detectable_slope", Doc: "The smallest slope that the test would have found.",
			When: "if a straight line has no slope that is detected",
		},
		{Name: "c<k>", Doc: "The coefficient of xᵏ.", When: "of a polynomial"},
		{Name: "a", Doc: "In a·exp(bx) + c·exp(dx); likewise `b`, `c` and `d`.", When: "of an exponential"},
		{Name: "<coefficient>", Doc: "Each coefficient, by its name in `start`.", When: "of a formula"},
		{Name: "equation", Doc: "The fitted equation, for prose.", When: "without `by`"},
		{Name: "n", Doc: "The points fitted.", When: "without `by`"},
		{
			Name: "r2", When: "without `by`",
			Doc: "The coefficient of determination, of y itself; " +
				"also `r2_adjusted`, and `r2_log` for a log-linear fit.",
		},
		{Name: "rmse", Doc: "The root mean square error; likewise `mae` and `mape`.", When: "without `by`"},
		{
			Name: "cv_rmse", Doc: "The same under cross-validation; likewise `cv_r2`, `cv_mae` and `cv_mape`.",
			When: "with `cross_validation` or several x",
		},
		{Name: "prediction.<point>", Doc: "The curve at a point.", When: "with `predict`"},
		{Name: "<name>", Doc: "Any of these for one group, as `slope.<group>`.", When: "with `by`"},
	},
	Figures: []kind.Output{
		{Name: "fit", Doc: "The points and the curve with its band; with several x, measured against fitted."},
		{Name: "fit.<group>", Doc: "The same for one group.", When: "with `by`"},
		{Name: "residuals", Doc: "The residuals against x, or against the fitted value."},
		{Name: "map.<name>", Doc: "Each response map.", When: "with `maps`"},
	},
	Findings: []kind.Output{
		{
			Name: "fit", When: "without `by`",
			Doc: "The fitted equation. Of a straight line, the verdict is that of the slope's test against zero.",
		},
		{Name: "fit.<group>", Doc: "The same for one group.", When: "with `by`, for the first six groups"},
	},
	New: func() kind.Options { return &regressionOptions{} },
}

type regressionOptions struct {
	spec.Place
	Rows      selection                         `yaml:",inline"`
	Y         definition                        `yaml:"y,required" doc:"What is explained: a column or a formula."`
	X         []definition                      `yaml:"x,required" doc:"What explains it; several for a linear or Huber model, or a formula. A date or time counts in days from the first."`
	Model     string                            `yaml:"model" enum:"linear,polynomial,exponential,log-linear,double-exponential,formula,theil-sen,huber" default:"linear" doc:"The curve. An exponential is fitted to y itself, and a log-linear one to ln y. Theil-Sen and Huber lines resist outliers."`
	Formula   expr.Expr                         `yaml:"formula" doc:"The curve of model: formula, in the names of the x and of its coefficients."`
	Start     spec.Map[startingValue]           `yaml:"start" doc:"Each coefficient of the formula, with its starting value."`
	Bounds    spec.Map[coefficientBounds]       `yaml:"bounds" doc:"The ranges that some of those coefficients must stay in."`
	Degree    int                               `yaml:"degree" min:"1" max:"10" default:"2" doc:"Of a polynomial."`
	Intercept bool                              `yaml:"intercept" default:"true" doc:"Whether a linear model has a constant term."`
	Weights   expr.Expr                         `yaml:"weights" doc:"The relative weight of each row, such as 1 / u(y) ** 2."`
	Serial    bool                              `yaml:"autocorrelation" doc:"Whether the rows are in time order, and the uncertainty allows for autocorrelated residuals."`
	Exact     bool                              `yaml:"exact" doc:"Says that a curve through as many points as it has coefficients is intended, so that it gets a note and no warning."`
	Validate  *crossValidation                  `yaml:"cross_validation" doc:"Tests the model on rows that it was not fitted to. A model of several x gets ten folds unless told otherwise."`
	Predict   spec.Map[spec.Map[spec.Quantity]] `yaml:"predict" doc:"Named points at which to read the curve, each with a value for every column that x uses."`
	Maps      spec.Map[responseMap]             `yaml:"maps" doc:"Named maps of the fitted y over two columns, with the others held."`
}

type responseMap struct {
	spec.Place
	X    spec.Text               `yaml:"x" doc:"The column along the map. If absent, the first that is not held."`
	Y    spec.Text               `yaml:"y" doc:"The column up the map. If absent, the next."`
	Hold spec.Map[spec.Quantity] `yaml:"hold" doc:"The values of the other columns. One that is absent is held at its mean."`
}

type crossValidation struct {
	spec.Place
	Folds    int         `yaml:"folds,short" min:"0" max:"250" default:"10" doc:"The runs of consecutive rows that are left out in turn; 0 for no cross-validation."`
	LeaveOut []spec.Text `yaml:"leave_out" doc:"Columns whose groups are left out in turn, in place of folds: a year or a site, say."`
}

// Check implements spec.Checker.
func (c *crossValidation) Check(faults *diag.List) {
	if c.Folds == 1 || c.Has("folds") && c.Has("leave_out") {
		faults.Addf(c.At("folds"), "cross-validation takes two folds or more, or else leave_out").
			Hintf("write folds: 10, or remove it")
	}
}

// Run implements kind.Options.
func (o *regressionOptions) Run(env *kind.Env) error {
	r, err := regress(env, o)
	if err != nil {
		return err
	}
	r.tell(env)
	return nil
}

// Check implements spec.Checker.
func (o *regressionOptions) Check(faults *diag.List) {
	const mostX = 50
	const useLinear = "use model: linear, with formulas such as x ** 2 among the x"
	switch {
	case len(o.X) == 0 || len(o.X) > mostX:
		faults.Addf(o.At("x"), "a fit takes from 1 to %d x", mostX).Hintf("name the columns that explain y")
	case len(o.X) > 1 && !slices.Contains([]string{"linear", "huber", "formula"}, o.Model):
		faults.Addf(o.At("x"), "a %s model takes one x", o.Model).Hintf(useLinear)
	}
	if o.Has("degree") && o.Model != "polynomial" {
		faults.Addf(o.At("degree"), "only a polynomial has a degree").Hintf("add model: polynomial")
	}
	if !o.Intercept && o.Model != "linear" && o.Model != "huber" {
		faults.Addf(o.At("intercept"), "only a linear model can drop its intercept").Hintf(useLinear)
	}
	if o.Weights.IsSet() && o.isRobust() {
		faults.Addf(o.At("weights"), "a robust line takes no weights").Hintf("remove them, or use model: linear")
	}
	o.checkFormula(faults)
	if len(o.Maps) > maxFigures || len(o.Predict) > maxGroups {
		faults.Addf(o.Span(), "a fit takes at most %d maps and %d points to predict", maxFigures, maxGroups).
			Hintf("use its coefficients in a formula on a table")
	}
	for _, x := range o.X {
		if x.Formula.ReadsOtherRows() && len(o.Predict)+len(o.Maps) > 0 {
			faults.Addf(x.Formula.Span(), "this x depends on other rows, so it cannot be worked out at a new point").
				Hintf("derive it in a table first")
		}
	}
}

func (o *regressionOptions) isRobust() bool { return o.Model == "huber" || o.Model == "theil-sen" }

// isLinear reports whether the curve is a line or a plane, however it is fitted.
func (o *regressionOptions) isLinear() bool { return o.Model == "linear" || o.isRobust() }

// Needs implements kind.Needer.
func (o *regressionOptions) Needs() []kind.Need { return o.Rows.needs(o.formulas(), o.leftOut()...) }

func (o *regressionOptions) formulas() []expr.Expr {
	return append(formulasOf(o.X...), o.Y.Formula, o.Weights)
}

// leftOut returns the columns whose groups the cross-validation leaves out in turn.
func (o *regressionOptions) leftOut() []spec.Text {
	if o.Validate == nil {
		return nil
	}
	return o.Validate.LeaveOut
}

// validation returns the cross-validation to run, or nil.
func (o *regressionOptions) validation() *crossValidation {
	switch {
	case o.Validate == nil && len(o.X) > 1:
		return &crossValidation{Folds: 10}
	case o.Validate == nil || o.Validate.Folds == 0:
		return nil
	}
	return o.Validate
}
