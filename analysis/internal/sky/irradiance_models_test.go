package sky_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

// june returns ten simulated days of quarter-hours at 40° N, with a share of the light of a sky of turbidity 4.
func june(header string, shares ...float64) studytest.Files {
	const first = 1622505600 // 1 June 2021
	instants := make([]float64, 960)
	for i := range instants {
		instants[i] = first + 450 + 900*float64(i)
	}
	var columns [][]float64
	for _, share := range shares {
		light := sunlight.Follow(instants, 40, 0, 0).ClearLight(4, nil)
		for i := range light {
			light[i] = math.Round(share*light[i]*100) / 100
		}
		columns = append(columns, light)
	}
	return studytest.Files{"a.csv": simplant.CSV(header, instants, columns...)}
}

const atSite = `
site: {latitude: 40, longitude: 0}
uncertainty: {instruments: {p: {systematic: 2 %}}}
datasets:
  d: {path: a.csv, columns: {ghi: {instrument: p}}}
analyses:
  s: {kind: irradiance, data: d, `

// Under an overcast, isotropic sky a wall gets half of the light, and half of the ground's 0.2.
func TestAWallUnderCloud(t *testing.T) {
	r := studytest.Run(t, atSite+"tilt: 90, azimuth: 180, transposition: isotropic}", june("time,ghi,dhi", 0.3, 0.3))
	gain := r.Value("s.gain").Live()
	studytest.Near(t, "gain", gain.X, -40, 1e-6)
	// The model's 2 % at 40°, of 60; the albedo's 0.05, of 50; and the global sensor's 2 %, of all but the ground's 10.
	ofModel := 60 * 0.02 / math.Sin(40*math.Pi/180)
	studytest.Near(t, "its u", gain.U(), math.Sqrt(ofModel*ofModel+2.5*2.5+1), 1e-6)
}

func TestPlanesShareTheirErrors(t *testing.T) {
	r := studytest.Run(t, atSite+"planes: {flat: {tilt: 0}, a: {tilt: 30, azimuth: 180}, b: {tilt: 32, azimuth: 180}}}",
		june("time,ghi", 1))
	studytest.Near(t, "level plane", r.Value("s.gain.flat").Live().X, 0, 0.05)
	a, b := r.Value("s.irradiation.a").Live(), r.Value("s.irradiation.b").Live()
	if ratio := a.Div(b); ratio.U() > a.U()/a.X/10 {
		t.Errorf("the ratio of two planes has u = %g, and one has %g", ratio.U(), a.U()/a.X)
	}
}

func TestTheTurbidityIsFitted(t *testing.T) {
	r := studytest.Run(t, atSite+"clear_sky: ineichen}", june("time,ghi", 1))
	studytest.Near(t, "turbidity", r.Value("s.turbidity").Live().X, 4, 0.01)
	studytest.Near(t, "clear share", r.Value("s.clear_share").Live().X, 100, 1)
	studytest.Near(t, "index", r.Number("s.rows", "clear_sky_index", "time", "2021-06-03T12:07:30Z"), 1, 1e-3)
}

func TestTheBestTiltOfAFewDaysSaysSo(t *testing.T) {
	r := studytest.Run(t, atSite+"best_tilt: true}", june("time,ghi", 1))
	if best := r.Value("s.best_tilt").Live().X; best > 15 || !strings.Contains(r.Statements("s"), "not whole years") {
		t.Errorf("in June the best tilt is %g: %s", best, r.Statements("s"))
	}
}

func TestModelsThatCannotBeHad(t *testing.T) {
	const unplaced = "datasets: {d: a.csv}\nanalyses: {s: {kind: irradiance, data: d, tilt: 30, azimuth: 180}}"
	studytest.Refused(t, "add latitude and longitude", unplaced, june("time,ghi", 1))
	studytest.Refused(t, "no tilt, or no azimuth", atSite+"tilt: 30}", june("time,ghi", 1))
	studytest.Refused(t, "over an hour apart", atSite+"tracker: {}}",
		studytest.Files{"a.csv": "time,ghi\n2021-06-01,200\n2021-06-02,250\n"})
}
