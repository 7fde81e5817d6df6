package contour_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pvreport/analysis/internal/model/contour"
)

// sampled returns a function at the whole numbers from −5 to 5.
func sampled(f func(x, y float64) float64) contour.Surface {
	var x, y, z []float64
	for k := range 121 {
		x = append(x, float64(k%11-5))
		y = append(y, float64(k/11-5))
		z = append(z, f(x[k], y[k]))
	}
	s, _ := contour.OnGrid(x, y, z)
	return s
}

func TestAPlaneHasOneExactLine(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		a := random.NormFloat64()
		b := random.NormFloat64()
		s := sampled(func(x, y float64) float64 { return a*x + b*y })
		levels := s.Levels(8)
		if len(levels) < 3 || len(levels) > 8 {
			t.Fatalf("the levels are %v", levels)
		}
		for _, level := range levels {
			lines := s.Trace(level)
			if len(lines) != 1 {
				t.Fatalf("%g x + %g y = %g has %d lines", a, b, level, len(lines))
			}
			for k, x := range lines[0].X {
				if z := a*x + b*lines[0].Y[k]; math.Abs(z-level) > 1e-12 {
					t.Fatalf("the line of %g passes through %g", level, z)
				}
			}
		}
	}
}

func TestAConeHasACircleThatAnEmptyNodeOpens(t *testing.T) {
	s := sampled(math.Hypot)
	lines := s.Trace(3.5)
	last := len(lines[0].X) - 1
	if len(lines) != 1 || lines[0].X[0] != lines[0].X[last] || lines[0].Y[0] != lines[0].Y[last] {
		t.Fatalf("the lines are %v", lines)
	}
	s.Z[5][8] = math.NaN()
	lines = s.Trace(3.5)
	if len(lines) != 1 || len(lines[0].X) != last-1 {
		t.Errorf("the lines are %v", lines)
	}
}

// The contours of z = xy are hyperbolas, whose branches keep to one side of x = 0.
func TestSaddles(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		s := contour.Surface{X: []float64{-1, 1}, Y: []float64{-1, 1}, Z: [][]float64{{sign, -sign}, {-sign, sign}}}
		for _, level := range []float64{0.5, -0.5} {
			lines := s.Trace(level)
			if len(lines) != 2 || lines[0].X[0]*lines[0].X[1] < 0 {
				t.Errorf("the lines of %g are %v", level, lines)
			}
		}
	}
}

func TestScatteredReadingsAreBinned(t *testing.T) {
	x := []float64{0, 0.5, 2, 1}
	y := []float64{0.1, 0.2, 2, 1.5}
	z := []float64{1, 3, 10, 20}
	if _, isGrid := contour.OnGrid(x, y, z); isGrid {
		t.Error("scattered readings pass for a grid")
	}
	edges := []float64{0, 1, 2}
	if got := fmt.Sprint(contour.Binned(x, y, z, edges, edges)); got != "{[0.5 1.5] [0.5 1.5] [[2 NaN] [NaN 15]]}" {
		t.Errorf("the surface is %s", got)
	}
}
