// Package fit holds least squares (linear and not), robust lines, Jeffreys' interval and a root finder.
//
//	f, err := fit.Line(x, y, nil)                           // f.Coefficients are the intercept and the slope
//	b := f.Values(scope, "fit of the dry spell", ys, false) // the same with their covariance, as values
//
// Arguments hold no NaN, and are not changed. Weights are relative and not negative; nil ones are equal.
package fit

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// The reasons that a fit cannot be made. The functions of this package return no other error,
// though Bounded wraps one.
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

	// √W·J = Q·R, where J is the slope of the fitted values in the coefficients, and W holds the weights.
	rootWeights []float64   // the diagonal of √W
	q           [][]float64 // the columns of Q
	rInverse    [][]float64 // the rows of R⁻¹, which is upper triangular
	lengths     []float64   // of the columns of √W·J

	// Of a robust fit; nil for least squares.
	influence *mat.Dense // takes the errors of the points to those of R·b, in place of Qᵀ·√W
	widening  []float64  // of the scatter along each column of Q
}

// Line fits y = b₀ + b₁x by least squares.
func Line(x, y, weights []float64) (*Fit, error) { return Linear(Powers(x, 1), y, weights) }

// Powers returns the columns 1, x, x², ... of a polynomial.
func Powers(x []float64, degree int) [][]float64 {
	columns := [][]float64{ones(len(x))}
	for k := range degree {
		columns = append(columns, product(columns[k], x))
	}
	return columns
}

// Linear fits y = Σ bⱼ·columns[j] by least squares: b = R⁻¹·Qᵀ·√W·y. An intercept is a column of ones.
// A second pass fits the residuals of the first, which removes most of its rounding error (iterative refinement).
func Linear(columns [][]float64, y, weights []float64) (*Fit, error) {
	f, err := factorise(columns, weights)
	if err != nil {
		return nil, err
	}
	f.Coefficients = make([]float64, len(columns))
	f.Residuals = slices.Clone(y)
	for range 2 {
		weighted := product(f.rootWeights, f.Residuals)
		projections := make([]float64, len(columns))
		for j, q := range f.q {
			projections[j] = floats.Dot(q, weighted)
			floats.AddScaled(weighted, -projections[j], q)
		}
		for j, row := range f.rInverse {
			correction := floats.Dot(row, projections)
			f.Coefficients[j] += correction
			floats.AddScaled(f.Residuals, -correction, columns[j])
		}
	}
	return f, nil
}

// factorise finds the thin QR factorisation of the weighted columns by the Gram-Schmidt method. Each column is
// orthogonalised twice, which is as exact as Householder's method (Giraud and others, 2005).
// The Q of gonum's QR is square, which is too large for a logger's rows.
func factorise(columns [][]float64, weights []float64) (*Fit, error) {
	const leastIndependent = 1e-11 // the share of a column's length that the earlier ones must leave unexplained
	n := len(columns[0])
	p := len(columns)
	f := &Fit{rootWeights: ones(n), Dof: n - p}
	for i, w := range weights {
		f.rootWeights[i] = math.Sqrt(w)
		if w == 0 {
			f.Dof--
		}
	}
	if f.Dof < 0 {
		return nil, ErrTooFew
	}
	for j, column := range columns {
		q := product(f.rootWeights, column)
		r := make([]float64, p) // column j of R, above the diagonal
		length := floats.Norm(q, 2)
		for range 2 {
			for k, earlier := range f.q {
				projection := floats.Dot(earlier, q)
				floats.AddScaled(q, -projection, earlier)
				r[k] += projection
			}
		}
		diagonal := floats.Norm(q, 2)
		if !(diagonal > leastIndependent*length) || math.IsInf(1/diagonal, 0) {
			return nil, ErrUnidentifiable
		}
		floats.Scale(1/diagonal, q)
		for _, row := range f.rInverse {
			row[j] = -floats.Dot(row, r) / diagonal
		}
		f.q = append(f.q, q)
		f.lengths = append(f.lengths, length)
		f.rInverse = append(f.rInverse, make([]float64, p))
		f.rInverse[j][j] = 1 / diagonal
	}
	return f, nil
}

// SumOfSquares returns Σ wᵢrᵢ², which the fit makes least.
func (f *Fit) SumOfSquares() float64 {
	sum := 0.0
	for i, r := range f.Residuals {
		weighted := f.rootWeights[i] * r
		sum += weighted * weighted
	}
	return sum
}

// Sigma returns the residual standard deviation at a weight of one, s = √(Σ wᵢrᵢ² / (n − p)).
// It is NaN with no degrees of freedom.
func (f *Fit) Sigma() float64 {
	if f.Dof == 0 {
		return math.NaN()
	}
	return math.Sqrt(f.SumOfSquares() / float64(f.Dof))
}

// StandardError returns that of coefficient j for independent residuals, s·√((JᵀWJ)⁻¹)ⱼⱼ.
func (f *Fit) StandardError(j int) float64 { return f.Sigma() * floats.Norm(f.rInverse[j], 2) }

func ones(n int) []float64 { return slices.Repeat([]float64{1}, n) }

// product multiplies two vectors, element by element.
func product(a, b []float64) []float64 { return floats.MulTo(make([]float64, len(a)), a, b) }
