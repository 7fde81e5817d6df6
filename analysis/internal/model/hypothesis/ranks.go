package hypothesis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// MannWhitney is the rank-sum test; its statistic is the U of a. The p-value is exact if nothing ties and a group has
// at most 8 readings, and else normal, corrected for ties and continuity. The estimate is that of Hodges and Lehmann.
func MannWhitney(a, b Sample, coverage float64) Contrast {
	const mostForExact = 8
	c, spread := rankSum(a, b, coverage)
	excess := math.Abs(c.Statistic - a.n()*b.n()/2)
	z := max(excess-0.5, 0) / spread
	p := normalTail(z)
	fewer := min(len(a.X), len(b.X))
	if fewer <= mostForExact && !hasTies(slices.Concat(a.X, b.X)) {
		p = exactRankSum(fewer, max(len(a.X), len(b.X)), int(a.n()*b.n()/2-excess))
	}
	inflation, _ := meanInflation([]Sample{a, b})
	c.Deviate = deviateOf(p, z, a.n()+b.n()-2) / math.Sqrt(inflation)
	return c
}

// rankSum returns all of the contrast of two groups but its test, and the SD of U if they do not differ.
func rankSum(a, b Sample, coverage float64) (c Contrast, spread float64) {
	ranks := summary.Ranks(slices.Concat(a.X, b.X))
	pairs := a.n() * b.n()
	u := floats.Sum(ranks[:len(a.X)]) - a.n()*(a.n()+1)/2
	spread = math.Sqrt(pairs / (a.n() + b.n()) * stat.Variance(ranks, nil))
	inflation, dof := meanInflation([]Sample{a, b})
	shift, se := hodgesLehmann(pairwiseDifferences(a.X, b.X), spread, a.n()+b.n()-2, coverage)
	se *= math.Sqrt(inflation)
	if !(se > 0) {
		se = math.Hypot(a.StandardError(), b.StandardError())
	}
	effect := rankBiserial(2*u/pairs-1, inflation*square(2*spread/pairs), coverage)
	return Contrast{Statistic: u, Estimate: shift, SE: se, Dof: dof, Effect: effect}, spread
}

// exactRankSum returns 2·P(U ≤ u). The numbers of arrangements are the coefficients of the Gaussian binomial,
// Π(1 − xⁿ⁺ⁱ)/(1 − xⁱ) for i from 1 to m.
func exactRankSum(m, n, u int) float64 {
	chances := make([]float64, u+1)
	chances[0] = 1
	for i := 1; i <= m; i++ {
		for j := u; j >= n+i; j-- {
			chances[j] -= chances[j-n-i]
		}
		for j := i; j <= u; j++ {
			chances[j] += chances[j-i]
		}
		floats.Scale(float64(i)/float64(n+i), chances)
	}
	return min(2*floats.Sum(chances), 1)
}

// Wilcoxon is the signed-rank test of differences, of which zeros are left out; its statistic is the smaller rank sum.
// The p-value is exact for up to 50 differences, ties included, and else normal. The estimate is the median of the
// Walsh averages.
func Wilcoxon(d Sample, coverage float64) Contrast {
	const mostForExact = 50
	var signed, sizes []float64
	for _, x := range d.X {
		if x != 0 {
			signed = append(signed, x)
			sizes = append(sizes, math.Abs(x))
		}
	}
	ranks := summary.Ranks(sizes)
	total := floats.Sum(ranks)
	positive := 0.0
	for i, x := range signed {
		if x > 0 {
			positive += ranks[i]
		}
	}
	w := min(positive, total-positive)
	spread := math.Sqrt(floats.Dot(ranks, ranks)) / 2
	z := (total/2 - w) / spread
	p := normalTail(z)
	if len(ranks) <= mostForExact {
		p = exactSignedRank(ranks, w)
	}
	n := d.n()
	shift, se := hodgesLehmann(walshAverages(d.X), math.Sqrt(n*(n+1)*(2*n+1)/24), n-1, coverage)
	se *= math.Sqrt(d.inflation())
	if !(se > 0) {
		se = d.StandardError()
	}
	return Contrast{
		Statistic: w, Estimate: shift, SE: se, Dof: d.dof(),
		Deviate: deviateOf(p, z, n-1) / math.Sqrt(d.inflation()),
		Effect:  rankBiserial(2*positive/total-1, d.inflation()*square(2*spread/total), coverage),
	}
}

