// Package particle describes dust: the sizes of its particles, and the light that they take. Lengths are in µm.
package particle

import (
	"math"

	"pvreport/internal/core/phrase"
)

// CircleDiameter returns the diameter of the circle of equal area, 2·√(A/π).
func CircleDiameter(area float64) float64 { return 2 * math.Sqrt(area/math.Pi) }

// Phi returns a diameter on the scale of Krumbein (1934), −log₂(D / 1 mm).
func Phi(diameter float64) float64 { return -math.Log2(diameter / 1000) }

// FromPhi returns the diameter at a value of phi, 1 mm × 2^−phi.
func FromPhi(phi float64) float64 { return 1000 * math.Exp2(-phi) }

// WentworthGrade returns the name that Wentworth (1922) gives to the class from phi to phi + 1.
func WentworthGrade(phi int) phrase.Text {
	const coarsest = -2 // the phi of the first grade, which holds all that is coarser too
	grades := []phrase.Text{
		"gravel", "very coarse sand", "coarse sand", "medium sand", "fine sand", "very fine sand",
		"coarse silt", "medium silt", "fine silt", "very fine silt", "clay",
	}
	return grades[min(max(phi-coarsest, 0), len(grades)-1)]
}

// VolumeQuantile returns the diameter below which a share p of the volume lies, for spheres of sorted diameters.
// Each stands at the middle of its own volume, with straight lines between them.
func VolumeQuantile(sorted []float64, p float64) float64 {
	total := 0.0
	for _, d := range sorted {
		total += d * d * d
	}
	var below, previousMiddle float64 // volumes, but for the factor π/6
	for i, d := range sorted {
		middle := below + d*d*d/2
		if middle >= p*total {
			if i == 0 {
				return d
			}
			return d - (d-sorted[i-1])*(middle-p*total)/(middle-previousMiddle)
		}
		below += d * d * d
		previousMiddle = middle
	}
	return sorted[len(sorted)-1]
}

// Mode returns the commonest of sorted diameters once they are rounded to a step; of equals, the smallest.
// Those that would round to zero count as one step.
func Mode(sorted []float64, step float64) float64 {
	var mode, current float64 // in steps
	var most, run int
	for _, d := range sorted {
		if steps := max(1, math.Round(d/step)); steps != current {
			current = steps
			run = 0
		}
		run++
		if run > most {
			mode = current
			most = run
		}
	}
	return mode * step
}
