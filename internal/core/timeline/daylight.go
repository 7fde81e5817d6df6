package timeline

import (
	"math"
	"slices"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
)

const (
	slotSeconds = 15 * 60
	slotsPerDay = civil.Day / slotSeconds
)

// Daylight is how a record's light is usually spread over the day, in each month of the year. It weighs the time that
// a log has lost: an hour at noon counts for much, and a night for nothing.
type Daylight struct {
	// upTo[month][k] is the usual light from 00:00 UTC to the start of slot k, in the record's unit times seconds.
	upTo [12][slotsPerDay + 1]float64
}

// Place is where on earth a record was made, in degrees north and east.
type Place struct{ Latitude, Longitude float64 }

// NewDaylight learns from the mean rate, of light or else of output, in each of some spans. A rate of NaN is passed
// over, and one below zero counts as zero.
//
// A month with under a week of readings takes the quarters of an hour that it lacks from the other months.
// Any other that was never logged is night, unless the place is known: then it is Haurwitz's clear sky, scaled to the
// hours that were logged.
func NewDaylight(spans []table.Span, rates []float64, place *Place) *Daylight {
	var sums, seconds [12][slotsPerDay]float64
	var months monthCache
	for i, span := range spans {
		if math.IsNaN(rates[i]) {
			continue
		}
		month := months.of((span.From + span.To) / 2)
		for from := span.From; from < min(span.To, span.From+civil.Day); {
			slot := math.Floor(from / slotSeconds)
			to := min(span.To, (slot+1)*slotSeconds)
			k := (int(slot)%slotsPerDay + slotsPerDay) % slotsPerDay
			sums[month][k] += max(rates[i], 0) * (to - from)
			seconds[month][k] += to - from
			from = to
		}
	}
	d := &Daylight{}
	for month := range 12 {
		var usual [slotsPerDay]float64
		isThin := slices.Max(seconds[month][:]) < 7*slotSeconds
		for k := range usual {
			usual[k] = sums[month][k] / seconds[month][k]
			if seconds[month][k] == 0 && isThin {
				usual[k] = overAllMonths(&sums, k) / overAllMonths(&seconds, k)
			}
		}
		if place != nil {
			place.fillUnlogged(&usual, month)
		}
		for k, rate := range usual {
			d.upTo[month][k+1] = d.upTo[month][k] + summary.OrZero(rate)*slotSeconds
		}
	}
	return d
}

func overAllMonths(x *[12][slotsPerDay]float64, slot int) (sum float64) {
	for month := range x {
		sum += x[month][slot]
	}
	return sum
}

// fillUnlogged gives the slots that are NaN the clear sky of the month's middle, scaled to the other slots.
func (p *Place) fillUnlogged(usual *[slotsPerDay]float64, month int) {
	midnight := float64(civil.NewDate(2001, time.Month(month+1), 15)) * civil.Day
	var clearSky [slotsPerDay]float64
	var logged, clearWhenLogged float64
	for k, rate := range usual {
		clearSky[k] = solar.Haurwitz(solar.Position(midnight+(float64(k)+0.5)*slotSeconds, p.Latitude, p.Longitude))
		if !math.IsNaN(rate) {
			logged += rate
			clearWhenLogged += clearSky[k]
		}
	}
	for k, rate := range usual {
		if math.IsNaN(rate) && clearWhenLogged > 0 {
			usual[k] = clearSky[k] * logged / clearWhenLogged
		}
	}
}

// Over returns the light that a span usually gets, in the record's unit times seconds.
func (d *Daylight) Over(span table.Span) (sum float64) {
	var months monthCache
	for from := span.From; from < span.To; {
		midnight := math.Floor(from/civil.Day) * civil.Day
		to := min(span.To, midnight+civil.Day)
		month := months.of(from)
		sum += d.until(month, to-midnight) - d.until(month, from-midnight)
		from = to
	}
	return sum
}

// until returns the usual light from 00:00 UTC to so many seconds later, up to a day.
func (d *Daylight) until(month int, seconds float64) float64 {
	k := min(int(seconds/slotSeconds), slotsPerDay-1)
	share := seconds/slotSeconds - float64(k)
	return d.upTo[month][k] + share*(d.upTo[month][k+1]-d.upTo[month][k])
}

// monthCache gives the month of the year, from 0, and is quick on instants of one day in UTC.
type monthCache struct {
	day   civil.Date
	month time.Month
}

func (c *monthCache) of(instant float64) int {
	if day := civil.Date(math.Floor(instant / civil.Day)); day != c.day || c.month == 0 {
		c.day = day
		c.month = day.Time().Month()
	}
	return int(c.month) - 1
}
