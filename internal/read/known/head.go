package known

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"pvreport/internal/read/cell"
	"pvreport/internal/read/charset"
	"pvreport/internal/read/layout"
)

// HeadSize is how many bytes at the start of a text are looked at.
const HeadSize = 32 << 10

// Patterns see so many lines, and so many bytes of each.
const (
	mostLines   = 100
	longestLine = 1000
)

// Head is the start of a file.
type Head struct {
	raw []byte
	// text returns it as patterns see it: with no quotes, commas between the cells, and decimal points.
	text func() string
}

var (
	decimalComma = regexp.MustCompile(`(\d),(\d)`)
	toCommas     = strings.NewReplacer(`"`, "", "\r", "", ";", ",", "\t", ",")
	spacedComma  = regexp.MustCompile(` *, *`)
	padding      = regexp.MustCompile(`(?m)[, ]+$`)
)

// NewHead returns the head of a text that starts with these bytes.
func NewHead(start []byte) *Head {
	h := &Head{}
	h.raw, _, _ = charset.Repair(start[:bytes.LastIndexByte(start, '\n')+1])
	h.text = sync.OnceValue(h.plain)
	return h
}

func (h *Head) plain() string {
	var text strings.Builder
	lines := slices.Collect(bytes.Lines(h.raw))
	for _, line := range lines[:min(len(lines), mostLines)] {
		line = bytes.TrimSuffix(line[:min(len(line), longestLine)], []byte("\n"))
		if bytes.ContainsAny(line, ";\t") {
			line = decimalComma.ReplaceAll(line, []byte("$1.$2"))
		}
		text.WriteString(toCommas.Replace(string(line)) + "\n")
	}
	return padding.ReplaceAllString(spacedComma.ReplaceAllString(text.String(), ","), "")
}

// lineOf returns the number of the line on which a pattern is first found, or 0.
func (h *Head) lineOf(p Pattern) int {
	if p.compiled == nil {
		return 0
	}
	at := p.compiled.FindStringIndex(h.text())
	if at == nil {
		return 0
	}
	return strings.Count(h.text()[:at[0]], "\n") + 1
}

// Hint fills in the lines that the layout knows, unless some are settled already.
func (l *Layout) Hint(head *Head, hints *layout.Hints) {
	if hints.Decimal == cell.Unknown {
		hints.Decimal = map[string]cell.Mark{"point": cell.Point, "comma": cell.Comma}[l.Decimal]
	}
	if hints.HeaderLine != 0 || hints.DataLine != 0 {
		return
	}
	hints.HeaderLine = head.lineOf(l.Header)
	if line := head.lineOf(l.Data); line > 0 {
		hints.HeaderLine = layout.NoHeader
		hints.DataLine = line
		hints.Names = l.Names
	}
}

// TimeColumns returns those of the layout's columns of time that a file has.
func (l *Layout) TimeColumns(columns []layout.Column) (names []string) {
	for _, pattern := range l.Time {
		if found := fitting(columns, pattern); found != nil && !slices.Contains(names, found[0]) {
			names = append(names, found[0])
		}
	}
	return names
}

// Mapping is a quantity that a file has. Its From holds the file's own names, and its Unit any from the preamble.
type Mapping struct {
	Name string
	Column
}

// Mappings returns those of the layout's columns that a file has.
func (l *Layout) Mappings(head *Head, columns []layout.Column) (found []Mapping) {
	for _, entry := range l.Columns {
		for _, c := range entry.Value {
			if own, isThere := c.in(head, columns); isThere {
				found = append(found, Mapping{entry.Key.Value, own})
				break
			}
		}
	}
	return found
}

// in returns the column as a file has it, if it does.
func (c Column) in(head *Head, columns []layout.Column) (Column, bool) {
	var names []string
	for _, pattern := range c.From {
		found := fitting(columns, pattern)
		if found == nil {
			return c, false
		}
		if !c.All {
			found = found[:1]
		}
		names = append(names, found...)
	}
	c.From = names
	if c.UnitIn.compiled == nil {
		return c, true
	}
	m := c.UnitIn.compiled.FindStringSubmatch(head.text())
	if len(m) < 2 || !layout.IsUnit(m[1]) {
		return c, false
	}
	c.Unit = layout.Spelling(m[1])
	return c, true
}

// fitting returns the columns whose names, with or without their unit, fit a pattern with *.
func fitting(columns []layout.Column, pattern string) (names []string) {
	quoted := regexp.QuoteMeta(strings.ToValidUTF8(pattern, ""))
	matcher := regexp.MustCompile("(?i)^" + strings.ReplaceAll(quoted, `\*`, ".*") + "$")
	for _, c := range columns {
		if matcher.MatchString(c.Name) || matcher.MatchString(c.Bare) {
			names = append(names, c.Name)
		}
	}
	return names
}
