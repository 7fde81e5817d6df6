package numeric

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Jacobian returns the slopes of a vector function at p, by central differences: column j is
// (f(p + hⱼeⱼ) − f(p − hⱼeⱼ)) / 2hⱼ, where hⱼ is steps[j]. Its error falls as h².
//
// The function fills its second argument, which has the given length. A slope is NaN if f is NaN on either side:
// unlike CentralDifference, Jacobian takes no one-sided difference, and divides by the step as it was given.
func Jacobian(f func(p, values []float64), length int, p, steps []float64) [][]float64 {
	columns := make([][]float64, len(p))
	moved := slices.Clone(p)
	below := make([]float64, length)
	for j, step := range steps {
		column := make([]float64, length)
		moved[j] = p[j] + step
		f(moved, column)
		moved[j] = p[j] - step
		f(moved, below)
		moved[j] = p[j]
		floats.Sub(column, below)
		floats.Scale(0.5/step, column)
		columns[j] = column
	}
	return columns
}
