package simulate

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/studytest"
)

// The quantiles are those of SciPy's lognorm(ln 3, scale=8), cut to each view's range.
func TestEachViewShowsItsPartOfOneLogNormalDust(t *testing.T) {
	const draws = 40_000
	quantiles := [][3]float64{{7.106, 14.159, 44.014}, {2.154, 8.19, 32.89}, {1.425, 4.36, 8.51}}
	random := New(days(1)).stream("test", 0)
	for i, v := range views {
		diameters := make([]float64, draws)
		for n := range diameters {
			diameters[n] = v.diameter(random)
		}
		slices.Sort(diameters)
		for k, percent := range []int{10, 50, 90} {
			what := fmt.Sprintf("D%d at %d×", percent, v.magnification)
			studytest.Near(t, what, diameters[draws*percent/100]/quantiles[i][k], 1, 0.04)
		}
	}
}

// The means follow from the formulas: carbon, for one, is 40 % × 6/11 + 10 % × 1/5.
func TestSpotsAddUpAndAverageToTheMixture(t *testing.T) {
	const draws = 10_000
	random := New(days(1)).stream("test", 0)
	var mean shares
	for range draws {
		spot := drawSpot(random)
		if math.Abs(floats.Sum(spot[:])-100) > 1e-9 || floats.Min(spot[:]) < 0 {
			t.Fatalf("a spot has the shares %v", spot)
		}
		floats.AddScaled(mean[:], 1.0/draws, spot[:])
	}
	for i, want := range (shares{23.818, 56.490, 1.538, 1.538, 14.615, 2}) {
		studytest.Near(t, elements[i], mean[i]/want, 1, 0.03)
	}
}

func TestTheShippedStudyIsWhatTheSimulatorGives(t *testing.T) {
	o := days(92)
	o.Seed = 1
	o.Start = civil.NewDate(2016, 11, 1)
	o.WashEvery = 14
	o.Faulty = "P2"
	s := New(o)
	data := studytest.Root("recipes/station/data")
	for _, file := range []struct{ name, text string }{
		{"dust/particles.csv", s.particles()},
		{"dust/elements.csv", s.spots()},
		{"truth-soiling.csv", s.truthOfSoiling()},
	} {
		if read(t, data, file.name) != file.text {
			t.Errorf("%s is not what the simulator gives", file.name)
		}
	}
}
