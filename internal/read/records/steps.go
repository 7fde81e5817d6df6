package records

import (
	"cmp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study"
)

// StatedSteps flags the steps in a column's level that the recipe states, and returns the days of those that lie
// within the record.
func (l *Log) StatedSteps(name string) (days []civil.Date) {
	dataset := cmp.Or(l.Table.Column(name).Dataset, l.Table.Name)
	for i, step := range l.setup.Screening.Steps {
		if !study.Lists(step.Data, dataset, l.Table.Name) {
			continue
		}
		e := l.entry(name, table.Step)
		if e.add(l.firstDayFrom(name, step.Date)...) == 0 {
			continue
		}
		e.rules = append(e.rules, i)
		days = append(days, step.Date)
		if step.Reason != "" {
			e.remark("The recipe gives this reason for %s: %s", phrase.Date(step.Date), phrase.Verbatim(step.Reason))
		}
	}
	return days
}

// FlagStep flags a step that was found in a column's level, by the factor of its change.
// It reports whether the flag stands, or the recipe overrules it.
func (l *Log) FlagStep(name string, day civil.Date, factor float64) bool {
	e := l.entry(name, table.Step)
	if e.add(l.firstDayFrom(name, day)...) == 0 {
		return false
	}
	e.remark("Its level changes by %s on about %s.", phrase.Decimals(100*(factor-1), 1).In("%"), phrase.Date(day))
	return true
}

// firstDayFrom returns the rows of the first day, from a date on, that has a reading. There are none unless some
// reading comes before the date too. The table must be in order of time.
func (l *Log) firstDayFrom(name string, date civil.Date) (rows []int) {
	c := l.Table.Column(name)
	start := l.Zone.Instant(date, 0)
	hasEarlier := false
	for _, row := range table.Present(l.Table.Rows(nil), c) {
		t := l.instants[row]
		switch {
		case t < start:
			hasEarlier = true
		case !hasEarlier, rows != nil && t-l.instants[rows[0]] > civil.Day/2:
			return rows
		default:
			rows = append(rows, row)
		}
	}
	return rows
}

// AcceptsStep reports whether the recipe would overrule a step on a day.
func (l *Log) AcceptsStep(name string, day civil.Date) bool {
	return slices.ContainsFunc(l.firstDayFrom(name, day), l.accepts(l.Table.Column(name), table.Step))
}
