package soiling

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
)

// filterRule is a reason to set a reading aside.
type filterRule int

// The rules, in the order in which they are counted. Each exclusion of the recipe is one more.
const (
	noTime filterRule = iota
	outsideDates
	outsideWindow
	notClear
	outsideLight
	noValue
	firstExclusion
	usable filterRule = -1
)

// filterReadings hands each usable reading to its module, and accounts for the others.
func (f *fieldData) filterReadings() error {
	excluded := table.Collect(f.Exclude, func(e exclusion) []string { return f.env.Setup.Expand(e.Modules...) })
	modulesOf := f.modulesOfRow()
	filter := func(from, to int) filteredRows { return f.filterRows(from, to, modulesOf) }
	dropped := make([]int, int(firstExclusion)+len(f.Exclude))
	total := 0
	for _, part := range parallel.Stretches(f.table.Len(), filter) {
		total += part.readings
		for rule, n := range part.dropped {
			dropped[rule] += n
		}
		for i, row := range part.rows {
			date := part.dates[i]
			for _, m := range modulesOf(row) {
				switch rule := f.ruleOfReading(m, row, date, excluded); rule {
				case usable:
					m.offered++
					m.rows[date] = append(m.rows[date], row)
				case noValue:
					m.offered++
					m.lost++
					dropped[rule]++
				default:
					dropped[rule]++
				}
			}
		}
	}
	if err := f.countFiltered(total, dropped); err != nil {
		return err
	}
	f.indexModules()
	f.tolerance = f.pairingTolerance()
	f.warnOfRepeats()
	return nil
}

// countFiltered records how many readings each rule dropped, and fails if none is left.
func (f *fieldData) countFiltered(total int, dropped []int) error {
	kept := total
	var reasons []string
	for i, n := range dropped {
		kept -= n
		if rule := filterRule(i); n > 0 || rule >= firstExclusion {
			label := f.ruleLabel(rule)
			f.env.Filtered(label, n, kept)
			reasons = append(reasons, fmt.Sprintf("%d %s", n, label.String()))
		}
	}
	if kept > 0 {
		return nil
	}
	why := strings.Join(reasons, "; ")
	return diag.Errorf(f.Data.Span, "none of the %d readings of %q can be used: %s", total, f.Data, why).
		Hintf("check the site's timezone and the columns' units, or ease those rules")
}

// filteredRows is those of a range of rows that no rule sets aside as a whole.
type filteredRows struct {
	rows     []int
	dates    []civil.Date        // of those rows
	readings int                 // in the whole range
	dropped  [firstExclusion]int // the readings in the other rows, by rule
}

func (f *fieldData) filterRows(from, to int, modulesOf func(row int) []*module) (part filteredRows) {
	clock := f.clock.clone()
	for row := from; row < to; row++ {
		readings := len(modulesOf(row))
		part.readings += max(readings, 1)
		date, rule := f.ruleOfRow(clock, row)
		switch {
		case readings == 0:
			part.dropped[noTime]++
		case rule != usable:
			part.dropped[rule] += readings
		default:
			part.rows = append(part.rows, row)
			part.dates = append(part.dates, date)
		}
	}
	return part
}

// modulesOfRow returns a function that gives the modules that a row holds readings of.
func (f *fieldData) modulesOfRow() func(row int) []*module {
	if f.isWide() {
		return func(int) []*module { return f.modules }
	}
	names := f.table.Column("module")
	byCode := table.Collect(names.Levels, func(id string) []*module {
		if m := f.module(id); m != nil {
			return []*module{m}
		}
		return nil
	})
	return func(row int) []*module { return byCode[names.Codes[row]] }
}

// ruleOfRow returns a row's date, and the first rule that sets all its readings aside.
func (f *fieldData) ruleOfRow(c *clock, row int) (civil.Date, filterRule) {
	if c.times.IsMissing(row) {
		return 0, noTime
	}
	date, at := c.split(row)
	switch {
	case !between(date, f.From, f.To):
		return date, outsideDates
	case !c.inWindow(row, date, at):
		return date, outsideWindow
	case f.ClearDay != nil && !f.ClearDay.admits(f.weather.day(date)):
		return date, notClear
	case f.poa != nil && (f.poa.At(row) < f.MinIrradiance || f.poa.At(row) > f.MaxIrradiance):
		return date, outsideLight
	}
	return date, usable
}

// ruleOfReading returns the first rule that sets one module's reading aside, given the modules of each exclusion.
func (f *fieldData) ruleOfReading(m *module, row int, date civil.Date, excluded [][]string) filterRule {
	for i, e := range f.Exclude {
		if between(date, e.From, e.To) && (len(e.Modules) == 0 || slices.Contains(excluded[i], m.id)) {
			return firstExclusion + filterRule(i)
		}
	}
	x := m.reading(row)
	if x > 0 && m.weight(row) > 0 && !math.IsInf(x, 0) {
		return usable
	}
	return noValue
}

func (f *fieldData) ruleLabel(rule filterRule) phrase.Text {
	switch rule {
	case noTime:
		return "with no time or no module"
	case outsideDates:
		return "outside the chosen dates"
	case outsideWindow:
		return phrase.Fill("outside %s", f.Window.label())
	case notClear:
		return f.ClearDay.label()
	case outsideLight:
		return phrase.Fill("with irradiance outside %s to %s",
			phrase.Number(f.MinIrradiance), phrase.Number(f.MaxIrradiance).In("W/m2"))
	case noValue:
		return "with no positive output, or no irradiance or temperature to correct it by"
	}
	return phrase.Fill("excluded: %s", f.Exclude[rule-firstExclusion].label())
}

// indexModules orders each module's readings, and finds the dates that they span.
func (f *fieldData) indexModules() {
	var ends []civil.Date
	for _, m := range f.modules {
		m.index(f.clock.times.Numbers)
		if len(m.dates) > 0 {
			ends = append(ends, m.dates[0], m.dates[len(m.dates)-1])
		}
	}
	f.first = slices.Min(ends)
	f.last = slices.Max(ends)
}

// pairingTolerance returns how near in time two readings must be to pair. Unless the recipe says,
// that is half the usual step of the module that is read most often.
func (f *fieldData) pairingTolerance() float64 {
	const enoughSteps = 5000
	if f.Tolerance > 0 {
		return f.Tolerance
	}
	var usualSteps []float64
	for _, m := range f.modules {
		if step := summary.Median(m.steps(f.clock.times.Numbers, enoughSteps)); step > 0 {
			usualSteps = append(usualSteps, step)
		}
	}
	if len(usualSteps) == 0 {
		return civil.Day // a module has one reading a day, and those pair
	}
	return slices.Min(usualSteps) / 2
}
