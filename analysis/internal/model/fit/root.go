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
	floor := 1e-30 * math.Abs(b-a)
	for t := 0.5; ; {
		x := a + t*(b-a)
		fx := f(x)
		c, fc := a, fa // the point that drops out of the bracket
		if (fx < 0) != (fa < 0) {
			c, fc, b, fb = b, fb, a, fa
		}
		a, fa = x, fx
		least := (4e-16*math.Abs(a) + floor) / math.Abs(b-a)
		switch {
		case math.IsNaN(fa):
			return fa
		case fa == 0 || !(least < 0.5):
			return a
		}
		// Inverse quadratic interpolation is used where it is monotonic, and bisection elsewhere.
		xi := (a - b) / (c - b)
		phi := (fa - fb) / (fc - fb)
		t = 0.5
		if phi*phi < xi && (1-phi)*(1-phi) < 1-xi {
			t = fa/(fb-fa)*fc/(fb-fc) + (c-a)/(b-a)*fa/(fc-fa)*fb/(fc-fb)
		}
		t = min(max(t, least), 1-least)
	}
}
