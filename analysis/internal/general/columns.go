package general

import (
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

// needAll returns the named columns, or a fault for each that is absent.
func needAll(t *table.Table, names []spec.Text) ([]*table.Column, error) {
	var faults diag.List
	columns := table.Collect(names, func(name spec.Text) *table.Column {
		c, err := t.Need(name.Value, name.Span)
		faults.Add(name.Span, err)
		return c
	})
	return columns, faults.Err()
}

func numbersAt(c *table.Column, rows []int) []float64 {
	return table.Collect(rows, func(row int) float64 { return c.Numbers[row] })
}

// upTo returns 0, 1, ... n − 1.
func upTo(n int) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}

// dayIn returns the length of a day in a column's numbers.
func dayIn(c *table.Column) float64 {
	if c.Type == table.Time {
		return civil.Day
	}
	return 1
}

func without(columns, others []*table.Column) []*table.Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *table.Column) bool { return slices.Contains(others, c) })
}

// forReaders leaves out the columns for programs, such as verdict_code. It is what a recipe means by all the columns:
// one for programs takes part in a join, a pivot or an unpivot only if it is named.
func forReaders(columns []*table.Column) []*table.Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *table.Column) bool { return c.ForPrograms })
}

// codesLast moves the columns for programs to the end, unless they are keys, so that they shift no other column.
func codesLast(columns []*table.Column) []*table.Column {
	var others, codes []*table.Column
	for _, c := range columns {
		if c.ForPrograms && !c.Key {
			codes = append(codes, c)
		} else {
			others = append(others, c)
		}
	}
	return append(others, codes...)
}

// withColumn returns a table with a computed column, which takes the place of any of its name.
func withColumn(t *table.Table, c *table.Column) *table.Table {
	t = t.With(c)
	t.Columns = codesLast(t.Columns)
	return t
}

// prefixed returns a table with columns put first. One whose name is taken gets an underscore after it.
func prefixed(t *table.Table, first ...*table.Column) *table.Table {
	t = t.Clone()
	for i, c := range first {
		for t.Column(c.Name) != nil {
			c = c.Clone()
			c.Name += "_"
		}
		t.Columns = slices.Insert(t.Columns, i, c)
	}
	return t
}

// keyedBy returns a table with some rows of key columns put first.
func keyedBy(t *table.Table, keys []*table.Column, rows []int) *table.Table {
	taken := table.Collect(keys, func(key *table.Column) *table.Column { return key.Take(rows) })
	return prefixed(t, taken...)
}

// cellPhrase returns a cell that names something, such as a group or a pivoted column. Its English is the cell as the
// CSV file has it, since labels and names can become cells again. Within that limit its number or date is typed.
// A whole number is taken for a name, such as a year or a serial number, so its digits are never grouped.
func cellPhrase(c *table.Column, row int) phrase.Text {
	const allDigits = 17
	text := c.Text(row)
	var typed phrase.Text
	switch {
	case c.Type == table.Bool && text == "true":
		typed = "true"
	case c.Type == table.Bool:
		typed = "false"
	case !c.IsNumeric():
		typed = c.Phrase(row)
	case strings.Contains(text, "."):
		typed = phrase.Digits(c.At(row), allDigits)
	}
	if typed.String() == text {
		return typed
	}
	return phrase.Verbatim(text)
}

// inSentence returns a column's title as it stands within a sentence.
func inSentence(c *table.Column) phrase.Text { return c.Title().Lower() }
