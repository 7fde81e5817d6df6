// Package load streams the rows of files into typed columns. Blocks of a file are parsed on all cores
// and stored in order, so the result, and the first fault, do not depend on how many there are.
package load

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/source"
)

// MaxCells is the most cells that one read may keep in memory.
const MaxCells = 400_000_000

// Type is how a field's cells are read.
type Type uint8

// The types.
const (
	Number      Type = iota
	Time             // from one cell, or from several that have Roles
	Text             // trimmed
	Printed          // text, where a number is made plain but keeps its digits
	Step             // the value of a number's last digit
	Fingerprint      // a hash of several cells, the same however their numbers are spelt
)

// Field is a column to fill.
type Field struct {
	Type Type
	// Inferred says that the type is a guess, which gives way to Text if a cell does not fit it.
	Inferred bool

	// Of a Time:
	Roles  []Role
	Order  cell.Order // "" if the cells must show it
	Format cell.Format
	Year   int        // that every time is moved into; 0 for none
	Zone   civil.Zone // of cells that give none
	Clock  bool       // it holds instants, even if all are at midnight

	guess cell.Order // the order being tried
	doubt error      // why an inferred type gave way to Text, if the cells were only ambiguous
}

// Ref is where a cell comes from.
type Ref struct {
	Name     string
	Index    int // in the row, or -1 for the Constant
	Constant []byte
	Mark     cell.Mark
}

// Binding is where a field's cells are in one file.
type Binding struct {
	Ref
	More        []Ref // the other cells of a Time or Fingerprint
	Conversion  *unit.Conversion
	UTC         bool // its times are, whatever the field's zone
	Military    bool // its last cell is a time of day such as 930 or 1230
	WithSeconds bool // it is one such as 93000 or 123015
}

// Channel is one of the rows that each line of a file gives.
type Channel struct {
	Bindings []Binding // one for each field
	V, I     []Binding // the points of a sweep
	Listed   bool      // V and I are one cell each, which lists all the points
}

// File is a text to read.
type File struct {
	Open     func() (*source.Stream, error)
	Where    func(line int) diag.Span
	Layout   *layout.Layout
	Size     int64     // about how long its text is
	Channels []Channel // as many in every file
}

// Sweep is the points on one row, with the fields that were read from it.
type Sweep struct {
	V, I    []float64
	Numbers []float64 // by field; an instant for a Time
	Texts   []string  // by field
}

// Job is one read.
type Job struct {
	Files   []File
	Fields  []Field
	Missing []string // cells that stand for no value, besides the usual words
	// NewReducer, if set, is called once for each goroutine. Its reducer fills Outputs numbers for each row.
	NewReducer func() func(sweep *Sweep, out []float64)
	Outputs    int
	// Rooms holds the empty slices that numbers are appended to: by field, then by output. Any may be nil or absent.
	Rooms [][]float64
}

// ExpectedRows returns a little over what the files' lengths suggest, within the limit of cells.
func (j *Job) ExpectedRows() int {
	const spare, most = 1.08, 20_000_000
	expected := 0.0
	for _, f := range j.Files {
		lineBytes := max(f.Layout.RowBytes, float64(f.Layout.Width), 2)
		expected += spare * float64(f.Size) / lineBytes * float64(len(f.Channels))
	}
	return int(min(expected, most, float64(MaxCells/max(1, len(j.Fields)+j.Outputs))))
}

// Column is a field's cells.
type Column struct {
	table.Column
	Doubt error // why an inferred field that looks like numbers or dates was left as text

	zoned  []bool           // of each time: its cell gives the zone, so its number is already an instant
	codes  map[string]int32 // of each text: its index among the levels
	dates  dateEvidence
	misfit *misfit
}

// Lines counts lines of some kind, and keeps the first few.
type Lines struct {
	Count int
	First []int
}

// Add counts a line.
func (l *Lines) Add(line int) {
	const kept = 5
	l.Count++
	if len(l.First) < kept {
		l.First = append(l.First, line)
	}
}

// Tally accounts for the lines under a file's header.
type Tally struct {
	FirstRow, Rows int // in the Result
	Skipped        [layout.TooWide]Lines
	Repaired       bool // some bytes were not UTF-8
	Doubtful       int  // the first line whose letters rest on a guess at the code page
	Uncomputed     int  // the first line of a workbook with a formula that has no stored value
}

// Result is what a job read.
type Result struct {
	Columns []Column // one for each field
	Outputs [][]float64
	Tallies []Tally // one for each file
	Rows    int

	files []File
	marks []mark
}

// mark says on which line a row stands. The rows up to the next mark follow line by line.
type mark struct{ row, line int32 }

// FileOf returns the index of the file that a row came from.
func (r *Result) FileOf(row int) int {
	return sort.Search(len(r.Tallies)-1, func(i int) bool { return r.Tallies[i+1].FirstRow > row })
}

// Where returns the file and line of a row.
func (r *Result) Where(row int) diag.Span {
	file := &r.files[r.FileOf(row)]
	m := r.marks[sort.Search(len(r.marks), func(i int) bool { return int(r.marks[i].row) > row })-1]
	return file.Where(int(m.line) + (row-int(m.row))/len(file.Channels))
}

// Run reads the files. Where the cells refute a guess at a field's type or order of dates, it reads them again.
func Run(ctx context.Context, job Job) (*Result, error) {
	job.Fields = slices.Clone(job.Fields)
	for i := range job.Fields {
		job.Fields[i].guess = cmp.Or(job.Fields[i].Order, cell.DMY)
	}
	for {
		r, err := pass(ctx, &job)
		if err != nil {
			return nil, err
		}
		again := false
		for i := range job.Fields {
			revised, err := r.settle(i, &job.Fields[i])
			if err != nil {
				return nil, err
			}
			again = again || revised
		}
		if !again {
			return r, nil
		}
	}
}

// settle completes a column after a pass, or revises its field for another.
func (r *Result) settle(i int, f *Field) (revised bool, err error) {
	c := &r.Columns[i]
	switch m := c.misfit; {
	case m != nil && m.order != "":
		f.guess = m.order
		return true, nil
	case m != nil && m.dated && f.Type == Number:
		f.Type = Time
		return true, nil
	case m != nil:
		f.Type = Text
		f.doubt = m.doubt
		return true, nil
	case f.Type == Time && !r.interrupted():
		err := r.settleTimes(i, f)
		if err != nil && f.Inferred {
			f.Type = Text
			f.doubt = err
			return true, nil
		}
		if err != nil {
			return false, err
		}
	}
	c.Doubt = f.doubt
	c.codes = nil
	c.zoned = nil
	return false, nil
}

// interrupted reports whether the pass stopped early, to try another order of dates.
func (r *Result) interrupted() bool {
	return slices.ContainsFunc(r.Columns, func(c Column) bool { return c.misfit != nil && c.misfit.order != "" })
}
