package general

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var formulaKind = kind.Kind{
	Name: "formula", Title: "Calculation", Purpose: kind.Tests,
	Doc: "Evaluates your own formulas on stated inputs, repeated observations, the values of other analyses and " +
		"the columns of a table, and propagates their uncertainty with its correlations.",
	Tables: []kind.Output{
		{
			Name: "rows", Doc: "The data, with a column for each output that varies by row.",
			When: "with `data`, if an output varies by row or there are no inputs",
		},
		{
			Name: "inputs", Doc: "Each input and mean of observations, with its uncertainty.",
			When: "with `inputs` or `observations`",
		},
		{
			Name: "correlations", Doc: "The correlation coefficients of the outputs.",
			When: "if from 2 to 30 of them are uncertain values",
		},
	},
	Values: []kind.Output{
		{Name: "<name>", Doc: "Each output that has one result, each input, and each mean of observations."},
	},
	Findings: []kind.Output{valuesFinding},
	New:      func() kind.Options { return &formulaOptions{} },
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

// Run implements kind.Options.
func (o *formulaOptions) Run(env *kind.Env) error {
	c, err := calculate(env, o)
	if err != nil {
		return err
	}
	c.tell(env)
	return nil
}

// Check implements spec.Checker.
func (o *formulaOptions) Check(faults *diag.List) {
	const most = 1000
	if len(o.Inputs) > most || len(o.Outputs) > most {
		faults.Addf(o.Span(), "an analysis takes at most %d inputs and %d outputs", most, most).
			Hintf("put the numbers in a table")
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
	if o.Has("keep") && !o.readsTable() {
		faults.Addf(o.At("keep"), "there are no rows to keep").Hintf("add data or observations")
	}
	_, err := o.evaluationOrder()
	faults.Add(o.Span(), err)
	o.checkCorrelations(faults)
	if !o.readsTable() {
		for _, name := range o.undefined(o.formulas()) {
			fault := diag.Errorf(name.Span, "there is no input or output %q", name.Value).Hintf("add it under inputs")
			faults.Add(name.Span, expr.Advise(fault, name.Value, o.ownNames()))
		}
	}
}

func (o *formulaOptions) checkCorrelations(faults *diag.List) {
	_, err := study.Decorrelate(o.Inputs.Keys(), o.Correlations)
	faults.Add(o.At("correlations"), err)
	for _, c := range o.Correlations {
		for _, name := range c.Between {
			if q, known := o.Inputs.Get(name.Value); known && q.U == 0 {
				faults.Addf(name.Span, "%q has no stated uncertainty to be correlated", name.Value).
					Hintf("give it one; a value of another analysis brings its own correlations")
			}
		}
	}
}

// Needs implements kind.Needer. With both data and observations, a name may be a column of either.
func (o *formulaOptions) Needs() []kind.Need {
	if o.Has("data") == o.Has("observations") {
		return nil
	}
	columns := o.undefined(append(o.formulas(), o.Keep))
	return []kind.Need{{Data: cmp.Or(o.Data, o.Observations), Columns: columns}}
}

func (o *formulaOptions) readsTable() bool { return o.Has("data") || o.Has("observations") }

func (o *formulaOptions) formulas() []expr.Expr { return formulasOf(valuesOf(o.Outputs)...) }

func (o *formulaOptions) ownNames() []string { return slices.Concat(o.Inputs.Keys(), o.Outputs.Keys()) }

// undefined returns the names in formulas that are neither inputs nor outputs, and so must be columns.
func (o *formulaOptions) undefined(formulas []expr.Expr) []spec.Text {
	own := o.ownNames()
	return slices.DeleteFunc(columnsIn(formulas), func(name spec.Text) bool { return slices.Contains(own, name.Value) })
}

// evaluationOrder sorts the outputs so that each follows those that it uses.
// If there is a table, an output's own name in its formula is that of a column.
func (o *formulaOptions) evaluationOrder() (spec.Map[definition], error) {
	var ordered spec.Map[definition]
	names := o.Outputs.Keys()
	done := map[string]bool{}
	var visit func(i int, path []string) error
	visit = func(i int, path []string) error {
		output := o.Outputs[i]
		if start := slices.Index(path, names[i]); start >= 0 {
			circle := strings.Join(path[start:], " → ")
			return diag.Errorf(output.Key.Span, "%q depends on itself: %s → %s", names[i], circle, names[i]).
				Hintf("break the circle")
		}
		if done[names[i]] {
			return nil
		}
		for _, name := range output.Value.Formula.Names() {
			used := slices.Index(names, name)
			if used < 0 || used == i && o.readsTable() {
				continue
			}
			if err := visit(used, append(path, names[i])); err != nil {
				return err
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
