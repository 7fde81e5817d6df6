package fit

import (
	"math"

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
func (f *Fit) Values(scope *uncertainty.Scope, name phrase.Text, errors []uncertainty.Value, serial bool) []uncertainty.Value {
	// z = Qᵀ√W·e are the errors in a basis where the scatter is uncorrelated, however ill-conditioned the fit.
	z := make([]uncertainty.Value, len(f.q))
	shared := make([]uncertainty.Value, len(f.q))
	private := 0.0
	if errors != nil {
		for j, q := range f.q {
			z[j] = uncertainty.Dot(floats.MulTo(make([]float64, len(q)), q, f.roots), errors)
			shared[j] = uncertainty.Shared(z[j], errors)
			private += uncertainty.Covariance(z[j], z[j]) - uncertainty.Covariance(shared[j], shared[j])
		}
	}
	if covariance, dof := f.scatter(serial); mat.Trace(covariance) > private {
		if scatter, err := scope.Correlated(name, make([]float64, len(z)), covariance, dof); err == nil {
			for j := range z {
				z[j] = shared[j].Add(scatter[j])
			}
		}
	}
	values := make([]uncertainty.Value, len(z))
	for j, row := range f.rInverse {
		moved := uncertainty.Dot(row, z)
		values[j] = moved.Shift(-moved.X).Shift(f.Coefficients[j])
	}
	return values
}

// scatter returns the covariance σ²·QᵀPQ of z, where Pᵢₖ = ρ^|i−k|, and its degrees of freedom.
func (f *Fit) scatter(serial bool) (*mat.SymDense, float64) {
	p := len(f.q)
	n := float64(f.Dof + p)
	rho := 0.0
	covariance := mat.NewSymDense(p, nil)
	if f.Dof == 0 {
		return covariance, 0
	}
	if serial {
		rho = f.Autocorrelation()
	}
	for j, q := range f.q {
		smoothed := autoregressive(q, rho)
		for k := range j + 1 {
			covariance.SetSym(j, k, floats.Dot(f.q[k], smoothed))
		}
	}
	// The fit absorbs σ²·tr(QᵀPQ) of the squares, which is σ²·p without autocorrelation.
	covariance.ScaleSym(f.SumOfSquares()/max(n-mat.Trace(covariance), 1), covariance)
	return covariance, max(n*(1-rho)/(1+rho)-float64(p), 1)
}

// autoregressive returns P·x.
func autoregressive(x []float64, rho float64) []float64 {
	product := make([]float64, len(x))
	var forward, backward float64
	for i := range x {
		k := len(x) - 1 - i
		forward = rho*forward + x[i]
		backward = rho*backward + x[k]
		product[i] += forward - x[i]
		product[k] += backward
	}
	return product
}

// Autocorrelation returns the lag-one coefficient of the residuals, within 0 and 0.99.
// Each smooth regressor beyond the intercept lowers it by about (1 + ρ)/n, which is put back.
func (f *Fit) Autocorrelation() float64 {
	rho := uncertainty.Autocorrelation(floats.MulTo(make([]float64, len(f.roots)), f.roots, f.Residuals))
	if rho == 0 {
		return 0
	}
	return min(rho+float64(len(f.q)-1)*(1+rho)/float64(len(f.roots)), 0.99)
}

// Score says how near predictions come to measurements.
type Score struct {
	R2   float64 // 1 − Σr² / Σ(y − ȳ)²; NaN if y is constant
	RMSE float64 // √(Σr² / n)
	MAE  float64 // Σ|r| / n
	MAPE float64 // 100·Σ|r / y| / n; NaN if a y is zero
}

// Scores returns the unweighted score of residuals r = y − predicted.
func Scores(y, residuals []float64) Score {
	n := float64(len(y))
	mean := floats.Sum(y) / n
	squares := floats.Dot(residuals, residuals)
	var total, relative float64
	for i, r := range residuals {
		total += (y[i] - mean) * (y[i] - mean)
		relative += math.Abs(r / y[i])
	}
	if len(y) == 0 || floats.Min(y) == floats.Max(y) {
		total = math.NaN()
	}
	if math.IsInf(relative, 0) {
		relative = math.NaN()
	}
	return Score{R2: 1 - squares/total, RMSE: math.Sqrt(squares / n), MAE: floats.Norm(residuals, 1) / n, MAPE: 100 * relative / n}
}
