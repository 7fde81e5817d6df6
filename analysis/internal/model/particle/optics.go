package particle

import (
	"math"
	"math/cmplx"
)

// SizeParameter returns πD/λ.
func SizeParameter(diameter, wavelength float64) float64 { return math.Pi * diameter / wavelength }

// Mie returns the extinction efficiency of a homogeneous sphere (Mie 1908), for a size parameter x above 0 and
// a refractive index m = n + ik with k ≥ 0. It tends to Rayleigh's law for x ≪ 1, and to 2 for large x.
//
// The series is that of Bohren and Huffman (1983, chapter 4). It takes time and memory in proportion to |m|·x.
func Mie(x float64, m complex128) float64 {
	if x < 0.01 { // the upward recurrence loses its digits here, and Rayleigh's law is good to 1e-4
		polarisability := (m*m - 1) / (m*m + 2)
		return 4*x*imag(polarisability) + 8.0/3*math.Pow(x, 4)*math.Pow(cmplx.Abs(polarisability), 2)
	}
	terms := int(x + 4*math.Cbrt(x) + 2)
	mx := m * complex(x, 0)
	// The logarithmic derivative of ψ(mx) is stable downwards, from well past the last term.
	derivative := make([]complex128, max(terms, int(cmplx.Abs(mx)+8*math.Cbrt(cmplx.Abs(mx))))+16)
	for n := len(derivative) - 1; n > 0; n-- {
		ratio := complex(float64(n), 0) / mx
		derivative[n-1] = ratio - 1/(derivative[n]+ratio)
	}
	// ξ = ψ − iχ, the Riccati–Bessel functions of x, at orders n − 1 and n.
	sin, cos := math.Sincos(x)
	before := complex(cos, sin)
	xi := complex(sin, -cos)
	sum := 0.0
	for n := 1; n <= terms; n++ {
		before, xi = xi, complex(float64(2*n-1)/x, 0)*xi-before
		for _, factor := range [...]complex128{derivative[n] / m, derivative[n] * m} {
			factor += complex(float64(n)/x, 0)
			coefficient := (factor*complex(real(xi), 0) - complex(real(before), 0)) / (factor*xi - before)
			sum += float64(2*n+1) * real(coefficient)
		}
	}
	return 2 * sum / (x * x)
}
