package general

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/study/spec"
)

// maxCells bounds a table that a step makes larger.
const maxCells = 50_000_000

func checkSize(rows, columns int, at diag.Span) error {
	if float64(rows)*float64(columns) > maxCells {
		return diag.Errorf(at, "this makes %d rows of %d columns, and a step may make at most %d cells", rows, columns, maxCells).
			Hintf("keep, select or aggregate first")
	}
	return nil
}

type pivot struct {
	Names  []spec.Text `yaml:"names,required" doc:"The columns whose cells name the new columns."`
	Values []spec.Text `yaml:"values,required" doc:"The columns whose cells fill them. With several, each name starts with that of its column."`
	Under  spec.Text   `yaml:"under" doc:"A column whose cell is the header over each new column."`
}

func (p *pipeline) pivot(s *step) error {
	const most = 1000
	o := s.Pivot
	at := s.At("pivot")
	used := slices.Concat(o.Names, o.Values)
	if o.Under.Value != "" {
		used = append(used, o.Under)
	}
	columns, err := needAll(p.t, slices.Concat(used, s.By))
	if err != nil {
		return err
	}
	values := columns[len(o.Names):][:len(o.Values)]
	by := p.scope(s).By
	if by == nil {
		by = without(p.t.Columns, columns[:len(used)])
	}
	names, _, err := subsets(p.t, o.Names, at, most)
	groups := table.Group(p.t.Rows(nil), by...)
	if err = cmp.Or(err, checkSize(len(groups), len(names)*len(values), at)); err != nil {
		return err
	}
	cells, err := p.spreadOut(groups, names, at)
	if err != nil {
		return err
	}
	firsts := table.Collect(groups, func(rows []int) int { return rows[0] })
	wide := table.Collect(by, func(c *table.Column) *table.Column { return c.Take(firsts).AsKey() })
	for _, value := range values {
		for i, name := range names {
			c := value.Take(cells[i])
			name.Keys = table.Collect(columns[:len(o.Names)], func(key *table.Column) string { return key.Text(name.Rows[0]) })
			c.Name = cmp.Or(strings.Join(name.Keys, "_"), "blank")
			c.Label = phrase.TODO(name.Label(""))
			c.Group = value.Title()
			c.Key = false
			if len(values) > 1 {
				c.Name = value.Name + "_" + c.Name
			}
			if o.Under.Value != "" {
				c.Group = phrase.TODO(p.t.Column(o.Under.Value).Text(name.Rows[0]))
			}
			wide = append(wide, c)
		}
	}
	p.t = &table.Table{Name: p.t.Name}
	p.merged[s] = true
	return p.setColumns(wide, at)
}

// spreadOut returns, for each name, the row that it has in each group, or −1.
func (p *pipeline) spreadOut(groups [][]int, names []table.Subset, at diag.Span) ([][]int, error) {
	groupOf := make([]int, p.t.Len())
	for i, rows := range groups {
		for _, row := range rows {
			groupOf[row] = i
		}
	}
	cells := make([][]int, len(names))
	for i, name := range names {
		cells[i] = slices.Repeat([]int{-1}, len(groups))
		for _, row := range name.Rows {
			if cells[i][groupOf[row]] >= 0 {
				return nil, diag.Errorf(at, "two rows of %q fall in the same cell of column %q", p.t.Name, name.Label("")).Hintf("add a column to by, or aggregate first")
			}
			cells[i][groupOf[row]] = row
		}
	}
	return cells, nil
}

type unpivot struct {
	Columns []spec.Text `yaml:"columns,short" doc:"The columns that become rows; if absent, all but the keys. If their units differ, a column unit says which is which."`
	Names   string      `yaml:"names" default:"name" doc:"The new column of their names."`
	Values  string      `yaml:"values" default:"value" doc:"The new column of their cells."`
	Labels  bool        `yaml:"labels" doc:"Whether the column of names holds their labels instead."`
}

