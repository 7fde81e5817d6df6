package result_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pvreport/internal/result"
)

func TestLinesBreakAtGaps(t *testing.T) {
	for _, c := range []struct {
		name  string
		scale result.Scale
		x     []float64
		want  string
	}{
		{"a missing day", result.DateScale, []float64{0, 1, 2, 4, 5, 6}, "[0 1 2 NaN 4 5 6]"},
		{"months", result.DateScale, []float64{0, 31, 59, 90, 120, 151}, "[0 31 59 90 120 151]"},
		{"irregular visits", result.DateScale, []float64{0, 2, 5, 12, 15, 19, 60}, "[0 2 5 12 15 19 NaN 60]"},
		{"a few times", result.DateScale, []float64{0, 1, 2, 50}, "[0 1 2 50]"},
		{"no time", result.Linear, []float64{0, 1, 2, 4, 5, 6}, "[0 1 2 4 5 6]"},
	} {
		series := []result.Series{{Style: result.Line, X: c.x, Y: c.x, Lo: c.x}}
		f := &result.Figure{X: result.Axis{Scale: c.scale}, Series: series}
		f.BreakAtGaps()
		for _, column := range [][]float64{f.Series[0].X, f.Series[0].Y, f.Series[0].Lo} {
			if got := fmt.Sprint(column); got != c.want {
				t.Errorf("%s: got %s, want %s", c.name, got, c.want)
			}
		}
		if len(series[0].X) != len(c.x) {
			t.Errorf("%s: the original changed", c.name)
		}
	}
}

func TestThinningKeepsAGap(t *testing.T) {
	x := slices.Delete(result.Positions(9000), 4000, 4100)
	f := &result.Figure{
		X:      result.Axis{Scale: result.TimeScale},
		Series: []result.Series{{Style: result.Line, X: x, Y: x}},
	}
	f.Thin()
	thinned := f.Series[0].X
	gap := slices.IndexFunc(thinned, math.IsNaN)
	if gap < 1 || thinned[gap-1] >= 4000 || thinned[gap+1] < 4100 {
		t.Errorf("the gap is at row %d of %d", gap, len(thinned))
	}
}
