package soiling

import (
	"cmp"
	"slices"
	"sort"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/study"
)

// fieldEvent is an event of the recipe, or a run of rainy days that the gauge shows.
type fieldEvent struct {
	kind        string // as in study.Event
	label       phrase.Text
	first, last civil.Date
	start, end  wallTime
	isGauged    bool                 // it is no event of the recipe
	isTimed     bool                 // if not, it came just before that day's readings
	cleansFully bool                 // it is a wash, or a rain that reaches full_rain
	touches     func(id string) bool // whether it happened to a module
}

var eventLabels = map[string]phrase.Text{"wash": "Wash", "rain": "Rain", "coat": "Coat", "note": "Note"}

func (e fieldEvent) isRain() bool { return e.kind == "rain" }
func (e fieldEvent) cleans() bool { return e.kind == "wash" || e.isRain() }

func (e fieldEvent) touchesAny(modules []*module) bool {
	return slices.ContainsFunc(modules, func(m *module) bool { return e.touches(m.id) })
}

// listEvents merges the gauge's rains with the recipe's events. A rain that both have counts once.
func (f *fieldData) listEvents() {
	rains := f.gaugedRains()
	f.events = slices.Clone(rains)
	for _, e := range f.env.Setup.Events {
		coversIt := func(rain fieldEvent) bool { return rain.first <= e.Date && e.Date <= rain.last }
		if e.Kind != "rain" || !slices.ContainsFunc(rains, coversIt) {
			f.events = append(f.events, f.recordedEvent(e))
		}
	}
	slices.SortStableFunc(f.events, func(a, b fieldEvent) int { return cmp.Compare(a.end, b.end) })
	f.damp = map[civil.Date]bool{}
	for _, e := range f.events {
		if !e.isRain() {
			continue
		}
		for date := e.first; date <= e.last+civil.Date(f.Grace); date++ {
			f.damp[date] = true
		}
	}
}

// gaugedRains returns each run of days whose rain reaches the threshold.
func (f *fieldData) gaugedRains() []fieldEvent {
	everyModule := func(string) bool { return true }
	var rains []fieldEvent
	depth := 0.0 // of the last of them
	for _, date := range f.weather.dates() {
		rain := f.weather.day(date).rain
		if !rain.reaches(f.RainThreshold) {
			continue
		}
		if len(rains) == 0 || rains[len(rains)-1].last != date-1 {
			rains = append(rains, fieldEvent{
				kind: "rain", first: date, start: wallTimeOf(date, 0), isGauged: true, touches: everyModule,
			})
			depth = 0
		}
		depth += rain.depth
		e := &rains[len(rains)-1]
		e.last = date
		e.end = wallTimeOf(date, rain.end)
		e.isTimed = rain.end > 0
		e.cleansFully = e.cleansFully || rain.reaches(f.FullRain)
		e.label = phrase.Fill("Rain, %s", phrase.Decimals(depth, 1).In("mm"))
	}
	return rains
}

func (f *fieldData) recordedEvent(e study.Event) fieldEvent {
	setup := *f.env.Setup
	if len(f.Clean) > 0 { // a wash that names no module touches the clean side of this analysis's own pairing
		setup.Pairings = f.chosenPairings(&setup)
	}
	touched := map[string]bool{}
	for _, m := range f.modules {
		touched[m.id] = setup.Touches(e, m.id)
	}
	at := wallTimeOf(e.Date, 0)
	if e.Time != nil {
		at = wallTimeOf(e.Date, *e.Time)
	}
	return fieldEvent{
		kind: e.Kind, label: cmp.Or(phrase.Verbatim(e.Label), eventLabels[e.Kind]),
		first: e.Date, last: e.Date, start: at, end: at, isTimed: e.Time != nil, cleansFully: e.Kind == "wash",
		touches: func(id string) bool { return touched[id] },
	}
}

// hasRainGauge reports whether the rain is known on most days. If it is not, the others are taken as dry,
// as in a list of the rainy days alone.
func (f *fieldData) hasRainGauge() bool {
	known := 0
	for date, day := range f.weather.days {
		if day.rain.isKnown && f.spans(date) {
			known++
		}
	}
	return 2*known >= f.length()
}

