// Package sensitivity propagates uncertainty through a costly model that has many results, to first order.
package sensitivity

import "pvreport/internal/core/uncertainty"

// Model returns its results for some arguments, in a new slice and always as many.
type Model func(x []float64) []float64

// ForwardDifferences returns a model's results y, and their sensitivity coefficients (JCGM 100, 5.1.3):
//
//	slopes[j][i] = (yᵢ(xⱼ + h) − yᵢ(xⱼ)) / h,  h = 10⁻⁴·u(xⱼ)
//
// The slopes of an exact argument are nil. Unlike numeric.CentralDifference it steps upwards only, since an argument
// may rest on a bound of zero, and it runs the model once for each argument.
func ForwardDifferences(model Model, args []uncertainty.Value) (y []float64, slopes [][]float64) {
	const relativeStep = 1e-4
	x := uncertainty.Estimates(args)
	y = model(x)
	slopes = make([][]float64, len(args))
	for j, arg := range args {
		stepped := arg.X + relativeStep*arg.Naive()
		if !(stepped > arg.X) {
			continue
		}
		x[j] = stepped
		slopes[j] = model(x)
		x[j] = arg.X
		step := stepped - arg.X // as it was rounded
		for i := range y {
			slopes[j][i] = (slopes[j][i] - y[i]) / step
		}
	}
	return y, slopes
}

// Linearize returns a model's results as linear functions of its arguments, with the slopes of ForwardDifferences.
// A Monte Carlo evaluation then draws on those functions, and does not run the model again.
func Linearize(model Model, args []uncertainty.Value) []uncertainty.Value {
	y, slopes := ForwardDifferences(model, args)
	results := make([]uncertainty.Value, len(y))
	for i := range y {
		gradient := make([]float64, len(args))
		for j, slope := range slopes {
			if slope != nil {
				gradient[j] = slope[i]
			}
		}
		estimate := func([]float64) float64 { return y[i] }
		results[i] = uncertainty.WithGradient(estimate, gradient, args...).Linearized()
	}
	return results
}
