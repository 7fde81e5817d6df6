package curvefit

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/uncertainty"
)

// AdjustedR2 returns 1 − (1 − R²)(n − 1)/(n − p), for n points and p coefficients. It is NaN if n = p.
func (c *Curve) AdjustedR2() float64 {
	if c.Dof() == 0 {
		return math.NaN()
	}
	return 1 - (1-c.Score.R2)*float64(len(c.Points.Y)-1)/float64(c.Dof())
}

// LogR2 returns the R² of ln y, which is the one that a spreadsheet gives for its exponential trend line.
// It is NaN unless the family is LogLinear.
func (c *Curve) LogR2() float64 {
	if !c.isLogLinear() {
		return math.NaN()
	}
	return fit.Scores(mapped(c.Points.Y, math.Log), c.solution.Residuals).R2
}

// IsAutocorrelated reports whether the residuals, in the order of the points, are plainly not independent:
// their lag-one autocorrelation is above 0.5, with more than 30 degrees of freedom.
func (c *Curve) IsAutocorrelated() bool {
	return c.Dof() > 30 && c.solution.Autocorrelation() > 0.5
}

// Extrapolates reports whether a point lies outside the range of the data, in any regressor.
func (c *Curve) Extrapolates(x []float64) bool {
	for j, column := range c.Points.X {
		if x[j] < floats.Min(column) || x[j] > floats.Max(column) {
			return true
		}
	}
	return false
}

// HasSpareTerm reports whether the curve has two exponential terms, and a t test at the level 1 − coverage
// cannot tell one of them from zero at the centre of the data.
func (e *Estimate) HasSpareTerm(coverage float64) bool {
	if e.family != (Exponential{Terms: 2}) {
		return false
	}
	amplitudes := []uncertainty.Value{e.centred[0], e.centred[2]}
	return slices.ContainsFunc(amplitudes, func(amplitude uncertainty.Value) bool {
		return uncertainty.TTest(amplitude, coverage).P > 1-coverage
	})
}

// Overflows reports whether a coefficient or its uncertainty is too large to hold,
// as the amplitude of an exponential is if the data lies far from x = 0.
func (e *Estimate) Overflows() bool {
	return slices.ContainsFunc(e.Coefficients, func(v uncertainty.Value) bool {
		return v.IsMissing() || math.IsInf(v.U(), 0)
	})
}

// Rounded returns the coefficients to the fewest significant digits, from 4 to 15, that give back the curve.
// The terms of a polynomial far from x = 0 nearly cancel, so it needs many.
func (e *Estimate) Rounded() (coefficients []float64, digits int) {
	const fewest, most = 4, 15
	for digits = fewest; ; digits++ {
		coefficients = mapped(e.Coefficients, func(v uncertainty.Value) float64 { return roundToDigits(v.X, digits) })
		if digits == most || e.isReproducedBy(coefficients) {
			return coefficients, digits
		}
	}
}

func roundToDigits(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

// isReproducedBy reports whether reported coefficients give the curve to within a tenth of its RMSE,
// or a thousandth of the largest |y| if that is more. It looks at up to a hundred points, evenly spread.
func (c *Curve) isReproducedBy(coefficients []float64) bool {
	p := slices.Clone(coefficients)
	if c.isLogLinear() {
		p[0] = math.Log(p[0])
	}
	tolerance := max(0.1*c.Score.RMSE, 1e-3*floats.Norm(c.Points.Y, math.Inf(1)))
	fitted := c.Fitted()
	for i := 0; i < len(fitted); i += 1 + len(fitted)/100 {
		deviation := c.evaluate(p, c.Points.regressors(i), 0) - fitted[i]
		if !(math.Abs(deviation) <= tolerance) {
			return false
		}
	}
	return true
}
