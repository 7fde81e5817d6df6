package draft

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

// candidate is one of a file's columns, with what it may hold.
type candidate struct {
	layout.Column
	words    string // of its name
	quantity string // "" if its name suggests none
	strength int
	unitText string // that its header or its name gives, or ""
	inHeader bool   // the reader knows that unit without being told
	isStated bool   // the user says what it is

	alias    string        // under which it is read to be looked at
	cells    *table.Column // all of them
	readings []float64     // those of the source's series, without fill values; nil for text
}

// mostUnnamed is how many columns are looked at though their names say nothing.
const mostUnnamed = 24

// listCandidates notes the columns that are worth reading, by their names and units.
func (s *source) listCandidates(stated []Meaning) {
	unnamed := 0
	for _, column := range s.Layout.Columns {
		isNumeric := column.Kind <= cell.Numeric
		if s.uses(column.Name) || s.isPoint(column) || strings.Contains(column.Name, "{") || column.Kind == cell.Dated {
			continue
		}
		c := &candidate{
			Column: column, words: standard.Words(column.Bare),
			alias: "column_" + strconv.Itoa(len(s.candidates)) + "_read",
		}
		c.unitText, c.inHeader = unitOf(column)
		if saysLittle.MatchString(c.words) && len(s.Layout.Columns) <= len(s.time)+2 {
			c.words = standard.Words(stemOf(s.paths[0])) // the file is named after its one quantity
		}
		if isNumeric {
			c.quantity, c.strength = classify(c.words, c.unitText)
		}
		c.takeStated(s, stated)
		if c.quantity == "" && !marksPair(c.words) && !identifies.MatchString(c.words) {
			unnamed++
			if unnamed > mostUnnamed {
				continue
			}
		}
		s.candidates = append(s.candidates, c)
	}
}

// takeStated gives a column the meaning that the user states.
func (c *candidate) takeStated(s *source, stated []Meaning) {
	for _, m := range stated {
		if own := s.column(m.Column); own == nil || own.Name != c.Name {
			continue
		}
		c.quantity = m.Quantity
		c.isStated = true
		if m.Unit != "" || !suits(c.unitText, m.Quantity) {
			c.unitText = m.Unit
			c.inHeader = false
		}
	}
}

// probes returns the mappings under which the candidates are read as they are.
func (s *source) probes() []*mapping {
	return table.Collect(s.candidates, func(c *candidate) *mapping { return &mapping{name: c.alias, from: c.Name} })
}

// listCodes puts the few words that stand among a candidate's numbers under missing, and reports whether there are any.
func (s *source) listCodes() bool {
	const mostCodes = 4
	before := len(s.missing)
	for _, c := range s.candidates {
		cells := s.table.Column(c.alias)
		if c.quantity == "" || c.Kind > cell.Numeric || cells.Type != table.Text {
			continue
		}
		codes := slices.DeleteFunc(slices.Clone(cells.Levels), func(text string) bool {
			return cell.KindOf([]byte(text)) <= cell.Numeric || slices.Contains(s.missing, text)
		})
		if len(codes) <= mostCodes {
			s.missing = append(s.missing, codes...)
		}
	}
	return len(s.missing) > before
}

// takeReadings gives each candidate its cells, and finds the series by which they are judged.
func (s *source) takeReadings() {
	for _, c := range s.candidates {
		c.cells = s.table.Column(c.alias)
	}
	s.findSeries()
	for _, c := range s.candidates {
		switch {
		case c.cells.IsNumeric():
			c.readings = c.cells.Without(table.FillValue).Take(s.series).Numbers
		case c.quantity != "" && c.Kind <= cell.Numeric && !c.Identifiers && !c.isStated:
			const note = "%s is not taken for %s, since not all its cells are numbers; list the logger's codes under " +
				"missing"
			s.doubt(fmt.Sprintf(note, c.Name, c.quantity))
		}
	}
}

// isNamedAsReading reports whether a column's name, or the user, says that it holds light or output.
func (c *candidate) isNamedAsReading() bool {
	quantity, _ := classify(c.words, c.unitText)
	return slices.Contains(answerable, cmp.Or(c.quantity, quantity))
}

// varies reports whether a candidate has readings that are not all alike, in any series.
func (c *candidate) varies() bool {
	if c.readings == nil {
		return false
	}
	extent := screen.Extent(c.cells.Without(table.FillValue).Numbers)
	return extent.Least < extent.Most
}

// hasReadings reports whether a candidate has a reading other than zero.
func (c *candidate) hasReadings() bool {
	return c.readings != nil && slices.ContainsFunc(c.cells.Numbers, func(x float64) bool { return math.Abs(x) > 0 })
}

// candidatesFor returns the unused candidates for any of some quantities, the likeliest first.
// If the user names some, it returns only those.
func (s *source) candidatesFor(quantities ...string) (found []*candidate) {
	for _, c := range s.candidates {
		if slices.Contains(quantities, c.quantity) && c.readings != nil && !s.uses(c.Name) {
			found = append(found, c)
		}
	}
	if slices.ContainsFunc(found, func(c *candidate) bool { return c.isStated }) {
		found = slices.DeleteFunc(found, func(c *candidate) bool { return !c.isStated })
	}
	slices.SortStableFunc(found, func(a, b *candidate) int { return cmp.Compare(b.strength, a.strength) })
	return found
}

// mapping returns the entry of a candidate under a name, with the unit that its name spells out.
func (c *candidate) mapping(name string) *mapping {
	m := &mapping{name: name, from: c.Name}
	if !c.inHeader {
		m.unit = c.unitText
	}
	return m
}

// orElse returns a note that names a few other candidates.
func orElse(others []*candidate) string {
	const shown = 5
	names := table.Collect(others, func(c *candidate) string { return c.Name })
	if len(names) > shown {
		names = append(names[:shown], "…")
	}
	if len(names) == 0 {
		return ""
	}
	return "or " + strings.Join(names, ", ")
}

// notes joins those of some notes that are not empty.
func notes(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(note string) bool { return note == "" }), "; ")
}
