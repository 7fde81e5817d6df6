// Package raterecovery estimates soiling from a plant's daily performance index alone, by the stochastic rate and
// recovery method of Deceglie, Micheli and Muller (2018). Intervals finds the cleanings and fits the fall between
// them, and DrawHistory draws one history of the soiling ratio that agrees with those fits.
package raterecovery

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
)

// The rules by which cleanings are found and intervals are accepted.
const (
	FenceFactor   = 1.5  // a cleaning lies this many interquartile ranges above the third quartile
	FewestDays    = 8    // with an index, in an interval
	SlopeCoverage = 0.95 // of the bounds of an interval's slope
	WidestBounds  = 5    // the bounds must span less than this, times the slope
	LargestDrop   = 0.05 // the rolling median must drop by less than this in any day

	coverageFactor = 1.96 // of a normal distribution, at SlopeCoverage
)

// The reasons for which an interval is rejected.
const (
	TooShort     phrase.Text = "too short"
	NoFall       phrase.Text = "no fall"
	TooUncertain phrase.Text = "slope too uncertain"
	SuddenDrop   phrase.Text = "sudden drop"
)

// Interval is the days from one cleaning up to the next, and the Theil-Sen line through their index.
// The line's numbers are NaN if the interval is too short.
type Interval struct {
	First, Last   civil.Date
	Days          int         // that have an index
	Start         float64     // the fitted index on the first day
	Slope         float64     // of the index, in 1/day
	Lo, Hi        float64     // the bounds of the slope, limited to 0 at most
	StandardError float64     // of the slope, from its bounds before that limit
	Rejection     phrase.Text // why it is not used; empty if it is

	recovery   float64 // the fitted rise from its end to the start of the next accepted interval
	insolation float64 // ΣH over its days
	moment     float64 // ΣH·t, with t in days since First
}

// IsAccepted reports whether the interval shows a steady fall.
func (i Interval) IsAccepted() bool { return i.Rejection == "" }

// End returns the fitted index on the last day.
func (i Interval) End() float64 { return i.Start + i.Slope*float64(i.Last-i.First) }

// Intervals parts a recentred series at its cleanings, and fits each part. A cleaning is a day on which the centred
// median over window days, an odd number, rises by more than the threshold; or one of the days known to have cleaned.
// A gap longer than the window is an interval of its own.
func Intervals(
	days []perfindex.Day, window int, cleaned map[civil.Date]bool,
) (intervals []Interval, threshold float64) {
	origin := days[0].Date
	steps := medianSteps(days, window)
	threshold = tukeyFence(steps)
	isCleaning := func(date civil.Date) bool { return steps[date-origin] > threshold || cleaned[date] }

	bounds := intervalBounds(days, window, isCleaning)
	for i, first := range bounds[:len(bounds)-1] {
		last := bounds[i+1] - 1
		n := 0
		for n < len(days) && days[n].Date <= last {
			n++
		}
		intervals = append(intervals, fitInterval(first, last, days[:n], steps[first-origin:]))
		days = days[n:]
	}
	setRecoveries(intervals)
	return intervals, threshold
}

// medianSteps returns the daily change of the centred rolling median, for each date from the first; NaN where it has
// none. A gap takes the last index before it, for at most window days.
func medianSteps(days []perfindex.Day, window int) []float64 {
	origin := days[0].Date
	length := int(days[len(days)-1].Date-origin) + 1
	filled := slices.Repeat([]float64{math.NaN()}, length)
	for _, day := range days {
		offset := int(day.Date - origin)
		for i := offset; i <= offset+window && i < length; i++ {
			filled[i] = day.Index
		}
	}
	steps := slices.Repeat([]float64{math.NaN()}, length)
	previous := math.NaN()
	for i := 0; i+window <= length; i++ {
		median := math.NaN()
		if inWindow := filled[i : i+window]; !slices.ContainsFunc(inWindow, math.IsNaN) {
			median = summary.Median(inWindow)
		}
		steps[i+window/2] = median - previous
		previous = median
	}
	return steps
}

// tukeyFence returns the upper fence Q₃ + 1.5·(Q₃ − Q₁) of the sizes of steps (Tukey 1977). It skips NaN.
func tukeyFence(steps []float64) float64 {
	sizes := summary.Present(steps)
	for i, step := range sizes {
		sizes[i] = math.Abs(step)
	}
	q1 := summary.Quantile(sizes, 0.25)
	q3 := summary.Quantile(sizes, 0.75)
	return q3 + FenceFactor*(q3-q1)
}

// intervalBounds returns the first date of each interval, and then the date after the series.
func intervalBounds(days []perfindex.Day, window int, isCleaning func(civil.Date) bool) []civil.Date {
	bounds := []civil.Date{days[0].Date}
	for i := 1; i < len(days); i++ {
		gapStart := days[i-1].Date + 1
		gapEnd := days[i].Date
		isLongGap := int(gapEnd-gapStart) > window
		for date := gapStart; date <= gapEnd; date++ {
			if isCleaning(date) || isLongGap && (date == gapStart || date == gapEnd) {
				bounds = append(bounds, date)
			}
		}
	}
	return append(bounds, days[len(days)-1].Date+1)
}

// fitInterval fits the days of one interval, and judges the fit. The steps of the median start on its first date.
func fitInterval(first, last civil.Date, days []perfindex.Day, steps []float64) Interval {
	nan := math.NaN()
	interval := Interval{First: first, Last: last, Days: len(days), Start: nan, Slope: nan, Lo: nan, Hi: nan}
	var elapsed, index []float64
	dropsSuddenly := false
	for _, day := range days {
		t := day.Date - first
		elapsed = append(elapsed, float64(t))
		index = append(index, day.Index)
		interval.insolation += day.Insolation
		interval.moment += day.Insolation * float64(t)
		dropsSuddenly = dropsSuddenly || steps[t] <= -LargestDrop
	}
	if len(days) < FewestDays {
		interval.Rejection = TooShort
		return interval
	}
	line, _ := fit.TheilSen(elapsed, index, SlopeCoverage) // the dates differ, so it cannot fail
	interval.Start = line.Intercept
	interval.Slope = line.Slope
	interval.Lo = min(line.Lo, 0)
	interval.Hi = min(line.Hi, 0)
	interval.StandardError = (line.Hi - line.Lo) / (2 * coverageFactor)
	switch {
	case line.Slope >= 0:
		interval.Rejection = NoFall
	case !(interval.Hi-interval.Lo < -WidestBounds*line.Slope):
		interval.Rejection = TooUncertain
	case dropsSuddenly:
		interval.Rejection = SuddenDrop
	}
	return interval
}

// setRecoveries gives each accepted interval the rise from its fitted end to the next fitted start, which is taken as
// 1 at most.
func setRecoveries(intervals []Interval) {
	nextStart := 1.0 // the recovery of the last accepted interval is never used
	for i := range slices.Backward(intervals) {
		if interval := &intervals[i]; interval.IsAccepted() {
			interval.recovery = clamp(nextStart - interval.End())
			nextStart = clamp(interval.Start)
		}
	}
}

// clamp limits x to the range from 0 to 1.
func clamp(x float64) float64 { return min(max(x, 0), 1) }
