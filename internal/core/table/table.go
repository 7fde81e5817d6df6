package table

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
)

// Table is columns of one length.
type Table struct {
	Name    string
	Caption phrase.Text // plain text
	Columns []*Column
	Notes   []phrase.Text // plain text, printed under the table
	// Detail marks a table that the default chapters leave to the CSV file or fold away.
	Detail bool
	// Hidden marks a table that later analyses can read, but that is neither shown nor written.
	Hidden bool
	// Omitted counts rows past the end of Columns, once a table too long to write is cut short.
	Omitted int

	// Origin, if set, gives the file and line that a row was read from.
	Origin func(row int) diag.Span
}

// Len returns the number of rows.
func (t *Table) Len() int {
	if len(t.Columns) == 0 {
		return 0
	}
	return t.Columns[0].Len()
}

// Names returns the names of the columns.
func (t *Table) Names() []string {
	names := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		names[i] = c.Name
	}
	return names
}

// Column returns a column, or nil if there is none of that name.
func (t *Table) Column(name string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Name == name }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// Where returns the place that a row was read from, or else at.
func (t *Table) Where(row int, at diag.Span) diag.Span {
	if t.Origin == nil {
		return at
	}
	return t.Origin(row)
}

// Need returns a column that the recipe asks for at the given place.
func (t *Table) Need(name string, at diag.Span) (*Column, error) {
	if c := t.Column(name); c != nil {
		return c, nil
	}
	return nil, diag.Errorf(at, "%q has no column %q", t.Name, name).Suggest(name, t.Names())
}

// NeedNumbers returns a whole column of numbers, converted to the unit wanted.
// A column with no unit is taken to be in that unit; with wanted empty it is left as it is.
func (t *Table) NeedNumbers(name, wanted string, at diag.Span) (*Column, error) {
	c, err := t.Need(name, at)
	if err != nil {
		return nil, err
	}
	if !c.IsNumeric() {
		return nil, t.notNumbers(c, at)
	}
	c = c.Whole()
	if wanted == "" {
		return c, nil
	}
	conversion, err := unit.Between(cmp.Or(c.Unit, wanted), wanted)
	if err != nil {
		return nil, diag.Errorf(at, "column %q of %q: %v", name, t.Name, err).Hintf("correct the column's unit")
	}
	return c.Converted(conversion, wanted), nil
}

func (t *Table) notNumbers(c *Column, at diag.Span) error {
	for row := range c.Len() {
		if _, err := strconv.ParseFloat(c.Text(row), 64); err != nil && !c.IsMissing(row) {
			return diag.Errorf(t.Where(row, at), "%q in column %s is not a number", c.Text(row), c.Name).
				Hintf("correct it, or list it under the dataset's missing key")
		}
	}
	return diag.Errorf(at, "column %q of %q does not hold numbers", c.Name, t.Name).Hintf("name a column of numbers")
}

// Converted returns a column of numbers in another unit.
func (c *Column) Converted(conversion unit.Conversion, to string) *Column {
	converted := c.Clone()
	converted.Unit = to
	if conversion == (unit.Conversion{Scale: 1}) {
		return converted
	}
	converted.Type = Number
	converted.Numbers = make([]float64, c.Len())
	for i, x := range c.Numbers {
		converted.Numbers[i] = conversion.Apply(x)
	}
	scaled := uncertainty.Link{Series: c.series, Slope: func(int) float64 { return conversion.Scale }}
	return converted.WithSeries(uncertainty.Chain(scaled))
}

// Clone returns a copy that shares the columns, so that its description and list of columns may be changed.
func (t *Table) Clone() *Table {
	clone := *t
	clone.Columns = slices.Clone(t.Columns)
	clone.Notes = slices.Clone(t.Notes)
	return &clone
}

// With returns the table with more columns. One of the same name as an old one takes its place.
func (t *Table) With(columns ...*Column) *Table {
	wider := t.Clone()
	for _, c := range columns {
		if i := slices.Index(wider.Names(), c.Name); i >= 0 {
			wider.Columns[i] = c
		} else {
			wider.Columns = append(wider.Columns, c)
		}
	}
	return wider
}

// Take returns the given rows, in that order. It keeps rows.
func (t *Table) Take(rows []int) *Table {
	taken := t.Clone()
	for i, c := range t.Columns {
		taken.Columns[i] = c.Take(rows)
	}
	if t.Origin != nil {
		taken.Origin = func(row int) diag.Span { return t.Origin(max(rows[row], 0)) }
	}
	return taken
}

// Rows returns the numbers of the rows that keep accepts; all of them if keep is nil.
func (t *Table) Rows(keep func(row int) bool) []int {
	var rows []int
	for row := range t.Len() {
		if keep == nil || keep(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// Present returns the rows that have a cell in each of the columns. A nil column is passed over.
func Present(rows []int, columns ...*Column) []int {
	return slices.DeleteFunc(slices.Clone(rows), func(row int) bool {
		return slices.ContainsFunc(columns, func(c *Column) bool { return c != nil && c.IsMissing(row) })
	})
}

// Group parts rows by equal cells in the key columns, in order of first appearance.
func Group(rows []int, keys ...*Column) [][]int {
	var groups [][]int
	index := map[string]int{}
	var key []byte
	for _, row := range rows {
		key = key[:0]
		for _, c := range keys {
			key = c.appendKey(key, row)
		}
		i, known := index[string(key)]
		if !known {
			i = len(groups)
			groups = append(groups, nil)
			index[string(key)] = i
		}
		groups[i] = append(groups[i], row)
	}
	return groups
}

func (c *Column) appendKey(key []byte, row int) []byte {
	if c.Type == Text {
		return binary.LittleEndian.AppendUint32(key, uint32(c.Codes[row]))
	}
	x := c.At(row) + 0 // −0 becomes 0
	if math.IsNaN(x) {
		x = math.NaN()
	}
	return binary.LittleEndian.AppendUint64(key, math.Float64bits(x))
}
