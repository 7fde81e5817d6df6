package layout

import (
	"bytes"
	"regexp"
	"slices"

	"pvreport/internal/read/cell"
	"pvreport/internal/read/scan"
)

// Line is what a line under the header turns out to be.
type Line uint8

// The kinds of line.
const (
	Row Line = iota
	Blank
	Comment
	Header   // again, as where files were joined
	Footer   // notes or totals under the table
	CutShort // it lacks cells that every row has
	TooWide  // it has values past the last column
)

// Classify tells what the scanner's record is.
func (l *Layout) Classify(s *scan.Scanner) Line {
	if s.Count > l.Width && s.Filled() > l.Width && s.Raw[0] != '#' && !l.heads[string(cell.Trim(s.Raw))] {
		return TooWide
	}
	if !startsWithDigit(s.Raw) {
		switch {
		case s.Filled() == 0:
			return Blank
		case l.heads[string(cell.Trim(s.Raw))]:
			return Header
		case s.Raw[0] == '#' && (s.Count < l.Width || s.Filled() > l.Width || bytes.HasPrefix(s.Raw, []byte("# "))):
			return Comment
		}
	}
	if s.Count < l.least {
		return CutShort
	}
	return Row
}

// CutFooter parts the last block of a text into the rows and the lines under them.
func (l *Layout) CutFooter(block []byte) (rows, footer []byte) {
	mostLines := 100
	if l.footer != nil {
		mostLines = min(mostLines, *l.footer)
	}
	end := len(block)
	for at, lines := len(block), 0; at > 0 && lines < mostLines; {
		start := bytes.LastIndexByte(block[:at-1], '\n') + 1
		line := block[start:at]
		at = start
		quotes := bytes.Count(line, []byte(`"`))
		parsed, err := split(line, l.Separator)
		if err != nil && quotes == 0 {
			continue // blank
		}
		mayBeFooter := err == nil && start > 0 && quotes%2 == 0
		if l.footer == nil && (!mayBeFooter || !l.isFooter(parsed[0], l.kindAt)) {
			break
		}
		end = start
		lines++
	}
	return block[:end], block[end:]
}

func (l *Layout) kindAt(index int) cell.Kind {
	if i := slices.IndexFunc(l.Columns, func(c Column) bool { return c.Index == index }); i >= 0 {
		return l.Columns[i].Kind
	}
	return cell.Empty
}

var (
	totalLabel     = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale|somme|suma):?$`)
	statisticLabel = regexp.MustCompile(
		`^(Mean|Average|Avg|Median|SD|Min|Max|Minimum|Maximum|Count|MEAN|AVERAGE|AVG|MIN|MAX):?$`)
)

// isFooter reports whether a row at the end of a table, whose columns are of the given kinds, is a note or a total.
func (l *Layout) isFooter(r *row, kindAt func(index int) cell.Kind) bool {
	first := slices.IndexFunc(r.cells, func(text []byte) bool { return len(text) > 0 })
	if first < 0 || r.kind(first) != cell.Worded || startsWithDigit(r.cells[first]) && r.count >= l.Width {
		return false
	}
	kind := kindAt(first)
	label := r.cells[first]
	switch {
	case totalLabel.Match(label), statisticLabel.Match(label) && kind != cell.Worded:
		return true
	case bytes.HasPrefix(label, []byte("```")): // the end of a block of Markdown
		return true
	case kind == cell.Dated:
		return r.count < l.Width || len(r.cells) == 1 || !bytes.ContainsAny(label, "0123456789")
	}
	return l.Width > 1 && len(r.cells) == 1 && (r.count == 1 || kind == cell.Numeric)
}
