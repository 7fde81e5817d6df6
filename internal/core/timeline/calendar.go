package timeline

import (
	"maps"
	"math"
	"slices"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

// AsMonths returns dates that all fall on the first, or all on the last, of different months as those months.
// Any other column is returned as it is.
func AsMonths(c *table.Column) *table.Column {
	if c.Type != table.Date || !isMonthly(c.Numbers) {
		return c
	}
	return table.New(c.Meta, table.Month, table.Collect(c.Numbers, monthOf))
}

func monthOf(date float64) float64 {
	if math.IsNaN(date) {
		return date
	}
	return float64(civil.Date(date).Month())
}

// isMonthly reports whether there are several dates, and all are the first or all are the last day of a month.
func isMonthly(dates []float64) bool {
	distinct := slices.DeleteFunc(slices.Clone(dates), math.IsNaN)
	slices.Sort(distinct)
	distinct = slices.Compact(distinct)
	allFirst := len(distinct) > 1
	allLast := allFirst
	for _, date := range distinct {
		allFirst = allFirst && civil.Date(date).Time().Day() == 1
		allLast = allLast && civil.Date(date+1).Time().Day() == 1
	}
	return allFirst || allLast
}

// IsTypicalYear reports whether times are those of a typical year: they have every month once, and the months come
// from three or more years. A month with under a day's rows, such as its neighbour's last midnight, does not count.
func IsTypicalYear(c *table.Column) bool {
	const fewestYears = 3
	if c.Type != table.Time || c.Len() < 365 {
		return false
	}
	rows := map[civil.Date]int{}
	for _, dates := range table.Runs(Dates(c), func(date float64) float64 { return date }) {
		rows[civil.Date(monthOf(dates[0]))] += len(dates)
	}
	months := map[time.Month]int{}
	years := map[int]bool{}
	for month, n := range rows {
		if n > c.Len()/365 {
			months[month.Time().Month()]++
			years[month.Time().Year()] = true
		}
	}
	return len(months) == 12 && slices.Max(slices.Collect(maps.Values(months))) == 1 && len(years) >= fewestYears
}

// CalendarUnit returns the first and the last day of the period that a date falls in.
type CalendarUnit func(civil.Date) (first, last civil.Date)

// DayOf is the CalendarUnit of days.
func DayOf(d civil.Date) (first, last civil.Date) { return d, d }

// MonthOf is the CalendarUnit of months.
func MonthOf(d civil.Date) (first, last civil.Date) {
	return d.Month(), d.Month() + civil.Date(d.DaysInMonth()) - 1
}

// YearOf is the CalendarUnit of years.
func YearOf(d civil.Date) (first, last civil.Date) {
	year := d.Time().Year()
	return civil.NewDate(year, time.January, 1), civil.NewDate(year, time.December, 31)
}
