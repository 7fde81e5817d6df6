package screen

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
)

const (
	longestRest  = 3 * civil.Day
	longestNight = 20 * hour
)

// Stuck returns the spells in which a sensor repeats one reading for longer than its Hold, or its Rest if it may
// rest at that reading. At the usual step the readings must fill half of that time, so that equal readings on either
// side of a gap prove nothing. Blanks and nights are passed over, and a longer gap ends a spell.
//
// Of a slow sensor, spells under 20 hours that come on most days are still nights, and are not returned.
func Stuck(readings []float64, times Times, sensor Sensor, resolution Resolution) (spells []Run) {
	hold := min(sensor.Hold*max(resolution.Step/sensor.Fine, 1), longestRest)
	isStuck := func(run Run, repeats int) bool {
		least := hold
		if sensor.Resting.Contains(readings[run.First]) {
			least = sensor.Rest
		}
		return !sensor.Idle.Contains(readings[run.First]) &&
			times.lasted(run) >= least && float64(repeats)*times.Step >= least/2
	}
	longestBreak := max(longestNight, GapSteps*times.Step)
	var run Run
	repeats := 0
	held := math.NaN()
	for row, x := range readings {
		switch {
		case x == held && times.Instants[row]-times.Instants[run.Last] <= longestBreak:
			run.Last = row
			repeats++
		case !math.IsNaN(x):
			if repeats >= sensor.Repeats && isStuck(run, repeats) {
				spells = append(spells, run)
			}
			run = Run{row, row}
			repeats = 1
			held = x
		}
	}
	if repeats >= sensor.Repeats && isStuck(run, repeats) {
		spells = append(spells, run)
	}
	if sensor.Hold > radiometer.Hold {
		return withoutNights(spells, times)
	}
	return spells
}

func withoutNights(spells []Run, times Times) []Run {
	long := slices.DeleteFunc(slices.Clone(spells), func(r Run) bool { return times.lasted(r) < longestNight })
	short := len(spells) - len(long)
	days := times.lasted(Run{0, len(times.Instants) - 1}) / civil.Day
	if short >= 3 && float64(short) > days/2 {
		return long
	}
	return spells
}

// IsDarkSpell reports whether a spell lies within one night, when a temperature may well hold still.
func IsDarkSpell(spell Run, light []float64, times Times) bool {
	extent := Extent(spell.of(light))
	return times.lasted(spell) < longestNight && extent != noReading && radiometer.Resting.Contains(extent.Most)
}

// VariesOutside reports whether a column changes a dozen times outside some spells, and not only as it comes to rest.
// If it does not, its readings are stated conditions or set points, or else the sensor never worked.
func VariesOutside(spells []Run, readings []float64, sensor Sensor) bool {
	const enough = 12
	changes := 0
	first := 0
	for _, spell := range append(slices.Clone(spells), Run{len(readings), len(readings)}) {
		for row := first + 1; row < spell.First && changes < enough; row++ {
			before := readings[row-1]
			isIdle := sensor.Idle.Contains(before) || sensor.Idle.Contains(readings[row])
			if math.Abs(readings[row]-before) > 0 && !isIdle && before != 0 && readings[row] != 0 {
				changes++
			}
		}
		first = spell.Last + 1
	}
	return changes >= enough
}
