// Package table holds tidy tables: named columns of one length, each a typed slice.
// Tables and columns are shared between analyses, so they are never changed once handed on.
package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
)

// Type is what a column's cells are.
type Type uint8

// The types. All but Text are held in Numbers, with NaN for a missing cell.
const (
	Number  Type = iota
	Integer      // a count or a year
	Text
	Time  // Unix seconds, shown in Zone
	Date  // a civil.Date
	Month // the civil.Date of its first day
	Bool  // 0 or 1
)

// Meta describes a column or a value to the reader.
type Meta struct {
	Name    string      // in files and recipes: soiling_ratio
	Label   phrase.Text // in headers and on axes: "Soiling ratio"; plain text
	Unit    string      // as package unit spells it; "" for a pure number
	Symbol  string      // TeX, for the list of symbols; optional
	Formula phrase.Text // how it was computed, in plain text; "" if it was read
	Digits  int         // the significant digits that a number with no uncertainty deserves in print; 0 for the usual
	IsMixed bool        // its rows are of different quantities, so each gets those digits by itself
}

// Title returns the label, or else the name made readable. A short name is a symbol, and keeps its case.
func (m Meta) Title() phrase.Text {
	if m.Label != "" {
		return m.Label
	}
	name := phrase.Verbatim(strings.ReplaceAll(m.Name, "_", " "))
	if len(m.Name) > 3 {
		return name.Capital()
	}
	return name
}

// Column is one typed slice.
type Column struct {
	Meta
	Type  Type
	Key   bool        // one of the columns that together identify a row
	Group phrase.Text // a header shared with neighbouring columns; optional
	// ForPrograms marks a column, such as one of codes, that a printed table leaves out unless it is asked for.
	ForPrograms bool

	Numbers []float64
	Codes   []int32 // of Text: indexes into Levels, where "" is a missing cell
	Levels  []string
	// Wording has the phrase behind each level that pvreport wrote, so that a report can write it in its own style.
	Wording map[string]phrase.Text
	Zone    civil.Zone

	Screening
	// Covers has the time over which each rise of a meter came about. It is nil for any other column.
	Covers []Span

	// Estimates is filled for an uncertain column when the engine settles the results.
	Estimates []uncertainty.Estimate

	series   uncertainty.Series
	deferred *deferred
}

// New returns a column of any type but Text. It keeps x.
func New(meta Meta, t Type, x []float64) *Column { return &Column{Meta: meta, Type: t, Numbers: x} }

// Numbers returns a column of exact numbers. It keeps x.
func Numbers(meta Meta, x []float64) *Column { return New(meta, Number, x) }

// Times returns a column of instants. It keeps x.
func Times(meta Meta, x []float64, zone civil.Zone) *Column {
	return &Column{Meta: meta, Type: Time, Numbers: x, Zone: zone}
}

// Values returns a column with a Value for each cell. For a long one use Numbers and WithSeries.
func Values(meta Meta, values []uncertainty.Value) *Column {
	c := Numbers(meta, make([]float64, len(values)))
	exact := true
	for i, v := range values {
		c.Numbers[i] = v.X
		if v.IsMissing() {
			c.Numbers[i] = math.NaN()
		}
		exact = exact && v.IsExact()
	}
	if !exact {
		c.series = uncertainty.Cells(func(row int) uncertainty.Value { return values[row] })
	}
	return c
}

// Texts returns a column of text.
func Texts(meta Meta, cells []string) *Column {
	c := &Column{Meta: meta, Type: Text, Codes: make([]int32, len(cells))}
	codes := map[string]int32{}
	for i, cell := range cells {
		c.Codes[i] = c.Code(cell, codes)
	}
	return c
}

// Phrases returns a column of generated words. Its cells are their English, as files and formulas see them.
func Phrases(meta Meta, cells []phrase.Text) *Column {
	english := phrase.Strings(cells)
	c := Texts(meta, english)
	c.Wording = map[string]phrase.Text{}
	for i, cell := range cells {
		c.Wording[english[i]] = cell
	}
	return c
}

// Phrase returns a cell for use in a sentence or a label. An uncertain number loses its uncertainty.
func (c *Column) Phrase(row int) phrase.Text {
	switch {
	case c.IsMissing(row):
		return ""
	case c.Type == Text:
		return c.Level(c.Codes[row])
	case c.Type == Time:
		return phrase.Instant(c.At(row), c.Zone)
	case c.Type == Date:
		return phrase.Date(civil.Date(c.At(row)))
	case c.Type == Month:
		return phrase.Month(civil.Date(c.At(row)))
	case c.Type == Bool && c.At(row) != 0:
		return "yes"
	case c.Type == Bool:
		return "no"
	}
	return phrase.Number(c.At(row))
}

// Level returns one of the levels of a column of text, for use in a sentence or a label.
func (c *Column) Level(code int32) phrase.Text {
	level := c.Levels[code]
	return cmp.Or(c.Wording[level], phrase.Verbatim(level))
}

