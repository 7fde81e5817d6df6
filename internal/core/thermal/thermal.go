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
