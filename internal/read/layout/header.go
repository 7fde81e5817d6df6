package layout

import (
	"bytes"
	"regexp"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
)

// head is the rows that describe a table. Each may be nil.
type head struct {
	groups, names, units *row
	dataLine             int
}

// body is what the columns of a table hold, judged by its later rows.
type body struct {
	kinds  []cell.Kind
	width  int // the most cells in a row
	filled int // the usual number of cells that are not blank
}

func judgeBody(rows []*row) body {
	const judged = 30
	campbell := rows[0].text(0) == "TOA5"
	rows = rows[min(len(rows)-1, max(1, len(rows)-judged)):]
	// Rows of nothing but words, such as units and notes, say little of the columns, unless they are the rule.
	hasNoValue := func(r *row) bool { return r.tally(cell.Numeric, cell.Dated) == 0 }
	valued := slices.DeleteFunc(slices.Clone(rows), hasNoValue)
	if 3*len(valued) > len(rows) || campbell && len(valued) > 0 {
		rows = valued
	}
	var b body
	var filled []int
	for _, r := range rows {
		b.width = max(b.width, r.count)
		filled = append(filled, r.filled())
		for len(b.kinds) < len(r.cells) {
			kind, _ := usualKind(rows, len(b.kinds))
			b.kinds = append(b.kinds, kind)
		}
	}
	slices.Sort(filled)
	b.filled = filled[len(filled)/2]
	return b
}

// usualKind returns the kind of most of a column's values, and whether all are of it.
func usualKind(rows []*row, column int) (usual cell.Kind, pure bool) {
	var counts [cell.Worded + 1]int
	values := 0
	for _, r := range rows {
		if kind := r.kind(column); kind > cell.Missing {
			counts[kind]++
			values++
		}
	}
	for kind := cell.Numeric; kind <= cell.Worded; kind++ {
		if counts[kind] > counts[usual] {
			usual = kind
		}
	}
	return usual, counts[usual] == values
}

// fit counts a row's values and words in the columns that hold numbers or times.
// A word where a date belongs outweighs any number of values, as it does in a header of voltages.
func (b body) fit(r *row) (values, words int) {
	for i, usual := range b.kinds {
		switch kind := r.kind(i); {
		case usual == cell.Empty || usual == cell.Worded || kind <= cell.Missing:
		case kind != cell.Worded:
			values++
		case usual == cell.Dated && !startsWithDigit(r.cells[i]):
			words += MaxColumns
		default:
			words++
		}
	}
	return values, words
}

func startsWithDigit(b []byte) bool { return len(b) > 0 && '0' <= b[0] && b[0] <= '9' }

// isData reports whether a row is beyond doubt one of the table's.
func (b body) isData(r *row) bool {
	values, words := b.fit(r)
	isSetting := bytes.HasSuffix(r.cells[0], []byte(":"))
	isComment := r.raw[0] == '#' && r.kind(0) == cell.Worded && !startsWithDigit(r.raw[1:])
	return values > words && 2*r.filled() > b.filled && !isSetting && !isComment
}

// statistic matches what loggers write under a name to say how it was sampled, and the rules of Markdown tables.
var statistic = regexp.MustCompile(
	`(?i)^(avg|smp|min|max|tot|std|wvc|mean|average|sum|analog|status|ts|rn|:?-{3,}:?|={3,})$`)

// isDescription reports whether a row under the names describes the columns, as units or kinds of statistic do.
func (b body) isDescription(r *row) bool {
	values, words := b.fit(r)
	units := 0
	for i, usual := range b.kinds {
		if usual != cell.Worded && i < len(r.cells) && (IsUnit(r.text(i)) || statistic.Match(r.cells[i])) {
			units++
		}
	}
	if !slices.ContainsFunc(r.cells, func(text []byte) bool { return len(text) > 0 && string(text) != "-" }) {
		return true // no column has a unit
	}
	if values > 0 {
		return units > values && words > values // "1" is a unit too
	}
	return units > 0 || words > 1 && len(b.kinds) > 2
}

