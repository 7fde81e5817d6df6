package soiling_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

const twoDays = `
pairings: {a: {clean: C, soiled: S}}
uncertainty: {instruments: {pyranometer: 2 %}}
datasets:
  d:
    time: date
    columns: {efficiency: {unit: "%", u: u, instrument: pyranometer}}
    rows:
      - {date: 2020-01-01, module: C, efficiency: 16, u: 0.1}
      - {date: 2020-01-01, module: S, efficiency: 16, u: 0.1}
      - {date: 2020-03-01, module: C, efficiency: 15, u: 0.1}
      - {date: 2020-03-01, module: S, efficiency: 12, u: 0.2}
analyses:
  r:
    kind: relative-efficiency
    data: d
`

// cellU returns the standard uncertainty of a cell.
func cellU(r studytest.Results, table, column string, where ...string) float64 {
	c, row := r.Cell(table, column, where...)
	return c.Value(row).U()
}

func cellText(r studytest.Results, table, column string, where ...string) string {
	c, row := r.Cell(table, column, where...)
	return c.Text(row)
}

func TestASharedPyranometerCancelsInTheRatioOnly(t *testing.T) {
	r := studytest.Run(t, twoDays)
	last := 1.25 * math.Hypot(0.1/15, 0.2/12)
	studytest.Near(t, "ratio", r.Number("r.daily", "ratio", "date", "2020-03-01"), 1.25, 1e-12)
	studytest.Near(t, "u of the ratio", cellU(r, "r.daily", "ratio", "date", "2020-03-01"), last, 1e-12)
	studytest.Near(t, "u of the difference", cellU(r, "r.daily", "difference", "date", "2020-03-01"),
		math.Sqrt(0.01+0.04+0.06*0.06), 1e-12)
	studytest.Near(t, "change", r.Value("r.change.a").X, 0.25, 1e-12)
	studytest.Near(t, "u of the change", r.Value("r.change.a").U, math.Hypot(last, math.Sqrt2*0.1/16), 1e-12)
	studytest.Near(t, "u of a module's change", cellU(r, "r.modules", "change", "module", "S"),
		math.Sqrt(0.01+0.04+0.08*0.08), 1e-12)
	studytest.Near(t, "mean ratio", r.Value("r.ratio.a").X, 1.125, 1e-12)
	studytest.Near(t, "mean change", r.Value("r.efficiency_change").X, -2.5, 1e-12)
	if got := cellText(r, "r.change", "verdict"); got != "the clean side gained" {
		t.Errorf("verdict %q", got)
	}
}

func TestAChangeThatIsNotDetectedIsGivenALimit(t *testing.T) {
	r := studytest.Run(t, strings.Replace(twoDays, "efficiency: 12, u: 0.2", "efficiency: 15, u: 0.1", 1))
	// (1.960 + 0.842) × 0.1 × √(2/16² + 2/15²) = 0.0362
	got := cellText(r, "r.change", "verdict")
	if got != "no change detected; anything above 0.037 would probably have been" {
		t.Errorf("verdict %q", got)
	}
}

func TestRelativeEfficiencyPairsSweepsInTime(t *testing.T) {
	csv := "time,module,efficiency\n"
	for i, light := range []float64{1, 0.8, 1.1, 0.9} { // the soiled module is read 3 s later, and misses the last
		csv += fmt.Sprintf("2020-01-01T12:%d0:00Z,C,%g\n", i, 16*light)
		if i < 3 {
			csv += fmt.Sprintf("2020-01-01T12:%d0:03Z,S,%g\n", i, 15*light*(1+0.001*float64(i-1)))
		}
	}
	r := studytest.Run(t, `
datasets: {d: {path: d.csv, time: time}}
analyses: {r: {kind: relative-efficiency, data: d, clean: C, soiled: S}}`, studytest.Files{"d.csv": csv})
	studytest.Near(t, "readings", r.Number("r.daily", "readings"), 3, 0)
	studytest.Near(t, "ratio", r.Number("r.daily", "ratio"), 16*2.9/(15*2.9001), 1e-12)
	studytest.Near(t, "u", cellU(r, "r.daily", "ratio"), 16.0/15*0.001/math.Sqrt(3), 1e-7)
}

func TestRelativeEfficiencyRefusals(t *testing.T) {
	for extra, want := range map[string]string{
		"initial: 2020-02-01":                         "nearest: 2020-01-01 and 2020-03-01",
		"pairings: [b]":                               `pairing "b" is not defined`,
		"column: eta":                                 "no numbers in a column eta",
		"window: 13:00-12:00":                         "is not a window",
		"window: 12:00-13:00":                         "no time of day",
		"window: noon ± 1 h":                          "needs the site's longitude",
		"clear_day: 11 W/m2":                          "needs irradiance",
		"clean: C":                                    "only one of clean and soiled",
		"from: 2021-01-01":                            "4 outside the chosen dates",
		"exclude: {modules: S, reason: broken}":       "no pairing has a day with readings of both sides",
		"exclude: {modules: SS, reason: broken}":      `has no module "SS"`,
		"initial: 2020-03-01\n    final: 2020-01-01":  "must come after",
		"clean: C\n    soiled: T":                     `needs module "T"`,
		"min_irradiance: 900\n    max_irradiance: 80": "must be below",
	} {
		studytest.Refused(t, want, twoDays+"    "+extra+"\n")
	}
}

