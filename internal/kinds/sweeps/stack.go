package sweeps

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/bulk"
	"pvreport/internal/parallel"
	"pvreport/internal/table"
	"pvreport/internal/uncertainty"
)

// sameColumns reports whether two tables have columns of the same names, types and units.
func sameColumns(a, b *table.Table) bool {
	return len(a.Columns) == len(b.Columns) && !slices.ContainsFunc(a.Columns, func(c *table.Column) bool {
		other := b.Column(c.Name)
		return other == nil || other.Type != c.Type || other.Unit != c.Unit
	})
}

// stack sets tables one under another. A column that one of them lacks is missing there, and one that is text in any
// is text in all. It empties the tables as it goes, so that a long record is never held twice.
func stack(tables []*table.Table) *table.Table {
	if len(tables) == 1 {
		return tables[0]
	}
	lengths, stacked := table.Collect(tables, (*table.Table).Len), &table.Table{Name: tables[0].Name}
	for _, t := range tables {
		for len(t.Columns) > 0 {
			name := t.Columns[0].Name
			stacked.Columns = append(stacked.Columns, stackColumn(table.Collect(tables, func(t *table.Table) *table.Column {
				c := t.Column(name)
				t.Columns = slices.DeleteFunc(t.Columns, func(other *table.Column) bool { return other == c })
				return c
			}), lengths))
		}
	}
	return stacked
}

func stackColumn(pieces []*table.Column, lengths []int) *table.Column {
	first, total := cmp.Or(pieces...), 0
	for _, n := range lengths {
		total += n
	}
	c := &table.Column{Meta: first.Meta, Type: first.Type, Key: first.Key, Zone: first.Zone}
	if slices.ContainsFunc(pieces, func(p *table.Column) bool { return p != nil && p.Type == table.Text }) {
		c.Type, c.Codes = table.Text, bulk.Make[int32](total)[:0]
		codes := map[string]int32{}
		for k, piece := range pieces {
			appendTexts(c, piece, lengths[k], codes)
		}
		return c
	}
	c.Numbers = bulk.Make[float64](total)
	var links []uncertainty.Link
	var at span
	for k, piece := range pieces {
		at = span{at.to, at.to + lengths[k]}
		numbers := c.Numbers[at.from:at.to]
		if piece == nil {
			for row := range numbers {
				numbers[row] = math.NaN()
			}
			continue
		}
		if piece.Type == table.Number || piece.Type == table.Time {
			c.Type = piece.Type
		}
		links = append(links, at.place(piece.Series()))
		parallel.Rows(len(numbers), func(from, to int) { copy(numbers[from:to], piece.Numbers[from:to]) })
	}
	return c.WithSeries(uncertainty.Chain(links...))
}

func appendTexts(c, piece *table.Column, length int, codes map[string]int32) {
	switch {
	case piece == nil:
		piece = table.Texts(c.Meta, make([]string, length))
	case piece.Type != table.Text:
		cells := make([]string, length)
		for row := range cells {
			cells[row] = piece.Text(row)
		}
		piece = table.Texts(c.Meta, cells)
	}
	recode := table.Collect(piece.Levels, func(level string) int32 {
		if _, known := codes[level]; !known {
			codes[level], c.Levels = int32(len(c.Levels)), append(c.Levels, level)
		}
		return codes[level]
	})
	for _, code := range piece.Codes {
		c.Codes = append(c.Codes, recode[code])
	}
}

// span is the rows that one table takes up in a stack.
type span struct{ from, to int }

// place returns that table's series as part of the stack's.
func (s span) place(series uncertainty.Series) uncertainty.Link {
	return uncertainty.Link{Series: series.Select(func(row int) int {
		if row >= s.to {
			return -1
		}
		return row - s.from
	})}
}
