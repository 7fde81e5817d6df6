package uncertainty

import (
	"cmp"
	"math"
	"slices"
	"sort"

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

// TTest is Student's test of a difference at the level α = 1 − coverage: t = x/u, on the effective degrees of freedom.
// The detectable difference is (t₁₋α/₂ + t_power)·u, the usual approximation to the noncentral t distribution.
// P is NaN if the difference has no uncertainty to be judged by.
func TTest(difference Value, coverage float64) Test {
	u := difference.U()
	dof := difference.Dof()
	if difference.IsMissing() || !(u > 0) {
		return Test{T: math.NaN(), Dof: dof, P: math.NaN(), Detectable: math.NaN()}
	}
	t := difference.X / u
	tail := distuv.UnitNormal.Survival(math.Abs(t))
	if dof <= manyDof {
		tail = distuv.StudentsT{Sigma: 1, Nu: dof}.Survival(math.Abs(t))
	}
	detectable := (CoverageFactor(coverage, dof) + tQuantile(Power, dof)) * u
	return Test{T: t, Dof: dof, P: 2 * tail, Detectable: detectable}
}

// Holm returns p-values adjusted for many tests by Holm's step-down rule (1979): the i-th smallest of m becomes
// the largest (m − j + 1)·pⱼ of j ≤ i, and at most 1. NaNs stay, and do not count.
func Holm(p []float64) []float64 {
	var order []int
	for i := range p {
		if !math.IsNaN(p[i]) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted := slices.Clone(p)
	floor := 0.0
	for rank, i := range order {
		floor = max(floor, min(1, float64(len(order)-rank)*p[i]))
		adjusted[i] = floor
	}
	return adjusted
}

// Decision is the outcome of one of several tests made together.
// Its Detectable holds at the strictest of Holm's levels, and so whatever the other tests find.
type Decision struct {
	Test
	Adjusted float64 // P after Holm's correction
	Detected bool
}

// Decide tests differences against zero, with a chance of at most 1 − coverage that any is detected falsely.
func Decide(differences []Value, coverage float64) []Decision {
	tests := 0.0
	for _, d := range differences {
		if !d.IsMissing() && d.U() > 0 {
			tests++
		}
	}
	decisions := make([]Decision, len(differences))
	p := make([]float64, len(differences))
	for i, d := range differences {
		decisions[i].Test = TTest(d, 1-(1-coverage)/max(tests, 1))
		p[i] = decisions[i].P
	}
	for i, adjusted := range Holm(p) {
		decisions[i].Adjusted = adjusted
		decisions[i].Detected = adjusted < 1-coverage
	}
	return decisions
}

// Needed returns how many units each of two samples needs for a t test to find a difference with the chance Power:
// the least n ≥ 2 with (t_coverage + t_power)·sd·√(2/n) ≤ difference, on 2n − 2 degrees of freedom.
// This approximates Cohen's (1988) tables. It is NaN if 100,000 are too few.
func Needed(difference, sd, coverage float64) float64 {
	const most = 100_000
	enough := func(n int) bool {
		dof := float64(2*n - 2)
		factor := studentQuantile((1+coverage)/2, dof) + studentQuantile(Power, dof)
		return factor*sd*math.Sqrt(2/float64(n)) <= difference
	}
	if !enough(most) {
		return math.NaN()
	}
	return float64(2 + sort.Search(most-2, func(i int) bool { return enough(i + 2) }))
}
