package iv_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/studytest"
)

// diodeSweep returns simulated points of an ideal diode, as voltages and currents in turn. Its Voc is about 40 V.
func diodeSweep(isc float64, voltages ...float64) (pairs []float64) {
	for _, v := range voltages {
		pairs = append(pairs, v, isc*(1-math.Exp((v-40)/2.2)))
	}
	return pairs
}

// diodePmax searches the same curve in steps of 1 mV.
func diodePmax(isc float64) (pmax float64) {
	for v := 25.0; v < 40; v += 0.001 {
		pmax = max(pmax, v*diodeSweep(isc, v)[1])
	}
	return pmax
}

func runSweeps(t *testing.T, keys, rows string) studytest.Results {
	t.Helper()
	return studytest.Run(t, "datasets: {d: {path: d.csv}}\nanalyses: {s: {kind: iv, data: d, by: [n], "+keys+"}}",
		studytest.Files{"d.csv": "n,voltage,current\n" + rows})
}

func TestTheIntervalOfASampledPmaxAllowsForTheSpacing(t *testing.T) {
	const sweeps = 200
	random := rand.New(rand.NewPCG(1, 2))
	truth := diodePmax(9)
	for _, count := range []int{12, 20, 50} {
		rows := ""
		for n := range sweeps {
			voltages := []float64{0, 40}
			for k := 1; k < count-1; k++ {
				voltages = append(voltages, 40*(float64(k)+random.Float64()-0.5)/float64(count-1))
			}
			rows += points(strconv.Itoa(n), diodeSweep(9, voltages...)...)
		}
		pmax := runSweeps(t, "", rows).Table("s.curves").Column("pmax")
		var held, errors, stated float64
		for row := range sweeps {
			v := pmax.Value(row)
			if _, hi := v.Interval(0.95); hi >= truth {
				held++
			}
			errors += square(v.X - truth)
			stated += square(v.U())
		}
		t.Logf("%d points: %.0f of %d hold it; u is %.2f of the error", count, held, sweeps, math.Sqrt(stated/errors))
		if held < 0.93*sweeps || stated > 4*errors {
			t.Errorf("the intervals of %d points are not honest", count)
		}
	}
}

func TestASteppedSweepKeepsItsMeasuredPoints(t *testing.T) {
	rows := points("1", 0, 5, 5, 5, 10, 5, 12, 3, 20, 3, 31, 2.95, 32, 2.9, 36, 2, 40, 0)
	for _, method := range []string{"sampled", "spline", "astm", "one-diode", "two-diode"} {
		r := runSweeps(t, "mpp: "+method, rows)
		equal(t, "flag", cells(r, "s.curves", "flag"), "stepped")
		for column, want := range map[string]float64{"isc": 5, "voc": 40, "pmax": 92.8} {
			studytest.Near(t, method+": "+column, r.Number("s.curves", column), want, 1e-9)
		}
	}
}

func TestAFitThatMissesASlightStepSaysSo(t *testing.T) {
	pairs := diodeSweep(9, floats.Span(make([]float64, 101), 0, 40)...)
	for k := 0; pairs[k] < 12; k += 2 {
		pairs[k+1] *= 1.05
	}
	pmax := cell(runSweeps(t, "mpp: two-diode", points("1", pairs...)), "s.curves", "pmax")
	studytest.Near(t, "Pmax", pmax.X, diodePmax(9), 2*pmax.U()+0.003*pmax.X)
}

func TestHysteresisIsNamedAndAveraged(t *testing.T) {
	out := floats.Span(make([]float64, 101), 0, 40)
	back := floats.Span(make([]float64, 101), 40, 0)
	loop := func(n string, first, second []float64, isc float64) string {
		return points(n, append(diodeSweep(9, first...), diodeSweep(isc, second...)...)...)
	}
	r := runSweeps(t, "", loop("1", out, back, 9.45)+loop("2", back, out, 9.45)+loop("3", out, back, 9.02)+
		loop("4", out, back[:50], 9.45))
	equal(t, "flags", cells(r, "s.curves", "flag"), "hysteresis,hysteresis,,hysteresis")
	pmax := diodePmax(9.225)
	studytest.Near(t, "Pmax", cell(r, "s.curves", "pmax", "n", "2").X, pmax, 0.2)
	studytest.Near(t, "its u", cell(r, "s.curves", "pmax", "n", "2").U(), pmax*0.225/9.225/math.Sqrt(3), 0.02)
	equal(t, "caveat", r.Finding("s.power").Caveats[0].Code, "hysteresis")
}

func TestAFitCanTakeThePointsBeyondTheAxes(t *testing.T) {
	// The last point is 0.1 A off the curve, and the second beyond open circuit.
	rows := points("1", diodeSweep(9, 0, 8, 16, 24, 28, 31, 33, 35, 37, 39, 40.2)...) +
		points("1", 40.6, diodeSweep(9, 40.6)[1]+0.1)
	studytest.Near(t, "RMSE", runSweeps(t, "mpp: one-diode", rows).Number("s.curves", "rmse"), 0, 1e-5)
	if rmse := runSweeps(t, "mpp: one-diode, fit_points: all", rows).Number("s.curves", "rmse"); !(rmse > 0.005) {
		t.Errorf("with every point the RMSE is %g", rmse)
	}
	studytest.Refused(t, "no points to fit",
		"datasets: {d: {path: d.csv}}\nanalyses: {s: {kind: iv, data: d, fit_points: all}}",
		studytest.Files{"d.csv": "n,voltage,current\n" + rows})
}
