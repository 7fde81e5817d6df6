package iv_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/studytest"
)

const simulationRecipe = `
module_types:
  a: {isc: 9.43 A ± 2 %%, voc: 38.3 V, imp: 8.71 A, vmp: 31 V,
      alpha: 0.06 %%/K, beta: -0.36 %%/K, area: 1.6 m2, cells_in_series: 60}
analyses:
  model: {kind: module-simulation, %s}
%s`

func simulate(t *testing.T, options, more string) studytest.Results {
	t.Helper()
	return studytest.Run(t, fmt.Sprintf(simulationRecipe, options, more))
}

func TestSimulatedArrayMeetsTheDatasheet(t *testing.T) {
	r := simulate(t, "series: 10, parallel: 3, poa: [500, 1000], temperature: [25, 26]", "")
	stc := []string{"poa", "1000", "cell_temperature", "25"}
	for column, want := range map[string]float64{
		"isc": 28.29, "voc": 383, "pmax": 30 * 8.71 * 31, "efficiency": 8.71 * 31 / 16,
	} {
		studytest.Near(t, column, r.Number("model.curves", column, stc...), want, 1e-5)
	}
	studytest.Near(t, "Voc at 26 °C", r.Number("model.curves", "voc", "poa", "1000", "cell_temperature", "26"),
		383*(1-0.0036), 0.002)
	studytest.Near(t, "Isc at half sun", r.Number("model.curves", "isc", "poa", "500", "cell_temperature", "25"),
		28.29/2, 0.03)
	c, row := r.Cell("model.curves", "isc", stc...)
	studytest.Near(t, "u of Isc", c.Value(row).U(), 0.02*28.29, 1e-3)
	c, row = r.Cell("model.curves", "pmax", stc...)
	studytest.Near(t, "u of Pmax, which Isc does not enter at STC", c.Value(row).U(), 0, 0.05)
}

func TestWindAndDust(t *testing.T) {
	r := simulate(t, "air_temperature: 20, wind_speed: [0, 5], dust: [0 g/m2, 2000 mg/m2], attenuation: -0.1 m2/g", "")
	dusty := []string{"wind_speed", "5", "dust", "2"}
	studytest.Near(t, "transmittance", r.Number("model.curves", "transmittance", dusty...), math.Exp(-0.2), 1e-12)
	studytest.Near(t, "cell temperature", r.Number("model.curves", "cell_temperature", dusty...), 20+1000/59.2, 1e-9)
	clean := r.Number("model.curves", "isc", "wind_speed", "5", "dust", "0")
	studytest.Near(t, "Isc", r.Number("model.curves", "isc", dusty...)/clean, math.Exp(-0.2), 0.001)
}

func TestSimulationAgainstItsOwnPoints(t *testing.T) {
	r := simulate(t, "temperature: [30, 60]", `
  again: {kind: module-simulation, measured: model.points, by: [cell_temperature]}
  dimmer: {kind: module-simulation, measured: model.points, by: [cell_temperature], poa: 900}
  fitted: {kind: iv, data: model.points, by: [cell_temperature], mpp: one-diode, parameters: true}`)
	studytest.Near(t, "RMSE", r.Value("again.rmse").X, 0, 1e-9)
	studytest.Near(t, "error in Pmax", r.Value("dimmer.pmax_error").X, -10, 0.5)
	for _, name := range []string{"rs", "rsh", "ideality"} {
		want := r.Value("model." + name).X
		studytest.Near(t, name, r.Number("fitted.curves", name, "cell_temperature", "60"), want, 1e-5*want)
	}
}

func TestSimulationRefusals(t *testing.T) {
	for options, want := range map[string]string{
		"vmp: 12 V":                          "no one-diode curve",
		"dust: 3":                            "dust needs an attenuation",
		"wind_speed: 3":                      "add air_temperature",
		"temperature: 30, wind_speed: 3":     "has no effect",
		"dust: 3 g/m2, attenuation: 0.1 1/m": "does not fit dust",
	} {
		studytest.Refused(t, want, fmt.Sprintf(simulationRecipe, options, ""))
	}
	studytest.Refused(t, "needs the module's voc, imp and vmp",
		"analyses: {model: {kind: module-simulation, isc: 3 A}}")
}

func TestSimulationAgainstWideSweeps(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(simulationRecipe, "measured: tracer, poa: 1000, temperature: 25", `
datasets:
  tracer: {path: wide.csv, time: time, columns: {voltage: "v{point}", current: {from: "i{point}", u: 1 %}}}`),
		studytest.Files{
			"wide.csv": "time,v1,v2,v3,v4,v5,i1,i2,i3,i4,i5\n2020-06-01T12:00:00Z,0,15,30,35,38,9.4,9.3,9,5,0\n",
		})
	studytest.Near(t, "error in Pmax", r.Value("model.pmax_error").X, 100*(8.71*31/270-1), 1e-6)
	c, row := r.Cell("model.curves", "measured_pmax")
	// The parabola through 139.5, 270 and 175 W has the curvature 2.77 W/V², and the knee peaks near the best point.
	studytest.Near(t, "u of the measured Pmax", c.Value(row).U(), math.Hypot(2.7, 2.77*15*15/80), 0.15)
}

