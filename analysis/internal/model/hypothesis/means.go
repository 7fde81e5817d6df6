package hypothesis

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Welch is the t test of two means whose variances may differ, on the degrees of freedom of Welch and Satterthwaite.
// Its effect is Hedges' g, the difference over the pooled SD.
func Welch(a, b Sample, coverage float64) Contrast {
	va := square(a.StandardError())
	vb := square(b.StandardError())
	dof := square(va+vb) / (va*va/a.dof() + vb*vb/b.dof())
	c := studentContrast(summary.Mean(a.X)-summary.Mean(b.X), math.Sqrt(va+vb), dof)
	within, withinDof := meanSquareWithin([]Sample{a, b})
	c.Effect = hedges(c, math.Sqrt(within), withinDof, coverage)
	return c
}

// PairedT is the t test of the mean of differences. Its effect is Hedges' g, that mean over their SD.
func PairedT(d Sample, coverage float64) Contrast {
	c := studentContrast(summary.Mean(d.X), d.StandardError(), d.dof())
	c.Effect = hedges(c, math.Sqrt(d.variance()), d.n()-1, coverage)
	return c
}

// Tukey returns the contrast of groups i and j on the variance that all the groups pool, in Kramer's form for
// unequal sizes. A Family gives its p-value.
func Tukey(groups []Sample, i, j int, coverage float64) Contrast {
	a, b := groups[i], groups[j]
	within, withinDof := meanSquareWithin(groups)
	_, dof := meanInflation(groups)
	se := math.Sqrt(within * (a.inflation()/a.n() + b.inflation()/b.n()))
	c := studentContrast(summary.Mean(a.X)-summary.Mean(b.X), se, dof)
	c.Effect = hedges(c, math.Sqrt(within), withinDof, coverage)
	return c
}

// studentContrast returns the test t = estimate/se. With no scatter there is none, and t is NaN.
func studentContrast(estimate, se, dof float64) Contrast {
	t := math.NaN()
	if se > 0 {
		t = estimate / se
	}
	return Contrast{Statistic: t, Estimate: estimate, SE: se, Dof: dof, Deviate: math.Abs(t)}
}

// hedges returns g = J·d, where d = difference/sd and J = Γ(ν/2) / (√(ν/2)·Γ((ν − 1)/2)) removes its bias.
// The interval is that of large samples, with u² = (se/sd)² + d²/2ν.
func hedges(c Contrast, sd, sdDof, coverage float64) Interval {
	if sd == 0 || sdDof < 2 {
		return Interval{X: math.NaN(), Low: math.NaN(), High: math.NaN()}
	}
	upper, _ := math.Lgamma(sdDof / 2)
	lower, _ := math.Lgamma((sdDof - 1) / 2)
	d := c.Estimate / sd
	g := d * math.Exp(upper-lower) / math.Sqrt(sdDof/2)
	// The error of the difference is normal, and that of the SD is √(χ²/ν), which is skewed if ν is small.
	ofDifference := uncertainty.CoverageFactor(coverage, math.Inf(1)) * c.SE / sd
	reach := func(tail float64) float64 {
		return math.Hypot(ofDifference, d*(math.Sqrt(distuv.ChiSquared{K: c.Dof}.Quantile(tail)/c.Dof)-1))
	}
	inwards, outwards := reach((1-coverage)/2), reach((1+coverage)/2)
	if d < 0 {
		inwards, outwards = outwards, inwards
	}
	return Interval{X: g, Low: min(d-inwards, g), High: max(d+outwards, g)}
}

func meanSquareWithin(groups []Sample) (meanSquare, dof float64) {
	for _, g := range groups {
		meanSquare += (g.n() - 1) * g.variance()
		dof += g.n() - 1
	}
	return meanSquare / dof, dof
}

// ANOVA is the one-way analysis of variance, F = MS between / MS within. Its effect is η².
func ANOVA(groups []Sample, coverage float64) Omnibus {
	grand := summary.Mean(pooled(groups))
	dof1 := float64(len(groups) - 1)
	between := 0.0
	for _, g := range groups {
		between += g.n() * square(summary.Mean(g.X)-grand) / dof1
	}
	within, withinDof := meanSquareWithin(groups)
	inflation, dof2 := meanInflation(groups)
	f := between / within
	return Omnibus{
		Statistic: f / inflation, Dof1: dof1, Dof2: dof2, P: fTail(f/inflation, dof1, dof2),
		Effect: shareOfVariance(f, dof1, withinDof, inflation, dof2, coverage),
	}
}

// WelchANOVA is the analysis of variance for groups whose variances differ, none being zero. Each mean has the
// weight 1/se². Its effect is the η² that its F stands for.
func WelchANOVA(groups []Sample, coverage float64) Omnibus {
	k := float64(len(groups))
	var total, grand float64
	for _, g := range groups {
		weight := 1 / square(g.StandardError())
		total += weight
		grand += weight * summary.Mean(g.X)
	}
	grand /= total
	var between, imbalance float64
	for _, g := range groups {
		weight := 1 / square(g.StandardError())
		between += weight * square(summary.Mean(g.X)-grand) / (k - 1)
		imbalance += square(1-weight/total) / g.dof() / (k*k - 1)
	}
	f := between / (1 + 2*(k-2)*imbalance)
	dof2 := 1 / (3 * imbalance)
	inflation, _ := meanInflation(groups)
	_, withinDof := meanSquareWithin(groups)
	return Omnibus{
		Statistic: f, Dof1: k - 1, Dof2: dof2, P: fTail(f, k-1, dof2),
		Effect: shareOfVariance(f*inflation, k-1, withinDof, inflation, dof2, coverage),
	}
}

// RepeatedANOVA is the analysis of variance of groups that are matched row by row. Both its degrees of freedom are
// multiplied by the ε of Greenhouse and Geisser, so the differences need not share a variance. Its effect is the
// partial η². The effective count of each group is that of its departures from the rows' means.
func RepeatedANOVA(groups []Sample, coverage float64) Omnibus {
	n := groups[0].n()
	dof1 := float64(len(groups) - 1)
	residuals := Departures(groups)
	between := 0.0
	for _, column := range residuals {
		mean := summary.Mean(column)
		between += n * mean * mean / dof1
		for i := range column {
			column[i] -= mean
		}
	}
	// With S the residuals' sums of products, ε = (tr S)² / ((k − 1)·tr S²).
	var trace, traceOfSquare float64
	for _, a := range residuals {
		trace += floats.Dot(a, a)
		for _, b := range residuals {
			traceOfSquare += square(floats.Dot(a, b))
		}
	}
	epsilon := 1.0
	if trace > 0 {
		epsilon = trace * trace / (dof1 * traceOfSquare)
	}
	withinDof := dof1 * (n - 1)
	f := between / (trace / withinDof)
	inflation, _ := meanInflation(groups)
	dof2 := epsilon * withinDof / inflation
	return Omnibus{
		Statistic: f / inflation, Dof1: epsilon * dof1, Dof2: dof2, P: fTail(f/inflation, epsilon*dof1, dof2),
		Effect: shareOfVariance(f, dof1, withinDof, inflation, dof2, coverage),
	}
}

// Departures returns each reading of matched groups less the mean of its row.
func Departures(groups []Sample) [][]float64 {
	means := make([]float64, len(groups[0].X))
	for _, g := range groups {
		floats.AddScaled(means, 1/float64(len(groups)), g.X)
	}
	departures := make([][]float64, len(groups))
	for j, g := range groups {
		departures[j] = Differences(g.X, means)
	}
	return departures
}
