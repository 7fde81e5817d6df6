package cleaning

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"pvreport/analysis/internal/model/timeofuse"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/study/spec"
)

// tariffSeason is the prices of some months, and the hours of the week at which each applies.
type tariffSeason struct {
	spec.Place
	Months    []int                   `yaml:"months" min:"1" max:"12" doc:"Its months. If absent, those that no other season lists."`
	Prices    spec.Map[spec.Quantity] `yaml:"prices,required" doc:"The price of each period, such as peak: 2.60 ZAR/kWh."`
	Hours     []tariffHours           `yaml:"hours" doc:"When each period applies."`
	Otherwise spec.Text               `yaml:"otherwise" doc:"The period at all other times; the last of prices if absent."`

	week *timeofuse.Week // laid out by Check
}

type tariffHours struct {
	spec.Place
	Period  spec.Text    `yaml:"period,required" doc:"A name under prices."`
	Days    []string     `yaml:"days" enum:"all,weekdays,weekends,mon,tue,wed,thu,fri,sat,sun" default:"all" doc:"The days of the week."`
	Between []clockRange `yaml:"between,required" doc:"Times of day, such as 07:00-10:00. One may pass midnight, and then covers both ends of its day."`
}

// clockRange is consecutive minutes of a day. Those past midnight fall at the start of the same day.
type clockRange struct {
	first   int // counted from midnight
	minutes int
}

var rangeSigns = strings.NewReplacer("–", "-", " ", "")

// UnmarshalText reads a range such as 07:00-10:00, which ends before its second time.
func (r *clockRange) UnmarshalText(text []byte) error {
	var from, to civil.Clock
	fromText, toText, _ := strings.Cut(rangeSigns.Replace(string(text)), "-")
	err := cmp.Or(from.UnmarshalText([]byte(fromText)), to.UnmarshalText([]byte(toText)))
	first := int(from) / 60
	end := int(to) / 60
	if err != nil || first == end {
		return fmt.Errorf("%q is not a stretch of the day; write it as in 07:00-10:00", text)
	}
	r.first = first % timeofuse.MinutesPerDay
	r.minutes = end - r.first
	if r.minutes <= 0 {
		r.minutes += timeofuse.MinutesPerDay
	}
	return nil
}

// noPeriod marks a minute that no period has claimed yet.
const noPeriod = 255

// Check implements spec.Checker. It lays out the week.
func (s *tariffSeason) Check(faults *diag.List) {
	const mostPeriods = 100
	periods := s.Prices.Keys()
	if len(periods) == 0 || len(periods) > mostPeriods {
		faults.Addf(s.At("prices"), "the season has %d prices", len(periods)).Hintf("give from 1 to %d", mostPeriods)
		return
	}
	numberOf := func(period spec.Text) uint8 {
		i := slices.Index(periods, period.Value)
		if i < 0 {
			faults.Addf(period.Span, "the period %q has no price", period).Suggest(period.Value, periods)
			return 0
		}
		return uint8(i)
	}
	s.week = new(timeofuse.Week)
	for weekday := range s.week {
		day := s.week[weekday][:]
		copy(day, slices.Repeat([]uint8{noPeriod}, len(day)))
		for _, hours := range s.Hours {
			period := numberOf(hours.Period)
			if hours.covers(time.Weekday(weekday)) && !hours.claim(day, period) {
				faults.Addf(hours.At("between"), "these hours overlap those of another period").
					Hintf("give each time one period")
			}
		}
		otherwise := numberOf(cmp.Or(s.Otherwise, spec.Text{Value: periods[len(periods)-1]}))
		for minute, period := range day {
			if period == noPeriod {
				day[minute] = otherwise
			}
		}
	}
}

func (h tariffHours) covers(day time.Weekday) bool {
	group := "weekdays"
	if day == time.Saturday || day == time.Sunday {
		group = "weekends"
	}
	return slices.ContainsFunc(h.Days, func(name string) bool {
		return name == "all" || name == group || strings.EqualFold(name, day.String()[:3])
	})
}

// claim gives these hours of a day to a period, and reports whether they were free.
func (h tariffHours) claim(day []uint8, period uint8) bool {
	for _, between := range h.Between {
		for i := range between.minutes {
			minute := (between.first + i) % len(day)
			if day[minute] != noPeriod && day[minute] != period {
				return false
			}
			day[minute] = period
		}
	}
	return true
}
