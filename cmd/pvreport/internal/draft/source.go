package draft

import (
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

// source is a dataset of the draft.
type source struct {
	dataset.Preview
	name     string
	paths    []string // one pattern, or the files
	layout   string
	sheet    string
	module   string
	channels []string
	time     []string
	missing  []string
	columns  []*mapping
	settled  []string // lines of YAML

	wide, long bool     // it holds sweeps
	by         []string // the keys of sweeps in long form
	systems    []system // that have columns of their own

	candidates []*candidate
	table      *table.Table // as it was last read
	repeated   int          // rows of a plain series that have the time of another
	series     []int        // the rows of the first system or module, by which values are judged
	times      screen.Times // of those rows; its Step is zero if they have none
}

// mapping is an entry under columns.
type mapping struct {
	name, from, label string
	plus              []string
	unit              string // "" if the header gives it
	scale             float64
	cumulative        bool
	unsure            bool
	isOpen            bool // another column could be meant, and would give another result
	isKnown           bool // the layout brings it, so the recipe need not
	note              string
}

// system is one whose output is a column.
type system struct{ name, quantity, column string }

func (s *source) mapped(name string) *mapping {
	if i := slices.IndexFunc(s.columns, func(m *mapping) bool { return m.name == name }); i >= 0 {
		return s.columns[i]
	}
	return nil
}

// has reports whether any of some columns is mapped.
func (s *source) has(names ...string) bool { return s.first(names...) != "" }

// first returns the first of some columns that is mapped, or "".
func (s *source) first(names ...string) string {
	for _, name := range names {
		if s.mapped(name) != nil {
			return name
		}
	}
	return ""
}

// uses reports whether one of the file's columns is in the time or in a mapping.
func (s *source) uses(column string) bool {
	return slices.Contains(s.time, column) || slices.ContainsFunc(s.columns, func(m *mapping) bool {
		return m.from == column || slices.Contains(m.plus, column)
	})
}

// column returns the file's column of a name, in any letter case and with or without its unit; or nil.
func (s *source) column(name string) *layout.Column {
	for i, c := range s.Layout.Columns {
		if slices.Contains([]string{standard.Fold(c.Name), standard.Fold(c.Bare)}, standard.Fold(name)) {
			return &s.Layout.Columns[i]
		}
	}
	return nil
}

// days returns the time from the first row of the series to its last.
func (s *source) days() float64 {
	instants := s.times.Instants
	if len(instants) == 0 {
		return 0
	}
	return (instants[len(instants)-1] - instants[0]) / civil.Day
}

func (s *source) hasSweeps() bool { return s.wide || s.long }

// doubt adds a comment that the user must see.
func (s *source) doubt(text string) { s.settled = append(s.settled, doubt(text)) }

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// identifier returns text as a name for a recipe, or else the fallback.
func identifier(text, fallback string) string {
	const longest = 32
	name := strings.Trim(notInNames.ReplaceAllString(standard.Unaccented(strings.ToLower(text)), "_"), "_")
	for len(name) > longest && strings.Contains(name, "_") {
		name = name[:strings.LastIndex(name, "_")]
	}
	if name == "" || name[0] <= '9' {
		return strings.TrimSuffix(fallback+"_"+name[:min(len(name), longest)], "_")
	}
	return name[:min(len(name), longest)]
}

// changes counts the rows that differ from the one before.
func changes(c *table.Column) int { return len(dataset.RunEnds(c)) - 1 }
