// Package numeric holds the numerical methods that several models share.
package numeric

import "math"

// CentralDifference returns the slope of f at x as (f(x + h) − f(x − h)) / 2h, whose error falls as h².
// It divides by the distance between the two points as they were rounded (Press et al. 2007, section 5.7).
// At the edge of f's domain, where one side is NaN, it takes the one-sided difference on the other.
func CentralDifference(f func(float64) float64, x, h float64) float64 {
	above := f(x + h)
	below := f(x - h)
	switch {
	case math.IsNaN(below):
		return (above - f(x)) / h
	case math.IsNaN(above):
		return (f(x) - below) / h
	}
	return (above - below) / ((x + h) - (x - h))
}
