package ivcurve

import (
	"math"
	"slices"
)

// Standard test conditions (IEC 60904-3).
const (
	STCIrradiance  = 1000.0 // W/m²
	STCTemperature = 25.0   // °C, of the cells
)

// At25 returns a power, current or voltage corrected to a cell temperature of 25 °C, x / (1 + c·(T − 25)).
// The coefficient c is relative, in 1/K: a datasheet's −0.4 %/K is −0.004.
func At25(x, cellTemperature, coefficient float64) float64 {
	return x / (1 + coefficient*(cellTemperature-STCTemperature))
}

// VocLightCoefficient is δ = n·Ns·kT/(q·Voc) at STC, the share by which Voc falls when the light falls by a factor e.
// Silicon and thin-film modules have 0.035 to 0.06, so it is known to VocLightU.
const (
	VocLightCoefficient = 0.045
	VocLightU           = 0.007
)

// VocAtSTC returns Voc / (1 + β·(T − 25) + δ·(T/T₀)·ln(G/1000)), with the last temperatures in kelvin (King et al.
// 2004, equation 3). The coefficient β is relative, in 1/K.
func VocAtSTC(voc, irradiance, cellTemperature, beta, delta float64) float64 {
	const kelvin = 273.15
	light := delta * (cellTemperature + kelvin) / (STCTemperature + kelvin) * math.Log(irradiance/STCIrradiance)
	return voc / (1 + beta*(cellTemperature-STCTemperature) + light)
}

// AtOneSun returns a current or a power scaled in proportion to the irradiance, x·1000/G.
func AtOneSun(x, irradiance float64) float64 { return x * STCIrradiance / irradiance }

// Accuracy returns how near a power at STC is to the rated one, 100·(1 − |P − Prated| / P), in per cent.
func Accuracy(power, rated float64) float64 { return 100 * (1 - math.Abs(power-rated)/power) }

// BeerLambert returns the share of the light that an even layer of dust lets through, τ = exp(−|b|·D).
// The attenuation b is for each unit of the dust D. Its sign is ignored, so that a fitted exponent can serve.
func BeerLambert(attenuation, dust float64) float64 { return math.Exp(-math.Abs(attenuation) * dust) }

// IEC60891 holds the parameters of correction procedure 1 of IEC 60891,
// which is meant for irradiances within 30 % of the target.
type IEC60891 struct {
	Alpha float64 // of Isc, A/K
	Beta  float64 // of Voc, V/K
	Rs    float64 // internal series resistance, Ω
	Kappa float64 // curve correction factor, Ω/K
}

// ToSTC moves one point of a curve whose short-circuit current is isc:
//
//	I₂ = I₁ + Isc·(G₂/G₁ − 1) + α·(T₂ − T₁)
//	V₂ = V₁ − Rs·(I₂ − I₁) − κ·I₂·(T₂ − T₁) + β·(T₂ − T₁)
func (p IEC60891) ToSTC(v, i, isc, irradiance, cellTemperature float64) (v2, i2 float64) {
	warming := STCTemperature - cellTemperature
	i2 = i + isc*(STCIrradiance/irradiance-1) + p.Alpha*warming
	v2 = v - p.Rs*(i2-i) - p.Kappa*i2*warming + p.Beta*warming
	return v2, i2
}

// CurveToSTC moves every point of a curve whose Isc is isc into stc, and returns the characteristic points there.
// Where the moved curve stops short of an axis it is extrapolated, and Voc is NaN if that would span more than
// 30 % of the current. It is not ok if the maximum of power lies beyond the moved points.
func (p IEC60891) CurveToSTC(c, stc *Curve, isc, irradiance, cellTemperature float64) (s Summary, ok bool) {
	n := len(c.Points)
	c.work = slices.Grow(c.work[:0], 2*n)[:2*n]
	v := c.work[:n]
	i := c.work[n:]
	for k, point := range c.Points {
		v[k], i[k] = p.ToSTC(point.V, point.I, isc, irradiance, cellTemperature)
	}
	stc.Load(v, i)
	if stc.peaksAtAnEnd() {
		return s, false
	}
	s = stc.Sampled()
	peak := stc.Spline().MaximumPower()
	s.Imp, s.Vmp = peak.I, peak.V
	if stc.Points[len(stc.Points)-1].I > 0.3*s.Isc {
		s.Voc = math.NaN()
	}
	return s, true
}
