package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Range is the least and the most that a coefficient may be. An open end is infinite.
type Range struct{ Min, Max float64 }

// Unbounded is the range of a coefficient that is free.
var Unbounded = Range{Min: math.Inf(-1), Max: math.Inf(1)}

// IsEnd reports whether x lies on one of the bounds.
func (r Range) IsEnd(x float64) bool { return x == r.Min || x == r.Max }

func (r Range) clamp(x float64) float64 { return min(max(x, r.Min), r.Max) }

// ConfoundedError is ErrUnidentifiable, with the coefficients that the data cannot fix.
type ConfoundedError struct{ Coefficients []int }

func (e *ConfoundedError) Error() string { return ErrUnidentifiable.Error() }

func (e *ConfoundedError) Unwrap() error { return ErrUnidentifiable }

// Bounded is NonLinear for a model that nothing is known of, with a range for each coefficient that holds its start.
// It never evaluates the model outside the ranges. The covariance takes a coefficient on a bound as free.
// If the slopes in some coefficients depend on each other, the error is a *ConfoundedError.
func Bounded(model Model, start []float64, ranges []Range, y, weights []float64) (*Fit, error) {
	if len(y) < len(start) {
		return nil, ErrTooFew
	}
	s := newSearch(model, start, y, weights)
	s.ranges = ranges
	s.steepest = make([]float64, len(start))
	settled := s.minimise()
	jacobian := s.jacobian()
	if slices.ContainsFunc(jacobian, floats.HasNaN) {
		return nil, ErrNoConvergence
	}
	if confounded := Above(Inflation(jacobian, weights), math.MaxFloat64); confounded != nil {
		return nil, &ConfoundedError{Coefficients: confounded}
	}
	if !settled {
		return nil, ErrNoConvergence
	}
	return s.solution(jacobian, weights)
}

// slopesWithin returns the slopes of the model in each coefficient. They are central differences, cut short at a bound.
func (s *search) slopesWithin(steps []float64) [][]float64 {
	columns := make([][]float64, len(s.p))
	below := make([]float64, len(s.y))
	for j, step := range steps {
		upper := s.ranges[j].clamp(s.p[j] + step)
		lower := s.ranges[j].clamp(s.p[j] - step)
		columns[j] = make([]float64, len(s.y))
		moved := slices.Clone(s.p)
		moved[j] = upper
		s.model(moved, columns[j])
		moved[j] = lower
		s.model(moved, below)
		floats.Sub(columns[j], below)
		floats.Scale(1/(upper-lower), columns[j])
	}
	return columns
}

// holdAtBounds clears the slopes of each coefficient that lies on a bound and that the residuals press outwards,
// so that the next step moves only the others.
func (s *search) holdAtBounds(jacobian [][]float64) {
	for j, bounds := range s.ranges {
		push := floats.Dot(jacobian[j], product(s.weights, s.residuals))
		if s.p[j] == bounds.Min && push < 0 || s.p[j] == bounds.Max && push > 0 {
			clear(jacobian[j])
		}
	}
}

// dampingScale returns what the damping of coefficient j is multiplied by, given its diagonal element of JᵀWJ.
// Bounded takes the largest so far (Moré, 1978), so that a coefficient does not run away where the model is flat.
func (s *search) dampingScale(j int, diagonal float64) float64 {
	if s.steepest != nil {
		s.steepest[j] = max(s.steepest[j], diagonal)
		diagonal = s.steepest[j]
	}
	return cmp.Or(diagonal, 1)
}
