package numeric

import "math"

// GoldenSection returns where f is least between lo and hi, to within a tolerance, by golden-section search
// (Kiefer 1953): each step shrinks the bracket by φ − 1 = 0.618 and needs one new value of f.
// There must be one minimum in the bracket. One at lo, as of a variance that is not needed, gives exactly lo.
func GoldenSection(f func(float64) float64, lo, hi, tolerance float64) float64 {
	const golden = math.Phi - 1
	start := lo
	a := hi - golden*(hi-lo)
	b := lo + golden*(hi-lo)
	for fa, fb := f(a), f(b); hi-lo > tolerance; {
		if fa <= fb {
			hi, b, fb = b, a, fa
			a = hi - golden*(hi-lo)
			fa = f(a)
		} else {
			lo, a, fa = a, b, fb
			b = lo + golden*(hi-lo)
			fb = f(b)
		}
	}
	if lo == start {
		return start
	}
	return (lo + hi) / 2
}
