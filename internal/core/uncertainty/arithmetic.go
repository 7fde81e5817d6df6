package uncertainty

import (
	"math"
	"slices"

	"pvreport/internal/core/numeric"
)

// Add returns v + w.
func (v Value) Add(w Value) Value { return Dot([]float64{1, 1}, []Value{v, w}) }

// Sub returns v − w.
func (v Value) Sub(w Value) Value { return Dot([]float64{1, -1}, []Value{v, w}) }

// Mul returns v × w.
func (v Value) Mul(w Value) Value {
	return chain(v.X*w.X, node{op: opMul, args: []Value{v, w}}, w.X, v.X)
}

// Div returns v / w.
func (v Value) Div(w Value) Value {
	return chain(v.X/w.X, node{op: opDiv, args: []Value{v, w}}, 1/w.X, -v.X/(w.X*w.X))
}

// Scale returns k × v.
func (v Value) Scale(k float64) Value { return Dot([]float64{k}, []Value{v}) }

// Shift returns v + k.
func (v Value) Shift(k float64) Value { return v.Add(Exact(k)) }

// Map returns f(v), given the slope of f at v.X.
func (v Value) Map(f func(float64) float64, slope float64) Value {
	return chain(f(v.X), node{op: opUnary, unary: f, args: []Value{v}}, slope)
}

// Exp returns e to the power v.
func (v Value) Exp() Value { return v.Map(math.Exp, math.Exp(v.X)) }

// Log returns the natural logarithm of v.
func (v Value) Log() Value { return v.Map(math.Log, 1/v.X) }

// Sqrt returns the square root of v.
func (v Value) Sqrt() Value { return v.Map(math.Sqrt, 0.5/math.Sqrt(v.X)) }

// Pow returns v to the power w.
func (v Value) Pow(w Value) Value {
	slope := w.X * math.Pow(v.X, w.X-1)
	if w.X == 0 {
		slope = 0
	}
	if w.IsExact() {
		return v.Map(func(x float64) float64 { return math.Pow(x, w.X) }, slope)
	}
	x := math.Pow(v.X, w.X)
	pow := func(args []float64) float64 { return math.Pow(args[0], args[1]) }
	return WithGradient(pow, []float64{slope, x * math.Log(v.X)}, v, w)
}

// Dot returns Σ weights[i] × values[i].
func Dot(weights []float64, values []Value) Value {
	x, exact := 0.0, true
	for i, v := range values {
		x += weights[i] * v.X
		exact = exact && v.IsExact()
	}
	if exact {
		return Exact(x)
	}
	return chain(x, node{op: opSum, args: slices.Clone(values), weights: slices.Clone(weights)}, weights...)
}

// Sum returns the sum of values.
func Sum(values ...Value) Value { return Dot(slices.Repeat([]float64{1}, len(values)), values) }

// Average returns the mean with propagated uncertainty alone. Mean also weighs the scatter.
func Average(values ...Value) Value { return Sum(values...).Div(Exact(float64(len(values)))) }

// WithGradient returns f(args), given the gradient of f there.
// Monte Carlo calls f later and from several goroutines, so f must be pure and must not keep its argument.
func WithGradient(f func(x []float64) float64, gradient []float64, args ...Value) Value {
	return chain(f(Estimates(args)), node{op: opFunction, f: f, args: slices.Clone(args)}, gradient...)
}

// Apply returns f(args), with sensitivities by central differences. It lifts a model on plain numbers
// to uncertain ones; f is bound as in WithGradient.
func Apply(f func(x []float64) float64, args ...Value) Value {
	x := Estimates(args)
	gradient := make([]float64, len(args))
	for i, arg := range args {
		if !arg.IsExact() {
			gradient[i] = sensitivity(f, x, i, arg.Naive())
		}
	}
	return WithGradient(f, gradient, args...)
}

// sensitivity returns ∂f/∂x[i], with a step far below the uncertainty u of x[i], yet above its rounding error.
func sensitivity(f func([]float64) float64, x []float64, i int, u float64) float64 {
	at := x[i]
	along := func(moved float64) float64 {
		x[i] = moved
		return f(x)
	}
	slope := numeric.CentralDifference(along, at, max(1e-3*u, 1e-7*math.Abs(at), 1e-300))
	x[i] = at
	return slope
}

// Estimates returns the X of each value.
func Estimates(values []Value) []float64 {
	x := make([]float64, len(values))
	for i, v := range values {
		x[i] = v.X
	}
	return x
}
