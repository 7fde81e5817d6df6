package cell

import (
	"bytes"
	"math"
	"time"
)

// Order is the order of day, month and year in a date of numbers that does not start with a full year.
type Order string

// The orders.
const (
	DMY Order = "dmy"
	MDY Order = "mdy"
	YMD Order = "ymd"
)

const day = 86400

// Stamp is a date, perhaps with a time of day and a zone.
type Stamp struct {
	Wall      float64 // what the clock showed, in seconds since 1970-01-01 00:00
	Offset    int32   // seconds east of UTC, if Zoned
	Zoned     bool
	MonthOnly bool
	EndsDay   bool // it was written as 24:00
	// Ordered holds the three numbers of a date whose meaning rests on the Order; it is zero for other dates.
	Ordered [3]int16
	Dotted  bool // such a date has dots, which only day-first countries write
}

// Civil returns the stamp of a date's midnight, if there is such a date.
func Civil(year, month, dayOfMonth int) (Stamp, bool) {
	if year < 1000 || year > 9999 || month < 1 || month > 12 || dayOfMonth < 1 || dayOfMonth > daysIn(year, month) {
		return Stamp{}, false
	}
	// Years run from March, so that the leap day comes last.
	month -= 3
	if month < 0 {
		year--
		month += 12
	}
	const daysTo1970 = 719468
	days := 365*year + year/4 - year/100 + year/400 + (153*month+2)/5 + dayOfMonth - 1 - daysTo1970
	return Stamp{Wall: float64(days) * day}, true
}

// InYear returns the same day and time of another year, if that year has the day.
func (s Stamp) InYear(year int) (Stamp, bool) {
	midnight := math.Floor(s.Wall/day) * day
	if s.EndsDay {
		midnight -= day
	}
	_, month, dayOfMonth := time.Unix(int64(midnight), 0).UTC().Date()
	moved, exists := Civil(year, int(month), dayOfMonth)
	s.Wall += moved.Wall - midnight
	return s, exists
}

func daysIn(year, month int) int {
	if month == 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return monthLengths[month-1]
}

var monthLengths = [12]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}

// cursor is the part of a cell that is still to be read.
type cursor []byte

// number reads up to 15 digits.
func (c *cursor) number() (value, digits int) {
	b := *c
	for ; digits < len(b) && digits < 15 && isDigit(b[digits]); digits++ {
		value = 10*value + int(b[digits]-'0')
	}
	*c = b[digits:]
	return value, digits
}

// take passes over the next byte if it is among these.
func (c *cursor) take(among string) bool {
	for i := 0; i < len(among) && len(*c) > 0; i++ {
		if (*c)[0] == among[i] {
			*c = (*c)[1:]
			return true
		}
	}
	return false
}

func (c *cursor) skip(among string) {
	for more := true; more; {
		more = c.take(among)
	}
}

// takeWord passes over the first of words that comes next, in any letter case, and returns its index or -1.
func (c *cursor) takeWord(words ...string) int {
	for i, word := range words {
		if len(*c) >= len(word) && bytes.EqualFold((*c)[:len(word)], []byte(word)) {
			*c = (*c)[len(word):]
			return i
		}
	}
	return -1
}

// part is a number or a month's name in a date.
type part struct{ value, digits int }

func (p part) isName() bool { return p.digits == 0 }

// year reads two digits as 1969 to 2068.
func (p part) year() int {
	switch {
	case p.digits == 4:
		return p.value
	case p.digits != 2:
		return 0
	case p.value >= 69:
		return 1900 + p.value
	}
	return 2000 + p.value
}

// Time reads a date, perhaps followed by a time of day and a zone; or an interval of ISO 8601.
func Time(b []byte, order Order) (Stamp, bool) {
	stamp, ok := point(b, order)
	if !ok && bytes.Count(b, []byte("/")) == 1 {
		return interval(Trim(b))
	}
	return stamp, ok
}

// point reads a date, perhaps followed by a time of day and a zone.
func point(b []byte, order Order) (Stamp, bool) {
	c := cursor(Trim(b))
	if c.name(weekdayNames) > 0 {
		c.skip(",. ")
	}
	stamp, ok := c.date(order)
	if !ok || len(c) == 0 {
		return stamp, ok
	}
	c.skip("Tt _,-:")
	clock, ok := c.clock()
	stamp.Wall += clock
	stamp.EndsDay = clock == day
	if !ok || stamp.MonthOnly {
		return stamp, false
	}
	return stamp, c.zone(&stamp)
}

// Clock reads a time of day, perhaps followed by a zone. Its Wall is the seconds since midnight.
func Clock(b []byte) (stamp Stamp, ok bool) {
	c := cursor(Trim(b))
	stamp.Wall, ok = c.clock()
	return stamp, ok && c.zone(&stamp)
}

