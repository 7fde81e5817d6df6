// Package screen looks for the faults of field logs: gaps, stuck sensors, implausible readings, and a clock that
// disagrees with the sun. Its functions take plain numbers, return the rows that they find, and change nothing.
//
// The thresholds are pvreport's own. They are wide, so that they catch a broken sensor and not unusual weather.
package screen

import "pvreport/internal/core/civil"

const hour = 3600 // seconds

// Times says when each row was logged. The rows may mix several series, such as one for each module.
type Times struct {
	Instants []float64         // Unix seconds; none is NaN, and they are in order within each series
	Series   func(row int) int // gives the rows of one series the same number
	Step     float64           // the usual step within a series, in seconds; above 0
	Zone     civil.Zone        // in which days and months begin
}

// Span is the part of one series that lies between two of its rows.
type Span struct{ First, Last int }

// bySeries keeps a state for each series. It is quick where neighbouring rows are of the same series.
type bySeries[S any] struct {
	states   map[int]*S
	latest   *S
	latestID int
}

// of returns the state of a series, and whether this is the first call for that series.
func (b *bySeries[S]) of(id int) (state *S, isNew bool) {
	if b.latest != nil && b.latestID == id {
		return b.latest, false
	}
	if b.states == nil {
		b.states = map[int]*S{}
	}
	state, known := b.states[id]
	if !known {
		state = new(S)
		b.states[id] = state
	}
	b.latest = state
	b.latestID = id
	return state, !known
}