func TestFindingOfASimulation(t *testing.T) {
	r := simulate(t, "series: 20, parallel: 30, poa: [1000, 500]", "")
	equal(t, "finding", codes(r.Finding("model.power")), `estimated "" 2/2 <nil>`)
	if got := r.Statements("model"); !strings.HasSuffix(got, "W (500 W/m²) to 162006 W (1000 W/m²).") {
		t.Errorf("the finding is %q", got)
	}

	r = simulate(t, "poa: 3000, air_temperature: [79, 81], wind_speed: 0", "") // the cells are 120 K warmer
	equal(t, "finding", codes(r.Finding("model.power")), `estimated "" 1/2 <nil>`)
	equal(t, "warning", r.Warnings("model"),
		"1 of the cases has no light at the cells, or cells outside -100 to 200 °C, and so no result")

	r = simulate(t, "poa: 3000, air_temperature: 81, wind_speed: 0", "")
	equal(t, "finding", codes(r.Finding("model.power")), `no-data "" 0/1 <nil>`)
}

func TestDefaultsOfASimulation(t *testing.T) {
	r := studytest.Run(t, `
module_types: {a: {isc: 9 A, voc: 38 V, imp: 8.3 A, vmp: 30 V, cells_in_series: 60}}
analyses: {stc: {kind: module-simulation}, warm: {kind: module-simulation, air_temperature: 20}}`)
	studytest.Near(t, "ideality", r.Value("stc.ideality").X, 1.2, 1e-12)
	studytest.Near(t, "fill factor", r.Number("stc", "fill_factor"), 8.3*30/(9*38), 1e-9)
	studytest.Near(t, "cell temperature at 1 m/s", r.Number("warm", "cell_temperature"), 20+1000/31.84, 1e-9)
	studytest.Near(t, "Isc without alpha", r.Number("warm", "isc"), 9, 1e-5)
	equal(t, "warnings at STC", r.Warnings("stc"), "")
	if warnings := r.Warnings("warm"); !strings.HasPrefix(warnings, "the module has no alpha and beta:") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestTemperatureCoefficientsOfASimulation(t *testing.T) {
	r := simulate(t, "temperature: [24, 26]", "")
	slope := func(column string) float64 {
		at := func(temperature string) float64 { return r.Number("model", column, "cell_temperature", temperature) }
		return 100 * (at("26") - at("24")) / (at("26") + at("24"))
	}
	studytest.Near(t, "alpha", slope("isc"), 0.06, 1e-5)
	studytest.Near(t, "gamma", r.Value("model.gamma").X, slope("pmax"), 1e-5)
}

// The model gives 8.71 A × 31 V at STC, so each error is known without it.
func TestErrorsAgainstMeasuredSweeps(t *testing.T) {
	text := "time,voltage,current\n" + sweep("2020-06-01T12:00:00Z", 0)
	var errors []float64
	for k, isc := range []float64{9, -9.3, 10} { // one tracer counts the current as negative
		text += sweep(fmt.Sprintf("2020-06-0%dT12:00:00Z", k+2), isc)
		errors = append(errors, 100*(8.71*31/(28.8*math.Abs(isc))-1))
	}
	recipe := fmt.Sprintf(simulationRecipe, "measured: d, isc: 9.43", `
uncertainty: {instruments: {load: {systematic: 1 %}}}
datasets: {d: {path: d.csv, time: time, columns: {current: {instrument: load}}}}`)
	r := studytest.Run(t, recipe, studytest.Files{"d.csv": text})

	mean, variance := stat.MeanVariance(errors, nil)
	u := math.Hypot(math.Sqrt(variance/3), 0.01*(100+mean))
	got := r.Value("model.pmax_error")
	studytest.Near(t, "mean error", got.X, mean, 1e-6)
	studytest.Near(t, "its u", got.U, u, 1e-6)
	studytest.Near(t, "its degrees of freedom", got.Dof, 2*square(u*u/(variance/3)), 1e-5)
	equal(t, "finding", codes(r.Finding("model.pmax_error")), `estimated "pmax_error" 3/4 &{2020-06-02 2020-06-04}`)
	equal(t, "filters", r.Analysis("model").Lineage.Filters, "[{flagged, or without its conditions 1 3}]")
	equal(t, "figures", figureNames(r, "model"), "[iv pv residuals agreement]")
	equal(t, "warnings", r.Warnings("model"),
		"the sweeps have no poa, so 1000 W/m² is assumed\nthe sweeps have no cell_temperature, so 25 °C is assumed")

	shortCircuit := []string{"time", "2020-06-02T12:00:00Z", "voltage", "0"}
	studytest.Near(t, "simulated Isc", r.Number("model.residuals", "simulated_current", shortCircuit...), 9.43, 1e-9)
	studytest.Near(t, "its residual", r.Number("model.residuals", "residual", shortCircuit...), -0.43, 1e-9)
	residuals := r.Table("model.residuals").Column("residual").Numbers
	studytest.Near(t, "RMSE", r.Value("model.rmse").X, floats.Norm(residuals, 2)/math.Sqrt(3*10), 1e-12)
	bias := r.Number("model.curves", "bias", "time", "2020-06-02T12:00:00Z")
	studytest.Near(t, "bias", bias, stat.Mean(residuals[:10], nil), 1e-12)

	r = studytest.Run(t, recipe, studytest.Files{"d.csv": "time,voltage,current\n" + sweep("2020-06-01T12:00:00Z", 0)})
	equal(t, "finding", codes(r.Finding("model.pmax_error")), `no-data "pmax_error" 0/1 <nil>`)
}

func TestAMeasuredSweepTakesTheMeanOfItsConditions(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(simulationRecipe, "measured: d, temperature: 25", "datasets: {d: {path: d.csv}}"),
		studytest.Files{"d.csv": "poa,voltage,current\n900,0,9\n,15,8.9\n920,30,8\n970,35,4\n,38,0\n"})
	studytest.Near(t, "irradiance", r.Number("model", "poa"), 930, 1e-12)
}
