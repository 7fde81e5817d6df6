package compose_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/studytest"
	"pvreport/report/internal/compose/composetest"
	"pvreport/report/internal/markdown"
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

func TestAKindCanSuggestDigits(t *testing.T) {
	dir := studytest.Write(t, `
datasets: {d: {rows: [{x: 1.23456}, {x: 0.5432}, {x: 0.00123}]}}
analyses: {a: {kind: table, data: d, values: {most: max(x)}}}
sections: [{title: A, blocks: [table: a, {table: a, decimals: 3}, values: a]}]`)
	r := studytest.RunPath(t, dir)
	r.Table("a").Column("x").Digits, r.Value("a.most").Digits = 2, 2
	doc, err := composetest.Compose(t, dir, r.Set)
	studytest.Must(t, err)
	cell := func(table, row, column int) string { return doc.Tables()[table].Rows[row].Cells[column].Text }
	if got := fmt.Sprintln(cell(0, 0, 0), cell(0, 1, 0), cell(0, 2, 0), cell(1, 0, 0), cell(2, 0, 1)); got != "1.2 0.5 0.001 1.235 1.2\n" {
		t.Errorf("the cells are %s", got)
	}
}

func TestMethodsSayASharedStepOnce(t *testing.T) {
	dir := studytest.Write(t, `
module_types: {m: {pmax: 200, gamma: -0.4}}
datasets:
  d:
    rows:
      - {module: A, type: m, condition: clean, poa: 1000, cell_temperature: 30, pmax: 190}
      - {module: B, type: m, condition: soiled, poa: 1000, cell_temperature: 30, pmax: 180}
analyses: {dust: {kind: spot-soiling, data: d}, wear: {kind: spot-degradation, data: d, age: 5}}
sections: [{title: A, blocks: [methods: all]}]`)
	doc, err := composetest.Compose(t, dir, studytest.RunPath(t, dir).Set)
	studytest.Must(t, err)
	if text := string(markdown.Render(doc)); strings.Count(text, "Voltages are not scaled") != 1 || !strings.Contains(text, "under “Soiling from spot sweeps”") {
		t.Errorf("the methods are:\n%s", text)
	}
}
