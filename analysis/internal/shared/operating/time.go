package operating

import (
	"cmp"
	"math"
	"slices"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
)

// Time returns the column of instants, dates or months: time, date or month, or else numbers in year and month.
// Dates that all fall on the first, or all on the last, of different months are taken as months.
func Time(t *table.Table, at diag.Span) (*table.Column, error) {
	for _, name := range []string{"time", "date", "month"} {
		switch c := t.Column(name); {
		case c == nil:
		case c.Type == table.Date && monthly(c.Numbers):
			return table.New(c.Meta, table.Month, table.Collect(c.Numbers, func(d float64) float64 {
				if math.IsNaN(d) {
					return d
				}
				return float64(civil.Date(d).Month())
			})), nil
		case c.Type == table.Time || c.Type == table.Date || c.Type == table.Month:
			return c, nil
		}
	}
	if t.Column("year") == nil || t.Column("month") == nil {
		return nil, diag.Errorf(at, "%q has no times", t.Name).Hintf("set the dataset's time key, or give it the columns year and month")
	}
	year, errYear := t.NeedNumbers("year", "", at)
	month, errMonth := t.NeedNumbers("month", "", at)
	if err := cmp.Or(errYear, errMonth); err != nil {
		return nil, err
	}
	months := make([]float64, t.Len())
	for row := range months {
		y, m := year.Numbers[row], month.Numbers[row]
		if y != math.Trunc(y) || m != math.Trunc(m) || y < 1900 || y > 2200 || m < 1 || m > 12 {
			return nil, diag.Errorf(t.Where(row, at), "year %q and month %q are not a month", year.Text(row), month.Text(row)).
				Hintf("write the year in full, and the month from 1 to 12")
		}
		months[row] = float64(civil.NewDate(int(y), time.Month(m), 1))
	}
	return table.New(table.Meta{Name: "month"}, table.Month, months), nil
}

func monthly(dates []float64) bool {
	distinct := slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(dates), math.IsNaN))))
	all := func(shift civil.Date) bool {
		return !slices.ContainsFunc(distinct, func(d float64) bool { return (civil.Date(d) + shift).Time().Day() != 1 })
	}
	return len(distinct) > 1 && (all(0) || all(1))
}

// InOrder returns the rows that have a time, in its order. Two rows of one time are a fault, with the given remedy.
func InOrder(t *table.Table, times *table.Column, at diag.Span, remedy string) ([]int, error) {
	rows := t.Rows(func(row int) bool { return !times.IsMissing(row) })
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(times.Numbers[a], times.Numbers[b]) })
	for i := 1; i < len(rows); i++ {
		if times.Numbers[rows[i]] == times.Numbers[rows[i-1]] {
			return nil, diag.Errorf(t.Where(rows[i], at), "%q has more than one row for %s", t.Name, times.Text(rows[i])).Hintf("%s", remedy)
		}
	}
	return rows, nil
}

// Durations is timeline.Durations for the rising instants that a filter has kept of a table.
// A short gap is not bridged if the filter made it, or the rows beside it would stand in for those left out.
func Durations(kept []float64, all *table.Table) []float64 {
	seconds := timeline.Durations(kept, 0)
	times := all.Column("time")
	if times == nil || times.Len() == len(kept) {
		return seconds
	}
	logged := timeline.NewIndex(times.Numbers)
	paces := timeline.Paces(kept)
	for i := 1; i < len(kept); i++ {
		step := kept[i] - kept[i-1]
		usual := max(paces[i-1], paces[i])
		if excess := (step - usual) / 2; step > 1.5*usual && step <= 3*usual && logged.Nearest(kept[i]-step/2, excess) >= 0 {
			seconds[i-1], seconds[i] = seconds[i-1]-excess, seconds[i]-excess
		}
	}
	return seconds
}
