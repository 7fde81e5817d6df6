package survival

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat/distuv"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
)

// Successive Fibonacci numbers: quantile i of the shape goes with quantile i·latticeStride of the hazard,
// which spreads the pairs evenly over their joint distribution.
const (
	latticePoints = 2584
	latticeStride = 1597
)

// ScaleShare is the share of units that have failed at the age of the scale.
const ScaleShare = 1 - 1/math.E

// Conditional is the uncertainty of a Weibull fit by Lawless's conditional method, which is exact for a test that
// stops at a set number of failures, however few, and nearly so for other censoring. For r failures:
//
//   - the shape k has the density k^(r−2)·Π tᵢᵏ / (Σ tᵏ)^r, with the product over the failures;
//   - the total hazard H = Σ (t/scale)ᵏ has the gamma distribution of shape r, whatever k is.
//
// These are also the posterior for a prior that is flat in ln k and ln scale.
type Conditional struct {
	fit             *Weibull
	shapes, hazards []float64              // evenly spaced quantiles of k and H
	logSums         interp.PiecewiseLinear // Weibull.logSum against ln k
}

// Conditional returns the distribution of the laws that the lives allow.
func (w *Weibull) Conditional() *Conditional {
	r := float64(w.Failures)
	logShapes := w.shapeGrid()
	logSums := make([]float64, len(logShapes))
	logDensity := make([]float64, len(logShapes)) // of ln k
	for i, logShape := range logShapes {
		shape := math.Exp(logShape)
		logSums[i] = w.logSum(shape)
		logDensity[i] = (r-1)*logShape + r*(shape*w.logFailure-logSums[i])
	}
	c := &Conditional{fit: w}
	_ = c.logSums.Fit(logShapes, logSums) // it never returns an error
	hazard := distuv.Gamma{Alpha: r, Beta: 1}
	for i, logShape := range quantilesOf(logShapes, logDensity) {
		c.shapes = append(c.shapes, math.Exp(logShape))
		c.hazards = append(c.hazards, hazard.Quantile((float64(i)+0.5)/latticePoints))
	}
	return c
}

// shapeGrid returns even steps of ln k, one of which is the estimate. The standard deviation of ln k is at most about
// 1/√r, and towards small shapes its density falls only as k^(r−1).
func (w *Weibull) shapeGrid() (logShapes []float64) {
	const stepsPerDeviation, deviations = 30, 6
	r := float64(w.Failures)
	step := 1 / (stepsPerDeviation * math.Sqrt(r))
	above := deviations * stepsPerDeviation
	below := above + int(deviations/(r-1)/step)
	for i := -below; i <= above; i++ {
		logShapes = append(logShapes, math.Log(w.Shape)+float64(i)*step)
	}
	return logShapes
}

// quantilesOf returns latticePoints evenly spaced quantiles of a density that is known, but for a factor, on a grid.
func quantilesOf(grid, logDensity []float64) []float64 {
	peak := floats.Max(logDensity)
	cumulative := make([]float64, len(grid))
	for i := 1; i < len(grid); i++ {
		cumulative[i] = cumulative[i-1] + math.Exp(logDensity[i-1]-peak) + math.Exp(logDensity[i]-peak)
	}
	quantiles := make([]float64, latticePoints)
	for i := range quantiles {
		target := cumulative[len(grid)-1] * (float64(i) + 0.5) / latticePoints
		after, _ := slices.BinarySearch(cumulative, target)
		share := (target - cumulative[after-1]) / (cumulative[after] - cumulative[after-1])
		quantiles[i] = grid[after-1] + share*(grid[after]-grid[after-1])
	}
	return quantiles
}

// scale returns (Σ tᵏ / H)^(1/k).
func (c *Conditional) scale(shape, hazard float64) float64 {
	return c.fit.oldest * math.Exp((c.logSums.Predict(math.Log(shape))-math.Log(hazard))/shape)
}

// Shapes returns the quantiles of the shape, in order.
func (c *Conditional) Shapes() []float64 { return c.shapes }

// Lives returns the distribution of the age by which a share of the units fail, as equally likely ages in order.
func (c *Conditional) Lives(share float64) []float64 {
	lives := make([]float64, latticePoints)
	for i, shape := range c.shapes {
		hazard := c.hazards[(i*latticeStride+latticePoints/2)%latticePoints]
		lives[i] = c.scale(shape, hazard/-math.Log1p(-share))
	}
	slices.Sort(lives)
	return lives
}

// Sources names the parts of the uncertainty of a law.
type Sources struct{ Shape, Hazard, Skew phrase.Text }

// Values returns the shape and the scale as correlated values. Monte Carlo gives their joint distribution in full.
// To first order the scale would lack its long upper tail, so it has a third source, which Monte Carlo ignores.
// That widens its linear interval of the given coverage until it holds the conditional one.
func (c *Conditional) Values(
	scope *uncertainty.Scope, names Sources, coverage float64,
) (shape, scale uncertainty.Value) {
	w := c.fit
	shape = scope.Sampled(names.Shape, w.Shape, c.shapes)
	hazard := scope.Sampled(names.Hazard, float64(w.Failures), c.hazards)
	// At the estimate, the slope of ln Σ tᵏ in k is known from the likelihood equation.
	inShape := w.Scale * (1/w.Shape + w.logFailure - math.Log(w.Scale/w.oldest)) / w.Shape
	inHazard := -w.Scale / (w.Shape * hazard.X)
	firstOrder := uncertainty.Linear(w.Scale, []float64{inShape, inHazard}, shape, hazard)
	skew := scope.Sampled(names.Skew, 0, c.shortfalls(firstOrder, coverage))
	scaleOf := func(x []float64) float64 { return c.scale(x[0], x[1]) }
	return shape, uncertainty.WithGradient(scaleOf, []float64{inShape, inHazard, 1}, shape, hazard, skew)
}

// shortfalls returns samples of a second-order error. Added in quadrature, it takes each end of the first-order
// interval of the scale out to the conditional one, where that lies further. It is nil if neither does.
func (c *Conditional) shortfalls(firstOrder uncertainty.Value, coverage float64) []float64 {
	tail := (1 - coverage) / 2
	scales := ClipTails(c.Lives(ScaleShare), tail/2)
	lo, hi := firstOrder.Interval(coverage)
	errors := make([]float64, len(scales))
	for i, scale := range scales {
		linear, end := hi-firstOrder.X, uncertainty.Percentile(scales, 1-tail)-firstOrder.X
		if scale < firstOrder.X {
			linear, end = lo-firstOrder.X, uncertainty.Percentile(scales, tail)-firstOrder.X
		}
		if math.Abs(end) > math.Abs(linear) {
			share := (scale - firstOrder.X) / end
			errors[i] = math.Copysign(math.Sqrt(end*end-linear*linear), end) * share * share
		}
	}
	if floats.Min(errors) == floats.Max(errors) {
		return nil
	}
	return errors
}

// ClipTails moves a share of sorted samples at each end inwards. A life's upper tail has no finite variance otherwise.
func ClipTails(sorted []float64, share float64) []float64 {
	least := uncertainty.Percentile(sorted, share)
	most := uncertainty.Percentile(sorted, 1-share)
	clipped := make([]float64, len(sorted))
	for i, x := range sorted {
		clipped[i] = min(max(x, least), most)
	}
	return clipped
}
