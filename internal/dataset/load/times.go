package load

import (
	"bytes"
	"math"
	"slices"

	"pvreport/internal/civil"
	"pvreport/internal/dataset/cell"
	"pvreport/internal/diag"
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
	if ok {
		c.dates.add(&stamp, len(c.Numbers))
	} else {
		p.notTime(f, b, c)
		stamp = cell.Stamp{Wall: math.NaN()}
	}
	c.Numbers, c.zoned = append(c.Numbers, stamp.Wall-float64(stamp.Offset)), append(c.zoned, stamp.Zoned || b.UTC)
}

// compose reads a time from several cells.
func (p *parser) compose(f *Field, b *Binding, order cell.Order) (stamp cell.Stamp, ok bool) {
	parts := [Second + 1]float64{Month: 1, Day: 1, DayOfYear: 1}
	var clock cell.Stamp
	dated := false
	for i, role := range f.Roles {
		ref := &b.Ref
		if i > 0 {
			ref = &b.More[i-1]
		}
		text := p.cell(ref)
		if role == Date {
			if stamp, dated = f.Format.Read(text, order, ref.Mark); !dated {
				return stamp, false
			}
			continue
		}
		x, err := cell.Number(text, ref.Mark)
		switch {
		case role == Hour && (err != nil || i == len(f.Roles)-1 && b.Military):
			if err == nil {
				clock.Wall, ok = 3600*math.Floor(x/100)+60*math.Mod(x, 100), x <= 2400 && math.Mod(x, 100) < 60
			} else {
				clock, ok = cell.Clock(text)
			}
			if !ok {
				return stamp, false
			}
		case err != nil || !(0 <= x && x < 1e4) || role < Hour && x != math.Floor(x):
			return stamp, false
		default:
			parts[role] = x
		}
	}
	if !dated {
		if year := parts[Year]; year < 100 {
			parts[Year] = 1969 + math.Mod(year+31, 100)
		}
		stamp, dated = cell.Civil(int(parts[Year]), int(parts[Month]), int(parts[Day]))
	}
	seconds := clock.Wall + math.Round(3600*parts[Hour]+60*parts[Minute]) + parts[Second]
	stamp.Wall += seconds + (parts[DayOfYear]-1)*civil.Day
	stamp.Offset, stamp.Zoned = stamp.Offset+clock.Offset, stamp.Zoned || clock.Zoned
	return stamp, dated && seconds <= civil.Day && parts[Minute] < 60 && parts[Second] < 61 && 1 <= parts[DayOfYear] && parts[DayOfYear] <= 366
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
	p.fail(diag.Errorf(diag.Span{}, "%q in column %s is not a date or time", quote(bytes.Join(texts, []byte(" "))), b.Name).Hintf("%s", hint))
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
		e.zoned, e.offset = true, s.Offset
	}
	e.some, e.days = true, e.days || !s.MonthOnly
	e.clocks = e.clocks || s.Zoned || math.Mod(s.Wall, civil.Day) != 0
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
		e.zoned, e.offset = more.zoned, more.offset
	}
	e.some, e.clocks, e.days = e.some || more.some, e.clocks || more.clocks, e.days || more.days
	if !more.ordered {
		return
	}
	if !e.ordered {
		e.ordered, e.least = true, more.least
	}
	for i := range e.least {
		e.least[i], e.most[i] = min(e.least[i], more.least[i]), max(e.most[i], more.most[i])
	}
	if e.undotted = e.undotted || more.undotted; e.example == [3]int16{} {
		e.example, e.exampleRow = more.example, firstRow+more.exampleRow
	}
}
