package general

import (
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// mapSide is the number of steps along each side of a response map.
const mapSide = 25

// surface is a group's fitted y over two variables, with the others held: a response surface.
type surface struct {
	name          string
	fit           *groupFit
	along, upward *table.Column
	held          []heldVariable
	grid          *result.Grid
}

// heldVariable is a variable that has one level over the whole of a surface.
type heldVariable struct {
	column *table.Column
	level  float64
	isMean bool // the recipe states no level, so it is the mean over the fitted rows
}

func (r *regression) mapResponses(env *kind.Env) error {
	o := r.options
	if n := len(o.Maps) * len(r.fits); n > maxFigures {
		return diag.Errorf(o.At("maps"), "this makes %d maps, and at most %d are allowed", n, maxFigures).
			Hintf("keep fewer groups")
	}
	for _, entry := range o.Maps {
		variables, err := r.variables(entry.Key.Span)
		if err != nil {
			return err
		}
		stated, err := r.statedPoint(env, variables, entry.Value.Hold)
		if err != nil {
			return err
		}
		axes, err := entry.Value.axes(variables, stated)
		if err != nil {
			return err
		}
		for _, f := range r.successfulFits() {
			s := surface{name: entry.Key.Value, fit: f, along: axes[0], upward: axes[1]}
			s.held = heldLevels(without(variables.Columns, axes), stated, f.rows)
			if err := r.fillGrid(env, &s); err != nil {
				return err
			}
			r.surfaces = append(r.surfaces, s)
		}
	}
	return nil
}

// axes returns the two variables that a map runs over. One that it does not name is the next that is not held.
func (m responseMap) axes(variables, held *table.Table) ([]*table.Column, error) {
	free := slices.DeleteFunc(variables.Names(), func(name string) bool {
		return held.Column(name) != nil || name == m.X.Value || name == m.Y.Value
	})
	var axes []*table.Column
	for _, name := range []spec.Text{m.X, m.Y} {
		if name.Value == "" && len(free) > 0 {
			name.Value = free[0]
			free = free[1:]
		}
		isRepeated := len(axes) > 0 && name.Value == axes[0].Name
		if name.Value == "" || held.Column(name.Value) != nil || isRepeated {
			return nil, diag.Errorf(m.Span(), "a map needs two different columns that are not held").
				Hintf("x uses %s", words.List(variables.Names()))
		}
		axis, err := variables.Need(name.Value, name.Span)
		if err != nil {
			return nil, err
		}
		axes = append(axes, axis)
	}
	return axes, nil
}

// heldLevels returns the level of each variable: the stated one, or else its mean over some rows.
func heldLevels(variables []*table.Column, stated *table.Table, rows []int) []heldVariable {
	return table.Collect(variables, func(c *table.Column) heldVariable {
		if level := stated.Column(c.Name); level != nil {
			return heldVariable{column: c, level: level.Numbers[0]}
		}
		return heldVariable{column: c, level: summary.Mean(summary.Present(numbersAt(c, rows))), isMean: true}
	})
}

// fillGrid evaluates the curve over the ranges that the fitted rows have in the two axes.
func (r *regression) fillGrid(env *kind.Env, s *surface) error {
	grid := &result.Grid{X: evenSteps(s.along, s.fit.rows, mapSide), Y: evenSteps(s.upward, s.fit.rows, mapSide)}
	nodes := upTo(mapSide * mapSide) // line by line, from the bottom
	t := &table.Table{Name: r.data.Name, Columns: []*table.Column{
		table.Numbers(s.along.Meta, table.Collect(nodes, func(i int) float64 { return grid.X[i%mapSide] })),
		table.Numbers(s.upward.Meta, table.Collect(nodes, func(i int) float64 { return grid.Y[i/mapSide] })),
	}}
	for _, held := range s.held {
		t = t.With(table.Numbers(held.column.Meta, slices.Repeat([]float64{held.level}, len(nodes))))
	}
	regressors, err := r.regressorsIn(env, t)
	if err != nil {
		return err
	}
	fitted := table.Collect(nodes, func(i int) float64 {
		return s.fit.curve.At(uncertainty.Estimates(regressorsAt(regressors, i)))
	})
	grid.Z = slices.Collect(slices.Chunk(fitted, mapSide))
	s.grid = grid
	return nil
}
