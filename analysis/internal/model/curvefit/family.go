// Package curvefit fits a family of curves to points by least squares, and says how far the fit can be trusted:
// its scores, its errors under cross-validation, and the interval for a new reading.
package curvefit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/uncertainty"
)

// Family is a set of curves that differ in their coefficients.
//
// A curve other than a Plane or a Formula has x measured from a centre within the data, which keeps the sums well
// conditioned. Its centred coefficients are those that the least squares solve for. Its reported coefficients are
// those of the family's formula, with x measured from zero.
type Family interface {
	// Size returns the number of coefficients.
	Size() int
	// solve fits points whose x is measured from the centre.
	solve(points Points) (*fit.Fit, error)
	// at returns the curve of centred coefficients p, at an x that is measured from zero.
	at(p, x []uncertainty.Value, centre float64) uncertainty.Value
	// reported turns centred coefficients into reported ones.
	reported(p []uncertainty.Value, centre float64) []uncertainty.Value
}

// Plane is y = b₀ + Σ bⱼxⱼ. With one regressor it is a straight line.
type Plane struct {
	Regressors int
	Intercept  bool // whether it has b₀
	Method     Method
}

// Method is how a Plane is fitted. The robust ones take no weights.
type Method int

// The methods. TheilSen needs one regressor and an intercept.
const (
	LeastSquares Method = iota
	Huber
	TheilSen
)

// Size implements Family.
func (f Plane) Size() int {
	if f.Intercept {
		return f.Regressors + 1
	}
	return f.Regressors
}

func (f Plane) solve(points Points) (*fit.Fit, error) {
	if f.Method == TheilSen {
		return fit.TheilSenLine(points.X[0], points.Y)
	}
	columns := points.X
	if f.Intercept {
		constant := slices.Repeat([]float64{1}, len(points.Y))
		columns = append([][]float64{constant}, columns...)
	}
	if f.Method == Huber {
		return fit.Huber(columns, points.Y)
	}
	return fit.Linear(columns, points.Y, points.Weights)
}

func (f Plane) at(p, x []uncertainty.Value, _ float64) (y uncertainty.Value) {
	slopes := p
	if f.Intercept {
		y = p[0]
		slopes = p[1:]
	}
	for j, slope := range slopes {
		y = y.Add(slope.Mul(x[j]))
	}
	return y
}

func (Plane) reported(p []uncertainty.Value, _ float64) []uncertainty.Value { return p }

// Polynomial is y = c₀ + c₁x + c₂x² + ...
type Polynomial struct{ Degree int }

// Size implements Family.
func (f Polynomial) Size() int { return f.Degree + 1 }

func (f Polynomial) solve(points Points) (*fit.Fit, error) {
	return fit.Linear(fit.Powers(points.X[0], f.Degree), points.Y, points.Weights)
}

// at follows Horner's rule.
func (Polynomial) at(p, x []uncertainty.Value, centre float64) (y uncertainty.Value) {
	for _, coefficient := range slices.Backward(p) {
		y = y.Mul(x[0].Shift(-centre)).Add(coefficient)
	}
	return y
}

// reported expands each (x − centre)ʲ by the binomial theorem: cₖ = Σⱼ pⱼ·C(j, k)·(−centre)ʲ⁻ᵏ, over j ≥ k.
func (Polynomial) reported(p []uncertainty.Value, centre float64) []uncertainty.Value {
	c := make([]uncertainty.Value, len(p))
	for k := range p {
		for j := k; j < len(p); j++ {
			factor := float64(combin.Binomial(j, k)) * math.Pow(-centre, float64(j-k))
			c[k] = c[k].Add(p[j].Scale(factor))
		}
	}
	return c
}

// Exponential is y = a·exp(bx), or with two terms y = a·exp(bx) + c·exp(dx) where b > d. It is fitted to y itself.
type Exponential struct{ Terms int }

// Size implements Family.
func (f Exponential) Size() int { return 2 * f.Terms }

func (f Exponential) solve(points Points) (*fit.Fit, error) {
	return fit.Exponentials(points.X[0], points.Y, points.Weights, f.Terms)
}

func (Exponential) at(p, x []uncertainty.Value, centre float64) (y uncertainty.Value) {
	for term := range slices.Chunk(p, 2) {
		amplitude, rate := term[0], term[1]
		growth := rate.Mul(x[0].Shift(-centre)).Exp()
		y = y.Add(amplitude.Mul(growth))
	}
	return y
}

// reported keeps each rate, and takes as the amplitude what its term is at x = 0.
func (f Exponential) reported(p []uncertainty.Value, centre float64) (coefficients []uncertainty.Value) {
	origin := []uncertainty.Value{uncertainty.Exact(0)}
	for term := range slices.Chunk(p, 2) {
		coefficients = append(coefficients, f.at(term, origin, centre), term[1])
	}
	return coefficients
}

// LogLinear is y = a·exp(bx), fitted as the straight line ln y = ln a + bx. Every y must be above zero.
// Its centred coefficients are those of that line.
type LogLinear struct{}

// Size implements Family.
func (LogLinear) Size() int { return 2 }

func (LogLinear) solve(points Points) (*fit.Fit, error) {
	return fit.Line(points.X[0], mapped(points.Y, math.Log), points.Weights)
}

func (LogLinear) at(p, x []uncertainty.Value, centre float64) uncertainty.Value {
	return Exponential{Terms: 1}.at([]uncertainty.Value{p[0].Exp(), p[1]}, x, centre)
}

func (LogLinear) reported(p []uncertainty.Value, centre float64) []uncertainty.Value {
	return Exponential{Terms: 1}.reported([]uncertainty.Value{p[0].Exp(), p[1]}, centre)
}

// mapped returns f of each item.
func mapped[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
