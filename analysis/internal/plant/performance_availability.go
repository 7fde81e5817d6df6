package plant

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/performance"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
)

// availability returns the per cent of daylight in which the system gave power, or NaN if the log cannot say.
//
// A share of a longer rise says nothing of its own time. Nor does an output whose clock is off, or an interval in which
// a working system would give too little for a coarse meter to show. If those are most of the daylight,
// nothing can be said.
func (s *systemSums) availability(places []int) float64 {
	const lowestRatio = 0.5 // of a system that works
	if !s.canShowOutages() {
		return math.NaN()
	}
	counter := performance.Availability{Rating: s.rating.X, Daylight: s.daylightLimit}
	var daylightHours, judgedHours float64
	for _, i := range places {
		p := s.pieces[i]
		hours := p.Seconds() / secondsPerHour
		irradiance := wattsPerKW * s.irradiation.Numbers[i] / hours
		if irradiance < s.daylightLimit || p.row < 0 {
			continue
		}
		daylightHours += hours
		leastOutput := lowestRatio * s.rating.X * irradiance / wattsPerKW * s.hours[p.row]
		if leastOutput >= s.meterStep && !p.isApportioned && !s.isMisstamped(p.row) {
			judgedHours += hours
			counter.Add(hours, irradiance, s.acEnergy.Numbers[i])
		}
	}
	if judgedHours < daylightHours/2 {
		return math.NaN()
	}
	return counter.Percent()
}

// canShowOutages reports whether the log has a rating and irradiance, at a step that would not hide an outage.
func (s *systemSums) canShowOutages() bool {
	const longestInterval = 2 // hours
	return s.hasIntervals() && s.irradiation != nil && !s.rating.IsMissing() && s.hours[0] <= longestInterval
}

// whyNoAvailability explains the blank of a system that canShowOutages.
func (s *systemSums) whyNoAvailability() phrase.Text {
	if s.meterStep > 0 {
		return phrase.Fill("the meter's steps of %s are too coarse to show an outage",
			phrase.Digits(s.meterStep, 3).In("kWh"))
	}
	return "in most of the daylight the output's clock is off, or its meter was not read"
}

// isMisstamped reports whether the clock of the output was off in a row.
func (l *systemLog) isMisstamped(row int) bool { return l.outputFlags.FlagsAt(row)&table.ClockOff != 0 }

// leastRise returns the least energy that a meter, or a column of totals, shows in a row, if the others are all whole
// multiples of it. Otherwise it is zero.
func (l *systemLog) leastRise() float64 {
	if !l.isOutputTotal {
		return 0
	}
	rises := slices.DeleteFunc(slices.Clone(l.acEnergy.Numbers), func(x float64) bool { return !(x > 1e-9) })
	if len(rises) == 0 || slices.Min(rises) == slices.Max(rises) && len(rises) == len(l.spans) {
		return 0
	}
	least := slices.Min(rises)
	if slices.ContainsFunc(rises, func(x float64) bool { return math.Abs(math.Remainder(x, least)) > 1e-3*least }) {
		return 0
	}
	return least
}
