package summary

import "math"

// RunningMean is the arithmetic mean of the numbers added to it, which skips any NaN. The zero value is empty.
// It sums the differences from the first number, x̄ = x₁ + Σ(x − x₁)/n, so equal numbers give exactly their value.
type RunningMean struct {
	first, sum float64
	n          int
}

// Add takes a number into the mean, unless it is NaN.
func (m *RunningMean) Add(x float64) {
	if math.IsNaN(x) {
		return
	}
	if m.n == 0 {
		m.first = x
	}
	m.sum += x - m.first
	m.n++
}

// Count returns how many numbers the mean holds.
func (m *RunningMean) Count() int { return m.n }

// Mean returns the mean, or NaN if it holds no number.
func (m *RunningMean) Mean() float64 { return m.first + m.sum/float64(m.n) }
