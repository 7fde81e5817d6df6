package layout

import (
	"bytes"
	"regexp"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/scan"
)

// NoSeparator is the separator of a table of one column.
const NoSeparator = 0x1f

// row is a record of the sample.
type row struct {
	line  int
	raw   []byte
	count int      // of its cells, blank ones too
	cells [][]byte // trimmed, up to the last that is not blank
	kinds []cell.Kind
}

// kind returns what a cell looks like. Kinds are worked out on demand, since most rows are never asked.
func (r *row) kind(i int) cell.Kind {
	if i >= len(r.cells) {
		return cell.Empty
	}
	if r.kinds == nil {
		r.kinds = make([]cell.Kind, len(r.cells))
		for j, text := range r.cells {
			r.kinds[j] = cell.KindOf(text)
		}
	}
	return r.kinds[i]
}

func (r *row) text(i int) string {
	if r == nil || i >= len(r.cells) {
		return ""
	}
	return cell.Text(r.cells[i])
}

// tally counts the cells of the given kinds.
func (r *row) tally(kinds ...cell.Kind) int {
	n := 0
	for i := range r.cells {
		for _, kind := range kinds {
			if r.kind(i) == kind {
				n++
			}
		}
	}
	return n
}

// split returns the records of the sample that are not blank.
func split(sample []byte, separator byte) ([]*row, error) {
	var rows []*row
	var s scan.Scanner
	for s.Reset(sample, separator, min(MaxColumns, len(sample)+1)); s.Next(); {
		filled := s.Filled()
		if filled > MaxColumns {
			return nil, diag.Errorf(diag.Span{Line: s.Line + 1}, "the line has %d cells, over the limit of %d", filled, MaxColumns).
				Hintf("write the table with fewer columns and more rows")
		}
		if filled == 0 || len(rows) == 0 && statedSeparator.Match(s.Raw) {
			continue
		}
		r := &row{line: s.Line + 1, raw: s.Raw, count: s.Count, cells: make([][]byte, filled)}
		room := make([]byte, 0, len(s.Raw))
		for i := range r.cells {
			start := len(room)
			room = append(room, cell.Trim(s.Cell(i))...)
			r.cells[i] = room[start:]
		}
		rows = append(rows, r)
	}
	if len(rows) > 0 {
		return rows, nil // a quote that is open at the end of the sample may close after it
	}
	if s.Err != nil {
		return nil, diag.Errorf(diag.Span{Line: s.Line + 1}, "%v", s.Err).Hintf("close or remove the quote")
	}
	return nil, ErrEmpty
}

var statedSeparator = regexp.MustCompile(`(?i)^"?sep=([\t -~])"?[,;\t\r]*(\n|$)`)

// chooseSeparator returns the separator that parts most of the sample into rows of one length under a header.
// Of two that do, the one less likely to stand inside a cell wins.
func chooseSeparator(sample []byte, stated byte) byte {
	if stated != 0 {
		return stated
	}
	if m := statedSeparator.FindSubmatch(sample[:min(len(sample), 1000)]); m != nil {
		return m[1][0]
	}
	best := byte(NoSeparator)
	bestScore := 0.0
	for _, separator := range []byte{'\t', ';', '|', ',', scan.Spaces} {
		if bytes.IndexByte(sample, separator) < 0 || separator == scan.Spaces && bestScore > 0 {
			continue
		}
		const clearlyBetter = 0.1
		if score := scoreSeparator(sample, separator); score > bestScore+clearlyBetter {
			best, bestScore = separator, score
		}
	}
	return best
}

func scoreSeparator(sample []byte, separator byte) float64 {
	var s scan.Scanner
	sizes := map[int]int{}
	firstRecords := map[int]int{} // by the number of cells
	counts := map[int]int{}
	width := 0
	parted := 0
	records := 0
	firsts := map[int][]byte{}
	for s.Reset(sample, separator, 0); s.Next(); {
		if s.Filled() == 0 {
			continue
		}
		records++
		if s.Count < 2 {
			continue
		}
		if sizes[s.Count] == 0 {
			firsts[s.Count], firstRecords[s.Count] = s.Raw, records
		}
		counts[s.Count]++
		sizes[s.Count] += len(s.Raw) + 1
		parted += len(s.Raw) + 1
		if sizes[s.Count] > sizes[width] {
			width = s.Count
		}
	}
	if width == 0 {
		return 0
	}
	first, err := split(firsts[width], separator)
	if err != nil {
		return 1 // so that the fault is told
	}
	headed := first[0].tally(cell.Numeric, cell.Dated, cell.Timed) == 0
	whole := float64(parted) / float64(len(sample))
	even := float64(sizes[width]) / float64(len(sample))
	switch {
	case separator == scan.Spaces && (even < 0.7 || 2*counts[width] <= records || !headed && firstRecords[width] == 2):
		return 0
	case headed && (whole > 0.3 || width > 2):
		return 1 + whole + even
	case whole < 0.5, separator == ',' && width == 2 && firstRecords[width] > 1 && len(sizes) == 1 && isOneNumber(firsts[width]):
		return 0
	}
	return whole + even
}

// isOneNumber reports whether a line can be a single number with a decimal comma.
func isOneNumber(line []byte) bool { return cell.KindOf(line) == cell.Numeric }
