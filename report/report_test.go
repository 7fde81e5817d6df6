package report_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/analysis"
	"pvreport/internal/studytest"
	"pvreport/recipes"
	"pvreport/report"
)

func composeRecipe(t *testing.T, path string, options report.Options) *report.Report {
	t.Helper()
	recipe, err := recipes.Load(path)
	studytest.Must(t, err)
	results, err := analysis.Run(t.Context(), recipe)
	studytest.Must(t, err)
	composed, err := report.Compose(t.Context(), results, options)
	studytest.Must(t, err)
	return composed
}

func TestWarningsReachTheCallerAndTheReport(t *testing.T) {
	const recipe = `
module_types: {m: {pmax: 200, gamma: -0.4}}
datasets:
  d:
    rows:
      - {module: A, type: m, condition: clean, poa: 1000, cell_temperature: 30, pmax: 190}
      - {module: B, type: m, condition: soiled, poa: 1000, cell_temperature: 30, pmax: 180}
analyses: {dust: {kind: spot-soiling, data: d}}
sections: [{title: A, blocks: [text: old.md, text: old.md]}]`
	composed := composeRecipe(t, studytest.Write(t, recipe, studytest.Files{"old.md": "At 25 \xb0C."}),
		report.Options{Static: true})
	got := composed.Warnings()
	if len(got) != 2 || got[0] != "old.md is not UTF-8, and was read as Windows-1252" ||
		!strings.HasPrefix(got[1], "dust: one side of m has a single distinct sweep") {
		t.Errorf("the warnings are %q", got)
	}
	dir := t.TempDir()
	studytest.Must(t, report.Write(t.Context(), composed, dir))
	text, err := os.ReadFile(filepath.Join(dir, "report.md"))
	studytest.Must(t, err)
	for _, want := range []string{"old.md is not UTF-8", "one side of m has a single distinct sweep"} {
		if n := strings.Count(string(text), want); n != 1 {
			t.Errorf("the report says %q %d times", want, n)
		}
	}
	if got := composeRecipe(t, studytest.Write(t, ""), report.Options{Static: true}).Warnings(); len(got) != 0 {
		t.Errorf("a sound recipe has the warnings %q", got)
	}
}
