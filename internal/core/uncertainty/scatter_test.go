package uncertainty

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var drifting = []float64{2.1, 2.6, 3.4, 3.1, 3.9, 3.2, 2.8, 2.2, 2.7, 3.3, 3.8, 3.5}

// The expected values are from NumPy, with the effective count n² / ΣΣρ^|i − j| from the whole correlation matrix.
func TestMeanOfASeriesAgreesWithNumPy(t *testing.T) {
	near(t, "ρ", Autocorrelation(drifting), 0.5440813117699912, 1e-12)
	near(t, "effective count", EffectiveCount(drifting), 4.066709819087483, 1e-12)
	weights := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
	for _, c := range []struct {
		how          Scatter
		mean, u, dof float64
	}{
		{Scatter{Weights: weights}, 3.1653846153846152, 0.17927070827233477, 8.36},
		{Scatter{Weights: weights, Serial: true}, 3.1653846153846152, 0.3517055304760145, 2.1720336588882367},
		{Scatter{Serial: true}, 3.05, 0.3175118876448961, 3.066709819087483},
	} {
		var readings []Value
		for _, x := range drifting {
			readings = append(readings, Exact(x))
		}
		mean := NewScope("series").Mean(readings, c.how)
		near(t, "mean", mean.X, c.mean, 1e-12)
		near(t, "u", mean.U(), c.u, 1e-12)
		near(t, "dof", mean.Dof(), c.dof, 1e-10)
	}
}

func TestTheEndsOfWhatASeriesIsWorth(t *testing.T) {
	near(t, "ρ of four readings", Autocorrelation([]float64{1, 2, 3, 4}), 0, 0)
	near(t, "ρ of five", Autocorrelation([]float64{1, 2, 3, 4, 5}), 0.4+2.2/5, 1e-12)
	near(t, "ρ of an alternating series", Autocorrelation([]float64{1, -1, 1, -1, 1, -1}), 0, 0)
	ramp := make([]float64, 40)
	for i := range ramp {
		ramp[i] = float64(i)
	}
	near(t, "ρ of a ramp", Autocorrelation(ramp), 0.99, 0)
	_, dof := StandardError(ramp, nil, true)
	near(t, "dof of a ramp", dof, 1, 1e-12)
	u, dof := StandardError([]float64{1, 3}, nil, false)
	near(t, "u of two readings", u, 1, 1e-12)
	near(t, "their dof", dof, 1, 1e-12)
	near(t, "u of two samples", NewScope("two").Sampled("b", 2, []float64{1, 3}).U(), math.Sqrt2, 1e-12)
}

// Politis and White (2004) give the circular bootstrap the length (2G²/D)^⅓·n^⅓,
// with G = Σ|k|R(k) and D = 4/3·(ΣR(k))². Here the sums are taken term by term.
func TestBlockLengthFollowsPolitisAndWhite(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, rho := range []float64{0.3, 0.6, 0.9} {
		x := autoregressive(random, 20_000, rho)
		rho = Autocorrelation(x)
		g, sum := 0.0, 1.0
		for k := 1.0; k < 500; k++ {
			g += 2 * k * math.Pow(rho, k)
			sum += 2 * math.Pow(rho, k)
		}
		near(t, "length", float64(BlockLength(x)), math.Ceil(math.Cbrt(2*g*g/(4.0/3*sum*sum)*20_000)), 0)
	}
	near(t, "length of a short ramp", float64(BlockLength([]float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})), 4, 0)
}

func TestBlocksAreConsecutiveAndWrapRound(t *testing.T) {
	x := []float64{0, 1, 2, 3, 4, 5}
	starts := BlockBootstrap(x, 3, 100, rand.New(rand.NewPCG(1, 1)), func(sample []float64) float64 {
		for _, i := range []int{1, 2, 4, 5} {
			near(t, "the next reading", sample[i], math.Mod(sample[i-1]+1, 6), 0)
		}
		return sample[3]
	})
	slices.Sort(starts)
	starts = slices.Compact(starts)
	if !slices.Equal(starts, x) {
		t.Errorf("blocks start at %v", starts)
	}
}
