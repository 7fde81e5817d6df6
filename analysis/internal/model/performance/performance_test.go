package performance_test

import (
	"math"
	"testing"

	"pvreport/analysis/internal/model/performance"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
)

var (
	near  = studytest.Near
	exact = uncertainty.Exact
)

func exacts(x ...float64) (values []uncertainty.Value) {
	for _, number := range x {
		values = append(values, exact(number))
	}
	return values
}

// The expected values are the definitions of IEC 61724-1, worked by hand for ten simulated days.
func TestYieldsAndRatios(t *testing.T) {
	irradiation := uncertainty.NewScope("a").Input(50, uncertainty.Source{Name: "pyranometer", U: 1})
	p := performance.Period{
		Days: 10, Rating: exact(4), Area: exact(20), ACEnergy: exact(160), DCEnergy: exact(170),
		Irradiation: irradiation, TemperatureSum: irradiation.Scale(45),
	}
	for name, c := range map[string]struct {
		got     uncertainty.Value
		want, u float64
	}{
		"reference yield": {p.ReferenceYield(), 5, 0.1},
		"array yield":     {p.ArrayYield(), 4.25, 0},
		"final yield":     {p.FinalYield(), 4, 0},
		"capture loss":    {p.CaptureLoss(), 0.75, 0.1},
		"system loss":     {p.SystemLoss(), 0.25, 0},
		"total loss":      {p.TotalLoss(), 1, 0.1},
		"ratio":           {p.Ratio(), 0.8, 0.016},
		"temperature":     {p.Temperature(), 45, 0},
		"corrected ratio": {p.CorrectedRatio(exact(-0.004), exact(25)), 0.8 / 0.92, 0.016 / 0.92},
		"utilisation":     {p.Utilisation(), 1.0 / 6, 0},
		"efficiency":      {p.Efficiency(), 16, 0.32},
	} {
		near(t, name, c.got.X, c.want, 1e-12)
		near(t, "u of the "+name, c.got.U(), c.u, 1e-12)
	}
}

func TestAvailability(t *testing.T) {
	a := performance.Availability{Rating: 10, Daylight: 50}
	if !math.IsNaN(a.Percent()) {
		t.Errorf("with no daylight the availability is %g", a.Percent())
	}
	a.Add(1, 49, 0)         // dusk
	a.Add(2, 50, 1)         // working
	a.Add(0.5, 600, 0.0051) // just above standby, which is 10 W
	a.Add(0.5, 600, 0.005)  // on standby
	a.Add(1, 600, 0)        // down
	near(t, "availability", a.Percent(), 100*2.5/4, 1e-12)
}

// The simulated years have the mean 100 and Σ(x − x̄)² = 200. The uncertainty of s is that of JCGM 100, E.4.3.
func TestInterannualVariability(t *testing.T) {
	years := exacts(92, 106, 108, 94)
	v := performance.InterannualVariability(uncertainty.NewScope("a"), years, uncertainty.Scatter{Name: "scatter"})
	sd := math.Sqrt(200.0 / 3)
	near(t, "mean", v.Mean.X, 100, 1e-12)
	near(t, "u of the mean", v.Mean.U(), sd/2, 1e-12)
	near(t, "dof of the mean", v.Mean.Dof(), 3, 1e-9)
	near(t, "sd", v.SD.X, sd, 1e-12)
	near(t, "u of the sd", v.SD.U(), sd/math.Sqrt(6), 1e-12)
	near(t, "cv", v.CV.X, sd, 1e-12)
	near(t, "u of the cv", v.CV.U(), sd*math.Hypot(1/math.Sqrt(6), sd/200), 1e-12)
}

func TestPairedDifference(t *testing.T) {
	scope := uncertainty.NewScope("a")
	if d := performance.PairedDifference(scope, exacts(1), ""); !d.IsMissing() {
		t.Errorf("one pair gives %g", d.X)
	}
	two := performance.PairedDifference(scope, exacts(1, 2), "")
	near(t, "u of two", two.U(), 0.5, 1e-12)
	near(t, "dof of two", two.Dof(), 1, 1e-12)

	// From NumPy: the lag-one coefficient of these simulated differences, corrected for its bias, is 0.311.
	d := performance.PairedDifference(scope, exacts(0.10, 0.14, 0.32, 0.25, 0.11, 0.20, 0.34, 0.28), "")
	near(t, "mean", d.X, 0.2175, 1e-12)
	near(t, "u", d.U(), 0.046435456, 1e-8)
	near(t, "dof", d.Dof(), 3.6028959, 1e-6)
}
