package lossrate

import (
	"math"
	"math/rand/v2"
	"slices"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
)

// The rules by which an interval is accepted.
const (
	fewestDays   = 8
	widestBounds = 5    // times the slope
	largestDrop  = 0.05 // of the median, in one day
)

// Interval is the days from one cleaning up to the next.
type Interval struct {
	First, Last   civil.Date
	Days          int     // that have an index
	Slope, Lo, Hi float64 // of the index, a day; Lo and Hi are its 95 % bounds, at most 0
	StandardError float64 // of the slope, from its bounds before that limit
	Start         float64 // the fitted index on the first day
	Rejected      string  // why it is not used; empty if it is

	recovery           float64 // fitted rise from its end to the start of the next accepted interval
	insolation, moment float64 // Σ H, and Σ H × days since First
}

// End returns the fitted index on the last day.
func (i Interval) End() float64 { return i.Start + i.Slope*float64(i.Last-i.First) }

// Intervals parts a recentred series at its cleanings, and fits each part (Deceglie, Micheli and Muller 2018).
// A cleaning is a day on which the centred median over window days, an odd number, rises by more than Q₃ + 1.5 IQR
// of its absolute daily changes; or one of the days known to have cleaned. A gap longer than the window also parts them.
func Intervals(days []Day, window int, cleaned map[civil.Date]bool) (intervals []Interval, threshold float64) {
	origin := days[0].Date
	steps := medianSteps(days, window)
	sizes := summary.Present(steps)
	for i, step := range sizes {
		sizes[i] = math.Abs(step)
	}
	q1 := summary.Quantile(sizes, 0.25)
	q3 := summary.Quantile(sizes, 0.75)
	threshold = q3 + 1.5*(q3-q1)

	starts := []civil.Date{origin}
	for i := 1; i < len(days); i++ {
		for d := days[i-1].Date + 1; d <= days[i].Date; d++ {
			long := days[i].Date-days[i-1].Date > civil.Date(window)+1
			if steps[d-origin] > threshold || cleaned[d] || long && (d == days[i].Date || d == days[i-1].Date+1) {
				starts = append(starts, d)
			}
		}
	}
	for i, end := range append(starts[1:], days[len(days)-1].Date+1) {
		n, _ := slices.BinarySearchFunc(days, end, func(d Day, end civil.Date) int { return int(d.Date - end) })
		intervals = append(intervals, fitInterval(starts[i], end-1, days[:n], steps[starts[i]-origin:]))
		days = days[n:]
	}
	next := math.Inf(1) // the last interval's recovery is never used
	for i := range slices.Backward(intervals) {
		if interval := &intervals[i]; interval.Rejected == "" {
			interval.recovery = clamp(clamp(next) - interval.End())
			next = interval.Start
		}
	}
	return intervals, threshold
}

func clamp(x float64) float64 { return min(max(x, 0), 1) }

// medianSteps returns the daily change of the centred rolling median, for each day from the first; NaN where it has none.
// A gap takes the last index, for at most window days.
func medianSteps(days []Day, window int) []float64 {
	origin := days[0].Date
	filled := slices.Repeat([]float64{math.NaN()}, int(days[len(days)-1].Date-origin)+1)
	for _, d := range days {
		for i := int(d.Date - origin); i < min(len(filled), int(d.Date-origin)+window+1); i++ {
			filled[i] = d.Index
		}
	}
	steps := slices.Repeat([]float64{math.NaN()}, len(filled))
	before := math.NaN()
	for i := 0; i+window <= len(filled); i++ {
		middle := math.NaN()
		if !slices.ContainsFunc(filled[i:i+window], math.IsNaN) {
			middle = summary.Median(filled[i : i+window])
		}
		steps[i+window/2] = middle - before
		before = middle
	}
	return steps
}

// fitInterval fits the days of one interval. The steps of the median start on its first day.
func fitInterval(first, last civil.Date, days []Day, steps []float64) Interval {
	interval := Interval{First: first, Last: last, Days: len(days), Slope: math.NaN(), Lo: math.NaN(), Hi: math.NaN(), Start: math.NaN()}
	var x, y []float64
	drops := false
	for _, d := range days {
		since := float64(d.Date - first)
		x = append(x, since)
		y = append(y, d.Index)
		interval.insolation += d.Insolation
		interval.moment += d.Insolation * since
		drops = drops || steps[d.Date-first] <= -largestDrop
	}
	if len(days) < fewestDays {
		interval.Rejected = "too short"
		return interval
	}
	line, _ := fit.TheilSen(x, y, 0.95) // the days differ, so it cannot fail
	interval.Slope = line.Slope
	interval.Lo = min(line.Lo, 0)
	interval.Hi = min(line.Hi, 0)
	interval.Start = line.Intercept
	interval.StandardError = (line.Hi - line.Lo) / (2 * 1.96)
	switch {
	case line.Slope >= 0:
		interval.Rejected = "no fall"
	case !(interval.Hi-interval.Lo < -widestBounds*line.Slope):
		interval.Rejected = "slope too uncertain"
	case drops:
		interval.Rejected = "sudden drop"
	}
	return interval
}

// Stretch is the soiling ratio over one interval, in one draw: Start + Slope × days.
type Stretch struct{ Start, Slope float64 }

// Profile is a Stretch for each interval.
type Profile []Stretch

// DrawProfile draws one soiling history by stochastic rate and recovery. Each slope is uniform within its bounds.
// After a cleaning the ratio restarts at 1 − |N(0, (1 − x)/3)|, with x the previous end plus the fitted recovery.
// Rejected intervals stay level, somewhere between their accepted neighbours.
// With perfect cleanings every interval starts at 1.
func DrawProfile(intervals []Interval, perfect bool, random *rand.Rand) Profile {
	profile := make(Profile, len(intervals))
	start, end, pending := 1.0, 1.0, 0
	level := func(upTo int) {
		between := end + (start-end)*random.Float64()
		for ; pending < upTo; pending++ {
			profile[pending].Start = between
		}
	}
	for i, interval := range intervals {
		if interval.Rejected != "" {
			continue
		}
		level(i)
		profile[i] = Stretch{start, interval.Lo + (interval.Hi-interval.Lo)*random.Float64()}
		pending = i + 1
		end = start + profile[i].Slope*float64(interval.Last-interval.First)
		start = 1 - math.Abs(random.NormFloat64()*(1-clamp(end+interval.recovery))/3)
	}
	start = 1
	level(len(intervals))
	if perfect {
		for i := range profile {
			profile[i].Start = 1
		}
	}
	return profile
}

// Ratio returns the insolation-weighted soiling ratio of a profile.
func (p Profile) Ratio(intervals []Interval) float64 {
	var soiled, clean float64
	for i, interval := range intervals {
		soiled += p[i].Start*interval.insolation + p[i].Slope*interval.moment
		clean += interval.insolation
	}
	return soiled / clean
}
