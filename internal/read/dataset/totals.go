package dataset

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/read/records"
	"pvreport/internal/read/screen"
)

// readsMeterAtMidnight reports whether rows of dates hold a running total, and spell out the time 00:00.
func (p *plan) readsMeterAtMidnight() bool {
	sample := p.sample(p.time.from[0].Value)
	hasMeter := slices.ContainsFunc(p.columns, func(c *column) bool { return c.options.Cumulative })
	return hasMeter && !p.options.Has("stamp") && sample != nil && strings.Contains(sample.Example, ":")
}

// MeterFault is what can be wrong with a reading of a running total.
type MeterFault uint8

// The faults.
const (
	Fell     MeterFault = iota // without being reset
	Unread                     // it is a fill value, which would pass for a reset
	CaughtUp                   // after standing still, with more than it can have gained in one step
)

// replaceTotals turns a column of running totals into their rises, each with the span that it covers,
// and notes its faults. An unread total counts as a blank, and so do those that stood still before it caught up.
func (r *rowSet) replaceTotals(c *column) {
	cells := r.columns[c]
	unread := new(records.Series).Rows(screen.FillValues(cells.Numbers, r.plan.conversionOf(c), r.timing().IsLog())...)
	for _, row := range unread {
		cells.Numbers[row] = math.NaN()
	}
	cells.Checked |= table.FillValue
	series := r.series()
	order := r.inTimeOrder()
	rises := table.Collect(order, cells.At)
	since, fell := toRises(rises, func(i int) int { return series(order[i]) })
	for i, row := range order {
		cells.Numbers[row] = rises[i]
	}
	r.noteFault(c, Unread, unread)
	r.noteFault(c, Fell, table.Collect(fell, func(i int) int { return order[i] }))
	if r.plan.time == nil {
		return
	}
	cells.Covers = make([]table.Span, cells.Len())
	for i, row := range order {
		cells.Covers[row] = table.Span{From: r.readAt(order[since[i]]), To: r.readAt(row)}
	}
	if c.Name != "rain" { // a shower follows a dry spell
		r.noteFault(c, CaughtUp, joinCatchUps(cells, r.timing().Series))
	}
}

func (r *rowSet) noteFault(c *column, fault MeterFault, rows []int) {
	var lines rowList
	for _, row := range slices.Sorted(slices.Values(rows)) {
		lines.Add(r.rawRow(row))
	}
	if lines.Count > 0 {
		r.falls = append(r.falls, Fall{Column: c.Name, Fault: fault, Lines: r.linesOf(lines)})
	}
}

// joinCatchUps gives each rise that catches up the time for which the meter stood still, and returns their rows.
func joinCatchUps(rises *table.Column, series []*records.Series) (rows []int) {
	rates := make([]float64, rises.Len())
	for row, span := range rises.Covers {
		rates[row] = rises.Numbers[row] / span.Seconds()
	}
	for _, s := range series {
		for _, run := range screen.CatchUps(s.Readings(rates)) {
			own := table.Present(s.Rows(run), rises)
			last := own[len(own)-1]
			rises.Covers[last].From = rises.Covers[own[0]].From
			for _, row := range own[:len(own)-1] {
				rises.Numbers[row] = math.NaN()
				rises.Covers[row].From = rises.Covers[row].To
			}
			rows = append(rows, last)
		}
	}
	return rows
}

// inTimeOrder returns the rows in order of time. Instants are in order already, but dates stand as the file has them.
func (r *rowSet) inTimeOrder() []int {
	rows := make([]int, r.len())
	for row := range rows {
		rows[row] = row
	}
	if times := r.columns[r.plan.time]; times != nil && times.Type != table.Time {
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(times.Numbers[a], times.Numbers[b]) })
	}
	return rows
}

// readAt returns when a row's meter was read: at the end of its interval or its day.
func (r *rowSet) readAt(row int) float64 {
	times := r.columns[r.plan.time]
	if times.Type == table.Time {
		return times.Numbers[row] + r.halfInterval(row)
	}
	return (times.Numbers[row] + 1) * civil.Day
}

// toRises replaces each reading of a running total by its rise since the last reading of the same series.
// The first of a series becomes NaN. Since gives the row of that last reading, or the row itself if it has no rise.
//
// A fall to under half is a reset, after which the reading itself is the rise. Any other fall is a fault: its row
// becomes NaN, and is returned. So is a fall to zero, or to no less than half, from which the next reading recovers;
// that reading then rises from the one before the fall.
func toRises(x []float64, series func(row int) int) (since, falls []int) {
	type reading struct {
		row   int
		total float64
	}
	next := nextReadings(x, series)
	last := map[int]reading{}
	since = make([]int, len(x))
	for row, total := range x {
		before, started := last[series(row)]
		x[row] = math.NaN()
		since[row] = row
		switch {
		case math.IsNaN(total):
			continue
		case !started:
		case total >= before.total:
			x[row] = total - before.total
			since[row] = before.row
		case next[row] >= before.total && (total == 0 || total >= before.total/2):
			falls = append(falls, row)
			continue
		case total < before.total/2:
			x[row] = total
			since[row] = before.row
		default:
			falls = append(falls, row)
		}
		last[series(row)] = reading{row, total}
	}
	return since, falls
}

// nextReadings returns for each row the next number of its series that is not NaN, or 0 if there is none.
func nextReadings(x []float64, series func(row int) int) []float64 {
	next := make([]float64, len(x))
	following := map[int]float64{}
	for row, reading := range slices.Backward(x) {
		next[row] = following[series(row)]
		if !math.IsNaN(reading) {
			following[series(row)] = reading
		}
	}
	return next
}
