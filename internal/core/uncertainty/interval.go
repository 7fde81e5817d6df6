package uncertainty

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// U returns the combined standard uncertainty √Σ(cᵢuᵢ)² over the independent sources (JCGM 100, equation 10).
func (v Value) U() float64 { return math.Sqrt(Covariance(v, v)) }

// Naive returns the standard uncertainty that v would get if every use of a source were independent.
func (v Value) Naive() float64 {
	sum := 0.0
	for _, t := range v.terms() {
		sum += t.naive * t.naive
	}
	return math.Sqrt(sum)
}

// RoundingBound returns the most that v can be off because its inputs were rounded, to first order:
// Σ|cᵢ|·δᵢ/2 for inputs rounded to steps δᵢ.
func (v Value) RoundingBound() float64 {
	sum := 0.0
	for _, t := range v.terms() {
		if t.source.Rounding {
			sum += math.Abs(t.c) * Rectangular.Divisor()
		}
	}
	return sum
}

// Covariance returns the covariance of two values:
// Σcᵢ(v)·cᵢ(w)·uᵢ² over the sources that they share (JCGM 100, F.1.2.3).
func Covariance(v, w Value) float64 {
	a := v.terms()
	b := w.terms()
	sum := 0.0
	for len(a) > 0 && len(b) > 0 {
		switch order := a[0].compare(b[0]); {
		case order < 0:
			a = a[1:]
		case order > 0:
			b = b[1:]
		default:
			sum += a[0].c * b[0].c
			a = a[1:]
			b = b[1:]
		}
	}
	return sum
}

// Correlation returns the correlation coefficient of two values, cov(v, w) / (u(v)·u(w)).
func Correlation(v, w Value) float64 { return Covariance(v, w) / (v.U() * w.U()) }

// Dof returns the effective degrees of freedom u⁴ / Σ(uᵢ⁴/νᵢ) of Welch and Satterthwaite (JCGM 100, G.4.1), or +Inf.
// Members whose variances were estimated together count as one component (Willink 2007).
func (v Value) Dof() float64 {
	terms := v.terms()
	variance := Covariance(v, v)
	sum := 0.0
	for i := 0; i < len(terms); {
		source := terms[i].source
		part := terms[i].c * terms[i].c
		for i++; source.joint && i < len(terms) && terms[i].source.key == source.key; i++ {
			part += terms[i].c * terms[i].c
		}
		if source.Dof > 0 && part > 0 {
			sum += (part / variance) * (part / variance) / source.Dof
		}
	}
	return 1 / sum
}

// CoverageFactor returns k such that ±k·u covers the given probability of a t distribution.
func CoverageFactor(coverage, dof float64) float64 { return tQuantile((1+coverage)/2, dof) }

// manyDof is where the t distribution is taken as normal.
const manyDof = 1e6

func tQuantile(p, dof float64) float64 {
	if dof > manyDof || math.IsNaN(dof) {
		return distuv.UnitNormal.Quantile(p)
	}
	return studentQuantile(p, dof)
}

// Interval returns the linear coverage interval, X ± k·u. A sampled source brings its own percentiles,
// which are added in quadrature on each side.
func (v Value) Interval(coverage float64) (lo, hi float64) {
	if v.IsExact() {
		return v.X, v.X
	}
	k := CoverageFactor(coverage, v.Dof())
	var below, above float64
	for _, t := range v.terms() {
		down := k * t.c
		up := k * t.c
		if samples := t.source.samples; samples != nil {
			down = t.c * Percentile(samples, (1-coverage)/2)
			up = t.c * Percentile(samples, (1+coverage)/2)
			down, up = min(down, up, 0), max(down, up, 0)
		}
		below += down * down
		above += up * up
	}
	return v.X - math.Sqrt(below), v.X + math.Sqrt(above)
}

// Percentile interpolates the p-quantile of sorted numbers, so that p = 0.5 is the usual median
// (definition 7 of Hyndman and Fan). It is NaN for no numbers.
func Percentile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	whole, fraction := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	if fraction == 0 {
		return sorted[i]
	}
	return sorted[i] + fraction*(sorted[i+1]-sorted[i])
}
