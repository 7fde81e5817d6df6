package survival

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Comparison is the outcome of a log-rank test.
type Comparison struct {
	Expected  []float64 // the failures of each group, if all had one law of life
	ChiSquare float64   // NaN if no failure happened while two groups were at risk
	Dof       int
	P         float64
}

// LogRank tests whether groups have the same law of life: χ² = (O − E)ᵀV⁻(O − E), where V is the hypergeometric
// covariance summed over the ages of failure, and V⁻ its generalised inverse. The degrees of freedom are the rank of V.
func LogRank(groups [][]Life) Comparison {
	c := Comparison{Expected: make([]float64, len(groups))}
	covariance := mat.NewSymDense(len(groups), nil)
	ages := make([][]float64, len(groups))
	for g, lives := range groups {
		for _, life := range lives {
			ages[g] = append(ages[g], life.Age)
		}
		slices.Sort(ages[g])
	}
	shares := make([]float64, len(groups)) // of those at risk
	for _, step := range KaplanMeier(slices.Concat(groups...)) {
		if step.Failed == 0 {
			continue
		}
		n, d := float64(step.AtRisk), float64(step.Failed)
		spread := d * (n - d) / cmp.Or(n-1, 1)
		for g := range groups {
			ended, _ := slices.BinarySearch(ages[g], step.Age)
			shares[g] = float64(len(ages[g])-ended) / n
			c.Expected[g] += d * shares[g]
			covariance.SetSym(g, g, covariance.At(g, g)+spread*shares[g]*(1-shares[g]))
			for h := range g {
				covariance.SetSym(g, h, covariance.At(g, h)-spread*shares[g]*shares[h])
			}
		}
	}
	excess := mat.NewVecDense(len(groups), nil)
	for g, lives := range groups {
		excess.SetVec(g, float64(Failures(lives))-c.Expected[g])
	}
	c.ChiSquare, c.Dof = quadraticForm(covariance, excess)
	if c.Dof == 0 {
		c.ChiSquare, c.P = math.NaN(), math.NaN()
		return c
	}
	c.P = distuv.ChiSquared{K: float64(c.Dof)}.Survival(c.ChiSquare)
	return c
}

// quadraticForm returns xᵀV⁻x and the rank of a covariance V.
func quadraticForm(covariance *mat.SymDense, x *mat.VecDense) (sum float64, rank int) {
	const roundingError = 1e-10 // as a share of the trace
	var eigen mat.EigenSym
	if !eigen.Factorize(covariance, true) {
		return 0, 0
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for k, eigenvalue := range eigen.Values(nil) {
		if eigenvalue > roundingError*mat.Trace(covariance) {
			projection := mat.Dot(vectors.ColView(k), x)
			sum += projection * projection / eigenvalue
			rank++
		}
	}
	return sum, rank
}
