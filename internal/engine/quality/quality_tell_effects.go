package quality

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
)

var analysisMeta = meta("analysis", "Analysis")

// leftOutTable says which flagged readings each analysis did not use. The systems of one analysis are added up.
func (r *review) leftOutTable() *table.Table {
	type row struct {
		analysis string
		result.LeftOut
	}
	var rows []row
	for _, a := range r.analyses {
		for _, left := range a.Lineage.LeftOut {
			place := slices.IndexFunc(rows, func(r row) bool {
				return r.analysis == a.Name && r.Dataset == left.Dataset && r.Column == left.Column &&
					r.Flag == left.Flag
			})
			if place < 0 {
				rows = append(rows, row{a.Name, left})
				continue
			}
			rows[place].Readings += left.Readings
		}
	}
	label, code := flagFields(func(r row) table.Flags { return r.Flag })
	return table.From("left_out", "The flagged readings that each analysis left out", rows,
		table.TextOf(analysisMeta, func(r row) string { return r.analysis }).Key(),
		datasetField(func(r row) string { return r.Dataset }),
		table.TextOf(meta("column", "Column"), func(r row) string { return r.Column }).Key(),
		label,
		table.IntegerOf(meta("readings", "Readings"), func(r row) int { return r.Readings }),
		code)
}

// effectsTable sets the main results beside what they would have been with the flagged readings.
func (r *review) effectsTable() *table.Table {
	const digits = 4
	type row struct {
		analysis string
		result.Effect
	}
	var rows []row
	for _, a := range r.analyses {
		for _, effect := range a.Effects {
			rows = append(rows, row{a.Name, effect})
		}
	}
	t := table.From("effects", "The main results, without and with the flagged readings", rows,
		table.TextOf(analysisMeta, func(r row) string { return r.analysis }).Key(),
		table.PhraseOf(meta("result", "Result"), func(r row) phrase.Text { return r.Value.Title() }).Key(),
		table.TextOf(meta("unit", "Unit"), func(r row) string { return unit.Symbol(r.Value.Unit) }),
		table.NumberOf(table.Meta{Name: "reported", Label: "As reported", Digits: digits, IsMixed: true},
			func(r row) float64 { return r.Value.Live().X }),
		table.NumberOf(table.Meta{
			Name: "with_flagged", Label: "With the flagged readings", Digits: digits, IsMixed: true,
		},
			func(r row) float64 { return r.WithFlagged }))
	if slices.ContainsFunc(rows, func(r row) bool { return !result.Finite(r.WithFlagged) }) {
		t.Notes = append(t.Notes, "A blank means that the flagged readings give no result.")
	}
	return t
}
