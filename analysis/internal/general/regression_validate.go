package general

import (
	"slices"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

const maxFolds = 250

type crossValidation struct {
	spec.Place
	Folds    int         `yaml:"folds,short" min:"0" max:"250" default:"10" doc:"The runs of consecutive rows that are left out in turn; 0 for no cross-validation."`
	LeaveOut []spec.Text `yaml:"leave_out" doc:"Columns whose groups are left out in turn, in place of folds: a year or a site, say."`
}

// Check implements spec.Checker.
func (c *crossValidation) Check(faults *diag.List) {
	if c.Folds == 1 || c.Has("folds") && c.Has("leave_out") {
		faults.Addf(c.At("folds"), "cross-validation takes two folds or more, or else leave_out").Hintf("write folds: 10, or remove it")
	}
}

// validation returns the cross-validation to run, or nil.
func (r *regression) validation() *crossValidation {
	switch {
	case r.Validate == nil && len(r.X) > 1:
		return &crossValidation{Folds: 10}
	case r.Validate == nil || r.Validate.Folds == 0:
		return nil
	}
	return r.Validate
}

// folds parts the rows. They are runs and not random draws, so that a row is not predicted from its neighbours in time.
func (r *regression) folds(o *crossValidation, rows []int) ([][]int, error) {
	if o.LeaveOut == nil {
		folds := make([][]int, min(o.Folds, len(rows)))
		for k := range folds {
			folds[k] = rows[k*len(rows)/len(folds) : (k+1)*len(rows)/len(folds)]
		}
		return folds, nil
	}
	keys, err := needAll(r.t, o.LeaveOut)
	if err != nil {
		return nil, err
	}
	folds := table.Group(rows, keys...)
	if len(folds) > maxFolds {
		return nil, diag.Errorf(o.At("leave_out"), "this makes %d folds, and at most %d are allowed", len(folds), maxFolds).Hintf("name a coarser column")
	}
	return folds, nil
}

// crossValidate scores the predictions of each fold from a fit to the other rows.
func (r *regression) crossValidate(g *groupFit) error {
	o := r.validation()
	if o == nil {
		return nil
	}
	folds, err := r.folds(o, g.Rows)
	if err != nil {
		return err
	}
	var y, residuals []float64
	for _, fold := range folds {
		if err := r.env.Context.Err(); err != nil {
			return err
		}
		others := slices.DeleteFunc(slices.Clone(g.Rows), func(row int) bool { _, held := slices.BinarySearch(fold, row); return held })
		f, failure := r.solve(others, g.centre)
		if failure != nil {
			g.notes = append(g.notes, "there is no cross-validated error, since without one of the folds "+failure.Error())
			return nil
		}
		for _, row := range fold {
			y = append(y, r.y.Numbers[row])
			residuals = append(residuals, r.y.Numbers[row]-r.fitted(f.Coefficients, g.centre, r.point(row)))
		}
	}
	g.validated = fit.Scores(y, residuals)
	g.folds = len(folds)
	return nil
}

func (r *regression) describeValidation() {
	o := r.validation()
	folds := 0
	for _, g := range r.fits {
		folds = max(folds, g.folds)
	}
	switch {
	case folds == 0:
	case o.LeaveOut != nil:
		r.env.Methodf("For the cross-validated errors, the rows of each %s were predicted from a fit to all the others.", codes(o.LeaveOut))
	default:
		r.env.Methodf("For the cross-validated errors, each of %d runs of consecutive rows was predicted from a fit to all the others.", folds)
	}
}
