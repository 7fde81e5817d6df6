package soilingratio

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// normalMAD is the median absolute deviation of the standard normal distribution.
var normalMAD = distuv.UnitNormal.Quantile(0.75)

func TestHampel(t *testing.T) {
	days := [][]float64{{1, 1.01, 0.99, 1.02, 0.5}, {1, 1, 1, 1.02}, {1, 0.98, 1.01, 1.02}, {1, 9}}
	if got := Hampel(days, 5); !reflect.DeepEqual(got, [][]int{{4}, nil, nil, nil}) {
		t.Errorf("outliers %v", got)
	}
	if got := Hampel([][]float64{{1, 1, 1, 2}}, 5); got[0] != nil {
		t.Errorf("with no spread to judge by, the outliers are %v", got)
	}
}

func TestHampelsLimitIsInStandardDeviations(t *testing.T) {
	// Both days have a median of 1 and a median absolute deviation of 0.01.
	for _, others := range [][]float64{{1, 0.99}, {1, 1, 0.99, 0.99, 1.01, 0.985}} {
		n := float64(len(others) + 1)
		limit := 4 * 0.01 / normalMAD * n / (n - 0.8)
		for factor, want := range map[float64]int{0.9999: 0, 1.0001: 1} {
			day := append(slices.Clone(others), 1+factor*limit)
			if got := Hampel([][]float64{day}, 4)[0]; len(got) != want {
				t.Errorf("of %g readings, one at %g of the limit gives the outliers %v", n, factor, got)
			}
		}
	}
}

func pointsOf(variance float64, ratios ...float64) (points []Point) {
	for day, ratio := range ratios {
		points = append(points, Point{Day: float64(day), Ratio: ratio, Variance: variance})
	}
	return points
}

func TestRecoveriesAreStepsThatLast(t *testing.T) {
	points := pointsOf(0, 1, 0.998, 0.95, 0.994, 0.992, 0.99, 1.02, 0.986, 0.984, 0.982, 1, 0.998, 0.996, 0.994)
	if got := Recoveries(points); !slices.Equal(got, []int{10}) {
		t.Errorf("recoveries %v", got)
	}
}

func TestARecoveryMustPassEachLimit(t *testing.T) {
	for name, c := range map[string]struct{ zigzag, variance, limit float64 }{
		// Three of the other steps are −0.001, three are 0.001, and two are 0. With the rise their MAD is 0.001.
		"five robust standard deviations": {0.001, 0, 5 * 0.001 / normalMAD},
		"five standard uncertainties":     {0, 1e-6, 5 * 0.001 * math.Sqrt2},
		"a fraction of the ratio":         {0, 0, 0.002 * 0.8},
	} {
		for factor, want := range map[float64][]int{0.9999: nil, 1.0001: {6}} {
			low := 0.8 - c.zigzag
			risen := 0.8 + factor*c.limit
			points := pointsOf(c.variance, 0.8, low, 0.8, low, 0.8, 0.8, risen, risen, risen+c.zigzag, risen)
			if got := Recoveries(points); !slices.Equal(got, want) {
				t.Errorf("a rise by %g of %s gives the recoveries %v", factor, name, got)
			}
		}
	}
}
