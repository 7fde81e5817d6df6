package fit

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
)

// Values returns the coefficients with their covariance (JCGM 100, H.3). Name is that of the source of scatter.
//
// Errors, which may be nil, holds for each point a value whose uncertainty is that of its residual: y itself,
// or y − slope·x if x is uncertain too. A source that several points share is propagated. Those of single points
// already show in the scatter, so the fit takes them or the scatter, whichever is larger, and never both.
// With serial, the points are in order of time and their residuals are first-order autoregressive.
func (f *Fit) Values(
	scope *uncertainty.Scope, name phrase.Text, errors []uncertainty.Value, serial bool,
) []uncertainty.Value {
	// z = Qᵀ√W·e are the errors in a basis where the scatter is uncorrelated, however ill-conditioned the fit.
	z := make([]uncertainty.Value, len(f.q))
	shared := make([]uncertainty.Value, len(f.q))
	unsharedVariance := 0.0
	if errors != nil {
		for j := range f.q {
			z[j] = uncertainty.Dot(f.influenceOn(j), errors)
			shared[j] = uncertainty.Shared(z[j], errors)
			unsharedVariance += uncertainty.Covariance(z[j], z[j]) - uncertainty.Covariance(shared[j], shared[j])
		}
	}
	covariance, dof := f.scatterCovariance(serial)
	if mat.Trace(covariance) > unsharedVariance {
		scatter, err := scope.Correlated(name, make([]float64, len(z)), covariance, dof)
		if err == nil { // else the covariance is unusable, as after an overflow, and the stated errors stand
			for j := range z {
				z[j] = shared[j].Add(scatter[j])
			}
		}
	}
	values := make([]uncertainty.Value, len(z))
	for j, row := range f.rInverse {
		propagated := uncertainty.Dot(row, z)
		values[j] = propagated.Shift(-propagated.X).Shift(f.Coefficients[j])
	}
	return values
}

// influenceOn returns the slopes of zⱼ in the error of each point.
func (f *Fit) influenceOn(j int) []float64 {
	if f.influence != nil {
		return f.influence.RawRowView(j)
	}
	return product(f.q[j], f.rootWeights)
}

// scatterCovariance returns the covariance σ²·QᵀPQ that the scatter gives to z, where Pᵢₖ = ρ^|i−k|.
//
// The fit absorbs σ²·tr(QᵀPQ) of the sum of squares, so σ² = Σ wᵢrᵢ² / (n − tr(QᵀPQ)). The degrees of freedom are
// the effective count n·(1 − ρ)/(1 + ρ), less the p coefficients. With ρ = 0 these are the usual s² and n − p.
func (f *Fit) scatterCovariance(serial bool) (covariance *mat.SymDense, dof float64) {
	p := len(f.q)
	covariance = mat.NewSymDense(p, nil)
	if f.Dof == 0 {
		return covariance, 0
	}
	rho := 0.0
	if serial {
		rho = f.Autocorrelation()
	}
	for j, q := range f.q {
		correlated := timesAR1Correlation(q, rho)
		for k := range j + 1 {
			covariance.SetSym(j, k, floats.Dot(f.q[k], correlated))
		}
	}
	n := float64(f.Dof + p)
	variance := f.SumOfSquares() / max(n-mat.Trace(covariance), 1)
	covariance.ScaleSym(variance, covariance)
	for j, factor := range f.widening {
		for k := range j + 1 {
			covariance.SetSym(j, k, factor*f.widening[k]*covariance.At(j, k))
		}
	}
	effectiveCount := n * (1 - rho) / (1 + rho)
	return covariance, max(effectiveCount-float64(p), 1)
}

// timesAR1Correlation returns P·x, where Pᵢₖ = ρ^|i−k| is the correlation matrix of a first-order autoregressive
// series. It sums the terms before and after each element by recursion, so it never forms P.
func timesAR1Correlation(x []float64, rho float64) []float64 {
	sums := make([]float64, len(x))
	var forward, backward float64
	for i := range x {
		k := len(x) - 1 - i
		forward = rho*forward + x[i]
		backward = rho*backward + x[k]
		sums[i] += forward - x[i]
		sums[k] += backward
	}
	return sums
}

// Autocorrelation returns the lag-one coefficient ρ of the weighted residuals, within 0 and 0.99.
// Each smooth regressor beyond the intercept lowers it by about (1 + ρ)/n, which is put back.
func (f *Fit) Autocorrelation() float64 {
	rho := uncertainty.Autocorrelation(product(f.rootWeights, f.Residuals))
	if rho == 0 {
		return 0
	}
	bias := float64(len(f.q)-1) * (1 + rho) / float64(len(f.Residuals))
	return min(rho+bias, 0.99)
}
