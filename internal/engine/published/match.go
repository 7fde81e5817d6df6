package published

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// match is a printed table and a computed one.
type match struct {
	*Check
	printed, computed *table.Table
	faults            diag.List
}

// compareTables returns a cell for each printed one, and the printed key columns.
func (c *Check) compareTables(env *kind.Env) ([]cell, []*table.Column, error) {
	d := env.Dataset(c.Printed)
	if d == nil {
		return nil, nil, diag.Errorf(c.Printed.Span, "%q is not a dataset", c.Printed.Value).
			Hintf("name the dataset that holds the printed digits")
	}
	printed, err := d.Printed(env.Context)
	if err != nil {
		return nil, nil, err
	}
	computed, err := env.Table(c.Computed)
	if err != nil {
		return nil, nil, err
	}
	m := &match{Check: c, printed: printed, computed: computed}
	printedKeys, computedKeys := m.columns(table.Collect(c.Keys, func(k Key) Names { return k.Names }))
	printedColumns, computedColumns := m.columns(table.Collect(c.Columns, func(k Column) Names { return k.Names }))
	printedRows := m.rows(printed, c.Where)
	computedRows := m.rows(computed, c.ComputedWhere)
	if len(m.faults) > 0 {
		return nil, nil, m.faults.Err()
	}
	var cells []cell
	partners := m.partners(printedRows, computedRows, printedKeys, computedKeys)
	for i, column := range c.Columns {
		matched := computedColumns[i].Take(partners)
		cells = append(cells, m.compareColumn(column, printedColumns[i], matched, printedRows)...)
	}
	slices.SortStableFunc(cells, func(a, b cell) int { return a.row - b.row })
	for i, key := range c.Keys {
		printedKeys[i] = printedKeys[i].AsKey()
		printedKeys[i].Label = cmp.Or(phrase.Verbatim(key.Label), computedKeys[i].Title())
		printedKeys[i].Unit = computedKeys[i].Unit
	}
	return cells, printedKeys, m.faults.Err()
}

func (m *match) need(t *table.Table, name spec.Text) *table.Column {
	c, err := t.Need(name.Value, name.Span)
	m.faults.Add(name.Span, err)
	return c
}

func (m *match) columns(names []Names) (printed, computed []*table.Column) {
	for _, n := range names {
		printed = append(printed, m.need(m.printed, n.Printed))
		computed = append(computed, m.need(m.computed, cmp.Or(n.Computed, n.Printed)))
	}
	return printed, computed
}

// rows returns the rows that have one of the given cells in each named column.
func (m *match) rows(t *table.Table, where spec.Map[[]spec.Text]) []int {
	rows := t.Rows(nil)
	for _, entry := range where {
		c := m.need(t, entry.Key)
		if c == nil {
			continue
		}
		wanted := table.Collect(spec.Strings(entry.Value), fold)
		rows = slices.DeleteFunc(rows, func(row int) bool { return !slices.Contains(wanted, fold(c.Text(row))) })
		if len(rows) == 0 {
			m.faults.Addf(entry.Key.Span, "no row of %q is left by this", t.Name).
				Hintf("check the cells that it asks for")
			break
		}
	}
	return rows
}

func keyOf(keys []*table.Column, row int) string {
	return strings.Join(table.Collect(keys, func(c *table.Column) string { return fold(c.Text(row)) }), ", ")
}

// partners returns the computed row of each printed one, or -1.
func (m *match) partners(printedRows, computedRows []int, printedKeys, computedKeys []*table.Column) []int {
	index := map[string][]int{}
	for _, row := range computedRows {
		key := keyOf(computedKeys, row)
		index[key] = append(index[key], row)
	}
	partners := slices.Repeat([]int{-1}, len(printedRows))
	for i, row := range printedRows {
		switch key := keyOf(printedKeys, row); len(index[key]) {
		case 0:
		case 1:
			partners[i] = index[key][0]
		default:
			m.faults.Addf(m.At("keys"), "%d rows of %q have the keys (%s)", len(index[key]), m.computed.Name, key).
				Hintf("add a key, or narrow them with computed_where")
			return partners
		}
	}
	if len(partners) == 0 || slices.Max(partners) < 0 {
		m.faults.Addf(m.At("keys"), "no printed row matches a row of %q", m.computed.Name).
			Hintf("check that the keys are spelt alike in both")
	}
	return partners
}

// compareColumn judges the printed cells at rows against computed, which has a cell for each of them.
func (m *match) compareColumn(column Column, printed, computed *table.Column, rows []int) []cell {
	var cells []cell
	for i, row := range rows {
		text := printed.Text(row)
		if text == "" {
			continue
		}
		c := column.judgeWord(text, computed.Text(i), computed.Meta)
		if computed.IsNumeric() || computed.Type == table.Bool {
			var err error
			at := m.printed.Where(row, column.Printed.Span)
			c, err = column.judge(text, computed.Value(i), computed.Meta, computed.Type, at)
			m.faults.Add(column.Printed.Span, err)
		}
		c.row = row
		cells = append(cells, c)
	}
	m.explain(cells, column.Printed.Value)
	return cells
}

// explain gives each cell that does not agree the first of the recipe's notes that fits it.
func (m *match) explain(cells []cell, column string) {
	for _, note := range slices.Backward(m.Notes) {
		if len(note.Columns) > 0 && !slices.Contains(spec.Strings(note.Columns), column) {
			continue
		}
		rows := m.rows(m.printed, note.Where)
		for i, c := range cells {
			_, fits := slices.BinarySearch(rows, c.row)
			if fits && (c.verdict == result.Differs || c.verdict == result.NoData) {
				cells[i].note = phrase.Verbatim(note.Text)
			}
		}
	}
}
