package cell

import (
	"bytes"
	"math"
	"time"
)

// interval reads an interval of ISO 8601: a start, a slash, and an end or a duration such as PT15M.
// One that is a calendar day or month gives that date or month, and any other its middle.
func interval(b []byte) (Stamp, bool) {
	first, second, _ := bytes.Cut(b, []byte("/"))
	start, ok := point(first, YMD)
	if !ok || start.MonthOnly || !startsWithYear(first) {
		return Stamp{}, false
	}
	end, ok := endOf(start, second)
	seconds := end - start.Wall
	if !ok || seconds <= 0 {
		return Stamp{}, false
	}
	from := time.Unix(int64(start.Wall), 0).UTC()
	atMidnight := math.Mod(start.Wall, day) == 0
	switch {
	case atMidnight && seconds == day:
		return Stamp{Wall: start.Wall}, true
	case atMidnight && from.Day() == 1 && end == float64(from.AddDate(0, 1, 0).Unix()):
		return Stamp{Wall: start.Wall, MonthOnly: true}, true
	}
	start.Wall += seconds / 2
	start.EndsDay = false
	return start, true
}

func startsWithYear(b []byte) bool { return len(b) > 4 && countDigits(b[:4]) == 4 }

// endOf returns the end of an interval by the clock of its start.
func endOf(start Stamp, b []byte) (wall float64, ok bool) {
	c := cursor(b)
	if c.take("P") {
		return c.afterDuration(start.Wall)
	}
	end, ok := point(b, YMD)
	if end.Zoned && start.Zoned {
		end.Wall += float64(start.Offset - end.Offset)
	}
	return end.Wall, ok && !end.MonthOnly && startsWithYear(b)
}

// afterDuration adds the rest of a duration, such as 1DT12H, to a time.
func (c *cursor) afterDuration(wall float64) (float64, bool) {
	const mostDigits = 6
	end := time.Unix(int64(wall), 0).UTC()
	isClock := false
	for len(*c) > 0 {
		isClock = c.take("T") || isClock
		n, digits := c.number()
		switch {
		case digits == 0 || digits > mostDigits:
			return 0, false
		case isClock && c.take("H"):
			end = end.Add(time.Duration(n) * time.Hour)
		case isClock && c.take("M"):
			end = end.Add(time.Duration(n) * time.Minute)
		case isClock && c.take("S"):
			end = end.Add(time.Duration(n) * time.Second)
		case !isClock && c.take("M"):
			end = end.AddDate(0, n, 0)
		case !isClock && c.take("D"):
			end = end.AddDate(0, 0, n)
		default:
			return 0, false
		}
	}
	return float64(end.Unix()) + wall - math.Trunc(wall), true
}
