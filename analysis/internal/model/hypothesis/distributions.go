package hypothesis

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"pvreport/internal/core/uncertainty"
)

// fTail returns P(F > f). It takes the tail directly, so a small one keeps its digits.
func fTail(f, dof1, dof2 float64) float64 {
	if !(f >= 0 && dof1 > 0 && dof2 > 0) {
		return math.NaN()
	}
	if math.IsInf(dof2, 1) {
		return chiSquaredTail(f*dof1, dof1)
	}
	return mathext.RegIncBeta(dof2/2, dof1/2, dof2/(dof2+dof1*f))
}

func chiSquaredTail(x, dof float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case math.IsInf(x, 1):
		return 0
	}
	return mathext.GammaIncRegComp(dof/2, max(x, 0)/2)
}

// studentTail returns P(|T| > t).
func studentTail(t, dof float64) float64 { return fTail(t*t, 1, dof) }

func normalTail(z float64) float64 { return math.Erfc(math.Abs(z) / math.Sqrt2) }

// deviateOf returns the t whose two tails hold p. Where p has underflowed, the normal deviate z stands in for it.
func deviateOf(p, z, dof float64) float64 {
	if !(p > 1e-300) {
		return math.Abs(z)
	}
	return rootOf(func(t float64) float64 { return studentTail(t, dof) - p })
}

// rootOf returns where a falling function crosses zero, or 0 if it starts below.
func rootOf(f func(float64) float64) float64 {
	if !(f(0) > 0) {
		return 0
	}
	low, high := 0.0, 1.0
	for f(high) > 0 && high < 1e150 {
		low, high = high, 2*high
	}
	for range 40 {
		middle := (low + high) / 2
		if f(middle) > 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return (low + high) / 2
}

// legendre gives the nodes and weights of Gauss-Legendre quadrature from 0 to 1.
var legendre = sync.OnceValues(func() (nodes, weights []float64) {
	const count = 64
	nodes = make([]float64, count)
	weights = make([]float64, count)
	quad.Legendre{}.FixedLocations(nodes, weights, 0, 1)
	return nodes, weights
})

func integrate(f func(float64) float64, from, to float64) float64 {
	nodes, weights := legendre()
	sum := 0.0
	for i, node := range nodes {
		sum += weights[i] * f(from+node*(to-from))
	}
	return sum * (to - from)
}

// normalRangeTail returns the chance that k standard normal numbers span more than w:
// k∫φ(z)·[Φ(z)ᵏ⁻¹ − (Φ(z) − Φ(z − w))ᵏ⁻¹] dz.
func normalRangeTail(w, k float64) float64 {
	const reach = 7
	return k * integrate(func(z float64) float64 {
		below := math.Erfc(-z/math.Sqrt2) / 2
		farBelow := math.Erfc((w-z)/math.Sqrt2) / 2
		anyFar := -math.Expm1((k - 1) * math.Log1p(-min(farBelow/below, 1)))
		return distuv.UnitNormal.Prob(z) * math.Pow(below, k-1) * anyFar
	}, w/2-reach, w/2+reach)
}

// StudentizedRangeTail returns P(Q > q) for the range of k means, over a standard error on dof degrees of freedom.
// It averages the tail of the normal range over the distribution of s/σ.
func StudentizedRangeTail(q float64, k int, dof float64) float64 {
	const manyDof = 1e7
	switch {
	case math.IsNaN(q + dof):
		return math.NaN()
	case q <= 0:
		return 1
	case math.IsInf(q, 1):
		return 0
	case dof > manyDof:
		return min(normalRangeTail(q, float64(k)), 1)
	}
	// The integrand is close to s^(ν − 1)·exp(−s²(ν + q²/2)/2), which gives its place and its width.
	width := 1 / math.Sqrt(dof+q*q/2)
	centre := width * math.Sqrt(dof)
	scaled := distuv.ChiSquared{K: dof}
	tail := integrate(func(s float64) float64 {
		return 2 * dof * s * scaled.Prob(dof*s*s) * normalRangeTail(q*s, float64(k))
	}, max(centre-8*width, 0), centre+10*width)
	return min(tail, 1)
}

// Family is the rule that keeps the chance of any false detection among all the pairs of some groups.
type Family struct {
	Groups int
	// ByRange takes the studentized range, as Tukey and as Games and Howell do. Otherwise p-values follow Holm's
	// rule, and intervals Bonferroni's.
	ByRange bool
}

// Adjusted returns the p-value of each pair, adjusted for their number.
func (f Family) Adjusted(pairs []Contrast) []float64 {
	p := make([]float64, len(pairs))
	for i, pair := range pairs {
		if f.ByRange {
			p[i] = StudentizedRangeTail(pair.Deviate*math.Sqrt2, f.Groups, pair.Dof)
		} else {
			p[i] = pair.P()
		}
	}
	if f.ByRange {
		return p
	}
	return uncertainty.Holm(p)
}

// Factor returns k such that the intervals ±k·u of all the pairs hold together with the given probability.
func (f Family) Factor(coverage, dof float64) float64 {
	if f.ByRange {
		excess := func(t float64) float64 { return StudentizedRangeTail(t*math.Sqrt2, f.Groups, dof) - (1 - coverage) }
		return rootOf(excess)
	}
	pairs := float64(f.Groups * (f.Groups - 1) / 2)
	return uncertainty.CoverageFactor(1-(1-coverage)/pairs, dof)
}

// shareOfVariance returns η² = F·ν₁ / (F·ν₁ + ν₂). Its interval inverts the noncentral F distribution, in Patnaik's
// approximation, for the statistic F/inflation on effectiveDof degrees of freedom.
func shareOfVariance(f, dof1, dof2, inflation, effectiveDof, coverage float64) Interval {
	if math.IsInf(f, 1) {
		return Interval{X: 1, Low: math.NaN(), High: math.NaN()}
	}
	end := func(chanceBelow float64) float64 {
		noncentrality := inflation * rootOf(func(lambda float64) float64 {
			shape := square(dof1+lambda) / (dof1 + 2*lambda)
			return 1 - fTail(f/inflation/(1+lambda/dof1), shape, effectiveDof) - chanceBelow
		})
		return noncentrality / (noncentrality + dof1 + dof2 + 1)
	}
	share := f * dof1 / (f*dof1 + dof2)
	return Interval{X: share, Low: end((1 + coverage) / 2), High: max(end((1-coverage)/2), share)}
}
