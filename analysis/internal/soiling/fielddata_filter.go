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

// The rules that set a reading aside, in the order in which they are tried. The exclusions follow them.
const (
	noTime = iota
	outsideDates
	outsideWindow
	notClear
	outsideLight
	noValue
	firstExclusion
	usable = -1
)

// sift hands each usable reading to its module, and accounts for the others.
func (v *survey) sift() error {
	excluded := table.Collect(v.Exclude, func(e exclusion) []string { return v.env.Setup.Expand(e.Modules...) })
	dropped := make([]int, firstExclusion+len(v.Exclude))
	total := 0
	modulesOf := v.modulesOf()
	for _, s := range parallel.Stretches(v.data.Len(), func(from, to int) shortlist { return v.shortlist(from, to, modulesOf) }) {
		total += s.readings
		for rule, n := range s.dropped {
			dropped[rule] += n
		}
		for i, row := range s.rows {
			for _, m := range modulesOf(row) {
				if rule := v.ruleOfReading(m, row, s.dates[i], excluded); rule != usable {
					dropped[rule]++
				} else {
					m.rows[s.dates[i]] = append(m.rows[s.dates[i]], row)
				}
			}
		}
	}
	kept := total
	reasons := []string(nil)
	for rule, n := range dropped {
		kept -= n
		if n > 0 || rule >= firstExclusion {
			v.env.Filtered(phrase.TODO(v.describe(rule)), n, kept)
			reasons = append(reasons, fmt.Sprintf("%d %s", n, v.describe(rule)))
		}
	}
	if kept == 0 {
		return diag.Errorf(v.Data.Span, "none of the %d readings of %q can be used: %s", total, v.Data, strings.Join(reasons, "; ")).
			Hintf("check the site's timezone and the columns' units, or ease those rules")
	}
	v.index()
	v.warnOfRepeats()
	return nil
}

// shortlist is the rows of a stretch that no rule sets aside as a whole, with the account of the others' readings.
type shortlist struct {
	rows     []int
	dates    []civil.Date
	dropped  [firstExclusion]int
	readings int
}

func (v *survey) shortlist(from, to int, modulesOf func(row int) []*module) (s shortlist) {
	own := v.clock.clone()
	for row := from; row < to; row++ {
		n := len(modulesOf(row))
		s.readings += max(n, 1)
		switch date, rule := v.ruleOfRow(own, row); {
		case n == 0:
			s.dropped[noTime]++
		case rule != usable:
			s.dropped[rule] += n
		default:
			s.rows = append(s.rows, row)
			s.dates = append(s.dates, date)
		}
	}
	return s
}

// modulesOf returns the modules that a row holds readings of.
func (v *survey) modulesOf() func(row int) []*module {
	if v.wide() {
		return func(int) []*module { return v.modules }
	}
	names := v.data.Column("module")
	byCode := table.Collect(names.Levels, func(id string) []*module {
		if m := v.module(id); m != nil {
			return []*module{m}
		}
		return nil
	})
	return func(row int) []*module { return byCode[names.Codes[row]] }
}

func (v *survey) ruleOfRow(c *clock, row int) (civil.Date, int) {
	if c.times.IsMissing(row) {
		return 0, noTime
	}
	date, at := c.split(row)
	switch {
	case !between(date, v.From, v.To):
		return date, outsideDates
	case !c.inWindow(row, date, at):
		return date, outsideWindow
	case v.ClearDay != nil && !(v.weather.day(date).sd() <= v.ClearDay.MaxSD):
		return date, notClear
	case v.poa != nil && (v.poa.At(row) < v.MinIrradiance || v.poa.At(row) > v.MaxIrradiance):
		return date, outsideLight
	}
	return date, usable
}

func (v *survey) ruleOfReading(m *module, row int, date civil.Date, excluded [][]string) int {
	for i, e := range v.Exclude {
		if between(date, e.From, e.To) && (len(e.Modules) == 0 || slices.Contains(excluded[i], m.id)) {
			return firstExclusion + i
		}
	}
	if x := m.reading(row); !(x > 0 && m.weight(row) > 0) || math.IsInf(x, 0) {
		return noValue
	}
	return usable
}

func (v *survey) describe(rule int) string {
	switch rule {
	case noTime:
		return "with no time or no module"
	case outsideDates:
		return "outside the chosen dates"
	case outsideWindow:
		return "outside " + v.Window.String()
	case notClear:
		return fmt.Sprintf("on a day that is not clear (standard deviation of irradiance above %g W/m², or unknown)", v.ClearDay.MaxSD)
	case outsideLight:
		return fmt.Sprintf("with irradiance outside %g to %g W/m²", v.MinIrradiance, v.MaxIrradiance)
	case noValue:
		return "with no positive output, or no irradiance or temperature to correct it by"
	}
	return "excluded: " + v.Exclude[rule-firstExclusion].String()
}

// index orders the readings, and finds the dates they span and how near in time two must be to pair.
func (v *survey) index() {
	const enough = 5000
	times := v.clock.times.Numbers
	var ends []civil.Date
	var usual float64
	for _, m := range v.modules {
		m.index(times)
		if len(m.dates) == 0 {
			continue
		}
		ends = append(ends, m.dates[0], m.dates[len(m.dates)-1])
		var steps []float64
		for _, date := range m.dates {
			for i, rows := 1, m.rows[date]; i < len(rows) && len(steps) < enough; i++ {
				steps = append(steps, times[rows[i]]-times[rows[i-1]])
			}
		}
		if step := summary.Median(steps); step > 0 && (usual == 0 || step < usual) {
			usual = step
		}
	}
	v.first = slices.Min(ends)
	v.last = slices.Max(ends)
	switch {
	case v.Tolerance > 0:
		v.tolerance = v.Tolerance
	case usual > 0:
		v.tolerance = usual / 2
	default:
		v.tolerance = civil.Day // a module has one reading a day, and those pair
	}
}

// warnOfRepeats points out a reading that a module has twice, since it would count as independent evidence.
func (v *survey) warnOfRepeats() {
	times := v.clock.times
	for _, m := range v.modules {
		for _, date := range m.dates {
			for i, rows := 1, m.rows[date]; i < len(rows); i++ {
				if a, b := rows[i-1], rows[i]; times.Numbers[a] == times.Numbers[b] && m.reading(a) == m.reading(b) {
					v.env.Warnf("%s has the same reading twice for %s, and both count; if one is a copy, set duplicates: first on the dataset", m.id, times.Text(b))
					return
				}
			}
		}
	}
}
