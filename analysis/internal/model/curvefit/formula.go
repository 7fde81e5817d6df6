package curvefit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/uncertainty"
)

// Formula is a curve of the caller's own, in any number of regressors.
type Formula struct {
	Start  []float64
	Ranges []fit.Range // of each coefficient
	// Over returns the curve at many points, given a column for each regressor. It is NaN where it is not defined.
	Over func(p []float64, x [][]float64) []float64
	// At returns the curve at one point, with its uncertainty.
	At func(p, x []uncertainty.Value) uncertainty.Value
}

// Size implements Family.
func (f *Formula) Size() int { return len(f.Start) }

func (f *Formula) solve(points Points) (*fit.Fit, error) {
	model := func(p, fitted []float64) { copy(fitted, f.Over(p, points.X)) }
	return fit.Bounded(model, f.Start, f.Ranges, points.Y, points.Weights)
}

func (f *Formula) at(p, x []uncertainty.Value, _ float64) uncertainty.Value { return f.At(p, x) }

func (*Formula) reported(p []uncertainty.Value, _ float64) []uncertainty.Value { return p }

// Solution returns the coefficients that the search ended at. Those of a Plane or a Formula are the reported ones.
func (c *Curve) Solution() []float64 { return c.solution.Coefficients }

// AtBounds returns the places of the coefficients of a Formula that lie on one of their bounds.
func (c *Curve) AtBounds() (places []int) {
	formula, isFormula := c.family.(*Formula)
	if !isFormula {
		return nil
	}
	for j, bounds := range formula.Ranges {
		if bounds.IsEnd(c.solution.Coefficients[j]) {
			places = append(places, j)
		}
	}
	return places
}

// Confounded returns the places of the coefficients of a Formula that the data can hardly tell apart. Each has a
// multiple correlation above 0.99 with the others, and at least one has an uncertainty above a quarter of its value.
func (e *Estimate) Confounded() []int {
	const (
		mostInflation   = 1 / (1 - 0.99*0.99)
		mostUncertainty = 0.25
	)
	if _, isFormula := e.family.(*Formula); !isFormula {
		return nil
	}
	places := fit.Above(e.solution.Inflation(), mostInflation)
	isLoose := func(j int) bool { return e.Coefficients[j].U() > mostUncertainty*math.Abs(e.Coefficients[j].X) }
	if len(places) < 2 || !slices.ContainsFunc(places, isLoose) {
		return nil
	}
	return places
}

// Inflation returns the variance inflation factor of each regressor of a plane: see fit.Inflation.
func (f Plane) Inflation(points Points) []float64 {
	columns := points.X
	if f.Intercept {
		columns = mapped(columns, func(x []float64) []float64 {
			centred := slices.Clone(x)
			floats.AddConst(-x[0], centred) // so that a constant column becomes exactly zero
			floats.AddConst(-stat.Mean(centred, points.Weights), centred)
			return centred
		})
	}
	return fit.Inflation(columns, points.Weights)
}
