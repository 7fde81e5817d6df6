package bymonth

import (
	"testing"

	"pvreport/internal/core/civil"
)

func TestMonths(t *testing.T) {
	for text, want := range map[string]struct {
		name string
		days float64
	}{
		"1":             {"Jan", 31},
		"2":             {"Feb", 28.25},
		"12":            {"Dec", 31},
		" june":         {"Jun", 30},
		"2016-02":       {"Feb 2016", 29},
		"2017/2":        {"Feb 2017", 28},
		"December 2016": {"Dec 2016", 31},
		"0001-01":       {"Jan 1", 31},
	} {
		if m, ok := Parse(text); !ok || m.String() != want.name || m.Days() != want.days {
			t.Errorf("%q is %v, of %v days, %v; want %v", text, m, m.Days(), ok, want)
		}
	}
	for _, text := range []string{"0", "13", "total", "2016-13", ""} {
		if m, ok := Parse(text); ok {
			t.Errorf("%q is taken as %v", text, m)
		}
	}
	m := Of(civil.NewDate(2016, 2, 10))
	if m.First() != civil.NewDate(2016, 2, 1) || m.Last() != civil.NewDate(2016, 2, 29) {
		t.Errorf("%v runs from %v to %v", m, m.First(), m.Last())
	}
	for i, m := range Year {
		if int(m.InYear()) != i+1 || m.IsDated() {
			t.Errorf("month %d of the year is %v", i+1, m)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"6", "June 2016", "2016-06", "0000-01"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if m, ok := Parse(text); ok && (m < 0 || m.Days() < 28 || m.Days() > 31) {
			t.Errorf("%q is month %d, of %v days", text, m, m.Days())
		}
	})
}
