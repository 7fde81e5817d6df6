package load

import (
	"bytes"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/read/cell"
)

// Role is what one of several cells gives to a time.
type Role uint8

// The roles. An Hour may also be a whole time of day, as 12:30 or 1230.
const (
	Year Role = iota
	Month
	Day
	DayOfYear
	Date
	Hour
	Minute
	Second
)

// time appends the cell's instant if it gives a zone, and else what the clock showed.
func (p *parser) time(f *Field, b *Binding, c *Column) {
	var stamp cell.Stamp
	ok := false
	switch text := p.cell(&b.Ref); {
	case len(f.Roles) > 0:
		stamp, ok = p.compose(f, b, f.guess)
	case f.Inferred:
		stamp, ok = cell.Time(text, f.guess)
	default:
		stamp, ok = f.Format.Read(text, f.guess, b.Mark)
	}
	if ok && f.Year != 0 {
		stamp = p.inYear(stamp, f.Year, b)
	}
	if ok {
		c.dates.add(&stamp, len(c.Numbers))
	} else {
		p.notTime(f, b, c)
		stamp = cell.Stamp{Wall: math.NaN()}
	}
	c.Numbers = append(c.Numbers, stamp.Wall-float64(stamp.Offset))
	c.zoned = append(c.zoned, stamp.Zoned || b.UTC)
}

// inYear moves a time into a year, and fails on 29 February unless that is a leap year.
func (p *parser) inYear(stamp cell.Stamp, year int, b *Binding) cell.Stamp {
	moved, exists := stamp.InYear(year)
	if !exists {
		p.fail(diag.Errorf(diag.Span{}, "column %s has 29 February, which %d lacks", b.Name, year).
			Hintf("set year to a leap year, such as 2000"))
	}
	return moved
}

// wholeParts appends a logger's usual time: year, month, day, hour, minute and second, each a whole number in range.
// It reports whether they were; all else is left to time.
func (p *parser) wholeParts(parts *[6]float64, b *Binding, c *Column) bool {
	below := func(x, limit float64) bool { return 0 <= x && x < limit && x == float64(int(x)) }
	if date := [3]float64(parts[:3]); date != p.date {
		midnight, exists := cell.Civil(int(date[0]), int(date[1]), int(date[2]))
		p.date = date
		p.midnight = midnight.Wall
		p.dated = exists && below(date[0], 1e4) && below(date[1], 13) && below(date[2], 32)
	}
	if !p.dated || !below(parts[3], 24) || !below(parts[4], 60) || !below(parts[5], 60) {
		return false
	}
	seconds := 3600*parts[3] + 60*parts[4] + parts[5]
	c.dates.some = true
	c.dates.days = true
	c.dates.clocks = c.dates.clocks || seconds != 0
	c.Numbers = append(c.Numbers, p.midnight+seconds)
	c.zoned = append(c.zoned, b.UTC)
	return true
}

// compose reads a time from several cells.
func (p *parser) compose(f *Field, b *Binding, order cell.Order) (stamp cell.Stamp, ok bool) {
	parts := [Second + 1]int{Year: f.Year, Month: 1, Day: 1, DayOfYear: 1}
	dated := false
	seconds := 0.0 // that are not in parts
	for i, role := range f.Roles {
		ref := &b.Ref
		if i > 0 {
			ref = &b.More[i-1]
		}
		text := p.cell(ref)
		n, whole := smallInteger(text)
		switch {
		case role == Date:
			stamp, dated = f.Format.Read(text, order, ref.Mark)
			ok = dated
		case role == Hour && b.WithSeconds:
			var rest cell.Stamp
			rest, ok = cell.Clock(append([]byte("000000")[min(len(text), len("123015")):], text...))
			seconds += rest.Wall
		case whole && role == Hour && b.Military && i == len(f.Roles)-1:
			parts[Hour] = n / 100
			parts[Minute] = n % 100
			ok = true
		case whole:
			parts[role] = n
			ok = true
		default:
			var rest cell.Stamp
			parts[role], rest, ok = otherPart(text, role, ref.Mark)
			seconds += rest.Wall
			stamp.Offset += rest.Offset
			stamp.Zoned = stamp.Zoned || rest.Zoned
		}
		if !ok {
			return stamp, false
		}
	}
	if !dated {
		if parts[Year] < 100 {
			parts[Year] = 1969 + (parts[Year]+31)%100 // two digits stand for 1969 to 2068
		}
		midnight, exists := cell.Civil(parts[Year], parts[Month], parts[Day])
		stamp.Wall = midnight.Wall
		dated = exists
	}
	seconds += float64(3600*parts[Hour] + 60*parts[Minute] + parts[Second])
	stamp.Wall += seconds + float64((parts[DayOfYear]-1)*civil.Day)
	stamp.EndsDay = stamp.EndsDay || seconds == civil.Day
	isTimeOfDay := seconds <= civil.Day && parts[Minute] < 60 && parts[Second] <= 60
	isDayOfYear := 1 <= parts[DayOfYear] && parts[DayOfYear] <= 366
	return stamp, dated && isTimeOfDay && isDayOfYear
}

