package curvefit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
)

// Points is the data of a fit. None of it is NaN.
type Points struct {
	X       [][]float64 // a column for each regressor; only a Plane or a Formula takes more than one
	Y       []float64
	Weights []float64 // relative, and above zero; nil for equal ones
}

// regressors returns the x of one point.
func (p Points) regressors(i int) []float64 {
	return mapped(p.X, func(column []float64) float64 { return column[i] })
}

// take returns some of the points.
func (p Points) take(indexes []int) Points {
	pick := func(column []float64) []float64 {
		return mapped(indexes, func(i int) float64 { return column[i] })
	}
	taken := Points{X: mapped(p.X, pick), Y: pick(p.Y)}
	if p.Weights != nil {
		taken.Weights = pick(p.Weights)
	}
	return taken
}

// Curve is the member of a family that fits some points best.
type Curve struct {
	Points    Points
	Residuals []float64 // y − fitted, of y itself for every family
	Score     fit.Score // of those residuals

	family   Family
	centre   float64  // that x is measured from in the solution
	solution *fit.Fit // of the centred coefficients
}

// Fit fits a family to points by least squares. Its errors are those of package fit.
func Fit(family Family, points Points) (*Curve, error) {
	const roundingError = 1e-9 // as a share of y
	c := &Curve{Points: points, family: family, centre: centreOf(family, points.X[0])}
	solution, err := c.solve(points)
	if err != nil {
		return nil, err
	}
	if !(solution.SumOfSquares() < math.MaxFloat64) {
		return nil, fit.ErrNoConvergence
	}
	c.solution = solution
	c.Residuals = c.residualsOf(solution.Coefficients, points)
	if c.Dof() == 0 && floats.Norm(c.Residuals, 2) < roundingError*floats.Norm(points.Y, 2) {
		clear(c.Residuals)
	}
	c.Score = fit.Scores(points.Y, c.Residuals)
	return c, nil
}

// residualsOf returns y − fitted at some points, for the centred coefficients p.
func (c *Curve) residualsOf(p []float64, points Points) []float64 {
	residuals := make([]float64, len(points.Y))
	if formula, isFormula := c.family.(*Formula); isFormula {
		return floats.SubTo(residuals, points.Y, formula.Over(p, points.X))
	}
	for i, y := range points.Y {
		residuals[i] = y - c.evaluate(p, points.regressors(i), c.centre)
	}
	return residuals
}

// centreOf returns the middle of the range of x, or zero if the range holds zero.
// A plane needs no centre, and a formula cannot have one.
func centreOf(family Family, x []float64) float64 {
	_, isPlane := family.(Plane)
	_, isFormula := family.(*Formula)
	if isPlane || isFormula || len(x) == 0 || !(floats.Min(x)*floats.Max(x) > 0) {
		return 0
	}
	return floats.Min(x)/2 + floats.Max(x)/2
}

// solve fits the centred coefficients to some points. It scales the weights to a mean of one,
// so that the residual standard deviation is that of a point of average weight.
func (c *Curve) solve(points Points) (*fit.Fit, error) {
	if len(points.Y) < c.family.Size() {
		return nil, fit.ErrTooFew
	}
	points.X = slices.Clone(points.X)
	points.X[0] = slices.Clone(points.X[0])
	floats.AddConst(-c.centre, points.X[0])
	if points.Weights != nil {
		points.Weights = slices.Clone(points.Weights)
		floats.Scale(float64(len(points.Y))/floats.Sum(points.Weights), points.Weights)
	}
	return c.family.solve(points)
}

// Dof returns the degrees of freedom of the residuals: the points less the coefficients.
func (c *Curve) Dof() int { return c.solution.Dof }

// At returns the curve at a point, which has a number for each regressor.
func (c *Curve) At(x []float64) float64 { return c.evaluate(c.solution.Coefficients, x, c.centre) }

// evaluate is Family.at on plain numbers.
func (c *Curve) evaluate(p, x []float64, centre float64) float64 {
	return c.family.at(mapped(p, uncertainty.Exact), mapped(x, uncertainty.Exact), centre).X
}

// Fitted returns the curve at each of its own points.
func (c *Curve) Fitted() []float64 {
	return floats.SubTo(make([]float64, len(c.Residuals)), c.Points.Y, c.Residuals)
}

func (c *Curve) isLogLinear() bool { return c.family == LogLinear{} }

// ResidualError returns a value whose uncertainty is that of a point's residual, given its uncertain x and y.
// To first order the residual moves by δy − (∂f/∂x)·δx, so a gain that x and y share can cancel.
// For a LogLinear curve it is the residual of ln y.
func (c *Curve) ResidualError(x []uncertainty.Value, y uncertainty.Value) uncertainty.Value {
	fitted := c.family.at(mapped(c.solution.Coefficients, uncertainty.Exact), x, c.centre)
	if c.isLogLinear() {
		y = y.Log()
		fitted = fitted.Log()
	}
	return y.Sub(fitted).Linearized()
}

// Estimate is a curve with the covariance of its coefficients.
type Estimate struct {
	*Curve
	Coefficients []uncertainty.Value // those of the family's formula, with x measured from zero

	centred []uncertainty.Value
}

// Estimate gives the coefficients their covariance. The arguments are those of fit.Fit.Values,
// and errors, which may be nil, holds the ResidualError of each point.
func (c *Curve) Estimate(
	scope *uncertainty.Scope, name phrase.Text, errors []uncertainty.Value, serial bool,
) *Estimate {
	centred := c.solution.Values(scope, name, errors, serial)
	return &Estimate{Curve: c, Coefficients: c.family.reported(centred, c.centre), centred: centred}
}

// Predict returns the curve at a point, with the uncertainty of the coefficients and of the point.
func (e *Estimate) Predict(x []uncertainty.Value) uncertainty.Value {
	return e.family.at(e.centred, x, e.centre)
}

// PredictionInterval returns the interval that holds one new reading with the given probability: ŷ ± t·√(u² + s²).
// The prediction ŷ and its uncertainty u come from Predict, and s is the residual standard deviation, which for
// a LogLinear curve is relative to ŷ. Both ends are NaN if the curve has no degrees of freedom.
//
// The degrees of freedom of t follow Welch and Satterthwaite (JCGM 100, G.4). The fit's own part of u², which is
// u²·√(ν/νᵤ), rests on the same estimate of s as the new reading's scatter, so the two are one component of ν degrees.
func (e *Estimate) PredictionInterval(prediction uncertainty.Value, coverage float64) (lo, hi float64) {
	if e.Dof() == 0 {
		return math.NaN(), math.NaN()
	}
	s := e.solution.Sigma()
	if e.isLogLinear() {
		s *= prediction.X
	}
	dof := float64(e.Dof())
	curveVariance := prediction.U() * prediction.U()
	totalVariance := curveVariance + s*s
	shareFromScatter := (curveVariance*math.Sqrt(dof/prediction.Dof()) + s*s) / totalVariance
	effectiveDof := dof / (shareFromScatter * shareFromScatter)
	halfWidth := uncertainty.CoverageFactor(coverage, effectiveDof) * math.Sqrt(totalVariance)
	return prediction.X - halfWidth, prediction.X + halfWidth
}
