package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// huberLimit is the residual, in robust standard deviations, beyond which a point loses weight.
// It keeps 95 % of the efficiency of least squares on normal errors.
const huberLimit = 1.345

// Huber fits y = Σ bⱼ·columns[j] by Huber's M-estimator, through iteratively reweighted least squares.
// It resists outliers in y, but not those in x. The Residuals of the fit are winsorised.
func Huber(columns [][]float64, y []float64) (*Fit, error) {
	const (
		rescalings     = 50 // after which the scale is held, so that the search is convex and must settle
		mostIterations = 2000
		tolerance      = 1e-9 // of the scale
	)
	f, err := Linear(columns, y, nil)
	if err != nil {
		return nil, err
	}
	roundingError := 1e-13 * floats.Norm(y, math.Inf(1))
	scale := 0.0
	for iteration := range mostIterations {
		if iteration < rescalings {
			scale = robustScale(f.Residuals, len(columns))
		}
		if scale <= roundingError {
			return f, f.winsorise(scale)
		}
		next, err := Linear(columns, y, huberWeights(f.Residuals, scale))
		if err != nil {
			return nil, err
		}
		change := floats.Distance(next.Residuals, f.Residuals, math.Inf(1))
		f.Coefficients = next.Coefficients
		f.Residuals = next.Residuals
		if change <= tolerance*scale+roundingError {
			return f, f.winsorise(scale)
		}
	}
	return nil, ErrNoConvergence
}

// TheilSenLine returns the Theil-Sen slope b, after the intercept median(y − b·x), as a fit with a covariance.
// The standard error of the slope is the width of Sen's 95 % interval over 2z. That of the line's level comes likewise
// from the ranks of the residuals. Neither is taken below Huber's, since ties can close an interval of ranks.
func TheilSenLine(x, y []float64) (*Fit, error) {
	const coverage = 0.95
	line, err := TheilSen(x, y, coverage)
	if err != nil {
		return nil, err
	}
	f, err := factorise(Powers(x, 1), nil)
	if err != nil {
		return nil, err
	}
	f.Residuals = floats.AddScaledTo(make([]float64, len(y)), y, -line.Slope, x)
	intercept := summary.Median(f.Residuals)
	floats.AddConst(-intercept, f.Residuals)
	f.Coefficients = []float64{intercept, line.Slope}

	z := distuv.UnitNormal.Quantile((1 + coverage) / 2)
	rootCount := math.Sqrt(float64(len(y)))
	sorted := slices.Sorted(slices.Values(f.Residuals))
	share := min(z/(2*rootCount), 0.5)
	levelError := (uncertainty.Percentile(sorted, 0.5+share) - uncertainty.Percentile(sorted, 0.5-share)) / (2 * z)
	slopeError := (line.Hi - line.Lo) / (2 * z)

	if err := f.winsorise(robustScale(f.Residuals, 2)); err != nil {
		return nil, err
	}
	if f.Sigma() > 0 {
		f.widening = []float64{max(levelError*rootCount/f.Sigma(), 1), max(slopeError/f.StandardError(1), 1)}
	}
	return f, nil
}

// robustScale returns the median absolute residual over 0.6745, which is the standard deviation of normal errors.
// It leaves out the p − 1 smallest, which a fit of p coefficients can make zero. If most residuals are zero, as those
// of coarse readings can be, it is √(π/2) times the mean absolute residual.
func robustScale(residuals []float64, p int) float64 {
	sizes := make([]float64, len(residuals))
	for i, r := range residuals {
		sizes[i] = math.Abs(r)
	}
	slices.Sort(sizes)
	median := uncertainty.Percentile(sizes[p-1:], 0.5)
	mean := summary.Mean(sizes)
	if median <= 1e-9*mean {
		return math.Sqrt(math.Pi/2) * mean
	}
	return median / distuv.UnitNormal.Quantile(0.75)
}

// huberWeights returns min(1, c·s / |r|) for each residual r.
func huberWeights(residuals []float64, scale float64) []float64 {
	weights := ones(len(residuals))
	for i, r := range residuals {
		if math.Abs(r) > huberLimit*scale {
			weights[i] = huberLimit * scale / math.Abs(r)
		}
	}
	return weights
}

// winsorise prepares an unweighted factorisation to give the covariance of a robust fit (Huber, 1981, section 7.6).
// Each residual is clipped at ±c·s and multiplied by K/m, where m is the share that was not clipped
// and K = 1 + (p/n)(1 − m)/m. The influence of the points on z becomes (QᵀWQ)⁻¹QᵀW, with Huber's weights W.
func (f *Fit) winsorise(scale float64) error {
	n := len(f.Residuals)
	p := len(f.q)
	weights := huberWeights(f.Residuals, scale)
	unclipped := float64(floats.Count(func(w float64) bool { return w == 1 }, weights)) / float64(n)
	correction := 1 + float64(p)/float64(n)*(1-unclipped)/unclipped
	floats.Mul(f.Residuals, weights)
	floats.Scale(correction/unclipped, f.Residuals)

	weighted := mat.NewDense(p, n, nil)
	normal := mat.NewDense(p, p, nil)
	for j, q := range f.q {
		weighted.SetRow(j, product(q, weights))
		for k, other := range f.q {
			normal.Set(j, k, floats.Dot(weighted.RawRowView(j), other))
		}
	}
	f.influence = new(mat.Dense)
	if f.influence.Solve(normal, weighted) != nil {
		return ErrUnidentifiable
	}
	return nil
}