// smallInteger reads a cell of one to four digits.
func smallInteger(text []byte) (n int, ok bool) {
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		n = 10*n + int(c-'0')
	}
	return n, 0 < len(text) && len(text) <= 4
}

var secondsIn = [Second + 1]float64{Hour: 3600, Minute: 60, Second: 1}

// otherPart reads a part of a time that is no plain integer: one with spaces or a fraction, or a whole time of day.
// What is past its whole number is returned as seconds.
func otherPart(text []byte, role Role, mark cell.Mark) (n int, rest cell.Stamp, ok bool) {
	x, err := cell.Number(text, mark)
	if err != nil && role == Hour {
		rest, ok = cell.Clock(text)
		return 0, rest, ok
	}
	whole, fraction := math.Modf(x)
	rest.Wall = math.Round(1000*fraction*secondsIn[role]) / 1000 // to the millisecond
	return int(whole), rest, 0 <= x && x < 1e4 && (role >= Hour || fraction == 0)
}

// notTime deals with cells that are no time: missing, in another order than was guessed, or faulty.
func (p *parser) notTime(f *Field, b *Binding, c *Column) {
	var texts [][]byte
	for _, ref := range slices.Concat([]Ref{b.Ref}, b.More) {
		text := cell.Trim(p.cell(&ref))
		if cell.IsMissing(text) || p.isListed(text) {
			return
		}
		texts = append(texts, text)
	}
	if c.misfit != nil {
		return
	}
	hint := "write it as in 2016-05-11 12:30:00, or set time_format"
	passed := false // the order that is being tried
	for _, order := range []cell.Order{cell.DMY, cell.MDY, cell.YMD} {
		_, fits := cell.Time(texts[0], order)
		if len(f.Roles) > 0 {
			_, fits = p.compose(f, b, order)
		}
		if fits && passed && f.Order == "" {
			c.misfit = &misfit{order: order}
			return
		}
		if fits {
			hint = "the column's other dates, or date_order, say " + string(f.guess) + "; write all dates in one order"
		}
		passed = passed || order == f.guess
	}
	if f.Inferred {
		c.misfit = &misfit{}
		return
	}
	if f.Year != 0 && len(f.Roles) > 0 {
		hint = "correct it; for 29 February, set year to a leap year"
	}
	written := quote(bytes.Join(texts, []byte(" ")))
	p.fail(diag.Errorf(diag.Span{}, "%q in column %s is not a date or time", written, b.Name).Hintf("%s", hint))
}

// dateEvidence is what the cells of a column show about how they are written.
type dateEvidence struct {
	some, clocks, days bool  // some cell is a time, has a time of day or a zone, names a day
	offset             int32 // of the first cell with a zone
	zoned              bool

	// Of dates whose meaning rests on the order:
	ordered, undotted bool
	least, most       [3]int16
	example           [3]int16 // the first whose day and month differ
	exampleRow        int
}

func (e *dateEvidence) add(s *cell.Stamp, row int) {
	if !e.zoned && s.Zoned {
		e.zoned = true
		e.offset = s.Offset
	}
	e.some = true
	e.days = e.days || !s.MonthOnly
	e.clocks = e.clocks || s.Zoned || math.Floor(s.Wall/civil.Day)*civil.Day != s.Wall
	if s.Ordered != [3]int16{} {
		one := dateEvidence{ordered: true, undotted: !s.Dotted, least: s.Ordered, most: s.Ordered}
		if s.Ordered[0] != s.Ordered[1] {
			one.example = s.Ordered
		}
		e.extend(&one, row)
	}
}

func (e *dateEvidence) extend(more *dateEvidence, firstRow int) {
	if !e.zoned {
		e.zoned = more.zoned
		e.offset = more.offset
	}
	e.some = e.some || more.some
	e.clocks = e.clocks || more.clocks
	e.days = e.days || more.days
	if !more.ordered {
		return
	}
	if !e.ordered {
		e.ordered = true
		e.least = more.least
	}
	for i := range e.least {
		e.least[i] = min(e.least[i], more.least[i])
		e.most[i] = max(e.most[i], more.most[i])
	}
	e.undotted = e.undotted || more.undotted
	if e.example == [3]int16{} {
		e.example = more.example
		e.exampleRow = firstRow + more.exampleRow
	}
}
