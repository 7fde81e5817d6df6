package degradation_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

const swept = `
uncertainty: {instruments: {sensor: 5 %}}
module_types: {m: {pmax: 200, isc: 8, voc: 32, area: 1.25, alpha: 0.05, beta: -0.3, gamma: -0.4}}
datasets: {d: {path: s.csv, columns: {poa: {instrument: sensor}}}}
`

func sweeps(lines ...string) studytest.Files {
	return studytest.Files{"s.csv": strings.Join(lines, "\n") + "\n"}
}

func TestSpotSoilingTranslatesEachSweep(t *testing.T) {
	// The soiled module gives 0.9 of the clean one's current, and is swept at 800 W/m² and 45 °C.
	files := sweeps("module,condition,poa,cell_temperature,isc,voc,pmax", "A,clean,1000,25,8,32,200", "B,Soiled,800,45,5.8176,30.08,132.48", "B,soiled,90,20,1,1,1")
	r := studytest.Run(t, swept+analysis("spot-soiling", "data: d"), files)
	for parameter, want := range map[string]float64{"Isc (A)": 0.9, "Voc (V)": 1, "Pmax (W)": 0.9, "Fill factor": 1, "Efficiency (%)": 0.9} {
		studytest.Near(t, parameter, r.Number("a.parameters", "soiling_ratio", "parameter", parameter), want, 1e-9)
	}
	studytest.Near(t, "efficiency", r.Number("a.parameters", "clean", "parameter", "Efficiency (%)"), 16, 1e-9)
	studytest.Near(t, "loss", r.Value("a.loss").X, 10, 1e-9)
	studytest.Near(t, "the shared sensor cancels", r.Value("a.loss").U, 0, 1e-6)

	files["s.csv"] = strings.Replace(files["s.csv"], "condition", "remark", 1)
	r = studytest.Run(t, swept+"modules: [{ids: [A, B]}]\npairings: {p: {clean: A, soiled: B}}\n"+analysis("spot-soiling", "data: d, baseline: 0.96"), files)
	studytest.Near(t, "by pairing, over the baseline", r.Value("a.soiling_ratio.p").X, 0.9/0.96, 1e-9)
}

func TestRepeatedSweepsDoNotNarrowTheUncertainty(t *testing.T) {
	files := sweeps("condition,poa,isc", "clean,1000,10"+strings.Repeat("\nsoiled,1000,8\nsoiled,1000,9", 15))
	r := studytest.Run(t, swept+analysis("spot-soiling", "data: d"), files)
	studytest.Near(t, "u", r.Value("a.soiling_ratio").U, 0.05, 1e-9)
	if warnings := strings.Join(phrase.TODOStrings(r.Analysis("a").Warnings), "\n"); !strings.Contains(warnings, "only 3 of the 31") || !strings.Contains(warnings, "not corrected for temperature") {
		t.Errorf("warnings: %s", warnings)
	}
}

func TestSpotDegradationKeepsTheSign(t *testing.T) {
	r := studytest.Run(t, swept+analysis("spot-degradation", "data: d, by: [site, age]"), sweeps(
		"module,site,age,poa,cell_temperature,isc,voc,pmax", "A,dry,10,500,50,4.05,29.6,81", "B,dry,10,1000,25,8,32,160", "C,wet,2,1000,25,8,32,204"))
	studytest.Near(t, "total", r.Number("a.modules", "pmax_loss", "module", "A"), 10, 1e-9)
	studytest.Near(t, "Voc", r.Number("a.modules", "voc_loss", "module", "A"), 0, 1e-9)
	studytest.Near(t, "fill factor", r.Number("a.modules", "fill_factor_loss_rate", "module", "A"), 1, 1e-9)
	studytest.Near(t, "a gain", r.Number("a.by_age", "pmax_loss_rate", "age", "2"), -1, 1e-9)
	studytest.Near(t, "group", r.Value("a.loss_rate.dry").X, 1.5, 1e-9)
	studytest.Near(t, "its u: scatter, and the sensor in full", r.Value("a.loss_rate.dry").U, math.Hypot(0.5, 5*0.85/10), 1e-6)
}

func TestSpotFaults(t *testing.T) {
	for _, c := range []struct{ want, kind, header, row string }{
		{"neither clean nor soiled", "spot-soiling", "condition,poa,isc", "washed,900,5"},
		{"1 clean and 0 soiled", "spot-soiling", "condition,poa,isc", "clean,900,5"},
		{"nothing says which", "spot-soiling", "poa,isc", "900,5"},
		{"has no sweep", "spot-soiling", "condition,poa,isc", "clean,0.9,5"},
		{"age is not given", "spot-degradation", "poa,pmax", "900,150"},
		{"age is missing", "spot-degradation", "poa,pmax,age", "900,150,2014"},
		{"no measured power", "spot-degradation", "poa,isc,age", "900,5,3"},
		{"not under module_types", "spot-degradation", "type,poa,pmax,age", "n,900,150,3"},
	} {
		studytest.Refused(t, c.want, swept+analysis(c.kind, "data: d"), sweeps(c.header, c.row))
	}
}

