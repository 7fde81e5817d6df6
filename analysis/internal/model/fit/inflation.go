package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Inflation returns the variance inflation factor of each column, 1 / (1 − R²), where R² is the share of its weighted
// sum of squares that the other columns explain. Centre the columns first if the model has an intercept.
// The factor is +Inf for a column that is zero or, to within rounding, a combination of the others.
//
// It is Σₖ vⱼₖ² / λₖ, over the eigenvalues λ and eigenvectors v of the cosines between the columns.
func Inflation(columns [][]float64, weights []float64) []float64 {
	const (
		leastEigenvalue = 1e-16 // the rounding error of a cosine
		mostFinite      = 1e13
	)
	var eigen mat.EigenSym
	if !eigen.Factorize(cosines(columns, weights), true) {
		return slices.Repeat([]float64{math.NaN()}, len(columns))
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	eigenvalues := eigen.Values(nil)
	factors := make([]float64, len(columns))
	for j := range factors {
		for k, eigenvalue := range eigenvalues {
			factors[j] += vectors.At(j, k) * vectors.At(j, k) / max(eigenvalue, leastEigenvalue)
		}
		if factors[j] > mostFinite {
			factors[j] = math.Inf(1)
		}
	}
	return factors
}

// cosines returns XᵀWX, for columns that are scaled to a weighted length of one.
func cosines(columns [][]float64, weights []float64) *mat.SymDense {
	matrix := mat.NewSymDense(len(columns), nil)
	scaled := make([][]float64, len(columns))
	for j, column := range columns {
		scaled[j] = slices.Clone(column)
		for i, weight := range weights {
			scaled[j][i] *= math.Sqrt(weight)
		}
		length := cmp.Or(floats.Norm(scaled[j], 2), 1)
		for i := range scaled[j] {
			scaled[j][i] /= length
		}
		for k := range j + 1 {
			matrix.SetSym(j, k, floats.Dot(scaled[j], scaled[k]))
		}
	}
	return matrix
}

// Inflation returns the factor by which the other coefficients raise the variance of each:
// ((JᵀWJ)⁻¹)ⱼⱼ·(JᵀWJ)ⱼⱼ. It is 1 / (1 − R²), where R is the coefficient's multiple correlation with the others.
func (f *Fit) Inflation() []float64 {
	factors := make([]float64, len(f.q))
	for j, row := range f.rInverse {
		root := floats.Norm(row, 2) * f.lengths[j]
		factors[j] = root * root
	}
	return factors
}

// Above returns the places of the factors that exceed a limit.
func Above(factors []float64, limit float64) (places []int) {
	for j, factor := range factors {
		if factor > limit {
			places = append(places, j)
		}
	}
	return places
}
