// Package fit holds least squares (linear and not), the Theil-Sen line, Jeffreys' interval and a root finder.
//
//	f, err := fit.Line(x, y, nil)                          // f.Coefficients are the intercept and the slope
//	b := f.Values(env.Scope, "fit of the dry spell", ys, false) // the same with their covariance, as values
//
// Arguments hold no NaN, and are not changed. Weights are relative and not negative; nil ones are equal.
package fit

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The reasons that a fit cannot be made, worded for a report.
var (
	ErrTooFew         = errors.New("there are fewer points than coefficients")
	ErrUnidentifiable = errors.New("the data cannot tell the coefficients apart")
	ErrNoConvergence  = errors.New("the search for the coefficients does not settle")
)

// Fit is a least-squares solution.
type Fit struct {
	Coefficients []float64
	Residuals    []float64 // y − fitted
	Dof          int       // points of weight above zero, less coefficients

	// √W·J = Q·R, where J is the slope of the fitted values in the coefficients.
	roots    []float64   // √W
	q        [][]float64 // columns
	rInverse [][]float64 // rows; upper triangular
}

// Line fits y = b₀ + b₁x.
func Line(x, y, weights []float64) (*Fit, error) { return Linear(Powers(x, 1), y, weights) }

// Powers returns the columns 1, x, x², ... of a polynomial.
func Powers(x []float64, degree int) [][]float64 {
	columns := [][]float64{slices.Repeat([]float64{1}, len(x))}
	for k := range degree {
		columns = append(columns, floats.MulTo(make([]float64, len(x)), columns[k], x))
	}
	return columns
}

// Linear fits y = Σ bⱼ·columns[j]. An intercept is a column of ones.
func Linear(columns [][]float64, y, weights []float64) (*Fit, error) {
	f, err := factorise(columns, weights)
	if err != nil {
		return nil, err
	}
	f.Coefficients = make([]float64, len(columns))
	f.Residuals = slices.Clone(y)
	for range 2 { // the second pass refines the first
		weighted := floats.MulTo(make([]float64, len(y)), f.roots, f.Residuals)
		z := make([]float64, len(columns))
		for j, q := range f.q {
			z[j] = floats.Dot(q, weighted)
			floats.AddScaled(weighted, -z[j], q)
		}
		for j, row := range f.rInverse {
			step := floats.Dot(row, z)
			f.Coefficients[j] += step
			floats.AddScaled(f.Residuals, -step, columns[j])
		}
	}
	return f, nil
}

// factorise finds a thin Q by Gram-Schmidt, done twice, which is as exact as Householder's method
// (Giraud and others, 2005). The Q of gonum's QR is square, which is too large for a logger's rows.
func factorise(columns [][]float64, weights []float64) (*Fit, error) {
	const collinear = 1e-11 // the share of a column that the others must leave unexplained
	n := len(columns[0])
	p := len(columns)
	f := &Fit{roots: slices.Repeat([]float64{1}, n), Dof: n - p}
	for i, w := range weights {
		f.roots[i] = math.Sqrt(w)
		if w == 0 {
			f.Dof--
		}
	}
	if f.Dof < 0 {
		return nil, ErrTooFew
	}
	for j, column := range columns {
		q := floats.MulTo(make([]float64, n), f.roots, column)
		r := make([]float64, p)
		size := floats.Norm(q, 2)
		for range 2 {
			for k, earlier := range f.q {
				along := floats.Dot(earlier, q)
				floats.AddScaled(q, -along, earlier)
				r[k] += along
			}
		}
		rest := floats.Norm(q, 2)
		if !(rest > collinear*size) || math.IsInf(1/rest, 0) {
			return nil, ErrUnidentifiable
		}
		floats.Scale(1/rest, q)
		for _, row := range f.rInverse {
			row[j] = -floats.Dot(row, r) / rest
		}
		f.q = append(f.q, q)
		f.rInverse = append(f.rInverse, make([]float64, p))
		f.rInverse[j][j] = 1 / rest
	}
	return f, nil
}

// SumOfSquares returns Σ wᵢrᵢ², which the fit makes least.
func (f *Fit) SumOfSquares() float64 {
	sum := 0.0
	for i, r := range f.Residuals {
		sum += (f.roots[i] * r) * (f.roots[i] * r)
	}
	return sum
}

// Sigma returns the residual standard deviation at a weight of one. It is NaN with no degrees of freedom.
func (f *Fit) Sigma() float64 {
	if f.Dof == 0 {
		return math.NaN()
	}
	return math.Sqrt(f.SumOfSquares() / float64(f.Dof))
}

// StandardError returns that of coefficient j, for independent residuals.
func (f *Fit) StandardError(j int) float64 { return f.Sigma() * floats.Norm(f.rInverse[j], 2) }
