package soiling

import (
	"errors"
	"fmt"
	"regexp"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

const secondsPerHour = 3600

// window is a part of the day. It holds its start and not its end. The zero window is the whole day.
type window struct {
	from, to   civil.Clock
	aroundNoon float64 // seconds either side of solar noon
}

var (
	clockWindow = regexp.MustCompile(`^(.+?)\s*(?:-|–|\bto\b)\s*(.+)$`)
	noonWindow  = regexp.MustCompile(`^(?:solar )?noon\s*(?:±|\+/?-)\s*(.+)$`)
)

// UnmarshalText reads "12:00-13:00", "noon ± 2 h" or "all".
func (w *window) UnmarshalText(text []byte) error {
	if m := noonWindow.FindSubmatch(text); m != nil {
		amount, errAmount := spec.ParseAmount(string(m[1]))
		seconds, errUnit := unit.Convert(amount.X, amount.Unit, "s")
		if errAmount == nil && errUnit == nil && seconds > 0 && seconds <= civil.Day/2 {
			w.aroundNoon = seconds
			return nil
		}
	} else if m := clockWindow.FindSubmatch(text); m != nil {
		err := errors.Join(w.from.UnmarshalText(m[1]), w.to.UnmarshalText(m[2]))
		if err == nil && w.from < w.to {
			return nil
		}
	} else if string(text) == "all" {
		return nil
	}
	return fmt.Errorf("%q is not a window within one day; write 12:00-13:00, noon ± 2 h or all", text)
}

func (w window) isWholeDay() bool { return w == window{} }

// label names a window that is not the whole day.
func (w window) label() phrase.Text {
	if w.aroundNoon > 0 {
		return phrase.Fill("solar noon ± %s", phrase.Digits(w.aroundNoon/secondsPerHour, 3).In("h"))
	}
	return phrase.Fill("%s–%s", phrase.Clock(w.from), phrase.Clock(w.to))
}

// wallTime is a date and a time of day on the site's clock, in seconds since the start of 1970.
type wallTime float64

func wallTimeOf(date civil.Date, at civil.Clock) wallTime {
	return wallTime(float64(date)*civil.Day + float64(at))
}

// clock reads a column of instants or of dates, and places its rows in or out of a window.
// A date's reading is taken as made at 12:00. It keeps what it has looked up, so each goroutine needs its own.
type clock struct {
	times    *table.Column
	calendar *civil.Calendar
	window   window
	site     study.Site
	noons    map[civil.Date]float64
	// lastNoon is the solar noon of lastDate, which spares most rows the map.
	lastDate civil.Date
	lastNoon float64
}

func newClock(times *table.Column, w window, site study.Site) *clock {
	return &clock{times: times, calendar: times.Zone.Calendar(), window: w, site: site, noons: map[civil.Date]float64{}}
}

// clone returns a clock for another goroutine.
func (c *clock) clone() *clock { return newClock(c.times, c.window, c.site) }

// hasTimeOfDay reports whether the column holds instants, and not dates alone.
func (c *clock) hasTimeOfDay() bool { return c.times.Type == table.Time }

// split returns the date and the time of day of a row.
func (c *clock) split(row int) (civil.Date, civil.Clock) {
	if !c.hasTimeOfDay() {
		return civil.Date(c.times.Numbers[row]), civil.Day / 2
	}
	return c.calendar.Split(c.times.Numbers[row])
}

// inWindow reports whether a row lies in the window, given what split returns for it.
func (c *clock) inWindow(row int, date civil.Date, at civil.Clock) bool {
	w := c.window
	switch {
	case w.isWholeDay() || !c.hasTimeOfDay():
		return true
	case w.aroundNoon == 0:
		return w.from <= at && at < w.to
	}
	if date != c.lastDate || c.lastNoon == 0 {
		c.lastDate = date
		c.lastNoon = c.solarNoon(date)
	}
	sinceNoon := c.times.Numbers[row] - c.lastNoon
	return -w.aroundNoon <= sinceNoon && sinceNoon < w.aroundNoon
}

// solarNoon returns the instant at which the sun is highest on a date.
func (c *clock) solarNoon(date civil.Date) float64 {
	noon, known := c.noons[date]
	if !known {
		noon = solar.Noon(c.times.Zone.Instant(date, civil.Day/2), *c.site.Longitude)
		c.noons[date] = noon
	}
	return noon
}
