package soiling

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/study"
)

// cleaning is an event of the recipe, or a run of rainy days that the gauge shows.
type cleaning struct {
	kind, label string
	date, last  civil.Date // its first and last day
	start, end  moment
	gauged      bool                 // it is no event of the recipe
	timed       bool                 // if not, it came just before that day's readings
	touches     func(id string) bool // whether it happened to a module
}

func (c cleaning) cleans() bool { return c.kind == "wash" || c.kind == "rain" }

func (c cleaning) touchesAny(modules []*module) bool {
	return slices.ContainsFunc(modules, func(m *module) bool { return c.touches(m.id) })
}

func (v *survey) listCleanings() {
	var rains []cleaning
	total := 0.0
	for _, date := range v.weather.dates() {
		day := v.weather.day(date)
		if !cleans(day.rain, v.RainThreshold) {
			continue
		}
		if len(rains) == 0 || rains[len(rains)-1].last != date-1 {
			rains = append(rains, cleaning{kind: "rain", gauged: true, date: date, start: momentOf(date, 0), touches: func(string) bool { return true }})
			total = 0
		}
		total += day.rain
		rain := &rains[len(rains)-1]
		rain.last = date
		rain.end = momentOf(date, day.wet)
		rain.timed = day.wet > 0
		rain.label = fmt.Sprintf("Rain, %.1f mm", total)
	}
	v.cleanings = slices.Clone(rains)
	for _, e := range v.env.Setup.Events {
		gauged := slices.ContainsFunc(rains, func(c cleaning) bool { return c.date <= e.Date && e.Date <= c.last })
		if e.Kind != "rain" || !gauged {
			v.cleanings = append(v.cleanings, v.fromEvent(e))
		}
	}
	slices.SortStableFunc(v.cleanings, func(a, b cleaning) int { return cmp.Compare(a.end, b.end) })
	v.damp = map[civil.Date]bool{}
	for _, e := range v.cleanings {
		for date := e.date; e.kind == "rain" && date <= e.last+civil.Date(v.Grace); date++ {
			v.damp[date] = true
		}
	}
}

func (v *survey) fromEvent(e study.Event) cleaning {
	setup := *v.env.Setup
	if len(v.Clean) > 0 {
		setup.Pairings = v.pairings(&setup)
	}
	touched := map[string]bool{}
	for _, m := range v.modules {
		touched[m.id] = setup.Touches(e, m.id)
	}
	c := cleaning{kind: e.Kind, label: cmp.Or(e.Label, table.Meta{Name: e.Kind}.Title().TODOString()), date: e.Date, last: e.Date, end: momentOf(e.Date, 0), touches: func(id string) bool { return touched[id] }}
	if e.Time != nil {
		c.end = momentOf(e.Date, *e.Time)
		c.timed = true
	}
	c.start = c.end
	return c
}

// gauged reports whether the rain is known on most days. If it is not, the others are taken as dry,
// as in a list of the rainy days alone.
func (v *survey) gauged() bool {
	known := 0
	for date, day := range v.weather.days {
		if day.gauged && between(date, &v.first, &v.last) {
			known++
		}
	}
	return 2*known > int(v.last-v.first)
}

// markSpells numbers the stretches in which nothing cleaned the soiled side. Rainy days, the days of grace and
// a day whose readings a wash divides belong to none. A day of unknown rain ends a stretch.
func (v *survey) markSpells(c *comparison) {
	gauged := v.gauged()
	breaks := slices.DeleteFunc(slices.Clone(v.cleanings), func(e cleaning) bool { return !e.cleans() || !e.touchesAny(c.soiled) })
	spell, next := 0, 0
	for i, d := range c.days {
		for ; next < len(breaks) && breaks[next].end <= d.from; next++ {
			spell++
		}
		if gauged && i > 0 && !v.weather.gaugedThrough(c.days[i-1].date, d.date) {
			spell++
		}
		d.spell = spell
		if v.damp[d.date] || next < len(breaks) && breaks[next].end < d.to {
			d.spell = -1
		}
	}
}

func (w *weather) gaugedThrough(from, to civil.Date) bool {
	for date := from; date <= to; date++ {
		if !w.day(date).gauged {
			return false
		}
	}
	return true
}

// splitAtRecoveries starts a new spell wherever the ratio steps up with no recorded cause.
func (c *comparison) splitAtRecoveries(points []soilingratio.Point) {
	found := soilingratio.Recoveries(points)
	shift := 0
	for i, d := range c.days {
		if shift < len(found) && found[shift] == i {
			shift++
			c.recoveries = append(c.recoveries, d.date)
		}
		if d.spell >= 0 {
			d.spell += shift
			points[i].Spell = d.spell
		}
	}
}

// markAges gives each day the mean time for which the clean side had been gathering dust.
// All modules are taken as clean on the date start.
func (v *survey) markAges(c *comparison, start civil.Date) {
	for _, d := range c.days {
		now := (d.from + d.to) / 2
		for _, side := range d.clean {
			d.age += v.age(side.module, d.date, now, start) / float64(len(d.clean))
		}
	}
}

func (v *survey) age(m *module, date civil.Date, now moment, start civil.Date) float64 {
	if date < start {
		start = v.first
	}
	age := float64(date - start)
	past := sort.Search(len(v.cleanings), func(i int) bool { return v.cleanings[i].end > now })
	for _, e := range slices.Backward(v.cleanings[:past]) {
		if float64(date-e.last) > age+float64(v.Grace)+1 {
			break
		}
		if !e.cleans() || !e.touches(m.id) {
			continue
		}
		since := float64(date - e.last)
		if e.timed {
			since = float64(now-e.end) / civil.Day
		}
		if e.kind == "rain" {
			since = max(since-float64(v.Grace), 0)
		}
		age = min(age, since)
	}
	return age
}
