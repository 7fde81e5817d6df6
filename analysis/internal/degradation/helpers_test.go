package degradation_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

func analysis(kind, keys string) string { return "analyses: {a: {kind: " + kind + ", " + keys + "}}\n" }

func csvFile(lines ...string) studytest.Files {
	return studytest.Files{"s.csv": strings.Join(lines, "\n") + "\n"}
}

// checkFinding checks a finding's code, quantity, period and share of the data, written as one line.
func checkFinding(t *testing.T, f *result.Finding, want string) {
	t.Helper()
	got := fmt.Sprintf("%s %q %v %d/%d", f.Code(), f.Quantity, f.Period, f.Used, f.Of)
	if got != want {
		t.Errorf("finding %s is %s, want %s", f.Name, got, want)
	}
}
