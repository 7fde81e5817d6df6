package performance

import "pvreport/internal/core/solar"

// TranspositionFactor returns the irradiance in a plane over the global horizontal one, ghi in W/m².
// The light is split into direct and diffuse after Erbs et al. (1982), and tilted after Hay and Davies (1980).
// The factor is zero where ghi is missing or not above zero.
func TranspositionFactor(ghi float64, sun solar.Sun, plane solar.Plane) float64 {
	if !(ghi > 0) {
		return 0
	}
	return solar.HayDavies(solar.Erbs(ghi, sun), sun, plane).Total() / ghi
}
