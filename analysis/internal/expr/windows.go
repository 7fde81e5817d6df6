package expr

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/rolling"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
)

// windowing is the arguments of a function over windows that follow its own.
type windowing struct {
	length   *Interval // nil if the window is the whole group
	at       diag.Span // of the length
	trailing bool
	number   *float64 // its meaning is the function's own
	numberAt diag.Span
	keep     term // the rows that count as readings
}

// readWindowing reads the arguments from a place on. They are told apart by their type, and so may be in any order.
func readWindowing(call *syntax, args []term, from int) (windowing, error) {
	how := windowing{keep: literal(table.Bool, 1)}
	hasCondition, hasSide := false, false
	for i := from; i < len(args); i++ {
		arg := args[i]
		at := call.args[i].at
		isWord := arg.typ == table.Text && arg.fixed
		switch {
		case arg.typ == table.Bool && !arg.fixed && !hasCondition:
			how.keep = arg
			hasCondition = true
		case arg.isNumber() && arg.fixed && how.number == nil:
			number := arg.x(0)
			how.number = &number
			how.numberAt = at
		case isWord && how.length == nil:
			length, err := readInterval(arg, at)
			if err != nil {
				return how, err
			}
			how.length = &length
			how.at = at
		case isWord && !hasSide && slices.Contains([]string{"trailing", "centred", "centered"}, arg.text(0)):
			how.trailing = arg.text(0) == "trailing"
			hasSide = true
		default:
			return how, diag.Errorf(at, "%s cannot take this argument", call.text).
				Hintf("write %s(%s)", call.text, functions[call.text].usage)
		}
	}
	return how, nil
}

// track is one group's rows in time order, each with its window on the group's readings.
type track struct {
	rows     []int
	windows  []rolling.Window // of each of rows
	readings []int            // the rows that have a number and meet the condition
	x        []float64        // of each of readings
}

// tracks evaluates a function's first argument, and returns it with the track of each group.
func (s *Scope) tracks(call *syntax, x term, how windowing) (*table.Column, []track, error) {
	_, err := s.samples(call, nil, 0)
	if err = cmp.Or(err, needNumbers(call, x)); err != nil {
		return nil, nil, err
	}
	c := s.column(x.settled(), table.Meta{}, nil)
	var times []float64
	var before, after float64
	if how.length != nil {
		times, before, err = s.windowAxis(call, how)
		if err != nil {
			return nil, nil, err
		}
		if !how.trailing {
			before /= 2
			after = before
		}
	} else {
		times = make([]float64, s.length())
		before = 1
	}
	timed := table.Numbers(table.Meta{}, times)
	sharesTimes := false
	var tracks []track
	for _, rows := range s.groups() {
		k := track{rows: table.Present(rows, timed)}
		slices.SortFunc(k.rows, func(a, b int) int { return cmp.Or(cmp.Compare(times[a], times[b]), a-b) })
		k.readings = slices.DeleteFunc(table.Present(k.rows, c), func(row int) bool { return how.keep.x(row) != 1 })
		k.x = table.Collect(k.readings, c.At)
		read := table.Collect(k.readings, timed.At)
		k.windows = rolling.Windows(read, table.Collect(k.rows, timed.At), before, after)
		sharesTimes = sharesTimes || len(slices.Compact(read)) < len(k.readings)
		tracks = append(tracks, k)
	}
	if sharesTimes && how.length != nil {
		s.warn(call, "%s pools rows that share a time; if they are of different modules or sensors, group them first")
	}
	return c, tracks, nil
}

// windowAxis returns the time of each row and the length of a window, both in milliseconds or both in months.
func (s *Scope) windowAxis(call *syntax, how windowing) (times []float64, length float64, err error) {
	c, err := Times(s.Table, call.at)
	if err != nil {
		return nil, 0, err
	}
	if err := how.length.fits(c, how.at); err != nil {
		return nil, 0, err
	}
	if how.length.months > 0 && c.Type != table.Month {
		return nil, 0, diag.Errorf(how.at, "a window of %s has no fixed length", how.length).
			Hintf(`write it in days, such as "30 day" or "365 day"`)
	}
	times = table.Collect(c.Numbers, func(x float64) float64 {
		switch c.Type {
		case table.Month:
			return float64(monthNumber(civil.Date(x))) + 0*x // a missing month stays missing
		case table.Date:
			return milliseconds(x * civil.Day)
		}
		return milliseconds(x)
	})
	return times, milliseconds(how.length.seconds) + float64(how.length.months), nil
}

// warn gives a warning whose one argument is the call.
func (s *Scope) warn(call *syntax, template phrase.Text) {
	s.Env.Warn(template, phrase.Verbatim(call.String()))
}
