package timeline

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/table"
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

// Durations returns the seconds that each row of one series stands for: half the step to each neighbour.
// A step longer than longest is a gap, and is not filled: on that side, as at the ends of the series, the row
// counts half its pace. A longest of zero stands for three times the pace. A row with no instant gets 0,
// and rows with the same instant share its duration.
//
// A dataset whose means are stamped at the start or end of their interval moves its times to the middle,
// so this rule suits those too.
func Durations(instants []float64, longest float64) []float64 {
	rows := order(instants)
	distinct := slices.Compact(table.Collect(rows, func(row int32) float64 { return instants[row] }))
	paces := Paces(distinct)
	half := func(k, neighbour int) float64 {
		limit := cmp.Or(longest, 3*paces[k])
		if 0 <= neighbour && neighbour < len(distinct) {
			d := math.Abs(distinct[neighbour] - distinct[k])
			if d <= cmp.Or(longest, 3*max(paces[k], paces[neighbour])) {
				return d / 2
			}
		}
		return min(paces[k], limit) / 2
	}
	durations := make([]float64, len(instants))
	for k, start, end := 0, 0, 0; start < len(rows); k, start = k+1, end {
		for end < len(rows) && instants[rows[end]] == distinct[k] {
			end++
		}
		for _, row := range rows[start:end] {
			durations[row] = (half(k, k-1) + half(k, k+1)) / float64(end-start)
		}
	}
	return durations
}
