package general

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var formulaKind = kind.Kind{
	Name: "formula", Title: "Calculation",
	Doc: "Evaluates your own formulas on stated inputs, repeated observations, the values of other analyses and the columns of a table, " +
		"and propagates their uncertainty with its correlations.",
	Tables: []kind.Output{
		{Name: "rows", Doc: "The data, with a column for each output that varies by row."},
		{Name: "inputs", Doc: "Each input and mean of observations, with its uncertainty."},
		{Name: "correlations", Doc: "The correlation coefficients of the outputs, if several are uncertain."},
	},
	Values: []kind.Output{{Name: "<name>", Doc: "Each output that has one result, each input, and each mean of observations."}},
	New:    func() kind.Options { return &formulaOptions{} },
}

type formulaOptions struct {
	spec.Place
	Inputs       spec.Map[spec.Quantity] `yaml:"inputs" doc:"Named quantities, such as 1.5 ± 0.2 mm, or values of other analyses."`
	Labels       spec.Map[string]        `yaml:"labels" doc:"What the report and its budgets call the inputs."`
	Correlations []study.Correlation     `yaml:"correlations" doc:"Correlations between inputs."`
	Observations spec.Ref                `yaml:"observations" doc:"A table of simultaneous readings. Each column stands for its mean, with the covariance of the means."`
	Data         spec.Ref                `yaml:"data" doc:"A table. A formula that names its columns is evaluated for each row."`
	Keep         expr.Expr               `yaml:"keep" doc:"A condition on the rows of the data and the observations."`
	Outputs      spec.Map[definition]    `yaml:"outputs,required" doc:"Named formulas. They may use each other, in any order."`
}

// Check implements spec.Checker.
func (o *formulaOptions) Check(faults *diag.List) {
	const most = 1000
	if len(o.Inputs) > most || len(o.Outputs) > most {
		faults.Addf(o.Span(), "an analysis takes at most %d inputs and %d outputs", most, most).Hintf("put the numbers in a table")
		return
	}
	for _, name := range keysOf(o.Outputs) {
		if _, taken := o.Inputs.Get(name.Value); taken {
			faults.Addf(name.Span, "%q is already an input", name.Value).Hintf("rename one of them")
		}
	}
	for _, name := range keysOf(o.Labels) {
		if _, known := o.Inputs.Get(name.Value); !known {
			faults.Addf(name.Span, "there is no input %q", name.Value).Suggest(name.Value, o.Inputs.Keys())
		}
	}
	if o.Has("keep") && !o.Has("data") && !o.Has("observations") {
		faults.Addf(o.At("keep"), "there are no rows to keep").Hintf("add data or observations")
	}
	_, err := o.order()
	faults.Add(o.Span(), err)
	o.checkCorrelations(faults)
	if !o.Has("data") && !o.Has("observations") {
		known := slices.Concat(o.Inputs.Keys(), o.Outputs.Keys())
		for _, name := range columnsIn(formulasOf(valuesOf(o.Outputs)...)) {
			if !slices.Contains(known, name.Value) {
				fault := diag.Errorf(name.Span, "there is no input or output %q", name.Value).Hintf("add it under inputs")
				faults.Add(name.Span, expr.Advise(fault, name.Value, known))
			}
		}
	}
}

// Needs implements kind.Needer.
func (o *formulaOptions) Needs() []kind.Need {
	if o.Has("data") == o.Has("observations") {
		return nil
	}
	own := slices.Concat(o.Inputs.Keys(), o.Outputs.Keys())
	columns := slices.DeleteFunc(columnsIn(append(formulasOf(valuesOf(o.Outputs)...), o.Keep)),
		func(name spec.Text) bool { return slices.Contains(own, name.Value) })
	return []kind.Need{{Data: cmp.Or(o.Data, o.Observations), Columns: columns}}
}

// order returns the outputs so that each follows those it uses. In its own formula, a name is that of a column.
func (o *formulaOptions) order() (spec.Map[definition], error) {
	var ordered spec.Map[definition]
	names := o.Outputs.Keys()
	done := map[string]bool{}
	var visit func(i int, path []string) error
	visit = func(i int, path []string) error {
		output := o.Outputs[i]
		if start := slices.Index(path, names[i]); start >= 0 {
			return diag.Errorf(output.Key.Span, "%q depends on itself: %s → %s", names[i], strings.Join(path[start:], " → "), names[i]).Hintf("break the circle")
		}
		if done[names[i]] {
			return nil
		}
		for _, name := range output.Value.Formula.Names() {
			if used := slices.Index(names, name); used >= 0 && (used != i || !o.Has("data") && !o.Has("observations")) {
				if err := visit(used, append(path, names[i])); err != nil {
					return err
				}
			}
		}
		done[names[i]] = true
		ordered = append(ordered, output)
		return nil
	}
	for i := range names {
		if err := visit(i, nil); err != nil {
			return nil, err
		}
	}
	return ordered, nil
}

