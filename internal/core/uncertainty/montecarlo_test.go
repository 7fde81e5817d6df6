package uncertainty

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"
)

func propagate(t testing.TB, v Value, mc MonteCarlo) Outcome {
	t.Helper()
	o, err := mc.Propagate(t.Context(), v, v.Estimate(mc.Coverage))
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// JCGM 101, 9.3 and table 6.
func TestMassCalibration(t *testing.T) {
	s := NewScope("mass")
	between := func(lo, hi float64) Value {
		return s.Input((lo+hi)/2, Source{U: (hi - lo) / math.Sqrt(12), Distribution: Rectangular})
	}
	reference, added := s.Input(100_000, Source{U: 0.050}), s.Input(1.234, Source{U: 0.020})
	air, weight, standard := between(1.10, 1.30), between(7000, 9000), between(7950, 8050)
	buoyancy := air.Shift(-1.2).Mul(Exact(1).Div(weight).Sub(Exact(1).Div(standard))).Shift(1)
	deviation := reference.Add(added).Mul(buoyancy).Shift(-100_000)

	near(t, "linear u", deviation.U(), 0.0539, 5e-5)
	o := propagate(t, deviation, MonteCarlo{Draws: 1_000_000, Coverage: 0.95, Shortest: true})
	near(t, "mean", o.Mean, 1.2341, 5e-4)
	near(t, "u", o.U, 0.0754, 5e-4)
	near(t, "lo", o.Lo, 1.0834, 5e-3)
	near(t, "hi", o.Hi, 1.3825, 5e-3)
	if o.LinearHolds {
		t.Error("the linear result passed, though the standard rejects it")
	}
}

func TestEachDistributionHasItsQuantile(t *testing.T) {
	for name, c := range map[string]struct {
		source Source
		hi     float64
	}{
		"normal":      {Source{U: 1}, 1.95996},
		"rectangular": {Source{U: 1, Distribution: Rectangular}, 0.95 * math.Sqrt(3)},
		"triangular":  {Source{U: 1, Distribution: Triangular}, (1 - math.Sqrt(0.05)) * math.Sqrt(6)},
		"arcsine":     {Source{U: 1, Distribution: Arcsine}, math.Sin(0.95*math.Pi/2) * math.Sqrt2},
		"t":           {Source{U: 1, Dof: 5}, 2.57058},
	} {
		o := propagate(t, NewScope(name).Input(0, c.source), MonteCarlo{Draws: 200_000, Coverage: 0.95})
		near(t, name, o.Hi, c.hi, 0.03)
	}
}

// The square of a standard normal is χ² with one degree of freedom, where the linear law gives u = 0.
func TestSquareAtZero(t *testing.T) {
	x := NewScope("x").Input(0, Source{U: 1})
	o := propagate(t, Apply(func(x []float64) float64 { return x[0] * x[0] }, x),
		MonteCarlo{Draws: 200_000, Coverage: 0.95, Shortest: true})
	near(t, "u", o.U, math.Sqrt2, 0.02)
	near(t, "lo", o.Lo, 0, 1e-4)
	near(t, "hi", o.Hi, 3.8415, 0.06)
}

func TestSharedGainCancelsInDraws(t *testing.T) {
	s := NewScope("pair")
	gain := s.Input(1, Source{U: 0.03})
	ratio := s.Input(15, Source{U: 0.015}).Mul(gain).Div(gain.Scale(10))
	o := propagate(t, ratio, MonteCarlo{Draws: 50_000, Coverage: 0.95})
	near(t, "u", o.U, 0.0015, 2e-5)
	if !o.LinearHolds {
		t.Error("a linear model failed its check")
	}
}

func TestNoiseOfManyRowsIsPooled(t *testing.T) {
	const n = 10_000
	series := Parts(NewScope("rows").Source(Source{}).PerRow(func(int) float64 { return 1 }))
	rows := rand.New(rand.NewPCG(1, 1)).Perm(n)
	sum := series.Sum(func(int) float64 { return 0 }, rows, nil).Shift(1)
	near(t, "u", propagate(t, sum, MonteCarlo{Draws: 50_000, Coverage: 0.95}).U, 100, 1)
	near(t, "members drawn", float64(len(compile([]Value{sum}).members)), 1, 0)
}

func tenInputs() Value {
	s := NewScope("ten")
	var x []Value
	for i := range 10 {
		x = append(x, s.Input(float64(i+1), Source{U: 0.05, Distribution: []Distribution{Normal, Rectangular}[i%2]}))
	}
	return x[0].Mul(x[1]).Div(x[2]).Add(x[3].Sqrt().Mul(x[4])).Sub(x[5].Div(x[6]).Exp()).Add(x[7].Mul(x[8]).Div(x[9]))
}

func TestDrawsDependOnTheSeedAndNotTheCores(t *testing.T) {
	draw := func(cores int, seed uint64) []float64 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		out, _ := Draw(t.Context(), []Value{tenInputs()}, 5000, seed)
		return out[0]
	}
	if !slices.Equal(draw(1, 0), draw(7, 0)) || slices.Equal(draw(1, 0), draw(1, 1)) {
		t.Error("draws must change with the seed alone")
	}
}

// The mean of an AR(1) series of unit innovations has the standard deviation 1 / ((1 − ρ)√n).
func TestBlockBootstrapKeepsAutocorrelation(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	x := autoregressive(random, 10_000, 0.7)
	means := BlockBootstrap(x, BlockLength(x), 500, random, func(x []float64) float64 { return stat.Mean(x, nil) })
	near(t, "standard error", stat.StdDev(means, nil), 1/(0.3*100), 0.005)
}

// BenchmarkMillionDraws reports the time as a ratio to a plain loop for the same formula.
func BenchmarkMillionDraws(b *testing.B) {
	const draws = 1_000_000
	start, random, out := time.Now(), rand.New(rand.NewPCG(1, 2)), make([]float64, draws)
	for d := range out {
		var x [10]float64
		for i := 0; i < 10; i += 2 {
			x[i], x[i+1] = float64(i+1)+0.05*random.NormFloat64(), float64(i+2)+0.173*(random.Float64()-0.5)
		}
		out[d] = x[0]*x[1]/x[2] + math.Sqrt(x[3])*x[4] - math.Exp(x[5]/x[6]) + x[7]*x[8]/x[9]
	}
	slices.Sort(out)
	byHand := time.Since(start)
	for b.Loop() {
		propagate(b, tenInputs(), MonteCarlo{Draws: draws, Coverage: 0.95})
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(byHand), "×by-hand")
}
