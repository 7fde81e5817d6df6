package compose_test

import (
	"fmt"
	"testing"

	"pvreport/internal/studytest"
	"pvreport/report/internal/compose/composetest"
)

func TestShownColumnsConvertTemperaturesAndDropOthersNotes(t *testing.T) {
	dir := studytest.Write(t, `
datasets: {d: {rows: [{t: 25, rise: 5}], columns: {t: {unit: degC}, rise: {unit: K}}}}
analyses: {a: {kind: table, data: d, derive: {none: 1 / (rise - rise)}}}
sections: [{title: A, blocks: [{table: a, columns: [{name: t, unit: K}, {name: rise, unit: degC}]}, {table: a, columns: [t, none]}]}]`)
	doc, err := composetest.Compose(t, dir, studytest.RunPath(t, dir).Set)
	studytest.Must(t, err)
	without, with := doc.Tables()[0], doc.Tables()[1]
	if got := fmt.Sprintln(without.Rows[0].Cells[0].Text, without.Rows[0].Cells[1].Text, len(without.Notes), len(with.Notes)); got != "298.15 5 0 1\n" {
		t.Errorf("the temperature, the rise and the counts of notes are %s", got)
	}
}
