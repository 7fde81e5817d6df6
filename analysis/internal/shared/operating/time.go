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
	"pvreport/internal/result/kind"
)

// Time returns the column of instants, dates or months: time, date or month, or else numbers in year and month.
// Dates that all fall on the first, or all on the last, of different months are taken as months.
func Time(t *table.Table, at diag.Span) (*table.Column, error) {
	c := timeline.Find(t)
	if c == nil {
		return numberedMonths(t, at)
	}
	return timeline.AsMonths(c), nil
}

// numberedMonths returns the months that the columns year and month give as numbers.
func numberedMonths(t *table.Table, at diag.Span) (*table.Column, error) {
	if t.Column("year") == nil || t.Column("month") == nil {
		return nil, diag.Errorf(at, "%q has no times", t.Name).
			Hintf("set the dataset's time key, or give it the columns year and month")
	}
	years, errYears := t.NeedNumbers("year", "", at)
	months, errMonths := t.NeedNumbers("month", "", at)
	if err := cmp.Or(errYears, errMonths); err != nil {
		return nil, err
	}
	firstDays := make([]float64, t.Len())
	for row := range firstDays {
		year := years.Numbers[row]
		month := months.Numbers[row]
		if !isWholeWithin(year, 1900, 2200) || !isWholeWithin(month, 1, 12) {
			where := t.Where(row, at)
			return nil, diag.Errorf(where, "year %q and month %q are not a month", years.Text(row), months.Text(row)).
				Hintf("write the year in full, and the month from 1 to 12")
		}
		firstDays[row] = float64(civil.NewDate(int(year), time.Month(month), 1))
	}
	return table.New(table.Meta{Name: "month"}, table.Month, firstDays), nil
}

func isWholeWithin(x, lo, hi float64) bool { return x == math.Trunc(x) && lo <= x && x <= hi }

// InOrder returns the rows that have a time, in its order. Two rows of one time are a fault, with the given remedy.
func InOrder(t *table.Table, times *table.Column, at diag.Span, remedy string) ([]int, error) {
	rows := t.Rows(func(row int) bool { return !times.IsMissing(row) })
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(times.Numbers[a], times.Numbers[b]) })
	for i := 1; i < len(rows); i++ {
		if times.Numbers[rows[i]] == times.Numbers[rows[i-1]] {
			where := t.Where(rows[i], at)
			return nil, diag.Errorf(where, "%q has more than one row for %s", t.Name, times.Text(rows[i])).
				Hintf("%s", remedy)
		}
	}
	return rows, nil
}

// Screened returns the rows of one system that have a time, in its order and screened, and their column of times.
// The rating is in W, or zero. Two rows of one time are a fault, with the given remedy.
func Screened(
	env *kind.Env, t *table.Table, system string, rating float64, at diag.Span, remedy string,
) (*table.Table, *table.Column, error) {
	times, err := Time(t, at)
	if err != nil {
		return nil, nil, err
	}
	rows, err := InOrder(t, times, at, remedy)
	if err != nil {
		return nil, nil, err
	}
	t = env.Screen(t.With(times).Take(rows), system, rating)
	return t, t.Column(times.Name), nil
}

// IsTooSparse reports whether times are neither days nor months, nor anything shorter: weeks, say.
func IsTooSparse(times *table.Column) bool {
	const longestStepOfDates = 3 // days; daily totals may have many gaps
	step := timeline.Step(times.Numbers)
	return times.Type == table.Time && step > civil.Day || times.Type == table.Date && step > longestStepOfDates
}
