package records

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study"
)

// selects returns the test of whether a rule of the recipe picks a row of a column. It is nil if it picks none.
func (l *Log) selects(s *study.Selection, c *table.Column) func(row int) bool {
	isDated := s.From != nil || s.To != nil
	switch {
	case !study.Lists(s.Data, cmp.Or(c.Dataset, l.Table.Name)),
		!study.Lists(s.Columns, c.Name, c.LoggedAs),
		isDated && l.Series == nil:
		return nil
	}
	during := s.During(l.Zone)
	if l.Grain != table.Time { // such a row is picked if its first day is
		during.From = math.Floor(during.From/civil.Day) * civil.Day
		during.To = math.Ceil(during.To/civil.Day) * civil.Day
	}
	modules := l.setup.Expand(s.Modules...)
	seriesName := l.seriesNames()
	return func(row int) bool {
		if len(modules) > 0 && !slices.Contains(modules, seriesName(row)) {
			return false
		}
		return !isDated || during.From <= l.instants[row] && l.instants[row] < during.To
	}
}

// seriesNames returns the function that gives each row's module or system, or "" if it has neither.
func (l *Log) seriesNames() func(row int) string {
	if c := cmp.Or(l.Table.Column("module"), l.Table.Column("system")); c != nil && l.System == "" {
		return c.Text
	}
	return func(int) string { return l.System }
}

// accepts returns the test of whether the recipe overrules a flag on a row of a column.
func (l *Log) accepts(c *table.Column, flag table.Flags) func(row int) bool {
	var tests []func(int) bool
	for i := range l.setup.Screening.Accept {
		rule := &l.setup.Screening.Accept[i]
		if test := l.selects(&rule.Selection, c); test != nil && rule.Overruled()&flag != 0 {
			tests = append(tests, test)
		}
	}
	return func(row int) bool {
		return slices.ContainsFunc(tests, func(test func(int) bool) bool { return test(row) })
	}
}

// exclude flags what the recipe excludes: the cells of the columns that a rule names, or else the rows' times.
func (l *Log) exclude() {
	if len(l.setup.Screening.Exclude) == 0 {
		return
	}
	times := timeline.Find(l.Table)
	for _, c := range slices.Clone(l.Table.Columns) {
		e := l.due(c.Name, table.Excluded)
		if e == nil || c.Dataset == "" { // a column that a kind has made rests on those that were excluded
			continue
		}
		isTime := times != nil && c.Name == times.Name
		for i := range l.setup.Screening.Exclude {
			rule := &l.setup.Screening.Exclude[i]
			isOfRows := len(rule.Columns) == 0 && times != nil
			test := l.selects(&rule.Selection, c)
			if test == nil || isOfRows != isTime {
				continue
			}
			if e.add(table.Present(l.Table.Rows(test), c)...) > 0 {
				e.rules = append(e.rules, i)
				e.remark("The recipe gives this reason: %s", phrase.Verbatim(rule.Reason))
			}
		}
	}
}