// exactSignedRank returns 2·P(W ≤ w) over all the signs that the ranks can take. Doubled, tied ranks are whole too.
func exactSignedRank(ranks []float64, w float64) float64 {
	ways := make([]float64, int(2*w)+1)
	ways[0] = 1
	for _, rank := range ranks {
		step := int(2 * rank)
		for j := len(ways) - 1; j >= step; j-- {
			ways[j] += ways[j-step]
		}
	}
	return min(math.Ldexp(floats.Sum(ways), 1-len(ranks)), 1)
}

// rankBiserial returns r with its score interval: the ρ for which (r − ρ)² ≤ z²·v·(1 − ρ²), where v is the variance
// of r if the groups do not differ. It keeps a width where the groups do not overlap.
func rankBiserial(r, variance, coverage float64) Interval {
	c := variance * square(uncertainty.CoverageFactor(coverage, math.Inf(1)))
	half := math.Sqrt(c * (1 + c - r*r))
	return Interval{X: r, Low: (r - half) / (1 + c), High: (r + half) / (1 + c)}
}

// JointRanks returns the groups with each reading replaced by its rank among all.
func JointRanks(groups []Sample) []Sample {
	ranks := summary.Ranks(pooled(groups))
	ranked := slices.Clone(groups)
	for i, g := range groups {
		ranked[i].X = ranks[:len(g.X)]
		ranks = ranks[len(g.X):]
	}
	return ranked
}

// KruskalWallis is the analysis of variance by ranks. Its H, corrected for ties, is (N − 1) times the η² of the ranks,
// which is its effect ε².
func KruskalWallis(groups []Sample, coverage float64) Omnibus {
	effect := ANOVA(JointRanks(groups), coverage).Effect
	return chiSquaredTest(float64(len(pooled(groups))-1)*effect.X, groups, effect)
}

// Dunn returns the contrast of each pair of groups, in the order (0, 1), (0, 2), … (1, 2), …, by their mean ranks
// among all. Its statistic is z, corrected for ties. The estimate and the effect are those of MannWhitney.
func Dunn(groups []Sample, coverage float64) []Contrast {
	ranked := JointRanks(groups)
	variance := stat.Variance(pooled(ranked), nil)
	var pairs []Contrast
	for i, a := range ranked {
		for j := i + 1; j < len(ranked); j++ {
			b := ranked[j]
			c, _ := rankSum(groups[i], groups[j], coverage)
			z := (summary.Mean(a.X) - summary.Mean(b.X)) / math.Sqrt(variance*(1/a.n()+1/b.n()))
			inflation, _ := meanInflation([]Sample{a, b})
			c.Statistic = z
			c.Deviate = deviateOf(normalTail(z), z, a.n()+b.n()-2) / math.Sqrt(inflation)
			pairs = append(pairs, c)
		}
	}
	return pairs
}

// Friedman is the test by ranks within the rows of matched groups. Its χ², corrected for ties, is n(k − 1) times
// Kendall's W, which is its effect.
func Friedman(groups []Sample, coverage float64) Omnibus {
	ranked := slices.Clone(groups)
	for j := range ranked {
		ranked[j].X = nil
	}
	row := make([]float64, len(groups))
	for i := range groups[0].X {
		for j, g := range groups {
			row[j] = g.X[i]
		}
		for j, rank := range summary.Ranks(row) {
			ranked[j].X = append(ranked[j].X, rank)
		}
	}
	effect := RepeatedANOVA(ranked, coverage).Effect
	return chiSquaredTest(groups[0].n()*float64(len(groups)-1)*effect.X, groups, effect)
}

func chiSquaredTest(statistic float64, groups []Sample, effect Interval) Omnibus {
	inflation, _ := meanInflation(groups)
	statistic /= inflation
	dof := float64(len(groups) - 1)
	return Omnibus{Statistic: statistic, Dof1: dof, Dof2: math.NaN(), P: chiSquaredTail(statistic, dof), Effect: effect}
}

func hasTies(x []float64) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(x)))) < len(x)
}
