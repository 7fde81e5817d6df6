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
	dataset.Structure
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
	const note = "%s is not taken for %s, since not all its cells are numbers; list the logger's codes under missing"
	s.settled = append(s.settled, doubt(fmt.Sprintf(note, column, standard)))
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// snakeCase returns the ASCII letters and digits of a text in lower case, with one underscore between words.
func snakeCase(text string) string {
	return strings.Trim(notInNames.ReplaceAllString(strings.ToLower(text), "_"), "_")
}

// identifier returns text as a name for a recipe, or else the fallback.
func identifier(text, fallback string) string {
	const longest = 32
	name := snakeCase(text)
	for len(name) > longest && strings.Contains(name, "_") {
		name = name[:strings.LastIndex(name, "_")]
	}
	if name == "" || name[0] <= '9' {
		return strings.TrimSuffix(fallback+"_"+name, "_")
	}
	return name
}

// examine looks at the rows for what the header does not show.
func (s *source) examine() {
	s.findRunningTotals()
	s.findUnitOfDust()
	s.findLongSweeps()
}

func (s *source) findRunningTotals() {
	for _, name := range []string{"energy", "rain"} {
		if m := s.mapped(name); m != nil && len(s.time) > 0 && isRunningTotal(s.table.Column(name).Numbers) {
			m.cumulative = true
			m.note = cmp.Or(m.note, "it only rises, so it is taken to be a running total")
		}
	}
}

// isRunningTotal reports whether at least 20 readings never fall, and rise in both halves of the log.
func isRunningTotal(x []float64) bool {
	const fewest = 20
	x = slices.DeleteFunc(slices.Clone(x), math.IsNaN)
	return len(x) >= fewest && slices.IsSorted(x) && x[len(x)-1] > x[len(x)/2] && x[len(x)/2] > x[0]
}

// findUnitOfDust takes dust in the air to be in µg/m³ where the standard unit would make it absurd.
func (s *source) findUnitOfDust() {
	const thickest = 0.05 // g/m³, beyond a dust storm's
	isAbsurd := func(x float64) bool { return x > thickest }
	for _, name := range []string{"pm2_5", "pm10"} {
		m := s.mapped(name)
		if m != nil && m.unit == "g/m3" && slices.ContainsFunc(s.table.Column(name).Numbers, isAbsurd) {
			m.unit = "ug/m3"
		}
	}
}

// findLongSweeps decides whether each row is a point of a sweep, and finds the columns that tell the sweeps apart.
func (s *source) findLongSweeps() {
	if s.wide || !s.has("voltage") || !s.has("current") || s.table.Len() < fewestPoints {
		return
	}
	lastsASweep := func(c *table.Column) bool { return changes(c)*fewestPoints < c.Len() }
	if times := s.table.Column("time"); times != nil && times.Type == table.Time {
		s.long = lastsASweep(times)
		return
	}
	s.long = true
	for _, c := range s.table.Columns {
		isTaken := s.has(c.Name) || len(s.time) > 0 && c.Name == s.time[0]
		if !isTaken && lastsASweep(c) && changes(c) > 0 {
			s.by = append(s.by, c.Name)
		}
	}
}

// changes counts the rows that differ from the one before.
func changes(c *table.Column) int { return len(dataset.RunEnds(c)) - 1 }
