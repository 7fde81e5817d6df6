package ivcurve

import (
	"math"
	"slices"
	"testing"
)

// A simulated sweep with uneven steps and 5 mA of noise.
var (
	noisyVoltages = []float64{0, 4, 8, 12, 16, 20, 23, 25, 27, 28.5, 30, 31, 32, 33, 34, 35, 36, 36.8, 37.4}
	noisyCurrents = []float64{
		7.985, 7.966, 7.955, 7.942, 7.928, 7.9, 7.867, 7.827, 7.755, 7.636,
		7.381, 7.084, 6.642, 6.006, 5.109, 3.957, 2.585, 1.323, 0.306,
	}
)

func curveOf(points ...Point) *Curve {
	var v, i []float64
	for _, p := range points {
		v = append(v, p.V)
		i = append(i, p.I)
	}
	var c Curve
	c.Load(v, i)
	return &c
}

// The expected figures are from SciPy's CubicSpline with natural ends.
func TestSplineAgainstSciPy(t *testing.T) {
	var c Curve
	c.Load(noisyVoltages, noisyCurrents)
	s := c.Spline()
	for v, want := range map[float64]float64{2: 7.9746265, 29: 7.5708795, 37: 0.9880351} {
		near(t, "current", s.Current(v), want, 1e-7)
	}
	peak := s.MaximumPower()
	near(t, "Vmp", peak.V, 30.068645, 1e-5)
	near(t, "Pmax", peak.V*peak.I, 221.4387664, 1e-6)
}

func TestSplineAveragesClosePoints(t *testing.T) {
	c := curveOf(Point{0, 8}, Point{20, 7.9}, Point{20.3, 7.7}, Point{20.5, 7.6}, Point{30, 7}, Point{40, 0})
	near(t, "current at the mean of two points", c.Spline().Current(20.15), 7.8, 1e-12)
	near(t, "current at the next point", c.Spline().Current(20.5), 7.6, 1e-12)
}

// The maximum may lie in the first interval or the last, next to the only knots that can be the best.
func TestSplinePeakNearAnEnd(t *testing.T) {
	for _, voltages := range [][]float64{{0, 22, 30, 35, 40}, {0, 5, 10, 18, 40}, {0, 18, 40}} {
		var points []Point
		for _, v := range voltages {
			points = append(points, Point{v, 8 - v/5})
		}
		near(t, "Vmp of a straight line", curveOf(points...).Spline().MaximumPower().V, 20, 1e-4)
	}
}

// The expected figures are from NumPy's polyfit.
func TestASTMAgainstNumPy(t *testing.T) {
	var c Curve
	c.Load(noisyVoltages, noisyCurrents)
	s, q, ok := c.ASTME1036()
	if !ok || q.From != 23 || q.To != 33 {
		t.Fatalf("the quartic is %+v, ok %t", q, ok)
	}
	near(t, "Vmp", s.Vmp, 30.06884, 1e-5)
	near(t, "Pmax", s.Pmax(), 221.4776011, 1e-6)
	near(t, "Isc, as read", s.Isc, 7.985, 0)
	near(t, "Voc, from a line", s.Voc, 37.5973154, 1e-6)

	c.Load(append(slices.Clone(noisyVoltages[1:]), 37.7), append(slices.Clone(noisyCurrents[1:]), 0.007))
	s, _, _ = c.ASTME1036()
	near(t, "Isc, from a line", s.Isc, 7.9783333, 1e-6)
	near(t, "Voc, as read", s.Voc, 37.7, 0)
}

func TestASTMWidensItsWindowToFiveVoltages(t *testing.T) {
	c := curveOf(Point{0, 8}, Point{10, 8}, Point{20, 7.9}, Point{30, 7}, Point{36, 4}, Point{39, 1}, Point{40, 0})
	_, q, ok := c.ASTME1036()
	if !ok || q.From != 10 || q.To != 39 {
		t.Fatalf("the quartic is %+v, ok %t", q, ok)
	}
	near(t, "the quartic through five points", q.Current(36), 4, 1e-9)

	c = curveOf(Point{0, 8}, Point{20, 7.9}, Point{20, 7.8}, Point{30, 7}, Point{40, 0})
	if _, _, ok := c.ASTME1036(); ok {
		t.Error("a quartic was fitted to four voltages")
	}
}

