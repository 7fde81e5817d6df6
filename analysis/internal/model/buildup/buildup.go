// Package buildup holds models of how dust gathers on a module and how rain removes it.
package buildup

import (
	"math"

	"pvreport/internal/core/civil"
)

// Weather is a series in ascending time, with one entry for each row in each slice.
// A row tells of the stretch since the row before. NaN is a missing reading.
type Weather struct {
	Time   []float64 // seconds
	Rain   []float64 // mm
	Washed []bool    // a wash ended the stretch
	Gap    []bool    // part of the stretch was not recorded
}

// unknown reports whether rain may have fallen unrecorded before a row.
func (w Weather) unknown(row int) bool { return w.Gap[row] || math.IsNaN(w.Rain[row]) }

// Reaches reports whether a sum of rain reaches a threshold, allowing for the rounding of the sum.
func Reaches(rain, threshold float64) bool { return rain >= threshold-rounding }

const rounding = 1e-9 // mm

// accumulated returns the rain recorded in the window (t − seconds, t] of each row.
func (w Weather) accumulated(seconds float64) []float64 {
	sums := make([]float64, len(w.Time))
	sum := 0.0
	first := 0
	for row, t := range w.Time {
		if w.Rain[row] > 0 {
			sum += w.Rain[row]
		}
		for ; first < row && w.Time[first] <= t-seconds; first++ {
			if w.Rain[first] > 0 {
				sum -= w.Rain[first]
			}
		}
		sums[row] = sum
	}
	return sums
}

// Kimber is the model of Kimber, Mitchell, Nogradi and Wenger (2006): the loss grows at a steady rate up to
// a ceiling, enough rain in 24 hours removes it, and none gathers while the ground is damp.
// It was fitted to plants in California and the south-west of the United States.
type Kimber struct {
	Rate      float64 // loss added in a day, as a fraction
	Threshold float64 // mm in 24 hours that cleans
	Grace     float64 // days
	MaxLoss   float64
	Initial   float64 // loss at the first row
	// Strict follows pvlib 0.15, where rain must exceed the threshold and the grace period ends one row early.
	Strict bool
}

// Ratio returns the soiling ratio of each row. It is NaN from unknown rain until the module is next known to be clean.
func (k Kimber) Ratio(w Weather) []float64 {
	ratio := w.accumulated(civil.Day)
	loss, dampUntil := k.Initial, math.Inf(-1)
	for row, t := range w.Time {
		cleans := Reaches(ratio[row], k.Threshold) && (!k.Strict || ratio[row] > k.Threshold+rounding)
		if cleans {
			dampUntil = t + k.Grace*civil.Day
		}
		switch {
		case cleans, w.Washed[row], t < dampUntil, t == dampUntil && !k.Strict:
			loss = 0
		case w.unknown(row):
			loss = math.NaN()
		case row > 0:
			loss += k.Rate * (t - max(w.Time[row-1], k.dampEnd(dampUntil))) / civil.Day
		}
		loss = min(loss, k.MaxLoss)
		ratio[row] = 1 - loss
	}
	return ratio
}

// dampEnd returns the time from which dust gathers again. Under Strict a whole step always counts.
func (k Kimber) dampEnd(dampUntil float64) float64 {
	if k.Strict {
		return math.Inf(-1)
	}
	return dampUntil
}

// HSU is the fixed-velocity model of Coello and Boyle (2019): airborne particles settle on the tilted module,
// enough rain removes them all, and a mass ω in g/m² leaves the ratio 1 − 0.3437·erf(0.17·ω^0.8473).
// That curve is empirical, and levels out at 0.6563.
type HSU struct {
	Fine, Coarse float64 // settling velocities in m/s, below 2.5 µm and from 2.5 to 10 µm
	Tilt         float64 // degrees, at most 90
	Threshold    float64 // mm within Window that cleans
	Window       float64 // seconds
}

// Mass returns the dust on the module in g/m², from concentrations in g/m³. The first row is taken to last as long
// as the second. The mass is NaN from a missing reading until the module is next cleaned.
func (h HSU) Mass(w Weather, pm25, pm10 []float64) []float64 {
	masses := w.accumulated(h.Window)
	mass := 0.0
	facing := max(0, math.Cos(h.Tilt*math.Pi/180))
	for row := range masses {
		switch {
		case Reaches(masses[row], h.Threshold), w.Washed[row]:
			mass = 0
		case w.unknown(row):
			mass = math.NaN()
		case len(masses) > 1:
			seconds := w.Time[max(row, 1)] - w.Time[max(row, 1)-1]
			mass += (h.Fine*pm25[row] + h.Coarse*max(pm10[row]-pm25[row], 0)) * seconds * facing
		}
		masses[row] = mass
	}
	return masses
}

// Ratio returns the soiling ratio of each row, as Mass has it.
func (h HSU) Ratio(w Weather, pm25, pm10 []float64) []float64 {
	ratio := h.Mass(w, pm25, pm10)
	for row, mass := range ratio {
		ratio[row] = 1 - 0.3437*math.Erf(0.17*math.Pow(mass, 0.8473))
	}
	return ratio
}
