package screen

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
)

// Misfit is a way in which a column's values contradict the quantity that it is taken for.
type Misfit uint8

// The misfits.
const (
	Fits       Misfit = iota
	NeverDark         // light or output that does not follow the sun
	InKilo            // an irradiance that peaks near 1, as one in kW/m² does
	TooDim            // an irradiance that stays under 100 for weeks, as the sun's height does
	DailyTotal        // a day's mean irradiance that has the size of its total in kWh/m² or MJ/m²
	NeverDry          // rain that falls in nearly every row
	OnlyRises         // an amount that is a running total
	InFraction        // a humidity that stays under 1
)

// Contradiction holds the readings of one series against the standard column that they are taken for.
func Contradiction(column string, x []float64, times Times) Misfit {
	const fewest = 20
	extent := Extent(x)
	if extent.Least >= extent.Most || countPresent(x) < fewest {
		return Fits
	}
	switch {
	case IsRadiometer(column):
		return contradictionOfLight(column, x, times)
	case (column == "energy" || column == "rain") && IsRunningTotal(x, times):
		return OnlyRises
	case (column == "power" || column == "energy") && SunIn(x, times) == Absent:
		return NeverDark
	case column == "rain" && times.Step <= civil.Day && 10*Count(Inside(x, Range{0, 0})) < countPresent(x):
		if extent.Least > 0 {
			return NeverDry
		}
	case column == "humidity" && extent.Most <= 1.1:
		return InFraction
	}
	return Fits
}

func countPresent(x []float64) int { return Count(Inside(x, anyReading)) }

func contradictionOfLight(column string, x []float64, times Times) Misfit {
	const (
		mostKilo     = 2   // kW/m²
		leastBright  = 100 // W/m², which some hour of any three weeks passes outside the polar night
		mostDayTotal = 45  // MJ/m²
	)
	peak := High(x)
	days := times.lasted(Run{Last: len(x) - 1}) / civil.Day
	isGlobal := column == "ghi" || column == "poa"
	switch {
	case !times.HasIntervals():
		if isGlobal && (peak < mostDayTotal && days > 200 || peak < mostDayTotal/3.6) {
			return DailyTotal
		}
	case SunIn(x, times) == Absent:
		return NeverDark
	case isGlobal && peak < mostKilo && days > 0.3:
		return InKilo
	case isGlobal && Extent(x).Most < leastBright && days > 21:
		return TooDim
	}
	return Fits
}

// Evidence says whether readings show something.
type Evidence uint8

// The degrees.
const (
	Unclear Evidence = iota
	Present
	Absent
)

// SunIn says whether readings follow the sun: whether the mean of the darkest four hours of the day is under a tenth of
// that of the brightest. It is unclear unless the log has readings in nearly every hour, and covers most of a day.
func SunIn(x []float64, times Times) Evidence {
	const darkHours, fewestHours = 4, 22
	if !times.HasIntervals() {
		return Unclear
	}
	var sums, counts [24]float64
	for row, reading := range x {
		if !math.IsNaN(reading) {
			h := int(times.Instants[row]/hour - 24*math.Floor(times.Instants[row]/civil.Day))
			sums[h] += reading
			counts[h]++
		}
	}
	var means []float64
	for h, n := range counts {
		if n > 0 {
			means = append(means, sums[h]/n)
		}
	}
	slices.Sort(means)
	switch {
	case len(means) < fewestHours:
		return Unclear
	case max(means[darkHours-1], -means[0]) < means[len(means)-1]/10:
		return Present
	}
	return Absent
}

// IsRunningTotal reports whether readings are those of a meter: they rise ten times or more, next to never fall unless
// to under half, and rise more than four times as often as they are so reset. The log must last ten hours.
func IsRunningTotal(x []float64, times Times) bool {
	const fewestRises = 10
	var rises, falls, resets int
	last := math.NaN()
	for _, reading := range x {
		switch {
		case math.IsNaN(reading):
			continue
		case reading > last:
			rises++
		case reading < last/2:
			resets++
		case reading < last:
			falls++
		}
		last = reading
	}
	if rises < fewestRises || times.lasted(Run{Last: len(x) - 1}) < 10*hour {
		return false
	}
	return 20*falls <= rises && 4*resets < rises
}
