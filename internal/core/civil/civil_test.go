package civil

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	"pvreport/internal/studytest/property"
)

// Santiago had no midnight on 2018-08-12, and Lord Howe moves its clocks by half an hour.
func TestCalendarAgreesWithTheWallClock(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		zone := rapid.SampledFrom([]Zone{"America/Santiago", "Australia/Lord_Howe", "-03:30", ""}).Draw(t, "zone")
		calendar, instant := zone.Calendar(), int64(1534046400)
		for _, step := range rapid.SliceOf(rapid.Int64Range(-9e6, 9e6)).Draw(t, "steps") {
			instant += step
			date, clock := calendar.Split(float64(instant))
			got, want := date.String()+" "+
				clock.String(), time.Unix(instant, 0).In(zone.Location()).Format("2006-01-02 15:04")
			if got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	})
}

func TestZones(t *testing.T) {
	for text, want := range map[string]int{
		"-08:00": -8 * 3600, "UTC+2": 2 * 3600, "-00:30": -1800, "Africa/Johannesburg": 2 * 3600,
	} {
		var zone Zone
		err := zone.UnmarshalText([]byte(text))
		if _, offset := zone.Time(0).Zone(); err != nil || offset != want {
			t.Errorf("%s is at %d s (%v), want %d", text, offset, err, want)
		}
	}
	for _, text := range []string{"Local", "+25:00", "Mars/Olympus"} {
		if new(Zone).UnmarshalText([]byte(text)) == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}
