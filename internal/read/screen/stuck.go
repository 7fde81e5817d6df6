package screen

import "pvreport/internal/core/civil"

// The thresholds of Stuck.
const (
	StuckReadings = 12
	StuckHours    = 6
	RestingDays   = 3
)

// repeats is the latest run of equal readings in a series.
type repeats struct {
	first, readings int
	isSpell         bool
	spell           int // its index among the spells, if it is one
}

// Stuck returns the spells in which a sensor repeats one reading for too long.
//
// A spell is at least StuckReadings equal readings in a row, over at least StuckHours; or over at least RestingDays,
// if the sensor may rest at that reading. At the usual step its readings must fill half of that least time,
// so that equal readings on either side of a gap prove nothing. A missing reading ends a spell.
func Stuck(readings []float64, times Times, resting Range) (spells []Span) {
	t := times.Instants
	var runs bySeries[repeats]
	for row, x := range readings {
		run, isFirst := runs.of(times.Series(row))
		if isFirst || x != readings[run.first] {
			*run = repeats{first: row, readings: 1}
			continue
		}
		run.readings++
		leastTime := float64(StuckHours * hour)
		if resting.Contains(x) {
			leastTime = RestingDays * civil.Day
		}
		lasted := t[row] - t[run.first]
		filled := float64(run.readings) * times.Step
		if run.readings < StuckReadings || lasted < leastTime || filled < leastTime/2 {
			continue
		}
		if !run.isSpell {
			run.isSpell = true
			run.spell = len(spells)
			spells = append(spells, Span{First: run.first})
		}
		spells[run.spell].Last = row
	}
	return spells
}
