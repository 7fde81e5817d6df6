package result

import (
	"math"
	"slices"
	"testing"
)

func TestBoxes(t *testing.T) {
	f := &Figure{Y: Axis{Scale: Category}}
	f.AddBoxes("a", [][]float64{{4, 1, math.NaN(), 30, 2, 3}, nil, Positions(1001)})
	s := f.Series[0]
	want := []Quartiles{
		{At: 0, Q1: 2, Median: 3, Q3: 4, Lo: 1, Hi: 4},
		{At: 2, Q1: 250, Median: 500, Q3: 750, Lo: 0, Hi: 1000},
	}
	if !slices.Equal(s.Boxes, want) {
		t.Errorf("got %v, want %v", s.Boxes, want)
	}
	if len(s.X) != 405 || f.Thinned != 1006 || s.X[4] != 30 || s.X[404] != 1000 || s.Y[404] != 2 {
		t.Errorf("%d points of %d are drawn, up to %v", len(s.X), f.Thinned, slices.Max(s.X))
	}
}
