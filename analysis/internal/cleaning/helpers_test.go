package cleaning_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

var near = studytest.Near

// refusal is a change to a recipe or to its files, and a part of the message that it must fail with.
type refusal struct{ old, replacement, want string }

func checkRefusals(t *testing.T, recipe string, files studytest.Files, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		changed := studytest.Files{}
		for name, content := range files {
			changed[name] = strings.Replace(content, c.old, c.replacement, 1)
		}
		studytest.Refused(t, c.want, strings.Replace(recipe, c.old, c.replacement, 1), changed)
	}
}

// checkFinding compares a finding's data with a summary such as "pays gain 2001-01-01..2001-01-29 29/29".
func checkFinding(t *testing.T, f *result.Finding, want string) {
	t.Helper()
	period := "undated"
	if f.Period != nil {
		period = fmt.Sprintf("%s..%s", f.Period.From, f.Period.To)
	}
	if got := fmt.Sprintf("%s %s %s %d/%d", f.Code(), f.Quantity, period, f.Used, f.Of); got != want {
		t.Errorf("the finding %s is %q, want %q", f.Name, got, want)
	}
}

// simulatedRain returns the file w.csv, with the rain of each day from 1 January 2001.
func simulatedRain(days int, rain func(day int) float64) studytest.Files {
	var b strings.Builder
	b.WriteString("time,rain\n")
	for day := range days {
		fmt.Fprintf(&b, "%s,%g\n", civil.NewDate(2001, 1, 1+day), rain(day))
	}
	return studytest.Files{"w.csv": b.String()}
}

func dryDays(days int) studytest.Files { return simulatedRain(days, func(int) float64 { return 0 }) }
