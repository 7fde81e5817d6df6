package expr

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/unit"
)

// Interval is a length of time such as "15 min", "week" or "3 months". It is either in seconds or in calendar months.
type Interval struct {
	text    string
	seconds float64
	months  int
	inWeeks bool
}

var intervalPattern = regexp.MustCompile(`^(\d*\.?\d*) *(\pL+)$`)

// UnmarshalText reads a number, which may be left out if it is 1, and a unit.
func (i *Interval) UnmarshalText(text []byte) error {
	const longest = 1000 * 365.25 * civil.Day
	unreadable := fmt.Errorf(`%q is not a length of time; write one such as "15 min", "6 h", "7 day", "1 week", `+
		`"1 month", "1 quarter" or "1 year"`, text)
	parts := intervalPattern.FindStringSubmatch(strings.TrimSpace(string(text)))
	if parts == nil {
		return unreadable
	}
	number := cmp.Or(parts[1], "1")
	count, errCount := strconv.ParseFloat(number, 64)
	name := parts[2]
	if name == "quarter" || name == "quarters" {
		name = "month"
		count *= 3
	}
	each, errUnit := unit.Convert(1, name, "s")
	seconds := math.Round(count*each*1000) / 1000
	if errCount != nil || errUnit != nil || seconds <= 0 || seconds > longest {
		return unreadable
	}
	*i = Interval{text: number + " " + parts[2]}
	if each <= 7*civil.Day {
		i.seconds = seconds
		i.inWeeks = each == 7*civil.Day
		return nil
	}
	months, _ := unit.Convert(count, name, "month")
	i.months = int(math.Round(months))
	if !alike(months, float64(i.months)) {
		return fmt.Errorf("%q is not a whole number of months; write it in days", text)
	}
	return nil
}

// String returns the interval as it was written, with its number.
func (i Interval) String() string { return i.text }

func (i Interval) isWholeDays() bool { return math.Mod(i.seconds, civil.Day) == 0 }

// readInterval reads an argument that must be a length of time in quotes.
func readInterval(t term, at diag.Span) (Interval, error) {
	var i Interval
	if t.typ != table.Text || !t.fixed {
		return i, diag.Errorf(at, "this must be a length of time in quotes").Hintf(`write "7 day" or "15 min"`)
	}
	if err := i.UnmarshalText([]byte(t.text(0))); err != nil {
		message, remedy, _ := strings.Cut(err.Error(), "; write")
		return i, diag.Errorf(at, "%s", message).Hintf("write%s", remedy)
	}
	return i, nil
}

// fits refuses an interval that the times are too coarse to step by.
func (i Interval) fits(times *table.Column, at diag.Span) error {
	switch {
	case times.Type == table.Month && i.months == 0:
		return diag.Errorf(at, "the rows are months, which cannot be counted in %s", i).
			Hintf("write whole months, quarters or years")
	case times.Type == table.Date && !i.isWholeDays():
		return diag.Errorf(at, "the rows are dates, which cannot be counted in %s", i).Hintf("write whole days")
	}
	return nil
}

// Times returns the column that says when a table's rows were: the usual one, or else its only one of times or dates.
func Times(t *table.Table, at diag.Span) (*table.Column, error) {
	if c := timeline.Find(t); c != nil {
		return c, nil
	}
	temporal := slices.DeleteFunc(slices.Clone(t.Columns), func(c *table.Column) bool { return !c.IsTemporal() })
	if len(temporal) != 1 {
		return nil, diag.Errorf(at, "this needs the time of each row, and %q has no such column called time", t.Name).
			Hintf("name one under the dataset's time key, or derive or rename one as time")
	}
	return temporal[0], nil
}

// monthNumber counts the months from the year 0 to that of a date.
func monthNumber(d civil.Date) int {
	year, month, _ := d.Time().Date()
	return 12*year + int(month) - 1
}
