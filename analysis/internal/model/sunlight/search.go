package sunlight

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/solar"
)

// The range of Linke turbidities, and that of clean air in the country, from which a fit starts.
const (
	LeastTurbidity = 1.0
	MostTurbidity  = 10.0
	UsualTurbidity = 3.0
)

// Turbidity returns that at which the clear sky's sum on a mount, or on the horizontal if that is nil, equals a sum of
// readings. The clear sky darkens as the turbidity rises, so bisection finds it; it stops at the ends of the range.
func (p Path) Turbidity(sum float64, m *Mount) float64 {
	low, high := LeastTurbidity, MostTurbidity
	for high-low > 1e-4 {
		middle := (low + high) / 2
		if floats.Sum(p.ClearLight(middle, m)) > sum {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}

// ByTilt returns the sum of weight × light on a plane at each whole degree of tilt from 0 to 90.
// It takes a sample of up to 6,000 lit rows, spread by the golden ratio so that it follows no hour of the day.
func (p Path) ByTilt(skies []solar.Sky, weights []float64, m Mount) []float64 {
	const mostRows = 6000
	var lit, sample []int
	for row, sky := range skies {
		if sky.GHI > 0 {
			lit = append(lit, row)
		}
	}
	share := mostRows / float64(len(lit))
	for i, row := range lit {
		if _, place := math.Modf(float64(i) * math.Phi); place < share {
			sample = append(sample, row)
		}
	}
	return each(91, func(tilt int) (sum float64) {
		tilted := m
		tilted.Plane.Tilt = float64(tilt)
		for _, row := range sample {
			sum += weights[row] * tilted.Light(skies[row], p.Suns[row]).Total()
		}
		return sum
	})
}

// Peak returns the place of the highest of some evenly spaced values, from the parabola through it and its neighbours.
func Peak(values []float64) float64 {
	k := floats.MaxIdx(values)
	if k == 0 || k == len(values)-1 {
		return float64(k)
	}
	before, after := values[k-1]-values[k], values[k+1]-values[k]
	return float64(k) + (before-after)/(2*(before+after))
}
