package numeric_test

import (
	"math"
	"testing"

	"pvreport/internal/core/numeric"
)

func TestCentralDifference(t *testing.T) {
	cube := func(x float64) float64 { return x * x * x }
	from := func(lo, hi float64) func(float64) float64 {
		return func(x float64) float64 {
			if x < lo || x > hi {
				return math.NaN()
			}
			return cube(x)
		}
	}
	// With h = ½ at x = 2: 3x² + h² on both sides, and 3x² ± 3xh + h² on one.
	for want, f := range map[float64]func(float64) float64{12.25: cube, 15.25: from(2, 9), 9.25: from(0, 2)} {
		if got := numeric.CentralDifference(f, 2, 0.5); got != want {
			t.Errorf("got %g, want %g", got, want)
		}
	}
}

func TestGoldenSection(t *testing.T) {
	for _, least := range []float64{1.1, 2, math.Pi, 4.9} {
		calls := 0
		got := numeric.GoldenSection(func(x float64) float64 {
			calls++
			if x < 1 || x > 5 {
				t.Errorf("it looked at %g", x)
			}
			return math.Abs(x - least)
		}, 1, 5, 1e-6)
		// The bracket shrinks by 0.618 at each step: ⌈ln(10⁻⁶/4) / ln 0.618⌉ = 32 of them.
		if math.Abs(got-least) > 5e-7 || calls != 2+32 {
			t.Errorf("got %.8f in %d calls, want %g", got, calls, least)
		}
	}
	if got := numeric.GoldenSection(math.Exp, 1, 5, 0.01); got != 1 {
		t.Errorf("a minimum at the lower end gave %g", got)
	}
}
