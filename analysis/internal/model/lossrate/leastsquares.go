package lossrate

import (
	"math"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/uncertainty"
)

// Line is the ordinary least-squares line PI = b₀ + b₁·t through a series, with t in years since its first day.
type Line struct{ fit *fit.Fit }

// LeastSquares fits a Line, with an offset from each of some steps on. It fails on too few days.
func LeastSquares(days []perfindex.Day, steps ...Step) (Line, error) {
	days = Levelled(days, steps)
	years := make([]float64, len(days))
	index := make([]float64, len(days))
	for i, day := range days {
		years[i] = Years(days[0].Date, day.Date)
		index[i] = day.Index
	}
	columns := fit.Powers(years, 1)
	for _, step := range steps {
		after := make([]float64, len(days))
		for i, day := range days {
			after[i] = oneIf(day.Date >= step.Date)
		}
		columns = append(columns, after)
	}
	f, err := fit.Linear(columns, index, nil)
	return Line{f}, err
}

// At returns the fitted index so many years after the first day.
func (l Line) At(years float64) float64 { return l.fit.Coefficients[0] + l.fit.Coefficients[1]*years }

// Rate returns 100·b₁ / b₀, with the covariance of the coefficients for first-order autoregressive residuals.
func (l Line) Rate(scope *uncertainty.Scope) uncertainty.Value {
	b := l.fit.Values(scope, "scatter about the line", nil, true)
	return b[1].Div(b[0]).Scale(100)
}

// LeastSquaresRate returns the rate of a series' Line as a plain number, or NaN if there is no line.
func LeastSquaresRate(days []perfindex.Day, steps ...Step) float64 {
	line, err := LeastSquares(days, steps...)
	if err != nil {
		return math.NaN()
	}
	return 100 * line.fit.Coefficients[1] / line.fit.Coefficients[0]
}
