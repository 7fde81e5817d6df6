package general

import (
	"math"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/curvefit"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
)

// ownFormula evaluates the curve of model: formula.
type ownFormula struct {
	env          *kind.Env
	formula      expr.Expr
	variables    []table.Meta // of each x
	coefficients []table.Meta
}

// readFormula makes the user's formula the family of curves, once it is known to have a value at its start.
func (r *regression) readFormula(env *kind.Env) error {
	o := r.options
	own := &ownFormula{env: env, formula: o.Formula}
	family := &curvefit.Formula{Over: own.over, At: own.at}
	for i, name := range o.variableNames() {
		own.variables = append(own.variables, table.Meta{Name: name, Unit: own.unitSeen(r.x[i].Unit)})
	}
	for _, entry := range o.Start {
		own.coefficients = append(own.coefficients, table.Meta{Name: entry.Key.Value})
		family.Start = append(family.Start, entry.Value.Value)
		family.Ranges = append(family.Ranges, o.rangeOf(entry.Key.Value))
	}
	r.own = own
	r.family = family

	atStart, err := own.ofNumbers(family.Start, table.Collect(r.x, func(x regressor) []float64 { return x.Numbers }))
	if err != nil {
		return err
	}
	for _, row := range r.completeRows(upTo(r.data.Len())) {
		if atStart.IsMissing(row) {
			return diag.Errorf(r.data.Where(row, o.Formula.Span()),
				"with its starting values, %s has no value where %s is %s", o.Formula, r.x[0].Name, r.x[0].Text(row)).
				Hintf("change start, or keep only the rows where the formula is defined")
		}
	}
	return nil
}

// unitSeen returns the unit that an x has within the formula. It has none, since the coefficients have none to
// cancel it. Only an angle keeps its unit, and only where there is trigonometry to need it.
func (f *ownFormula) unitSeen(own string) string {
	_, err := unit.Between(own, "rad")
	if err == nil && f.formula.Calls("sin", "cos", "tan", "radians", "degrees") {
		return own
	}
	return ""
}

// column evaluates the formula on a column for each x.
func (f *ownFormula) column(p []uncertainty.Value, x []*table.Column) (*table.Column, error) {
	scope := &expr.Scope{Env: f.env, Table: &table.Table{Name: "x"}}
	for i, c := range x {
		c = c.Clone()
		c.Meta = f.variables[i]
		scope.Table.Columns = append(scope.Table.Columns, c)
	}
	for j, meta := range f.coefficients {
		cell := table.Numbers(meta, []float64{p[j].X})
		if !p[j].IsExact() {
			cell = table.Values(meta, p[j:j+1])
		}
		scope.Values = append(scope.Values, cell)
	}
	c, err := f.formula.Column(scope, table.Meta{Name: f.formula.String()})
	if err != nil {
		return nil, err
	}
	if !c.IsNumeric() {
		return nil, diag.Errorf(f.formula.Span(), "a fitted formula must give numbers").
			Hintf("to choose between curves, write if(condition, one, other)")
	}
	return c, nil
}

func (f *ownFormula) ofNumbers(p []float64, x [][]float64) (*table.Column, error) {
	columns := table.Collect(x, func(numbers []float64) *table.Column { return table.Numbers(table.Meta{}, numbers) })
	return f.column(table.Collect(p, uncertainty.Exact), columns)
}

// over is curvefit.Formula.Over. The faults of the formula itself were reported at its start.
func (f *ownFormula) over(p []float64, x [][]float64) []float64 {
	c, err := f.ofNumbers(p, x)
	if err != nil {
		return slices.Repeat([]float64{math.NaN()}, len(x[0]))
	}
	return c.Numbers
}

// at is curvefit.Formula.At.
func (f *ownFormula) at(p, x []uncertainty.Value) uncertainty.Value {
	c, err := f.column(p, table.Collect(x, func(v uncertainty.Value) *table.Column {
		return table.Values(table.Meta{}, []uncertainty.Value{v})
	}))
	if err != nil {
		return uncertainty.Missing()
	}
	return c.Value(0)
}

// formulaErrors is statedErrors for the user's formula, which may also use uncertain results of other analyses.
func (r *regression) formulaErrors(curve *curvefit.Curve, rows []int) ([]uncertainty.Value, error) {
	x := table.Collect(r.xColumns(), func(c *table.Column) *table.Column { return c.Take(rows) })
	fitted, err := r.own.column(table.Collect(curve.Solution(), uncertainty.Exact), x)
	if err != nil || fitted.Series().IsExact() && r.y.Series().IsExact() {
		return nil, err
	}
	return table.Collect(upTo(len(rows)), func(i int) uncertainty.Value {
		return r.y.Value(rows[i]).Sub(fitted.Value(i)).Linearized()
	}), nil
}
