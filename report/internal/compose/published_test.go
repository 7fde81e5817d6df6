package compose_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/studytest"
	"pvreport/report/internal/compose/composetest"
	"pvreport/report/internal/document"
)

// compared returns the table of a check of so many days and two pairs, in which only the very last number differs.
func compared(t *testing.T, days int) *document.Table {
	t.Helper()
	data := "day,pair,printed,computed\n"
	for day := range days {
		data += fmt.Sprintf("%d,wet,1.5,1.5\n%d,dry,2.5,2.5\n", day, day)
	}
	dir := studytest.Write(t, `
datasets: {paper: data.csv, ours: data.csv}
published:
  check:
    printed: paper
    computed: ours
    keys: [day, pair]
    columns: {printed: printed, computed: computed, label: Loss}
sections: [{title: A, blocks: [published: check]}]`,
		studytest.Files{"data.csv": strings.TrimSuffix(data, "2.5\n") + "2.94\n"})
	doc, err := composetest.Compose(t, dir, studytest.RunPath(t, dir).Set)
	studytest.Must(t, err)
	return doc.Tables()[0]
}

func TestOneQuantityByTwoKeysIsAGrid(t *testing.T) {
	grid := compared(t, 10)
	last := grid.Columns[len(grid.Columns)-1]
	if len(grid.Rows) != 10 || len(grid.Columns) != 3 || last.Group != "Loss" || last.Label != "dry" {
		t.Errorf("the table has %d rows under %+v", len(grid.Rows), grid.Columns)
	}
}

func TestALongComparisonDoesNotHideWhatDiffers(t *testing.T) {
	long := compared(t, 300)
	first := long.Printed()[0].Cells
	if first[0].Text != "299" || first[2].Marked() != "2.94 ≠\u00a02.5" || len(long.Rows)+long.Omitted != 300 {
		t.Errorf("the first row is %+v", first)
	}
}

func TestNumbersThatPlainlyDifferGetNoMoreDigits(t *testing.T) {
	dir := studytest.Write(t, `
datasets:
  d:
    rows:
      - {n: 1, printed: "-5001.65", x: -3393.468}
      - {n: 2, printed: "4", x: 3.46}
      - {n: 3, printed: "0.748179182", x: 0.758179182}
published: {check: {printed: d, computed: d, keys: n, columns: {printed: printed, computed: x}}}
sections: [{title: A, blocks: [published: check, {table: d, columns: [{name: n, cells: {2: Feb}}]}]}]`)
	doc, err := composetest.Compose(t, dir, studytest.RunPath(t, dir).Set)
	studytest.Must(t, err)
	check := doc.Tables()[0].Rows
	named := doc.Tables()[1].Rows
	got := fmt.Sprintln(check[0].Cells[1].Text, check[1].Cells[1].Text, check[2].Cells[1].Text,
		named[0].Cells[0].Text, named[1].Cells[0].Text)
	if got != "−3393.47 3.5 0.758179 1 Feb\n" {
		t.Errorf("the cells are %s", got)
	}
}

func TestColumnsKeepTheirOrderWhenTheFirstRowLacksOne(t *testing.T) {
	dir := studytest.Write(t, `
datasets: {d: d.csv}
published:
  check: {printed: d, computed: d, keys: n, columns: [{printed: a, label: First}, {printed: b, label: Second}]}
sections: [{title: A, blocks: [published: check]}]`, studytest.Files{"d.csv": "n,a,b\n1,,2\n2,3,4\n"})
	doc, err := composetest.Compose(t, dir, studytest.RunPath(t, dir).Set)
	studytest.Must(t, err)
	if columns := doc.Tables()[0].Columns; columns[1].Label != "First" || columns[2].Label != "Second" {
		t.Errorf("the columns are %+v", columns)
	}
}