// findHead finds the rows of groups, names and units, and the line on which the data starts.
func findHead(rows []*row, hints Hints) (head, error) {
	at := func(line int) int { return slices.IndexFunc(rows, func(r *row) bool { return r.line == line }) }
	b := judgeBody(rows)
	if stated := at(hints.HeaderLine); stated > 0 { // a long preamble says nothing of the table under it
		b = judgeBody(rows[stated:])
	}
	names := -1
	switch {
	case hints.HeaderLine > 0:
		names = at(hints.HeaderLine)
		if names < 0 {
			return head{}, diag.Errorf(diag.Span{Line: hints.HeaderLine}, "there is no header on this line").
				Hintf("correct header_line")
		}
	case hints.HeaderLine == 0 && len(rows) > 1 && rows[0].text(0) == "TOA5": // Campbell's names are always on line 2
		names = 1
	case hints.HeaderLine == 0:
		names = findNames(rows, b, hints.DataLine)
	}
	h := head{dataLine: max(1, hints.DataLine)}
	if i := at(hints.UnitLine); i >= 0 {
		h.units = rows[i]
	}
	if names < 0 {
		if first := slices.IndexFunc(rows, b.isData); hints.DataLine == 0 && first >= 0 {
			h.dataLine = rows[first].line
		}
		return h, nil
	}
	h.names = rows[names]
	if names > 0 && rows[names-1].line == h.names.line-1 {
		h.groups = rows[names-1]
	}
	last := h.names
	for _, r := range rows[names+1:] {
		if b.endsHead(r, hints) {
			break
		}
		last = r
		if hints.UnitLine == 0 && countUnits(r) > countUnits(h.units) {
			h.units = r
		}
	}
	h.dataLine = max(hints.DataLine, last.line+1+bytes.Count(last.raw, []byte("\n")))
	return h, nil
}

// endsHead reports whether a row under the names is the first of the data.
func (b body) endsHead(r *row, hints Hints) bool {
	if hints.DataLine > 0 {
		return r.line >= hints.DataLine
	}
	return r.line > hints.UnitLine && !b.isDescription(r)
}

var endsInNumber = regexp.MustCompile(`(^|\s)[-+]?\d[\d.,:/-]*$`)

// findNames returns the row before the data that has the most different cells, or -1 if there is no header.
func findNames(rows []*row, b body, dataLine int) int {
	end := firstData(rows, b)
	if dataLine > 0 {
		end = slices.IndexFunc(rows, func(r *row) bool { return r.line >= dataLine })
	}
	if end < 0 { // nothing but words: the first row that is as full as those that follow
		return max(0, slices.IndexFunc(rows, func(r *row) bool { return r.filled() >= b.filled }))
	}
	best, bestScore := -1, 0
	for i, r := range rows[:end] {
		if _, words := b.fit(r); words == 0 {
			continue // a title, or a sparse row of data
		}
		distinct := map[string]bool{"": true}
		cells := r.cells[:min(len(r.cells), b.width)]
		for _, text := range cells {
			distinct[string(text)] = true
		}
		// A row with no number in it counts for a little more; of equal rows the later wins, unless it holds units.
		score := 2 * (len(distinct) - 1)
		if !slices.ContainsFunc(cells, endsInNumber.Match) {
			score++
		}
		if best >= 0 && i == best+1 && 2*countUnits(r) >= len(distinct)-1 && spans(rows[best], r) {
			continue
		}
		if score >= bestScore {
			best = i
			bestScore = score
		}
	}
	if first := rows[end]; best < 0 || 2*len(rows[best].cells) <= len(first.cells) {
		if first.kind(0) == cell.Worded && len(first.cells) > 1 || first.kind(0) == cell.Empty {
			return end // names that are numbers, such as years or voltages
		}
		if best >= 0 && len(rows[best].cells) == 1 {
			return -1 // a title
		}
	}
	return best
}

// spans reports whether a row has a cell above every cell of another, bar the first.
func spans(above, below *row) bool {
	for i := range below.cells {
		if i > 0 && below.kind(i) != cell.Empty && above.kind(i) == cell.Empty {
			return false
		}
	}
	return true
}

// firstData returns the first row of data, or -1. Settings that look like data, but stand above an empty line
// and a row of nothing but words, are passed over.
func firstData(rows []*row, b body) int {
	const reach = 30
	first := slices.IndexFunc(rows, b.isData)
	for i := first + 1; first >= 0 && i+1 < len(rows) && i < first+reach && len(rows[i-1].cells) <= 2; i++ {
		r := rows[i]
		if followsBlank := r.line > rows[i-1].line+1; !followsBlank {
			continue
		}
		_, words := b.fit(r)
		isAllWords := words > 0 && r.tally(cell.Worded) >= max(2, b.filled)
		isRepeated := slices.ContainsFunc(rows[:first], func(above *row) bool { return bytes.Equal(above.raw, r.raw) })
		if isAllWords && !isRepeated && b.isData(rows[i+1]) {
			return i + 1
		}
	}
	return first
}
