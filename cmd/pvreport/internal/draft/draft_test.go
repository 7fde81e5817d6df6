package draft_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pvreport/cmd/pvreport/internal/draft"
	"pvreport/internal/studytest"
)

// build drafts a recipe for the files in a folder beside them, and runs it there.
func build(t *testing.T, content studytest.Files) (string, studytest.Results) {
	t.Helper()
	drafted, results := buildWith(t, draft.Answers{}, content)
	return drafted.Recipe, results
}

func buildWith(t *testing.T, answers draft.Answers, content studytest.Files) (draft.Draft, studytest.Results) {
	t.Helper()
	root := studytest.Write(t, "", content)
	var paths []string
	for name := range content {
		if !strings.Contains(name, "99") { // it lies beside the others, but is not named
			paths = append(paths, filepath.Join(root, name))
		}
	}
	dir := filepath.Join(root, "new", "study")
	slices.Sort(paths)
	drafted, err := draft.Write(t.Context(), dir, paths, answers)
	studytest.Must(t, err)
	text := drafted.Recipe
	if strings.Contains(text, root) || strings.Contains(text, "does not run") {
		t.Errorf("the draft has an absolute path or a failed analysis:\n%s", text)
	}
	studytest.Must(t, os.MkdirAll(dir, 0o755))
	studytest.Must(t, os.WriteFile(filepath.Join(dir, "recipe.yaml"), []byte(text), 0o644))
	return drafted, studytest.RunPath(t, dir)
}

// The curve's best point is 30 V × 7.5 A.
var curve = [][2]float64{{0, 8}, {10, 8}, {20, 7.9}, {25, 7.8}, {30, 7.5}, {33, 6}, {35, 3.5}, {37, 0}}

func TestSweepsInLongForm(t *testing.T) {
	text := "Dust type,U [V],I [mA]\n"
	for i, dust := range []string{"none", "red"} {
		for _, p := range curve {
			text += fmt.Sprintf("%s,%g,%g\n", dust, p[0], 1000*p[1]/float64(i+1))
		}
	}
	_, results := build(t, studytest.Files{"lab: 1.csv": text})
	studytest.Near(t, "pmax", results.Number("sweeps.curves", "pmax", "Dust type", "red"), 112.5, 1e-9)
}

func TestAFileForEachModule(t *testing.T) {
	head, row := "Date;Clock", "13.05.2016;12:00"
	for k, p := range curve {
		head, row = head+fmt.Sprintf(";V%d;I%d", k, k), row+fmt.Sprintf(";%g;%g", p[0], p[1])
	}
	log := head + "\n" + row + "\n"
	for _, content := range []studytest.Files{
		{"logs/P1.csv": log, "logs/P12.csv": log}, {"P1.csv": log, "P12.csv": log, "P99.csv": log},
	} {
		recipe, results := build(t, content)
		studytest.Near(t, "pmax", results.Number("sweeps.curves", "pmax", "module", "P12"), 225, 1e-9)
		if results.Table("sweeps.curves").Len() != 2 || !strings.Contains(recipe, "clean: P1, soiled: P12}") {
			t.Errorf("want two modules and a pairing to start from:\n%s", recipe)
		}
	}
}

func TestSoilingStation(t *testing.T) {
	text := "Timestamp,Isc clean (A),Isc soiled (A),Temp clean\n"
	for day := range 10 {
		for minute := range 5 {
			text += fmt.Sprintf("05/%02d/2016 12:%02d,8,%g,40\n", day+1, 10*minute, 8*(1-0.002*float64(day)))
		}
	}
	recipe, results := build(t, studytest.Files{"station.csv": text})
	doubts := draft.Doubts("r.yaml", recipe)
	if len(doubts) != 1 || !strings.HasSuffix(doubts[0], "the draft has date_order: mdy") {
		t.Errorf("the guess at the order of dates is not marked: %q", doubts)
	}
	ratio := results.Number("soiling.daily", "soiling_ratio", "date", "2016-05-10")
	studytest.Near(t, "soiling ratio", ratio, 0.982, 1e-9)
}

