package result

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestThinKeepsExtremesAndGaps(t *testing.T) {
	const n = 100_000
	random := rand.New(rand.NewPCG(1, 2))
	for _, style := range []Style{Points, Line} {
		s := Series{Style: style, X: make([]float64, n), Y: make([]float64, n)}
		for i := range n {
			s.X[i], s.Y[i] = float64(i), random.NormFloat64()
		}
		s.Y[777], s.Y[55_555], s.Y[30_000], s.Y[90_000] = 40, -30, 20, math.NaN()
		f := &Figure{Series: []Series{s}}
		f.Thin()
		thin := f.Series[0]
		if len(thin.X) > mostPoints+10 || len(thin.X) < 500 || f.Thinned != n {
			t.Errorf("style %d: %d points left of %d", style, len(thin.X), f.Thinned)
		}
		for _, x := range []float64{0, 777, 55_555, 30_000, 90_000, n - 1} {
			if !slices.Contains(thin.X, x) {
				t.Errorf("style %d: lost the point at %g", style, x)
			}
		}
	}
}

func TestAnInfinityIsAGapToThin(t *testing.T) {
	const side = 100
	s := Series{Style: Points}
	for i := range side * side {
		s.X, s.Y = append(s.X, float64(i%side)), append(s.Y, float64(i/side))
	}
	s.Y[5000], s.Y[6000] = math.Inf(1), 120
	f := &Figure{Series: []Series{s}}
	f.Thin()
	if y := f.Series[0].Y; len(y) < 1000 || !slices.Contains(y, 120) {
		t.Errorf("%d points are left of a full square, and the highest is among them: %v",
			len(y), slices.Contains(y, 120))
	}
}
