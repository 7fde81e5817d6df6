package diode

import (
	"math"
	"math/rand/v2"
	"testing"
)

// randomEquations returns a fitter with the normal equations of a random problem.
func randomEquations(random *rand.Rand) *Fitter {
	f := &Fitter{equations: make([]equation, 8)}
	for k := range f.equations {
		for j := range f.equations[k] {
			f.equations[k][j] = random.NormFloat64()
		}
	}
	f.formNormalEquations()
	return f
}

// gradient returns Jᵀ(y − J·x), straight from the equations.
func gradient(f *Fitter, x vector) (g vector) {
	for _, row := range f.equations {
		residual := row[rightSide]
		for j := range x {
			residual -= row[j] * x[j]
		}
		for j := range x {
			g[j] += row[j] * residual
		}
	}
	return g
}

// The problem is convex, so the Karush-Kuhn-Tucker conditions prove a solution optimal.
func TestNonNegativeSolutionIsOptimal(t *testing.T) {
	const bounded unknownSet = 1<<first | 1<<second | 1<<shunt | 1<<series
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		f := randomEquations(random)
		guess := unknownSet(random.UintN(32)) & bounded
		x, held := f.normal.solveNonNegative(bounded, guess, &f.factors)
		for k, slope := range gradient(f, x) {
			optimal := math.Abs(slope) < 1e-9 && (x[k] >= 0 || !bounded.has(k))
			if held.has(k) {
				optimal = x[k] == 0 && slope < 1e-9
			}
			if !optimal {
				t.Fatalf("unknown %d of %v has the slope %g, with %05b held", k, x, slope, held)
			}
		}
	}
}

func TestADependentUnknownIsLeftAtZero(t *testing.T) {
	f := randomEquations(rand.New(rand.NewPCG(3, 4)))
	for k := range f.equations {
		f.equations[k][second] = 3 * f.equations[k][first]
	}
	f.formNormalEquations()
	x, _ := f.normal.solveNonNegative(0, 0, &f.factors)
	for k, slope := range gradient(f, x) {
		if !(math.Abs(slope) < 1e-9) || x[second] != 0 {
			t.Errorf("unknown %d of %v has the slope %g", k, x, slope)
		}
	}
}
