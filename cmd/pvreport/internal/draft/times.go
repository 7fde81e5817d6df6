package draft

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/known"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

const (
	openOrder  = check + "the dates do not show whether the day or the month comes first"
	dayFirst   = "date_order: dmy  " + openOrder
	monthFirst = "date_order: mdy  " + openOrder
	leapYear   = "year: 2000  # as one calendar year, which has a 29 February"
	oneYear    = "year: 2001  # a typical year, or rows with no year, as one calendar year"
)

// unusualTimes are spellings that the reader must be told of.
var unusualTimes = []struct {
	example *regexp.Regexp
	format  string
}{
	{regexp.MustCompile(`^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d[0-2]\d$`), "%Y%m%d%H"},
	{regexp.MustCompile(`^(19|20)\d{8}:\d\d$`), "%Y%m%d%H:%M"},
	{regexp.MustCompile(`^\d\d:\d\d:\d\d - \d\d\.\d\d\.\d{4}$`), "%H:%M:%S - %d.%m.%Y"},
}

var (
	endsPeriod   = words(`end*|fin|ende|fim|bis`)
	startsPeriod = words(`start*|begin*|inicio|debut|von`)
)

// guessTime finds the columns of the time, and what their names and spelling say about it.
func (s *source) guessTime(stated []Meaning) {
	for _, m := range stated {
		if c := s.column(m.Column); c != nil && m.Quantity == "time" {
			s.time = append(s.time, c.Name)
		}
	}
	if s.time == nil && s.Known != nil {
		s.time = s.Time
		return
	}
	if s.time == nil {
		s.time = s.TimeColumns()
	}
	s.guessFormat()
	if len(s.time) != 1 {
		return
	}
	switch name := standard.Words(s.time[0]); {
	case endsPeriod.MatchString(name):
		s.settled = append(s.settled, "stamp: end  # as its name says")
	case startsPeriod.MatchString(name):
		s.settled = append(s.settled, "stamp: start  # as its name says")
	}
}

// guessFormat looks for one of the unusual spellings: in the time, or if there is none, in any column.
func (s *source) guessFormat() {
	for _, c := range s.Layout.Columns {
		for _, unusual := range unusualTimes {
			if (s.time == nil || slices.Equal(s.time, []string{c.Name})) && unusual.example.MatchString(c.Example) {
				s.time = []string{c.Name}
				s.settled = append(s.settled, "time_format: "+scalar(unusual.format))
				return
			}
		}
	}
}

// orderDates puts the month first where that is open and makes a logger's record shorter:
// days on end are likelier than one day in each month.
func (d *drafter) orderDates(ctx context.Context, s *source) {
	i := slices.Index(s.settled, dayFirst)
	times := s.table.Column("time")
	if i < 0 || times == nil || timeline.AsMonths(times).Type == table.Month {
		return
	}
	other := *s
	other.settled = slices.Replace(slices.Clone(s.settled), i, i+1, monthFirst)
	if d.probe(ctx, &other) != nil {
		return
	}
	length := func(c *table.Column) float64 { return slices.Max(c.Numbers) - slices.Min(c.Numbers) }
	swapped := other.table.Column("time")
	if timeline.AsMonths(swapped).Type == table.Month || length(swapped) < length(times) {
		*s = other
	}
}

// isZoned reports whether the files say which zone their times are in.
func (s *source) isZoned() bool {
	return s.Facts.Site.Timezone != "" || slices.ContainsFunc(s.time, func(name string) bool {
		c := s.column(name)
		stamp, _ := cell.Format{}.Read([]byte(c.Example), cell.DMY, c.Mark)
		return c.UTC || stamp.Zoned
	})
}

// settleZone gives the site a zone, if the user gives none: that of the files; or else, where the site is known and
// the files have times with no zone, the whole hour that puts their days' light nearest to solar noon.
func (d *drafter) settleZone() {
	for _, s := range d.sources {
		times := s.table.Column("time")
		if d.site.Timezone != "" || times == nil || times.Type != table.Time {
			continue
		}
		if s.isZoned() {
			d.site.Timezone = times.Zone
			d.zoneNote = "# from the files; times that give no zone are read in it"
		} else if d.site.Longitude != nil {
			d.site.Timezone = known.Offset(s.hoursEast(*d.site.Longitude))
			d.zoneNote = check + "the files give no zone, and this one fits the sun; if their clock follows daylight " +
				"saving, name the zone"
			d.ask("timezone", "", fmt.Sprintf("Which time zone is the logger in? (such as Europe/Madrid; %s is "+
				"guessed)", d.site.Timezone))
		}
	}
}

// hoursEast returns the zone of times that were read as UTC, to the hour.
func (s *source) hoursEast(longitude float64) float64 {
	const degreesPerHour = 15
	var x, y float64 // the sum of the light as vectors on the face of a 24-hour clock, with solar noon at zero
	for _, c := range s.candidates {
		isRead := s.uses(c.Name) && c.readings != nil && s.times.Step > 0
		if !isRead || screen.SunIn(c.readings, s.times) != screen.Present {
			continue
		}
		for row, light := range c.readings {
			if light > 0 {
				instant := s.times.Instants[row]
				sin, cos := math.Sincos(2 * math.Pi * (instant - solar.Noon(instant, longitude)) / civil.Day)
				x += light * cos
				y += light * sin
			}
		}
		usual := longitude / degreesPerHour
		hours := math.Atan2(y, x) / (2 * math.Pi) * 24
		return min(max(math.Round(usual+math.Remainder(hours-usual, 24)), -12), 14)
	}
	return math.Round(longitude / degreesPerHour)
}
