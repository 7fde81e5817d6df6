package table

import (
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
)

// Field turns one property of a kind's own row type into a column.
type Field[R any] func(rows []R) *Column

// From builds a short table from rows of a kind's own type:
//
//	table.From("daily", "Ratio by day", days,
//		table.DateOf(dateMeta, func(d day) civil.Date { return d.date }).Key(),
//		table.ValueOf(ratioMeta, func(d day) uncertainty.Value { return d.ratio }))
func From[R any](name string, caption phrase.Text, rows []R, fields ...Field[R]) *Table {
	t := &Table{Name: name, Caption: caption}
	for _, field := range fields {
		t.Columns = append(t.Columns, field(rows))
	}
	return t
}

// Key marks the field as one that identifies rows.
func (f Field[R]) Key() Field[R] { return func(rows []R) *Column { return f(rows).AsKey() } }

// Under puts the field beneath a header shared with its neighbours.
func (f Field[R]) Under(group phrase.Text) Field[R] {
	return func(rows []R) *Column {
		c := f(rows)
		c.Group = group
		return c
	}
}

// Collect returns one property of each row.
func Collect[R, T any](rows []R, get func(R) T) []T {
	cells := make([]T, len(rows))
	for i, row := range rows {
		cells[i] = get(row)
	}
	return cells
}

// Runs parts items into the longest runs with an equal key.
func Runs[T any, K comparable](items []T, key func(T) K) (runs [][]T) {
	start := 0
	for i := range items {
		if i+1 == len(items) || key(items[i+1]) != key(items[i]) {
			runs = append(runs, items[start:i+1:i+1])
			start = i + 1
		}
	}
	return runs
}

func typed[R any](meta Meta, t Type, get func(R) float64) Field[R] {
	return func(rows []R) *Column { return New(meta, t, Collect(rows, get)) }
}

// TextOf is a field of text.
func TextOf[R any](meta Meta, get func(R) string) Field[R] {
	return func(rows []R) *Column { return Texts(meta, Collect(rows, get)) }
}

// PhraseOf is a field of generated words, such as a reason. Files have them in English; see Phrases.
func PhraseOf[R any](meta Meta, get func(R) phrase.Text) Field[R] {
	return func(rows []R) *Column { return Phrases(meta, Collect(rows, get)) }
}

// ValueOf is a field of uncertain values.
func ValueOf[R any](meta Meta, get func(R) uncertainty.Value) Field[R] {
	return func(rows []R) *Column { return Values(meta, Collect(rows, get)) }
}

// NumberOf is a field of exact numbers.
func NumberOf[R any](meta Meta, get func(R) float64) Field[R] { return typed(meta, Number, get) }

// IntegerOf is a field of counts.
func IntegerOf[R any](meta Meta, get func(R) int) Field[R] {
	return typed(meta, Integer, func(r R) float64 { return float64(get(r)) })
}

// DateOf is a field of dates.
func DateOf[R any](meta Meta, get func(R) civil.Date) Field[R] {
	return typed(meta, Date, func(r R) float64 { return float64(get(r)) })
}

// MonthOf is a field of the months that dates fall in.
func MonthOf[R any](meta Meta, get func(R) civil.Date) Field[R] {
	return typed(meta, Month, func(r R) float64 { return float64(get(r).Month()) })
}

// BoolOf is a field of yes and no.
func BoolOf[R any](meta Meta, get func(R) bool) Field[R] {
	return typed(meta, Bool, func(r R) float64 {
		if get(r) {
			return 1
		}
		return 0
	})
}
