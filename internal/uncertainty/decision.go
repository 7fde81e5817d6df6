package uncertainty

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Power is the chance of detection at which a smallest detectable difference is stated.
const Power = 0.8

// Test is a two-sided t test of a difference against zero.
type Test struct {
	T, Dof, P float64
	// Detectable is the true difference that the test would find with the chance Power.
	Detectable float64
}

// TTest tests a difference at the level 1 − coverage. P is NaN if it has no uncertainty to be judged by.
func TTest(difference Value, coverage float64) Test {
	u, dof := difference.U(), difference.Dof()
	if difference.IsMissing() || !(u > 0) {
		return Test{T: math.NaN(), Dof: dof, P: math.NaN(), Detectable: math.NaN()}
	}
	t := difference.X / u
	tail := distuv.UnitNormal.Survival(math.Abs(t))
	if dof <= manyDof {
		tail = distuv.StudentsT{Sigma: 1, Nu: dof}.Survival(math.Abs(t))
	}
	return Test{T: t, Dof: dof, P: 2 * tail, Detectable: (CoverageFactor(coverage, dof) + tQuantile(Power, dof)) * u}
}

// Holm returns p-values adjusted for many tests by Holm's step-down rule (1979). NaNs stay, and do not count.
func Holm(p []float64) []float64 {
	var order []int
	for i := range p {
		if !math.IsNaN(p[i]) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted, floor := slices.Clone(p), 0.0
	for rank, i := range order {
		floor = max(floor, min(1, float64(len(order)-rank)*p[i]))
		adjusted[i] = floor
	}
	return adjusted
}
