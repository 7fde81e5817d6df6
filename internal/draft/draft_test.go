package draft_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/internal/draft"
	"pvreport/internal/studytest"
)

// build drafts a recipe for the files in a folder beside them, and runs it there.
func build(t *testing.T, content studytest.Files) (string, studytest.Results) {
	t.Helper()
	root := studytest.Write(t, "", content)
	var paths []string
	for name := range content {
		if !strings.Contains(name, "99") { // it lies beside the others, but is not named
			paths = append(paths, filepath.Join(root, name))
		}
	}
	dir := filepath.Join(root, "new", "study")
	text, err := draft.Recipe(t.Context(), dir, paths)
	studytest.Must(t, err)
	if strings.Contains(text, root) || strings.Contains(text, "does not run") {
		t.Errorf("the draft has an absolute path or a failed analysis:\n%s", text)
	}
	studytest.Must(t, os.MkdirAll(dir, 0o755))
	studytest.Must(t, os.WriteFile(filepath.Join(dir, "recipe.yaml"), []byte(text), 0o644))
	return text, studytest.RunPath(t, dir)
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
	for _, content := range []studytest.Files{{"logs/P1.csv": log, "logs/P12.csv": log}, {"P1.csv": log, "P12.csv": log, "P99.csv": log}} {
		recipe, results := build(t, content)
		studytest.Near(t, "pmax", results.Number("sweeps.curves", "pmax", "module", "P12"), 225, 1e-9)
		if results.Table("sweeps.curves").Len() != 2 || !strings.Contains(recipe, "{clean: P1, soiled: P12}") {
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
	if !strings.Contains(recipe, "date_order: dmy  # CHECK") {
		t.Errorf("the guess at the order of dates is not marked:\n%s", recipe)
	}
	studytest.Near(t, "soiling ratio", results.Number("soiling.daily", "soiling_ratio", "date", "2016-10-05"), 0.982, 1e-9)
}

func TestAnyOtherTable(t *testing.T) {
	recipe, results := build(t, studytest.Files{"grains.txt": "Area (um2)\tnull\n1\t5\n2\t7\n6\t9\n", "names.csv": "a,b\nx,y\n"})
	if results.Analysis("grains_statistics") == nil || results.Table("names_rows").Len() != 1 {
		t.Errorf("the draft describes neither file:\n%s", recipe)
	}
}
