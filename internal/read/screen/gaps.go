package screen

import (
	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/timeline"
)

// GapSteps is the longest step between rows that is not a gap, as a multiple of the logger's step at that time.
const GapSteps = 3

// Gaps returns, for each series of one logger, the steps that are longer than GapSteps of its own, each as the rows on
// either side.
//
// Such a step is a night if it is shorter than a day and crosses midnight. A logger pauses at night if it has at
// least two nights, and more than one for every two days that it covers. Its nights are then not gaps.
// The days covered are the sum of all steps that are shorter than a day.
func Gaps(series ...Times) (gaps [][]Run, pausesAtNight bool) {
	all := parallel.Map(series, breaksOf)
	nights := 0
	covered := 0.0
	for _, b := range all {
		nights += len(b.nights)
		covered += b.covered
	}
	pausesAtNight = nights > 1 && float64(nights) > covered/civil.Day/2
	for _, b := range all {
		if !pausesAtNight {
			b.gaps = append(b.gaps, b.nights...)
		}
		gaps = append(gaps, b.gaps)
	}
	return gaps, pausesAtNight
}

// breaks is the long steps of one series.
type breaks struct {
	gaps, nights []Run
	covered      float64 // seconds
}

func breaksOf(times Times) (b breaks) {
	t := times.Instants
	calendar := times.Zone.Calendar()
	pace := timeline.PaceOf(t, times.Step)
	for row := 1; row < len(t); row++ {
		step := t[row] - t[row-1]
		isUnderADay := step < civil.Day
		if isUnderADay {
			b.covered += step
		}
		if step <= GapSteps*pace.At(t[row-1]) || step <= GapSteps*pace.At(t[row]) {
			continue
		}
		dayBefore, _ := calendar.Split(t[row-1])
		dayAfter, _ := calendar.Split(t[row])
		if isUnderADay && dayAfter == dayBefore+1 {
			b.nights = append(b.nights, Run{row - 1, row})
		} else {
			b.gaps = append(b.gaps, Run{row - 1, row})
		}
	}
	return b
}

// FarDates returns the first or last rows of a regular log that lie so far from the rest that their dates must be
// mistyped, or the clock reset. They are over 300 days away, and either at most two rows and 100 steps away,
// or at most a tenth of the rows and twice the length of the rest away.
//
// The rest is a regular log if it has eight rows over two days or more, and those fill a tenth of its time.
func FarDates(times Times) (far []Run) {
	const leastDistance = 300 * civil.Day
	t := times.Instants
	most := max(len(t)/10, 2)
	body := Run{0, len(t) - 1}
	for row := 1; row < len(t); row++ {
		switch {
		case t[row]-t[row-1] <= leastDistance:
		case row <= most:
			body.First = row
		case len(t)-row <= most:
			body.Last = min(body.Last, row-1)
		}
	}
	length := times.lasted(body)
	if body.Len() < 8 || length < 2*civil.Day || float64(body.Len())*times.Step < length/10 {
		return nil
	}
	isFar := func(rows int, distance float64) bool {
		return rows <= 2 && distance > 100*times.Step || distance > 2*length
	}
	if before := body.First; before > 0 && isFar(before, t[body.First]-t[body.First-1]) {
		far = append(far, Run{0, body.First - 1})
	}
	if after := len(t) - 1 - body.Last; after > 0 && isFar(after, t[body.Last+1]-t[body.Last]) {
		far = append(far, Run{body.Last + 1, len(t) - 1})
	}
	return far
}
