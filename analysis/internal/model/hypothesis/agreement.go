package hypothesis

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/uncertainty"
)

// BlandAltman returns how far the limits of agreement lie from the mean difference, z·s, and the standard error of
// that, z·s/√(2ν). The limits hold the share coverage of normal differences.
func BlandAltman(d Sample, coverage float64) (reach, se float64) {
	reach = uncertainty.CoverageFactor(coverage, math.Inf(1)) * math.Sqrt(d.variance())
	return reach, reach / math.Sqrt(2*d.dof())
}

// Concordance returns Lin's coefficient ρc = 2·s_ab / (s_a² + s_b² + (ā − b̄)²), with moments over n. Its interval is
// Lin's, on Fisher's z, for so many effective pairs; there is none for two or fewer.
func Concordance(a, b []float64, effective, coverage float64) Interval {
	meanA, sdA := stat.PopMeanStdDev(a, nil)
	meanB, sdB := stat.PopMeanStdDev(b, nil)
	if sdA == 0 || sdB == 0 {
		return Interval{X: 0, Low: math.NaN(), High: math.NaN()}
	}
	r := stat.Correlation(a, b, nil)
	accuracy := 2 * sdA * sdB / (sdA*sdA + sdB*sdB + square(meanA-meanB))
	rho := r * accuracy
	if effective <= 2 {
		return Interval{X: rho, Low: math.NaN(), High: math.NaN()}
	}
	shift := square(meanA-meanB) / (sdA * sdB)
	rest := 1 - rho*rho
	variance := (1-r*r)*square(accuracy)/rest +
		(2*rho*rho*accuracy*(1-rho)*shift-square(rho*accuracy*shift)/2)/square(rest)
	half := uncertainty.CoverageFactor(coverage, math.Inf(1)) * math.Sqrt(max(variance, 0)/(effective-2))
	return Interval{X: rho, Low: math.Tanh(math.Atanh(rho) - half), High: math.Tanh(math.Atanh(rho) + half)}
}

// Trend returns the p-value of the correlation of differences with the level of their readings, by
// t² = r²(n − 2)/(1 − r²) on the effective count. A small one means that no single bias describes them.
func Trend(d Sample, levels []float64) float64 {
	r2 := min(square(stat.Correlation(d.X, levels, nil)), 1)
	dof := d.Effective - 2
	return fTail(r2*dof/(1-r2), 1, dof)
}