// Code returns the index of a text among the levels, which codes lists, and adds it if it is new.
func (c *Column) Code(text string, codes map[string]int32) int32 {
	code, known := codes[text]
	if !known {
		code = int32(len(c.Levels))
		codes[text] = code
		c.Levels = append(c.Levels, text)
	}
	return code
}

// AsText returns the column as text, as for modules that are named by numbers.
func (c *Column) AsText() *Column {
	if c.Type == Text {
		return c
	}
	cells := make([]string, c.Len())
	for row := range cells {
		cells[row] = c.Text(row)
	}
	texts := Texts(c.Meta, cells)
	texts.Key = c.Key
	return texts
}

// Clone returns a copy that shares the cells, so that its description may be changed.
func (c *Column) Clone() *Column {
	clone := *c
	return &clone
}

// WithSeries returns the column with this uncertainty.
func (c *Column) WithSeries(series uncertainty.Series) *Column {
	clone := c.Clone()
	clone.series = series
	return clone
}

// Scaled returns the column with each row multiplied by its own exact factor.
func (c *Column) Scaled(factor func(row int) float64) *Column {
	x := make([]float64, c.Len())
	for row := range x {
		x[row] = c.Numbers[row] * factor(row)
	}
	return Numbers(c.Meta, x).WithSeries(uncertainty.Chain(uncertainty.Link{Series: c.series, Slope: factor}))
}

// AsKey returns the column marked as one that identifies rows.
func (c *Column) AsKey() *Column {
	clone := c.Clone()
	clone.Key = true
	return clone
}

// Series returns the column's uncertainty.
func (c *Column) Series() uncertainty.Series { return c.series }

// Len returns the number of cells.
func (c *Column) Len() int {
	if c.deferred != nil {
		return c.deferred.rows
	}
	return max(len(c.Numbers), len(c.Codes))
}

// IsNumeric reports whether the cells are numbers to compute with.
func (c *Column) IsNumeric() bool { return c.Type == Number || c.Type == Integer }

// IsTemporal reports whether the cells are instants, dates or months.
func (c *Column) IsTemporal() bool { return c.Type == Time || c.Type == Date || c.Type == Month }

// IsMissing reports whether a cell is empty.
func (c *Column) IsMissing(row int) bool {
	if row < len(c.Numbers) { // the usual case, apart so that it is inlined
		return math.IsNaN(c.Numbers[row] * 0)
	}
	return c.lacks(row)
}

func (c *Column) lacks(row int) bool {
	if c.Type == Text {
		return c.Levels[c.Codes[row]] == ""
	}
	return math.IsNaN(c.At(row) * 0)
}

// Value returns a cell with its uncertainty.
func (c *Column) Value(row int) uncertainty.Value { return c.series.At(row, c.At(row)) }

// Sum returns Σ weights[i] × the cell at rows[i], with its uncertainty. Nil weights are ones.
func (c *Column) Sum(rows []int, weights []float64) uncertainty.Value {
	return c.series.Sum(c.At, rows, weights)
}

// Text returns a cell as CSV has it: full precision, ISO dates, and "" if it is missing.
func (c *Column) Text(row int) string {
	switch {
	case c.Type == Text:
		return c.Levels[c.Codes[row]]
	case c.IsMissing(row):
		return ""
	}
	switch x := c.At(row); c.Type {
	case Time:
		return c.Zone.Time(x).Format(time.RFC3339Nano)
	case Date:
		return civil.Date(x).String()
	case Month:
		return civil.Date(x).Time().Format("2006-01")
	case Bool:
		return strconv.FormatBool(x != 0)
	default:
		return FormatNumber(x)
	}
}

// FormatNumber returns the shortest text that reads back as x, or "" if x is not finite.
func FormatNumber(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case math.IsNaN(x) || math.IsInf(x, 0):
		return ""
	case size < 1e-5 || size >= 1e15:
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Take returns the cells at rows, where a negative row gives a missing cell. It keeps rows.
func (c *Column) Take(rows []int) *Column {
	taken := c.WithSeries(c.series.Select(func(row int) int { return rows[row] }))
	if c.Flags != nil {
		taken.Flags = pick(c.Flags, rows, 0)
	}
	if c.Covers != nil {
		taken.Covers = pick(c.Covers, rows, Span{})
	}
	if c.Type == Text {
		blank := slices.Index(c.Levels, "")
		if blank < 0 && len(rows) > 0 && slices.Min(rows) < 0 {
			blank = len(c.Levels)
			taken.Levels = append(slices.Clip(c.Levels), "")
		}
		taken.Codes = pick(c.Codes, rows, int32(blank))
		return taken
	}
	taken.Numbers = make([]float64, len(rows))
	taken.deferred = nil
	for i, row := range rows {
		taken.Numbers[i] = math.NaN()
		if row >= 0 {
			taken.Numbers[i] = c.At(row)
		}
	}
	if c.Estimates != nil {
		taken.Estimates = pick(c.Estimates, rows, uncertainty.Missing().Estimate(0))
	}
	return taken
}

func pick[T any](cells []T, rows []int, missing T) []T {
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = missing
		if row >= 0 {
			picked[i] = cells[row]
		}
	}
	return picked
}
