package general

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/core/words"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// curvePoint is a point of a fitted curve.
type curvePoint struct {
	x float64 // on the scale of the column that the recipe gave
	y uncertainty.Value
}

// bandOf returns a group's curve at even steps over the range of its one x. Steps over dates are whole days.
func (r *regression) bandOf(f *groupFit) []curvePoint {
	const steps = 41
	if len(r.x) > 1 {
		return nil
	}
	x := r.x[0]
	places := evenSteps(x.Column, f.rows, steps)
	if x.given.Type == table.Date || x.given.Type == table.Month {
		places = slices.Compact(table.Collect(places, func(days float64) float64 { return math.Floor(days + 0.5) }))
	}
	return table.Collect(places, func(place float64) curvePoint {
		return curvePoint{x: x.asGiven(place), y: f.curve.Predict([]uncertainty.Value{uncertainty.Exact(place)})}
	})
}

// evenSteps returns n even steps over the range of some cells, or zeros if all are missing.
func evenSteps(c *table.Column, rows []int, n int) []float64 {
	steps := make([]float64, n)
	if x := summary.Present(numbersAt(c, rows)); len(x) > 0 {
		floats.Span(steps, floats.Min(x), floats.Max(x))
	}
	return steps
}

// prediction is a group's curve at a point of predict.
type prediction struct {
	fit          *groupFit
	point        string
	y            uncertainty.Value
	lo, hi       float64 // of one new reading
	extrapolated bool
}

func (r *regression) predict(env *kind.Env) error {
	o := r.options
	if len(o.Predict) == 0 {
		return nil
	}
	variables, err := r.variables(o.At("predict"))
	if err != nil {
		return err
	}
	for _, point := range o.Predict {
		t, err := r.statedPoint(env, variables, point.Value)
		if err != nil {
			return err
		}
		if len(t.Columns) < len(variables.Columns) {
			return diag.Errorf(point.Key.Span, "this point lacks a value").
				Hintf("give one for each of %s", words.List(variables.Names()))
		}
		regressors, err := r.regressorsIn(env, t)
		if err != nil {
			return err
		}
		x := regressorsAt(regressors, 0)
		for _, f := range r.fits {
			r.predictions = append(r.predictions, f.predictAt(point.Key.Value, x, env.Coverage()))
		}
	}
	return nil
}

func (f *groupFit) predictAt(point string, x []uncertainty.Value, coverage float64) prediction {
	p := prediction{fit: f, point: point, y: uncertainty.Missing(), lo: math.NaN(), hi: math.NaN()}
	if f.curve != nil {
		p.y = f.curve.Predict(x)
		p.lo, p.hi = f.curve.PredictionInterval(p.y, coverage)
		p.extrapolated = f.curve.Extrapolates(uncertainty.Estimates(x))
	}
	return p
}

// variables returns the columns of the data that the x are made of. A new point has a value for each.
func (r *regression) variables(at diag.Span) (*table.Table, error) {
	variables := &table.Table{Name: "x"}
	for _, name := range namesIn(formulasOf(r.options.X...)) {
		c := r.data.Column(name)
		if c == nil { // it is a value of another analysis
			continue
		}
		if !c.IsNumeric() {
			return nil, diag.Errorf(at, "a new point is given in numbers, and column %q holds none", name).
				Hintf("derive a column of numbers from it in a table first")
		}
		variables = variables.With(c)
	}
	if len(variables.Columns) == 0 {
		return nil, diag.Errorf(at, "x names no column, so there are no points to read the curve at").
			Hintf("make x a column, or a formula on columns")
	}
	return variables, nil
}

// statedPoint returns a table of one row, with the variables that a point gives values for, each in its column's unit.
func (r *regression) statedPoint(
	env *kind.Env, variables *table.Table, point spec.Map[spec.Quantity],
) (*table.Table, error) {
	t := &table.Table{Name: r.data.Name}
	for _, entry := range point {
		c, err := variables.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return nil, err
		}
		q := entry.Value
		if q.Ref != "" {
			q.Unit = c.Unit
		}
		v, err := env.Quantity(q, phrase.Fill("stated %s", inSentence(c)))
		if err != nil {
			return nil, err
		}
		conversion, err := unit.BetweenLike(cmp.Or(q.Unit, c.Unit), cmp.Or(c.Unit, q.Unit), []float64{v.X}, c.Numbers)
		if err != nil {
			return nil, diag.Errorf(q.Span, "%v", err).Hintf("give %s in %s", c.Name, c.Unit)
		}
		converted := v.Scale(conversion.Scale).Shift(conversion.Offset)
		t = t.With(table.Values(c.Meta, []uncertainty.Value{converted}))
	}
	return t, nil
}
