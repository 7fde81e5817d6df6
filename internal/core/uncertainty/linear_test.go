package uncertainty

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"pvreport/internal/studytest/property"
)

func near(t interface {
	Helper()
	Errorf(string, ...any)
}, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.9g, want %.9g within %g", what, got, want, within)
	}
}

func autoregressive(random *rand.Rand, n int, rho float64) []float64 {
	x := make([]float64, n)
	x[0] = random.NormFloat64() / math.Sqrt(1-rho*rho)
	for i := 1; i < n; i++ {
		x[i] = rho*x[i-1] + random.NormFloat64()
	}
	return x
}

// JCGM 100, G.4.1: three factors with 0.25, 0.57 and 0.82 % and 9, 4 and 14 degrees of freedom.
func TestWelchSatterthwaite(t *testing.T) {
	s := NewScope("G.4")
	y := s.Input(1, Source{U: 0.0025, Dof: 9}).Mul(s.Input(1, Source{U: 0.0057, Dof: 4})).
		Mul(s.Input(1, Source{U: 0.0082, Dof: 14}))
	near(t, "u", y.U(), 0.0103, 5e-5)
	near(t, "dof", y.Dof(), 19.0, 0.05)
	_, hi := y.Interval(0.95)
	near(t, "U95", hi-1, 0.022, 5e-4)
}

func TestBudgetKeepsWhatCancelled(t *testing.T) {
	s := NewScope("pair")
	gain := s.Input(1, Source{Name: "pyranometer", U: 0.02})
	ratio := s.Input(16,
		Source{Name: "clean", U: 0.16}).Div(gain).Div(s.Input(8, Source{Name: "soiled", U: 0.16}).Div(gain))
	budget := ratio.Budget()
	if len(budget) != 3 || budget[0].Source != "soiled" || budget[0].Cancelled() || !budget[2].Cancelled() {
		t.Fatalf("budget is %+v", budget)
	}
	near(t, "sensitivity", budget[0].Sensitivity, -16.0/64, 1e-12)
	near(t, "share", budget[0].Share, 0.8, 1e-12)
	near(t, "naive u", ratio.Naive(), 2*math.Sqrt(0.01*0.01+3*0.02*0.02), 1e-12)
}

func TestMeanCountsNoiseOnce(t *testing.T) {
	mean := func(noise float64) Value {
		s := NewScope("mean")
		offset := s.Input(0, Source{U: 0.3})
		var readings []Value
		for _, x := range []float64{1, 2, 3, 4} { // s/√n = 0.6455
			readings = append(readings, s.Input(x, Source{U: noise}).Add(offset))
		}
		return s.Mean(readings, Scatter{})
	}
	near(t, "u where scatter rules", mean(1).U(), math.Hypot(0.3, 0.645497), 1e-6)
	near(t, "u where stated noise rules", mean(2).U(), math.Hypot(0.3, 1), 1e-12)
}

// A long AR(1) series is worth n(1 − ρ)/(1 + ρ) independent readings.
func TestEffectiveCount(t *testing.T) {
	near(t, "count", EffectiveCount(autoregressive(rand.New(rand.NewPCG(1, 2)), 40_000, 0.6)), 10_000, 400)
}

func TestSampledKeepsItsPercentiles(t *testing.T) {
	samples := make([]float64, 1001)
	for i := range samples {
		samples[i] = math.Pow(float64(i)/1000, 2)
	}
	lo, hi := NewScope("b").Sampled("bootstrap", 0.25, samples).Scale(-2).Interval(0.8)
	near(t, "lo", lo, -2*0.81, 1e-9)
	near(t, "hi", hi, -2*0.01, 1e-9)
}

func TestImpossibleCorrelationsAreRefused(t *testing.T) {
	if _, err := Cholesky(mat.NewSymDense(3, []float64{1, 0.9, 0.9, 0.9, 1, -0.9, 0.9, -0.9, 1})); err == nil {
		t.Error("accepted")
	}
	v, err := NewScope("one").Correlated("same", []float64{1, 2}, mat.NewSymDense(2, []float64{1, 1, 1, 1}), 0)
	if err != nil || v[0].Sub(v[1]).U() != 0 {
		t.Errorf("a correlation of 1 gave %v", err)
	}
}

func TestDecisions(t *testing.T) {
	test := TTest(NewScope("t").Input(2.228139, Source{U: 1, Dof: 10}), 0.95)
	near(t, "p", test.P, 0.05, 1e-6)
	near(t, "detectable", test.Detectable, 2.228139+0.879058, 1e-5)
	for i, p := range Holm([]float64{0.01, 0.04, 0.03, 0.005}) {
		near(t, "Holm", p, []float64{0.03, 0.06, 0.06, 0.02}[i], 1e-12)
	}
}

