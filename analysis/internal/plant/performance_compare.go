package plant

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
)

var indicatorMeta = table.Meta{Name: "indicator", Label: "Indicator"}

// labelled returns an indicator's label with its unit, for a table whose rows differ in unit.
func labelled(meta table.Meta) string {
	if meta.Unit == "" {
		return meta.Label.TODOString()
	}
	return meta.Label.TODOString() + " (" + unit.Symbol(meta.Unit) + ")"
}

func (r *record) wholeYears() []span {
	return slices.DeleteFunc(slices.Clone(r.years), func(p span) bool { return p.coverage < wellCovered })
}

// yearsOf returns the years in which an indicator can be compared: a sum needs more of its days than a mean does.
func (r *record) yearsOf(i indicator) []span {
	return slices.DeleteFunc(r.wholeYears(), func(p span) bool { return i.Name == "energy" && p.coverage < fullyCovered })
}

// addVariability gives the spread of each indicator across whole years.
func (s *survey) addVariability() {
	type spread struct {
		system, indicator string
		years             int
		mean, sd, cv      uncertainty.Value
	}
	var rows []spread
	for _, r := range s.records {
		for _, i := range s.indicators {
			years := s.present(i, r.yearsOf(i))
			if len(years) < 2 || !i.yearly && i.Name != "performance_ratio_of_months" {
				continue
			}
			n := len(years)
			of := strings.ToLower(i.Label.TODOString()) + " between years"
			// A standard deviation from n normal readings is itself uncertain by 1/√(2(n − 1)) (JCGM 100, E.4.3).
			sampling := s.env.Scope.Input(1, uncertainty.Source{Name: "few years behind the spread", U: 1 / math.Sqrt(2*float64(n-1))})
			sd := uncertainty.Apply(summary.SD, years...).Mul(sampling)
			mean := s.env.Scope.Mean(years, uncertainty.Scatter{Name: phrase.TODO("scatter of " + of), Unit: i.Unit})
			rows = append(rows, spread{r.name, labelled(i.Meta), n, mean, sd, sd.Div(mean).Scale(100)})
		}
	}
	if len(rows) == 0 {
		return
	}
	t := table.From("variability", "Spread across whole years", rows,
		table.TextOf(systemMeta, func(r spread) string { return r.system }).Key(),
		table.TextOf(indicatorMeta, func(r spread) string { return r.indicator }).Key(),
		table.IntegerOf(table.Meta{Name: "years", Label: "Years"}, func(r spread) int { return r.years }),
		table.ValueOf(table.Meta{Name: "mean", Label: "Mean", Formula: "mean of the years"}, func(r spread) uncertainty.Value { return r.mean }),
		table.ValueOf(table.Meta{Name: "sd", Label: "Standard deviation", Formula: "sample standard deviation of the years"}, func(r spread) uncertainty.Value { return r.sd }),
		table.ValueOf(table.Meta{Name: "cv", Label: "Coefficient of variation", Unit: "%", Formula: "standard deviation / mean"}, func(r spread) uncertainty.Value { return r.cv }))
	if s.records[0].name == "" {
		t.Columns = t.Columns[1:]
	}
	s.env.AddTable(t)
	s.env.Methodf("The spread across years is the sample standard deviation, with $n - 1$, of the years that have data on at least %d %% of their days, or %d %% for the energy.", wellCovered, fullyCovered)
}

// contrast is the paired difference of one indicator between two systems.
type contrast struct {
	first, second *record
	indicator     indicator
	pairs         int
	difference    uncertainty.Value
	test          uncertainty.Test
	adjusted      float64 // p
}

// setApart says how two systems differ in their mounting.
func (c contrast) setApart() string {
	var ways []string
	if a, b := c.first.tilt, c.second.tilt; a != nil && b != nil && *a != *b {
		ways = append(ways, fmt.Sprintf("tilt, %g° and %g°", *a, *b))
	}
	if a, b := c.first.orientation, c.second.orientation; a != "" && b != "" && a != b {
		ways = append(ways, fmt.Sprintf("orientation, %s and %s", a, b))
	}
	return strings.Join(ways, "; ")
}

