package dataset

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/load"
	"pvreport/internal/read/screen"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// ClockFix is a period in which a logger's clock was off.
type ClockFix struct {
	spec.Place
	Ahead        float64     `yaml:"ahead,short,required" unit:"s" min:"-86400" max:"86400" doc:"By how much the stamps are later than the true time, such as 1 h; negative if they are earlier."`
	Columns      []spec.Text `yaml:"columns" doc:"The columns that came from that clock; whole rows if absent."`
	study.Period `yaml:",inline"`
}

// Check implements spec.Checker.
func (f *ClockFix) Check(faults *diag.List) { f.CheckOrder(f.Place, faults) }

// checkClock refuses a correction of the clock that could do nothing.
func (p *plan) checkClock() error {
	for _, fix := range p.options.Clock {
		if p.time == nil || p.isDated() {
			return diag.Errorf(fix.Span(), "the dataset has no times of day to correct").Hintf("remove clock")
		}
		for _, name := range fix.Columns {
			if c := p.lookup(name.Value); c == nil || c.field.Type != load.Number {
				names := table.Collect(p.columns, func(c *column) string { return c.Name })
				return diag.Errorf(name.Span, "the dataset has no column of numbers %q", name.Value).
					Hintf("to correct whole rows, leave columns out").Suggest(name.Value, names)
			}
		}
	}
	return nil
}

// aheadOf returns the function that says how far the clock of a column, or of whole rows if that is nil, is ahead at
// an instant as it was stamped. Corrections that overlap add up. It is nil if there is none.
func (p *plan) aheadOf(c *column) func(stamped float64) float64 {
	isNamed := func(name spec.Text) bool { return p.lookup(name.Value) == c }
	fixes := slices.DeleteFunc(slices.Clone(p.options.Clock), func(fix ClockFix) bool {
		return (c == nil) != (len(fix.Columns) == 0) || c != nil && !slices.ContainsFunc(fix.Columns, isNamed)
	})
	if len(fixes) == 0 {
		return nil
	}
	periods := table.Collect(fixes, func(fix ClockFix) table.Span { return fix.During(p.zone) })
	return func(stamped float64) (ahead float64) {
		for i, period := range periods {
			if period.From <= stamped && stamped < period.To {
				ahead += fixes[i].Ahead
			}
		}
		return ahead
	}
}

// correctClock moves the times of raw rows that are settled, and keeps them in order. At the edge of a period a row
// can land on the time of one that was moved less; it is then dropped.
func (r *rowSet) correctClock(times, modules *table.Column) {
	aheadAt := r.plan.aheadOf(nil)
	if aheadAt == nil || times.Type != table.Time {
		return
	}
	t := times.Numbers
	ahead := table.Collect(t, aheadAt)
	floats.Sub(t, ahead)
	series := r.numberSeries(modules, func(row int) int { return row })
	rows := make([]int32, r.len())
	ids := make([]int, len(t))
	for row := range rows {
		rows[row] = int32(r.rawRow(row))
		ids[rows[row]] = series(int(rows[row]))
	}
	byTime := func(a, b int32) int { return cmp.Or(cmp.Compare(t[a], t[b]), ids[a]-ids[b]) }
	byMove := func(a, b int32) int { return cmp.Compare(math.Abs(ahead[a]), math.Abs(ahead[b])) }
	slices.SortStableFunc(rows, func(a, b int32) int { return cmp.Or(byTime(a, b), byMove(a, b)) })
	r.order = rows[:0]
	for _, row := range rows {
		last := len(r.order) - 1
		if last >= 0 && byTime(r.order[last], row) == 0 && ahead[r.order[last]] != ahead[row] {
			r.tally.overlapping.Add(int(row))
			continue
		}
		r.order = append(r.order, row)
	}
}

// correctColumnClock moves each reading of a column to the row of its true time. One that has no such row is lost,
// and a row that gets none is blank. An uncertainty moves with its reading.
func (r *rowSet) correctColumnClock(c *column) {
	aheadAt := r.plan.aheadOf(cmp.Or(c.of, c))
	cells := r.columns[c]
	if aheadAt == nil || !cells.IsNumeric() {
		return
	}
	moved := slices.Repeat([]float64{math.NaN()}, cells.Len())
	for _, s := range r.timing().Series {
		index := timeline.NewIndex(s.Instants).Paced()
		for place, stamped := range s.Instants {
			ahead := aheadAt(stamped)
			target := index.Nearest(stamped-ahead, 0)
			if target >= 0 && (ahead == 0 || math.IsNaN(moved[s.Row(target)])) {
				for _, row := range s.Rows(screen.Run{First: target, Last: target}) {
					moved[row] = cells.Numbers[s.Row(place)]
				}
			}
		}
	}
	cells.Numbers = moved
}