func TestApplyAgreesWithExactSlopes(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := NewScope("p")
		input := func() Value {
			return s.Input(rapid.Float64Range(0.5, 5).Draw(t, "x"),
				Source{U: rapid.Float64Range(1e-4, 0.1).Draw(t, "u")})
		}
		a, b := input(), input()
		exact := a.Pow(b).Div(a.Add(b).Sqrt()).Sub(b.Log())
		numeric := Apply(func(x []float64) float64 {
			return math.Pow(x[0], x[1])/math.Sqrt(x[0]+x[1]) - math.Log(x[1])
		}, a, b)
		near(t, "u of the difference", exact.Sub(numeric).U(), 0, 1e-5*exact.Naive())
	})
}

func TestSeriesSumAgreesWithItsCells(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(rapid.Float64Range(-9, 9), 1, 30).Draw(t, "x")
		s := NewScope("series")
		loads := []*Source{s.Source(Source{}), s.Source(Source{}), nil}
		series := Chain(Link{Series: Parts(
			s.Source(Source{}).Shared(func(row int) float64 { return 0.02 * x[row] }),
			s.Source(Source{}).PerRow(func(int) float64 { return 0.1 }),
			Part{Source: func(row int) *Source { return loads[row%3] }, Contribution: func(int) float64 { return 0.3 }},
		), Slope: func(row int) float64 { return float64(row) }})
		rows := rapid.SliceOfN(rapid.IntRange(0, len(x)-1), 1, 40).Draw(t, "rows")
		var cells []Value
		for _, row := range rows {
			cells = append(cells, series.At(row, x[row]))
		}
		difference := series.Sum(func(row int) float64 { return x[row] }, rows, nil).Sub(Sum(cells...))
		near(t, "difference", math.Abs(difference.X)+difference.U(), 0, 1e-9)
	})
}

func TestAnUncertaintyTooLargeToSquareDoesNotVanish(t *testing.T) {
	if u := NewScope("test").Input(1, Source{U: 1e300}).Scale(2).U(); !(u >= 2e300) {
		t.Errorf("u = %g", u)
	}
}

func TestCorrelationAndDofOfSimultaneousReadings(t *testing.T) {
	means, err := NewScope("o").Observations("pair", [][]float64{{1, 2, 3, 6}, {10, 30, 20, 40}})
	if err != nil {
		t.Fatal(err)
	}
	// About their means, Σx² = 14, Σy² = 500 and Σxy = 70.
	near(t, "u", means[0].U(), math.Sqrt(14.0/3/4), 1e-12)
	near(t, "r", Correlation(means[0], means[1]), 70/math.Sqrt(14*500), 1e-12)
	near(t, "dof", means[0].Mul(means[1]).Dof(), 3, 1e-12)
}

func TestConcatKeepsEachPiecesRows(t *testing.T) {
	source := NewScope("c").Source(Source{})
	size := func(first float64) func(int) float64 { return func(row int) float64 { return first + float64(row) } }
	cells := Cells(func(row int) Value { return source.Error(size(30)(row)) })
	for _, last := range []Series{cells, Parts(source.Shared(size(30)))} {
		all := Concat([]Series{Parts(source.Shared(size(10))), {}, last}, []int{2, 1, 3})
		for row, want := range []float64{10, 11, 0, 30, 31, 32} {
			near(t, "u", all.At(row, 1).U(), want, 0)
		}
	}
}

func TestASumKnowsWhatIndependentErrorsWouldGive(t *testing.T) {
	series := Parts(NewScope("s").Source(Source{}).Shared(func(row int) float64 { return float64(row) }))
	sum := series.Sum(func(int) float64 { return 0 }, []int{3, 4, 12}, []float64{1, -1, 1})
	near(t, "u", sum.U(), 11, 1e-12)
	near(t, "naive u", sum.Naive(), 13, 1e-12)
}

func TestASourceHasCancelledBelowAThousandth(t *testing.T) {
	if !(BudgetLine{Contribution: 0.0099, Naive: 10}).Cancelled() ||
		(BudgetLine{Contribution: 0.0101, Naive: 10}).Cancelled() {
		t.Error("the limit is another")
	}
}

// The step must suit a number that is far larger than its uncertainty, and one that is far smaller.
func TestApplyAtEveryScale(t *testing.T) {
	for _, c := range []struct{ x, u float64 }{{1e12, 1e-6}, {1e-12, 1e-15}, {1e-9, 1e-9}} {
		v := Apply(func(x []float64) float64 { return math.Log(x[0]) }, NewScope("a").Input(c.x, Source{U: c.u}))
		near(t, "u relative to u/x", v.U()/(c.u/c.x), 1, 1e-6)
	}
}

// Stored reports rebuild only while the streams stay. SplitMix64 from the seed 0 starts with this number (Vigna 2015).
func TestMixIsSplitMix64(t *testing.T) {
	if got := mix(0x9e3779b97f4a7c15); got != 0xe220a8397b1dcdaf {
		t.Errorf("got %#x", got)
	}
}
