package soilingratio

import (
	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Output is a module's mean output on one day.
type Output struct {
	Mean  uncertainty.Value // with the systematic errors of its instruments
	Noise uncertainty.Value // the error that the data states for these very readings, in the unit of Mean
}

// Side is the soiled or the clean modules on one day.
type Side struct {
	Mean  uncertainty.Value // with the systematic errors of the instruments and of the references
	Noise uncertainty.Value // the relative error that the data states for these very readings
}

// SideOf returns the mean yield ratio of n modules, given their outputs X and their reference outputs X₀:
//
//	Y = (1/n) Σ Xᵢ / X₀ᵢ
//
// A side with no modules is exactly 1.
func SideOf(outputs []Output, references []uncertainty.Value) Side {
	if len(outputs) == 0 {
		return Side{Mean: uncertainty.Exact(1), Noise: uncertainty.Exact(0)}
	}
	n := float64(len(outputs))
	total := 0.0
	var inputs, noises []uncertainty.Value
	var slopes, noiseSlopes []float64
	for i, output := range outputs {
		x := output.Mean.X
		x0 := references[i].X
		total += x / x0
		inputs = append(inputs, output.Mean, references[i])
		slopes = append(slopes, 1/(n*x0), -x/(n*x0*x0))
		noises = append(noises, output.Noise)
		noiseSlopes = append(noiseSlopes, 1/x0)
	}
	floats.Scale(1/total, noiseSlopes)
	return Side{
		Mean:  uncertainty.Linear(total/n, slopes, inputs...),
		Noise: uncertainty.Linear(0, noiseSlopes, noises...),
	}
}

// PairedReadings compares the sides at each time of one day, given each module's readings at those same times.
// With s and c the sides' courses through the day, each with a mean of 1, it returns the ratio s/c, in which changes
// of light cancel, and the course (s + c)/2 that the sides have in common. With no clean modules these are s and nil.
func PairedReadings(soiled, clean [][]float64) (ratios, common []float64) {
	ratios = dailyCourse(soiled)
	if len(clean) == 0 {
		return ratios, nil
	}
	common = dailyCourse(clean)
	for i, c := range common {
		s := ratios[i]
		ratios[i] = s / c
		common[i] = (s + c) / 2
	}
	return ratios, common
}

// dailyCourse returns the mean over the modules at each time, with each module's readings divided by their own mean.
func dailyCourse(modules [][]float64) []float64 {
	course := make([]float64, len(modules[0]))
	for _, readings := range modules {
		floats.AddScaled(course, 1/summary.Mean(readings)/float64(len(modules)), readings)
	}
	return course
}
