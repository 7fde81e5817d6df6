package plant_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
)

var near = studytest.Near

// analysis returns a recipe's one analysis, which is called a.
func analysis(kind, keys string) string { return "analyses: {a: {kind: " + kind + ", " + keys + "}}\n" }

// warned checks whether the analysis a has a warning that holds a text.
func warned(t *testing.T, r studytest.Results, text string, want bool) {
	t.Helper()
	if warnings := r.Warnings("a") + r.Warnings("quality"); strings.Contains(warnings, text) != want {
		t.Errorf("warnings %q; want %q among them: %t", warnings, text, want)
	}
}

// concluded checks the code of a finding's conclusion, and returns the finding.
func concluded(t *testing.T, r studytest.Results, name, code string) *result.Finding {
	t.Helper()
	finding := r.Finding(name)
	if finding.Code() != code {
		t.Errorf("%s has the code %s, want %s: %s", name, finding.Code(), code, finding.Text())
	}
	return finding
}

// restsOn checks a finding's period and its share of the data, given as "2021-06-01 to 2021-06-03, 70 of 72".
func restsOn(t *testing.T, f *result.Finding, want string) {
	t.Helper()
	if got := fmt.Sprintf("%s to %s, %d of %d", f.Period.From, f.Period.To, f.Used, f.Of); got != want {
		t.Errorf("%s rests on %s, want %s", f.Name, got, want)
	}
}

// says checks that the findings of the analysis a hold a text.
func says(t *testing.T, r studytest.Results, text string) {
	t.Helper()
	if statements := r.Statements("a"); !strings.Contains(statements, text) {
		t.Errorf("the findings are %q, want %q among them", statements, text)
	}
}

func estimateOf(r studytest.Results, table, column string, where ...string) uncertainty.Estimate {
	c, row := r.Cell(table, column, where...)
	return c.Estimates[row]
}

func figureOf(t *testing.T, r studytest.Results, name string) *result.Figure {
	t.Helper()
	_, figure, err := r.Figure(spec.Text{Value: name})
	studytest.Must(t, err)
	return figure
}
