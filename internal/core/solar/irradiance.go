package solar

import "math"

// Sky is irradiance in its three usual measures: global and diffuse on the horizontal, and direct normal.
type Sky struct{ GHI, DHI, DNI float64 }

// lowSun is the zenith angle past which dividing by its cosine would only magnify errors.
const lowSun = 87.0

// Haurwitz returns the global horizontal irradiance under a clear sky:
// 1098 cos z · exp(−0.057 / cos z) (Haurwitz 1945; pvlib has 0.059).
func Haurwitz(sun Sun) float64 {
	cos := sun.CosZenith()
	if cos <= 0 {
		return 0
	}
	return 1098 * cos * math.Exp(-0.057/cos)
}

// Clearness returns the clearness index: GHI over the extraterrestrial irradiance on the horizontal, within 0 and 1.
func Clearness(ghi float64, sun Sun) float64 {
	return min(max(ghi/(sun.Extraterrestrial()*math.Cos(min(sun.Zenith, lowSun)*degree)), 0), 1)
}

// Erbs splits GHI into direct and diffuse by the hourly correlation of Erbs, Klein and Duffie (1982).
// With the clearness index k, the diffuse fraction DHI/GHI is
//
//	1 − 0.09 k                                             for k ≤ 0.22
//	0.9511 − 0.1604 k + 4.388 k² − 16.638 k³ + 12.336 k⁴   for k ≤ 0.8
//	0.165                                                  above that,
//
// and DNI = (GHI − DHI)/cos z. With the sun under 3° all light is taken as diffuse. A NaN stays NaN.
func Erbs(ghi float64, sun Sun) Sky {
	var fraction float64
	switch k := Clearness(ghi, sun); {
	case sun.Zenith > lowSun:
		return Sky{GHI: ghi, DHI: ghi, DNI: 0 * ghi} // 0 × NaN is NaN
	case k <= 0.22:
		fraction = 1 - 0.09*k
	case k <= 0.8:
		fraction = 0.9511 + k*(-0.1604+k*(4.388+k*(-16.638+k*12.336)))
	default:
		fraction = 0.165
	}
	return Sky{GHI: ghi, DHI: fraction * ghi, DNI: (1 - fraction) * ghi / sun.CosZenith()}
}

// Plane is a flat surface, with the reflectance of the ground before it (0.2 is usual).
type Plane struct{ Tilt, Azimuth, Albedo float64 }

// CosIncidence returns the cosine of the angle between the sun and the plane's normal; it is negative behind the plane.
// With the tilt β, cos θ = cos z cos β + sin z sin β cos(sun's azimuth − plane's azimuth).
func (p Plane) CosIncidence(sun Sun) float64 {
	sinTilt, cosTilt := math.Sincos(p.Tilt * degree)
	sinZenith, cosZenith := math.Sincos(sun.Zenith * degree)
	return cosZenith*cosTilt + sinZenith*sinTilt*math.Cos((sun.Azimuth-p.Azimuth)*degree)
}

// POA is the irradiance in the plane of the array, by its origin.
type POA struct{ Beam, Diffuse, Ground float64 }

// Total returns the global irradiance in the plane.
func (p POA) Total() float64 { return p.Beam + p.Diffuse + p.Ground }

// Isotropic transposes to a plane under a sky of even brightness (Liu and Jordan 1963):
// DNI cos θ + DHI (1 + cos β)/2 + GHI ρ (1 − cos β)/2.
func Isotropic(sky Sky, sun Sun, plane Plane) POA {
	skyView := (1 + math.Cos(plane.Tilt*degree)) / 2
	return POA{
		Beam:    sky.DNI * max(plane.CosIncidence(sun), 0),
		Diffuse: sky.DHI * skyView,
		Ground:  sky.GHI * plane.Albedo * (1 - skyView),
	}
}

// HayDavies transposes to a plane, with the share A = DNI / extraterrestrial of the diffuse light coming from
// around the sun (Hay and Davies 1980): the sky gives DHI [A cos θ / cos z + (1 − A)(1 + cos β)/2].
func HayDavies(sky Sky, sun Sun, plane Plane) POA {
	poa := Isotropic(sky, sun, plane)
	anisotropy := min(max(sky.DNI/sun.Extraterrestrial(), 0), 1)
	gain := max(plane.CosIncidence(sun), 0) / math.Cos(min(sun.Zenith, lowSun)*degree)
	poa.Diffuse = (1-anisotropy)*poa.Diffuse + anisotropy*gain*sky.DHI
	return poa
}
