package particle

import (
	"math"
	"math/cmplx"

	"pvreport/internal/core/uncertainty"
)

// SizeParameter returns πD/λ, for a diameter and a wavelength in one unit.
func SizeParameter(diameter, wavelength float64) float64 { return math.Pi * diameter / wavelength }

// Mie returns the extinction efficiency of a homogeneous sphere (Mie 1908), for a size parameter x above 0 and
// a refractive index m = n + ik with k ≥ 0. It tends to Rayleigh's law for x ≪ 1, and to 2 for large x.
//
// Q = (2/x²)·Σ (2n + 1)·Re(aₙ + bₙ), with the recurrences of Bohren and Huffman (1983, chapter 4).
// It takes time and memory in proportion to |m|·x.
func Mie(x float64, m complex128) float64 {
	const smallest = 0.01 // below it the upward recurrence loses its digits, and Rayleigh's law is good to 1e-4
	if x < smallest {
		return rayleigh(x, m)
	}
	terms := int(x + 4*math.Cbrt(x) + 2)
	derivatives := logarithmicDerivatives(m*complex(x, 0), terms)

	// ξ = ψ − iχ holds the Riccati–Bessel functions of x, and starts at the orders −1 and 0.
	sin, cos := math.Sincos(x)
	previous := complex(cos, sin)
	xi := complex(sin, -cos)
	sum := 0.0
	for n := 1; n <= terms; n++ {
		previous, xi = xi, complex(float64(2*n-1)/x, 0)*xi-previous
		psi := complex(real(xi), 0)
		previousPsi := complex(real(previous), 0)
		for _, factor := range [...]complex128{derivatives[n] / m, derivatives[n] * m} { // for aₙ, then for bₙ
			factor += complex(float64(n)/x, 0)
			coefficient := (factor*psi - previousPsi) / (factor*xi - previous)
			sum += float64(2*n+1) * real(coefficient)
		}
	}
	return 2 * sum / (x * x)
}

// rayleigh returns the extinction efficiency of a small sphere, 4x·Im K + (8/3)·x⁴·|K|², with K = (m² − 1)/(m² + 2).
func rayleigh(x float64, m complex128) float64 {
	k := (m*m - 1) / (m*m + 2)
	return 4*x*imag(k) + 8.0/3*math.Pow(x, 4)*math.Pow(cmplx.Abs(k), 2)
}

// logarithmicDerivatives returns Dₙ = ψₙ′(z)/ψₙ(z) up to at least an order, by Dₙ₋₁ = n/z − 1/(Dₙ + n/z).
// That is stable downwards, and forgets its start of zero if it begins well past both the order and |z|.
func logarithmicDerivatives(z complex128, order int) []complex128 {
	const margin = 16
	size := cmplx.Abs(z)
	d := make([]complex128, max(order, int(size+8*math.Cbrt(size)))+margin)
	for n := len(d) - 1; n > 0; n-- {
		ratio := complex(float64(n), 0) / z
		d[n-1] = ratio - 1/(d[n]+ratio)
	}
	return d
}

// MieEfficiency is Mie for an uncertain diameter, at a wavelength in the same unit.
// The efficiency ripples with size, so in place of its derivative this takes the secant across ± the diameter's
// standard uncertainty, or half the diameter if that is less.
func MieEfficiency(diameter uncertainty.Value, wavelength float64, m complex128) uncertainty.Value {
	efficiency := func(d float64) float64 { return Mie(SizeParameter(d, wavelength), m) }
	step := min(max(diameter.U(), 1e-6*diameter.X), diameter.X/2)
	slope := (efficiency(diameter.X+step) - efficiency(diameter.X-step)) / (2 * step)
	return diameter.Map(efficiency, slope).Linearized()
}

// Layer is a layer of equal spheres in a beam at normal incidence. Its counts are particles per cm².
type Layer struct {
	CrossSection uncertainty.Value // the area of beam that one sphere removes, cm²
	LinearLimit  uncertainty.Value // the count from which the spheres overlap
}

// NewLayer returns the layer with the cross-section σ = Q·π·D²/4, for an extinction efficiency Q and a diameter in µm.
// Its linear range ends at the count that removes a given fraction of the beam.
func NewLayer(diameter, efficiency uncertainty.Value, limitingAttenuation float64) Layer {
	const cm2PerUm2 = 1e-8
	crossSection := efficiency.Mul(diameter.Pow(uncertainty.Exact(2))).Scale(math.Pi / 4 * cm2PerUm2)
	return Layer{CrossSection: crossSection, LinearLimit: uncertainty.Exact(limitingAttenuation).Div(crossSection)}
}

// Attenuation returns the per cent of the beam that N spheres side by side remove, 100·N·σ (Al-Hasan 1998).
// It is missing past the linear range.
func (l Layer) Attenuation(count uncertainty.Value) uncertainty.Value {
	const rounding = 1e-12
	if count.X > l.LinearLimit.X*(1+rounding) {
		return uncertainty.Missing()
	}
	return count.Mul(l.CrossSection).Scale(100)
}

// LinearTransmittance returns 1 − N·σ. It is missing past the linear range.
func (l Layer) LinearTransmittance(count uncertainty.Value) uncertainty.Value {
	return l.Attenuation(count).Scale(-0.01).Shift(1)
}

// BeerLambertTransmittance returns exp(−N·σ), for spheres that lie at random, on top of each other too.
func (l Layer) BeerLambertTransmittance(count uncertainty.Value) uncertainty.Value {
	return count.Mul(l.CrossSection).Scale(-1).Exp()
}
