package expr

import (
	"math"
	"strings"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

// readDate reads a literal month, date or time. A time with no offset is on the wall clock of the zone.
func readDate(text string, zone civil.Zone, at diag.Span) (term, error) {
	var date civil.Date
	if date.UnmarshalText([]byte(text)) == nil {
		return literal(table.Date, float64(date)), nil
	}
	if month, err := time.Parse("2006-01", text); err == nil {
		return literal(table.Month, float64(civil.NewDate(month.Date()))), nil
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04Z07:00", "2006-01-02T15:04:05", "2006-01-02T15:04"} {
		instant, err := time.ParseInLocation(layout, strings.Replace(text, " ", "T", 1), zone.Location())
		if err == nil {
			t := literal(table.Time, float64(instant.UnixMilli())/1000)
			t.zone = zone
			return t, nil
		}
	}
	return term{}, diag.Errorf(at, "%q is not a date", text).
		Hintf(`write "2016-05-11", "2016-05" or "2016-05-11 12:30"`)
}

// onCalendar returns a function of the date and clock of t. It is worked out at once, since a calendar is not pure.
func (s *Scope) onCalendar(t term, typ table.Type, f func(civil.Date, civil.Clock) float64) term {
	calendar := t.zone.Calendar()
	cells := make([]float64, 1)
	if t.varies || len(s.By) > 0 && !t.fixed {
		cells = make([]float64, s.length())
	}
	for row := range cells {
		switch x := t.x(row); {
		case math.IsNaN(x):
			cells[row] = x
		case t.typ == table.Time:
			cells[row] = f(calendar.Split(x))
		default:
			cells[row] = f(civil.Date(x), 0)
		}
	}
	return exact(typ, func(row int) float64 { return cells[min(row, len(cells)-1)] }, t)
}

// coarsened returns the date or month that t falls in.
func (s *Scope) coarsened(t term, grain table.Type) term {
	if t.typ == grain {
		return t
	}
	return s.onCalendar(t, grain, func(d civil.Date, _ civil.Clock) float64 {
		if grain == table.Month {
			d = d.Month()
		}
		return float64(d)
	})
}

// dateSum gives the span between two dates or times, or moves one by a span.
func (s *Scope) dateSum(op *syntax, a, b term) (term, error) {
	if a.isNumber() && op.text == "+" {
		a, b = b, a
	}
	if !b.isNumber() {
		a, b, err := s.matched(a, b, op.at)
		switch {
		case err != nil:
			return a, err
		case op.text == "+":
			return a, diag.Errorf(op.at, "two dates cannot be added").Hintf("subtract them, or add a number of days")
		case a.typ == table.Time:
			return minus.of(a, b, measureOf("s")), nil
		}
		return minus.of(a, b, measureOf("day")), nil
	}
	if a.isNumber() || a.typ == table.Time && b.measure.unit == "" {
		return a, diag.Errorf(op.at, "a date or time is moved by a span of time that comes after it").
			Hintf(`write date - 7, or time + to(30, "min")`)
	}
	step, typ := "day", table.Date
	if a.typ == table.Time {
		step, typ = "s", table.Time
	}
	b, err := b.in(step, op.at)
	move := map[string]surface{"+": plus, "-": minus}[op.text].f
	t := exact(typ, func(row int) float64 { return onTheCalendar(move(a.x(row), b.x(row)), typ) }, a, b)
	t.zone = a.zone
	return t, err
}

// onTheCalendar returns a whole date or an instant, or NaN for one that is thousands of years away.
func onTheCalendar(x float64, typ table.Type) float64 {
	limit := 700_000.0
	if typ == table.Time {
		limit *= civil.Day
	} else {
		x = math.Floor(x)
	}
	if math.Abs(x) > limit {
		return math.NaN()
	}
	return x
}

// datePart is a function that takes a date or a time.
func datePart(typ table.Type, unit string, needsClock bool, f func(civil.Date, civil.Clock) float64) function {
	return function{"date or time", 1, 1, func(s *Scope, call *syntax, args []term) (t term, err error) {
		t = args[0]
		if t.typ == table.Text && t.fixed {
			t, err = readDate(t.text(0), "", call.at)
			if err != nil {
				return t, err
			}
		}
		if t.typ != table.Time && (needsClock || !t.isDay()) {
			return t, diag.Errorf(call.at, "%s cannot take %s", call.text, t.describe()).
				Hintf("name the column under the dataset's time key")
		}
		t = s.onCalendar(t, typ, f)
		t.measure = measureOf(unit)
		return t, nil
	}}
}

func dateFunctions() map[string]function {
	ofDate := func(f func(time.Time) int) function {
		return datePart(table.Integer, "", false,
			func(d civil.Date, _ civil.Clock) float64 { return float64(f(d.Time())) })
	}
	return map[string]function{
		"date": datePart(table.Date, "", false, func(d civil.Date, _ civil.Clock) float64 { return float64(d) }),
		"year_month": datePart(table.Month, "", false,
			func(d civil.Date, _ civil.Clock) float64 { return float64(d.Month()) }),
		"year":        ofDate(time.Time.Year),
		"month":       ofDate(func(t time.Time) int { return int(t.Month()) }),
		"day":         ofDate(time.Time.Day),
		"day_of_year": ofDate(time.Time.YearDay),
		"weekday":     ofDate(func(t time.Time) int { return (int(t.Weekday())+6)%7 + 1 }),
		"days_in_month": datePart(table.Integer, "day", false, func(d civil.Date, _ civil.Clock) float64 {
			return float64(d.DaysInMonth())
		}),
		"hour": datePart(table.Integer, "", true,
			func(_ civil.Date, c civil.Clock) float64 { return math.Floor(float64(c) / 3600) }),
		"minute": datePart(table.Integer, "", true,
			func(_ civil.Date, c civil.Clock) float64 { return float64(int(c) / 60 % 60) }),
		"clock": datePart(table.Number, "h", true,
			func(_ civil.Date, c civil.Clock) float64 { return float64(c) / 3600 }),
	}
}
