package soiling

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

var (
	fromMeta       = table.Meta{Name: "from", Label: "From"}
	toMeta         = table.Meta{Name: "to", Label: "To"}
	yieldRatioMeta = table.Meta{
		Name: "yield_ratio", Label: "Yield ratio", Symbol: "Y",
		Formula: "(output / irradiance) / the same of the reference",
	}
)

var yieldRateVerdicts = verdictWording{
	positive:    "fell",
	negative:    "rose",
	notDetected: "no trend detected; anything above %s would probably have been",
	unit:        "%/day",
}

func (r *soilingResult) addYields() {
	yield := dailyField(yieldRatioMeta, ratioOfDay)
	r.addDetail(table.From("yields", "Yield ratio of each module, by day",
		daysByDate(r.singles), dailyFields(moduleMeta, yield)...))
	r.addDetail(table.From("group_yields", "Yield ratio of each group, by day",
		daysByDate(r.groups), dailyFields(groupMeta, yield)...))

	fall := renamed(soilingRateMeta, "rate", "Daily fall")
	rates := table.From("yield_rates", "Fall of each group's yield ratio between its cleanings",
		r.groupRates, rateFields(groupMeta, fall, yieldRateVerdicts)...)
	rates.Notes = rateNotes(r.groupRates)
	r.addDetail(rates)
	if len(r.events) > 0 {
		r.addDetail(table.From("yield_events", "Yield ratio of each group before and after each event and rain",
			r.groupEventSteps, stepFields(groupMeta, yieldRatioMeta)...))
	}

	overview := &result.Figure{Name: "yields", Caption: "Yield ratio of each group, by day"}
	r.addRatioLines(overview, yieldRatioMeta, r.groups)
	for _, group := range r.groups {
		caption := phrase.Fill("Yield ratio of each module of %s, by day", group.label)
		figure := &result.Figure{Name: "yields." + group.name, Caption: caption, Detail: true}
		r.addRatioLines(figure, yieldRatioMeta, r.singlesOf(group.soiled))
	}
}

// blankUnless returns x if it is known, and otherwise NaN.
func blankUnless(isKnown bool, x float64) float64 {
	if isKnown {
		return x
	}
	return math.NaN()
}

func (r *soilingResult) addWeatherDays() {
	const wattsPerKilowatt = 1000
	if !r.weather.hasLight && !r.weather.hasRain {
		return
	}
	number := func(meta table.Meta, get func(weatherDay) float64) table.Field[civil.Date] {
		return table.NumberOf(meta, func(date civil.Date) float64 { return get(r.weather.day(date)) })
	}
	insolation := table.Meta{
		Name: "insolation", Label: "Insolation", Unit: "kWh/m2", Symbol: "H",
		Formula: "integral of irradiance over the hours with readings",
	}
	poa := table.Meta{Name: "poa", Label: "Irradiance in the window", Unit: "W/m2", Formula: "mean"}
	sd := table.Meta{
		Name: "poa_sd", Label: "Its standard deviation", Unit: "W/m2", Formula: "sample standard deviation",
	}
	rain := table.Meta{Name: "rain", Label: "Rain", Unit: "mm", Formula: "sum"}
	used := usedDates(r.pairings...)
	r.addDetail(table.From("days", "The weather of each day", r.weather.dates(),
		table.DateOf(dateMeta, func(date civil.Date) civil.Date { return date }).Key(),
		number(insolation, func(d weatherDay) float64 {
			return blankUnless(d.insolation > 0 && r.clock.hasTimeOfDay(), d.insolation/wattsPerKilowatt)
		}),
		number(poa, func(d weatherDay) float64 { return blankUnless(d.light.Count > 0, d.light.Mean) }),
		number(sd, func(d weatherDay) float64 { return d.light.SD() }),
		number(rain, func(d weatherDay) float64 { return blankUnless(d.rain.isKnown, d.rain.depth) }),
		table.BoolOf(table.Meta{Name: "used", Label: "Used"}, func(date civil.Date) bool {
			_, found := slices.BinarySearch(used, date)
			return found
		})))
}

func (r *soilingResult) addScatter() {
	sd := func(name string, label phrase.Text, get func(*comparison) float64) table.Field[*comparison] {
		const formula = "standard deviation, by restricted maximum likelihood"
		meta := table.Meta{Name: name, Label: label, Unit: "%", Formula: formula}
		return table.NumberOf(meta, func(c *comparison) float64 { return 100 * get(c) })
	}
	correlation := table.Meta{
		Name: "correlation", Label: "Correlation of neighbours", Symbol: `\rho`,
		Formula: "first-order autoregressive coefficient",
	}
	r.addDetail(table.From("scatter", "The noise in each pairing's ratio", r.pairings,
		table.PhraseOf(pairingMeta, (*comparison).key).Key(),
		sd("reading", "Of a reading", func(c *comparison) float64 { return c.model.Within.SD }),
		table.NumberOf(correlation, func(c *comparison) float64 { return c.model.Within.Correlation }),
		sd("daily", "Added each day", func(c *comparison) float64 { return math.Sqrt(c.model.Daily) }),
		sd("persistent", "Persistent, in a day", func(c *comparison) float64 { return math.Sqrt(c.model.Trend.Walk) })))
}

func (r *soilingResult) addExclusions() {
	if len(r.Exclude) == 0 {
		return
	}
	dateOrBlank := func(date *civil.Date) float64 {
		if date == nil {
			return math.NaN()
		}
		return float64(*date)
	}
	modules := table.Meta{Name: "modules", Label: "Modules"}
	r.env.AddTable(table.From("exclusions", "Modules and periods left out", r.Exclude,
		table.PhraseOf(modules, func(e exclusion) phrase.Text { return cmp.Or(e.moduleNames(), "all") }),
		fieldWithBlanks(fromMeta, table.Date, func(e exclusion) float64 { return dateOrBlank(e.From) }),
		fieldWithBlanks(toMeta, table.Date, func(e exclusion) float64 { return dateOrBlank(e.To) }),
		table.TextOf(table.Meta{Name: "reason", Label: "Reason"}, func(e exclusion) string { return e.Reason })))
}