func TestEndsOfASampledSweep(t *testing.T) {
	// The first fifth is 2 to 10 V, whose line has the slope −0.0125 and passes through (6, 7.94).
	// The last tenth of the fall, 0.8 A, reaches back to the point at 38 V.
	s := curveOf(
		Point{2, 8}, Point{6, 7.92}, Point{10, 7.9}, Point{11, 7.8}, Point{30, 7},
		Point{37, 2.5}, Point{38, 1.4}, Point{39, 1.2}, Point{40, 0.5},
	).Sampled()
	near(t, "Isc", s.Isc, 7.94+6*0.0125, 1e-12)
	near(t, "Voc", s.Voc, 40+0.5*2/0.9, 1e-12)

	// Points beyond the axes are interpolated, and only the nearest is used.
	s = curveOf(
		Point{-9, 9}, Point{-2, 8.1}, Point{8, 7.9}, Point{30, 7}, Point{39, 0.3}, Point{40, -0.1}, Point{45, -9},
	).Sampled()
	near(t, "Isc", s.Isc, 8.06, 1e-12)
	near(t, "Voc", s.Voc, 39.75, 1e-12)

	// Two points that are too close for a slope give their first reading.
	s = curveOf(Point{1, 8}, Point{1.5, 7.9}, Point{20, 7.8}, Point{30, 7}, Point{40, 0}).Sampled()
	near(t, "Isc", s.Isc, 8, 0)
}

func TestNoiseEstimates(t *testing.T) {
	// In eight steps the current rises by 0.1, 0.1 and 0.3 A. Up to the best point, the distances to the chords of the
	// neighbours are 0.15, 0.2, 0.2, 0.05, 0.2 and 0.35 A.
	var points []Point
	for k, i := range []float64{8, 7.8, 7.9, 7.6, 7.7, 7.7, 7.3, 7.6, 0} {
		points = append(points, Point{5 * float64(k), i})
	}
	c := curveOf(points...)
	near(t, "noise", c.noise(), math.Sqrt((0.01+0.01+0.09)/8), 1e-12)
	near(t, "roughness", c.roughness(), 0.2/(0.67449*math.Sqrt(1.5)), 2e-5)
}

func TestDepthOfADent(t *testing.T) {
	// With Isc and Voc as units, (0.5, 0.7) lies below the chord from (0.2, 0.98) to (0.8, 0.88).
	c := curveOf(Point{0, 8}, Point{8, 7.84}, Point{20, 5.6}, Point{32, 7.04}, Point{40, 0})
	depth := (0.6*0.28 - 0.1*0.3) / math.Hypot(0.6, 0.1)
	if !c.dented(0.999*depth) || c.dented(1.001*depth) {
		t.Errorf("the dent is not %g deep", depth)
	}
}

func TestLimitsOfInspection(t *testing.T) {
	// The sweep reaches 8 A and 40 V. It starts 10 % of its voltage from one axis, and ends 5 % from the other.
	c := curveOf(Point{4, 8}, Point{10, 7.95}, Point{20, 7.8}, Point{30, 7}, Point{40, 0.4})
	short := curveOf(Point{0, 8}, Point{10, 7.95}, Point{20, 7.8}, Point{30, 7}, Point{40, 0.8})
	for _, test := range []struct {
		curve  *Curve
		limits Limits
		want   Flag
	}{
		{c, Limits{Current: 7.9, Voltage: 39, Extrapolation: 0.11}, Good},
		{c, Limits{Current: 8.1, Extrapolation: 0.11}, Dark},
		{c, Limits{Voltage: 41, Extrapolation: 0.11}, Dark},
		{c, Limits{Extrapolation: 0.09}, Truncated},
		{short, Limits{Extrapolation: 0.11}, Good},
		{short, Limits{Extrapolation: 0.09}, Truncated},
	} {
		if got := test.curve.Inspect(test.limits); got != test.want {
			t.Errorf("%+v: flag %d, want %d", test.limits, got, test.want)
		}
	}
}

func TestPointsBeyondTheAxesAreCut(t *testing.T) {
	// A point below 0 V is kept if it is within 2 % of Vmp of the axis.
	// A current within 2 % of Isc ends the curve only if the voltage goes on by more than 2 %.
	for _, c := range []struct{ start, top, from, to float64 }{{-0.5, 40.7, -0.5, 40.7}, {-0.7, 40.9, 0, 40}} {
		points := curveOf(Point{c.start, 8}, Point{0, 8}, Point{30, 7}, Point{40, 0.1}, Point{c.top, 0.1}).Points
		if points[0].V != c.from || points[len(points)-1].V != c.to {
			t.Errorf("%+v gives %v", c, points)
		}
	}
	// A current within 0.1 % of Isc ends it in any case.
	for current, last := range map[float64]float64{0.0079: 40, 0.0081: 40.1} {
		points := curveOf(Point{0, 8}, Point{30, 7}, Point{40, current}, Point{40.1, -1}).Points
		near(t, "the last voltage", points[len(points)-1].V, last, 0)
	}
}
