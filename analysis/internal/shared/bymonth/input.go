package bymonth

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/shared/amount"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// Input is a key of a recipe whose value is the same in every month, or is read from a table with a row for each.
// It cannot be negative.
type Input struct {
	spec.Place
	Value  spec.Quantity       `yaml:"value,short" doc:"The same for every month."`
	Data   spec.Ref            `yaml:"data" doc:"A table with a column month, in place of a value."`
	Column spec.Text           `yaml:"column" doc:"Its column, if that is not called as this key is."`
	Where  spec.Map[spec.Text] `yaml:"where" doc:"Keeps the rows whose columns hold this text, as in {technology: cdte}."`
}

// Check implements spec.Checker.
func (in *Input) Check(faults *diag.List) {
	isValue := in.Has("value") && !in.Has("data") && !in.Has("column") && !in.Has("where")
	isTable := in.Has("data") && !in.Has("value")
	if !isValue && !isTable {
		faults.Addf(in.Span(), "a monthly input is a value or a table").
			Hintf("write a number with its unit, or {data: name}")
	}
}

// Lookup gives an input for a series and a month. It is missing where the table has no such row.
type Lookup func(series table.Subset, m Month) uncertainty.Value

// Read returns the input in the unit wanted. Name is its key in the recipe, which also names its source of
// uncertainty and its column. By is the columns that tell the caller's series apart.
func (in *Input) Read(env *kind.Env, name phrase.Text, wanted string, by []string) (Lookup, error) {
	if in.Value.IsSet() {
		constant, err := amount.Read(env, in.Value, name, wanted)
		return func(table.Subset, Month) uncertainty.Value { return constant }, err
	}
	t, err := in.selectedRows(env)
	if err != nil {
		return nil, err
	}
	column := cmp.Or(in.Column, spec.Text{Value: name.String(), Span: in.Data.Span})
	return ReadColumn(t, column, wanted, by)
}

// ReadYear is Read for an input that must have a value in each month of the year.
// If it is a constant, the twelve are one and the same Value.
func (in *Input) ReadYear(env *kind.Env, name phrase.Text, wanted string) ([]uncertainty.Value, error) {
	lookup, err := in.Read(env, name, wanted, nil)
	if err != nil {
		return nil, err
	}
	values := make([]uncertainty.Value, len(Year))
	for _, m := range Year {
		values[m] = lookup(table.Subset{}, m)
		if values[m].IsMissing() {
			return nil, diag.Errorf(in.Data.Span, "%q has no %s for %s", in.Data, name.String(), m.InYear()).
				Hintf("give all twelve months")
		}
	}
	return values, nil
}

// selectedRows returns the rows of the input's table that its key where keeps.
func (in *Input) selectedRows(env *kind.Env) (*table.Table, error) {
	t, err := env.Table(in.Data)
	if err != nil {
		return nil, err
	}
	for _, condition := range in.Where {
		c, err := t.Need(condition.Key.Value, condition.Key.Span)
		if err != nil {
			return nil, err
		}
		wanted := condition.Value
		t = t.Take(t.Rows(func(row int) bool { return c.Text(row) == wanted.Value }))
		if t.Len() == 0 {
			return nil, diag.Errorf(wanted.Span, "no row has %s %q", c.Name, wanted).
				Hintf("check the spelling").Suggest(wanted.Value, c.Levels)
		}
	}
	return t, nil
}

// ReadColumn returns a column of a monthly table in the unit wanted. A series is matched on those of the columns by
// that the table has. Undated rows serve every year, and dated ones serve an undated month with their mean.
func ReadColumn(t *table.Table, column spec.Text, wanted string, by []string) (Lookup, error) {
	c, err := t.NeedAmounts(column.Value, wanted, column.Span)
	if err != nil {
		return nil, err
	}
	months, err := OfRows(t, column.Span)
	if err != nil {
		return nil, err
	}
	matched := slices.DeleteFunc(slices.Clone(by), func(name string) bool { return t.Column(name) == nil })
	subsets, _, err := t.Subsets(matched, column.Span)
	if err != nil {
		return nil, err
	}
	bySubset := map[string]map[Month]uncertainty.Value{}
	for _, subset := range subsets {
		if _, err := Index(t, months, subset.Rows, column.Span); err != nil {
			return nil, err
		}
		bySubset[subset.Name("")] = valuesOfMonths(c, months, subset.Rows)
	}
	return func(series table.Subset, m Month) uncertainty.Value {
		keys := table.Collect(matched, func(name string) string { return series.Keys[slices.Index(by, name)] })
		if !months[0].IsDated() {
			m = m.Undated()
		}
		if v, ok := bySubset[table.Subset{Keys: keys}.Name("")][m]; ok {
			return v
		}
		return uncertainty.Missing()
	}, nil
}

// valuesOfMonths returns the cell of each month among some rows, and for each undated month the mean over the years.
func valuesOfMonths(c *table.Column, months []Month, rows []int) map[Month]uncertainty.Value {
	values := map[Month]uncertainty.Value{}
	overYears := map[Month][]uncertainty.Value{}
	for _, row := range table.Present(rows, c) {
		m := months[row]
		values[m] = c.Value(row)
		overYears[m.Undated()] = append(overYears[m.Undated()], c.Value(row))
	}
	for m, years := range overYears {
		values[m] = uncertainty.Average(years...)
	}
	return values
}
