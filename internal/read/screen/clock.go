package screen

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
)

// The thresholds of the check of the clock.
const (
	noonTolerance = 40 * 60  // seconds; short of the hour by which a wrong zone is off
	mostAslant    = 15       // degrees between a plane's azimuth and the meridian
	leastLight    = 50       // W/m²
	leastNight    = 3 * hour // without light, between two days
	leastDay      = 5 * hour
	fewestDays    = 6 // in a month
)

// FacesNoon reports whether the light on a plane is centred on solar noon: its azimuth, in degrees from north,
// lies within 15° of north or south.
func FacesNoon(azimuth float64) bool { return math.Abs(math.Remainder(azimuth, 180)) <= mostAslant }

// ClockError is how far the centre of the day's light lies from solar noon in a month.
type ClockError struct {
	Offset float64    // seconds; positive if the light comes late
	Month  civil.Date // its first day
}

// IsLarge reports whether the offset is over 40 minutes, which clouds seldom explain.
func (e ClockError) IsLarge() bool { return math.Abs(e.Offset) > noonTolerance }

// Clock holds the times of the first row's series against the sun, and returns the month in which they are furthest
// off. The irradiance is in W/m², on a plane that is horizontal or FacesNoon. The longitude is in degrees east.
//
// The centre of a day's light is Σ G·t / Σ G. A month's offset is the median of centre − solar noon over the
// brighter half of its whole days. Among twelve or more whole days, a month with fewer than six is passed over,
// since clouds could explain it. The result is zero if there is no whole day.
func Clock(irradiance []float64, times Times, longitude float64) (worst ClockError) {
	days := slices.DeleteFunc(daylights(irradiance, times), func(d daylight) bool { return !d.isWhole() })
	calendar := times.Zone.Calendar()
	monthOf := func(d daylight) civil.Date {
		date, _ := calendar.Split(d.from)
		return date.Month()
	}
	for _, month := range table.Runs(days, monthOf) {
		if len(month) < fewestDays && len(days) >= 2*fewestDays {
			continue
		}
		offset := medianOffset(brighterHalf(month), longitude)
		if math.Abs(offset) > math.Abs(worst.Offset) {
			worst = ClockError{Offset: offset, Month: monthOf(month[0])}
		}
	}
	return worst
}

// daylight is the readings of one day that are above leastLight.
type daylight struct {
	from, to          float64 // instants
	first, last, peak float64 // irradiances
	sum, moment       float64 // Σ G, and Σ G·(t − from)
}

// daylights parts the light of the first row's series into days. It does not use the calendar, which may be wrong.
func daylights(irradiance []float64, times Times) (days []daylight) {
	series := times.Series(0)
	for row, t := range times.Instants {
		g := irradiance[row]
		if !(g > leastLight) || times.Series(row) != series {
			continue
		}
		if len(days) == 0 || t-days[len(days)-1].to > leastNight {
			days = append(days, daylight{from: t, first: g})
		}
		d := &days[len(days)-1]
		d.to = t
		d.last = g
		d.peak = max(d.peak, g)
		d.sum += g
		d.moment += g * (t - d.from)
	}
	return days
}

// isWhole reports whether the log holds both the morning and the evening: the light lasts at least five hours,
// and starts and ends at no more than half of its peak.
func (d daylight) isWhole() bool { return d.to-d.from >= leastDay && max(d.first, d.last) <= d.peak/2 }

// brighterHalf returns the half of the days, rounded up, with the most light. Sums within 1 W/m² count as equal.
func brighterHalf(days []daylight) []daylight {
	sorted := slices.SortedFunc(slices.Values(days), func(a, b daylight) int { return int(b.sum - a.sum) })
	return sorted[:(len(days)+1)/2]
}

// medianOffset returns the upper median of the seconds from solar noon to the centre of each day's light.
func medianOffset(days []daylight, longitude float64) float64 {
	offsets := table.Collect(days, func(d daylight) float64 {
		centre := d.from + d.moment/d.sum
		return centre - solar.Noon(centre, longitude)
	})
	slices.Sort(offsets)
	return offsets[len(offsets)/2]
}
