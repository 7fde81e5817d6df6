package buildup

import "math"

// The coefficients of the HSU model's empirical curve, SR = 1 − HSUMaxLoss·erf(HSUScale·ω^HSUExponent), for ω in g/m².
const (
	HSUMaxLoss  = 0.3437
	HSUScale    = 0.17
	HSUExponent = 0.8473
)

// The largest diameters, in µm, of the fine particles (PM2.5) and of the coarse ones (PM10).
const (
	FineDiameter   = 2.5
	CoarseDiameter = 10
)

// HSU is the fixed-velocity model of Coello and Boyle (2019). Airborne particles settle on a module tilted by β,
//
//	Δω = (Fine·PM2.5 + Coarse·max(PM10 − PM2.5, 0))·cos β·Δt
//
// and enough rain removes all their mass ω.
type HSU struct {
	Fine, Coarse float64 // settling velocities in m/s
	Tilt         float64 // degrees, at most 90
	Threshold    float64 // mm within Window that cleans
	Window       float64 // seconds
}

// Mass returns the dust on the module in g/m², from concentrations in g/m³. The first row is taken to last as long
// as the second. The mass is NaN from a missing reading until the module is next cleaned.
func (h HSU) Mass(w Weather, pm25, pm10 []float64) []float64 {
	masses := make([]float64, len(w.Time))
	mass := 0.0
	projection := max(0, math.Cos(h.Tilt*math.Pi/180))
	for row, rain := range w.rollingRain(h.Window) {
		switch {
		case Reaches(rain, h.Threshold) || w.Washed[row]:
			mass = 0
		case w.IsUnknown(row):
			mass = math.NaN()
		case len(masses) > 1:
			end := max(row, 1)
			seconds := w.Time[end] - w.Time[end-1]
			flux := h.Fine*pm25[row] + h.Coarse*max(pm10[row]-pm25[row], 0)
			mass += flux * seconds * projection
		}
		masses[row] = mass
	}
	return masses
}

// Ratio returns the soiling ratio that each row's Mass leaves, 1 − 0.3437·erf(0.17·ω^0.8473). It levels out at 0.6563.
func (h HSU) Ratio(w Weather, pm25, pm10 []float64) []float64 {
	ratio := h.Mass(w, pm25, pm10)
	for row, mass := range ratio {
		ratio[row] = 1 - HSUMaxLoss*math.Erf(HSUScale*math.Pow(mass, HSUExponent))
	}
	return ratio
}
