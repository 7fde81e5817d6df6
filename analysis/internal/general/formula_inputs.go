package general

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/propagation"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// input is a named quantity that formulas start from.
type input struct {
	table.Meta
	typ      table.Type
	value    uncertainty.Value
	stated   spec.Quantity // as the recipe has it; zero for a mean of observations
	readings int           // behind a mean of observations; zero for any other
}

func (in input) column() *table.Column {
	c := table.Values(in.Meta, []uncertainty.Value{in.value})
	c.Type = in.typ
	return c
}

// readInputs finds the stated inputs with their correlations, and then the means of the observations.
func (c *calculation) readInputs(env *kind.Env) error {
	o := c.options
	for _, entry := range o.Inputs {
		label, _ := o.Labels.Get(entry.Key.Value)
		in, err := statedInput(env, entry.Key.Value, phrase.Verbatim(label), entry.Value)
		if err != nil {
			return err
		}
		c.inputs = append(c.inputs, in)
	}
	if err := c.correlateInputs(); err != nil {
		return err
	}
	if !o.Has("observations") {
		return nil
	}
	return c.observe(env)
}

// statedInput returns a quantity that the recipe states, or the value of another analysis that it names.
func statedInput(env *kind.Env, name string, label phrase.Text, q spec.Quantity) (input, error) {
	in := input{Meta: table.Meta{Name: name, Label: label, Unit: q.Unit}, stated: q}
	in.value = q.Input(env.Scope, cmp.Or(label, phrase.Verbatim(name)))
	if q.Ref == "" {
		return in, nil
	}
	earlier, err := env.Lookup(spec.Text{Value: q.Ref, Span: q.Span})
	if err != nil {
		return input{}, err
	}
	if earlier.Type == table.Text {
		return input{}, diag.Errorf(q.Span, "%s is text for prose, and cannot be computed with", q.Ref).
			Hintf("name a number")
	}
	in.value = earlier.Live()
	in.typ = earlier.Type
	in.Unit = earlier.Unit
	in.Formula = phrase.Verbatim(q.Ref)
	in.Label = cmp.Or(label, earlier.Label)
	return in, nil
}

// correlateInputs gives the stated inputs their stated correlations.
func (c *calculation) correlateInputs() error {
	if len(c.options.Correlations) == 0 {
		return nil
	}
	factor, err := study.Decorrelate(c.options.Inputs.Keys(), c.options.Correlations)
	if err != nil {
		return err
	}
	independent := table.Collect(c.inputs, func(in input) uncertainty.Value { return in.value })
	for i, value := range propagation.Correlate(independent, factor) {
		c.inputs[i].value = value
	}
	return nil
}

// observe adds the means of the columns that the formulas name, over the rows that have them all (JCGM 100, 5.2.3).
func (c *calculation) observe(env *kind.Env) error {
	o := c.options
	at := o.Observations.Span
	t, err := selection{Data: o.Observations, Keep: o.Keep}.read(env, nil)
	if err != nil {
		return err
	}
	columns, err := c.observedColumns(t)
	if err != nil {
		return err
	}
	rows := table.Present(t.Rows(nil), columns...)
	if len(rows) < 2 {
		return diag.Errorf(at, "%q has %d complete rows, and a scatter takes two", t.Name, len(rows)).
			Hintf("add readings, or state the quantities under inputs")
	}
	if len(rows) < t.Len() {
		env.Filtered("lacks one of the simultaneous readings", t.Len()-len(rows), len(rows))
	}
	readings := table.Collect(columns, func(column *table.Column) []float64 { return numbersAt(column, rows) })
	means, err := env.Scope.Observations(phrase.Fill("scatter of %s", phrase.Verbatim(t.Name)), readings)
	if err != nil {
		return diag.Errorf(at, "the readings of %q have no usable covariance", t.Name).
			Hintf("look for a huge number among them")
	}
	for i, column := range columns {
		mean := input{Meta: column.Meta, readings: len(rows)}
		mean.value = propagation.WithStatedErrors(means[i], table.Collect(rows, column.Value))
		mean.Formula = phrase.Fill("mean of %s", phrase.Verbatim(column.Name))
		c.inputs = append(c.inputs, mean)
	}
	c.observed = evidence{period: result.PeriodOf(timeline.Find(t), rows), used: len(rows), of: t.Len()}
	return nil
}

// observedColumns returns the columns of the observations that a formula names, and that no stated input hides.
func (c *calculation) observedColumns(t *table.Table) ([]*table.Column, error) {
	at := c.options.Observations.Span
	used := namesIn(c.options.formulas())
	var columns []*table.Column
	for _, column := range t.Columns {
		_, isStated := c.options.Inputs.Get(column.Name)
		if isStated || !slices.Contains(used, column.Name) {
			continue
		}
		if _, err := t.NeedNumbers(column.Name, "", at); err != nil {
			return nil, err
		}
		columns = append(columns, column)
	}
	if columns == nil {
		return nil, diag.Errorf(at, "no formula names a column of %q", t.Name).Suggest("", t.Names())
	}
	return columns, nil
}
