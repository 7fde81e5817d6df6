package iv_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
)

// noisySweep is the simulated sweep of package diode's test against SciPy. Its A is 1.55 V: 60 cells at 26.6337 °C.
var noisySweep = studytest.Files{"d.csv": "module,voltage,current\n" + points("A",
	0, 7.985, 4, 7.966, 8, 7.955, 12, 7.942, 16, 7.928, 20, 7.9, 23, 7.867, 25, 7.827, 27, 7.755, 28.5, 7.636,
	30, 7.381, 31, 7.084, 32, 6.642, 33, 6.006, 34, 5.109, 35, 3.957, 36, 2.585, 36.8, 1.323, 37.4, 0.306)}

const fitRecipe = `
module_types: {a: {cells_in_series: 60}}
uncertainty: {instruments: {volts: {systematic: 0.3 %%}, amperes: {systematic: 0.4 %%}}}
datasets: {d: {path: d.csv, columns: {voltage: {instrument: volts}, current: {instrument: amperes}}}}
analyses: {s: {kind: iv, data: d, module_temperature: 26.6337, %s}}`

// The fits and their covariances are SciPy's. The gains add 0.3 % to a voltage, 0.4 % to a current
// and 0.5 % to a resistance.
func TestFittedParametersCarryTheirCovarianceAndTheGains(t *testing.T) {
	type parameter struct{ x, u, gain float64 }
	const thermalVoltage = 1.55
	for options, want := range map[string]map[string]parameter{
		"mpp: one-diode, parameters: true": {
			"photocurrent":       {8.0061062, 7.4346798e-03, 0.004},
			"saturation_current": {9.4392530e-09, 2.5741206e-09, 0.004},
			"modified_ideality":  {1.8294055, 2.4103029e-02, 0.003},
			"ideality":           {1.8294055 / thermalVoltage, 2.4103029e-02 / thermalVoltage, 0.003},
			"rs":                 {0.32084745, 5.4881803e-03, 0.005},
			"rsh":                {198.77037, 15.839302, 0.005},
			"rmse":               {0.0084122, 0, 0},
		},
		"mpp: two-diode, parameters: true": {
			"saturation_current":   {1.9995177e-10, 1.2230657e-12, 0.004},
			"saturation_current_2": {6.1024122e-06, 2.6803635e-07, 0.004},
		},
		"mpp: two-diode": {"rs": {0.34955838, 1.7477733e-03, 0.005}, "rsh": {267.4224, 16.94158, 0.005}},
	} {
		r := studytest.Run(t, fmt.Sprintf(fitRecipe, options), noisySweep)
		for name, p := range want {
			nearValue(t, options+": "+name, cell(r, "s", name), p.x, math.Hypot(p.u, p.gain*p.x), 0.005)
		}
	}

	r := studytest.Run(t, fmt.Sprintf(fitRecipe, "mpp: two-diode"), noisySweep)
	rs := cell(r, "s", "rs")
	rsh := cell(r, "s", "rsh")
	covariance := func(a, b uncertainty.Value) float64 { return uncertainty.Correlation(a, b) * a.U() * b.U() }
	want := -0.4454*1.7477733e-03*16.94158 + 0.005*rs.X*0.005*rsh.X
	studytest.Near(t, "covariance of Rs and Rsh", covariance(rs, rsh), want, 0.02*math.Abs(want))
	isc := cell(r, "s", "isc")
	studytest.Near(t, "covariance of Rs and Isc", covariance(rs, isc), -0.004*rs.X*0.004*isc.X, 1e-12)
}

func TestFitsOfTwoSweepsAreIndependent(t *testing.T) {
	rows := noisySweep["d.csv"]
	_, second, _ := strings.Cut(strings.ReplaceAll(rows, "A,", "B,"), "\n")
	r := studytest.Run(t, "datasets: {d: {path: d.csv}}\nanalyses: {s: {kind: iv, data: d, mpp: one-diode}}",
		studytest.Files{"d.csv": rows + second})
	for _, pair := range [][2]string{{"rs", "rs"}, {"rs", "rsh"}, {"rsh", "rs"}, {"rsh", "rsh"}} {
		a := cell(r, "s", pair[0], "module", "A")
		b := cell(r, "s", pair[1], "module", "B")
		studytest.Near(t, fmt.Sprint("correlation of ", pair), uncertainty.Correlation(a, b), 0, 0)
	}
}

