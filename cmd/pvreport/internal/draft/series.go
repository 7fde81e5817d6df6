package draft

import (
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

var (
	moduleIDName = words(`^(module|panel|modulo|modul)( (id|name|no))?$`)
	identifies   = words(`id|*id|key|serial|sn|name|inv*|system|site|plant|station|device|unit|anlage|planta|usina`)
)

// moduleColumn returns the column that names each row's module, or "".
func (s *source) moduleColumn() string {
	for _, c := range s.Layout.Columns {
		name := standard.Words(c.Bare)
		if c.Unit == "" && moduleIDName.MatchString(name) && (name != "panel" || c.Kind == cell.Worded) {
			return c.Name
		}
	}
	return ""
}

// findSeries finds the column that names each row's system, where the times repeat, and chooses the rows by which
// values are judged: those of the system or module that has the most.
func (s *source) findSeries() {
	s.series = s.table.Rows(nil)
	times := s.table.Column("time")
	if times == nil {
		return
	}
	var keys []*table.Column
	if modules := s.table.Column("module"); modules != nil {
		keys = append(keys, modules)
	} else if c := s.systemCandidate(times); c != nil {
		s.columns = append(s.columns, &mapping{name: "system", from: c.Name})
		keys = append(keys, c.cells)
	}
	s.series = slices.MaxFunc(table.Group(s.series, keys...), func(a, b []int) int { return len(a) - len(b) })
	slices.SortStableFunc(s.series, func(a, b int) int {
		return int(min(max(times.Numbers[a]-times.Numbers[b], -1), 1))
	})
	s.times = screen.Times{Instants: times.Take(s.series).Numbers, Zone: times.Zone}
	if times.Type != table.Time {
		s.times.Instants = table.Collect(s.times.Instants, func(date float64) float64 {
			return (date + 0.5) * civil.Day
		})
	}
	s.times.Step = timeline.StepOfRising(s.times.Instants)
}

// systemCandidate returns the column that the user names as the system's; or else, if many times repeat,
// the one with the fewest names that tells nearly all their rows apart. It is nil if there is none.
func (s *source) systemCandidate(times *table.Column) (best *candidate) {
	const mostSystems = 1000
	rows := s.table.Rows(nil)
	repeats := func(keys ...*table.Column) int { return len(rows) - len(table.Group(rows, keys...)) }
	repeated := repeats(times)
	fewest := mostSystems + 1
	for _, c := range s.candidates {
		if c.isStated && c.quantity == "system" {
			return c
		}
		isName := c.cells.Type == table.Text || c.quantity == "" && identifies.MatchString(c.words)
		if !isName || 10*repeated < len(rows) {
			continue
		}
		if names := len(table.Group(rows, c.cells)); names < fewest && 20*repeats(times, c.cells) < repeated {
			best = c
			fewest = names
		}
	}
	return best
}

// modulesOverlap reports whether any two modules have rows of the same period. Files that do not are parts of one
// record, whatever their names.
func (s *source) modulesOverlap() bool {
	times := s.table.Column("time")
	var periods []screen.Range
	for _, rows := range table.Group(s.table.Rows(nil), s.table.Column("module")) {
		periods = append(periods, screen.Extent(times.Take(rows).Numbers))
	}
	return overlap(periods)
}

// overlap reports whether any two periods share half of the shorter.
func overlap(periods []screen.Range) bool {
	for i, a := range periods {
		for _, b := range periods[:i] {
			shared := min(a.Most, b.Most) - max(a.Least, b.Least)
			if shared >= min(a.Most-a.Least, b.Most-b.Least)/2 {
				return true
			}
		}
	}
	return false
}

// names returns the different cells of a column of the table as it was last read, or nil if it has none.
func (s *source) names(column string) []string {
	c := s.table.Column(column)
	if c == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.AsText().Levels), func(name string) bool { return name == "" })
}