// drySpells returns, for each day of a comparison, the number of its dry spell: a time in which nothing cleaned
// the soiled side. A day of unknown rain ends a spell too. Rainy days, the days of grace and a day whose readings
// a wash divides belong to none, and get −1.
func (f *fieldData) drySpells(c *comparison) []int {
	hasGauge := f.hasRainGauge()
	ahead := f.cleaningsOf(c.soiled)
	spells := make([]int, len(c.days))
	spell := 0
	for i, d := range c.days {
		for len(ahead) > 0 && ahead[0].end <= d.from {
			ahead = ahead[1:]
			spell++
		}
		if hasGauge && i > 0 && !f.weather.knowsRain(c.days[i-1].date, d.date) {
			spell++
		}
		spells[i] = spell
		isDivided := len(ahead) > 0 && ahead[0].end < d.to
		if f.damp[d.date] || isDivided {
			spells[i] = -1
		}
	}
	return spells
}

// markCleanings tells each measured day of a comparison what had cleaned its sides.
func (f *fieldData) markCleanings(c *comparison, days []soilingratio.Day) {
	ahead := f.cleaningsOf(c.soiled)
	passed := 0
	for i, d := range c.days {
		for passed < len(ahead) && ahead[passed].end <= d.from {
			passed++
		}
		days[i].Cleanings = passed
		days[i].IsCleanedFully = passed > 0 && ahead[passed-1].cleansFully
		days[i].Drizzled = i > 0 && f.drizzledBetween(c.days[i-1], d)
		if c.isPairing() {
			days[i].CleanAge = f.meanDustAge(d.clean, d, f.cleanDate(c))
			days[i].SoiledAge = f.meanDustAge(d.soiled, d, f.cleanDate(c))
		}
	}
}

// cleaningsOf returns the washes and rains that touched some modules.
func (f *fieldData) cleaningsOf(modules []*module) []fieldEvent {
	return slices.DeleteFunc(slices.Clone(f.events), func(e fieldEvent) bool {
		return !e.cleans() || !e.touchesAny(modules)
	})
}

// cleanDate returns the date on which all modules of a comparison are taken as clean.
func (f *fieldData) cleanDate(c *comparison) civil.Date {
	if len(c.referenceDays) > 0 {
		return c.referenceDays[0].date
	}
	return f.first
}

// drizzledBetween reports whether rain below the threshold may have fallen between the readings of two days.
// The gauge tells only when a day's rain ended, and with no time of day not even that.
func (f *fieldData) drizzledBetween(before, after *day) bool {
	for date := before.date; date <= after.date; date++ {
		rain := f.weather.day(date).rain
		if rain.depth == 0 || rain.reaches(f.RainThreshold) {
			continue
		}
		if end := wallTimeOf(date, rain.end); rain.end == 0 || before.from < end && end <= after.to {
			return true
		}
	}
	return false
}

func (f *fieldData) meanDustAge(side []moduleRows, d *day, start civil.Date) (age float64) {
	for _, m := range side {
		age += f.dustAge(m.module, d, start) / float64(len(side))
	}
	return age
}

// dustAge returns the days for which a module had gathered dust by the middle of a day's readings.
// None settles in the days of grace after rain.
func (f *fieldData) dustAge(m *module, d *day, start civil.Date) float64 {
	if d.date < start {
		start = f.first
	}
	age := float64(d.date - start)
	grace := float64(f.Grace)
	now := (d.from + d.to) / 2
	past := sort.Search(len(f.events), func(i int) bool { return f.events[i].end > now })
	for _, e := range slices.Backward(f.events[:past]) {
		since := float64(d.date - e.last)
		if since > age+grace+1 {
			break // no earlier event can make the dust younger
		}
		if !e.cleans() || !e.touches(m.id) {
			continue
		}
		if e.isTimed {
			since = float64(now-e.end) / civil.Day
		}
		if e.isRain() {
			since = max(since-grace, 0)
		}
		age = min(age, since)
	}
	return age
}
