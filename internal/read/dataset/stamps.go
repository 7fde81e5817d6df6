package dataset

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/table"
	"pvreport/internal/read/records"
	"pvreport/internal/read/screen"
)

// completeTime labels the time, and moves one that marks the start or the end of an interval to its middle.
// What a meter shows at 00:00 came about before that midnight, so such a row is of the day before.
func (r *rowSet) completeTime() error {
	c := r.columns[r.plan.time]
	if err := r.narrowType(r.plan.time, c); err != nil {
		return err
	}
	if c.Type != table.Time {
		c.Type = table.Date
		c.Label = cmp.Or(c.Label, "Date")
		r.meterAtMidnight = r.plan.readsMeterAtMidnight()
		if r.meterAtMidnight {
			floats.AddConst(-1, c.Numbers)
		}
		return nil
	}
	c.Label = cmp.Or(c.Label, "Time")
	if stamp := r.plan.options.Stamp; stamp == "start" || stamp == "end" {
		r.moveToMiddles(c)
	}
	if shift := r.plan.options.shift; shift != 0 {
		floats.AddConst(math.Round(shift), c.Numbers)
	}
	return nil
}

// moveToMiddles moves each time by half its interval. That is the stated one, or else the logger's step at that time.
func (r *rowSet) moveToMiddles(times *table.Column) {
	o := r.plan.options
	towards := 1 // the neighbour at the other end of a row's interval
	if o.Stamp == "end" {
		towards = -1
	}
	series := records.NewTiming(r.keys(), r.series()).Series
	r.shift = float64(towards) * cmp.Or(o.Interval, series[0].Step) / 2
	differs := func(s *records.Series) bool { return s.Step != series[0].Step || !s.Pace().IsSteady() }
	if o.Interval > 0 || !slices.ContainsFunc(series, differs) {
		floats.AddConst(r.shift, times.Numbers)
		return
	}
	r.shifts = make([]float64, times.Len())
	for _, s := range series {
		for place, interval := range s.Pace().Intervals(s.Instants, towards) {
			for _, row := range s.Rows(screen.Run{First: place, Last: place}) {
				r.shifts[row] = cmp.Or(float64(towards)*interval/2, r.shift)
			}
		}
	}
	floats.Add(times.Numbers, r.shifts)
}

// halfInterval returns the seconds from a row's time to the end of the interval that it covers; 0 for an instant.
func (r *rowSet) halfInterval(row int) float64 {
	if r.shifts != nil {
		return math.Abs(r.shifts[row])
	}
	return math.Abs(r.shift)
}
