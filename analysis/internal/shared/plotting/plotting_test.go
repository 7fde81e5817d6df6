package plotting_test

import (
	"math"
	"testing"

	"pvreport/analysis/internal/shared/plotting"
	"pvreport/internal/result"
)

func TestAHistogramLeavesOutAFarOutlier(t *testing.T) {
	x := result.Positions(101)
	x[100] = 186
	if lo, hi := plotting.Range(x); math.Abs(lo+85) > 1e-9 || math.Abs(hi-185) > 1e-9 {
		t.Errorf("the range is %g to %g, want 5 − 90 to 95 + 90", lo, hi)
	}
	caption := plotting.Caption{Whole: "All", Clipped: "Without %s of %s"}
	figure := plotting.Histogram(x, result.Axis{}, "Days", caption)
	var count, sum float64
	for i, height := range figure.Series[0].Y {
		count += height
		sum += height * figure.Series[0].X[i]
	}
	if figure.Caption.String() != "Without 1 of 101" || count != 100 || sum/count != 50 || figure.Marks[0].At != 50 {
		t.Errorf("%q: %g numbers about %g, with the median %g", figure.Caption, count, sum/count, figure.Marks[0].At)
	}
	if got := plotting.Histogram(x[:100], result.Axis{}, "Days", caption).Caption; got != "All" {
		t.Errorf("with no outlier the caption is %q", got)
	}
}
