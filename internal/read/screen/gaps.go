package screen

import "pvreport/internal/core/civil"

// GapSteps is the longest step between rows that is not a gap, as a multiple of the usual step.
const GapSteps = 3

// Gaps returns the steps within a series that are longer than GapSteps usual ones, each as the rows on either side.
//
// Such a step is a night if it is shorter than a day and crosses midnight. A logger pauses at night if it has at
// least two nights, and more than one for every two days that it covers. Its nights are then not gaps.
// The days covered are the sum of all steps that are shorter than a day.
func Gaps(times Times) (gaps []Span, pausesAtNight bool) {
	t := times.Instants
	calendar := times.Zone.Calendar()
	var nights []Span
	var latestRows bySeries[int]
	covered := 0.0 // seconds
	for row := range t {
		latest, isFirst := latestRows.of(times.Series(row))
		previous := *latest
		*latest = row
		if isFirst {
			continue
		}
		step := t[row] - t[previous]
		isUnderADay := step < civil.Day
		if isUnderADay {
			covered += step
		}
		if step <= GapSteps*times.Step {
			continue
		}
		dayBefore, _ := calendar.Split(t[previous])
		dayAfter, _ := calendar.Split(t[row])
		if isUnderADay && dayAfter == dayBefore+1 {
			nights = append(nights, Span{previous, row})
		} else {
			gaps = append(gaps, Span{previous, row})
		}
	}
	if len(nights) > 1 && float64(len(nights)) > covered/civil.Day/2 {
		return gaps, true
	}
	return append(gaps, nights...), false
}
