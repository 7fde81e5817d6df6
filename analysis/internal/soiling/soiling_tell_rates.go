package soiling

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

var soilingRateMeta = table.Meta{
	Name: "rate", Label: "Soiling rate", Unit: "%/day", Symbol: "r",
	Formula: "−100 × slope of the ratio against time, within dry spells",
}

var rateVerdicts = verdictWording{
	positive:    "soiling detected",
	negative:    "the ratio rose",
	notDetected: "no soiling detected; anything above %s would probably have been",
	unit:        "%/day",
}

var rateFinding = findingWording{
	name:   "rate",
	unit:   "%/day",
	noData: "Between cleanings no pairing has the readings to show a soiling rate.",
	notTested: "Between cleanings the soiling rate could not be tested, since the readings have no uncertainty; " +
		"it was %[3]s.",
	notDetected: "Between cleanings no soiling rate was detected (it was %[3]s); anything above %[5]s would probably " +
		"have been.",
	detected: "Between cleanings a soiling rate was detected; it was %[3]s.",
	reversed: "Between cleanings the ratio rose, so no soiling was found: the rate was %[3]s, in %[4]s.",
	noneTested: "Between cleanings the soiling rate could not be tested, since the readings have no uncertainty; " +
		"the largest was %[3]s, in %[4]s.",
	noneDetected: "Between cleanings no soiling rate was detected (the largest was %[3]s, in %[4]s); " +
		"anything above %[5]s would probably have been.",
	someDetected: "Between cleanings a soiling rate was detected in %[6]s of %[7]s pairings; " +
		"the largest was %[3]s, in %[4]s. In the others, anything above %[5]s would probably have been detected.",
	allDetected: "Between cleanings a soiling rate was detected in every pairing that could be tested; " +
		"the largest was %[3]s, in %[4]s.",
}

var stepVerdicts = verdictWording{
	positive:    "rose",
	negative:    "fell",
	notDetected: "no change detected; anything above %s would probably have been",
}

// rateFields are the columns of a table of rates.
func rateFields(key, rate table.Meta, wording verdictWording) []table.Field[testedComparison] {
	steps := table.Meta{Name: "steps", Label: "Steps between days"}
	fields := []table.Field[testedComparison]{
		table.PhraseOf(key, testedComparison.key).Key(),
		table.ValueOf(rate, func(c testedComparison) uncertainty.Value { return c.test.difference }),
		table.IntegerOf(steps, func(c testedComparison) int { return c.model.Trend.Steps }),
	}
	return append(fields, testFields(wording, rate.Unit, func(c testedComparison) tTest { return c.test })...)
}

// rateNotes are the notes under a table of rates.
func rateNotes(rates []testedComparison) (notes []phrase.Text) {
	const shortRecord = 50 // steps between days
	isBlank := func(c testedComparison) bool { return c.rate.IsMissing() }
	isShort := func(c testedComparison) bool { return !isBlank(c) && c.model.Trend.Steps < shortRecord }
	if slices.ContainsFunc(rates, isBlank) {
		notes = append(notes, "A rate is blank where there are too few usable days between cleanings.")
	}
	if slices.ContainsFunc(rates, isShort) {
		notes = append(notes, phrase.Fill("With fewer than %s steps between days, uneven soiling may not show, "+
			"and the interval may then be too narrow.", phrase.Count(shortRecord)))
	}
	return notes
}

func (r *soilingResult) addRates() {
	const caption = "Soiling rate between cleanings"
	t := table.From("rates", caption, r.rates, rateFields(pairingMeta, soilingRateMeta, rateVerdicts)...)
	t.Notes = rateNotes(r.rates)
	r.env.AddTable(t)

	var values []testedValue
	for _, c := range r.rates {
		value := r.env.AddValue(c.valueMeta(soilingRateMeta), c.test.difference)
		value.Rows = c.counts.paired
		value.Note = rateVerdicts.of(c.test)
		if c.rate.IsMissing() {
			value.Note = "there are too few usable days between cleanings"
		}
		values = append(values, testedValue{c, value})
	}
	finding := r.addTestFinding(rateFinding, r.wholePeriod(), values).RestsOn(r.dryDays(), r.length())
	if finding.Verdict != result.NoData && !r.hasRainGauge() && !slices.ContainsFunc(r.events, fieldEvent.isRain) {
		finding.But("no-rain-record", "With no record of rain, a cleaning too small to show as a step counts as dry "+
			"weather, so the rate may be too low.")
	}

	for _, c := range r.pairings {
		r.addTrendFigure(c)
	}
	figure := r.intervalFigure("rates", caption, pairingPlot(soilingRateMeta, r.rates))
	figure.Detail = true
	r.env.AddFigure(figure)
}