// contrast pairs the periods that both systems cover equally: months, or days where the record is short.
func (s *survey) contrast(a, b *record, i indicator, byDay bool) contrast {
	ours, theirs := a.months, b.months
	if byDay {
		ours, theirs = a.daily, b.daily
	}
	var differences []uncertainty.Value
	for _, p := range ours {
		j, found := slices.BinarySearchFunc(theirs, p, func(q, p span) int { return int(q.start - p.start) })
		if !found || 100*min(p.hours, theirs[j].hours) < wellCovered*max(p.hours, theirs[j].hours) {
			continue
		}
		if d := i.of(s, p).Sub(i.of(s, theirs[j])); !d.IsMissing() {
			differences = append(differences, d)
		}
	}
	c := contrast{first: a, second: b, indicator: i, pairs: len(differences), difference: uncertainty.Missing()}
	if c.pairs > 1 {
		c.difference = s.env.Scope.Mean(differences, uncertainty.Scatter{Name: "scatter of the paired differences", Unit: i.Unit, Serial: true})
	}
	c.test = uncertainty.TTest(c.difference, s.env.Coverage())
	return c
}

func (s *survey) addComparison() {
	const fewMonths = 6
	byDay, period := false, "month"
	if s.some(func(r *record) bool { return r.daily != nil && len(r.months) < fewMonths }) {
		byDay, period = true, "day"
	}
	var rows []contrast
	for _, name := range []string{"final_yield", "performance_ratio"} {
		i, ok := s.indicator(name)
		if !ok {
			continue
		}
		var family []contrast
		for n, a := range s.records {
			for _, b := range s.records[n+1:] {
				family = append(family, s.contrast(a, b, i, byDay))
			}
		}
		for n, p := range uncertainty.Holm(table.Collect(family, func(c contrast) float64 { return c.test.P })) {
			family[n].adjusted = p
		}
		rows = append(rows, family...)
		if name == "final_yield" {
			s.concludeYields(family)
		}
	}
	if len(rows) == 0 {
		return
	}
	t := table.From("comparison", phrase.TODO("Differences between systems, paired by "+period), rows,
		table.TextOf(indicatorMeta, func(c contrast) string { return labelled(c.indicator.Meta) }).Key(),
		table.TextOf(table.Meta{Name: "first", Label: "First"}, func(c contrast) string { return c.first.name }).Key(),
		table.TextOf(table.Meta{Name: "second", Label: "Second"}, func(c contrast) string { return c.second.name }).Key(),
		table.TextOf(table.Meta{Name: "differ_in", Label: "They differ in"}, contrast.setApart),
		table.IntegerOf(table.Meta{Name: "pairs", Label: "Pairs"}, func(c contrast) int { return c.pairs }),
		table.ValueOf(table.Meta{Name: "difference", Label: "First − second", Formula: "mean of the paired differences"}, func(c contrast) uncertainty.Value { return c.difference }),
		table.NumberOf(table.Meta{Name: "p", Label: "Adjusted p", Formula: "two-sided t test, adjusted by Holm's rule"}, func(c contrast) float64 { return c.adjusted }),
		table.NumberOf(table.Meta{Name: "detectable", Digits: 2, Label: "Smallest detectable", Formula: "difference that one test would find 4 times in 5"}, func(c contrast) float64 { return c.test.Detectable }))
	if slices.ContainsFunc(rows, func(c contrast) bool { return c.pairs < 2 }) {
		t.Notes = append(t.Notes, "Systems with fewer than two periods in common are not compared.")
	}
	s.env.AddTable(t)
	s.env.Methodf("Systems are compared on each %s that both cover, so the weather and any shared sensor largely cancel. "+
		"The mean difference is tested with its effective number of pairs, and the tests of one indicator are adjusted by Holm's rule. "+
		"With one system for each mounting, a difference may also come from shading, dirt or faults.", period)
}

// concludeYields says in words what the comparison of final yields found.
func (s *survey) concludeYields(family []contrast) {
	const mostNamed = 4
	var detected []string
	largest := 0.0
	for _, c := range family {
		if c.adjusted < 1-s.env.Coverage() {
			if c.difference.X < 0 {
				c.first, c.second = c.second, c.first
			}
			detected = append(detected, c.first.title()+" above "+c.second.title())
		} else if c.test.Detectable > largest {
			largest = c.test.Detectable
		}
	}
	switch {
	case len(detected) > mostNamed:
		s.env.Findingf("The final yield differs in %d of the %d pairs of systems.", len(detected), len(family))
	case len(detected) > 0:
		s.env.Findingf("A difference in final yield was detected: %s.", strings.Join(detected, "; "))
	case largest > 0:
		s.env.Findingf("No difference in final yield between the systems was detected; in any one pair, %.2g h/day or more would probably have been.", largest)
	}
}
