package plant

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/performance"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
)

// indicatorVariability is the spread of one indicator of one system across its whole years.
type indicatorVariability struct {
	performance.Variability
	system    *systemSums
	indicator indicator
	years     int
}

// compareYears returns the spread of each indicator of each system that has two or more whole years.
func (r *performanceResult) compareYears(scope *uncertainty.Scope) (all []indicatorVariability) {
	for _, s := range r.systems {
		for _, i := range r.indicators {
			if !i.hasVariability {
				continue
			}
			years := presentValues(s.wholeYears(i), i.of)
			if len(years) < 2 {
				continue
			}
			name := phrase.Fill("scatter of %s between years", i.Label.Lower())
			spread := performance.InterannualVariability(scope, years, uncertainty.Scatter{Name: name, Unit: i.Unit})
			all = append(all, indicatorVariability{Variability: spread, system: s, indicator: i, years: len(years)})
		}
	}
	return all
}

// comparison is the differences between each pair of systems. It has none for a lone system.
type comparison struct {
	isSkipped bool // the systems are too many to be tested in pairs
	byDay     bool // the periods that are paired are days, and not months
	yields    []contrast
	ratios    []contrast // none without irradiation
}

// contrast is the mean difference of one indicator between two systems, over the periods that both cover.
type contrast struct {
	first, second *systemSums
	indicator     indicator

	pairs      int        // the periods that both cover
	periods    int        // that either has rows in
	from, to   civil.Date // the first and the last day of the pairs
	difference uncertainty.Value

	detectable float64 // by a single test, with the chance uncertainty.Power
	adjustedP  float64 // by Holm's rule, among the contrasts of the indicator; NaN if it cannot be tested
	isDetected bool
}

// compareSystems compares the final yields and the performance ratios: by month, or by day if a record is short.
func (r *performanceResult) compareSystems(scope *uncertainty.Scope, coverage float64) comparison {
	const leastMonths = 6
	isShort := func(s *systemSums) bool { return s.days != nil && len(s.months) < leastMonths }
	if len(r.systems) > fewSystems {
		return comparison{isSkipped: true}
	}
	c := comparison{byDay: slices.ContainsFunc(r.systems, isShort)}
	if yield, ok := r.indicator("final_yield"); ok {
		c.yields = r.contrasts(scope, yield, c.byDay, coverage)
	}
	if ratio, ok := r.indicator("performance_ratio"); ok {
		c.ratios = r.contrasts(scope, ratio, c.byDay, coverage)
	}
	return c
}

// contrasts tests an indicator in each pair of systems by a paired t test, and adjusts the tests by Holm's rule.
func (r *performanceResult) contrasts(scope *uncertainty.Scope, i indicator, byDay bool, coverage float64) []contrast {
	var all []contrast
	for place, first := range r.systems {
		for _, second := range r.systems[place+1:] {
			c := contrast{first: first, second: second, indicator: i}
			if byDay {
				c.pair(scope, first.days, second.days)
			} else {
				c.pair(scope, first.months, second.months)
			}
			all = append(all, c)
		}
	}
	tests := table.Collect(all, func(c contrast) uncertainty.Test { return uncertainty.TTest(c.difference, coverage) })
	adjusted := uncertainty.Holm(table.Collect(tests, func(t uncertainty.Test) float64 { return t.P }))
	for n := range all {
		all[n].detectable = tests[n].Detectable
		all[n].adjustedP = adjusted[n]
		all[n].isDetected = adjusted[n] < 1-coverage
	}
	return all
}

// pair takes the mean difference over the periods that both systems have, each on the time that both cover.
func (c *contrast) pair(scope *uncertainty.Scope, ofFirst, ofSecond []span) {
	const leastShare = 0.25 // of a period; less would be a noisy pair
	byDate := func(a, b span) int { return cmp.Compare(a.first, b.first) }
	c.periods = len(ofSecond)
	var differences []uncertainty.Value
	for _, p := range ofFirst {
		place, found := slices.BinarySearchFunc(ofSecond, p, byDate)
		if !found {
			c.periods++
			continue
		}
		p, q := overCommonTime(p, ofSecond[place])
		if !(p.matched.Days >= leastShare*float64(p.last-p.first+1)) {
			continue
		}
		difference := c.indicator.of(p).Sub(c.indicator.of(q))
		if difference.IsMissing() {
			continue
		}
		if len(differences) == 0 {
			c.from = p.first
		}
		c.to = p.last
		differences = append(differences, difference)
	}
	c.pairs = len(differences)
	c.difference = performance.PairedDifference(scope, differences, c.indicator.Unit)
}

// overCommonTime returns two systems' spans of one period, with only the time matched in both.
func overCommonTime(p, q span) (span, span) {
	spansP, placesP := p.comparablePieces()
	spansQ, placesQ := q.comparablePieces()
	if len(placesP) == len(p.places) && len(placesQ) == len(q.places) && slices.Equal(spansP, spansQ) {
		return p, q
	}
	var commonP, commonQ []int
	var partsP, partsQ []float64
	always := table.Span{From: -math.MaxFloat64, To: math.MaxFloat64}
	for _, c := range timeline.Cut(always, spansP, spansQ) {
		inP, inQ := c.Rows[0], c.Rows[1]
		if inP >= 0 && inQ >= 0 {
			commonP = append(commonP, placesP[inP])
			commonQ = append(commonQ, placesQ[inQ])
			partsP = append(partsP, c.Seconds()/spansP[inP].Seconds())
			partsQ = append(partsQ, c.Seconds()/spansQ[inQ].Seconds())
		}
	}
	p.matched = p.system.period(commonP, partsP)
	q.matched = q.system.period(commonQ, partsQ)
	q.matched.Days = p.matched.Days // the same time, though each log may weigh it a little otherwise
	return p, q
}

// comparablePieces returns the matched pieces, but for shares of a meter's rise that only the usual daylight has
// parted.
func (p span) comparablePieces() (spans []table.Span, places []int) {
	for _, i := range p.places {
		if piece := p.system.pieces[i]; !piece.isApportioned || p.system.irradiation != nil {
			spans = append(spans, piece.Span)
			places = append(places, i)
		}
	}
	return spans, places
}