func TestProjectionAgainstTheWarranty(t *testing.T) {
	r := studytest.Run(t, analysis("degradation-projection", `warranty: [{year: 10, power: 90}, {year: 25, power: 80}],
		cases: {slow: 0.5 ± 0.05, edge: 0.8 ± 0.1, fast: 2, fading: {loss_rate: 5.674, exponent: -0.267, compound: true}}`))
	studytest.Near(t, "remaining", r.Value("a.remaining.slow").X, 87.5, 1e-9)
	studytest.Near(t, "its u", r.Value("a.remaining.slow").U, 1.25, 1e-6)
	studytest.Near(t, "exponential in age", r.Value("a.remaining.fading").X, 82.90306, 1e-5)
	for name, want := range map[string]string{"slow": "met", "edge": "within the interval", "fast": "missed"} {
		if c, row := r.Cell("a.warranty", "verdict", "case", name, "year", "25"); c.Text(row) != want {
			t.Errorf("%s: %s, want %s", name, c.Text(row), want)
		}
	}
}

func TestInspection(t *testing.T) {
	const data = "datasets: {d: s.csv}\n"
	r := studytest.Run(t, data+analysis("inspection", "data: d, by: site, defects: [cracks, bubbles]"),
		sweeps("site,cracks,bubbles", "a,Yes,0", "a,no,3", "a,,0", "a,x,0", "b,no,"))
	studytest.Near(t, "an empty cell was not inspected", r.Number("a", "share", "site", "a", "defect", "Cracks"), 200.0/3, 1e-9)
	studytest.Near(t, "a count", r.Number("a", "share", "defect", "Bubbles"), 25, 1e-9)

	// The intervals are SciPy's quantiles of the beta distribution.
	r = studytest.Run(t, data+analysis("inspection", "data: d"), sweeps("defect,affected,inspected", "browning,7,19", "cracks,0,12"))
	shares := r.Table("a").Column("share").Estimates
	studytest.Near(t, "lo", shares[0].Lo, 18.2, 0.2)
	studytest.Near(t, "hi", shares[0].Hi, 59.1, 0.2)
	studytest.Near(t, "lo of none", shares[1].Lo, 0, 0)
	studytest.Near(t, "hi of none", shares[1].Hi, 18.5, 0.2)

	studytest.Refused(t, "is not a tally", data+analysis("inspection", "data: d"), sweeps("defect,affected,inspected", "cracks,5,4"))
	studytest.Refused(t, "not yes, no or a count", data+analysis("inspection", "data: d, defects: cracks"), sweeps("id,cracks", "1,perhaps"))
}

func TestTemperatureCanBeLeftOutOnPurpose(t *testing.T) {
	files := sweeps("condition,poa,cell_temperature,isc,pmax", "clean,1000,25,8,200", "soiled,1000,50,-8,180")
	r := studytest.Run(t, swept+analysis("spot-soiling", "data: d, correct_temperature: false"), files)
	studytest.Near(t, "ratio", r.Value("a.soiling_ratio").X, 0.9, 1e-9)
	warnings := strings.Join(phrase.TODOStrings(r.Analysis("a").Warnings), "\n")
	if strings.Contains(warnings, "temperature") || !strings.Contains(warnings, "single distinct sweep") || !strings.Contains(warnings, "zero or less") {
		t.Errorf("warnings: %s", warnings)
	}
}

func TestAProjectionWithoutBoundsIsRefused(t *testing.T) {
	studytest.Refused(t, "past all bounds", analysis("degradation-projection", "years: 100, cases: {a: {loss_rate: -100, exponent: 1, compound: true}}"))
}

func TestASweepAtAnImpossibleTemperatureIsLeftOut(t *testing.T) {
	r := studytest.Run(t, swept+analysis("spot-soiling", "data: d"),
		sweeps("module,condition,poa,cell_temperature,pmax", "A,clean,1000,45,200", "A,clean,1000,318,201", "B,soiled,1000,45,190"))
	studytest.Near(t, "ratio", r.Value("a.soiling_ratio").X, 0.95, 1e-9)
	if warnings := strings.Join(phrase.TODOStrings(r.Analysis("a").Warnings), "\n"); !strings.Contains(warnings, "s.csv:3") {
		t.Errorf("warnings: %s", warnings)
	}
}
