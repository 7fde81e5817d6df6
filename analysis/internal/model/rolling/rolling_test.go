package rolling

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/summary"
)

// irregular returns readings with ties, at times with gaps and repeats, and windows of which some may be empty.
func irregular(seed uint64) (x []float64, windows []Window) {
	random := rand.New(rand.NewPCG(seed, 1))
	var times, at []float64
	now := 0.0
	for range 60 {
		now += math.Floor(2 * random.ExpFloat64())
		at = append(at, now)
		if random.Float64() < 0.8 {
			times = append(times, now)
			x = append(x, math.Round(4*random.NormFloat64()/(0.1+random.Float64())))
		}
	}
	return x, Windows(times, at, float64(1+random.IntN(20)), float64(random.IntN(5)))
}

func agree(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }

func TestAgainstEachWindowByItself(t *testing.T) {
	for seed := range uint64(200) {
		x, windows := irregular(seed)
		tested := make([]float64, len(windows))
		for i := range tested {
			tested[i] = 1.7 * x[i%len(x)]
		}
		sums, means, sds := Sum(x, windows), Mean(x, windows), SD(x, windows)
		picks := Quantile(x, windows, 0.3)
		tukey, hampel := Tukey(x, windows, tested, 1.5), Hampel(x, windows, tested, 2)
		for i, w := range windows {
			in := x[w.From:w.To]
			mean := summary.Mean(in)
			got := []float64{sums[i], means[i], sds[i], picks[i].Of(x)}
			want := []float64{mean * float64(len(in)), mean, summary.SD(in), summary.Quantile(in, 0.3)}
			if !slices.EqualFunc(got, want, agree) {
				t.Fatalf("%v: got %v, want %v", in, got, want)
			}
			low, median, high := summary.Quantile(in, 0.25), summary.Median(in), summary.Quantile(in, 0.75)
			var deviations []float64
			for _, reading := range in {
				deviations = append(deviations, math.Abs(reading-median))
			}
			isFenced := tested[i] < low-1.5*(high-low) || tested[i] > high+1.5*(high-low)
			isFar := math.Abs(tested[i]-median) > 2*1.4826022185*summary.Median(deviations)
			if tukey[i] != isFenced || hampel[i] != isFar {
				t.Fatalf("%g among %v: Tukey %t, Hampel %t", tested[i], in, tukey[i], hampel[i])
			}
		}
	}
}

func TestAHugeReadingLeavesNoTrace(t *testing.T) {
	x := []float64{1e18, 1, 2, 3, 4}
	windows := []Window{{0, 3}, {1, 4}, {2, 5}}
	if sum, sd := Sum(x, windows)[2], SD(x, windows)[2]; sum != 9 || sd != 1 {
		t.Errorf("sum %g and SD %g, want 9 and 1", sum, sd)
	}
}

// The covariance of two windows' sums is the variance of the readings that they share.
func TestNoiseKeepsCovariances(t *testing.T) {
	for seed := range uint64(20) {
		variances, windows := irregular(seed)
		floats.Mul(variances, variances)
		noise := NewNoise(variances, windows)
		slopes := make([][]float64, len(windows))
		for i, w := range windows {
			slopes[i] = make([]float64, len(variances))
			noise.Each(w, func(member int, slope float64) { slopes[i][member] += slope })
			for j, earlier := range windows[:i+1] {
				want := floats.Sum(variances[w.From:max(w.From, earlier.To)])
				if got := floats.Dot(slopes[i], slopes[j]); !(math.Abs(got-want) < 1e-8) {
					t.Fatalf("%v and %v: covariance %g, want %g", earlier, w, got, want)
				}
			}
		}
	}
}
