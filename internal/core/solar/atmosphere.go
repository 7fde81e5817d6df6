package solar

import "math"

// PressureRatio returns the pressure at an altitude in m over that at sea level, in the standard atmosphere.
func PressureRatio(altitude float64) float64 { return math.Pow(1-2.25577e-5*altitude, 5.25588) }

// Refracted returns the sun as it is seen through air of 10 °C, by Sæmundsson's formula (Meeus 1998, 16.4):
// at the true elevation h it is raised by 1.02′ / tan(h + 10.3 / (h + 5.11)), in proportion to the pressure.
func (s Sun) Refracted(pressureRatio float64) Sun {
	const lowest = -0.833 // degrees, at which its upper limb sets
	if h := 90 - s.Zenith; h >= lowest {
		s.lift = pressureRatio * 1.02 / 60 / math.Tan((h+10.3/(h+5.11))*degree)
		s.Zenith -= s.lift
	}
	return s
}

// Geometric returns the sun without refraction, as the splits of global light take it.
func (s Sun) Geometric() Sun {
	return Sun{Zenith: s.Zenith + s.lift, Azimuth: s.Azimuth, Distance: s.Distance}
}

// AirMass returns the relative optical air mass at sea level, 1 / (cos z + 0.50572 (96.07995 − z)^−1.6364)
// (Kasten and Young 1989), for a refracted sun. It is NaN at night.
func (s Sun) AirMass() float64 {
	if s.Zenith > 90 {
		return math.NaN()
	}
	return 1 / (s.CosZenith() + 0.50572*math.Exp(-1.6364*math.Log(96.07995-s.Zenith)))
}

// ClearAir is a cloudless atmosphere after Ineichen and Perez (2002).
type ClearAir struct{ turbidity, pressure, global, depth, beam, mostBeam float64 }

// NewClearAir returns that of an altitude in m and a Linke turbidity, which is 2 in very clean air and 7 in haze.
func NewClearAir(altitude, turbidity float64) ClearAir {
	fh1 := math.Exp(-altitude / 8000)
	fh2 := math.Exp(-altitude / 1250)
	return ClearAir{
		turbidity: turbidity,
		pressure:  PressureRatio(altitude),
		global:    5.09e-5*altitude + 0.868,
		depth:     (3.92e-5*altitude + 0.0387) * (fh1 + fh2*(turbidity-1)),
		beam:      0.664 + 0.163/fh1,
		mostBeam:  1 - (0.1-0.2*math.Exp(-turbidity))/(0.1+0.882/fh1),
	}
}

// Ineichen returns the clear sky under a refracted sun. With the absolute air mass m and the turbidity T,
//
//	GHI = a₁ S cos z · exp(−a₂ m [f₁ + f₂ (T − 1)]),   DNI = b S exp(−0.09 m (T − 1)),
//
// where a, b and f depend on the altitude, and the beam is limited to a share of GHI.
func (a ClearAir) Ineichen(sun Sun) Sky {
	if sun.Zenith >= 90 {
		return Sky{}
	}
	cos := sun.CosZenith()
	mass := a.pressure * sun.AirMass()
	ghi := a.global * sun.Extraterrestrial() * cos * math.Exp(-a.depth*mass)
	dni := min(a.beam*sun.Extraterrestrial()*math.Exp(-0.09*mass*(a.turbidity-1)), ghi*a.mostBeam/cos)
	return Sky{GHI: ghi, DHI: ghi - dni*cos, DNI: dni}
}

// DISC splits GHI by Maxwell's (1987) model: the direct transmittance is that of a clear sky at the absolute air
// mass m, less a + b exp(c m), where a, b and c are cubics in the clearness index. With the sun under 3° all light is
// taken as diffuse. A NaN stays NaN.
func DISC(ghi float64, sun Sun, pressureRatio float64) Sky {
	const mostMass = 12
	const constant = 1370 // W/m², the solar constant that the model was fitted with
	if sun.Zenith > lowSun {
		return Sky{GHI: ghi, DHI: ghi, DNI: 0 * ghi}
	}
	above := constant / (sun.Distance * sun.Distance)
	k := min(max(ghi/(above*max(sun.CosZenith(), 0.065)), 0), 1)
	a := 0.512 + k*(-1.56+k*(2.286-k*2.222))
	b := 0.370 + k*0.962
	c := -0.280 + k*(0.932-k*2.048)
	if k > 0.6 {
		a = -5.743 + k*(21.77+k*(-27.49+k*11.56))
		b = 41.40 + k*(-118.5+k*(66.05+k*31.90))
		c = -47.01 + k*(184.2+k*(-222.0+k*73.81))
	}
	m := min(pressureRatio*sun.AirMass(), mostMass)
	ofClearSky := 0.866 + m*(-0.122+m*(0.0121+m*(-0.000653+m*0.000014)))
	dni := (ofClearSky - a - b*math.Exp(c*m)) * above
	dni = min(max(dni, 0), max(ghi, 0)/sun.CosZenith())
	return Sky{GHI: ghi, DHI: ghi - dni*sun.CosZenith(), DNI: dni}
}
