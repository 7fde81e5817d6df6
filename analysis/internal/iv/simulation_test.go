package iv_test

import (
	"fmt"
	"math"
	"testing"

	"pvreport/internal/studytest"
)

const simulationRecipe = `
module_types:
  a: {isc: 9.43 A ± 2 %%, voc: 38.3 V, imp: 8.71 A, vmp: 31 V, alpha: 0.06 %%/K, beta: -0.36 %%/K, area: 1.6 m2, cells_in_series: 60}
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
	studytest.Near(t, "u of the measured Pmax", c.Value(row).U(), 2.7, 1e-9)
}
