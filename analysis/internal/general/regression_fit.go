package general

import (
	"errors"
	"math"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/curvefit"
	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// groupFit is the fit of one group.
type groupFit struct {
	group group
	rows  []int // those of the group that have y, every x and a weight

	curve        *curvefit.Estimate  // nil if there is no fit
	failure      error               // why there is none
	coefficients []uncertainty.Value // missing if there is no fit, or if they overflow
	tests        []uncertainty.Test  // of each coefficient against zero
	score        fit.Score
	adjustedR2   float64
	logR2        float64 // that of ln y, for a log-linear curve
	weakness     weakness
	band         []curvePoint // the curve over the range of x; nil if there are several x

	inflation  []float64 // the variance inflation factor of each x; nil unless it is a plane of several
	atBounds   []int     // the places of the coefficients that end on a bound
	confounded []int     // of those that cannot be told apart
	doubts     []remark  // on those three

	validated         fit.Score // under cross-validation; NaN without
	folds             int       // of that
	validationFailure error     // why the fit to the other folds failed
}

// weakness is a reason not to take a fit or its uncertainty as it stands.
type weakness int

const (
	noWeakness              weakness = iota
	noDegreesOfFreedom               // the curve passes through all the points
	spareTerm                        // one of two exponential terms is not significant
	autocorrelatedResiduals          // and the recipe does not allow for that
)

// hasCoefficients reports whether there is a fit, with coefficients that can be reported.
func (f *groupFit) hasCoefficients() bool { return !f.coefficients[0].IsMissing() }

// lastTest returns the test of the last coefficient, which is the slope of a straight line.
func (f *groupFit) lastTest() uncertainty.Test { return f.tests[len(f.tests)-1] }

func (r *regression) fitGroups(env *kind.Env) error {
	groups, keys, err := groupsOf(r.data, r.options.Rows.By, r.options.Rows.Data.Span, maxGroups)
	if err != nil {
		return err
	}
	r.keys = keys
	used := 0
	for _, g := range groups {
		if err := env.Context.Err(); err != nil {
			return err
		}
		f, err := r.fitGroup(env, g)
		if err != nil {
			return err
		}
		f.doubts = r.doubtsOn(f)
		if err := r.crossValidate(env, f); err != nil {
			return err
		}
		r.fits = append(r.fits, f)
		used += len(f.rows)
	}
	if used < r.data.Len() {
		env.Filtered("lacks y, an x or a weight", r.data.Len()-used, used)
	}
	return nil
}

// fitGroup returns a group's fit, or the reason that it has none.
func (r *regression) fitGroup(env *kind.Env, g group) (*groupFit, error) {
	noScore := fit.Scores(nil, nil)
	f := &groupFit{
		group:        g,
		rows:         r.completeRows(g.rows),
		coefficients: slices.Repeat([]uncertainty.Value{uncertainty.Missing()}, r.family.Size()),
		score:        noScore,
		adjustedR2:   math.NaN(),
		logR2:        math.NaN(),
		validated:    noScore,
	}
	points := r.points(f.rows)
	if plane, isPlane := r.family.(curvefit.Plane); isPlane && len(r.x) > 1 && len(f.rows) >= plane.Size() {
		f.inflation = plane.Inflation(points)
	}
	curve, failure := curvefit.Fit(r.family, points)
	f.confounded, f.failure = reasonOf(failure)
	if failure == nil {
		stated, err := r.statedErrors(curve, f.rows)
		if err != nil {
			return nil, err
		}
		source := g.qualified(phrase.Fill("scatter about the fit of %s", inSentence(r.y)))
		f.curve = curve.Estimate(env.Scope, source, stated, r.options.Serial)
		f.confounded = f.curve.Confounded()
		f.score = curve.Score
		f.adjustedR2 = curve.AdjustedR2()
		f.logR2 = curve.LogR2()
		f.weakness = r.weaknessOf(f, env.Coverage())
		f.band = r.bandOf(f)
		if !f.curve.Overflows() {
			f.coefficients = f.curve.Coefficients
			f.atBounds = curve.AtBounds()
		}
	}
	f.tests = table.Collect(f.coefficients, func(coefficient uncertainty.Value) uncertainty.Test {
		return uncertainty.TTest(coefficient, env.Coverage())
	})
	return f, nil
}

// reasonOf returns the coefficients that a failure names, if any, and the plain error of package fit behind it.
func reasonOf(failure error) (confounded []int, reason error) {
	var named *fit.ConfoundedError
	if errors.As(failure, &named) {
		return named.Coefficients, fit.ErrUnidentifiable
	}
	return nil, failure
}

// completeRows returns the rows that have y, every x and a weight above zero.
func (r *regression) completeRows(rows []int) []int {
	rows = table.Present(rows, append(r.xColumns(), r.y)...)
	return slices.DeleteFunc(rows, func(row int) bool { return r.weights != nil && !(r.weights.Numbers[row] > 0) })
}

func (r *regression) points(rows []int) curvefit.Points {
	points := curvefit.Points{Y: numbersAt(r.y, rows)}
	for _, x := range r.x {
		points.X = append(points.X, numbersAt(x.Column, rows))
	}
	if r.weights != nil {
		points.Weights = numbersAt(r.weights, rows)
	}
	return points
}

// statedErrors returns the error that the stated uncertainties give to each residual, or nil if y and x are exact.
func (r *regression) statedErrors(curve *curvefit.Curve, rows []int) ([]uncertainty.Value, error) {
	if r.own != nil {
		return r.formulaErrors(curve, rows)
	}
	isUncertain := func(c *table.Column) bool { return !c.Series().IsExact() }
	if !slices.ContainsFunc(append(r.xColumns(), r.y), isUncertain) {
		return nil, nil
	}
	return table.Collect(rows, func(row int) uncertainty.Value {
		y := r.y.Value(row)
		return curve.ResidualError(regressorsAt(r.x, row), y)
	}), nil
}

// regressorsAt returns the x of one row, with their uncertainty.
func regressorsAt(regressors []regressor, row int) []uncertainty.Value {
	return table.Collect(regressors, func(x regressor) uncertainty.Value { return x.Value(row) })
}

func (r *regression) weaknessOf(f *groupFit, coverage float64) weakness {
	switch {
	case f.curve.Dof() == 0:
		return noDegreesOfFreedom
	case f.curve.HasSpareTerm(coverage):
		return spareTerm
	case !r.options.Serial && f.curve.IsAutocorrelated() && expr.InTimeOrder(r.data, f.rows):
		return autocorrelatedResiduals
	}
	return noWeakness
}

// crossValidate scores the predictions of each fold from a fit to the other rows, if that is asked for.
func (r *regression) crossValidate(env *kind.Env, f *groupFit) error {
	o := r.options.validation()
	if o == nil || f.curve == nil {
		return nil
	}
	folds, err := r.foldsOf(o, f.rows)
	if err != nil {
		return err
	}
	score, failure := f.curve.CrossValidate(env.Context, folds)
	if err := env.Context.Err(); err != nil {
		return err
	}
	_, f.validationFailure = reasonOf(failure)
	if failure == nil {
		f.validated = score
		f.folds = len(folds)
	}
	return nil
}

// foldsOf parts some rows into folds, each of which lists places among those rows.
func (r *regression) foldsOf(o *crossValidation, rows []int) ([][]int, error) {
	const mostFolds = 250
	if o.LeaveOut == nil {
		return curvefit.ConsecutiveFolds(len(rows), o.Folds), nil
	}
	keys, err := needAll(r.data, o.LeaveOut)
	if err != nil {
		return nil, err
	}
	keys = table.Collect(keys, func(key *table.Column) *table.Column { return key.Take(rows) })
	folds := table.Group(upTo(len(rows)), keys...)
	if len(folds) > mostFolds {
		const tooMany = "this makes %d folds, and at most %d are allowed"
		return nil, diag.Errorf(o.At("leave_out"), tooMany, len(folds), mostFolds).Hintf("name a coarser column")
	}
	return folds, nil
}

// successfulFits returns those of the groups that have a curve.
func (r *regression) successfulFits() []*groupFit {
	return slices.DeleteFunc(slices.Clone(r.fits), func(f *groupFit) bool { return f.curve == nil })
}

// evidenceOf returns the rows that a fit rests on. Their dates are those of the data, or else those of the first x.
func (r *regression) evidenceOf(f *groupFit) evidence {
	times := timeline.Find(r.data)
	if first := r.x[0].given; times == nil && first.IsTemporal() {
		times = first
	}
	return evidence{period: result.PeriodOf(times, f.rows), used: len(f.rows), of: len(f.group.rows)}
}
