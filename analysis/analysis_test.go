package analysis_test

import (
	"bytes"
	"encoding/csv"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pvreport/analysis"
	"pvreport/internal/store/tidy"
	"pvreport/internal/studytest"
	"pvreport/recipes"
	"pvreport/report"
)

func run(t *testing.T, path string) *analysis.Results {
	recipe, err := recipes.Load(path)
	studytest.Must(t, err)
	results, err := analysis.Run(t.Context(), recipe)
	studytest.Must(t, err)
	return results
}

// What a program reads is what the report's files hold.
func TestResultsAreThoseOfTheFiles(t *testing.T) {
	results := run(t, studytest.Root("recipes/kalkbult-2016"))
	composed, err := report.Compose(t.Context(), results, report.Options{Static: true})
	studytest.Must(t, err)
	dir := t.TempDir()
	studytest.Must(t, report.Write(t.Context(), composed, dir))

	stored, err := tidy.ReadValues(os.DirFS(dir), dir)
	studytest.Must(t, err)
	names := slices.Sorted(slices.Values(results.ValueNames()))
	if !slices.Equal(names, slices.Sorted(maps.Keys(stored.Values))) {
		t.Errorf("the values are %q", names)
	}
	files, _ := os.ReadDir(filepath.Join(dir, "tables"))
	if len(files) == 0 || len(files) != len(results.TableNames()) {
		t.Fatalf("there are %d files for the tables %q", len(files), results.TableNames())
	}
	for _, name := range results.TableNames() {
		table, err := results.Table(name)
		studytest.Must(t, err)
		checkAgainstCSV(t, table, filepath.Join(dir, "tables", name+".csv"))
	}
}

func checkAgainstCSV(t *testing.T, table *analysis.Table, path string) {
	data, err := os.ReadFile(path)
	studytest.Must(t, err)
	lines, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	studytest.Must(t, err)
	if len(lines) != table.Rows+1 {
		t.Fatalf("%s has %d lines for %d rows", path, len(lines), table.Rows)
	}
	for _, c := range table.Columns {
		// A column that bears the name of another's uncertainty has an underscore more in the file.
		at := max(slices.Index(lines[0], c.Name), slices.Index(lines[0], c.Name+"_"))
		uAt := slices.Index(lines[0], c.Name+"_u")
		for row, line := range lines[1:] {
			if strings.TrimPrefix(line[at], "'") != c.Text[row] {
				t.Errorf("%s: %s is %q in the file, and %q", path, c.Name, line[at], c.Text[row])
			}
			if uAt >= 0 && c.Values != nil && line[uAt] != "" {
				u, _ := strconv.ParseFloat(line[uAt], 64)
				studytest.Near(t, "u of "+c.Name, c.Values[row].U, u, 0)
			}
		}
	}
}

func TestExactAndTextColumns(t *testing.T) {
	results := run(t, studytest.Root("testdata/efficiency.yaml"))
	rows, err := results.Table("modules.rows")
	studytest.Must(t, err)
	power, _ := rows.Column("pmax")
	if want := (analysis.Value{Value: 240, Lo: 240, Hi: 240, Dof: math.Inf(1), Unit: "W"}); power.Values[0] != want {
		t.Errorf("an exact cell is %+v", power.Values[0])
	}
	if module, _ := rows.Column("module"); module.Values != nil || power.Text[2] != "" {
		t.Errorf("text has the numbers %v, and a missing cell the text %q", module.Values, power.Text[2])
	}
	power.Values[0].Value = 0
	again, _ := results.Table("modules.rows")
	if power, _ := again.Column("pmax"); power.Values[0].Value != 240 {
		t.Error("a change to the caller's table reached the results")
	}
}

func TestWrongNamesAndLongTablesAreRefused(t *testing.T) {
	const recipe = "datasets: {log: {path: log.csv}}\nanalyses:\n" +
		"  cut: {kind: table, data: log}\n  whole: {kind: table, data: log, long_tables: true}\n"
	results := run(t, studytest.Write(t, recipe, studytest.Files{"log.csv": "x\n" + strings.Repeat("1\n", 100_001)}))
	whole, err := results.Table("whole")
	if err != nil || whole.Rows != 100_001 || slices.Contains(results.TableNames(), "cut.result") {
		t.Fatalf("got %v, with the tables %q", err, results.TableNames())
	}
	_, errLong := results.Table("cut")
	_, errTable := results.Table("whole.reslt")
	_, errColumn := whole.Column("y")
	for want, err := range map[string]error{
		"long_tables: true": errLong, `did you mean "whole.result"`: errTable, `no column "y"`: errColumn,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAValueThatIsText(t *testing.T) {
	results := run(t, studytest.Write(t, `
datasets: {d: {rows: [{x: 0, y: 1}, {x: 1, y: 3}, {x: 2, y: 5}]}}
analyses: {fit: {kind: regression, data: d, x: x, y: y}}`))
	equation, err := results.Text("fit.equation")
	if number, _ := results.Text("fit.slope"); err != nil || !strings.Contains(equation, "2") || number != "" {
		t.Errorf("the equation is %q (%v), and the slope's text %q", equation, err, number)
	}
}
