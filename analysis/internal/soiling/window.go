package soiling

import (
	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
	"pvreport/internal/study"
)

// moment is a wall-clock time, in seconds since the start of 1970.
type moment float64

func momentOf(date civil.Date, clock civil.Clock) moment {
	return moment(float64(date)*civil.Day + float64(clock))
}

// clock reads a column of instants or of dates. A date's reading is taken as made at 12:00.
type clock struct {
	times    *table.Column
	calendar *civil.Calendar
	window   window
	site     study.Site
	noons    map[civil.Date]float64
	date     civil.Date // of noon, which spares most rows the map
	noon     float64
}

func newClock(times *table.Column, w window, site study.Site) *clock {
	return &clock{times: times, calendar: times.Zone.Calendar(), window: w, site: site, noons: map[civil.Date]float64{}}
}

// clone returns a clock for another goroutine.
func (c *clock) clone() *clock { return newClock(c.times, c.window, c.site) }

// daily reports whether the column has no time of day.
func (c *clock) daily() bool { return c.times.Type != table.Time }

func (c *clock) split(row int) (civil.Date, civil.Clock) {
	if c.daily() {
		return civil.Date(c.times.Numbers[row]), civil.Day / 2
	}
	return c.calendar.Split(c.times.Numbers[row])
}

// inWindow takes a row with its date and time of day. A window holds its start and not its end.
func (c *clock) inWindow(row int, date civil.Date, at civil.Clock) bool {
	switch w := c.window; {
	case w == window{} || c.daily():
		return true
	case w.aroundNoon == 0:
		return w.from <= at && at < w.to
	}
	if date != c.date || c.noon == 0 {
		c.date, c.noon = date, c.noons[date]
		if c.noon == 0 {
			c.noon = solar.Noon(c.times.Zone.Instant(date, civil.Day/2), *c.site.Longitude)
			c.noons[date] = c.noon
		}
	}
	offset := c.times.Numbers[row] - c.noon
	return -c.window.aroundNoon <= offset && offset < c.window.aroundNoon
}