// The one-diode fit leaves an RMSE of 0.105 % of Isc.
func TestAPoorFitIsFlagged(t *testing.T) {
	for noise, want := range map[string]string{"0.11": "", "0.10": "poor fit"} {
		r := studytest.Run(t, fmt.Sprintf(fitRecipe, "mpp: one-diode, limits: {noise: "+noise+"}"), noisySweep)
		equal(t, "flag", cells(r, "s", "flag"), want)
	}
}

func TestEachPointTakesTheUncertaintyOfItsNearestReading(t *testing.T) {
	text := "dust,voltage,current,u_v,u_i\n"
	for k, p := range shape {
		text += fmt.Sprintf("1,%g,%g,%g,%g\n", 4*p[0], -5*p[1], float64(k+1)/10, float64(k+1)/100)
	}
	r := studytest.Run(t, `
datasets: {first: {path: a.csv}, d: {path: d.csv, columns: {voltage: {u: u_v}, current: {u: u_i}}}}
analyses: {s: {kind: iv, data: [first, d], by: [dust]}}`,
		studytest.Files{"a.csv": "dust,voltage,current\n" + sweep("0", 1), "d.csv": text})
	for column, want := range map[string][2]float64{
		"isc": {5, 0.01}, "voc": {40, 1}, "imp": {4.5, 0.07}, "vmp": {32, 0.7},
	} {
		nearValue(t, column, cell(r, "s", column, "dust", "1"), want[0], want[1], 1e-9)
	}
}

// The expected figures follow from the two equations of procedure 1, with α = 0.0025 A/K and β = −0.12 V/K.
func TestUncertaintyByIEC60891(t *testing.T) {
	r := studytest.Run(t, `
module_types: {a: {isc: 5 A, voc: 40 V, alpha: 0.05 %/K, beta: -0.3 %/K}}
datasets: {d: {path: d.csv}}
analyses:
  s: {kind: iv, data: d, poa: 800, module_temperature: 45 ± 2, cell_temperature: {rise: 0},
      stc: {method: iec-60891, rs: 0.4, kappa: 0.002}}`,
		studytest.Files{"d.csv": "module,voltage,current\n" + sweep("A", 4)})
	const shift = 4*0.25 - 20*0.0025 // of every current
	nearValue(t, "Isc", cell(r, "s", "isc_stc"), 4+shift, 2*0.0025, 1e-6)
	voltageSlope := func(i float64) float64 { return 0.4*0.0025 + 0.002*(i+shift-20*0.0025) + 0.12 }
	studytest.Near(t, "u of Voc", cell(r, "s", "voc_stc").U(), 2*voltageSlope(0), 1e-8)
	studytest.Near(t, "u of Vmp", cell(r, "s", "vmp_stc").U(), 2*voltageSlope(3.6), 1e-8)
	studytest.Near(t, "u of Imp", cell(r, "s", "imp_stc").U(), 2*0.0025, 1e-8)

	// The last two points move to these voltages, and Voc lies on the line through them.
	moved := func(v, i float64) float64 { return v - 0.4*shift + 0.002*(i+shift)*20 + 2.4 }
	voc := moved(40, 0) + shift*(moved(40, 0)-moved(36, 2.4))/2.4
	studytest.Near(t, "Voc", r.Number("s", "voc_stc"), voc, 1e-9)
}

