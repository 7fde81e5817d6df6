package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Score says how near predictions come to measurements.
type Score struct {
	R2   float64 // the coefficient of determination, 1 − Σr² / Σ(y − ȳ)²; NaN if y is constant
	RMSE float64 // the root mean square error, √(Σr² / n)
	MAE  float64 // the mean absolute error, Σ|r| / n
	MAPE float64 // the mean absolute percentage error, 100·Σ|r / y| / n; NaN if a y is zero
}

// Scores returns the unweighted score of residuals r = y − predicted. With no points, all of it is NaN.
func Scores(y, residuals []float64) Score {
	n := float64(len(y))
	mean := floats.Sum(y) / n
	residualSquares := floats.Dot(residuals, residuals)
	var totalSquares, relativeErrors float64
	for i, r := range residuals {
		totalSquares += (y[i] - mean) * (y[i] - mean)
		relativeErrors += math.Abs(r / y[i])
	}
	if len(y) == 0 || floats.Min(y) == floats.Max(y) {
		totalSquares = math.NaN()
	}
	if math.IsInf(relativeErrors, 0) {
		relativeErrors = math.NaN()
	}
	return Score{
		R2:   1 - residualSquares/totalSquares,
		RMSE: math.Sqrt(residualSquares / n),
		MAE:  floats.Norm(residuals, 1) / n,
		MAPE: 100 * relativeErrors / n,
	}
}
