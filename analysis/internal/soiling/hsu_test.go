package soiling_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

const hsuRecipe = `
site: {tilt: 0}
datasets: {w: {path: w.csv, columns: {pm2_5: {unit: ug/m3}, pm10: {unit: ug/m3}}}}
analyses: {h: {kind: hsu, data: w}}
`

// hsuDailyMass is what 20 µg/m³ of fine particles and 30 of coarse ones leave on a flat module in a day, in g/m².
const hsuDailyMass = (0.0009*20e-6 + 0.004*30e-6) * 86400

// hsuRatio is the curve of Coello and Boyle (2019).
func hsuRatio(mass float64) float64 { return 1 - 0.3437*math.Erf(0.17*math.Pow(mass, 0.8473)) }

func hsuWith(keys string) string { return strings.Replace(hsuRecipe, "data: w", "data: w, "+keys, 1) }

func TestHSUCalibration(t *testing.T) {
	recipe := hsuWith("calibrate: w")
	weather := buildupWeather("rain,pm2_5,pm10,soiling_ratio", 60, func(day int) string {
		return fmt.Sprintf("0,20,50,%.12f", hsuRatio(1.7*hsuDailyMass*float64(day+1)))
	})
	studytest.Near(t, "factor", studytest.Run(t, recipe, weather).Value("h.factor").X, 1.7, 1e-6)
	studytest.Refused(t, "needs the tilt", strings.Replace(recipe, "site: {tilt: 0}", "", 1), weather)
	studytest.Refused(t, "no outdoor air", strings.Replace(recipe, "ug/m3", "g/m3", 1), weather)
}

// A reading of PM10 that is 1 µg/m³ too high adds coarse particles alone.
// Its effect is a central difference of the curve.
func TestHSUCarriesTheErrorOfItsSensor(t *testing.T) {
	recipe := "uncertainty: {instruments: {counter: 2 %}}" +
		strings.Replace(hsuRecipe, "pm10: {", "pm10: {instrument: counter, ", 1)
	weather := buildupWeather("rain,pm2_5,pm10", 10, func(int) string { return "0,20,50" })
	last := studytest.Run(t, recipe, weather).Value("h.last")
	const mass = 10 * hsuDailyMass
	const excess = 10 * 0.004 * 1e-6 * 86400
	studytest.Near(t, "last ratio", last.X, hsuRatio(mass), 1e-12)
	studytest.Near(t, "its u", last.U, (hsuRatio(mass-excess/100)-hsuRatio(mass+excess/100))*50, 1e-8)
}

func TestHSUFillsGapsWithTheMeanDust(t *testing.T) {
	rows := []string{"0,10,50", "0,,50", "0,30,50"}
	weather := buildupWeather("rain,pm2_5,pm10", len(rows), func(day int) string { return rows[day] })
	r := studytest.Run(t, hsuWith("fill_gaps: true"), weather)
	studytest.Near(t, "last ratio", r.Value("h.last").X, hsuRatio(3*hsuDailyMass), 1e-12)
	if method := r.Analysis("h").Method.Paragraphs[0].String(); !strings.Contains(method, "of PM2.5 (1)") {
		t.Errorf("the method starts with %q", method)
	}
}

// Two showers a day apart clean only if the window is longer than a day.
func TestHSUSumsRainOverItsWindow(t *testing.T) {
	weather := buildupWeather("rain,pm2_5,pm10", 2, func(int) string { return "0.3,20,50" })
	for window, want := range map[string]float64{"24": hsuRatio(2 * hsuDailyMass), "24.001": 1} {
		r := studytest.Run(t, hsuWith("window: "+window), weather)
		studytest.Near(t, "last ratio with a window of "+window, r.Value("h.last").X, want, 1e-12)
	}
}
