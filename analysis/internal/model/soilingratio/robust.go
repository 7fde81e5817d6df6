package soilingratio

import (
	"math"

	"pvreport/internal/core/summary"
)

const (
	// madToSD turns a median absolute deviation into the standard deviation of a normal distribution. It is 1/Φ⁻¹(¾).
	madToSD = 1.4826
	// rounding is the spread below which numbers near 1 are taken as equal.
	rounding = 1e-12
)

// absoluteDeviations returns how far each number lies from their median.
func absoluteDeviations(x []float64) []float64 {
	median := summary.Median(x)
	deviations := make([]float64, len(x))
	for i := range x {
		deviations[i] = math.Abs(x[i] - median)
	}
	return deviations
}

// Hampel returns, for each day, the indexes of the readings that lie more than limit robust standard deviations s
// from its median (Hampel 1974). The readings lie near 1. With MAD the median absolute deviation of n readings,
//
//	s = 1.4826 × MAD × n / (n − 0.8)
//
// where the last factor allows for a small n (Croux and Rousseeuw 1992). A few readings judge their own spread poorly,
// so no day's s is taken below the median s of the days. A day of fewer than three readings has no outliers,
// nor has one with no spread to judge by.
func Hampel(days [][]float64, limit float64) [][]int {
	const fewestReadings = 3
	deviations := make([][]float64, len(days))
	spreads := make([]float64, len(days))
	var knownSpreads []float64
	for d, readings := range days {
		n := float64(len(readings))
		if n < fewestReadings {
			continue
		}
		deviations[d] = absoluteDeviations(readings)
		spreads[d] = madToSD * summary.Median(deviations[d]) * n / (n - 0.8)
		knownSpreads = append(knownSpreads, spreads[d])
	}
	typical := summary.Median(knownSpreads)
	outliers := make([][]int, len(days))
	for d := range days {
		spread := max(spreads[d], typical)
		for i, deviation := range deviations[d] {
			if spread > rounding && deviation > limit*spread {
				outliers[d] = append(outliers[d], i)
			}
		}
	}
	return outliers
}

// Recoveries returns the indexes of the points at which the ratio steps up within a spell and stays up, as after
// a cleaning that nobody recorded. That day and the next must both lie above the two days before, by more than
// any usual rise and each of:
//
//   - five robust standard deviations of the steps between days, 1.4826 × MAD;
//   - five standard uncertainties of that step;
//   - 0.2 % of the ratio.
func Recoveries(points []Point) []int {
	const limit = 5
	const smallestRise = 0.002
	s := newSteps(points)
	changes := make([]float64, s.len())
	for k := range changes {
		_, changes[k] = s.step(k)
	}
	spread := madToSD * summary.Median(absoluteDeviations(changes))
	usualRise := max(summary.Median(changes), 0)
	var found []int
	for k := range changes {
		from := points[s.from[k]]
		to := points[s.to[k]]
		before := from.Ratio
		if s.continues(k) {
			before = max(before, points[s.from[k-1]].Ratio)
		}
		after := to.Ratio
		if s.continues(k + 1) {
			after = min(after, points[s.to[k+1]].Ratio)
		}
		u := math.Sqrt(from.Variance + to.Variance)
		if after-before-usualRise > max(limit*spread, limit*u, smallestRise*before) {
			found = append(found, s.to[k])
		}
	}
	return found
}
