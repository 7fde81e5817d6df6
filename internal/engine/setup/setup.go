// Package setup describes the experiment of a recipe to its reader: the site, the modules and what happened to them.
// It returns plain tables and phrases, so that the report itself needs to know nothing of photovoltaics.
package setup

import (
	"cmp"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// Description is the set-up of a study.
type Description struct {
	Site   phrase.Text    // a paragraph; empty if the recipe says nothing of the site
	Tables []*table.Table // those that have rows. The rows of a column of numbers may differ in their units.
}

// Describe returns the site, the datasheets, the modules, their pairings and the events.
func Describe(s *study.Setup) Description {
	tables := []*table.Table{datasheets(s.ModuleTypes), modules(s), pairings(s), events(s)}
	return Description{
		Site:   site(s.Site),
		Tables: slices.DeleteFunc(tables, func(t *table.Table) bool { return t.Len() == 0 }),
	}
}

// pairingColumn is the name of a column of pairings, in any table.
const pairingColumn = "pairing"

// Label returns the label that the recipe gives to what a cell of the named column holds, or "" if it gives none.
func Label(s *study.Setup, column, cell string) phrase.Text {
	if column != pairingColumn {
		return ""
	}
	pairing, _ := s.Pairings.Get(cell)
	return phrase.Verbatim(pairing.Label)
}

// meanings spell out the labels that only repeat their symbol.
var meanings = map[string]phrase.Text{
	"Isc":  "Short-circuit current",
	"Voc":  "Open-circuit voltage",
	"Pmax": "Maximum power",
	"Imp":  "Current at maximum power",
	"Vmp":  "Voltage at maximum power",
}

// Meaning returns what a list of symbols says of a quantity with this label.
func Meaning(label phrase.Text) phrase.Text { return cmp.Or(meanings[label.String()], label) }

func modules(s *study.Setup) *table.Table {
	type row = study.Modules
	typeLabel := func(m row) string {
		moduleType, _ := s.ModuleTypes.Get(m.Type.Value)
		return cmp.Or(moduleType.Label, m.Type.Value)
	}
	ids := func(m row) phrase.Text { return names(spec.Strings(m.IDs)) }
	return table.From("modules", "Modules", s.Modules,
		table.PhraseOf(table.Meta{Name: "modules", Label: "Modules"}, ids).Key(),
		table.TextOf(table.Meta{Name: "type", Label: "Type"}, typeLabel),
		table.TextOf(table.Meta{Name: "group", Label: "Group"}, func(m row) string { return m.Group.Value }),
		table.TextOf(table.Meta{Name: "cleaning", Label: "Cleaning"}, func(m row) string { return m.Cleaning }),
		table.TextOf(table.Meta{Name: "coating", Label: "Coating"}, func(m row) string { return m.Coating }))
}

func pairings(s *study.Setup) *table.Table {
	type row = spec.Entry[study.Pairing]
	label := func(p row) string { return cmp.Or(p.Value.Label, p.Key.Value) }
	clean := func(p row) phrase.Text { return names(s.Expand(p.Value.Clean...)) }
	soiled := func(p row) phrase.Text { return names(s.Expand(p.Value.Soiled...)) }
	return table.From("pairings", "Pairings of clean and soiled modules", s.Pairings,
		table.TextOf(table.Meta{Name: "label", Label: "Pairing"}, label).Key(),
		table.PhraseOf(table.Meta{Name: "clean", Label: "Clean"}, clean),
		table.PhraseOf(table.Meta{Name: "soiled", Label: "Soiled"}, soiled))
}

// names lists modules.
func names(ids []string) phrase.Text { return phrase.Join(", ", phrase.Verbatims(ids)...) }
