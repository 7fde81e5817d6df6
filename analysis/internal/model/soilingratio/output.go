package soilingratio

import (
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/uncertainty"
)

// TemperatureFactor returns the factor that takes an output at the temperature T, in °C, to 25 °C:
//
//	k = 1 / (1 + γ (T − 25 °C))
//
// The coefficient γ is a fraction per kelvin.
func TemperatureFactor(coefficient, temperature float64) float64 {
	return 1 / (1 + coefficient*(temperature-ivcurve.STCTemperature))
}

// TemperatureSensitivities returns the slopes of a corrected output P·k in the temperature and in the coefficient:
//
//	∂(Pk)/∂T = −P k² γ,  ∂(Pk)/∂γ = −P k² (T − 25 °C)
func TemperatureSensitivities(output, coefficient, temperature float64) (toTemperature, toCoefficient float64) {
	k := TemperatureFactor(coefficient, temperature)
	slope := -output * k * k
	return slope * coefficient, slope * (temperature - ivcurve.STCTemperature)
}

// Suns returns an irradiance in W/m² as a fraction of G₀ = 1000 W/m².
func Suns(irradiance float64) float64 { return irradiance / ivcurve.STCIrradiance }

// OutputAtOneSun returns X = G₀ ΣP / ΣG, given the sums of a day's outputs P and irradiances G in W/m².
// It is the mean of P·G₀/G with each reading weighted by its light.
func OutputAtOneSun(outputs, irradiances uncertainty.Value) uncertainty.Value {
	x := outputs.X / irradiances.X * ivcurve.STCIrradiance
	return uncertainty.Linear(x, []float64{x / outputs.X, -x / irradiances.X}, outputs, irradiances)
}
