package general

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// input is a named quantity that formulas start from.
type input struct {
	table.Meta
	typ    table.Type
	value  uncertainty.Value
	origin string // how its uncertainty was found
	rows   int
}

func (in input) column() *table.Column {
	c := table.Values(in.Meta, []uncertainty.Value{in.value})
	c.Type = in.typ
	return c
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

// inputs returns the stated inputs, and then the means of the observations.
func (o *formulaOptions) inputs(env *kind.Env) ([]input, error) {
	var inputs []input
	for _, entry := range o.Inputs {
		q := entry.Value
		in := input{Meta: table.Meta{Name: entry.Key.Value, Unit: q.Unit}, origin: "exact"}
		label, _ := o.Labels.Get(in.Name)
		in.Label = phrase.Verbatim(label)
		in.value = q.Input(env.Scope, cmp.Or(in.Label, phrase.TODO(in.Name)))
		if q.U > 0 {
			in.origin = "stated, " + string(q.Distribution)
		}
		if q.Ref != "" {
			earlier, err := env.Lookup(spec.Text{Value: q.Ref, Span: q.Span})
			if err != nil {
				return nil, err
			}
			if earlier.Type == table.Text {
				return nil, diag.Errorf(q.Span, "%s is text for prose, and cannot be computed with", q.Ref).Hintf("name a number")
			}
			in.value = earlier.Live()
			in.typ = earlier.Type
			in.Unit = earlier.Unit
			in.Formula = phrase.TODO(q.Ref)
			in.origin = "from " + q.Ref
			in.Label = cmp.Or(in.Label, earlier.Label)
		}
		inputs = append(inputs, in)
	}
	if err := o.correlate(env, inputs); err != nil || !o.Has("observations") {
		return inputs, err
	}
	means, err := o.observe(env)
	return append(inputs, means...), err
}

// correlate mixes the inputs' independent errors so that they have the stated correlations.
func (o *formulaOptions) correlate(env *kind.Env, inputs []input) error {
	if len(o.Correlations) == 0 {
		return nil
	}
	factor, err := study.Decorrelate(o.Inputs.Keys(), o.Correlations)
	if err != nil {
		return err
	}
	independent := slices.Clone(inputs)
	for i, row := range factor {
		if row[i] == 1 {
			continue
		}
		inputs[i].value = uncertainty.Exact(independent[i].value.X)
		for j, share := range row {
			if source := independent[j].value; share != 0 {
				inputs[i].value = inputs[i].value.Add(source.Shift(-source.X).Scale(share * independent[i].value.U() / source.U()))
			}
		}
	}
	for _, c := range o.Correlations {
		env.Methodf("The inputs %s have a stated correlation coefficient of %g. In a budget, the part that they share stands under the one that is listed first.",
			codes(c.Between), c.R)
	}
	return nil
}

// observe returns the means of the columns that the formulas name, over the rows that have them all.
func (o *formulaOptions) observe(env *kind.Env) ([]input, error) {
	t, err := selection{Data: o.Observations, Keep: o.Keep}.read(env, nil)
	if err != nil {
		return nil, err
	}
	used := namesIn(formulasOf(valuesOf(o.Outputs)...))
	var columns []*table.Column
	for _, c := range t.Columns {
		if _, stated := o.Inputs.Get(c.Name); slices.Contains(used, c.Name) && !stated {
			if _, err := t.NeedNumbers(c.Name, "", o.Observations.Span); err != nil {
				return nil, err
			}
			columns = append(columns, c)
		}
	}
	rows := table.Present(t.Rows(nil), columns...)
	switch {
	case columns == nil:
		return nil, diag.Errorf(o.Observations.Span, "no formula names a column of %q", t.Name).Suggest("", t.Names())
	case len(rows) < 2:
		return nil, diag.Errorf(o.Observations.Span, "%q has %d complete rows, and a scatter takes two", t.Name, len(rows)).
			Hintf("add readings, or state the quantities under inputs")
	case len(rows) < t.Len():
		env.Filtered("lacks one of the simultaneous readings", t.Len()-len(rows), len(rows))
	}
	means, err := env.Scope.Observations(phrase.TODO("scatter of "+t.Name), table.Collect(columns, func(c *table.Column) []float64 { return numbersAt(c, rows) }))
	if err != nil {
		return nil, diag.Errorf(o.Observations.Span, "the readings of %q have no usable covariance", t.Name).Hintf("look for a huge number among them")
	}
	inputs := make([]input, len(columns))
	for i, c := range columns {
		inputs[i] = input{Meta: c.Meta, value: withStatedErrors(means[i], c, rows), origin: "scatter of the readings", rows: len(rows)}
		inputs[i].Formula = phrase.TODO("mean of " + c.Name)
	}
	env.Methodf("Each observed quantity is the mean of %d simultaneous readings. The covariance of two means is that of their readings divided by %d, with %d degrees of freedom.",
		len(rows), len(rows), len(rows)-1)
	return inputs, nil
}

// withStatedErrors adds to a mean the errors that its readings share, and as much of their own as the scatter does not show.
func withStatedErrors(mean uncertainty.Value, c *table.Column, rows []int) uncertainty.Value {
	readings := table.Collect(rows, c.Value)
	stated := uncertainty.Average(readings...)
	shared := uncertainty.Shared(stated, readings)
	own := stated.Sub(shared)
	if ratio := mean.U() / own.U(); ratio < 1 {
		mean = mean.Add(own.Scale(math.Sqrt(1 - ratio*ratio)))
	}
	return mean.Add(shared.Shift(-shared.X))
}

func inputsTable(inputs []input) *table.Table {
	t := table.From("inputs", "Input quantities", inputs,
		table.TextOf(table.Meta{Name: "input", Label: "Input"}, func(in input) string { return in.Name }).Key(),
		table.TextOf(table.Meta{Name: "label", Label: "Description"}, func(in input) string { return in.Label.TODOString() }),
		table.ValueOf(table.Meta{Name: "value", Label: "Value"}, func(in input) uncertainty.Value { return in.value }),
		table.TextOf(table.Meta{Name: "unit", Label: "Unit"}, func(in input) string { return in.Unit }),
		table.TextOf(table.Meta{Name: "evaluation", Label: "Uncertainty"}, func(in input) string { return in.origin }))
	t.Detail = true
	return t
}
