package soiling

import (
	"slices"
	"sort"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// step is a comparison's last day before an event and its first day after.
type step struct {
	event         cleaning
	of            *comparison
	before, after *day
	verdict
}

// steps returns the step of each comparison at each event that touched it and has usable days near enough.
func (r *soilingRun) steps(comparisons []*comparison) []step {
	var steps []step
	reach := civil.Date(r.options.EventDays)
	for _, e := range r.cleanings {
		for _, c := range comparisons {
			before := sort.Search(len(c.days), func(i int) bool { return c.days[i].to >= e.start }) - 1
			after := sort.Search(len(c.days), func(i int) bool { return c.days[i].from >= e.end })
			if before >= 0 && after < len(c.days) && e.date-c.days[before].date <= reach && c.days[after].date-e.last <= reach &&
				e.touchesAny(slices.Concat(c.soiled, c.clean)) {
				steps = append(steps, step{event: e, of: c, before: c.days[before], after: c.days[after]})
			}
		}
	}
	for i, v := range decide(r.env, table.Collect(steps, func(s step) uncertainty.Value { return r.measured(s.after).Sub(r.measured(s.before)) })) {
		steps[i].verdict = v
	}
	return steps
}

// addEventTable adds a table of the steps of a ratio, if there are events.
func (r *soilingRun) addEventTable(name, caption string, key, of table.Meta, comparisons []*comparison, detail bool) {
	if len(r.cleanings) == 0 {
		return
	}
	const longest = 40 // rows that the default chapters show
	changed := changeMeta
	changed.Formula = "after − before"
	t := table.From(name, phrase.TODO(caption), r.steps(comparisons), append([]table.Field[step]{
		table.DateOf(dateMeta, func(s step) civil.Date { return s.event.date }).Key(),
		table.TextOf(table.Meta{Name: "event", Label: "Event"}, func(s step) string { return s.event.label }).Key(),
		table.TextOf(key, func(s step) string { return s.of.name }).Key(),
		table.DateOf(table.Meta{Name: "day_before", Label: "Day before"}, func(s step) civil.Date { return s.before.date }),
		table.DateOf(table.Meta{Name: "day_after", Label: "Day after"}, func(s step) civil.Date { return s.after.date }),
		table.ValueOf(named(of, "before", "Before"), func(s step) uncertainty.Value { return r.measured(s.before) }),
		table.ValueOf(named(of, "after", "After"), func(s step) uncertainty.Value { return r.measured(s.after) }),
		table.ValueOf(changed, func(s step) uncertainty.Value { return s.difference }),
	}, testFields(wording{up: "rose", down: "fell", none: "change", scale: 1}, "", func(s step) verdict { return s.verdict })...)...)
	t.Detail = detail || t.Len() == 0 || t.Len() > longest
	if r.corrects() && key == pairingMeta {
		t.Notes = []phrase.Text{"These are the ratios as measured, with no correction for the dust on the clean side."}
	}
	r.env.AddTable(t)
}

func (r *soilingRun) addEvents() {
	r.addEventTable("events", "Soiling ratio before and after each event and rain", pairingMeta, ratioMeta, r.pairings, false)
}
