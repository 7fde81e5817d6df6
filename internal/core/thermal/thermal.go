// Package thermal estimates the temperature of a module's cells.
// Temperatures are in °C, irradiance is in the plane of the module in W/m², and wind speed is in m/s.
// All the models are steady-state, so they suit means over some minutes rather than passing clouds.
package thermal

import "math"

// King returns the cell temperature from a sensor on the module's back, Tc = Tm + rise × G/1000
// (King, Boyson and Kratochvil 2004, equation 12). The rise at 1000 W/m² is 3 K on an open rack,
// 1 K close to a roof and 0 K with an insulated back.
func King(module, irradiance, rise float64) float64 { return module + rise*irradiance/1000 }

// NOCT returns Tc = Ta + (noct − 20) × G/800 (Ross 1980). It holds on an open rack in a wind of about 1 m/s.
func NOCT(air, irradiance, noct float64) float64 { return air + (noct-20)*irradiance/800 }

// Faiman returns Tc = Ta + G/(u0 + u1·v) (Faiman 2008, IEC 61853-2), which does not tell cell from module.
// Faiman found u0 = 25 W/(m²·K) and u1 = 6.84 W·s/(m³·K) for silicon modules on an open rack.
func Faiman(air, irradiance, wind, u0, u1 float64) float64 { return air + irradiance/(u0+u1*wind) }

// Sandia returns the temperature of the module's back, Tm = Ta + G·exp(a + b·v), with the wind measured
// at 10 m (King, Boyson and Kratochvil 2004, equation 11). King gives the cell temperature from it.
// A glass and polymer module on an open rack has a = −3.56 and b = −0.075 s/m.
func Sandia(air, irradiance, wind, a, b float64) float64 {
	return air + irradiance*math.Exp(a+b*wind)
}

// Ross returns Tc = Ta + k·G (Ross 1976). k runs from about 0.02 K·m²/W on an open rack to 0.056 within a roof.
func Ross(air, irradiance, k float64) float64 { return air + k*irradiance }

// PVsyst returns Tc = Ta + α·G·(1 − η)/(u0 + u1·v), the heat balance of the program of that name, for a module that
// absorbs the share α of the light and has the efficiency η. Its u0 is 29 W/(m²·K) on an open rack and 15 with an
// insulated back, both with u1 = 0.
func PVsyst(air, irradiance, wind, u0, u1, efficiency, absorptance float64) float64 {
	return Faiman(air, absorptance*irradiance*(1-efficiency), wind, u0, u1)
}
