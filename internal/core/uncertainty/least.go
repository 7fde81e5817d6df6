package uncertainty

import "pvreport/internal/core/numeric"

// Least gives way to numeric.GoldenSection.
func Least(f func(float64) float64, lo, hi, tolerance float64) float64 {
	return numeric.GoldenSection(f, lo, hi, tolerance)
}
