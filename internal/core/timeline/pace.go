package timeline

import (
	"math"
	"slices"
	"sort"

	"pvreport/internal/core/table"
)

// Step returns the usual step between distinct instants: their lower median. It is 0 if there is no step.
func Step(instants []float64) float64 { return step(instants, order(instants)) }

// StepOfRising is Step for instants that are in order, with none missing.
func StepOfRising(instants []float64) float64 {
	return medianStep(len(instants), func(i int) float64 { return instants[i] })
}

func step(instants []float64, rows []int32) float64 {
	return medianStep(len(rows), func(i int) float64 { return instants[rows[i]] })
}

func medianStep(n int, instant func(i int) float64) float64 {
	const most = 20000 // evenly spread steps are enough for a median
	var steps []float64
	for i, stride := 1, n/most+1; i < n; {
		if d := instant(i) - instant(i-1); d > 0 {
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

// Pace is the step that a logger kept at each time. That is its usual step, except where it was set to another one.
type Pace struct {
	Usual   float64
	changes []paceChange // in order
}

type paceChange struct {
	table.Span // from its first row to its last
	step       float64
}

// PaceOf finds where rising instants keep another step than the usual one, of up to three hours. That takes six even
// steps that are 2.5 times as long, or 24 that differ by a factor of 1.4 either way: lost rows seldom mimic those.
func PaceOf(instants []float64, usual float64) Pace {
	const longest, jitter = 3 * 3600, 0.05
	pace := Pace{Usual: usual}
	isOpen := false // no usual step has come since the latest change
	for start, end := 0, 0; start+1 < len(instants); start = end {
		first := instants[start+1] - instants[start]
		for end = start + 1; end+1 < len(instants) && math.Abs(instants[end+1]-instants[end]-first) <= jitter*first; {
			end++
		}
		steps := end - start
		step := (instants[end] - instants[start]) / float64(steps)
		factor := max(step/usual, usual/step)
		if factor < 1.4 {
			isOpen = false
			continue
		}
		isChange := steps >= 24 || steps >= 6 && step >= 2.5*usual
		if !isChange || step == 0 || step > (1+jitter)*longest {
			continue
		}
		change := paceChange{table.Span{From: instants[start], To: instants[end]}, step}
		if isOpen { // the rows between two such runs, broken up by gaps
			change.From = pace.changes[len(pace.changes)-1].To
		}
		pace.changes = append(pace.changes, change)
		isOpen = true
	}
	return pace
}

// IsSteady reports whether the logger always kept its usual step.
func (p Pace) IsSteady() bool { return len(p.changes) == 0 }

// At returns the step at an instant.
func (p Pace) At(instant float64) float64 {
	if p.IsSteady() {
		return p.Usual
	}
	return p.changedAt(instant)
}

func (p Pace) changedAt(instant float64) float64 {
	after := sort.Search(len(p.changes), func(i int) bool { return p.changes[i].From > instant })
	if after > 0 && instant <= p.changes[after-1].To {
		return p.changes[after-1].step
	}
	return p.Usual
}

// Intervals returns the length of the interval that each of the instants starts, if towards is 1, or ends, if it is −1.
// Where the step changes, that is whichever of the two steps is nearer to the distance from that neighbour.
func (p Pace) Intervals(instants []float64, towards int) []float64 {
	intervals := table.Collect(instants, p.At)
	for i, t := range instants {
		if k := i + towards; 0 <= k && k < len(instants) {
			distance := math.Abs(instants[k] - t)
			if between := p.At((t + instants[k]) / 2); math.Abs(between-distance) < math.Abs(intervals[i]-distance) {
				intervals[i] = between
			}
		}
	}
	return intervals
}

// Paces returns the Pace at each of some rising instants.
func Paces(instants []float64) []float64 {
	return table.Collect(instants, PaceOf(instants, Step(instants)).At)
}
