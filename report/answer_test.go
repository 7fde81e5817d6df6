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

const chain = `
uncertainty: {instruments: {meter: 1 %}}
datasets:
  lab_log:
    label: Laboratory runs
    columns: {t: {unit: degC, label: Temperature}, p: {unit: W, label: Pmax, instrument: meter}}
    rows: [{t: 15, p: 9.9}, {t: 25, p: 9.41}, {t: 35, p: 8.95}, {t: 45, p: 8.62}, {t: 55, p: 8.17}]
analyses:
  spread: {kind: statistics, data: lab_log, columns: [p]}
  warm_runs: {kind: table, data: lab_log, keep: t >= 20}
  line: {kind: regression, data: warm_runs, y: p, x: t}
`

func defaultReport(t *testing.T, yaml string) string {
	t.Helper()
	recipe, err := recipes.Load(studytest.Write(t, yaml))
	studytest.Must(t, err)
	results, err := analysis.Run(t.Context(), recipe)
	studytest.Must(t, err)
	composed, err := report.Compose(t.Context(), results, report.Options{Static: true})
	studytest.Must(t, err)
	out := t.TempDir()
	studytest.Must(t, report.Write(t.Context(), composed, out))
	text, err := os.ReadFile(filepath.Join(out, "report.md"))
	studytest.Must(t, err)
	_, body, _ := strings.Cut(string(text), "</span>Summary")
	return strings.ReplaceAll(body, "\u00a0", " ")
}

func TestTheDefaultReportOpensWithItsAnswer(t *testing.T) {
	text := defaultReport(t, chain)
	rest := text
	for _, part := range []string{
		"against temperature is fitted by", "figures/fig-line-fit.svg", "**How sure it is.**", "1 Results",
		"Data quality", "Laboratory runs", "Methods", "temperature ≥ 20 °C", "Intermediate results", "Warm runs",
	} {
		_, after, found := strings.Cut(rest, part)
		if !found {
			t.Fatalf("%q is missing or out of order in\n%s", part, text)
		}
		rest = after
	}
	for part, want := range map[string]int{
		"is fitted by": 1, "fig-line-fit.svg": 1, "lab_log": 0, ">=": 0, "Settings": 0, "| Pmax": 0,
	} {
		if got := strings.Count(text, part); got != want {
			t.Errorf("%q stands %d times, want %d", part, got, want)
		}
	}
}

func TestARecipeChoosesItsAnswer(t *testing.T) {
	text := defaultReport(t, strings.Replace(chain, "kind: statistics", "kind: statistics, role: answer", 1))
	opening, _, _ := strings.Cut(text, "**How sure it is.**")
	if strings.Contains(opening, "is fitted by") || !strings.Contains(opening, "9.01") {
		t.Errorf("the report opens with\n%s", opening)
	}
}

func TestAFigureCanBeTheAnswer(t *testing.T) {
	text := defaultReport(t, chain+"  view: {kind: plot, data: lab_log, x: t, y: p, role: answer}")
	opening, _, _ := strings.Cut(text, "1 Results")
	if !strings.Contains(opening, "fig-view-figure.svg") || strings.Count(text, "fig-view-figure.svg") != 1 {
		t.Errorf("the figure does not stand once, at the start of\n%s", text)
	}
}
