// Package bymonth reads inputs that have a value for each month: of any year, or of a given one.
package bymonth

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
)

// Month counts months from January of the year 0. The first twelve are undated: they stand for those of any year.
type Month int

// Year is the undated months, from January to December.
var Year = []Month{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}

// Of returns the month that a date falls in.
func Of(date civil.Date) Month {
	year, number, _ := date.Time().Date()
	return Month(12*year + int(number) - 1)
}

// IsDated reports whether the month belongs to a given year.
func (m Month) IsDated() bool { return m >= 12 }

// Undated returns the same month of any year.
func (m Month) Undated() Month { return m % 12 }

// InYear returns the month's place in its year, which is 1 for January.
func (m Month) InYear() time.Month { return time.Month(m.Undated() + 1) }

// First returns the month's first day.
func (m Month) First() civil.Date { return civil.NewDate(int(m/12), m.InYear(), 1) }

// Last returns the month's last day.
func (m Month) Last() civil.Date { return (m + 1).First() - 1 }

// Days returns the month's length. An undated February has 28.25 days, its mean over four years.
func (m Month) Days() float64 {
	if !m.IsDated() && m.InYear() == time.February {
		return 28.25
	}
	return float64((m + 1).First() - m.First())
}

var shortNames = [12]phrase.Text{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"}

// Phrase returns the month for a report.
func (m Month) Phrase() phrase.Text {
	if m.IsDated() {
		return phrase.Month(m.First())
	}
	return shortNames[m]
}

// String returns the month for a message: "Jun" or "Jun 2016".
func (m Month) String() string {
	name := shortNames[m.Undated()].String()
	if m.IsDated() {
		return fmt.Sprintf("%s %d", name, int(m/12))
	}
	return name
}

// Parse reads 6, Jun, June, 2016-06 or June 2016.
func Parse(text string) (m Month, ok bool) {
	if number, err := strconv.Atoi(text); err == nil {
		return Month(number - 1), 1 <= number && number <= 12
	}
	for _, layout := range []string{"Jan", "January", "2006-1", "2006/1", "Jan 2006", "January 2006"} {
		if t, err := time.Parse(layout, strings.TrimSpace(text)); err == nil {
			return Of(civil.NewDate(t.Date())), true
		}
	}
	return 0, false
}
