package curvefit

import (
	"context"

	"pvreport/analysis/internal/model/fit"
)

// ConsecutiveFolds parts n points into k runs of nearly equal length, or into n runs if k is larger.
// They are runs and not random draws, so that a point is not predicted from its neighbours in time.
func ConsecutiveFolds(n, k int) [][]int {
	k = min(k, n)
	folds := make([][]int, k)
	for fold := range folds {
		for i := fold * n / k; i < (fold+1)*n/k; i++ {
			folds[fold] = append(folds[fold], i)
		}
	}
	return folds
}

// CrossValidate scores the predictions of each fold from a fit to all the other points (Stone, 1974).
// A fold lists indexes of points. The error is that of the context, or of the first fit that fails.
func (c *Curve) CrossValidate(ctx context.Context, folds [][]int) (fit.Score, error) {
	var measured, residuals []float64
	for _, fold := range folds {
		if err := ctx.Err(); err != nil {
			return fit.Score{}, err
		}
		training := c.Points.take(complement(fold, len(c.Points.Y)))
		solution, err := c.solve(training)
		if err != nil {
			return fit.Score{}, err
		}
		leftOut := c.Points.take(fold)
		measured = append(measured, leftOut.Y...)
		residuals = append(residuals, c.residualsOf(solution.Coefficients, leftOut)...)
	}
	return fit.Scores(measured, residuals), nil
}

// complement returns the indexes below n that are not in the fold.
func complement(fold []int, n int) (others []int) {
	inFold := make([]bool, n)
	for _, i := range fold {
		inFold[i] = true
	}
	for i := range n {
		if !inFold[i] {
			others = append(others, i)
		}
	}
	return others
}
