package kind

import (
	"maps"
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/records"
	"pvreport/internal/result"
)

// Screen makes the checks that only a kind can ask for, and leaves out what the kind should, as Table does.
// The table holds one system's rows, under the standard names. The rating is in W, or zero.
func (e *Env) Screen(t *table.Table, system string, rating float64) *table.Table {
	log := e.Log(t)
	log.System = system
	log.Rating = rating
	e.Flagged(log.Screen())
	return e.leaveOut(log.Table, system)
}

// Log returns one system's table as a log, for a check of the kind's own. Pass what that flags to Flagged.
func (e *Env) Log(t *table.Table) *records.Log {
	var seriesOf func(row int) int
	if modules := t.Column("module"); modules != nil && modules.Type == table.Text {
		seriesOf = func(row int) int { return int(modules.Codes[row]) }
	}
	return records.New(t, records.NewTiming(t, seriesOf), e.Setup)
}

// Flagged records what the kind's checks have flagged, for the chapter on quality.
func (e *Env) Flagged(flagged []records.Flagged) {
	e.Result.Flagged = append(e.Result.Flagged, flagged...)
}

// Biasing returns the flags of the readings that this run of the kind leaves out.
func (e *Env) Biasing() table.Flags {
	if e.UsesFlagged {
		return 0
	}
	return table.Unsound | e.Kind.AlsoLeavesOut
}

// LeaveOut returns a table without the readings whose flags would bias the kind, and counts them. A flagged cell
// becomes blank, and keeps its flag; a row whose time is flagged is dropped. Table has done this already.
func (e *Env) LeaveOut(t *table.Table) *table.Table { return e.leaveOut(t, "") }

func (e *Env) leaveOut(t *table.Table, system string) *table.Table {
	biasing := e.Biasing()
	if times := timeline.Find(t); times != nil && e.countLeftOut(t, times, system) {
		t = t.Take(t.Rows(func(row int) bool { return times.FlagsAt(row)&biasing == 0 }))
	}
	t = t.Clone()
	for i, c := range t.Columns {
		if c.IsNumeric() && e.countLeftOut(t, c, system) {
			t.Columns[i] = c.Without(biasing)
		}
	}
	return t
}

// countLeftOut notes the readings of a column that would bias the kind, each under the first such flag that it has,
// and reports whether there are any.
func (e *Env) countLeftOut(t *table.Table, c *table.Column, system string) bool {
	biasing := e.Biasing()
	counts := map[table.Flags]int{}
	for row, flags := range c.Flags {
		if found := flags & biasing; found != 0 && !c.IsMissing(row) {
			counts[found&-found]++
		}
	}
	for _, flag := range slices.Sorted(maps.Keys(counts)) {
		left := result.LeftOutOf(t, c, flag, counts[flag])
		left.System = system
		e.LeftOut(left)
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
