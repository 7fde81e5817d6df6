package cell

import (
	"math"
	"strings"
)

// shorthands spells out the directives that stand for others. The flag "-" only says that a number is not padded.
var shorthands = strings.NewReplacer(
	"%%", "%%", "%F", "%Y-%m-%d", "%T", "%H:%M:%S", "%R", "%H:%M", "%D", "%m/%d/%y",
	"%e", "%d", "%k", "%H", "%l", "%I", "%h", "%b", "%B", "%b", "%A", "%a", "%-", "%",
)

// directivesOf returns the letter after each % of a pattern. A % at its end gives "?".
func directivesOf(pattern string) (letters string) {
	for {
		_, after, found := strings.Cut(pattern, "%")
		if !found {
			return letters
		}
		if after == "" {
			return letters + "?"
		}
		letters += after[:1]
		pattern = after[1:]
	}
}

// isPattern reports whether strptime knows every directive of a pattern, and it gives a year, a month or a day.
func isPattern(pattern string) bool {
	letters := directivesOf(pattern)
	return strings.Trim(letters, "YymbdjaHIMSfpzZ%") == "" && strings.ContainsAny(letters, "Yymbj")
}

// noYear is the year of a date that gives none. It is a leap year, so that every day exists in it.
const noYear = 2000

// timeParts is what the directives of a pattern have read.
type timeParts struct {
	year, month, day, dayOfYear int
	hour, minute, second        int
	fraction                    float64
	zone                        Stamp
	isTwelveHour, isAfternoon   bool
}

// strptime reads a cell by a pattern, as POSIX and Python do. Numbers need no padding, letters match in either case,
// and a space matches any run of them. Seconds may have a fraction, whether or not the pattern has %f.
func strptime(text []byte, pattern string) (Stamp, bool) {
	c := cursor(text)
	p := timeParts{year: noYear, month: 1, day: 1}
	for ok := true; pattern != ""; {
		switch {
		case strings.HasPrefix(pattern, ".%f") && (len(c) == 0 || c[0] != '.'): // the fraction was read, or is absent
			pattern = pattern[3:]
		case pattern[0] == '%':
			ok = p.read(&c, pattern[1], pattern[2:])
			pattern = pattern[2:]
		case pattern[0] == ' ':
			c.skip(" \t")
			pattern = pattern[1:]
		default:
			ok = c.takeWord(pattern[:1]) == 0 || c.take(pattern[:1])
			pattern = pattern[1:]
		}
		if !ok {
			return Stamp{}, false
		}
	}
	stamp, ok := p.stamp()
	return stamp, ok && len(c) == 0
}

// read takes one directive's text from a cell, given the rest of the pattern.
func (p *timeParts) read(c *cursor, directive byte, rest string) (ok bool) {
	switch directive {
	case 'Y':
		return c.digits(4, &p.year)
	case 'y':
		ok = c.digits(2, &p.year)
		p.year = part{p.year, 2}.year()
	case 'm':
		return c.digits(2, &p.month)
	case 'b':
		p.month = c.name(monthNames)
		return p.month > 0
	case 'd':
		return c.digits(2, &p.day)
	case 'j':
		return c.digits(3, &p.dayOfYear) && p.dayOfYear > 0
	case 'a':
		return c.name(weekdayNames) > 0
	case 'H', 'I':
		p.isTwelveHour = directive == 'I'
		return c.digits(2, &p.hour)
	case 'M':
		return c.digits(2, &p.minute)
	case 'S':
		ok = c.digits(2, &p.second)
		if len(*c) > 1 && isDigit((*c)[1]) && !strings.HasPrefix(rest, string((*c)[:1])) {
			p.fraction = c.fraction()
		}
	case 'f':
		value, digits := c.number()
		p.fraction = float64(value) / math.Pow10(digits)
		return digits > 0
	case 'p':
		half := c.takeWord("am", "pm")
		p.isAfternoon = half == 1
		return half >= 0
	case 'z', 'Z':
		return p.readZone(c)
	case '%':
		return c.take("%")
	}
	return ok
}

// digits reads a number of up to so many digits.
func (c *cursor) digits(most int, value *int) bool {
	field := (*c)[:min(most, len(*c))]
	number, digits := field.number()
	*value = number
	*c = (*c)[digits:]
	return digits > 0
}

// readZone reads the longest start of the cell that is Z, UTC, GMT or an offset.
func (p *timeParts) readZone(c *cursor) bool {
	for n := min(len(*c), len("GMT+00:00")); n > 0; n-- {
		field := (*c)[:n]
		var zone Stamp
		if field.zone(&zone) && zone.Zoned {
			p.zone = zone
			*c = (*c)[n:]
			return true
		}
	}
	return false
}

func (p *timeParts) stamp() (Stamp, bool) {
	date, ok := Civil(p.year, p.month, p.day)
	if p.dayOfYear > 0 {
		date, ok = Civil(p.year, 1, 1)
		date.Wall += float64((p.dayOfYear - 1) * day)
		ok = ok && p.dayOfYear <= 337+daysIn(p.year, 2)
	}
	if p.isTwelveHour {
		ok = ok && p.hour <= 12
		p.hour %= 12
	}
	if p.isAfternoon && p.hour < 12 {
		p.hour += 12
	}
	clock := float64(3600*p.hour+60*p.minute+p.second) + p.fraction
	stamp := p.zone
	stamp.Wall = date.Wall + clock
	stamp.EndsDay = clock == day
	return stamp, ok && p.minute < 60 && p.second <= 60 && clock <= day
}
