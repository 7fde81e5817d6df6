package soiling

import (
	"slices"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

// qualifyLoss tells what could change the conclusion on the loss, of whichever pairing it concerns.
func (r *soilingResult) qualifyLoss(finding *result.Finding) {
	for _, m := range r.losses {
		r.tellReference(m.pairing)
		r.tellSwap(m.pairing)
		r.tellBadDays(m)
		r.tellCleanSide(m.pairing)
	}
	r.tellDrift(finding)
}

func (r *soilingResult) tellReference(c *comparison) {
	dirty, isDirty := r.dirtyReferences[c]
	args := []phrase.Text{c.inSentence(), phrase.Date(dirty.date), phrase.Date(dirty.better), percent(dirty.rise)}
	switch {
	case !isDirty:
	case dirty.isReplaced:
		r.env.Caution("reference-moved",
			"The first day of %[1]s, %[2]s, was not clean, since the ratio differs from it "+
				"by %[4]s on %[3]s; that day is the reference instead.", args...)
	default:
		r.env.Caution("reference-dirty",
			"The reference day of %[1]s, %[2]s, was not clean, since the ratio differs from "+
				"it by %[4]s on %[3]s; the loss is wrong by as much, so that day is the better reference.", args...)
	}
}

func percent(x float64) phrase.Text { return phrase.Digits(x, 2).In("%") }

// tellSwap names the time in which a pairing's ratio clearly rises between cleanings, which dust cannot make it do.
func (r *soilingResult) tellSwap(c *comparison) {
	const limit = 4 // standard uncertainties
	rises := func(rate, u float64) bool { return -rate-limit*u > soilingratio.DriftRate }
	rising := slices.DeleteFunc(slices.Clone(r.spells[c]), func(s drySpell) bool {
		return !rises(s.rate.X, s.rate.U())
	})
	if c.model.Rises && len(rising) == 0 {
		rising = r.spells[c]
	}
	if len(rising) > 0 {
		r.env.Caution("sides-swapped", "The ratio of %s rises steadily in dry weather between %s and %s, "+
			"so its clean and soiled sensors may have been swapped.",
			c.inSentence(), phrase.Date(rising[0].first), phrase.Date(rising[len(rising)-1].last))
	}
}

func (r *soilingResult) tellBadDays(m meanLoss) {
	c := m.pairing
	bad := slices.DeleteFunc(slices.Clone(c.days), func(d *day) bool { return !d.isBad })
	if len(bad) == 0 {
		return
	}
	dates := table.Collect(bad, func(d *day) civil.Date { return d.date })
	with := 100 * (1 - summary.Mean(table.Collect(c.days, func(d *day) float64 { return d.Ratio.X })))
	r.env.Caution("bad-days", "The ratio of %s leaves its course and comes back on %s, as under a leaf. "+
		"No mean or rate uses such a day; with them the loss comes to %s.",
		c.inSentence(), someDates(dates), phrase.Digits(with, 3).In("%"))
}

// tellCleanSide says how much of the loss the dust on the clean side hides, if the washes show any.
func (r *soilingResult) tellCleanSide(c *comparison) {
	if hidden := 100 * c.model.CleanShare * c.rate.X * summary.Mean(c.model.CleanAges); hidden > 0 {
		r.env.Caution("clean-side-dust", "The clean side of %s gathers dust between its washes, which hides a further "+
			"loss of about %s; the result is not corrected for it.", c.inSentence(), percent(hidden))
	}
}

// tellDrift says what the conclusion assumes, where no cleaning has shown that a pair keeps its ratio.
func (r *soilingResult) tellDrift(finding *result.Finding) {
	const shortest = 14 // days; no pair drifts much in less
	if r.options.Drift.IsSet() || r.options.Rebaseline {
		return
	}
	var unchecked, drifting []phrase.Text
	for _, c := range r.pairings {
		middle := (c.measured[0].Number + c.measured[len(c.measured)-1].Number) / 2
		isFull := func(a soilingratio.Anchor) bool { return a.IsFull && a.Time >= middle }
		isLong := c.days[len(c.days)-1].date-c.days[0].date >= shortest
		switch {
		case c.drift.Evidence > 0.5:
			drifting = append(drifting, c.inSentence())
		case isLong && (len(c.referenceDays) == 0 || !slices.ContainsFunc(c.model.Anchors(c.measured), isFull)):
			unchecked = append(unchecked, c.inSentence())
		}
	}
	if drifting != nil {
		finding.But("drift", "The ratio of %s also moves slowly in a way that no known cleaning explains, "+
			"and the uncertainty allows for that drift.", phrase.Some(drifting))
	}
	if unchecked != nil {
		finding.But("drift-assumed", "This assumes that the ratio of %s would stay level with no dust, "+
			"which no full cleaning in the later half of the record has checked.", phrase.Some(unchecked))
	}
}

// addDisturbances lists what was found not to be noise.
func (r *soilingResult) addDisturbances() {
	type disturbance struct {
		of    *comparison
		date  civil.Date
		cause phrase.Text
	}
	var all []disturbance
	for _, c := range r.pairings {
		add := func(cause phrase.Text, days []int) {
			for _, date := range c.datesAt(days) {
				all = append(all, disturbance{c, date, cause})
			}
		}
		add("bad day", c.model.BadDays)
		add("cleaning that is not on record", c.model.Recoveries)
		add("wash of the clean side that is not on record", c.model.Washes)
		add("step down", c.model.Falls)
		add("light rain that cleans in part", c.model.Drizzles)
	}
	if len(all) == 0 {
		return
	}
	slices.SortStableFunc(all, func(a, b disturbance) int { return int(a.date - b.date) })
	r.addDetail(table.From("disturbances", "Bad days, steps and partial cleanings", all,
		table.DateOf(dateMeta, func(d disturbance) civil.Date { return d.date }).Key(),
		table.TextOf(pairingMeta, func(d disturbance) string { return d.of.name }).Key(),
		table.PhraseOf(table.Meta{Name: "cause", Label: "Cause"}, func(d disturbance) phrase.Text {
			return d.cause
		}).Key()))
}
