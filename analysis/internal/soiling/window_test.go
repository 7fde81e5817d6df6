package soiling

import (
	"testing"

	"pvreport/internal/core/civil"
)

func FuzzWindow(f *testing.F) {
	for _, seed := range []string{
		"12:00-13:00", "9:00 to 24:00", "solar noon +/- 90 min", "noon ± 1e999 h", "noon ± 2", "all", "-",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var w window
		if w.UnmarshalText([]byte(text)) != nil || text == "all" {
			return
		}
		if !(0 < w.aroundNoon && w.aroundNoon <= civil.Day/2) && !(0 <= w.from && w.from < w.to && w.to <= civil.Day) {
			t.Errorf("%q gave the window %+v", text, w)
		}
	})
}
