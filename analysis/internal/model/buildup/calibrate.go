package buildup

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/fit"
)

// Reflected returns a model's soiling ratios at a scale k of the deposition, such as Kimber's rate, which may be
// negative. There it continues the model by point reflection, SR(k) = 2·SR(0) − SR(−k), so that a fit to a clean module
// can scatter to both sides of zero.
func Reflected(ratios func(scale float64) []float64, scale float64) []float64 {
	if scale >= 0 {
		return ratios(scale)
	}
	reflected := ratios(-scale)
	for row, undusted := range ratios(0) {
		reflected[row] = 2*undusted - reflected[row]
	}
	return reflected
}

// Predictor fills in a model's soiling ratio for each measurement, at a scale of the deposition.
type Predictor func(scale float64, ratios []float64)

// Calibration is a fit whose one coefficient is the scale of the deposition.
type Calibration struct{ *fit.Fit }

// Calibrate finds by least squares the scale at which a model suits some measured soiling ratios best.
//
// The models saturate, so that far from the answer the sum of squares is flat. The search therefore starts from the
// best point of a grid, from 3⁻⁴ to 3³ times a typical scale.
func Calibrate(predict Predictor, measured []float64, typical float64) (Calibration, error) {
	start := typical
	least := math.Inf(1)
	predicted := make([]float64, len(measured))
	for power := -4; power <= 3; power++ {
		scale := typical * math.Pow(3, float64(power))
		predict(scale, predicted)
		if distance := floats.Distance(measured, predicted, 2); distance < least {
			start = scale
			least = distance
		}
	}
	model := func(coefficients, ratios []float64) { predict(coefficients[0], ratios) }
	f, err := fit.NonLinear(model, []float64{start}, measured, nil)
	return Calibration{f}, err
}

// Scale returns the fitted scale.
func (c Calibration) Scale() float64 { return c.Coefficients[0] }

// RMSE returns the root mean square of the n residuals, √(Σ r² / n).
func (c Calibration) RMSE() float64 { return math.Sqrt(c.SumOfSquares() / float64(len(c.Residuals))) }
