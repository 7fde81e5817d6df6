package layout

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"pvreport/internal/core/civil"
	"pvreport/internal/read/cell"
)

// describe fills in the layout from the head and the first rows under it.
func (l *Layout) describe(rows []*row, h head, hints Hints) {
	l.DataLine = h.dataLine
	if h.names != nil {
		l.HeaderLine = h.names.line
		l.Width = len(h.names.cells)
	}
	if h.units != nil {
		l.UnitLine = h.units.line
	}
	for len(rows) > 0 && rows[0].line < l.DataLine {
		l.heads[string(cell.Trim(rows[0].raw))] = true
		rows = rows[1:]
	}
	if len(rows) > 0 {
		l.DataLine = rows[0].line
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(r *row) bool { return l.heads[string(cell.Trim(r.raw))] })
	size := 0
	for _, r := range rows {
		size += len(r.raw) + 1
		// A column may have no name, but it has its separator.
		if h.names == nil || len(r.cells) <= h.names.count {
			l.Width = max(l.Width, len(r.cells))
		}
	}
	l.RowBytes = float64(size+1) / float64(max(1, len(rows)))
	rows = l.withoutFooter(evenlySpaced(rows, profileRows))
	for i := range l.Width {
		c := profile(rows, i, h)
		if c.Name == "" && i < len(hints.Names) {
			c.Name = hints.Names[i]
			c.Bare, c.Unit = CutUnit(c.Name)
		}
		if c.Name != "" || c.Kind != cell.Empty {
			l.Columns = append(l.Columns, c)
		}
	}
	l.name(h.groups)
	l.settleMarks(rows, hints)
	l.least = l.leastCells(rows)
}

// evenlySpaced returns at most n rows, with the first and the last.
func evenlySpaced(rows []*row, n int) []*row {
	if len(rows) <= n {
		return rows
	}
	chosen := make([]*row, n)
	for i := range chosen {
		chosen[i] = rows[i*(len(rows)-1)/(n-1)]
	}
	return chosen
}

func (l *Layout) withoutFooter(rows []*row) []*row {
	if len(rows) == 0 || l.footer != nil {
		return rows
	}
	first := rows[0]
	return slices.DeleteFunc(rows, func(r *row) bool { return r != first && l.isFooter(r, first.kind) })
}

var (
	dayFirst   = regexp.MustCompile(`(?i)\bdd?[-/.]mm?[-/.]yy`)
	monthFirst = regexp.MustCompile(`(?i)\bmm?[-/.]dd?[-/.]yy`)
	yearFirst  = regexp.MustCompile(`(?i)\byy[-/.]mm?[-/.]dd?`)
	universal  = regexp.MustCompile(`(?i)(^|[^a-z])(utc|gmt)[\])]?$`)
)

// profile describes a column by its header and its cells in some rows.
func profile(rows []*row, i int, h head) Column {
	c := Column{Index: i, Name: strings.Join(strings.Fields(width.Fold.String(h.names.text(i))), " ")}
	if after, ok := strings.CutPrefix(c.Name, "#"); ok && i == 0 && after != "" {
		c.Name = strings.TrimSpace(after)
	}
	c.Kind, c.Pure = usualKind(rows, i)
	c.Bare, c.Unit = CutUnit(c.Name)
	if c.Kind == cell.Numeric || c.Kind == cell.Empty {
		c.Unit = cmp.Or(Spelling(h.units.text(i)), c.Unit)
	}
	for _, r := range rows {
		if r.kind(i) > cell.Missing && c.Example == "" {
			c.Example = r.text(i)
		}
		if r.kind(i) == cell.Dated && !c.HasClock {
			c.HasClock = hasClock(r.cells[i])
		}
		if r.kind(i) == cell.Numeric {
			c.Identifiers = c.Identifiers || cell.IsIdentifier(r.cells[i])
			if x, _ := cell.Number(r.cells[i], cell.Unknown); x > c.Largest {
				c.Largest = x
			}
		}
	}
	if c.Kind == cell.Numeric && strings.HasSuffix(c.Example, "%") {
		c.Unit = "%"
	}
	c.UTC = universal.MatchString(c.Name) || universal.MatchString(h.units.text(i))
	if c.Kind == cell.Dated || c.Kind == cell.Timed {
		switch said := c.Name + " " + h.units.text(i); {
		case dayFirst.MatchString(said):
			c.Order = cell.DMY
		case monthFirst.MatchString(said):
			c.Order = cell.MDY
		case yearFirst.MatchString(said):
			c.Order = cell.YMD
		}
		if m := bracketed.FindStringSubmatch(c.Name); m != nil {
			c.Bare = m[1]
		}
	}
	return c
}

