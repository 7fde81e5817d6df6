package general

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
)

// maxCells bounds a table that a step makes larger.
const maxCells = 50_000_000

func checkSize(rows, columns int, at diag.Span) error {
	if float64(rows)*float64(columns) <= maxCells {
		return nil
	}
	const tooLarge = "this makes %d rows of %d columns, and a step may make at most %d cells"
	return diag.Errorf(at, tooLarge, rows, columns, maxCells).Hintf("keep, select or aggregate first")
}

// replaceTable puts a table of a new shape in the place of the one at hand. Its rows have no line in a file.
func (p *pipeline) replaceTable(columns []*table.Column, at diag.Span) error {
	p.t = &table.Table{Name: p.t.Name}
	return p.setColumns(columns, at)
}

func (p *pipeline) pivot(s *step) error {
	const mostNames = 1000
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
	by := p.scope(s).By
	if by == nil {
		by = without(forReaders(p.t.Columns), columns[:len(used)])
	}
	names, nameColumns, err := groupsOf(p.t, o.Names, at, mostNames)
	if err != nil {
		return err
	}
	groups := table.Group(p.t.Rows(nil), by...)
	if err := checkSize(len(groups), len(names)*len(o.Values), at); err != nil {
		return err
	}
	cells, err := p.pivotCells(groups, names, at)
	if err != nil {
		return err
	}
	firsts := table.Collect(groups, func(rows []int) int { return rows[0] })
	wide := table.Collect(by, func(c *table.Column) *table.Column { return c.Take(firsts).AsKey() })
	for _, value := range o.Values {
		for i, name := range names {
			c := p.t.Column(value.Value).Take(cells[i])
			p.describePivoted(o, c, nameColumns, name.rows[0])
			wide = append(wide, c)
		}
	}
	p.merged[s] = true
	return p.replaceTable(wide, at)
}

// pivotCells returns, for each name, the row that it has in each group, or −1.
func (p *pipeline) pivotCells(groups [][]int, names []group, at diag.Span) ([][]int, error) {
	groupOf := make([]int, p.t.Len())
	for i, rows := range groups {
		for _, row := range rows {
			groupOf[row] = i
		}
	}
	cells := make([][]int, len(names))
	for i, name := range names {
		cells[i] = slices.Repeat([]int{-1}, len(groups))
		for _, row := range name.rows {
			if cells[i][groupOf[row]] >= 0 {
				column := strings.Join(name.keys, ", ")
				return nil, diag.Errorf(at, "two rows of %q fall in the same cell of column %q", p.t.Name, column).
					Hintf("add a column to by, or aggregate first")
			}
			cells[i][groupOf[row]] = row
		}
	}
	return cells, nil
}

// describePivoted names a new column after the cells that one of its rows has in the columns of names.
// Its header is the title of the column that it was taken from, or that row's cell in the column of under.
func (p *pipeline) describePivoted(o *pivot, c *table.Column, names []*table.Column, row int) {
	c.Group = c.Title()
	if o.Under.Value != "" {
		c.Group = cellPhrase(p.t.Column(o.Under.Value), row)
	}
	name := cmp.Or(keyText(names, row, "_"), "blank")
	if len(o.Values) > 1 {
		name = c.Name + "_" + name
	}
	labels := table.Collect(names, func(key *table.Column) phrase.Text { return cellPhrase(key, row) })
	c.Name = name
	c.Label = phrase.Join(", ", labels...)
	c.Key = false
}

func (p *pipeline) unpivot(s *step) error {
	o := s.Unpivot
	at := s.At("unpivot")
	columns, err := p.unpivotedColumns(o, at)
	if err != nil {
		return err
	}
	kept := without(p.t.Columns, columns)
	n := p.t.Len()
	if err := checkSize(n*len(columns), len(forReaders(kept))+2, at); err != nil {
		return err
	}
	// Each new row comes from an old row and one of the columns, and is a cell of those columns set end to end.
	var oldRows, oldColumns, cells []int
	for row := range n {
		for i := range columns {
			oldRows = append(oldRows, row)
			oldColumns = append(oldColumns, i)
			cells = append(cells, i*n+row)
		}
	}
	long := table.Collect(kept, func(c *table.Column) *table.Column { return c.Take(oldRows) })
	long = append(long, o.namesOf(columns).Take(oldColumns).AsKey())

	var units []*table.Column
	if slices.ContainsFunc(columns, func(c *table.Column) bool { return c.Unit != columns[0].Unit }) {
		symbols := table.Collect(columns, func(c *table.Column) string { return unit.Symbol(c.Unit) })
		units = append(units, table.Texts(table.Meta{Name: "unit"}, symbols).Take(oldColumns))
		columns = table.Collect(columns, withoutUnit)
	}
	values, err := table.Concat(columns, at)
	if err != nil {
		return err
	}
	values = values.Take(cells)
	values.Meta = table.Meta{Name: o.Values, Unit: values.Unit}
	values.Key = false
	values.Group = ""
	values.ForPrograms = len(forReaders(columns)) == 0
	return p.replaceTable(codesLast(slices.Concat(long, []*table.Column{values}, units)), at)
}

// unpivotedColumns returns the columns that become rows.
func (p *pipeline) unpivotedColumns(o *unpivot, at diag.Span) ([]*table.Column, error) {
	if len(o.Columns) > 0 {
		return needAll(p.t, o.Columns)
	}
	columns := slices.DeleteFunc(forReaders(p.t.Columns), func(c *table.Column) bool { return c.Key })
	if len(columns) == 0 {
		return nil, diag.Errorf(at, "every column is a key").Hintf("name the columns that become rows")
	}
	return columns, nil
}

// namesOf returns a column that holds the name or the label of each of some columns.
func (o *unpivot) namesOf(columns []*table.Column) *table.Column {
	meta := table.Meta{Name: o.Names}
	if o.Labels {
		return table.Phrases(meta, table.Collect(columns, (*table.Column).Title))
	}
	return table.Texts(meta, table.Collect(columns, func(c *table.Column) string { return c.Name }))
}

// withoutUnit returns a column with the same numbers, and no unit.
func withoutUnit(c *table.Column) *table.Column { return c.Converted(unit.Conversion{Scale: 1}, "") }

func (p *pipeline) stack(s *step) error {
	o := s.Stack
	at := s.At("stack")
	tables := []*table.Table{p.t}
	for _, ref := range o.With {
		t, err := p.env.Table(ref)
		if err != nil {
			return err
		}
		tables = append(tables, t)
	}
	if err := checkStackSize(tables, at); err != nil {
		return err
	}
	stacked, err := table.Stack(tables, at)
	if err != nil {
		return err
	}
	columns := codesLast(stacked.Columns)
	if o.Names != "" {
		columns = slices.Insert(columns, 0, o.sources(tables))
	}
	return p.replaceTable(columns, at)
}

func checkStackSize(tables []*table.Table, at diag.Span) error {
	rows := 0
	names := map[string]bool{}
	for _, t := range tables {
		rows += t.Len()
		for _, c := range forReaders(t.Columns) {
			names[c.Name] = true
		}
	}
	return checkSize(rows, len(names), at)
}

// sources returns the column that says which table each row is from.
func (o *stack) sources(tables []*table.Table) *table.Column {
	var cells []string
	for i, t := range tables {
		name := t.Name
		if o.As != nil {
			name = o.As[i]
		}
		cells = append(cells, slices.Repeat([]string{name}, t.Len())...)
	}
	return table.Texts(table.Meta{Name: o.Names}, cells).AsKey()
}
