package buildup

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

var nan = math.NaN()

func weather(days, rain []float64) Weather {
	n := len(days)
	return Weather{Time: floats.ScaleTo(make([]float64, n), 86400, days), Rain: rain, Washed: make([]bool, n), Gap: make([]bool, n)}
}

func same(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if !floats.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestKimber(t *testing.T) {
	k := Kimber{Rate: 0.01, Threshold: 6, Grace: 2, MaxLoss: 0.025}
	week := []float64{0, 1, 2, 3, 4, 5, 6, 7}
	w := weather(week, []float64{0, 0, 6, 0, 0, 0, 0, 0})
	same(t, "rain at the threshold, and a full grace period", k.Ratio(w), []float64{1, 0.99, 1, 1, 1, 0.99, 0.98, 0.975})
	w.Washed[6] = true
	same(t, "a wash has no grace", k.Ratio(w), []float64{1, 0.99, 1, 1, 1, 0.99, 1, 0.99})
	same(t, "uneven steps, and rain summed over a day",
		k.Ratio(weather([]float64{0, 0.5, 2, 2.25, 5}, []float64{0, 0, 2.4, 3.6, 0})), []float64{1, 0.995, 0.98, 1, 0.9925})
	same(t, "missing rain", k.Ratio(weather(week[:5], []float64{0, nan, 0, 9, nan})), []float64{1, nan, nan, 1, 1})
	k.Strict = true
	same(t, "strict", k.Ratio(weather(week[:5], []float64{0, 6, 7, 0, 0})), []float64{1, 0.99, 1, 1, 0.99})
}

func TestHSU(t *testing.T) {
	h := HSU{Fine: 0.001, Coarse: 0.004, Tilt: 60, Threshold: 1, Window: 3600}
	w := weather([]float64{0, 1, 3, 4, 5, 6}, []float64{0, 0, 0, 1, 0, 0})
	pm25, pm10 := []float64{1e-3, 1e-3, 2e-3, 0, 1e-3, nan}, []float64{2e-3, 2e-3, 1e-3, 0, 2e-3, 1e-3}
	// A day gives (1e-6 + 4e-6) × 86400 × cos 60° = 0.216 g/m²; the third row has no coarse part and lasts two days.
	same(t, "mass", h.Mass(w, pm25, pm10), []float64{0.216, 0.432, 0.6048, 0, 0.216, nan})
}

func TestClimateKeepsItsStatistics(t *testing.T) {
	c := Climate{WetShare: [12]float64{0.2}, MeanDepth: [12]float64{8}, Persistence: 0.3}
	rain := c.Simulate(make([]int, 100_000), rand.New(rand.NewPCG(1, 1)))
	wet := make([]float64, len(rain))
	for day := range rain {
		wet[day] = math.Ceil(min(rain[day], 1))
	}
	got := []float64{stat.Mean(wet, nil), stat.Mean(rain, wet) / 8, stat.Correlation(wet[1:], wet[:len(wet)-1], nil)}
	if want := []float64{0.2, 1, 0.3}; !floats.EqualApprox(got, want, 0.02) {
		t.Errorf("share, relative depth and persistence are %v, want %v", got, want)
	}
}
