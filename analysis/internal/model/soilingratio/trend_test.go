package soilingratio

import (
	"math"
	"math/rand/v2"
	"slices"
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
	used := slices.Concat(points[:3], points[4:])
	n := len(used)
	x := mat.NewDense(n, 3, nil)
	y := mat.NewVecDense(n, nil)
	covariance := mat.NewDense(n, n, nil)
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
	points := make([]Point, 6000)
	level := 1.0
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
		line = append(line, Point{Day: float64(day), Ratio: 1 - 0.01*float64(day)})
		lone = append(lone, Point{Day: float64(day), Ratio: 1, Spell: day})
	}
	near(t, "slope of a line", FitTrend(line, 0).Slope, -0.01, 1e-12)
	near(t, "its u", FitTrend(line, 0).U, 0, 1e-9)
	for _, points := range [][]Point{nil, lone} {
		if slope := FitTrend(points, 0).Slope; !math.IsNaN(slope) {
			t.Errorf("with no two days in a spell the slope is %g", slope)
		}
	}
}

// parkMiller returns normal numbers from the minimal standard generator, which is easily repeated in another language.
func parkMiller(seed int64) func() float64 {
	const modulus = 2147483647
	return func() float64 {
		seed = seed * 16807 % modulus
		return math.Sqrt2 * math.Erfinv(2*float64(seed)/modulus-1)
	}
}

// simulatedSpells returns 80 simulated days in two spells, with a day missing each week and errors of some size.
func simulatedSpells(errorSD float64) (points []Point) {
	normal := parkMiller(12345)
	level := 1.0
	for day := range 80 {
		if day == 35 {
			level = 1
		}
		level += -0.002 + 0.001*normal()
		ratio := level + errorSD*normal()
		if day%7 != 3 {
			points = append(points, Point{float64(day), ratio, 1e-6 * float64(1+day%2), min(day/35, 1)})
		}
	}
	return points
}

// The expected values are from SciPy: the restricted likelihood of the levels with dense matrices and a χ² prior,
// minimised by Nelder and Mead's method, and Satterthwaite's formula with its Hessian. FitTrend searches more coarsely.
func TestFitTrendAgreesWithSciPy(t *testing.T) {
	for _, c := range []struct {
		name                                  string
		errorSD, priorDof                     float64
		scale, daily, walk, u, dof, dayDof, b float64
	}{
		{"certain variances", 0.0025, 0, 1, 4.905e-6, 2.1677e-6, 1.7258e-4, 8.1295, 30.526, -0.0017748},
		{"variances that are refined", 0.0015, 20, 1.0824, 0, 2.5572e-6, 1.8307e-4, 17.262, 26.198, -0.0017956},
		{"an added variance gains 1.6", 0.00155, 400, 1.0066, 0, 2.8719e-6, 1.9372e-4, 23.901, 402.54, -0.0017958},
		{"an added variance gains 2.4", 0.00165, 400, 1, 1.2532e-6, 1.9504e-6, 1.6139e-4, 11.227, 21.14, -0.001789},
	} {
		t.Run(c.name, func(t *testing.T) {
			trend := FitTrend(simulatedSpells(c.errorSD), c.priorDof)
			near(t, "slope", trend.Slope, c.b, 1e-6)
			near(t, "scale", trend.Scale, c.scale, 0.01)
			near(t, "daily", trend.Daily, c.daily, 0.03*c.daily)
			near(t, "walk", trend.Walk, c.walk, 0.03*c.walk)
			near(t, "u", trend.U, c.u, 0.015*c.u)
			near(t, "dof", trend.Dof, c.dof, 0.03*c.dof)
			near(t, "dof of a day", trend.DayDof, c.dayDof, 0.03*c.dayDof)
			near(t, "dof of one spell", trend.Within(simulatedSpells(c.errorSD)[:9]).Dof, trend.Dof, 0)
		})
	}
}

