// Package records screens a table of field readings: it makes the checks of package screen on its columns, sets their
// flags, lets the recipe overrule them, and lists what is flagged. It changes no number.
//
// A dataset screens each column as it is read. A kind screens again what only it can put together, such as the output
// of one system with its rating; a check that a column has had is not made twice.
package records

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/screen"
	"pvreport/internal/study"
)

// Log is a table that is being screened. Its columns bear their standard names, by which the checks know them.
type Log struct {
	// Table is the log's own copy. A column that a check has looked at is replaced by one with its flags.
	Table *table.Table
	Setup *study.Setup
	// Times says when the rows were logged; its Instants are nil if they have no time.
	// Rows of dates or months stand at noon UTC of their first day, and need not be in order.
	Times screen.Times
	Grain table.Type // Time, Date or Month
	// Rating is that of the array in W, or zero if it is not known.
	Rating float64
	// System names the one system that the rows are of, if a kind has parted them.
	System string

	entries []*entry
}

// New returns the log of a table. Series numbers the separate series among its rows; nil stands for one.
func New(t *table.Table, series func(row int) int, setup *study.Setup) *Log {
	l := &Log{Table: t.Clone(), Setup: setup}
	times := timeline.Find(t)
	if times == nil || t.Len() == 0 || slices.ContainsFunc(times.Numbers, math.IsNaN) {
		return l
	}
	if series == nil {
		series = func(int) int { return 0 }
	}
	l.Grain = times.Type
	l.Times = screen.Times{Instants: times.Numbers, Series: series, Zone: times.Zone}
	if times.Type != table.Time {
		l.Times.Instants = table.Collect(times.Numbers, func(date float64) float64 { return (date + 0.5) * civil.Day })
		l.Times.Zone = ""
	}
	l.Times.Step = UsualStep(l.Times.Instants, series)
	return l
}

// UsualStep returns the median step, in seconds, between the first distinct times of the first row's series.
func UsualStep(instants []float64, series func(row int) int) float64 {
	const enough = 20000
	own := series(0)
	var distinct []float64
	for row := 0; row < len(instants) && len(distinct) < enough; row++ {
		t := instants[row]
		if series(row) == own && (len(distinct) == 0 || t != distinct[len(distinct)-1]) {
			distinct = append(distinct, t)
		}
	}
	return timeline.Step(distinct)
}

// HasIntervals reports whether the rows are a series of readings within the day, and not of days or months.
func (l *Log) HasIntervals() bool {
	return l.Grain == table.Time && l.Times.Step > 0 && l.Times.Step < civil.Day/2
}

// Screen makes every check that is still due, and returns what those have flagged.
func (l *Log) Screen() []Flagged {
	l.checkTimes()
	l.checkReadings()
	l.checkPlant()
	l.exclude()
	return l.flagged()
}

// due returns the entry in which a check notes the rows of a column that get its flag. It is nil if there is no such
// column of numbers or times, or if the column has had that check. Ask only once the check can be made.
func (l *Log) due(name string, flag table.Flags) *entry {
	c := l.Table.Column(name)
	if c == nil || !c.IsNumeric() && !c.IsTemporal() || c.Checked&flag != 0 {
		return nil
	}
	c = c.Clone()
	c.Checked |= flag
	l.replace(c)
	e := &entry{log: l, name: name, flag: flag}
	l.entries = append(l.entries, e)
	return e
}

func (l *Log) replace(c *table.Column) { l.Table.Columns[slices.Index(l.Table.Names(), c.Name)] = c }

// sound returns the numbers of a column in a unit, with NaN for each reading that has one of the flags so far.
// It is nil if there is no such column, or if the column cannot be in that unit. The caller must not change it.
func (l *Log) sound(name, unit string, without table.Flags) []float64 {
	c, err := l.Table.NeedNumbers(name, unit, diag.Span{})
	if err != nil {
		return nil
	}
	return c.Without(without).Numbers
}

// entry is the outcome of one check on one column.
type entry struct {
	log      *Log
	name     string
	flag     table.Flags
	rows     []int // that got the flag
	accepted int   // rows that the recipe overrules
	remarks  []phrase.Text
}

// add flags rows, but for those that the recipe accepts. It returns how many it flagged.
func (e *entry) add(rows ...int) int {
	if len(rows) == 0 {
		return 0
	}
	c := e.log.Table.Column(e.name)
	if len(e.rows) == 0 { // the flags so far are shared with other readers of the column
		c = c.Clone()
		c.Flags = append(make([]table.Flags, 0, c.Len()), c.Flags...)[:c.Len()]
		e.log.replace(c)
	}
	before := len(e.rows)
	isAccepted := e.log.accepts(c, e.flag)
	for _, row := range rows {
		switch {
		case c.Flags[row]&e.flag != 0:
		case isAccepted(row):
			e.accepted++
		default:
			c.Flags[row] |= e.flag
			e.rows = append(e.rows, row)
		}
	}
	return len(e.rows) - before
}

// remark adds a whole sentence that says more than the flag does, such as how far a clock is off and what corrects it.
// It is shown only if some row has the flag.
func (e *entry) remark(template phrase.Text, args ...phrase.Text) {
	e.remarks = append(e.remarks, phrase.Fill(template, args...))
}
