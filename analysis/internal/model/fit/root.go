package fit

import "math"

// Root returns an x between a and b where f is zero, to full precision, by the method of Chandrupatla (1997).
// It is NaN unless f changes sign between them.
func Root(f func(float64) float64, a, b float64) float64 {
	fa := f(a)
	fb := f(b)
	switch {
	case fa == 0:
		return a
	case fb == 0:
		return b
	case math.IsNaN(fa) || math.IsNaN(fb) || (fa < 0) == (fb < 0):
		return math.NaN()
	}
	const relativeTolerance = 4e-16
	absoluteTolerance := 1e-30 * math.Abs(b-a) // for a root at zero
	t := 0.5                                   // where the next point lies, as a share of the way from a to b
	for {
		x := a + t*(b-a)
		fx := f(x)
		// The new point becomes a, the root stays between a and b, and c is the point that drops out.
		c, fc := a, fa
		if (fx < 0) != (fa < 0) {
			c, fc = b, fb
			b, fb = a, fa
		}
		a, fa = x, fx
		leastT := (relativeTolerance*math.Abs(a) + absoluteTolerance) / math.Abs(b-a)
		switch {
		case math.IsNaN(fa):
			return fa
		case fa == 0 || !(leastT < 0.5):
			return a
		}
		// Inverse quadratic interpolation is used where it is monotonic, and bisection elsewhere.
		xi := (a - b) / (c - b)
		phi := (fa - fb) / (fc - fb)
		t = 0.5
		if phi*phi < xi && (1-phi)*(1-phi) < 1-xi {
			t = fa/(fb-fa)*fc/(fb-fc) + (c-a)/(b-a)*fa/(fc-fa)*fb/(fc-fb)
		}
		t = min(max(t, leastT), 1-leastT)
	}
}
