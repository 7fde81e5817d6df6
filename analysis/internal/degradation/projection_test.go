package degradation_test

import (
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func TestProjectionAgainstTheWarranty(t *testing.T) {
	r := studytest.Run(t, analysis("degradation-projection", `
		warranty: [{year: 10, power: 90}, {year: 25, power: 80}],
		cases: {slow: 0.5 ± 0.05, edge: 0.8 ± 0.1, exact: 0.8, fast: 2,
			fading: {loss_rate: 5.674, exponent: -0.267, compound: true}}`))
	studytest.Near(t, "remaining", r.Value("a.remaining.slow").X, 87.5, 1e-9)
	studytest.Near(t, "its u", r.Value("a.remaining.slow").U, 1.25, 1e-6)
	studytest.Near(t, "margin", r.Number("a.warranty", "margin", "case", "slow", "year", "10"), 5, 1e-9)
	studytest.Near(t, "exponential in age", r.Value("a.remaining.fading").X, 82.90306, 1e-5)
	for _, c := range []struct{ name, verdict, code string }{
		{"slow", "met", "met"},
		{"edge", "within the interval", "undecided"},
		{"exact", "met", "met"},
		{"fast", "missed", "missed"},
	} {
		for column, want := range map[string]string{"verdict": c.verdict, "verdict_code": c.code} {
			cells, row := r.Cell("a.warranty", column, "case", c.name, "year", "25")
			if cells.Text(row) != want {
				t.Errorf("%s of %s: %s, want %s", column, c.name, cells.Text(row), want)
			}
		}
		checkFinding(t, r.Finding("a.remaining."+c.name), c.code+` "remaining.`+c.name+`" <nil> 0/0`)
	}
}

func TestProjectionWithoutAWarranty(t *testing.T) {
	r := studytest.Run(t, analysis("degradation-projection", "years: 1, cases: {c: {loss_rate: -1, initial_loss: 3}}"))
	studytest.Near(t, "remaining", r.Value("a.remaining.c").X, 98, 1e-9)
	checkFinding(t, r.Finding("a.remaining.c"), `estimated "remaining.c" <nil> 0/0`)
	if !strings.HasSuffix(r.Statements("a"), "after 1 year.") || !strings.Contains(r.Warnings("a"), "negative loss") {
		t.Errorf("findings %q, warnings %q", r.Statements("a"), r.Warnings("a"))
	}
}

func TestProjectionFaults(t *testing.T) {
	for want, keys := range map[string]string{
		"past all bounds":  "years: 100, cases: {a: {loss_rate: -100, exponent: 1, compound: true}}",
		"past the horizon": "cases: {a: 1}, warranty: [{year: 26, power: 80}]",
		"not in order":     "cases: {a: 1}, warranty: [{year: 10, power: 90}, {year: 10, power: 80}]",
	} {
		studytest.Refused(t, want, analysis("degradation-projection", keys))
	}
}
