package particle

import (
	"math"

	"pvreport/internal/core/uncertainty"
)

// Class is the particles from Phi to Phi + 1. It holds its smallest diameter, and not its largest.
type Class struct {
	Phi       int
	Diameters []float64
}

// Bounds returns the diameters at the two ends of the class.
func (c Class) Bounds() (smallest, largest float64) {
	return FromPhi(float64(c.Phi + 1)), FromPhi(float64(c.Phi))
}

// PhiClasses parts one or more sorted diameters into whole steps of phi, the finest first. Empty classes between stay.
func PhiClasses(sorted []float64) []Class {
	phiOf := func(d float64) int { return int(math.Ceil(Phi(d))) - 1 }
	finest := phiOf(sorted[0])
	coarsest := phiOf(sorted[len(sorted)-1])
	classes := make([]Class, finest-coarsest+1)
	for i := range classes {
		classes[i].Phi = finest - i
	}
	for _, d := range sorted {
		c := &classes[finest-phiOf(d)]
		c.Diameters = append(c.Diameters, d)
	}
	return classes
}

// Weighting is the power of its diameter that a particle counts with.
type Weighting float64

// The weightings.
const (
	ByNumber Weighting = 0
	ByVolume Weighting = 3
)

// ClassShares returns the per cent of the total weight that lies in each class, with its counting uncertainty.
// Each particle is a Poisson count, so a class's sum Σw has the variance Σw². By number that gives a share p of
// n particles the binomial uncertainty √(p(1 − p)/n).
func ClassShares(scope *uncertainty.Scope, classes []Class, by Weighting) []uncertainty.Value {
	sums := make([]uncertainty.Value, len(classes))
	for i, c := range classes {
		var sum, variance float64
		for _, d := range c.Diameters {
			weight := math.Pow(d, float64(by))
			sum += weight
			variance += weight * weight
		}
		sums[i] = scope.Input(sum, uncertainty.Source{Name: "counting of the particles", U: math.Sqrt(variance)})
	}
	total := uncertainty.Sum(sums...)
	shares := make([]uncertainty.Value, len(classes))
	for i, sum := range sums {
		shares[i] = sum.Div(total).Scale(100).Linearized()
	}
	return shares
}
