package setup

import (
	"cmp"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// events has a row for each thing that happened, with all its dates.
func events(s *study.Setup) *table.Table {
	type row = []study.Event
	title := func(repeats row) phrase.Text { return eventTitle(repeats[0]) }
	touched := func(repeats row) phrase.Text { return touchedModules(s, repeats[0]) }
	dates := func(repeats row) phrase.Text { return phrase.Join("; ", table.Collect(repeats, eventTime)...) }
	return table.From("events", "Events", groupRepeats(s.Events),
		table.PhraseOf(table.Meta{Name: "event", Label: "Event"}, title).Key(),
		table.PhraseOf(table.Meta{Name: "modules", Label: "Modules"}, touched),
		table.PhraseOf(table.Meta{Name: "dates", Label: "Dates"}, dates))
}

// groupRepeats gathers the events that differ only in when they happened, in order of their first dates.
func groupRepeats(events []study.Event) (groups [][]study.Event) {
	byDate := func(a, b study.Event) int { return cmp.Compare(a.Date, b.Date) }
	for _, event := range slices.SortedStableFunc(slices.Values(events), byDate) {
		i := slices.IndexFunc(groups, func(group []study.Event) bool { return isRepeat(group[0], event) })
		if i < 0 {
			i = len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], event)
	}
	return groups
}

func isRepeat(a, b study.Event) bool {
	sameModules := slices.Equal(spec.Strings(a.Modules), spec.Strings(b.Modules))
	return sameModules && a.Kind == b.Kind && cmp.Or(a.Label, a.Kind) == cmp.Or(b.Label, b.Kind)
}

var eventKinds = map[string]phrase.Text{"wash": "Wash", "rain": "Rain", "coat": "Coat", "note": "Note"}

func eventTitle(e study.Event) phrase.Text {
	return cmp.Or(phrase.Verbatim(e.Label).Capital(), eventKinds[e.Kind], phrase.Verbatim(e.Kind))
}

func eventTime(e study.Event) phrase.Text {
	if e.Time == nil {
		return phrase.Date(e.Date)
	}
	return phrase.Fill("%s %s", phrase.Date(e.Date), phrase.Clock(*e.Time))
}

func touchedModules(s *study.Setup, e study.Event) phrase.Text {
	if len(e.Modules) > 0 {
		return names(s.Expand(e.Modules...))
	}
	touched := slices.DeleteFunc(s.ModuleIDs(), func(id string) bool { return !s.Touches(e, id) })
	switch {
	case e.Kind == "wash" && len(s.Pairings) > 0 && len(touched) == 0:
		return "the clean side of each pairing"
	case len(touched) == len(s.ModuleIDs()):
		return "all"
	}
	return names(touched)
}
