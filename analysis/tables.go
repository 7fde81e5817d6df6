package analysis

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/core/seal"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study/spec"
)

// Table is a table of results, with the rows and columns of its CSV file. It is the caller's own copy.
// Later releases may add fields to it and to Column.
type Table struct {
	Caption string
	Rows    int
	Columns []Column
}

// Column is one column of a Table.
type Column struct {
	Name  string // as the recipe knows it
	Label string // as a report in English has it
	Unit  string
	Key   bool // one of the columns that together identify a row
	// Text has every cell as the CSV file spells it: 2016-05-11, an RFC 3339 time, true, or a number in full.
	// A missing cell is empty.
	Text []string
	// Values has the cells of a column of numbers, and is nil for any other. An exact number has a U of zero.
	Values []Value
}

// Column returns the column of that name.
func (t *Table) Column(name string) (Column, error) {
	for _, c := range t.Columns {
		if c.Name == name {
			return c, nil
		}
	}
	names := table.Collect(t.Columns, func(c Column) string { return c.Name })
	return Column{}, diag.Errorf(diag.Span{}, "the table has no column %q", name).Suggest(name, names)
}

// TableNames returns the name of every table that a report has as a CSV file: first the datasets that its sections
// show, then "analysis.table" in the order of the recipe's analyses.
func (r *Results) TableNames() (names []string) {
	add := func(prefix string, tables []*table.Table) {
		for _, t := range tables {
			if t.Omitted == 0 {
				names = append(names, prefix+t.Name)
			}
		}
	}
	set := seal.Open(r).Set
	add("", set.Datasets)
	for _, a := range set.Analyses {
		add(a.Name+".", a.Tables)
	}
	return names
}

// Table returns one of the tables that TableNames lists. An analysis's name alone stands for its first table.
// A table of more than 100,000 rows is refused, unless its analysis has long_tables: true.
func (r *Results) Table(name string) (*Table, error) {
	_, t, err := seal.Open(r).Set.Table(spec.Text{Value: name})
	if err != nil {
		return nil, err
	}
	if t.Omitted > 0 {
		return nil, diag.Errorf(diag.Span{}, "table %q has %d rows, too many to be kept", name, t.Len()+t.Omitted).
			Hintf("set long_tables: true on the analysis that gives it")
	}
	return &Table{Caption: t.Caption.String(), Rows: t.Len(), Columns: table.Collect(t.Columns, columnOf)}, nil
}

func columnOf(c *table.Column) Column {
	column := Column{Name: c.Name, Label: c.Title().String(), Unit: c.Unit, Key: c.Key, Text: make([]string, c.Len())}
	for row := range column.Text {
		column.Text[row] = c.Text(row)
	}
	if c.IsNumeric() {
		column.Values = make([]Value, c.Len())
		for row := range column.Values {
			column.Values[row] = valueOf(estimateAt(c, row), c.Unit)
		}
	}
	return column
}

// estimateAt returns a settled cell. A column that is exact has no Estimates, and any coverage gives it the same.
func estimateAt(c *table.Column, row int) uncertainty.Estimate {
	if c.Estimates != nil {
		return c.Estimates[row]
	}
	return uncertainty.Exact(c.At(row)).Estimate(0)
}
