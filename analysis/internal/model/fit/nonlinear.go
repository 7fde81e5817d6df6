package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Model fills fitted with its value at each point, for the coefficients p. It may give NaN outside its domain.
type Model func(p, fitted []float64)

// NonLinear fits a model by the method of Levenberg and Marquardt (1963), with slopes by central differences.
// The start also sets the scale of each coefficient, so give one of the right size in place of zero.
func NonLinear(model Model, start, y, weights []float64) (*Fit, error) {
	if len(y) < len(start) {
		return nil, ErrTooFew
	}
	s := newSearch(model, start, y, weights)
	if !s.descend() {
		return nil, ErrNoConvergence
	}
	f, err := factorise(s.jacobian(), weights)
	if err != nil {
		return nil, err
	}
	f.Coefficients, f.Residuals = s.p, s.residuals
	return f, nil
}

// search is a descent on its way.
type search struct {
	model             Model
	start, y, weights []float64
	p, residuals      []float64
	squares           float64
}

func newSearch(model Model, start, y, weights []float64) *search {
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(y))
	}
	s := &search{model: model, start: start, y: y, weights: weights, p: slices.Clone(start)}
	s.residuals, s.squares = s.try(start)
	return s
}

func (s *search) try(p []float64) (residuals []float64, squares float64) {
	residuals = make([]float64, len(s.y))
	s.model(p, residuals)
	for i, fitted := range residuals {
		residuals[i] = s.y[i] - fitted
		squares += s.weights[i] * residuals[i] * residuals[i]
	}
	return residuals, squares
}

func (s *search) jacobian() [][]float64 {
	columns := make([][]float64, len(s.p))
	p := slices.Clone(s.p)
	below := make([]float64, len(s.y))
	for j, at := range s.p {
		step := 6e-6 * cmp.Or(max(math.Abs(at), 1e-2*math.Abs(s.start[j])), 1) // the cube root of the rounding error
		columns[j] = make([]float64, len(s.y))
		p[j] = at + step
		s.model(p, columns[j])
		p[j] = at - step
		s.model(p, below)
		p[j] = at
		floats.Sub(columns[j], below)
		floats.Scale(0.5/step, columns[j])
	}
	return columns
}

// descend goes downhill until no step helps, and reports whether it got there.
func (s *search) descend() bool {
	const iterations, stiffest = 500, 1e12
	damping := 1e-3
	for range iterations {
		jacobian := s.jacobian()
		before := s.squares
		for damping < stiffest && !s.step(jacobian, damping) {
			damping *= 10
		}
		if !(before-s.squares > 1e-15*before) {
			return !math.IsNaN(s.squares) && !math.IsInf(s.squares, 0)
		}
		damping = max(damping/10, 1e-20)
	}
	return false
}

// step solves for a move with each coefficient held back by a row of its own, and takes it if it helps.
func (s *search) step(jacobian [][]float64, damping float64) bool {
	zeros := make([]float64, len(s.p))
	columns := make([][]float64, len(s.p))
	weights := slices.Clone(s.weights)
	for j, column := range jacobian {
		size := 0.0
		for i, slope := range column {
			size += s.weights[i] * slope * slope
		}
		columns[j] = slices.Concat(column, zeros)
		weights = append(weights, damping*cmp.Or(size, 1))
		columns[j][len(s.y)+j] = 1
	}
	move, err := Linear(columns, slices.Concat(s.residuals, zeros), weights)
	if err != nil {
		return false
	}
	p := floats.AddTo(move.Coefficients, move.Coefficients, s.p)
	residuals, squares := s.try(p)
	if !(squares < s.squares) {
		return false
	}
	s.p, s.residuals, s.squares = p, residuals, squares
	return true
}
