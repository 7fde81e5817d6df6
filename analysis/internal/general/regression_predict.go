package general

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
)

type responseMap struct {
	spec.Place
	X    spec.Text               `yaml:"x" doc:"The column along the map. If absent, the first that is not held."`
	Y    spec.Text               `yaml:"y" doc:"The column up the map. If absent, the next."`
	Hold spec.Map[spec.Quantity] `yaml:"hold" doc:"The values of the other columns. One that is absent is held at its mean."`
}

// inputs returns the columns of the data that the x are made of.
func (r *regression) inputs(at diag.Span) (*table.Table, error) {
	inputs := &table.Table{Name: "x"}
	for _, name := range namesIn(formulasOf(r.X...)) {
		switch c := r.t.Column(name); {
		case c == nil:
		case !c.IsNumeric():
			return nil, diag.Errorf(at, "a new point is given in numbers, and column %q holds none", name).Hintf("derive a column of numbers from it in a table first")
		default:
			inputs = inputs.With(c)
		}
	}
	if len(inputs.Columns) == 0 {
		return nil, diag.Errorf(at, "x names no column, so there are no points to read the curve at").Hintf("make x a column, or a formula on columns")
	}
	return inputs, nil
}

// stated returns the columns that a point gives values for, each with one cell.
func (r *regression) stated(inputs *table.Table, point spec.Map[spec.Quantity]) (*table.Table, error) {
	t := &table.Table{Name: r.t.Name}
	for _, entry := range point {
		c, err := inputs.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return nil, err
		}
		q := entry.Value
		if q.Ref != "" {
			q.Unit = c.Unit
		}
		v, err := r.env.Quantity(q, phrase.TODO("stated "+inSentence(c)))
		if err != nil {
			return nil, err
		}
		conversion, err := unit.BetweenLike(cmp.Or(q.Unit, c.Unit), cmp.Or(c.Unit, q.Unit), []float64{v.X}, r.t.Column(c.Name).Numbers)
		if err != nil {
			return nil, diag.Errorf(q.Span, "%v", err).Hintf("give %s in %s", c.Name, c.Unit)
		}
		t = t.With(table.Values(c.Meta, []uncertainty.Value{v.Scale(conversion.Scale).Shift(conversion.Offset)}))
	}
	return t, nil
}

// regressorsAt returns the x of each row of a table of inputs.
func (r *regression) regressorsAt(t *table.Table) ([][]uncertainty.Value, error) {
	points := make([][]uncertainty.Value, t.Len())
	for i, x := range r.X {
		c, err := x.column(r.env, t)
		if err != nil {
			return nil, err
		}
		c, err = r.regressor(c, i, x.Formula.Span())
		if err != nil {
			return nil, err
		}
		for row := range points {
			points[row] = append(points[row], c.Value(row))
		}
	}
	return points, nil
}

type prediction struct {
	*groupFit
	name    string
	y       uncertainty.Value
	lo, hi  float64 // of one new reading
	outside bool
}

func (r *regression) predict() error {
	if len(r.Predict) == 0 {
		return nil
	}
	inputs, err := r.inputs(r.At("predict"))
	if err != nil {
		return err
	}
	var predictions []prediction
	for _, point := range r.Predict {
		t, err := r.stated(inputs, point.Value)
		if err != nil {
			return err
		}
		if len(t.Columns) < max(len(inputs.Columns), 1) {
			return diag.Errorf(point.Key.Span, "this point lacks a value").Hintf("give one for each of %s", inWords(inputs.Names()))
		}
		x, err := r.regressorsAt(t)
		if err != nil {
			return err
		}
		for _, g := range r.fits {
			predictions = append(predictions, r.predictAt(g, point.Key.Value, x[0]))
		}
	}
	lower := table.Meta{Name: "reading_lower", Label: "From", Unit: r.y.Unit, Formula: "prediction − k·√(u² + s²)"}
	upper := table.Meta{Name: "reading_upper", Label: "To", Unit: r.y.Unit, Formula: "prediction + k·√(u² + s²)"}
	r.env.AddTable(r.keyed(table.From("predictions", phrase.TODO("Predicted "+inSentence(r.y)), predictions,
		table.TextOf(table.Meta{Name: "point", Label: "Point"}, func(p prediction) string { return p.name }).Key(),
		table.ValueOf(r.predictedMeta("prediction"), func(p prediction) uncertainty.Value { return p.y }),
		table.NumberOf(lower, func(p prediction) float64 { return p.lo }).Under("One new reading"),
		table.NumberOf(upper, func(p prediction) float64 { return p.hi }).Under("One new reading"),
		table.BoolOf(table.Meta{Name: "extrapolated", Label: "Beyond the data"}, func(p prediction) bool { return p.outside }),
	), table.Collect(predictions, func(p prediction) *groupFit { return p.groupFit })))
	return nil
}

func (r *regression) predictedMeta(name string) table.Meta {
	return table.Meta{Name: name, Label: phrase.TODO("Fitted " + inSentence(r.y)), Unit: r.y.Unit, Formula: "the fitted curve at x"}
}

