package maintenance

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"pvreport/internal/civil"
	"pvreport/internal/diag"
	"pvreport/internal/kind"
	"pvreport/internal/spec"
	"pvreport/internal/table"
	"pvreport/internal/timeline"
	"pvreport/internal/uncertainty"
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

// byMonth is an input that is the same in every month, or is read from a table with a row for each.
type byMonth struct {
	spec.Place
	Value  spec.Quantity       `yaml:"value,short" doc:"The same for every month."`
	Data   spec.Ref            `yaml:"data" doc:"A table with a column month, in place of a value."`
	Column spec.Text           `yaml:"column" doc:"Its column, if that is not called as this key is."`
	Where  spec.Map[spec.Text] `yaml:"where" doc:"Keeps the rows whose columns hold this text, as in {technology: cdte}."`
}

func (b *byMonth) Check(faults *diag.List) {
	if b.Has("value") == b.Has("data") || b.Has("value") && (b.Has("column") || b.Has("where")) {
		faults.Addf(b.Span(), "a monthly input is a value or a table").Hintf("write a number with its unit, or {data: name}")
	}
}

// monthly gives an input for a series and a month. It is missing where the table has no such row.
type monthly func(series table.Subset, m month) value

// read returns the input in a unit. A table that has some of the columns by is matched on them too.
func (b byMonth) read(env *kind.Env, name, wanted string, by []string) (monthly, error) {
	if b.Value.IsSet() {
		v, err := amount(env, b.Value, name, wanted)
		return func(table.Subset, month) value { return v }, err
	}
	t, err := env.Table(b.Data)
	if err != nil {
		return nil, err
	}
	for _, entry := range b.Where {
		c, err := t.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return nil, err
		}
		if t = t.Take(t.Rows(func(row int) bool { return c.Text(row) == entry.Value.Value })); t.Len() == 0 {
			return nil, diag.Errorf(entry.Value.Span, "no row has %s %q", c.Name, entry.Value).Hintf("check the spelling").Suggest(entry.Value.Value, c.Levels)
		}
	}
	return monthlyColumn(t, cmp.Or(b.Column, spec.Text{Value: name, Span: b.Data.Span}), wanted, by)
}

func monthlyColumn(t *table.Table, column spec.Text, wanted string, by []string) (monthly, error) {
	shared := slices.DeleteFunc(slices.Clone(by), func(name string) bool { return t.Column(name) == nil })
	c, errColumn := t.NeedAmounts(column.Value, wanted, column.Span)
	months, errMonths := monthsOf(t, column.Span)
	subsets, _, errSubsets := t.Subsets(shared, column.Span)
	if err := cmp.Or(errColumn, errMonths, errSubsets); err != nil {
		return nil, err
	}
	cells := map[string]map[month]value{}
	for _, s := range subsets {
		if _, err := rowsByMonth(t, months, s.Rows, column.Span); err != nil {
			return nil, err
		}
		values, years := map[month]value{}, map[month][]value{}
		for _, row := range slices.DeleteFunc(s.Rows, c.IsMissing) {
			m := months[row]
			values[m], years[m.ofYear()] = c.Value(row), append(years[m.ofYear()], c.Value(row))
		}
		for m, all := range years {
			values[m] = uncertainty.Average(all...)
		}
		cells[s.Name("")] = values
	}
	return func(series table.Subset, m month) value {
		keys := table.Collect(shared, func(name string) string { return series.Keys[slices.Index(by, name)] })
		if !months[0].dated() {
			m = m.ofYear()
		}
		if v, ok := cells[table.Subset{Keys: keys}.Name("")][m]; ok {
			return v
		}
		return uncertainty.Missing()
	}, nil
}

// calendar returns the input for each month of the year, all of which it must have; or one value, if it is constant.
func (b byMonth) calendar(env *kind.Env, name, wanted string) ([]value, error) {
	get, err := b.read(env, name, wanted, nil)
	if err != nil {
		return nil, err
	}
	values := table.Collect(calendarMonths, func(m month) value { return get(table.Subset{}, m) })
	if i := slices.IndexFunc(values, value.IsMissing); i >= 0 {
		return nil, diag.Errorf(b.Data.Span, "%q has no %s for %s", b.Data, name, time.Month(i+1)).Hintf("give all twelve months")
	}
	if b.Value.IsSet() {
		return values[:1], nil
	}
	return values, nil
}
