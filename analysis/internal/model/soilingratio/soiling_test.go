package soilingratio

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}

// The tridiagonal recursion must agree with generalised least squares written out in full.
func TestTrendAgreesWithDenseLeastSquares(t *testing.T) {
	points := []Point{
		{0, 1, 1e-6, 0}, {1, 0.997, 4e-6, 0}, {4, 0.993, 2e-6, 0}, {5, 0.5, 1e-6, -1}, {6, 0.986, 1e-6, 0},
		{9, 1.001, 3e-6, 1}, {10, 0.996, 1e-6, 1}, {13, 0.992, 1e-6, 1},
	}
	noise := Noise{Scale: 1.2, Daily: 5e-7, Walk: 8e-7}
	used := append(append([]Point{}, points[:3]...), points[4:]...)
	n := len(used)
	x, y, covariance := mat.NewDense(n, 3, nil), mat.NewVecDense(n, nil), mat.NewDense(n, n, nil)
	for i, p := range used {
		x.Set(i, p.Spell, 1)
		x.Set(i, 2, p.Day)
		y.SetVec(i, p.Ratio)
		for j, q := range used {
			if p.Spell == q.Spell {
				covariance.Set(i, j, noise.Walk*min(p.Day, q.Day))
			}
		}
		covariance.Set(i, i, covariance.At(i, i)+noise.Scale*p.Variance+noise.Daily)
	}
	var weighted, normal, inverse, solution mat.Dense
	if err := weighted.Solve(covariance, x); err != nil {
		t.Fatal(err)
	}
	normal.Mul(x.T(), &weighted)
	if err := inverse.Inverse(&normal); err != nil {
		t.Fatal(err)
	}
	solution.Product(&inverse, weighted.T(), y)

	trend := Trend{Noise: noise}.Within(points)
	near(t, "slope", trend.Slope, solution.At(2, 0), 1e-10)
	near(t, "u", trend.U, math.Sqrt(inverse.At(2, 2)), 1e-10)
	sum := 0.0
	for i, p := range points {
		sum += trend.Weights[i] * p.Ratio
	}
	near(t, "slope from the weights", sum, trend.Slope, 1e-12)
}

func TestTrendRecoversItsNoise(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points, level := make([]Point, 6000), 1.0
	for i := range points {
		level += -0.002 + 0.001*random.NormFloat64()
		if i%30 == 0 {
			level = 1
		}
		points[i] = Point{float64(i), level + 0.002*random.NormFloat64(), 1e-6, i / 30}
	}
	trend := FitTrend(points, 1000)
	near(t, "slope", trend.Slope, -0.002, 5e-5)
	near(t, "walk", math.Sqrt(trend.Walk), 0.001, 1e-4)
	near(t, "daily", math.Sqrt(trend.Daily), math.Sqrt(4e-6-1e-6), 1e-4)
}

func TestTrendOfDegenerateSeries(t *testing.T) {
	var line, lone []Point
	for day := range 6 {
		line, lone = append(line, Point{Day: float64(day), Ratio: 1 - 0.01*float64(day)}), append(lone,
			Point{Day: float64(day), Ratio: 1, Spell: day})
	}
	near(t, "slope of a line", FitTrend(line, 0).Slope, -0.01, 1e-12)
	near(t, "its u", FitTrend(line, 0).U, 0, 1e-9)
	for _, points := range [][]Point{nil, lone} {
		if slope := FitTrend(points, 0).Slope; !math.IsNaN(slope) {
			t.Errorf("with no two days in a spell the slope is %g", slope)
		}
	}
}

func TestHampel(t *testing.T) {
	days := [][]float64{{1, 1.01, 0.99, 1.02, 0.5}, {1, 1, 1, 1.02}, {1, 0.98, 1.01, 1.02}, {1, 9}}
	if got := Hampel(days, 5); !reflect.DeepEqual(got, [][]int{{4}, nil, nil, nil}) {
		t.Errorf("outliers %v", got)
	}
}

func TestRecoveriesAreStepsThatLast(t *testing.T) {
	var points []Point
	for day, ratio := range []float64{
		1, 0.998, 0.95, 0.994, 0.992, 0.99, 1.02, 0.986, 0.984, 0.982, 1, 0.998, 0.996, 0.994,
	} {
		points = append(points, Point{Day: float64(day), Ratio: ratio})
	}
	if got := Recoveries(points); !reflect.DeepEqual(got, []int{10}) {
		t.Errorf("recoveries %v", got)
	}
}
