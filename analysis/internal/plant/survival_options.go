package plant

import (
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var survivalKind = kind.Kind{
	Name: "survival", Title: "Lives and failures",
	Doc: "Estimates how long units last, from those that failed and those that still work: the Kaplan-Meier curve, " +
		"and a Weibull law whose `shape` and `scale` a `reliability` analysis can use. " +
		"With `by`, a log-rank test compares the groups, and each value's name ends in `.<group>`.",
	Tables: []kind.Output{
		{Name: "summary", Doc: "Each group's units and failures, and the failures expected if the groups were alike."},
		{Name: "weibull", Doc: "Each group's shape, scale, median and B10 life, with their conditional intervals."},
		{Name: "curve", Doc: "The Kaplan-Meier curve at each age, with Greenwood's standard error and interval."},
	},
	Values: []kind.Output{
		{Name: "shape", Doc: "The Weibull shape: below 1 for early failures, above 1 for wear.", When: "without `by`"},
		{Name: "scale", Doc: "The Weibull scale, correlated with the shape.", When: "without `by`"},
		{Name: "median", Doc: "The age by which half fail under that law; `b10` for a tenth.", When: "without `by`"},
		{Name: "n", Doc: "The units; `failures` counts those that failed.", When: "without `by`"},
		{Name: "p", Doc: "That of the log-rank test; also `chi_square`.", When: "for several groups"},
		{Name: "<name>", Doc: "Any of these for one group, as `scale.<group>`.", When: "with `by`"},
	},
	Figures: []kind.Output{
		{Name: "survival", Doc: "The Kaplan-Meier curves with their intervals, and the fitted laws."},
	},
	Findings: []kind.Output{
		{Name: "difference", Doc: "Whether the groups' lives differ.", When: "for several groups"},
		{Name: "life", Doc: "The fitted law and its lives.", When: "without `by`"},
		{Name: "life.<group>", Doc: "The same for one group.", When: "with `by`"},
	},
	New: func() kind.Options { return &survivalOptions{} },
}

type survivalOptions struct {
	spec.Place
	Data     spec.Ref    `yaml:"data,required" doc:"A table with a row for each unit, whether or not it has failed."`
	Duration expr.Expr   `yaml:"duration,required" doc:"The age at which it failed, or was last seen working: a column or a formula."`
	Event    expr.Expr   `yaml:"event,required" doc:"Whether it failed: a condition, or a column of 1 and 0. Write true if all did."`
	Unit     string      `yaml:"unit" doc:"Of the results, such as yr. Converts the duration if its unit is known, and labels it if not."`
	Keep     expr.Expr   `yaml:"keep" doc:"A condition on the rows to use."`
	By       []spec.Text `yaml:"by" doc:"Columns that part the units into groups, such as makes; at most 12 groups."`
}

// Needs implements kind.Needer.
func (o *survivalOptions) Needs() []kind.Need {
	columns := slices.Concat(o.Duration.Columns(), o.Event.Columns(), o.Keep.Columns(), o.By)
	return []kind.Need{{Data: o.Data, Columns: columns}}
}

// Run implements kind.Options.
func (o *survivalOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	r.tell(env)
	return nil
}