// powerLog is a day of May whose mean power is 2 × scale.
func powerLog(day, scale int) string {
	return fmt.Sprintf(
		"time,power (W)\n2024-05-%02[1]d 10:00,%[2]d\n2024-05-%02[1]d 11:00,%[3]d\n2024-05-%02[1]d 12:00,%[4]d\n", day,
		scale, 2*scale, 3*scale)
}

func TestModulesAreToldFromDatesInFileNames(t *testing.T) {
	for _, c := range []struct {
		first, second, other string // two days of one module, and a day of another
		energy               string // the value of the first
	}{
		{"P1_2024-05-01.csv", "P1_2024-05-02.csv", "P2_2024-05-01.csv", "plant.energy.1"},
		{"unit_01_2024-05-01.csv", "unit_01_2024-05-02.csv", "unit_02_2024-05-01.csv", "plant.energy.01"},
		{"20240501 P1.csv", "20240502 P1.csv", "20240501 P2.csv", "plant.energy.1"},
		{"east2024-05-01.csv", "east2024-05-02.csv", "west2024-05-01.csv", "plant.energy"},
		{"Marsh1_01.05.2024.csv", "Marsh1_02.05.2024.csv", "Marsh2_01.05.2024.csv", "plant.energy.1"},
		{"a/log_May_1.csv", "a/log_May_2.csv", "b/log_May_1.csv", "plant.energy.a"},
	} {
		_, results := build(t,
			studytest.Files{c.first: powerLog(1, 10), c.second: powerLog(2, 30), c.other: powerLog(1, 500)})
		// Three hours at a mean of 20 W, and three at 60 W.
		studytest.Near(t, c.first, results.Value(c.energy).Live().X, 0.24, 1e-9)
		recipe, _ := build(t, studytest.Files{c.first: powerLog(1, 10), c.second: powerLog(2, 30)})
		if strings.Contains(recipe, "{system}") {
			t.Errorf("two days are taken for two modules:\n%s", recipe)
		}
	}
}

func TestModulesThatTheRowsNameStayApart(t *testing.T) {
	for _, column := range []string{"module", "Panel", "Module ID"} {
		log := func(a, b string) string {
			return fmt.Sprintf(
				"date,%s,pmax\n2024-05-13,%s,100\n2024-05-13,%s,200\n2024-05-14,%[2]s,110\n2024-05-14,%[3]s,220\n",
				column, a, b)
		}
		_, results := build(t, studytest.Files{"east.csv": log("A", "B"), "west.csv": log("C", "D")})
		studytest.Near(t, column, results.Number("data_statistics.summary", "mean", "module", "D"), 210, 1e-9)
	}
}

func TestAnyOtherTableIsDescribed(t *testing.T) {
	recipe, results := build(t, studytest.Files{"grains.txt": "Mass (g)\tnull\n1\t5\n2\t7\n6\t9\n"})
	studytest.Near(t, "mean", results.Number("grains_statistics.summary", "mean", "quantity", "mass"), 3, 1e-9)
	if len(draft.Doubts("r.yaml", recipe)) != 1 {
		t.Errorf("the draft does not say that it found no question:\n%s", recipe)
	}
}

func TestNothingToReport(t *testing.T) {
	const idle = "time,power\n2024-05-01 10:00,0\n2024-05-01 11:00,0\n"
	for _, text := range []string{"a,b\nx,y\nz,w\n", "1;5.5;3\n2;7.5;4\n3;4.5;1\n", idle} {
		root := studytest.Write(t, "", studytest.Files{"a.csv": text})
		_, err := draft.Write(t.Context(), filepath.Join(root, "s"), []string{filepath.Join(root, "a.csv")},
			draft.Answers{})
		if err == nil || !strings.Contains(err.Error(), "nothing to report") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
