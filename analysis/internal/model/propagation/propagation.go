// Package propagation prepares the inputs of a measurement function for the propagation of uncertainty (JCGM 100),
// and recognises a result for which first-order propagation fails.
package propagation

import (
	"context"
	"math"
	"slices"

	"pvreport/internal/core/uncertainty"
)

// Correlate mixes the errors of independent inputs so that they have a given correlation matrix R.
// The factor is the lower triangular L of Cholesky's decomposition, R = L·Lᵀ. Input i becomes
//
//	xᵢ + uᵢ·Σⱼ Lᵢⱼ·eⱼ/uⱼ
//
// where eⱼ is the error of input j, so it keeps its estimate and its standard uncertainty.
// An input that is correlated with another must have an uncertainty.
func Correlate(inputs []uncertainty.Value, factor [][]float64) []uncertainty.Value {
	correlated := slices.Clone(inputs)
	for i, row := range factor {
		if row[i] == 1 { // it is independent of all the earlier ones
			continue
		}
		mixed := uncertainty.Exact(inputs[i].X)
		for j, share := range row {
			if share != 0 {
				scale := share * inputs[i].U() / inputs[j].U()
				mixed = mixed.Add(errorOf(inputs[j]).Scale(scale))
			}
		}
		correlated[i] = mixed
	}
	return correlated
}

// WithStatedErrors adds the stated errors of some readings to their mean, whose uncertainty so far is their scatter.
//
// The errors that the readings share are added in full. Those of single readings already show in the scatter, so only
// their excess over it is added: u² = u²(shared) + max(u²(scatter), u²(single)). The scatter stays among the sources,
// and with it the mean's correlation with the means of simultaneous readings (JCGM 100, 5.2.3).
func WithStatedErrors(mean uncertainty.Value, readings []uncertainty.Value) uncertainty.Value {
	stated := uncertainty.Average(readings...)
	shared := uncertainty.Shared(stated, readings)
	single := stated.Sub(shared)
	if ratio := mean.U() / single.U(); ratio < 1 {
		mean = mean.Add(single.Scale(math.Sqrt(1 - ratio*ratio)))
	}
	return mean.Add(errorOf(shared))
}

// errorOf returns a value's uncertainty, about an estimate of zero.
func errorOf(v uncertainty.Value) uncertainty.Value { return v.Shift(-v.X) }

// IsStationary reports whether a value moves with its sources although all its slopes are zero, as x² does at 0.
// Its first-order uncertainty is then wrongly zero (JCGM 101, 9.4). A few Monte Carlo draws show whether it moves.
func IsStationary(ctx context.Context, v uncertainty.Value) bool {
	const draws, roundingError = 16, 1e-12
	if v.IsExact() || v.Naive() > 0 {
		return false
	}
	drawn, err := uncertainty.Draw(ctx, []uncertainty.Value{v}, draws, 0)
	hasMoved := func(x float64) bool { return math.Abs(x-v.X) > roundingError*math.Abs(v.X) }
	return err == nil && slices.ContainsFunc(slices.Concat(drawn...), hasMoved)
}