// addTrendFigure draws a pairing's days, and through the middle of each dry spell a line at the pairing's rate.
func (r *soilingResult) addTrendFigure(c *comparison) {
	figure := &result.Figure{
		Name:    "daily." + c.name,
		Caption: phrase.Fill("Soiling ratio by day, with the soiling rate drawn through each dry spell (%s)", c.label),
		Detail:  true,
		Series:  []result.Series{r.dailySeries(c.label, result.LinePoints, c.days, ratioOfDay)},
	}
	trend := result.Series{Name: "Trend", Style: result.Dashed}
	gap := math.NaN()
	for _, s := range r.spells[c] {
		trend.X = append(trend.X, float64(s.first), float64(s.last), float64(s.last))
		trend.Y = append(trend.Y, s.trendAt(s.first), s.trendAt(s.last), gap)
	}
	if len(trend.X) > 0 {
		figure.Series = append(figure.Series, trend)
	}
	r.addDailyFigure(figure, dailyRatioMeta, c.modules())
}

func (r *soilingResult) addSpells() {
	var spells []drySpell
	for _, c := range r.pairings {
		spells = append(spells, r.spells[c]...)
	}
	r.addDetail(table.From("spells", "Soiling rate in each dry spell", spells,
		table.TextOf(pairingMeta, func(s drySpell) string { return s.pairing.name }).Key(),
		table.DateOf(fromMeta, func(s drySpell) civil.Date { return s.first }).Key(),
		table.DateOf(toMeta, func(s drySpell) civil.Date { return s.last }),
		table.IntegerOf(daysMeta, func(s drySpell) int { return s.days }),
		table.ValueOf(soilingRateMeta, func(s drySpell) uncertainty.Value { return s.rate.Scale(100) })))
}

// stepFields are the columns of a table of the steps of a ratio at events.
func stepFields(key, ratio table.Meta) []table.Field[eventStep] {
	event := table.Meta{Name: "event", Label: "Event"}
	dayBefore := table.Meta{Name: "day_before", Label: "Day before"}
	dayAfter := table.Meta{Name: "day_after", Label: "Day after"}
	before := renamed(ratio, "before", "Before")
	after := renamed(ratio, "after", "After")
	change := table.Meta{Name: "change", Label: "Change", Formula: "after − before"}
	fields := []table.Field[eventStep]{
		table.DateOf(dateMeta, func(s eventStep) civil.Date { return s.event.first }).Key(),
		table.PhraseOf(event, func(s eventStep) phrase.Text { return s.event.label }).Key(),
		table.PhraseOf(key, func(s eventStep) phrase.Text { return s.of.key() }).Key(),
		table.DateOf(dayBefore, func(s eventStep) civil.Date { return s.before.date }),
		table.DateOf(dayAfter, func(s eventStep) civil.Date { return s.after.date }),
		table.ValueOf(before, func(s eventStep) uncertainty.Value { return s.before.measured }),
		table.ValueOf(after, func(s eventStep) uncertainty.Value { return s.after.measured }),
		table.ValueOf(change, func(s eventStep) uncertainty.Value { return s.test.difference }),
	}
	return append(fields, testFields(stepVerdicts, "", func(s eventStep) tTest { return s.test })...)
}

func (r *soilingResult) addEvents() {
	const mostShown = 40 // rows, in the default chapters
	if len(r.events) == 0 {
		return
	}
	const caption = "Soiling ratio before and after each event and rain"
	t := table.From("events", caption, r.eventSteps, stepFields(pairingMeta, dailyRatioMeta)...)
	t.Detail = t.Len() == 0 || t.Len() > mostShown
	if r.options.correctsCleanSide() {
		t.Notes = []phrase.Text{"These are the ratios as measured, with no correction for the dust on the clean side."}
	}
	r.env.AddTable(t)
}
