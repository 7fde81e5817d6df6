package expr

import (
	"math"
	"slices"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
)

// period compiles period(time, "1 week"), which may end with a date that the periods are counted from.
func period(s *Scope, call *syntax, args []term) (term, error) {
	if args[0].typ != table.Time && !args[0].isDay() {
		return term{}, diag.Errorf(call.args[0].at, "period cannot take %s", args[0].describe()).
			Hintf(`write period(time, "1 week")`)
	}
	length, err := readInterval(args[1], call.args[1].at)
	if err != nil {
		return term{}, err
	}
	var origin *civil.Date
	if len(args) == 3 {
		origin = new(civil.Date)
		if args[2].typ != table.Text || !args[2].fixed || origin.UnmarshalText([]byte(args[2].text(0))) != nil {
			return term{}, diag.Errorf(call.args[2].at, "this must be a date in quotes, on which a period starts").
				Hintf(`write period(time, "1 year", "2023-07-01")`)
		}
	}
	starts, err := length.Periods(s.column(args[0], table.Meta{}, nil), origin, call.args[1].at)
	if err != nil {
		return term{}, err
	}
	t := columnTerm(starts)
	t.varies = args[0].varies
	if starts.Len() == 0 {
		t.x = func(int) float64 { return math.NaN() }
	}
	return t, nil
}

// Periods returns the start of the period that each time falls in, on the calendar and wall clock of its zone.
// They are counted from origin, or if that is nil from the start of the first time's day, week or year.
func (i Interval) Periods(times *table.Column, origin *civil.Date, at diag.Span) (*table.Column, error) {
	if err := i.fits(times, at); err != nil {
		return nil, err
	}
	calendar := times.Zone.Calendar()
	split := func(x float64) (civil.Date, civil.Clock) {
		if times.Type == table.Time {
			return calendar.Split(x)
		}
		return civil.Date(x), 0
	}
	var first civil.Date
	switch present := summary.Present(times.Numbers); {
	case origin != nil && i.months > 0 && *origin != origin.Month():
		return nil, diag.Errorf(at, "periods of %s cannot start on %s", i, origin).Hintf("give the first of a month")
	case origin != nil:
		first = *origin
	case len(present) > 0:
		earliest, _ := split(slices.Min(present))
		first = i.usualOrigin(earliest)
	}
	starts := table.New(table.Meta{}, i.grain(), make([]float64, times.Len()))
	starts.Zone = times.Zone
	for row, x := range times.Numbers {
		if times.IsMissing(row) {
			starts.Numbers[row] = math.NaN()
			continue
		}
		date, clock := split(x)
		elapsed := float64(date-first)*civil.Day + float64(clock)
		switch starts.Type {
		case table.Month:
			months := floorTo(float64(monthNumber(date)-monthNumber(first)), float64(i.months))
			starts.Numbers[row] = float64(addMonths(first, int(months)))
		case table.Date:
			starts.Numbers[row] = float64(first) + floorTo(elapsed, i.seconds)/civil.Day
		default:
			starts.Numbers[row] = i.startOnClock(x, elapsed, first, times.Zone)
		}
	}
	return starts, nil
}

// grain returns the type of a period's start.
func (i Interval) grain() table.Type {
	switch {
	case i.months > 0:
		return table.Month
	case i.isWholeDays():
		return table.Date
	}
	return table.Time
}

// usualOrigin returns the 1 January or the Monday up to a date, or the date itself.
func (i Interval) usualOrigin(d civil.Date) civil.Date {
	switch {
	case i.months > 0:
		return civil.NewDate(d.Time().Year(), time.January, 1)
	case i.inWeeks:
		return d - civil.Date((d.Time().Weekday()+6)%7)
	}
	return d
}

// startOnClock returns the start of an instant's period, given the seconds on the wall clock since the origin.
// Where clocks go back, periods that divide an hour come twice, and any other is an hour longer.
func (i Interval) startOnClock(instant, elapsed float64, origin civil.Date, zone civil.Zone) float64 {
	const hour = 3600
	length := milliseconds(i.seconds)
	start := floorTo(milliseconds(elapsed), length)
	if math.Mod(milliseconds(hour), length) == 0 {
		return (milliseconds(instant) - milliseconds(elapsed) + start) / 1000
	}
	days := math.Floor(start / 1000 / civil.Day)
	shown := zone.Instant(origin+civil.Date(days), civil.Clock(start/1000-days*civil.Day))
	if zone.Time(shown-hour).Hour() == zone.Time(shown).Hour() {
		return shown - hour
	}
	return shown
}

func floorTo(x, step float64) float64 { return math.Floor(x/step) * step }

// milliseconds rounds seconds to the grain of times, so that they can be compared exactly.
func milliseconds(seconds float64) float64 { return math.Round(seconds * 1000) }

// addMonths returns the same day of another month, or its last if it is too short.
func addMonths(d civil.Date, months int) civil.Date {
	year, month, day := d.Time().Date()
	first := civil.NewDate(year, month+time.Month(months), 1)
	return first + civil.Date(min(day, first.DaysInMonth())-1)
}
