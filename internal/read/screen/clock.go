package screen

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
)

// How far the centre of the day may lie from where it should, in seconds.
const (
	// SunTolerance is short of the hour by which a wrong zone is off, and past the half step of hourly means.
	SunTolerance = 40 * minute
	// LagTolerance is for two columns of one plane, which the same clouds move alike.
	LagTolerance = 25 * minute
)

// FacesNoon reports whether the light on a plane is centred on solar noon: its azimuth, in degrees from north,
// lies within 15° of north or south.
func FacesNoon(azimuth float64) bool { return math.Abs(math.Remainder(azimuth, 180)) <= 15 }

// ClockError is a period in which a column is stamped at the wrong time.
type ClockError struct {
	Run
	From, To civil.Date
	Offset   float64 // seconds; positive if the stamps are late, so that the clock is ahead
}

// AgainstTheSun returns the periods in which the days of an irradiance or an output are not centred on solar noon.
// The plane is horizontal or FacesNoon, and the longitude is in degrees east.
func AgainstTheSun(readings []float64, times Times, longitude float64) []ClockError {
	offsets := table.Collect(wholeDays(readings, times), func(d day) dayOffset {
		noon := solar.Noon(d.centre, longitude)
		return dayOffset{day: d, ofCentre: d.centre - noon, ofMiddle: d.middle - noon}
	})
	return clockErrors(offsets, times, SunTolerance)
}

// AgainstTheLight returns the periods in which the days of an output are shifted from those of the light.
func AgainstTheLight(output, light []float64, times Times, tolerance float64) []ClockError {
	lit := wholeDays(light, times)
	var offsets []dayOffset
	for _, d := range wholeDays(output, times) {
		for len(lit) > 0 && lit[0].centre < d.centre-civil.Day/2 {
			lit = lit[1:]
		}
		if len(lit) > 0 && lit[0].centre < d.centre+civil.Day/2 {
			own := dayOffset{day: d, ofCentre: d.centre - lit[0].centre, ofMiddle: d.middle - lit[0].middle}
			offsets = append(offsets, own)
		}
	}
	return clockErrors(offsets, times, tolerance)
}

// day is the course of a column from one dawn to its dusk.
type day struct {
	centre float64 // the instant Σ x·t / Σ x, which clouds and the plane's azimuth move
	middle float64 // the instant half way from dawn to dusk, which they hardly do
	sum    float64
}

// wholeDays parts the readings at their nights. It does not use the calendar, which may be wrong.
// Dawn and dusk are where they cross 3 % of their High. A day is whole if it lasts from 5 to 20 hours,
// reaches 30 % of the High, and starts and ends at no more than half of its peak.
func wholeDays(x []float64, times Times) (days []day) {
	const leastNight = 3 * hour
	t := times.Instants
	high := High(x)
	dark := 0.03 * high
	var lit Run
	var sum, moment, peak float64
	finish := func() {
		lasted := times.lasted(lit)
		if lasted >= 5*hour && lasted <= 20*hour && peak >= 0.3*high && max(x[lit.First], x[lit.Last]) <= peak/2 {
			dawn := crossing(x, times, lit.First, lit.First-1, dark)
			dusk := crossing(x, times, lit.Last, lit.Last+1, dark)
			days = append(days, day{centre: t[lit.First] + moment/sum, middle: (dawn + dusk) / 2, sum: sum})
		}
	}
	for row, reading := range x {
		if !(reading > dark) {
			continue
		}
		if sum == 0 || t[row]-t[lit.Last] > leastNight {
			finish()
			lit.First = row
			sum, moment, peak = 0, 0, 0
		}
		lit.Last = row
		sum += reading
		moment += reading * (t[row] - t[lit.First])
		if reading > peak {
			peak = reading
		}
	}
	finish()
	return days
}

// crossing returns when the readings pass a level between a row above it and its neighbour, if that was logged.
func crossing(x []float64, times Times, above, neighbour int, level float64) float64 {
	t := times.Instants
	isLogged := 0 <= neighbour && neighbour < len(x)
	if !isLogged || !(x[neighbour] <= level) || math.Abs(t[neighbour]-t[above]) > 2*times.Step {
		return t[above]
	}
	return t[above] + (t[neighbour]-t[above])*(x[above]-level)/(x[above]-x[neighbour])
}

// dayOffset is the seconds by which a day comes late, by two measures.
type dayOffset struct {
	day
	ofCentre, ofMiddle float64
}

// clockErrors parts the days where the running median of their middles moves, and returns the periods that are off by
// both measures. A period has five days or more, unless the record is shorter.
func clockErrors(days []dayOffset, times Times, tolerance float64) (errors []ClockError) {
	const fewestDays = 5
	middles := runningMedian(table.Collect(days, func(d dayOffset) float64 { return d.ofMiddle }), fewestDays-1)
	calendar := times.Zone.Calendar()
	for _, period := range steadyPeriods(middles, 0.6*tolerance) {
		own := days[period.First : period.Last+1]
		offset := centreOffset(own)
		// A clock moves dawn and dusk as far as the centre. A roof that faces east or west moves them much less.
		middle := median(period.of(middles))
		isOff := math.Abs(offset) > tolerance && middle/offset > 0.65
		if !isOff || len(own) < min(fewestDays, len(days)) {
			continue
		}
		first := own[0].middle
		last := own[len(own)-1].middle
		e := ClockError{Run: times.Within(first-civil.Day/2, last+civil.Day/2), Offset: offset}
		if times.Step <= 30*minute { // dawn and dusk are then sharp, and clouds do not move them
			e.Offset = middle
		}
		e.From, _ = calendar.Split(first)
		e.To, _ = calendar.Split(last)
		errors = append(errors, e)
	}
	return errors
}

// steadyPeriods returns the runs of offsets that are larger than the least, parted where they jump by 40 minutes
// within a few days.
func steadyPeriods(offsets []float64, least float64) (periods []Run) {
	const settling = 3 // days
	for _, run := range Where(len(offsets), func(i int) bool { return math.Abs(offsets[i]) > least }) {
		first := run.First
		for i := run.First + 1; i <= run.Last; i++ {
			if math.Abs(offsets[i]-offsets[max(i-settling, first)]) > SunTolerance {
				periods = append(periods, Run{first, i - 1})
				first = i
			}
		}
		periods = append(periods, Run{first, run.Last})
	}
	return periods
}

// centreOffset returns the median offset of the centres of the brighter half of some days.
func centreOffset(days []dayOffset) float64 {
	sorted := slices.SortedStableFunc(slices.Values(days), func(a, b dayOffset) int {
		return cmp.Compare(b.sum, a.sum)
	})
	return median(table.Collect(sorted[:(len(days)+1)/2], func(d dayOffset) float64 { return d.ofCentre }))
}
