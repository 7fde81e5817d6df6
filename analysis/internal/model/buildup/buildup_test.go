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
	seconds := floats.ScaleTo(make([]float64, n), 86400, days)
	return Weather{Time: seconds, Rain: rain, Washed: make([]bool, n), Gap: make([]bool, n)}
}

func same(t *testing.T, what string, got, want []float64) {
	t.Helper()
	agree := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }
	if !floats.EqualFunc(got, want, agree) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestKimber(t *testing.T) {
	k := Kimber{Rate: 0.01, Threshold: 6, Grace: 2, MaxLoss: 0.025}
	week := []float64{0, 1, 2, 3, 4, 5, 6, 7}
	w := weather(week, []float64{0, 0, 6, 0, 0, 0, 0, 0})
	same(t, "rain at the threshold, and a full grace period",
		k.Ratio(w), []float64{1, 0.99, 1, 1, 1, 0.99, 0.98, 0.975})
	w.Washed[6] = true
	same(t, "a wash has no grace", k.Ratio(w), []float64{1, 0.99, 1, 1, 1, 0.99, 1, 0.99})
	same(t, "uneven steps, and rain summed over a day",
		k.Ratio(weather([]float64{0, 0.5, 2, 2.25, 5}, []float64{0, 0, 2.4, 3.6, 0})),
		[]float64{1, 0.995, 0.98, 1, 0.9925})
	same(t, "missing rain", k.Ratio(weather(week[:5], []float64{0, nan, 0, 9, nan})), []float64{1, nan, nan, 1, 1})
	k.Strict = true
	same(t, "strict", k.Ratio(weather(week[:5], []float64{0, 6, 7, 0, 0})), []float64{1, 0.99, 1, 1, 0.99})
}

func TestHSU(t *testing.T) {
	h := HSU{Fine: 0.001, Coarse: 0.004, Tilt: 60, Threshold: 1, Window: 3600}
	w := weather([]float64{0, 1, 3, 4, 5, 6}, []float64{0, 0, 0, 1, 0, 0})
	pm25 := []float64{1e-3, 1e-3, 2e-3, 0, 1e-3, nan}
	pm10 := []float64{2e-3, 2e-3, 1e-3, 0, 2e-3, 1e-3}
	// A day gives (1e-6 + 4e-6) × 86400 × cos 60° = 0.216 g/m²; the third row has no coarse part and lasts two days.
	same(t, "mass", h.Mass(w, pm25, pm10), []float64{0.216, 0.432, 0.6048, 0, 0.216, nan})
	// The curve of Coello and Boyle at those masses, by scipy.special.erf.
	same(t, "ratio", h.Ratio(w, pm25, pm10), []float64{0.9820173135, 0.9676986316, 0.9571193109, 1, 0.9820173135, nan})
}

func TestClimateKeepsItsStatistics(t *testing.T) {
	c := Climate{Persistence: 0.3}
	c.SetNormals(0, 48, 6, 30)
	rain := c.Simulate(make([]int, 100_000), rand.New(rand.NewPCG(1, 1)))
	wet := make([]float64, len(rain))
	for day := range rain {
		wet[day] = math.Ceil(min(rain[day], 1))
	}
	persistence := stat.Correlation(wet[1:], wet[:len(wet)-1], nil)
	got := []float64{stat.Mean(wet, nil), stat.Mean(rain, wet) / 8, persistence}
	if want := []float64{0.2, 1, 0.3}; !floats.EqualApprox(got, want, 0.02) {
		t.Errorf("share, relative depth and persistence are %v, want %v", got, want)
	}
}

func TestRainLeavesTheWindow(t *testing.T) {
	k := Kimber{Rate: 0.01, Threshold: 0.8, MaxLoss: 1, Initial: 0.1}
	// The first 0.7 mm is a day old when 0.1 mm falls, so it no longer counts. 0.1 + 0.7 rounds to just below 0.8.
	w := weather([]float64{0, 1, 1.5, 3}, []float64{0.7, 0.1, 0.7, 0})
	same(t, "ratio", k.Ratio(w), []float64{0.9, 0.89, 1, 0.985})
}

func TestAMonthWithoutWetDaysIsDry(t *testing.T) {
	c := Climate{Persistence: 0.9}
	c.SetNormals(0, 310, 31, 31)
	c.SetNormals(1, 0, 0, 28)
	rain := c.Simulate([]int{0, 1, 1, 1}, rand.New(rand.NewPCG(1, 1)))
	if rain[0] <= 0 || floats.Sum(rain[1:]) != 0 {
		t.Errorf("a wet month, then a dry one, have the rain %v", rain)
	}
}

func TestANegativeScaleReflectsTheLoss(t *testing.T) {
	ratios := func(scale float64) []float64 { return []float64{0.9 - scale*scale, 0.8 - scale} }
	same(t, "positive", Reflected(ratios, 0.2), []float64{0.86, 0.6})
	same(t, "negative", Reflected(ratios, -0.2), []float64{0.94, 1})
}

// For SR = 1 − k·t, least squares gives k = Σ t·(1 − SR) / Σ t² = 0.31/14.
func TestCalibrateIsLeastSquares(t *testing.T) {
	line := func(scale float64, ratios []float64) {
		for i := range ratios {
			ratios[i] = 1 - scale*float64(i+1)
		}
	}
	c, err := Calibrate(line, []float64{0.98, 0.96, 0.93}, 1)
	if err != nil {
		t.Fatal(err)
	}
	squares := 0.02*0.02 + 0.04*0.04 + 0.07*0.07 - 0.31*0.31/14
	same(t, "scale and RMSE", []float64{c.Scale(), c.RMSE()}, []float64{0.31 / 14, math.Sqrt(squares / 3)})
}

// The model is flat but for a factor of two around the answer, so only the grid can find the slope.
func TestCalibrateSearchesAWideRange(t *testing.T) {
	const typical = 5
	for _, truth := range []float64{typical / 81.0, typical / 9.0, typical * 3, typical * 27} {
		saturating := func(scale float64, ratios []float64) {
			for i := range ratios {
				ratios[i] = 1 - 0.01*float64(i+1)*min(max(scale/truth, 0.6), 1.3)
			}
		}
		c, err := Calibrate(saturating, []float64{0.989, 0.978, 0.967}, typical)
		if err != nil || math.Abs(c.Scale()/truth-1.1) > 1e-6 {
			t.Errorf("the scale %v is fitted as %+v, %v", 1.1*truth, c.Fit, err)
		}
	}
}