func TestMeansInBrightLight(t *testing.T) {
	// The currents of A go up and down in turn, so they have no positive autocorrelation to allow for.
	text := "time,module,poa,voltage,current\n"
	for k, isc := range []float64{4.2, 3.8, 4.1, 3.9} {
		text += sweep(fmt.Sprintf("2020-06-01T1%d:00:00Z,A,800", k), isc)
	}
	text += sweep("2020-06-01T15:00:00Z,A,699", 9) + sweep("2020-06-01T16:00:00Z,A,49", 1)
	text += sweep("2020-06-01T09:00:00Z,C,700", 3) + sweep("2020-06-01T09:00:00Z,B,700", 3.5)
	r := studytest.Run(t, `
module_types: {a: {pmax: 200 ± 4 W, area: 1.2 m2, gamma: -0.4 %/K}}
modules: [{id: B, type: a}, {id: A, type: a}]
uncertainty: {instruments: {pyranometer: {systematic: 3 %}}}
datasets: {d: {path: d.csv, time: time, columns: {poa: {instrument: pyranometer}}}}
analyses: {s: {kind: iv, data: d, module_temperature: 50, cell_temperature: {rise: 0}}}`,
		studytest.Files{"d.csv": text})
	equal(t, "modules", cells(r, "s.modules", "module"), "B,A,C")
	equal(t, "bright sweeps", cells(r, "s.modules", "sweeps"), "1,4,1")
	equal(t, "notes", r.Table("s.curves").Notes, "[No efficiency is given below 50 W/m².]")
	if !cell(r, "s.curves", "efficiency", "poa", "49").IsMissing() {
		t.Error("there is an efficiency at 49 W/m²")
	}

	scatter := math.Sqrt(0.1/3/4) / 4 // s/√n, as a share of the mean
	share := math.Hypot(0.03, scatter)
	of := func(column string) uncertainty.Value { return cell(r, "s.modules", column, "module", "A") }
	nearValue(t, "efficiency", of("efficiency"), 12, 12*share, 1e-6)
	nearValue(t, "efficiency at 25 °C", of("efficiency_25"), 12/0.9, 12/0.9*share, 1e-6)
	nearValue(t, "power at STC", of("pmax_stc"), 160, 160*share, 1e-6)
	nearValue(t, "deviation", of("deviation"), -20, 80*math.Hypot(share, 0.02), 1e-6)
	nearValue(t, "accuracy", of("accuracy"), 75, 125*math.Hypot(share, 0.02), 1e-5)
	dof := 3 * math.Pow(share/scatter, 4) // by Welch and Satterthwaite
	studytest.Near(t, "degrees of freedom", of("efficiency").Dof(), dof, 1e-4)
}

// Beyond eight types, the uncertainties of the datasheets are held in another form.
func TestModulesOfOneTypeShareItsUncertainty(t *testing.T) {
	for _, types := range []int{2, 10} {
		recipe := "datasets: {d: {path: d.csv}}\nanalyses: {s: {kind: iv, data: d, poa: 1000}}\nmodule_types:\n"
		modules := "modules:\n"
		text := "module,voltage,current\n"
		for k := 1; k <= types; k++ {
			recipe += fmt.Sprintf("  t%d: {area: 1.6 ± %d %%}\n", k, k)
			modules += fmt.Sprintf("  - {ids: [A%d, B%d], type: t%d}\n", k, k, k)
			text += sweep(fmt.Sprint("A", k), 5) + sweep(fmt.Sprint("B", k), 5)
		}
		r := studytest.Run(t, recipe+modules, studytest.Files{"d.csv": text})
		of := func(module string) uncertainty.Value { return cell(r, "s", "efficiency", "module", module) }
		for k := 1; k <= types; k++ {
			nearValue(t, "efficiency", of(fmt.Sprint("B", k)), 9, 0.09*float64(k), 1e-6)
		}
		studytest.Near(t, "correlation within a type", uncertainty.Correlation(of("A2"), of("B2")), 1, 1e-9)
		studytest.Near(t, "correlation between types", uncertainty.Correlation(of("A1"), of("A2")), 0, 1e-9)
	}
}

func TestAnInputOfZeroCanBeUncertain(t *testing.T) {
	r := studytest.Run(t, `
datasets: {d: {path: d.csv}}
analyses: {s: {kind: iv, data: d, module_temperature: 0 ± 2, gamma: -0.4}}`,
		studytest.Files{"d.csv": "module,voltage,current\n" + sweep("A", 5)})
	nearValue(t, "power at 25 °C", cell(r, "s", "pmax_25"), 144/1.1, 2*144*0.004/(1.1*1.1), 1e-4)
}