// predictAt adds the value of a group's curve at a point.
func (r *regression) predictAt(g *groupFit, name string, x []uncertainty.Value) prediction {
	p := prediction{groupFit: g, name: name, y: uncertainty.Missing(), lo: math.NaN(), hi: math.NaN()}
	if g.err == nil {
		p.y = r.curve.at(g.internal, x, g.centre)
		for i, c := range r.x {
			seen := numbersAt(c, g.Rows)
			p.outside = p.outside || x[i].X < floats.Min(seen) || x[i].X > floats.Max(seen)
		}
	}
	if g.err == nil && g.Dof > 0 {
		s := g.Sigma()
		if r.Model == "log-linear" {
			s *= p.y.X
		}
		// The new reading's scatter and the fit's own part of u² rest on one estimate of s, so they are one component.
		variance := p.y.U() * p.y.U()
		dof := float64(g.Dof)
		share := (variance*math.Sqrt(dof/p.y.Dof()) + s*s) / (variance + s*s)
		reach := uncertainty.CoverageFactor(r.env.Coverage(), dof/(share*share)) * math.Sqrt(variance+s*s)
		p.lo = p.y.X - reach
		p.hi = p.y.X + reach
	}
	meta := r.predictedMeta("prediction." + name)
	meta.Label = phrase.TODO(meta.Label.TODOString() + " at " + name)
	value := r.env.AddValue(g.Meta(meta), p.y)
	value.Rows = len(g.Rows)
	value.Note = phrase.TODO(strings.Join(g.notes, "; "))
	if p.outside {
		value.Note = "the point lies beyond the data"
	}
	return p
}

func (r *regression) addMaps() error {
	if len(r.Maps)*len(r.fits) > maxFigures {
		return diag.Errorf(r.At("maps"), "this makes %d maps, and at most %d are allowed", len(r.Maps)*len(r.fits), maxFigures).Hintf("keep fewer groups")
	}
	for _, entry := range r.Maps {
		inputs, err := r.inputs(entry.Key.Span)
		if err != nil {
			return err
		}
		held, err := r.stated(inputs, entry.Value.Hold)
		if err != nil {
			return err
		}
		axes, err := entry.Value.axes(inputs, held)
		if err != nil {
			return err
		}
		for _, g := range r.good() {
			f, err := r.responseMap(g, inputs, held, axes)
			if err != nil {
				return err
			}
			f.Name = g.Name("map." + entry.Key.Value)
			r.env.AddFigure(f)
		}
	}
	return nil
}

// axes returns the two columns that a map runs over.
func (m responseMap) axes(inputs, held *table.Table) (axes [2]*table.Column, err error) {
	free := slices.DeleteFunc(inputs.Names(), func(name string) bool {
		return held.Column(name) != nil || name == m.X.Value || name == m.Y.Value
	})
	for i, name := range []spec.Text{m.X, m.Y} {
		if name.Value == "" && len(free) > 0 {
			name.Value = free[0]
			free = free[1:]
		}
		if name.Value == "" || held.Column(name.Value) != nil || i == 1 && name.Value == axes[0].Name {
			return axes, diag.Errorf(m.Span(), "a map needs two different columns that are not held").Hintf("x uses %s", inWords(inputs.Names()))
		}
		axes[i], err = inputs.Need(name.Value, name.Span)
		if err != nil {
			return axes, err
		}
	}
	return axes, nil
}

func (r *regression) responseMap(g *groupFit, inputs, held *table.Table, axes [2]*table.Column) (*result.Figure, error) {
	const side = 25
	grid := &result.Grid{X: spanOf(axes[0], g.Rows, side), Y: spanOf(axes[1], g.Rows, side)}
	t := &table.Table{Name: r.t.Name}
	var conditions []string
	for _, c := range inputs.Columns {
		cell := func(i int) float64 { return grid.X[i%side] }
		if c == axes[1] {
			cell = func(i int) float64 { return grid.Y[i/side] }
		} else if c != axes[0] {
			level := summary.Mean(summary.Present(numbersAt(c, g.Rows)))
			how := "its mean, "
			if stated := held.Column(c.Name); stated != nil {
				level, how = stated.Numbers[0], ""
			}
			cell = func(int) float64 { return level }
			conditions = append(conditions, strings.TrimSpace(fmt.Sprintf("%s held at %s%.4g %s", inSentence(c), how, level, unit.Symbol(c.Unit))))
		}
		t = t.With(table.Numbers(c.Meta, table.Collect(upTo(side*side), cell)))
	}
	points, err := r.regressorsAt(t)
	grid.Z = slices.Collect(slices.Chunk(table.Collect(points, func(x []uncertainty.Value) float64 {
		return r.fitted(g.Coefficients, g.centre, uncertainty.Estimates(x))
	}), side))
	caption := g.Meta(r.predictedMeta("")).Label.TODOString() + " over " + inSentence(axes[0]) + " and " + inSentence(axes[1])
	if conditions != nil {
		caption += ", with " + inWords(conditions)
	}
	colour := result.AxisOf(r.y)
	return &result.Figure{Caption: phrase.TODO(caption), X: result.AxisOf(axes[0]), Y: result.AxisOf(axes[1]), Color: &colour, Grid: grid}, err
}

// spanOf returns n even steps over the range of some cells, of which one at least is present.
func spanOf(c *table.Column, rows []int, n int) []float64 {
	x := summary.Present(numbersAt(c, rows))
	if len(x) == 0 {
		return make([]float64, n)
	}
	return floats.Span(make([]float64, n), floats.Min(x), floats.Max(x))
}
