package raterecovery

import (
	"math"
	"math/rand/v2"
)

// Segment is the soiling ratio over one interval, in one draw.
type Segment struct {
	Start float64 // on the first day
	Slope float64 // in 1/day
}

// At returns the ratio so many days after the first.
func (s Segment) At(days float64) float64 { return s.Start + s.Slope*days }

// History is one possible course of the soiling ratio: a Segment for each Interval.
type History []Segment

// DrawHistory draws a history that starts at 1. The slope of each accepted interval is uniform within its bounds.
// After it the ratio restarts as drawRestart says. Rejected intervals stay level, at a height that is uniform between
// their accepted neighbours. With perfect cleanings every interval starts at 1.
func DrawHistory(intervals []Interval, perfect bool, random *rand.Rand) History {
	history := make(History, len(intervals))
	previousEnd := 1.0
	start := 1.0
	firstRejected := 0 // since the last accepted interval
	for i, interval := range intervals {
		if !interval.IsAccepted() {
			continue
		}
		history[firstRejected:i].startAt(uniform(previousEnd, start, random))
		history[i] = Segment{Start: start, Slope: uniform(interval.Lo, interval.Hi, random)}
		previousEnd = history[i].At(float64(interval.Last - interval.First))
		start = drawRestart(previousEnd+interval.recovery, random)
		firstRejected = i + 1
	}
	history[firstRejected:].startAt(uniform(previousEnd, 1, random))
	if perfect {
		history.startAt(1)
	}
	return history
}

func (h History) startAt(ratio float64) {
	for i := range h {
		h[i].Start = ratio
	}
}

func uniform(from, to float64, random *rand.Rand) float64 { return from + (to-from)*random.Float64() }

// drawRestart returns the ratio after a cleaning, 1 − |N(0, (1 − x)/3)|, where x is the ratio that the fitted recovery
// leads to. So a cleaning is most likely complete, and x lies three standard deviations below that.
func drawRestart(x float64, random *rand.Rand) float64 {
	return 1 - math.Abs(random.NormFloat64()*(1-clamp(x))/3)
}

// WeightedRatio returns the history's insolation-weighted soiling ratio, ΣH·SR / ΣH over all days with an index.
func (h History) WeightedRatio(intervals []Interval) float64 {
	var soiled, clean float64
	for i, interval := range intervals {
		soiled += h[i].Start*interval.insolation + h[i].Slope*interval.moment
		clean += interval.insolation
	}
	return soiled / clean
}
