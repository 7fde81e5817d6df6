package draft

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
)

// source is a dataset of the draft.
type source struct {
	dataset.Survey
	name     string
	paths    []string // one pattern, or the files
	module   string
	channels []string
	time     []string
	columns  []*mapping
	settled  []string // lines of YAML

	wide, long bool     // it holds sweeps
	by         []string // the keys of sweeps in long form
	table      *table.Table
}

// mapping is an entry under columns.
type mapping struct {
	name, from, label string
	unit              string // "" if the header gives it
	cumulative        bool
	note              string
}

func (s *source) mapped(name string) *mapping {
	if i := slices.IndexFunc(s.columns, func(m *mapping) bool { return m.name == name }); i >= 0 {
		return s.columns[i]
	}
	return nil
}

func (s *source) has(name string) bool { return s.mapped(name) != nil }

// wanted returns the columns to look at; all of them if it may hold sweeps in long form, whose keys are to be found.
func (s *source) wanted() []string {
	if s.has("voltage") && s.has("current") && !s.wide {
		return nil
	}
	return append(table.Collect(s.columns, func(m *mapping) string { return m.name }), "time")
}

// dropColumnIn takes back the guess at a column that a fault names, and reports whether there was one.
func (s *source) dropColumnIn(fault error) bool {
	before := len(s.columns)
	s.columns = slices.DeleteFunc(s.columns, func(m *mapping) bool {
		named := m.from != m.name && strings.Contains(fault.Error(), "column "+m.from+" is ")
		if named {
			s.leaveOut(m.from, m.name)
		}
		return named
	})
	return len(s.columns) < before
}

// leaveOut notes a column that is not used, though its name is that of a standard one.
func (s *source) leaveOut(column, standard string) {
	s.settled = append(s.settled, doubt(fmt.Sprintf("%s is not taken for %s, since not all its cells are numbers; list the logger's codes under missing", column, standard)))
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// identifier returns text as a name for a recipe, or else the fallback.
func identifier(text, fallback string) string {
	const longest = 32
	name := strings.Trim(notInNames.ReplaceAllString(strings.ToLower(text), "_"), "_")
	for len(name) > longest && strings.Contains(name, "_") {
		name = name[:strings.LastIndex(name, "_")]
	}
	if name == "" || name[0] <= '9' {
		return strings.TrimSuffix(fallback+"_"+name, "_")
	}
	return name
}

// examine looks at the rows: for running totals, for the unit of dust in the air, and for the columns that tell sweeps apart.
func (s *source) examine() {
	for _, name := range []string{"energy", "rain"} {
		if m := s.mapped(name); m != nil && len(s.time) > 0 && isRunningTotal(s.table.Column(name).Numbers) {
			m.cumulative = true
			m.note = cmp.Or(m.note, "it only rises, so it is taken to be a running total")
		}
	}
	const thickestDust = 0.05 // g/m3, beyond a dust storm's
	for _, name := range []string{"pm2_5", "pm10"} {
		if m := s.mapped(name); m != nil && m.unit == "g/m3" && slices.ContainsFunc(s.table.Column(name).Numbers, func(x float64) bool { return x > thickestDust }) {
			m.unit = "ug/m3"
		}
	}
	const fewestPoints = 5
	if s.wide || !s.has("voltage") || !s.has("current") || s.table.Len() < fewestPoints {
		return
	}
	holds := func(c *table.Column) bool { return changes(c)*fewestPoints < c.Len() }
	if times := s.table.Column("time"); times != nil && times.Type == table.Time {
		s.long = holds(times)
		return
	}
	s.long = true
	for _, c := range s.table.Columns {
		if holds(c) && changes(c) > 0 && !s.has(c.Name) && (len(s.time) == 0 || c.Name != s.time[0]) {
			s.by = append(s.by, c.Name)
		}
	}
}

// changes counts the rows that differ from the one before.
func changes(c *table.Column) int {
	n := 0
	for row := 1; row < c.Len(); row++ {
		if c.Type == table.Text && c.Codes[row] != c.Codes[row-1] ||
			c.Type != table.Text && math.Float64bits(c.Numbers[row]) != math.Float64bits(c.Numbers[row-1]) {
			n++
		}
	}
	return n
}

func isRunningTotal(x []float64) bool {
	const fewest = 20
	x = slices.DeleteFunc(slices.Clone(x), math.IsNaN)
	return len(x) >= fewest && slices.IsSorted(x) && x[len(x)-1] > x[len(x)/2] && x[len(x)/2] > x[0]
}