// hasClock reports whether a date has a time of day other than midnight.
func hasClock(date []byte) bool {
	return slices.ContainsFunc([]cell.Order{cell.DMY, cell.MDY}, func(order cell.Order) bool {
		stamp, ok := cell.Time(date, order)
		return ok && math.Mod(stamp.Wall, civil.Day) != 0
	})
}

// name gives every column a name of its own. A repeated name takes that of its group, or else a number.
func (l *Layout) name(groups *row) {
	counts := map[string]int{}
	inGroup := map[string]int{}
	grouped := make([]string, len(l.Columns))
	group := ""
	for i, c := range l.Columns {
		group = cmp.Or(groups.text(c.Index), group) // a merged cell is written once
		grouped[i] = strings.TrimSpace(group + " " + c.Name)
		counts[c.Name]++
		inGroup[grouped[i]]++
	}
	taken := map[string]bool{}
	next := map[string]int{}
	for i := range l.Columns {
		c := &l.Columns[i]
		name := c.Name
		switch {
		case name == "" && groups.text(c.Index) != "" && len(groups.cells) > 1:
			name = groups.text(c.Index)
		case name == "" && c.Kind == cell.Dated && counts["time"] == 0 && !taken["time"]:
			name = "time"
		case name == "":
			name = "column_" + strconv.Itoa(c.Index+1)
		case counts[name] > 1 && inGroup[grouped[i]] == 1:
			name = grouped[i]
		default:
			c.Repeated = counts[name] > 1
		}
		for stem := name; taken[name] || name != c.Name && counts[name] > 0; {
			next[stem]++
			name = stem + "_" + strconv.Itoa(next[stem]+1)
		}
		taken[name] = true
		if name != c.Name {
			c.Name = name
			c.Bare, _ = CutUnit(name)
		}
	}
}

// settleMarks gives each column the decimal mark that its own cells show, or else the one that all others show.
func (l *Layout) settleMarks(rows []*row, hints Hints) {
	shown := map[cell.Mark]bool{}
	for i := range l.Columns {
		c := &l.Columns[i]
		points, commas := 0, 0
		for _, r := range rows {
			if r.kind(c.Index) != cell.Numeric {
				continue
			}
			switch cell.MarkOf(r.cells[c.Index]) {
			case cell.Point:
				points++
			case cell.Comma:
				commas++
			}
			if points > 5 && commas == 0 {
				break
			}
		}
		if commas > points {
			c.Mark = cell.Comma
		} else if points > 0 {
			c.Mark = cell.Point
		}
		shown[c.Mark] = true
	}
	for i := range l.Columns {
		switch c := &l.Columns[i]; {
		case hints.Decimal != cell.Unknown && !hints.Native:
			c.Mark = hints.Decimal
		case hints.Native:
			c.Mark = nativeMark(rows, *c, hints.Decimal)
		case shown[cell.Point] && (l.Separator == ',' || !shown[cell.Comma]):
			c.Mark = cell.Point
		case c.Mark == cell.Unknown && shown[cell.Comma] && !shown[cell.Point]:
			c.Mark = cell.Comma
		}
	}
}

// nativeMark returns the mark of a workbook's column. Its true numbers have a point, whatever those typed as text have.
func nativeMark(rows []*row, c Column, stated cell.Mark) cell.Mark {
	if stated != cell.Unknown && slices.ContainsFunc(rows, func(r *row) bool {
		return r.kind(c.Index) == cell.Numeric && bytes.IndexByte(r.cells[c.Index], ',') >= 0
	}) {
		return stated
	}
	return cell.Unknown
}

// leastCells returns the fewest cells that a whole row can have: writers may leave out the empty cells at its end,
// but only where the sample shows that they do, or where those are notes.
func (l *Layout) leastCells(rows []*row) int {
	var counts []int
	for _, r := range rows {
		counts = append(counts, r.count)
	}
	slices.Sort(counts)
	if len(counts) > 1 && counts[1] < l.Width && counts[1] > 1 {
		return 1
	}
	least := 1
	for _, c := range l.Columns {
		if c.Kind != cell.Worded && c.Kind != cell.Empty {
			least = c.Index + 1
		}
	}
	return least
}
