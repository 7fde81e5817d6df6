// Package records screens a table of field readings: it makes the checks of package screen on its columns, sets their
// flags, lets the recipe overrule them, and lists what is flagged. It changes no number.
//
// A dataset screens each column as it is read. A kind screens again what only it can put together, such as the output
// of one system with its rating; a check that a column has had is not made twice.
package records

import (
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/screen"
	"pvreport/internal/study"
)

// Log is a table that is being screened. Its columns bear their standard names, by which the checks know them.
type Log struct {
	// Table is the log's own copy. A column that a check has looked at is replaced by one with its flags.
	Table *table.Table
	Timing
	// Converted says, by column, how the numbers were converted after they were logged. It may lack any column.
	Converted map[string]unit.Conversion
	// Rating is that of the array in W, or zero if it is not known.
	Rating float64
	// System names the one system that the rows are of, if a kind has parted them.
	System string

	setup   *study.Setup
	entries []*entry
}

// New returns the log of a table.
func New(t *table.Table, timing Timing, setup *study.Setup) *Log {
	return &Log{Table: t.Clone(), Timing: timing, setup: setup}
}

// Screen makes every check that is still due, and returns what those have flagged.
// Each check passes over the readings that an earlier one has found unsound.
func (l *Log) Screen() []Flagged {
	l.exclude()
	l.checkDates()
	l.checkFillValues()
	l.checkRanges()
	l.checkMeanings()
	l.checkIrradiation()
	l.checkThermometers()
	l.checkRepeats()
	l.checkClocks()
	l.checkAgainstTheSun()
	l.checkOutputs()
	return l.Flagged()
}

// regular returns the series that have more than one time.
func (l *Log) regular() []*Series {
	return slices.DeleteFunc(slices.Clone(l.Series), func(s *Series) bool { return s.Step == 0 })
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
	return l.entry(name, flag)
}

// entry returns the entry of a flag on a column, whether or not a check is due.
func (l *Log) entry(name string, flag table.Flags) *entry {
	if i := slices.IndexFunc(l.entries, func(e *entry) bool { return e.name == name && e.flag == flag }); i >= 0 {
		return l.entries[i]
	}
	e := &entry{log: l, name: name, flag: flag}
	l.entries = append(l.entries, e)
	return e
}

func (l *Log) replace(c *table.Column) { l.Table.Columns[slices.Index(l.Table.Names(), c.Name)] = c }

// sound returns the numbers of a column in a unit, with NaN for each reading that is unsound so far, or has one of the
// other flags. It is nil if there is no such column, or if it cannot be in that unit. The caller must not change it.
func (l *Log) sound(name, unit string, others table.Flags) []float64 {
	if c := l.Table.Column(name); c == nil || !c.IsNumeric() {
		return nil
	}
	c, err := l.Table.NeedNumbers(name, unit, diag.Span{})
	if err != nil {
		return nil
	}
	return c.Whole().Without(table.Unsound | others).Numbers
}

// entry is the outcome of one check on one column.
type entry struct {
	log      *Log
	name     string
	flag     table.Flags
	rows     []int // that got the flag
	accepted int   // rows that the recipe overrules
	remarks  []phrase.Text
	doubts   []phrase.Text
	rules    []int // the places of the recipe's rules that set the flag
}

// add flags rows, but for those that the recipe accepts, and the blanks of an unsound spell.
// It returns how many it flagged.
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
		case c.Flags[row]&e.flag != 0, c.IsMissing(row):
		case isAccepted(row):
			e.accepted++
		default:
			c.Flags[row] |= e.flag
			e.rows = append(e.rows, row)
		}
	}
	return len(e.rows) - before
}

// addRuns is add for runs of all the table's rows.
func (e *entry) addRuns(runs []screen.Run) int { return e.add(new(Series).Rows(runs...)...) }

// remark adds a whole sentence that says more than the flag does, such as how far a clock is off.
func (e *entry) remark(template phrase.Text, args ...phrase.Text) {
	if text := phrase.Fill(template, args...); !slices.Contains(e.remarks, text) {
		e.remarks = append(e.remarks, text)
	}
}

// doubt adds a warning about some rows that are not flagged, because they may as well be sound.
// The recipe silences it by accepting the flag on the first of them.
func (e *entry) doubt(row int, template phrase.Text, args ...phrase.Text) {
	if e.doubts == nil && !e.log.accepts(e.log.Table.Column(e.name), e.flag)(row) {
		e.doubts = append(e.doubts, phrase.Fill(template, args...))
	}
}

// title returns the column's name, as the recipe knows it.
func (e *entry) title() phrase.Text { return phrase.Verbatim(loggedAs(e.log.Table.Column(e.name))) }
