package soiling

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// setRatio replaces a day's ratio as measured.
func (d *day) setRatio(ratio uncertainty.Value) {
	d.Ratio = ratio.Linearized()
	d.measured = d.Ratio
}

// addDrift corrects a pairing's ratios for a drift that the recipe states, in %/yr. It gives them the error of
// the drift that the pairing shows or, if one is stated, of its lingering part.
// Pairings may be done in parallel.
func (r *soilingResult) addDrift(c *comparison, stated uncertainty.Value) {
	const daysInYear = 365.25
	if !stated.IsMissing() {
		for _, d := range c.days {
			years := float64(d.date-r.cleanDate(c)) / daysInYear
			d.setRatio(d.Ratio.Div(stated.Scale(years / 100).Shift(1)))
		}
	}
	reference := c.referenceIndexes()
	if len(reference) == 0 {
		return
	}
	c.drift = c.model.FitDrift(c.measured, reference)
	if !stated.IsMissing() {
		c.drift = c.drift.LingeringOnly()
	}
	if c.drift.Evidence == 0 {
		return
	}
	name := phrase.Fill("drift of the pair (%s)", c.label)
	members := r.env.Scope.Child("drift").Child(c.name).Family(uncertainty.Source{Name: name})
	for i, drift := range c.drift.Errors(c.measured, reference, members) {
		c.days[i].setRatio(c.days[i].Ratio.Mul(drift.Shift(1)))
	}
}

// rebaseline divides a pairing's ratios by a baseline through its reference and its full cleanings, if the recipe asks.
// The baseline is made of the same days, so their errors cancel as far as they should.
func (r *soilingResult) rebaseline(c *comparison) error {
	if !r.options.Rebaseline {
		return nil
	}
	anchors := slices.DeleteFunc(c.model.Anchors(c.measured), func(a soilingratio.Anchor) bool { return !a.IsFull })
	if len(anchors) == 0 {
		return diag.Errorf(r.place.At("rebaseline"), "pairing %q has no usable day after a full cleaning", c.name).
			Hintf("list the washes of its soiled side under events, or lower full_rain")
	}
	if reference := c.referenceIndexes(); len(reference) > 0 {
		anchors = append(anchors, soilingratio.Anchor{Days: reference, Time: c.measured[reference[0]].Number})
		slices.SortStableFunc(anchors, func(a, b soilingratio.Anchor) int { return cmp.Compare(a.Time, b.Time) })
	}
	scope := r.env.Scope.Child("baseline").Child(c.name)
	name := phrase.Fill("dust on the days after a cleaning (%s)", c.label)
	levels := table.Collect(anchors, func(a soilingratio.Anchor) uncertainty.Value {
		ratios := table.Collect(a.Days, func(i int) uncertainty.Value { return c.days[i].Ratio })
		dust := scope.Input(a.Dust, uncertainty.Source{Name: name, U: math.Abs(a.Dust) / 2})
		return uncertainty.Average(ratios...).Add(dust).Linearized()
	})
	for i, baseline := range soilingratio.Baseline(c.measured, anchors, levels) {
		c.days[i].setRatio(c.days[i].Ratio.Div(baseline))
	}
	return nil
}
