package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Robust is a Theil-Sen line.
type Robust struct {
	Slope     float64 // the median of the slopes between pairs of points
	Intercept float64 // median(y) − Slope·median(x), after Conover (1980)
	Lo, Hi    float64 // the bounds of the slope, after Sen (1968), equation 2.6
}

// mostPairs bounds the work of TheilSen: it is all the pairs of about 2,000 points.
const mostPairs = 2_000_000

// TheilSen fits a line that a minority of outliers cannot move, with bounds of the given coverage.
// Of a long series it takes the pairs at evenly spread lags. It fails unless two x differ.
func TheilSen(x, y []float64, coverage float64) (Robust, error) {
	n := len(x)
	if n < 2 {
		return Robust{}, ErrTooFew
	}
	pairs := float64(n) * float64(n-1) / 2
	stride := int(math.Ceil(pairs / mostPairs))
	slopes := make([]float64, 0, min(int(pairs), mostPairs+n))
	for lag := min((stride+1)/2, n-1); lag < n; lag += stride {
		for i := lag; i < n; i++ {
			if dx := x[i] - x[i-lag]; dx != 0 {
				slopes = append(slopes, (y[i]-y[i-lag])/dx)
			}
		}
	}
	if len(slopes) == 0 {
		return Robust{}, ErrUnidentifiable
	}
	slices.Sort(slopes)
	variance := max(kendall(float64(n))-tied(x)-tied(y), 0) / 18
	count := float64(len(slopes))
	reach := distuv.UnitNormal.Quantile((1+coverage)/2) * math.Sqrt(variance) / float64(stride)
	slope := uncertainty.Percentile(slopes, 0.5)
	return Robust{
		Slope: slope, Intercept: summary.Median(y) - slope*summary.Median(x),
		Lo: slopes[max(int(math.RoundToEven((count-reach)/2))-1, 0)],
		Hi: slopes[min(int(math.RoundToEven((count+reach)/2)), len(slopes)-1)],
	}, nil
}

// kendall is 18 times the variance of Kendall's score for n points.
func kendall(n float64) float64 { return n * (n - 1) * (2*n + 5) }

// tied returns what runs of equal numbers take from that variance.
func tied(x []float64) (sum float64) {
	x = slices.Sorted(slices.Values(x))
	start := 0
	for i := range x {
		if i+1 == len(x) || x[i+1] != x[start] {
			sum += kendall(float64(i + 1 - start))
			start = i + 1
		}
	}
	return sum
}
