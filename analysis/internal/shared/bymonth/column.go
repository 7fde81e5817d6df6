package bymonth

import (
	"cmp"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result"
)

// Meta describes a column of months.
var Meta = table.Meta{Name: "month", Label: "Month"}

// OfRows returns the month of each row, from the column "month" or else "time". All are dated, or none is.
// Unlike the column that timeline.Find returns, this one may hold names or numbers of months.
func OfRows(t *table.Table, at diag.Span) ([]Month, error) {
	c := cmp.Or(t.Column(Meta.Name), t.Column("time"))
	if c == nil {
		_, err := t.Need(Meta.Name, at)
		return nil, err
	}
	dates := timeline.Dates(c)
	monthAt := func(row int) (Month, bool) {
		switch {
		case c.Type == table.Text || c.IsNumeric():
			return Parse(c.Text(row))
		case c.IsMissing(row):
			return 0, false
		}
		return Of(civil.Date(dates[row])), true
	}
	months := make([]Month, t.Len())
	for row := range months {
		m, ok := monthAt(row)
		months[row] = m
		if !ok || m.IsDated() != months[0].IsDated() {
			const fault = "%q in column %s of %q is not a month like the others"
			return nil, diag.Errorf(t.Where(row, at), fault, c.Text(row), c.Name, t.Name).
				Hintf("write every month as 6 or Jun, or every one as 2016-06; remove any row of totals")
		}
	}
	return months, nil
}

// Index returns the row of each month among some rows of a table, and refuses a month that comes twice.
// Months are those of all its rows.
func Index(t *table.Table, months []Month, rows []int, at diag.Span) (map[Month]int, error) {
	index := map[Month]int{}
	for _, row := range rows {
		if _, twice := index[months[row]]; twice {
			return nil, diag.Errorf(t.Where(row, at), "%q has more than one row for %s", t.Name, months[row]).
				Hintf("keep one row a month, or tell the series apart with by or where")
		}
		index[months[row]] = row
	}
	return index, nil
}

// KeyColumn returns months as the key of a table: 2016-06 if they are dated, and else 1 to 12.
func KeyColumn(months []Month) *table.Column {
	if months[0].IsDated() {
		return table.MonthOf(Meta, Month.First).Key()(months)
	}
	return table.IntegerOf(Meta, func(m Month) int { return int(m.InYear()) }).Key()(months)
}

// Axis returns the axis of a figure that has a category for each month.
func Axis(months []Month) result.Axis {
	return result.Axis{Label: Meta.Label, Scale: result.Category, Categories: table.Collect(months, Month.Phrase)}
}
