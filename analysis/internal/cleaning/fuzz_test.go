package cleaning

import (
	"testing"

	"pvreport/analysis/internal/model/timeofuse"
)

func FuzzClockRange(f *testing.F) {
	for _, seed := range []string{"22:00-06:00", "00:00–24:00", "24:00-00:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var r clockRange
		if r.UnmarshalText([]byte(text)) != nil {
			return
		}
		if r.first < 0 || r.minutes < 1 || r.minutes > timeofuse.MinutesPerDay {
			t.Errorf("%q is %+v", text, r)
		}
	})
}
