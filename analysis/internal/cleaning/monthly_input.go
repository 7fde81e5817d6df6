package cleaning

import (
	"cmp"
	"slices"
	"time"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// byMonth is an input that is the same in every month, or is read from a table with a row for each.
type byMonth struct {
	spec.Place
	Value  spec.Quantity       `yaml:"value,short" doc:"The same for every month."`
	Data   spec.Ref            `yaml:"data" doc:"A table with a column month, in place of a value."`
	Column spec.Text           `yaml:"column" doc:"Its column, if that is not called as this key is."`
	Where  spec.Map[spec.Text] `yaml:"where" doc:"Keeps the rows whose columns hold this text, as in {technology: cdte}."`
}

func (b *byMonth) Check(faults *diag.List) {
	if b.Has("value") == b.Has("data") || b.Has("value") && (b.Has("column") || b.Has("where")) {
		faults.Addf(b.Span(), "a monthly input is a value or a table").Hintf("write a number with its unit, or {data: name}")
	}
}

// monthly gives an input for a series and a month. It is missing where the table has no such row.
type monthly func(series table.Subset, m month) value

// read returns the input in a unit. A table that has some of the columns by is matched on them too.
func (b byMonth) read(env *kind.Env, name, wanted string, by []string) (monthly, error) {
	if b.Value.IsSet() {
		v, err := amount(env, b.Value, name, wanted)
		return func(table.Subset, month) value { return v }, err
	}
	t, err := env.Table(b.Data)
	if err != nil {
		return nil, err
	}
	for _, entry := range b.Where {
		c, err := t.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return nil, err
		}
		t = t.Take(t.Rows(func(row int) bool { return c.Text(row) == entry.Value.Value }))
		if t.Len() == 0 {
			return nil, diag.Errorf(entry.Value.Span, "no row has %s %q", c.Name, entry.Value).Hintf("check the spelling").Suggest(entry.Value.Value, c.Levels)
		}
	}
	return monthlyColumn(t, cmp.Or(b.Column, spec.Text{Value: name, Span: b.Data.Span}), wanted, by)
}

func monthlyColumn(t *table.Table, column spec.Text, wanted string, by []string) (monthly, error) {
	shared := slices.DeleteFunc(slices.Clone(by), func(name string) bool { return t.Column(name) == nil })
	c, errColumn := t.NeedAmounts(column.Value, wanted, column.Span)
	months, errMonths := monthsOf(t, column.Span)
	subsets, _, errSubsets := t.Subsets(shared, column.Span)
	if err := cmp.Or(errColumn, errMonths, errSubsets); err != nil {
		return nil, err
	}
	cells := map[string]map[month]value{}
	for _, s := range subsets {
		if _, err := rowsByMonth(t, months, s.Rows, column.Span); err != nil {
			return nil, err
		}
		values := map[month]value{}
		years := map[month][]value{}
		for _, row := range slices.DeleteFunc(s.Rows, c.IsMissing) {
			m := months[row]
			values[m] = c.Value(row)
			years[m.ofYear()] = append(years[m.ofYear()], c.Value(row))
		}
		for m, all := range years {
			values[m] = uncertainty.Average(all...)
		}
		cells[s.Name("")] = values
	}
	return func(series table.Subset, m month) value {
		keys := table.Collect(shared, func(name string) string { return series.Keys[slices.Index(by, name)] })
		if !months[0].dated() {
			m = m.ofYear()
		}
		if v, ok := cells[table.Subset{Keys: keys}.Name("")][m]; ok {
			return v
		}
		return uncertainty.Missing()
	}, nil
}

// calendar returns the input for each month of the year, all of which it must have; or one value, if it is constant.
func (b byMonth) calendar(env *kind.Env, name, wanted string) ([]value, error) {
	get, err := b.read(env, name, wanted, nil)
	if err != nil {
		return nil, err
	}
	values := table.Collect(calendarMonths, func(m month) value { return get(table.Subset{}, m) })
	if i := slices.IndexFunc(values, value.IsMissing); i >= 0 {
		return nil, diag.Errorf(b.Data.Span, "%q has no %s for %s", b.Data, name, time.Month(i+1)).Hintf("give all twelve months")
	}
	if b.Value.IsSet() {
		return values[:1], nil
	}
	return values, nil
}