func TestAcceptancePairs(t *testing.T) {
	r := studytest.RunPath(t, studytest.Shared(t, "acceptance/pairs/recipe.yaml"))
	where := []string{"date", "2016-06-16", "pairing", "p3_p1"}
	studytest.Near(t, "rows", float64(r.Table("relative.daily").Len()), 42, 0)
	studytest.Near(t, "u of the ratio", cellU(r, "relative.daily", "ratio", where...), 0.0189789, 1e-6)
	studytest.Near(t, "u of the difference", cellU(r, "relative.daily", "difference", where...), 0.2830972, 1e-6)
	studytest.Near(t, "change", r.Value("relative.change.p3_p1").X, 0.0207237, 1e-6)
	studytest.Near(t, "u of the change", r.Value("relative.change.p3_p1").U, 0.0209715, 1e-6)
}

func TestARowPastedTwiceIsPointedOut(t *testing.T) {
	const row = "      - {date: 2020-03-01, module: S, efficiency: 12, u: 0.2}\n"
	twice := strings.Replace(twoDays, row, row+row, 1)
	for yaml, want := range map[string]bool{
		twoDays: false, twice: true,
		strings.Replace(twice, "time: date", "time: date\n    duplicates: first", 1): false,
	} {
		warnings := studytest.Run(t, yaml).Warnings("r")
		if strings.Contains(warnings, "S has the same reading twice for 2020-03-01") != want {
			t.Errorf("the warnings are %q for%s", warnings, yaml)
		}
	}
}

func TestReadingsPairWithinHalfTheirStep(t *testing.T) {
	const recipe = `
datasets: {d: {path: d.csv, time: time}}
analyses: {r: {kind: relative-efficiency, data: d, clean: C, soiled: S}}`
	for late, want := range map[string]float64{"35:00": 4, "35:01": 3} {
		csv := "time,module,efficiency\n"
		for _, minute := range []string{"00:00", "10:00", "20:00"} {
			csv += "2020-01-01T12:" + minute + "Z,C,16\n2020-01-01T12:" + minute + "Z,S,15\n"
		}
		csv += "2020-01-01T12:30:00Z,C,16\n2020-01-01T12:" + late + "Z,S,15\n"
		r := studytest.Run(t, recipe, studytest.Files{"d.csv": csv})
		studytest.Near(t, "readings with the last at "+late, r.Number("r.daily", "readings"), want, 0)
	}
}

func TestMeansOfRelativeEfficiencyTakeInTheScatterOfTheDays(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  d:
    time: date
    rows:
      - {date: 2020-01-01, C: 16, S: 16, poa: 700}
      - {date: 2020-01-02, C: 18, S: 15, poa: 800}
      - {date: 2020-01-03, C: 14, S: 10, poa: 900}
analyses: {r: {kind: relative-efficiency, data: d, clean: C, soiled: S}}`)
	for name, want := range map[string]struct{ x, sd, n float64 }{
		"ratio.station":      {1.2, 0.2, 3},                       // of 1, 1.2 and 1.4
		"difference.station": {7.0 / 3, math.Sqrt(13.0 / 3), 3},   // of 0, 3 and 4
		"efficiency":         {44.5 / 3, math.Sqrt(73.0 / 12), 3}, // of 16, 16.5 and 12
		"final_efficiency":   {12, 2 * math.Sqrt2, 2},             // of 14 and 10
		"efficiency_change":  {-4, 2 * math.Sqrt2, 2},             // of −2 and −6
	} {
		got := r.Value("r." + name)
		studytest.Near(t, name, got.X, want.x, 1e-12)
		studytest.Near(t, "u of "+name, got.U, want.sd/math.Sqrt(want.n), 1e-12)
		studytest.Near(t, "dof of "+name, got.Dof, want.n-1, 1e-9)
	}
	studytest.Near(t, "rows behind the mean", float64(r.Value("r.efficiency").Rows), 6, 0)
	studytest.Near(t, "rows behind the change", float64(r.Value("r.change.station").Rows), 4, 0)
}

func TestEachPairOfReadingsIsPlottedAgainstIrradiance(t *testing.T) {
	r := studytest.Run(t, `
datasets: {d: {path: d.csv, time: time}}
analyses: {r: {kind: relative-efficiency, data: d, clean: C, soiled: S}}`,
		studytest.Files{"d.csv": "time,C,S,poa\n2020-01-01T12:00:00Z,18,15,700\n2020-01-01T12:10:00Z,14,10,900\n"})
	points := figureOf(t, r, "r", "irradiance.station").Series[0]
	studytest.Near(t, "irradiance", points.X[1], 900, 0)
	studytest.Near(t, "ratio", points.Y[1], 1.4, 1e-12)
}
