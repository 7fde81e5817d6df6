package rolling

import "math"

// Tukey reports whether each number tested lies outside the fences of its window,
// Q₁ − k(Q₃ − Q₁) and Q₃ + k(Q₃ − Q₁) (Tukey 1977). The usual k is 1.5.
func Tukey(x []float64, windows []Window, tested []float64, k float64) []bool {
	o := newOrdered(x)
	outliers := make([]bool, len(windows))
	for i, w := range windows {
		o.moveTo(w)
		lower := o.quantile(0.25).Of(x)
		upper := o.quantile(0.75).Of(x)
		reach := k * (upper - lower)
		outliers[i] = tested[i] < lower-reach || tested[i] > upper+reach
	}
	return outliers
}

// madToSD is 1/Φ⁻¹(¾), which makes the median absolute deviation of normal readings their SD.
const madToSD = 1.482602218505602

// Hampel reports whether each number tested has |x − m| > k × 1.4826 × MAD, where m is the median of its window
// and MAD that of |xⱼ − m| there (Davies and Gather 1993). The usual k is 3.
func Hampel(x []float64, windows []Window, tested []float64, k float64) []bool {
	o := newOrdered(x)
	outliers := make([]bool, len(windows))
	for i, w := range windows {
		o.moveTo(w)
		median := o.quantile(0.5).Of(x)
		limit := math.Abs(tested[i]-median) / (k * madToSD)
		outliers[i] = limit > 0 && o.hasMADBelow(limit, median)
	}
	return outliers
}

// hasMADBelow reports whether the median of |x − centre| is under a limit. It counts the readings within the limit,
// which takes log n steps where finding the MAD itself would take log² n.
func (o *ordered) hasMADBelow(limit, centre float64) bool {
	n := o.window.Len()
	from := o.count(func(x float64) bool { return x-centre <= -limit })
	to := o.count(func(x float64) bool { return x-centre < limit })
	if 2*(to-from) != n {
		return 2*(to-from) > n
	}
	// Half are within, so the MAD lies midway between the farthest of those and the nearest of the others.
	deviation := func(k int) float64 {
		if k < 0 || k >= n {
			return math.Inf(1)
		}
		return math.Abs(o.x[o.nth(k)] - centre)
	}
	farthest := max(deviation(from), deviation(to-1))
	nearest := min(deviation(from-1), deviation(to))
	return (farthest+nearest)/2 < limit
}