func (p *pipeline) unpivot(s *step) error {
	o := s.Unpivot
	at := s.At("unpivot")
	n := p.t.Len()
	columns, err := needAll(p.t, o.Columns)
	if len(o.Columns) == 0 {
		columns = slices.DeleteFunc(slices.Clone(p.t.Columns), func(c *table.Column) bool { return c.Key })
	}
	if err = cmp.Or(err, checkSize(n*len(columns), len(p.t.Columns)-len(columns)+2, at)); err != nil {
		return err
	}
	if len(columns) == 0 {
		return diag.Errorf(at, "every column is a key").Hintf("name the columns that become rows")
	}
	var rows, which, cells []int
	for row := range n {
		for i := range columns {
			rows = append(rows, row)
			which = append(which, i)
			cells = append(cells, i*n+row)
		}
	}
	describe := func(name string, text func(*table.Column) string) *table.Column {
		return table.Texts(table.Meta{Name: name}, table.Collect(columns, text)).Take(which)
	}
	long := table.Collect(without(p.t.Columns, columns), func(c *table.Column) *table.Column { return c.Take(rows) })
	long = append(long, describe(o.Names, func(c *table.Column) string {
		if o.Labels {
			return c.Title().TODOString()
		}
		return c.Name
	}).AsKey())
	var units []*table.Column
	if slices.ContainsFunc(columns, func(c *table.Column) bool { return c.Unit != columns[0].Unit }) {
		units = append(units, describe("unit", func(c *table.Column) string { return unit.Symbol(c.Unit) }))
		columns = table.Collect(columns, func(c *table.Column) *table.Column { return c.Converted(unit.Conversion{Scale: 1}, "") })
	}
	values, err := table.Concat(columns, at)
	if err != nil {
		return err
	}
	values = values.Take(cells)
	values.Meta = table.Meta{Name: o.Values, Unit: values.Unit}
	values.Key = false
	values.Group = ""
	p.t = &table.Table{Name: p.t.Name}
	return p.setColumns(slices.Concat(long, []*table.Column{values}, units), at)
}

type stack struct {
	With  []spec.Ref `yaml:"with,short,required" doc:"The tables. Columns are matched by name, and are blank where a table lacks them."`
	Names string     `yaml:"names" doc:"A new column that says which table each row is from."`
	As    []string   `yaml:"as" doc:"What that column calls the tables, starting with the one at hand."`
}

// Check implements spec.Checker.
func (o *stack) Check(faults *diag.List) {
	if o.As != nil && len(o.With) > 0 && (len(o.As) != len(o.With)+1 || o.Names == "") {
		faults.Addf(o.With[0].Span, "as needs %d entries, and a column to stand in", len(o.With)+1).Hintf("give names, and one entry for each table, starting with the one at hand")
	}
}

func (p *pipeline) stack(s *step) error {
	o := s.Stack
	at := s.At("stack")
	tables := []*table.Table{p.t}
	all := p.t.Clone()
	total := p.t.Len()
	for _, ref := range o.With {
		t, err := p.env.Table(ref)
		if err != nil {
			return err
		}
		tables = append(tables, t)
		total += t.Len()
		all = all.With(slices.DeleteFunc(slices.Clone(t.Columns), func(c *table.Column) bool { return all.Column(c.Name) != nil })...)
	}
	if err := checkSize(total, len(all.Columns), at); err != nil {
		return err
	}
	var columns []*table.Column
	if o.Names != "" {
		var sources []string
		for i, t := range tables {
			if o.As != nil {
				t = &table.Table{Name: o.As[i], Columns: t.Columns}
			}
			sources = append(sources, slices.Repeat([]string{t.Name}, t.Len())...)
		}
		columns = append(columns, table.Texts(table.Meta{Name: o.Names}, sources).AsKey())
	}
	stacked, err := table.Stack(tables, at)
	if err != nil {
		return err
	}
	p.tellf("The rows of %s were added.", codes(table.Collect(o.With, func(ref spec.Ref) spec.Text { return spec.Text(ref) })))
	p.t = &table.Table{Name: p.t.Name}
	return p.setColumns(append(columns, stacked.Columns...), at)
}
