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
//
// Of N slopes in order, the bounds have the ranks (N − z·σ)/2 and (N + z·σ)/2 + 1, where z is the normal quantile
// and σ² is the variance of Kendall's score (Sen, 1968).
func TheilSen(x, y []float64, coverage float64) (Robust, error) {
	if len(x) < 2 {
		return Robust{}, ErrTooFew
	}
	slopes, stride := pairwiseSlopes(x, y)
	if len(slopes) == 0 {
		return Robust{}, ErrUnidentifiable
	}
	slices.Sort(slopes)
	slope := uncertainty.Percentile(slopes, 0.5)

	count := float64(len(slopes))
	z := distuv.UnitNormal.Quantile((1 + coverage) / 2)
	ranksCovered := z * math.Sqrt(kendallVariance(x, y)) / float64(stride)
	lowest := int(math.RoundToEven((count-ranksCovered)/2)) - 1
	highest := int(math.RoundToEven((count + ranksCovered) / 2))
	return Robust{
		Slope:     slope,
		Intercept: summary.Median(y) - slope*summary.Median(x),
		Lo:        slopes[max(lowest, 0)],
		Hi:        slopes[min(highest, len(slopes)-1)],
	}, nil
}

// pairwiseSlopes returns the slopes between points of different x. It takes one lag in each stride of them,
// and the stride is 1 unless there are more than mostPairs.
func pairwiseSlopes(x, y []float64) (slopes []float64, stride int) {
	n := len(x)
	pairs := float64(n) * float64(n-1) / 2
	stride = int(math.Ceil(pairs / mostPairs))
	slopes = make([]float64, 0, min(int(pairs), mostPairs+n))
	for lag := min((stride+1)/2, n-1); lag < n; lag += stride {
		for i := lag; i < n; i++ {
			if dx := x[i] - x[i-lag]; dx != 0 {
				slopes = append(slopes, (y[i]-y[i-lag])/dx)
			}
		}
	}
	return slopes, stride
}

// kendallVariance returns the variance of Kendall's score, (v(n) − Σ v(t)) / 18, where v(n) = n(n − 1)(2n + 5)
// and t is the size of each set of ties, in x or in y.
func kendallVariance(x, y []float64) float64 {
	return max(kendallTerm(len(x))-tieCorrection(x)-tieCorrection(y), 0) / 18
}

func kendallTerm(count int) float64 {
	n := float64(count)
	return n * (n - 1) * (2*n + 5)
}

// tieCorrection returns Σ v(t) over the sets of equal numbers.
func tieCorrection(x []float64) (sum float64) {
	x = slices.Sorted(slices.Values(x))
	start := 0
	for i := range x {
		if i+1 == len(x) || x[i+1] != x[start] {
			sum += kendallTerm(i + 1 - start)
			start = i + 1
		}
	}
	return sum
}
