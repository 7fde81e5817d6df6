// Package layout works out, from the start of a file, how its table is laid out: the separator, the header,
// the units, and what each column holds. It also tells the rows of the table from the lines among them.
package layout

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/charset"
	"pvreport/internal/read/scan"
)

// MaxColumns is the most columns that a table may have.
const MaxColumns = 16384

const (
	sampleStep  = 64 << 10
	sampleLines = 50 // a sample grows until it has so many, or is maxSample long
	maxSample   = 2 * scan.MaxLine
	profileRows = 100
)

// NoHeader is the Hints.HeaderLine of a table that has none.
const NoHeader = -1

// Hints are what is known beforehand. A zero field is left to be detected. Lines count from 1.
type Hints struct {
	Separator  byte
	Decimal    cell.Mark
	HeaderLine int
	UnitLine   int
	DataLine   int
	Footer     *int     // lines at the end that are not data
	Names      []string // of the columns of a table with no header
	Native     bool     // the text was made from typed cells, so one column's decimal commas say nothing of another's
}

// Layout is how a table is laid out. Lines count from 1, and are 0 where there is none.
type Layout struct {
	Separator  byte
	HeaderLine int
	UnitLine   int
	DataLine   int
	Columns    []Column
	Width      int     // no row has a value past so many cells
	RowBytes   float64 // the mean length of a row in the sample
	Repaired   bool    // the sample is not UTF-8
	Doubtful   int     // the first line before the data whose letters rest on a guess at the code page

	least  int             // a row with fewer cells was cut short
	heads  map[string]bool // the lines of the header, which come again where files were joined
	footer *int
}

// Column is one column of a table.
type Column struct {
	Index       int       // among the cells of a row
	Name        string    // no two are the same
	Bare        string    // the name without its unit
	Repeated    bool      // the header gives its name to another column too
	Unit        string    // as package unit spells it, if it is known there; else as written
	Kind        cell.Kind // of most of its cells in the sample; Empty if it has no values there
	Pure        bool      // every value in the sample is of that kind
	Identifiers bool      // some are digits that would not survive as a number, such as 010
	Mark        cell.Mark
	Order       cell.Order // as the header gives it
	UTC         bool       // the header says that its times are
	HasClock    bool       // some of its dates in the sample have a time of day other than midnight
	Example     string     // its first value
	Largest     float64    // of its numbers in the sample, or 0
}

// Detect reads the start of a text and returns its layout. Its faults name no file.
func Detect(text io.Reader, hints Hints) (*Layout, error) {
	sample, err := takeSample(text, max(hints.HeaderLine, hints.UnitLine, hints.DataLine))
	if err != nil {
		return nil, err
	}
	l := &Layout{footer: hints.Footer, heads: map[string]bool{}}
	sample, l.Repaired, l.Doubtful = charset.Repair(sample)
	if err := checkText(sample, hints.Native); err != nil {
		return nil, err
	}
	l.Separator = chooseSeparator(sample, hints.Separator)
	rows, err := split(sample, l.Separator)
	if err != nil {
		return nil, err
	}
	head, err := findHead(rows, hints)
	if err != nil {
		return nil, err
	}
	l.describe(rows, head, hints)
	if l.Doubtful >= l.DataLine {
		l.Doubtful = 0
	}
	return l, nil
}

// takeSample returns whole lines from the start of the text, well past the given line.
func takeSample(text io.Reader, past int) ([]byte, error) {
	var sample []byte
	for ended := false; !ended; {
		var err error
		sample, ended, err = scan.Fill(text, sample, max(sampleStep, len(sample)))
		if err != nil {
			return nil, err
		}
		lines := bytes.Count(sample, []byte("\n"))
		whole := bytes.LastIndexByte(sample, '\n') + 1
		if len(sample)-whole > scan.MaxLine {
			return nil, diag.Errorf(diag.Span{Line: lines + 1}, "%v", scan.ErrLongLine).
				Hintf("check that this is a table")
		}
		if !ended && (len(sample) >= maxSample || lines > past+sampleLines) {
			return sample[:whole], nil
		}
	}
	return sample, nil
}

// otherFormats are how JSON, XML, HTML and PDF start, in lower case and without spaces.
var otherFormats = []string{`{"`, `[{`, "<?xml", "<!doctype", "<html", "%pdf"}

// checkText refuses what is plainly no table.
func checkText(sample []byte, native bool) error {
	text := cell.Trim(sample)
	start := bytes.ToLower(bytes.Join(bytes.Fields(text[:min(len(text), 40)]), nil))
	controls := 0
	for _, c := range text[:min(len(text), 1000)] {
		if 0 < c && c < '\t' || '\r' < c && c < 0x1a {
			controls++
		}
	}
	starts := func(with string) bool { return !native && bytes.HasPrefix(start, []byte(with)) }
	switch {
	case len(text) == 0:
		return ErrEmpty
	case starts("versionhttps://git-lfs"):
		return diag.Errorf(diag.Span{}, "this is a Git LFS pointer, not the data").
			Hintf("fetch the file with git lfs pull")
	case slices.ContainsFunc(otherFormats, starts) || controls > 10:
		return diag.Errorf(diag.Span{}, "this is not a table of delimited text, an xlsx workbook or a Parquet file").
			Hintf("export it as CSV")
	}
	return nil
}

// ErrEmpty is the fault of a text that holds nothing.
var ErrEmpty = errors.New("the file is empty")
