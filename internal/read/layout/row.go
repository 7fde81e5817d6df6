package layout

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/scan"
)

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

// filled counts the cells that are not blank.
func (r *row) filled() int { return len(r.cells) - r.tally(cell.Empty) }

// split returns the records of the sample that are not blank.
func split(sample []byte, separator byte) ([]*row, error) {
	var rows []*row
	var s scan.Scanner
	s.Reset(sample, separator, min(MaxColumns, len(sample)+1))
	for s.Next() {
		filled := s.Filled()
		if filled > MaxColumns {
			at := diag.Span{Line: s.Line + 1}
			return nil, diag.Errorf(at, "the line has %d cells, over the limit of %d", filled, MaxColumns).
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
