package cleaning

import "testing"

func FuzzMonthsAndStretches(f *testing.F) {
	for _, seed := range []string{"6", "June 2016", "2016-06", "0000-01", "22:00-06:00", "00:00–24:00", "24:00-00:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if m, ok := parseMonth(text); ok && (m < 0 || m.days() < 28 || m.days() > 31) {
			t.Errorf("%q is month %d, of %v days", text, m, m.days())
		}
		var s stretch
		if s.UnmarshalText([]byte(text)) == nil && (s.from < 0 || s.length < 1 || s.length > minutes) {
			t.Errorf("%q is %+v", text, s)
		}
	})
}