// With ln v = a·θ and a deviance of ½ θᵀHθ, the variance of ln v is 2 aᵀH⁻¹a.
func TestSatterthwaiteOfAQuadraticDeviance(t *testing.T) {
	const h = 1e-3
	grid := func(f func(p, q float64) float64) (s stencil) {
		for i := range s {
			for j := range s[i] {
				s[i][j] = f(float64(i-1)*h, float64(j-1)*h)
			}
		}
		return s
	}
	v := grid(func(p, q float64) float64 { return 7 * math.Exp(2*p+3*q) })
	deviance := func(size float64) stencil {
		return grid(func(p, q float64) float64 { return 5 + size*(200*p*p+2*50*p*q+300*q*q)/2 })
	}
	want := (200*300 - 50*50) / (300*4 - 2*50*6 + 200*9.0)
	near(t, "dof", satterthwaite(v, deviance(1), 100), want, 1e-3)
	near(t, "dof beyond the data's", satterthwaite(v, deviance(1), 10), 10, 0)
	near(t, "dof of a flat deviance", satterthwaite(v, deviance(0.01), 100), 2, 0)
	near(t, "dof away from a minimum", satterthwaite(v, deviance(-1), 100), 100, 0)
}

// Where the steps have no length and no walk, the deviance is that of differences with the covariance [2 −1; −1 2]·v.
func TestRestrictedDevianceWithNoSlope(t *testing.T) {
	s := newSteps([]Point{{0, 1, 2, 0}, {0, 4, 2, 0}, {0, 2, 2, 0}})
	deviance, slopeVariance := s.restrictedDeviance(Noise{Scale: 1})
	near(t, "deviance", deviance, math.Log(3*2*2)+(2*9+2*3*-2+2*4)/(3*2.0), 1e-7)
	near(t, "variance of the steps", s.variance, 9+4, 1e-12)
	if !math.IsNaN(slopeVariance) {
		t.Errorf("the slope has the variance %g", slopeVariance)
	}
}

func TestVarianceOfTheSteps(t *testing.T) {
	// The steps are (1, −1), (2, −5) and (1, −1), whose slope is −2. Their residuals are 1, −1 and 1.
	s := newSteps([]Point{{0, 9, 0.9, 0}, {1, 8, 0.1, 0}, {3, 3, 0.2, 0}, {4, 2, 0.6, 0}})
	near(t, "variance", s.variance, 3.0/2, 1e-12)
	near(t, "variance of a point", s.pointVariance, 0.3, 1e-12)
}

func TestAShortSeriesKeepsItsVariances(t *testing.T) {
	trend := FitTrend([]Point{{0, 1, 1e-6, 0}, {1, 0.9, 1e-6, 0}, {2, 0.96, 1e-6, 0}}, 7)
	near(t, "slope", trend.Slope, -0.02, 1e-9)
	near(t, "u", trend.U, math.Sqrt(1e-6/2), 1e-8)
	near(t, "dof", trend.Dof, 1, 0)
	near(t, "dof of a day", trend.DayDof, 7, 0)
}

// A straight line with independent errors needs no walk. Its steps then tell all that they can of the errors' size,
// and the slope is that of ordinary least squares.
func TestDegreesOfFreedomAreBoundedByTheData(t *testing.T) {
	var points []Point
	for day := range 12 {
		points = append(points, Point{float64(day), 1 - 0.002*float64(day) + 0.001*float64(1-day%2*2), 1e-6, 0})
	}
	trend := FitTrend(points, 30)
	near(t, "walk", trend.Walk, 0, 0)
	squares := 12e-6 - 6e-3*6e-3/143 // of the residuals about the line
	scale := (30 + squares/1e-6) / (30 + 10)
	near(t, "scale", trend.Scale, scale, 0.01)
	near(t, "u", trend.U, math.Sqrt(scale*1e-6/143), 1e-6)
	near(t, "dof", trend.Dof, 10, 0)
	near(t, "dof of a day", trend.DayDof, 40, 0.4)
}

// Days that lie exactly on a line would have their variances shrink to nothing, but for the limit of the search.
func TestTheStepsMoveAKnownVarianceOnlySoFar(t *testing.T) {
	var points []Point
	for day := range 200 {
		points = append(points, Point{float64(day), 1 - 0.002*float64(day), 1e-6, 0})
	}
	near(t, "scale at four standard deviations", FitTrend(points, 50).Scale, math.Exp(-4*0.2), 1e-12)
	near(t, "scale at its least", FitTrend(points, 2).Scale, math.Exp(-2), 1e-12)
	// A day's variance has no more degrees of freedom than the prior and the steps have between them.
	near(t, "dof of a day", FitTrend(points[:5], 1000).DayDof, 1000+3, 0.1)
}
