package expr

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

// shifted gives each row the cell of another in its group, some rows or a length of time away.
// The direction is −1 for earlier ones.
func shifted(direction int) function {
	return function{`x, rows or "1 day"`, 1, 2, func(s *Scope, call *syntax, args []term) (term, error) {
		if _, err := s.samples(call, nil, 0); err != nil {
			return term{}, err
		}
		var others []int
		var err error
		switch {
		case len(args) == 1:
			others = s.rowsAway(direction)
		case args[1].typ == table.Text:
			others, err = s.rowsAtTime(call, args[1], direction)
		case args[1].fixed && args[1].typ == table.Integer && math.Abs(args[1].x(0)) < math.MaxInt32:
			others = s.rowsAway(direction * int(args[1].x(0)))
		default:
			err = diag.Errorf(call.args[1].at, "this must be a whole number of rows, or a length of time in quotes").
				Hintf(`write %[1]s(x, 2) or %[1]s(x, "1 day")`, call.text)
		}
		if err != nil {
			return term{}, err
		}
		arg := args[0].settled()
		t := spread(s.column(arg, table.Meta{}, nil), func(row int) int { return others[row] })
		t.measure = arg.measure
		return t, nil
	}}
}

// rowsAway returns for each row the one that is so many further on in its group, or −1.
func (s *Scope) rowsAway(count int) []int {
	others := slices.Repeat([]int{-1}, s.length())
	for _, rows := range s.groups() {
		for i, row := range rows {
			if j := i + count; j >= 0 && j < len(rows) {
				others[row] = rows[j]
			}
		}
	}
	return others
}

// rowsAtTime returns for each row the one of its group that is exactly an interval away, or −1.
func (s *Scope) rowsAtTime(call *syntax, interval term, direction int) ([]int, error) {
	length, err := readInterval(interval, call.args[1].at)
	if err != nil {
		return nil, err
	}
	times, err := Times(s.Table, call.at)
	if err != nil {
		return nil, err
	}
	if err := length.fits(times, call.args[1].at); err != nil {
		return nil, err
	}
	others := slices.Repeat([]int{-1}, s.length())
	calendar := times.Zone.Calendar()
	for _, rows := range s.groups() {
		rows = table.Present(rows, times)
		index := make(map[float64]int, len(rows))
		for _, row := range rows {
			key := milliseconds(times.Numbers[row])
			if _, taken := index[key]; taken {
				return nil, diag.Errorf(call.at, "several rows are at %s, so %s cannot tell which to take",
					times.Text(row), call.text).
					Hintf("part them with by, such as by: module, or aggregate them first")
			}
			index[key] = row
		}
		for _, row := range rows {
			if other, found := index[milliseconds(length.moved(times, row, direction, calendar))]; found {
				others[row] = other
			}
		}
	}
	if s.length() > 1 && slices.Max(others) < 0 {
		s.warn(call, "%s is blank throughout, since no two rows are exactly that far apart")
	}
	return others, nil
}

// moved returns a row's time moved by the interval. Months keep the day and the wall clock.
func (i Interval) moved(times *table.Column, row, direction int, calendar *civil.Calendar) float64 {
	x := times.Numbers[row]
	switch {
	case times.Type != table.Time:
		return float64(addMonths(civil.Date(x), direction*i.months)) + float64(direction)*i.seconds/civil.Day
	case i.months > 0:
		date, clock := calendar.Split(x)
		return times.Zone.Instant(addMonths(date, direction*i.months), clock)
	}
	return x + float64(direction)*i.seconds
}
