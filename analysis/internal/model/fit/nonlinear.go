package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/numeric"
)

// Model fills fitted with its value at each point, for the coefficients p. It may give NaN outside its domain.
type Model func(p, fitted []float64)

// NonLinear fits a model by the Levenberg-Marquardt method (Marquardt, 1963), with slopes by central differences.
// The start also sets the scale of each coefficient, so give one of the right size in place of zero.
func NonLinear(model Model, start, y, weights []float64) (*Fit, error) {
	if len(y) < len(start) {
		return nil, ErrTooFew
	}
	s := newSearch(model, start, y, weights)
	if !s.minimise() {
		return nil, ErrNoConvergence
	}
	return s.solution(s.jacobian(), weights)
}

// solution returns the fit that the search has reached, given the slopes there.
func (s *search) solution(jacobian [][]float64, weights []float64) (*Fit, error) {
	f, err := factorise(jacobian, weights)
	if err != nil {
		return nil, err
	}
	f.Coefficients = s.p
	f.Residuals = s.residuals
	return f, nil
}

// search is the state of a Levenberg-Marquardt iteration.
type search struct {
	model             Model
	start, y, weights []float64
	p                 []float64 // the best coefficients so far
	residuals         []float64 // at p
	squares           float64   // Σ wᵢrᵢ² at p

	// Of Bounded; nil otherwise.
	ranges   []Range
	steepest []float64 // the largest diagonal of JᵀWJ so far
}

func newSearch(model Model, start, y, weights []float64) *search {
	if weights == nil {
		weights = ones(len(y))
	}
	s := &search{model: model, start: start, y: y, weights: weights, p: slices.Clone(start)}
	s.residuals, s.squares = s.evaluate(start)
	return s
}

// evaluate returns the residuals at p, and their weighted sum of squares.
func (s *search) evaluate(p []float64) (residuals []float64, squares float64) {
	residuals = make([]float64, len(s.y))
	s.model(p, residuals)
	for i, fitted := range residuals {
		residuals[i] = s.y[i] - fitted
		squares += s.weights[i] * residuals[i] * residuals[i]
	}
	return residuals, squares
}

// jacobian returns the slopes of the model in each coefficient.
// A coefficient that has come near zero keeps a hundredth of its start as its scale.
func (s *search) jacobian() [][]float64 {
	const relativeStep = 6e-6 // the cube root of the rounding error, which is best for a central difference
	steps := make([]float64, len(s.p))
	for j, coefficient := range s.p {
		scale := max(math.Abs(coefficient), 1e-2*math.Abs(s.start[j]))
		steps[j] = relativeStep * cmp.Or(scale, 1)
	}
	if s.ranges != nil {
		return s.slopesWithin(steps)
	}
	return numeric.Jacobian(s.model, len(s.y), s.p, steps)
}

// minimise takes steps until none lowers the sum of squares, and reports whether it reached such a point.
// The damping rises tenfold after a step that fails, and falls tenfold after one that succeeds.
func (s *search) minimise() bool {
	const (
		mostIterations = 500
		leastDamping   = 1e-20
		mostDamping    = 1e12
		leastGain      = 1e-15 // of the sum of squares
	)
	damping := 1e-3
	for range mostIterations {
		jacobian := s.jacobian()
		s.holdAtBounds(jacobian)
		before := s.squares
		for damping < mostDamping && !s.step(jacobian, damping) {
			damping *= 10
		}
		if !(before-s.squares > leastGain*before) {
			return !math.IsNaN(s.squares) && !math.IsInf(s.squares, 0)
		}
		damping = max(damping/10, leastDamping)
	}
	return false
}

// step solves (JᵀWJ + λ·diag(JᵀWJ))·δ = JᵀWr for the damping λ, and moves by δ if that lowers the sum of squares.
// It does so as a linear fit with one more row for each coefficient, which says that δⱼ = 0.
func (s *search) step(jacobian [][]float64, damping float64) bool {
	zeros := make([]float64, len(s.p))
	columns := make([][]float64, len(s.p))
	weights := slices.Clone(s.weights)
	for j, column := range jacobian {
		diagonal := 0.0
		for i, slope := range column {
			diagonal += s.weights[i] * slope * slope
		}
		columns[j] = slices.Concat(column, zeros)
		columns[j][len(s.y)+j] = 1
		weights = append(weights, damping*s.dampingScale(j, diagonal))
	}
	move, err := Linear(columns, slices.Concat(s.residuals, zeros), weights)
	if err != nil {
		return false
	}
	p := floats.AddTo(move.Coefficients, move.Coefficients, s.p)
	for j, bounds := range s.ranges {
		p[j] = bounds.clamp(p[j])
	}
	residuals, squares := s.evaluate(p)
	if !(squares < s.squares) {
		return false
	}
	s.p = p
	s.residuals = residuals
	s.squares = squares
	return true
}
