// Package civil holds zones, dates and times of day.
// An instant is a float64 of Unix seconds, and a date a count of days since 1970-01-01.
package civil

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"sync"
	"time"
	_ "time/tzdata" // zones work on machines that have no database
)

// Zone is an IANA name or a fixed offset such as "+02:00". The zero Zone is UTC.
type Zone string

var (
	offsetPattern = regexp.MustCompile(`^(?:UTC|GMT)? ?([+-])(\d{1,2})(?::?([0-5]\d))?$`)
	locations     sync.Map // Zone to *time.Location
)

// UnmarshalText accepts a known zone.
func (z *Zone) UnmarshalText(text []byte) error {
	if _, err := load(string(text)); err != nil {
		return err
	}
	*z = Zone(text)
	return nil
}

func load(name string) (*time.Location, error) {
	if m := offsetPattern.FindStringSubmatch(name); m != nil {
		hours, _ := strconv.Atoi(m[1] + m[2])
		minutes, _ := strconv.Atoi(m[1] + m[3])
		if -12 <= hours && hours <= 14 {
			return time.FixedZone(name, hours*3600+minutes*60), nil
		}
	}
	location, err := time.LoadLocation(name)
	if err != nil || name == "Local" || name == "localtime" {
		return nil, fmt.Errorf(
			`%q is not a time zone; write a name such as Africa/Johannesburg, or an offset such as "+02:00"`, name)
	}
	return location, nil
}

// Location returns the zone's rules.
func (z Zone) Location() *time.Location {
	if known, ok := locations.Load(z); ok {
		return known.(*time.Location)
	}
	location, err := load(string(z))
	if err != nil {
		location = time.UTC
	}
	locations.Store(z, location)
	return location
}

// Time returns an instant in the zone, to the millisecond.
func (z Zone) Time(instant float64) time.Time {
	return time.UnixMilli(int64(math.Round(instant * 1000))).In(z.Location())
}

// Calendar turns instants into a zone's dates and times of day. It is quick on runs of nearby instants,
// and is not safe for concurrent use.
type Calendar struct {
	zone             Zone
	from, to, offset float64
}

// Calendar returns a calendar of the zone.
func (z Zone) Calendar() *Calendar { return &Calendar{zone: z} }

// Split returns the civil date of an instant and the seconds that the wall clock shows.
func (c *Calendar) Split(instant float64) (Date, Clock) {
	if instant < c.from || instant >= c.to {
		t := c.zone.Time(instant)
		_, offset := t.Zone()
		c.from = math.Inf(-1)
		c.to = math.Inf(1)
		c.offset = float64(offset)
		start, end := t.ZoneBounds()
		if !start.IsZero() {
			c.from = float64(start.Unix())
		}
		if !end.IsZero() {
			c.to = float64(end.Unix())
		}
	}
	days := math.Floor((instant + c.offset) / Day)
	return Date(days), Clock(instant + c.offset - days*Day)
}

// Instant returns the moment at which the zone's wall clock shows this date and time.
func (z Zone) Instant(date Date, clock Clock) float64 {
	year, month, day := date.Time().Date()
	whole, fraction := math.Modf(float64(clock))
	return float64(time.Date(year, month, day, 0, 0, int(whole), 0, z.Location()).Unix()) + fraction
}
