package general

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/curvefit"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
)

// regression is the outcome of a regression analysis.
type regression struct {
	options *regressionOptions
	family  curvefit.Family
	own     *ownFormula // nil unless the model is the user's formula
	data    *table.Table
	y       *table.Column
	x       []regressor
	weights *table.Column   // nil for equal ones
	keys    []*table.Column // those of by

	whole        *table.Table // the rows of data, with the columns that the fit does not use too
	lacksColumns bool         // those could not be read

	fits        []*groupFit
	predictions []prediction // of each point, and within it of each group
	surfaces    []surface    // of each map, and within it of each group that has a fit
}

// regressor is one x as numbers: a condition as 0 and 1, and a date or a time as days from the first.
type regressor struct {
	*table.Column
	given     *table.Column // as the recipe gave it
	originRow int           // the row of the date or time that counts as zero; −1 if there is none
}

func regress(env *kind.Env, o *regressionOptions) (*regression, error) {
	r := &regression{options: o, family: o.family()}
	if err := r.read(env); err != nil {
		return nil, err
	}
	if err := r.fitGroups(env); err != nil {
		return nil, err
	}
	if err := r.predict(env); err != nil {
		return nil, err
	}
	if err := r.mapResponses(env); err != nil {
		return nil, err
	}
	return r, nil
}

func (o *regressionOptions) family() curvefit.Family {
	switch o.Model {
	case "polynomial":
		return curvefit.Polynomial{Degree: o.Degree}
	case "exponential":
		return curvefit.Exponential{Terms: 1}
	case "double-exponential":
		return curvefit.Exponential{Terms: 2}
	case "log-linear":
		return curvefit.LogLinear{}
	case "formula":
		return nil // it needs the data: see readFormula
	case "huber":
		return curvefit.Plane{Regressors: len(o.X), Intercept: o.Intercept, Method: curvefit.Huber}
	case "theil-sen":
		return curvefit.Plane{Regressors: 1, Intercept: true, Method: curvefit.TheilSen}
	}
	return curvefit.Plane{Regressors: len(o.X), Intercept: o.Intercept}
}

// read evaluates y, each x and the weights.
func (r *regression) read(env *kind.Env) (err error) {
	o := r.options
	if err := r.readRows(env); err != nil {
		return err
	}
	r.y, err = o.Y.numbers(env, r.data)
	if err != nil {
		return err
	}
	r.x, err = r.regressorsIn(env, r.data)
	if err != nil {
		return err
	}
	if o.Weights.IsSet() {
		r.weights, err = definition{Formula: o.Weights}.numbers(env, r.data)
		if err != nil {
			return err
		}
		if _, err := r.data.With(r.weights).NeedAmounts(r.weights.Name, "", o.Weights.Span()); err != nil {
			return err
		}
	}
	switch o.Model {
	case "log-linear":
		return r.checkLogarithms()
	case "formula":
		return r.readFormula(env)
	}
	return nil
}

func (r *regression) checkLogarithms() error {
	row := slices.IndexFunc(r.y.Numbers, func(y float64) bool { return y <= 0 })
	if row < 0 {
		return nil
	}
	at := r.data.Where(row, r.options.Y.Formula.Span())
	return diag.Errorf(at, "%s is %s, which has no logarithm", r.y.Name, r.y.Text(row)).
		Hintf("use model: exponential, or keep only the rows above zero")
}

// regressorsIn evaluates each x on a table: the data, or new points.
func (r *regression) regressorsIn(env *kind.Env, t *table.Table) ([]regressor, error) {
	var regressors []regressor
	for _, x := range r.options.X {
		given, err := x.column(env, t)
		if err != nil {
			return nil, err
		}
		next := regressor{given: given, originRow: -1}
		switch {
		case given.Type == table.Bool:
			next.Column = table.Numbers(given.Meta, given.Numbers)
		case given.IsTemporal():
			next.Column, next.originRow = daysFromFirst(given)
		default:
			next.Column, err = r.data.With(given).NeedNumbers(given.Name, "", x.Formula.Span())
		}
		if err != nil {
			return nil, err
		}
		regressors = append(regressors, next)
	}
	return regressors, nil
}

// daysFromFirst returns dates or times as days from the earliest, and the row of that; −1 if all are missing.
func daysFromFirst(c *table.Column) (days *table.Column, originRow int) {
	rows := table.Present(upTo(c.Len()), c)
	if len(rows) == 0 {
		return table.Numbers(c.Meta, c.Numbers), -1
	}
	originRow = rows[floats.MinIdx(numbersAt(c, rows))]
	elapsed := table.Collect(c.Numbers, func(x float64) float64 { return (x - c.Numbers[originRow]) / dayIn(c) })
	return table.Numbers(table.Meta{Name: c.Name, Label: c.Title(), Unit: "day", Symbol: "t"}, elapsed), originRow
}

// asGiven returns a number of the regressor on the scale of the column that the recipe gave, which may hold dates.
func (x regressor) asGiven(number float64) float64 {
	origin := 0.0
	if x.originRow >= 0 {
		origin = x.given.Numbers[x.originRow]
	}
	return origin + number*dayIn(x.given)
}

// xColumns returns the numbers of each regressor.
func (r *regression) xColumns() []*table.Column {
	return table.Collect(r.x, func(x regressor) *table.Column { return x.Column })
}

// isStraightLine reports whether the model has one slope, which is then tested against zero.
func (r *regression) isStraightLine() bool { return r.options.isLinear() && len(r.x) == 1 }
