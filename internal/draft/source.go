package draft

import (
	"cmp"
	"math"
	"path"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/dataset"
	"pvreport/internal/dataset/glob"
	"pvreport/internal/inputs"
	"pvreport/internal/table"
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
		return m.from != m.name && strings.Contains(fault.Error(), "column "+m.from+" is ")
	})
	return len(s.columns) < before
}

var (
	notInNames = regexp.MustCompile(`[^a-z0-9]+`)
	token      = regexp.MustCompile(`\d+|\pL+|.`)
	fromYear   = regexp.MustCompile(`[-_ ]?(19|20)\d\d.*`)
	dated      = regexp.MustCompile(`(?i)(19|20)\d\d|(^|[^a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`)
)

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

// pattern returns what a dataset's paths share, and whether a placeholder between those matches them and no others.
func (d *drafter) pattern(s *source) (prefix, suffix string, exact bool) {
	slices.SortFunc(s.paths, glob.CompareNatural)
	prefix, suffix = sharedEnds(s.paths)
	matches, _ := glob.Files(inputs.New(trial{dir: d.dir}), prefix+"{name}"+suffix)
	return prefix, suffix, slices.Equal(table.Collect(matches, func(m glob.Match) string { return m.Name }), s.paths)
}

// stemOf returns a file's name without its folder and extension.
func stemOf(file string) string {
	stem, _, _ := strings.Cut(file[strings.LastIndex(file, "/")+1:], ".")
	return stem
}

// areModules reports whether each file is taken to be a module's: they have times, and their names hold no dates.
func (s *source) areModules() bool {
	return len(s.paths) > 1 && len(s.Time()) > 0 && !dated.MatchString(stemOf(s.paths[0]))
}

// separate gives each module's file a dataset of its own, where a pattern would take in files that were not named.
func (d *drafter) separate(s *source) []*source {
	if _, _, exact := d.pattern(s); exact || !s.areModules() {
		return []*source{s}
	}
	return table.Collect(s.paths, func(file string) *source {
		return &source{Survey: s.Survey, paths: []string{file}, module: stemOf(file)}
	})
}

// locate names a dataset after its files, and writes several of them as one pattern where it can.
func (d *drafter) locate(s *source) {
	prefix, suffix, exact := d.pattern(s)
	s.name = d.unique(identifier(fromYear.ReplaceAllString(stemOf(prefix), ""), "data"))
	switch {
	case !exact || len(s.paths) == 1:
	case s.areModules():
		s.paths, s.module = []string{prefix + "{name}" + suffix}, stemOf(prefix)+"{name}"
	case len(s.time) > 0:
		s.paths = []string{prefix + "*" + suffix}
	default:
		s.paths = []string{prefix + "{name}" + suffix}
	}
	if len(s.channels) > 0 {
		s.module = strings.TrimPrefix(s.module+".{channel}", ".")
	}
}

// sharedEnds returns what paths start and end with, without parting a number. One path is all start.
func sharedEnds(paths []string) (prefix, suffix string) {
	tokens := table.Collect(paths, func(p string) []string { return token.FindAllString(p, -1) })
	shortest := len(slices.MinFunc(tokens, func(a, b []string) int { return len(a) - len(b) }))
	if len(paths) == 1 {
		return strings.TrimSuffix(paths[0], path.Ext(paths[0])), ""
	}
	shared := func(at func(t []string) string) bool {
		return !slices.ContainsFunc(tokens, func(t []string) bool { return at(t) != at(tokens[0]) })
	}
	start, end := 0, 0
	for start < shortest-1 && shared(func(t []string) string { return t[start] }) {
		start++
	}
	for start+end < shortest-1 && shared(func(t []string) string { return t[len(t)-1-end] }) {
		end++
	}
	return strings.Join(tokens[0][:start], ""), strings.Join(tokens[0][len(tokens[0])-end:], "")
}

// examine looks at the rows: for running totals, and for the columns that tell sweeps apart.
func (s *source) examine() {
	for _, name := range []string{"energy", "rain"} {
		if m := s.mapped(name); m != nil && len(s.time) > 0 && isRunningTotal(s.table.Column(name).Numbers) {
			m.cumulative, m.note = true, cmp.Or(m.note, "it only rises, so it is taken to be a running total")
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
