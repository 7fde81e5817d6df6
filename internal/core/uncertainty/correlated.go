package uncertainty

import (
	"errors"
	"math"

	"pvreport/internal/core/phrase"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// errCorrelations stands for correlations that no set of quantities can have.
var errCorrelations = errors.New("the correlations contradict each other (their matrix is not positive semi-definite)")

// Correlated returns values with the given covariance, estimated together with dof degrees of freedom
// (zero for infinite): fitted coefficients, say. They are members of one source.
func (s *Scope) Correlated(name phrase.Text, x []float64, covariance mat.Symmetric, dof float64) ([]Value, error) {
	factor, err := Cholesky(covariance)
	if err != nil {
		return nil, err
	}
	source := s.Source(Source{Name: name, Dof: dof, joint: true})
	values := make([]Value, len(x))
	for i, row := range factor {
		var terms []term
		for j, c := range row {
			if c != 0 {
				terms = append(terms, term{source, int32(j), c, math.Abs(c)})
			}
		}
		values[i] = linear(x[i], terms)
	}
	return values, nil
}

// Observations returns the mean of each column of simultaneous readings, with the covariance
// of the means (JCGM 100, 5.2.3). The columns have one length, of at least two.
func (s *Scope) Observations(name phrase.Text, columns [][]float64) ([]Value, error) {
	n := float64(len(columns[0]))
	means := make([]float64, len(columns))
	covariance := mat.NewSymDense(len(columns), nil)
	for i, column := range columns {
		means[i] = stat.Mean(column, nil)
		for j := range i + 1 {
			covariance.SetSym(i, j, stat.Covariance(column, columns[j], nil)/n)
		}
	}
	return s.Correlated(name, means, covariance, n-1)
}

// Cholesky returns the rows of L with L·Lᵀ = a. Unlike gonum's, it takes a singular matrix,
// which a correlation of 1 gives.
func Cholesky(a mat.Symmetric) ([][]float64, error) {
	const tolerance = 1e-12
	l := make([][]float64, a.SymmetricDim())
	for i := range l {
		l[i] = make([]float64, i+1)
		for j := range l[i] {
			rest := a.At(i, j)
			for k := range j {
				rest -= l[i][k] * l[j][k]
			}
			scale := math.Sqrt(a.At(i, i)) * math.Sqrt(a.At(j, j))
			switch {
			case j < i && l[j][j] > 0:
				l[i][j] = rest / l[j][j]
			case j == i && rest > tolerance*scale:
				l[i][j] = math.Sqrt(rest)
			case !(math.Abs(rest) <= math.Sqrt(tolerance)*scale):
				return nil, errCorrelations
			}
		}
	}
	return l, nil
}
