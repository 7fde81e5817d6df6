package timeline

import (
	"math"
	"slices"
)

// Step returns the usual step between distinct instants: their lower median. It is 0 if there is no step.
func Step(instants []float64) float64 { return step(instants, order(instants)) }

func step(instants []float64, rows []int32) float64 {
	const most = 20000 // evenly spread steps are enough for a median
	var steps []float64
	for i, stride := 1, len(rows)/most+1; i < len(rows); {
		if d := instants[rows[i]] - instants[rows[i-1]]; d > 0 {
			steps = append(steps, d)
			i += stride
		} else {
			i++
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}

// Paces returns, for each of some rising instants, the step that the logger kept then. That is the usual step,
// except within a long run of even steps that are much longer, up to three hours: there it was set to log less often.
func Paces(instants []float64) []float64 {
	const fewest, slower, longest, jitter = 6, 2.5, 3 * 3600, 0.05
	usual := Step(instants)
	paces := slices.Repeat([]float64{usual}, len(instants))
	lastSlow := -1 // the end of the latest run
	for start, end := 0, 0; start+1 < len(instants); start = end {
		first := instants[start+1] - instants[start]
		for end = start + 1; end+1 < len(instants) && math.Abs(instants[end+1]-instants[end]-first) <= jitter*first; {
			end++
		}
		pace := (instants[end] - instants[start]) / float64(end-start)
		if pace < slower*usual {
			lastSlow = -1
			continue
		}
		if end-start < fewest || pace > (1+jitter)*longest {
			continue
		}
		if lastSlow >= 0 { // the rows between two slow runs, broken up by gaps
			start = lastSlow
		}
		for row := start; row <= end; row++ {
			paces[row] = pace
		}
		lastSlow = end
	}
	return paces
}
