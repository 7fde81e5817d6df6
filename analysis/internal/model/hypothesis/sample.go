// Package hypothesis holds the two-sided tests that compare groups of readings, with their effect sizes.
//
// Every test takes a Sample, which says how many independent readings it is worth. Where that is all of them, the
// result is the textbook's. No reading may be NaN, and a sample has at least two.
package hypothesis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Sample is readings, and the number of independent ones that they are worth, from 2 to len(X).
type Sample struct {
	X         []float64
	Effective float64
}

// Independent returns a sample whose readings all count in full.
func Independent(x []float64) Sample { return Sample{X: x, Effective: float64(len(x))} }

// Serial returns a sample of readings that were taken at the rising times t, with the effective count of a
// first-order autoregressive series. Readings that share a time are worth what the scatter of their means shows.
// Fewer than five times say too little, and count as independent.
func Serial(x, t []float64) Sample {
	const fewestTimes = 5
	var means []float64
	start := 0
	for i := range x {
		if i+1 == len(x) || t[i+1] != t[i] {
			means = append(means, summary.Mean(x[start:i+1]))
			start = i + 1
		}
	}
	s := Independent(x)
	switch {
	case len(means) < fewestTimes:
		return s
	case len(means) == len(x):
		s.Effective = max(uncertainty.EffectiveCount(x), 2)
	default:
		s.Effective = s.worth(means)
	}
	return s.withSlowDrift()
}

// worth returns the effective count that the scatter of the means of consecutive stretches shows, 1 + s²/u².
// Few means give u fewer degrees of freedom than that count has, so u grows by the ratio of the two factors at 95 %.
func (s Sample) worth(means []float64) float64 {
	const coverage = 0.95
	u, dof := uncertainty.StandardError(means, nil, true)
	if u == 0 {
		return s.n()
	}
	variance := stat.PopVariance(s.X, nil)
	u *= uncertainty.CoverageFactor(coverage, dof) / uncertainty.CoverageFactor(coverage, max(variance/(u*u), dof))
	return min(max(1+variance/(u*u), 2), s.n())
}

// withSlowDrift allows for a slow change under fast noise, which the lag-one correlation misses. It cuts the series
// into √n batches, and takes the count that their means show if they scatter more than chance allows at 5 %.
func (s Sample) withSlowDrift() Sample {
	const fewestBatches, level = 6, 0.05
	batches := int(math.Sqrt(s.n()))
	if batches < fewestBatches {
		return s
	}
	means := make([]float64, batches)
	for i := range means {
		means[i] = summary.Mean(s.X[i*len(s.X)/batches : (i+1)*len(s.X)/batches])
	}
	dof := float64(batches - 1)
	excess := stat.Variance(means, nil) / float64(batches) / square(s.StandardError())
	if chiSquaredTail(excess*dof, dof) < level {
		s.Effective = min(s.Effective, s.worth(means))
	}
	return s
}

func (s Sample) n() float64 { return float64(len(s.X)) }

func (s Sample) dof() float64 { return s.Effective - 1 }

// inflation returns (n − 1)/(n_eff − 1), the factor by which dependence raises the variance of the mean.
func (s Sample) inflation() float64 { return (s.n() - 1) / s.dof() }

func (s Sample) variance() float64 {
	if slices.Min(s.X) == slices.Max(s.X) {
		return 0
	}
	return stat.Variance(s.X, nil)
}

// StandardError returns that of the mean.
func (s Sample) StandardError() float64 { return math.Sqrt(s.inflation() * s.variance() / s.n()) }

// Differences returns a − b for each pair. They are rounded at the twelfth digit of the largest reading, so that
// differences that are equal in decimals are equal in binary too, and tie when they are ranked.
func Differences(a, b []float64) []float64 {
	largest := max(slices.Max(a), -slices.Min(a), slices.Max(b), -slices.Min(b), 1e-200)
	scale := math.Pow10(12 - int(math.Ceil(math.Log10(largest))))
	d := make([]float64, len(a))
	for i := range d {
		d[i] = math.Round((a[i]-b[i])*scale) / scale
	}
	return d
}

// Interval is an estimate with the ends of its confidence interval.
type Interval struct{ X, Low, High float64 }

// Contrast is the test of a difference between two groups, the first less the second.
type Contrast struct {
	Statistic float64 // t, U, W or z
	Estimate  float64 // of the difference, in the unit of the readings
	SE, Dof   float64 // of that estimate
	// Deviate is the size of the Student's t on Dof degrees of freedom that has the test's p-value.
	Deviate float64
	Effect  Interval // Hedges' g, or the rank-biserial correlation
}

// P returns the p-value of a contrast that stands alone.
func (c Contrast) P() float64 { return studentTail(c.Deviate, c.Dof) }

// Omnibus is the test of whether any of several groups differ.
type Omnibus struct {
	Statistic  float64 // F or χ²
	Dof1, Dof2 float64 // the second is NaN for χ²
	P          float64
	Effect     Interval // the share of the variance that lies between the groups
}

// meanInflation returns the first-order correction of Rao and Scott for a test among k groups,
// Σ(1 − nᵢ/N)·Dᵢ / (k − 1), and the effective degrees of freedom within them.
func meanInflation(groups []Sample) (inflation, dof float64) {
	total := float64(len(pooled(groups)))
	for _, g := range groups {
		inflation += (1 - g.n()/total) * g.inflation()
		dof += g.dof()
	}
	return inflation / float64(len(groups)-1), dof
}

func pooled(groups []Sample) []float64 {
	var all []float64
	for _, g := range groups {
		all = append(all, g.X...)
	}
	return all
}

func square(x float64) float64 { return x * x }
