package solar

import "math"

// perezBins holds, for each bin of the sky's clearness ε, its upper limit and the coefficients of F₁ and F₂:
// a constant, that of the brightness Δ, and that of the zenith angle in radians (Perez et al. 1990, table 6).
var perezBins = [...]struct {
	below  float64
	f1, f2 [3]float64
}{
	{1.065, [3]float64{-0.008, 0.588, -0.062}, [3]float64{-0.060, 0.072, -0.022}},
	{1.230, [3]float64{0.130, 0.683, -0.151}, [3]float64{-0.019, 0.066, -0.029}},
	{1.500, [3]float64{0.330, 0.487, -0.221}, [3]float64{0.055, -0.064, -0.026}},
	{1.950, [3]float64{0.568, 0.187, -0.295}, [3]float64{0.109, -0.152, -0.014}},
	{2.800, [3]float64{0.873, -0.392, -0.362}, [3]float64{0.226, -0.462, 0.001}},
	{4.500, [3]float64{1.132, -1.237, -0.412}, [3]float64{0.288, -0.823, 0.056}},
	{6.200, [3]float64{1.060, -1.600, -0.359}, [3]float64{0.264, -1.127, 0.131}},
	{math.Inf(1), [3]float64{0.678, -0.327, -0.250}, [3]float64{0.156, -1.377, 0.251}},
}

// Perez transposes to a plane under a sky that is brighter around the sun and along the horizon (Perez et al. 1990):
// the sky gives DHI [(1 − F₁)(1 + cos β)/2 + F₁ cos θ / cos z + F₂ sin β], with z at most 85°.
// Twilight is taken as isotropic.
func Perez(sky Sky, sun Sun, plane Plane) POA {
	const kappa, lowestSun = 1.041, 85
	poa := Isotropic(sky, sun, plane)
	if sun.Zenith >= 90 || !(sky.DHI > 0) {
		return poa
	}
	z := sun.Zenith * degree
	clearness := ((sky.DHI+sky.DNI)/sky.DHI + kappa*z*z*z) / (1 + kappa*z*z*z)
	brightness := sky.DHI * sun.AirMass() / sun.Extraterrestrial()
	bin := 0
	for clearness >= perezBins[bin].below && bin+1 < len(perezBins) {
		bin++
	}
	c := &perezBins[bin]
	circumsolar := max(c.f1[0]+c.f1[1]*brightness+c.f1[2]*z, 0)
	horizon := c.f2[0] + c.f2[1]*brightness + c.f2[2]*z
	gain := max(plane.CosIncidence(sun), 0) / math.Cos(min(sun.Zenith, lowestSun)*degree)
	poa.Diffuse = max((1-circumsolar)*poa.Diffuse+sky.DHI*(circumsolar*gain+horizon*math.Sin(plane.Tilt*degree)), 0)
	return poa
}
