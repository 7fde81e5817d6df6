package soilingratio

import (
	"math"

	"pvreport/internal/core/uncertainty"
)

// ReferenceNoise returns the relative error e₀ that noise gives to a reference: the mean of the Noise of its days.
// A reference that rests on no day, such as a rating, has none.
func ReferenceNoise(noises []uncertainty.Value) uncertainty.Value {
	if len(noises) == 0 {
		return uncertainty.Exact(0)
	}
	return uncertainty.Average(noises...)
}

// Refer returns a day's ratio with the noise of its reference, R (1 − e₀) to first order. All days share e₀,
// so no mean over them makes it smaller. On a sole reference day it cancels the day's own noise.
func Refer(ratio, referenceNoise uncertainty.Value) uncertainty.Value {
	return uncertainty.Linear(ratio.X, []float64{1, -ratio.X}, ratio, referenceNoise)
}

// ReferenceOutput returns the reference output of a module on its own with the noise of its days, X₀ (1 + e₀).
func ReferenceOutput(output, referenceNoise uncertainty.Value) uncertainty.Value {
	return output.Mul(referenceNoise.Shift(1))
}

// CorrectForCleanSide returns the ratio that a truly clean side would have given. It multiplies the measured ratio R
// by the fraction of its output that the clean side has kept, at the age a of its dust and the daily rate r:
//
//	R (1 − r a + w),  u²(w) = Trend.Walk × a
//
// Dust does not settle at its mean rate, and w is the departure from it. The days that follow one wash share their w,
// which is the member of uneven that bears the wash's date. Dates count days.
func (m Model) CorrectForCleanSide(ratio, rate uncertainty.Value, date, age float64, uneven Errors) uncertainty.Value {
	washed := int(math.Round(date - age))
	w := uneven(washed, math.Sqrt(m.Trend.Walk*age))
	kept := rate.Scale(-age).Shift(1).Add(w)
	return ratio.Mul(kept).Linearized()
}

// UnevenDof returns the degrees of freedom of the errors w of CorrectForCleanSide: the trend's, and at least two.
func (m Model) UnevenDof() float64 { return max(m.Trend.Dof, fewestDof) }
