package soilingratio

import (
	"math"

	"pvreport/internal/core/summary"
)

// madToSD turns a median absolute deviation into the standard deviation of a normal distribution.
const madToSD = 1.4826

// deviations returns how far each number lies from their median.
func deviations(x []float64) []float64 {
	centre := summary.Median(x)
	far := make([]float64, len(x))
	for i := range x {
		far[i] = math.Abs(x[i] - centre)
	}
	return far
}

// Hampel returns, for each day, the readings that lie more than limit robust standard deviations from its median
// (Hampel 1974). A few readings judge their own spread poorly, so that of the typical day is the least allowed.
// A day of fewer than three readings has no outliers, nor has one with no spread to judge by.
func Hampel(days [][]float64, limit float64) [][]int {
	far := make([][]float64, len(days))
	spreads := make([]float64, len(days))
	var typical []float64
	for d, readings := range days {
		if n := float64(len(readings)); n >= 3 {
			far[d] = deviations(readings)
			spreads[d] = madToSD * summary.Median(far[d]) * n / (n - 0.8) // Croux and Rousseeuw's factor for few readings
			typical = append(typical, spreads[d])
		}
	}
	floor := summary.Median(typical)
	outliers := make([][]int, len(days))
	for d := range days {
		spread := max(spreads[d], floor)
		for i, distance := range far[d] {
			if spread > 1e-12 && distance > limit*spread {
				outliers[d] = append(outliers[d], i)
			}
		}
	}
	return outliers
}

// Recoveries returns the points at which the ratio steps up within a spell, as after a cleaning that nobody recorded:
// that day and the next both lie above the two before, by five times the usual change from day to day.
func Recoveries(points []Point) []int {
	const limit, least = 5, 0.002
	s := newSteps(points)
	changes := make([]float64, len(s.to))
	for k := range changes {
		_, changes[k] = s.step(k)
	}
	usual := madToSD * summary.Median(deviations(changes))
	var found []int
	for k := range changes {
		a, b := points[s.from[k]], points[s.to[k]]
		before, after := a.Ratio, b.Ratio
		if k > 0 && s.to[k-1] == s.from[k] {
			before = max(before, points[s.from[k-1]].Ratio)
		}
		if k+1 < len(changes) && s.from[k+1] == s.to[k] {
			after = min(after, points[s.to[k+1]].Ratio)
		}
		if after-before > max(limit*usual, limit*math.Sqrt(a.Variance+b.Variance), least*before) {
			found = append(found, s.to[k])
		}
	}
	return found
}