// Run implements kind.Options.
func (o *formulaOptions) Run(env *kind.Env) error {
	inputs, err := o.inputs(env)
	if err != nil {
		return err
	}
	scope := &expr.Scope{Env: env, Values: table.Collect(inputs, input.column)}
	if o.Has("data") {
		scope.Table, err = (selection{Data: o.Data, Keep: o.Keep}).read(env, nil)
		if err != nil {
			return err
		}
	}
	if err := o.evaluate(scope); err != nil {
		return err
	}
	outputs := o.report(scope, inputs)
	if len(inputs) > 0 {
		env.AddTable(inputsTable(inputs))
	}
	addCorrelations(env, outputs)
	env.Methodf("The results are %s. Their uncertainty is propagated from the sources behind each term, so that terms with a source in common are correlated:",
		definitionsInWords(o.Outputs))
	env.Equation(`u^2(y) = \sum_i \sum_j \frac{\partial f}{\partial x_i} \frac{\partial f}{\partial x_j} \, u(x_i, x_j)`)
	env.Follows(gumReference)
	return nil
}

// evaluate adds each output to the scope, as a value or as a column.
func (o *formulaOptions) evaluate(scope *expr.Scope) error {
	ordered, err := o.order()
	if err != nil {
		return err
	}
	for _, output := range ordered {
		c, varies, err := output.Value.Formula.Evaluate(scope, output.Value.meta(output.Key.Value, scope.Table))
		if err != nil {
			return err
		}
		scope.Values = slices.DeleteFunc(scope.Values, func(v *table.Column) bool { return v.Name == c.Name })
		if varies {
			scope.Table = scope.Table.With(c)
		} else {
			scope.Values = append(scope.Values, c)
		}
	}
	return nil
}

// report adds the outputs in the recipe's order and then the inputs, and returns the outputs that are uncertain values.
func (o *formulaOptions) report(scope *expr.Scope, inputs []input) (uncertain []*table.Column) {
	env := scope.Env
	values := &table.Table{Columns: scope.Values}
	perRow := false
	for _, name := range o.Outputs.Keys() {
		c := values.Column(name)
		if c == nil {
			perRow = true
			continue
		}
		addCell(env, c.Meta, c, 0).Rows = env.Result.Lineage.Rows
		switch {
		case c.Type == table.Text:
		case c.IsMissing(0):
			env.Warnf("%s has no result: %s", name, blankReason)
		case c.Value(0).U() > 0:
			uncertain = append(uncertain, c)
		case env.Setup.Uncertainty.Method == "linear" && isStationary(env, c.Value(0)):
			env.Warnf("%s has no slope in any of its inputs, so to first order it has no uncertainty; set uncertainty.method: monte-carlo", name)
		}
	}
	citeValues(env)
	for _, in := range inputs {
		if _, replaced := o.Outputs.Get(in.Name); !replaced {
			env.AddValue(in.Meta, in.value).Rows = in.rows
		}
	}
	if t := scope.Table; t != nil && (perRow || len(inputs) == 0) {
		t.Name = "rows"
		t.Caption = env.Result.Title
		t.Detail = !perRow
		t.Notes = nil
		noteBlanks(t, o.Outputs.Keys())
		env.AddTable(t)
	}
	return uncertain
}

// isStationary reports whether a value moves with its sources although all its slopes are zero, as x² does at 0.
func isStationary(env *kind.Env, v uncertainty.Value) bool {
	if v.IsExact() || v.Naive() > 0 {
		return false
	}
	draws, err := uncertainty.Draw(env.Context, []uncertainty.Value{v}, 16, 0)
	return err == nil && slices.ContainsFunc(slices.Concat(draws...), func(x float64) bool { return math.Abs(x-v.X) > 1e-12*math.Abs(v.X) })
}

func addCorrelations(env *kind.Env, outputs []*table.Column) {
	const most = 30
	if len(outputs) < 2 || len(outputs) > most {
		return
	}
	t := matrixTable(outputs, table.Collect(outputs, func(a *table.Column) []float64 {
		return table.Collect(outputs, func(b *table.Column) float64 { return min(max(uncertainty.Correlation(a.Value(0), b.Value(0)), -1), 1) })
	}))
	t.Name = "correlations"
	t.Caption = "Correlation coefficients of the results"
	t.Detail = true
	env.AddTable(t)
}
