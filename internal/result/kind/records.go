package kind

import (
	"cmp"
	"maps"
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/records"
	"pvreport/internal/result"
)

// Screen makes the checks that only a kind can ask for, and leaves out what the kind should, as Table does.
// The table holds one system's rows in order of time, under the standard names. The rating is in W, or zero.
func (e *Env) Screen(t *table.Table, system string, rating float64) *table.Table {
	log := records.New(t, nil, e.Setup)
	log.System = system
	log.Rating = rating
	e.Result.Lineage.Flagged = append(e.Result.Lineage.Flagged, log.Screen()...)
	return e.LeaveOut(log.Table)
}

// LeaveOut returns a table without the readings whose flags would bias the kind, and counts them. A flagged cell
// becomes blank, and keeps its flag; a row whose time is flagged is dropped. Table has done this already.
func (e *Env) LeaveOut(t *table.Table) *table.Table {
	if e.UsesFlagged {
		return t
	}
	biasing := table.Unsound | e.Kind.AlsoLeavesOut
	if times := timeline.Find(t); times != nil && e.countLeftOut(t, times, biasing) {
		t = t.Take(t.Rows(func(row int) bool { return times.FlagsAt(row)&biasing == 0 }))
	}
	t = t.Clone()
	for i, c := range t.Columns {
		if c.IsNumeric() && e.countLeftOut(t, c, biasing) {
			t.Columns[i] = c.Without(biasing)
		}
	}
	return t
}

// countLeftOut notes the readings of a column that have one of the flags, each under the first that it has,
// and reports whether there are any.
func (e *Env) countLeftOut(t *table.Table, c *table.Column, biasing table.Flags) bool {
	counts := map[table.Flags]int{}
	for row, flags := range c.Flags {
		if found := flags & biasing; found != 0 && !c.IsMissing(row) {
			counts[found&-found]++
		}
	}
	for _, flag := range slices.Sorted(maps.Keys(counts)) {
		e.LeftOut(result.LeftOut{
			Dataset: cmp.Or(c.Dataset, t.Name), Column: cmp.Or(c.LoggedAs, c.Name),
			Flag: flag, Readings: counts[flag], Of: c.Len(),
		})
	}
	return len(counts) > 0
}

// LeftOut records that the kind has kept readings out of its results for a flag. The engine then runs the kind
// once more with UsesFlagged, to say what they would have changed.
func (e *Env) LeftOut(left result.LeftOut) {
	if !slices.Contains(e.Result.Lineage.LeftOut, left) { // a kind may ask for one table twice
		e.Result.Lineage.LeftOut = append(e.Result.Lineage.LeftOut, left)
	}
}
