package uncertainty

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestDrawsWithoutAValueAreCounted(t *testing.T) {
	x := NewScope("x").Input(1, Source{U: 1})
	o := propagate(t, x.Sqrt(), MonteCarlo{Draws: 100_000, Coverage: 0.95})
	near(t, "share undefined", o.Undefined, 0.158655, 0.004) // Φ(−1)
}

// With two degrees of freedom t has no variance. SciPy puts its 84.1345th percentile at 1.32128, and the 97.5th at
// 4.30265.
func TestHeavyTailsGiveARobustU(t *testing.T) {
	o := propagate(t, NewScope("x").Input(5, Source{U: 1, Dof: 2}), MonteCarlo{Draws: 400_000, Coverage: 0.95})
	near(t, "centre", o.Mean, 5, 0.01)
	near(t, "u", o.U, 1.32128, 0.012)
	near(t, "hi", o.Hi, 5+4.30265, 0.07)
	o = propagate(t, NewScope("x").Input(5, Source{U: 1, Dof: 3}), MonteCarlo{Draws: 400_000, Coverage: 0.95})
	near(t, "u on three degrees of freedom", o.U, math.Sqrt(3), 0.15)
}

// JCGM 101, section 8: the ends may differ by half a unit of u's first digit.
func TestTheCheckOfTheLinearInterval(t *testing.T) {
	const draws = 400_000
	for _, c := range []struct{ u, unit float64 }{{2, 1}, {0.97, 1}, {0.93, 0.1}} {
		v := NewScope("x").Input(10, Source{U: c.u}).Mul(Exact(1))
		mc := MonteCarlo{Draws: draws, Coverage: 0.95}
		drawn := propagate(t, v, mc)
		tolerance := c.unit/2 + 3*2*1.96*c.u/math.Sqrt(draws) // and three times the width over √draws
		for share, holds := range map[float64]bool{0.985: true, 1.015: false} {
			for _, linear := range []Estimate{
				{Lo: drawn.Lo - share*tolerance, Hi: drawn.Hi}, {Lo: drawn.Lo, Hi: drawn.Hi - share*tolerance},
			} {
				if o, _ := mc.Propagate(t.Context(), v, linear); o.LinearHolds != holds {
					t.Errorf("with u = %g, an end that is off by %g of the tolerance gives %t", c.u, share, !holds)
				}
			}
		}
	}
}

func TestShortestInterval(t *testing.T) {
	sorted := []float64{0, 10, 11, 12, 14, 17, 30, 50, 80, 99}
	for coverage, want := range map[float64][2]float64{0.24: {10, 12}, 0.246: {10, 12}, 0.25: {10, 14}, 0.99: {0, 99}} {
		if lo, hi := shortest(sorted, coverage); [2]float64{lo, hi} != want {
			t.Errorf("%g is covered by %g to %g, want %v", coverage, lo, hi, want)
		}
	}
}

// The series alone gives the quantile from 40z² degrees of freedom on, so its last terms show there.
func TestStudentSeriesIsExactToItsOrder(t *testing.T) {
	for _, p := range []float64{0.8, 0.975, 0.9995} {
		z := tQuantile(p, math.Inf(1))
		dof := 40*max(z*z, 2) + 1
		want := distuv.StudentsT{Sigma: 1, Nu: dof}.Quantile(p)
		near(t, "quantile", studentQuantile(p, dof), want, 5e-11*want)
	}
}
