package cleaning

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
)

// month counts months from January of the year 0, so that 0 to 11 stand for those of any year.
type month int

func monthOf(date civil.Date) month {
	year, number, _ := date.Time().Date()
	return month(12*year + int(number) - 1)
}

func (m month) dated() bool { return m >= 12 }

// ofYear returns the same month of any year.
func (m month) ofYear() month { return m % 12 }

func (m month) first() civil.Date { return civil.NewDate(int(m/12), time.Month(m%12+1), 1) }

// days returns the month's length; that of any February is 28.25.
func (m month) days() float64 {
	if m == 1 {
		return 28.25
	}
	return float64((m + 1).first() - m.first())
}

func (m month) String() string {
	name := time.Month(m%12 + 1).String()[:3]
	if m.dated() {
		return fmt.Sprint(name, " ", int(m/12))
	}
	return name
}

var calendarMonths = []month{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}

// parseMonth reads 6, Jun, June, 2016-06 or June 2016.
func parseMonth(text string) (month, bool) {
	if number, err := strconv.Atoi(text); err == nil {
		return month(number - 1), 1 <= number && number <= 12
	}
	for _, layout := range []string{"Jan", "January", "2006-1", "2006/1", "Jan 2006", "January 2006"} {
		if t, err := time.Parse(layout, strings.TrimSpace(text)); err == nil {
			return monthOf(civil.NewDate(t.Date())), true
		}
	}
	return 0, false
}

// monthsOf returns the month of each row, from the column "month" or else "time".
func monthsOf(t *table.Table, at diag.Span) ([]month, error) {
	c := cmp.Or(t.Column("month"), t.Column("time"))
	if c == nil {
		_, err := t.Need("month", at)
		return nil, err
	}
	dates := c.Numbers
	if c.Type == table.Time {
		dates = timeline.Dates(c)
	}
	months := make([]month, t.Len())
	for row := range months {
		ok := !c.IsMissing(row)
		if c.Type == table.Text || c.IsNumeric() {
			months[row], ok = parseMonth(c.Text(row))
		} else if ok {
			months[row] = monthOf(civil.Date(dates[row]))
		}
		if !ok || months[row].dated() != months[0].dated() {
			return nil, diag.Errorf(t.Where(row, at), "%q in column %s of %q is not a month like the others", c.Text(row), c.Name, t.Name).
				Hintf("write every month as 6 or Jun, or every one as 2016-06; remove any row of totals")
		}
	}
	return months, nil
}

// monthColumn returns months as a key: 2016-06 if they are dated, and else 1 to 12.
func monthColumn(months []month) *table.Column {
	meta := table.Meta{Name: "month", Label: "Month"}
	if months[0].dated() {
		return table.MonthOf(meta, month.first).Key()(months)
	}
	return table.IntegerOf(meta, func(m month) int { return int(m) + 1 }).Key()(months)
}

// rowsByMonth returns the row of each month of a subset.
func rowsByMonth(t *table.Table, months []month, rows []int, at diag.Span) (map[month]int, error) {
	found := map[month]int{}
	for _, row := range rows {
		if _, twice := found[months[row]]; twice {
			return nil, diag.Errorf(t.Where(row, at), "%q has more than one row for %s", t.Name, months[row]).
				Hintf("keep one row a month, or tell the series apart with by or where")
		}
		found[months[row]] = row
	}
	return found, nil
}