// date reads a date of three parts, or a year and a month.
func (c *cursor) date(order Order) (Stamp, bool) {
	var parts [3]part
	n := 0
	dotted := false
	for ; n < 3 && len(*c) > 0; n++ {
		if n > 0 {
			dotted = (*c)[0] == '.'
			c.skip("-/., ")
			c.takeWord("de ") // 11 de mayo de 2016
		}
		p := &parts[n]
		p.value, p.digits = c.number()
		if p.isName() {
			p.value = c.month()
			if p.value == 0 {
				return Stamp{}, false
			}
		} else if n == 0 && p.digits == 8 && len(*c) > 0 {
			return Civil(p.value/10000, p.value/100%100, p.value%100)
		} else if len(*c) > 1 && (*c)[0] > 'Z' {
			c.takeWord("st", "nd", "rd", "th", "年", "月", "日")
		}
	}
	switch a, b := parts[0], parts[1]; {
	case n == 3:
		stamp, ok := arrange(parts, order)
		stamp.Dotted = dotted
		return stamp, ok
	case n == 2 && (a.digits == 4 || b.digits == 4) && (!dotted || a.isName()):
		if b.digits == 4 {
			a, b = b, a
		}
		stamp, ok := Civil(a.value, b.value, 1)
		stamp.MonthOnly = true
		return stamp, ok
	}
	return Stamp{}, false
}

// arrange returns the date of three parts. The order counts only where the parts do not show it.
func arrange(parts [3]part, order Order) (Stamp, bool) {
	a, b, c := parts[0], parts[1], parts[2]
	switch {
	case c.isName() || a.isName() && b.isName() || b.digits > 2:
		return Stamp{}, false
	case a.digits == 4, order == YMD && c.digits <= 2 && !a.isName():
		return Civil(a.year(), b.value, c.value)
	case a.isName():
		return Civil(c.year(), a.value, b.value)
	case b.isName():
		return Civil(c.year(), b.value, a.value)
	}
	stamp, ok := Civil(c.year(), b.value, a.value)
	if order == MDY {
		stamp, ok = Civil(c.year(), a.value, b.value)
	}
	stamp.Ordered = [3]int16{int16(a.value), int16(b.value), int16(c.value)}
	return stamp, ok && order != YMD && a.digits <= 2
}

// clock reads a time of day, as seconds since midnight.
func (c *cursor) clock() (seconds float64, ok bool) {
	hour, digits := c.number()
	minute, second := 0, 0
	switch {
	case digits == 6:
		hour, minute, second = hour/10000, hour/100%100, hour%100
	case digits == 4:
		hour, minute = hour/100, hour%100
	case digits == 0 || digits > 2:
		return 0, false
	case len(*c) > 0:
		mark := (*c)[0]
		if !c.take(":h.-_") {
			break
		}
		minute, digits = c.number()
		if digits != 2 && (digits != 1 || mark != ':') {
			return 0, false
		}
		if len(*c) > 0 && (*c)[0] == mark {
			*c = (*c)[1:]
			second, digits = c.number()
			if digits == 0 {
				return 0, false
			}
		}
	}
	if len(*c) > 0 {
		seconds = c.fraction()
		hour = c.fromTwelve(hour)
		if hour < 0 {
			return 0, false
		}
	}
	seconds += float64(3600*hour + 60*minute + second)
	return seconds, minute < 60 && second <= 60 && seconds <= day
}

func (c *cursor) fraction() float64 {
	if !c.take(".,") {
		return 0
	}
	value, digits := c.number()
	scale := 1.0
	for range digits {
		scale *= 10
	}
	return float64(value) / scale
}

// fromTwelve applies a following AM or PM to an hour. It returns -1 if they do not go together.
func (c *cursor) fromTwelve(hour int) int {
	c.skip(" \u202f\u00a0")
	switch half := c.takeWord("am", "pm", "a.m.", "p.m."); {
	case half < 0:
		return hour
	case hour > 12:
		return -1
	default:
		return hour%12 + 12*(half%2)
	}
}

// zone reads the rest of the cell, which is empty or a zone.
func (c *cursor) zone(stamp *Stamp) bool {
	c.skip(" ")
	if len(*c) == 0 || string(*c) == "DST" { // which says no more than a named zone knows
		return true
	}
	stamp.Zoned = true
	if c.takeWord("z", "utc", "gmt") >= 0 && len(*c) == 0 {
		return true
	}
	west := (*c)[0] == '-'
	if !c.take("+-") {
		return false
	}
	hours, digits := c.number()
	minutes := 0
	if digits == 4 {
		hours, minutes = hours/100, hours%100
	} else if c.take(":") {
		minutes, digits = c.number()
	}
	stamp.Offset = int32(3600*hours + 60*minutes)
	if west {
		stamp.Offset = -stamp.Offset
	}
	return len(*c) == 0 && digits > 0 && hours <= 14 && minutes < 60
}
