package table

import (
	"math"
	"sync"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/parallel"
)

// deferred is the numbers of a column that takes no memory until all of it is wanted.
type deferred struct {
	rows  int
	at    func(row int) float64
	whole func() []float64
}

// Deferred returns a column of numbers whose cells are computed when they are asked for, by a pure function.
// Its methods work as any column's do, but it has no Numbers; Whole gives a column that has.
func Deferred(meta Meta, rows int, at func(row int) float64) *Column {
	whole := sync.OnceValue(func() []float64 {
		numbers := bulk.Make[float64](rows)
		parallel.Rows(rows, func(from, to int) {
			for row := from; row < to; row++ {
				numbers[row] = at(row)
			}
		})
		return numbers
	})
	return &Column{Meta: meta, deferred: &deferred{rows, at, whole}}
}

// Joined is Take for a long column: its numbers are deferred, and the rows that it keeps are half the size.
func (c *Column) Joined(rows []int32) *Column {
	if c.Type == Text {
		return c.Take(Collect(rows, func(row int32) int { return int(row) }))
	}
	joined := c.WithSeries(c.series.Select(func(row int) int { return int(rows[row]) }))
	joined.Flags, joined.Covers = nil, nil // of other rows
	joined.Numbers = nil
	joined.deferred = Deferred(c.Meta, len(rows), func(row int) float64 {
		if rows[row] < 0 {
			return math.NaN()
		}
		return c.At(int(rows[row]))
	}).deferred
	return joined
}

// At returns the number in a cell.
func (c *Column) At(row int) float64 {
	if c.deferred != nil {
		return c.deferred.at(row)
	}
	return c.Numbers[row]
}

// Whole returns a copy of the column that has its Numbers. They are computed once, however many ask.
func (c *Column) Whole() *Column {
	whole := c.Clone()
	if c.deferred != nil {
		whole.Numbers = c.deferred.whole()
		whole.deferred = nil
	}
	return whole
}

// Whole returns a copy of the table whose columns are whole, and its own.
func (t *Table) Whole() *Table {
	whole := t.Clone()
	whole.Columns = Collect(t.Columns, (*Column).Whole)
	return whole
}
