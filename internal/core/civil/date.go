package civil

import (
	"fmt"
	"math"
	"time"
)

// Day is the length of a day in seconds.
const Day = 86400

// Date counts days since 1970-01-01.
type Date int

// NewDate returns the date of a year, month and day.
func NewDate(year int, month time.Month, day int) Date {
	return Date(math.Floor(float64(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()) / Day))
}

// UnmarshalText accepts the spellings that cannot be misread.
func (d *Date) UnmarshalText(text []byte) error {
	layouts := []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2 January 2006", "2 Jan 2006", "2-Jan-2006", "January 2, 2006",
		"Jan 2, 2006",
	}
	for _, layout := range layouts {
		if t, err := time.Parse(layout, string(text)); err == nil {
			*d = NewDate(t.Date())
			return nil
		}
	}
	return fmt.Errorf("%q is not a date; write year, month and day, as in 2016-05-11", text)
}

// Time returns midnight of the date in UTC.
func (d Date) Time() time.Time { return time.Unix(int64(d)*Day, 0).UTC() }

// Month returns the first day of the date's month.
func (d Date) Month() Date { return d - Date(d.Time().Day()-1) }

// DaysInMonth returns the length of the date's month.
func (d Date) DaysInMonth() int { return int((d.Month() + 31).Month() - d.Month()) }

func (d Date) String() string { return d.Time().Format(time.DateOnly) }

// Clock is a time of day, in seconds after midnight.
type Clock float64

// UnmarshalText accepts 09:30, 09:30:15 and 24:00.
func (c *Clock) UnmarshalText(text []byte) error {
	if string(text) == "24:00" {
		*c = Day
		return nil
	}
	for _, layout := range []string{"15:04", "15:04:05", "3:04 PM"} {
		if t, err := time.Parse(layout, string(text)); err == nil {
			*c = Clock(t.Hour()*3600 + t.Minute()*60 + t.Second())
			return nil
		}
	}
	return fmt.Errorf("%q is not a time of day; write it as in 09:30", text)
}

func (c Clock) String() string { return fmt.Sprintf("%02d:%02d", int(c)/3600, int(c)/60%60) }
