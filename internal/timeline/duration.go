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
			steps, i = append(steps, d), i+stride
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

// Durations returns the seconds that each row of one series stands for: half the step to each neighbour.
// A step longer than longest is a gap, and is not filled: on that side, as at the ends of the series, the row
// counts half the usual step. A longest of zero stands for three usual steps. A row with no instant gets 0,
// and rows with the same instant share its duration.
//
// A dataset whose means are stamped at the start or end of their interval moves its times to the middle,
// so this rule suits those too.
func Durations(instants []float64, longest float64) []float64 {
	rows := order(instants)
	usual := step(instants, rows)
	if longest == 0 {
		longest = 3 * usual
	}
	half := func(d float64) float64 {
		if d > longest {
			d = min(usual, longest)
		}
		return d / 2
	}
	durations := make([]float64, len(instants))
	before := math.Inf(1)
	for start, end := 0, 0; start < len(rows); start = end {
		t, after := instants[rows[start]], math.Inf(1)
		for end < len(rows) && instants[rows[end]] == t {
			end++
		}
		if end < len(rows) {
			after = instants[rows[end]] - t
		}
		for _, row := range rows[start:end] {
			durations[row] = (half(before) + half(after)) / float64(end-start)
		}
		before = after
	}
	return durations
}
