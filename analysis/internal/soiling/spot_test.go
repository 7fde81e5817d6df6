package soiling_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func spotAnalysis(keys string) string { return "analyses: {a: {kind: spot-soiling, " + keys + "}}\n" }

const spotSetup = `
uncertainty: {instruments: {sensor: 5 %}}
module_types: {m: {pmax: 200, isc: 8, voc: 32, area: 1.25, alpha: 0.05, beta: -0.3, gamma: -0.4}}
datasets: {d: {path: s.csv, columns: {poa: {instrument: sensor}}}}
`

func spotFile(lines ...string) studytest.Files {
	return studytest.Files{"s.csv": strings.Join(lines, "\n") + "\n"}
}

func TestSpotSoilingTranslatesEachSweep(t *testing.T) {
	// The soiled module gives 0.9 of the clean one's current, and is swept at 800 W/m² and 45 °C.
	// Its Voc is 32 V × (0.94 + 0.045 × 318.15/298.15 × ln 0.8).
	files := spotFile(
		"module,condition,poa,cell_temperature,isc,voc,pmax",
		"A,clean,1000,25,8,32,200",
		"B,Soiled,800,45,5.8176,29.7371185845,132.48",
		"B,soiled,90,20,1,1,1")
	r := studytest.Run(t, spotSetup+spotAnalysis("data: d"), files)
	for parameter, want := range map[string]float64{
		"Isc (A)": 0.9, "Voc (V)": 1, "Pmax (W)": 0.9, "Fill factor": 1, "Efficiency (%)": 0.9,
	} {
		studytest.Near(t, parameter, r.Number("a.parameters", "soiling_ratio", "parameter", parameter), want, 1e-9)
	}
	studytest.Near(t, "efficiency", r.Number("a.parameters", "clean", "parameter", "Efficiency (%)"), 16, 1e-9)
	studytest.Near(t, "loss", r.Value("a.loss").X, 10, 1e-9)
	studytest.Near(t, "the shared sensor cancels", r.Value("a.loss").U, 0, 1e-6)

	files["s.csv"] = strings.Replace(files["s.csv"], "condition", "remark", 1)
	const paired = "modules: [{ids: [A, B]}]\npairings: {p: {clean: A, soiled: B}}\n"
	r = studytest.Run(t, spotSetup+paired+spotAnalysis("data: d, baseline: 0.96"), files)
	studytest.Near(t, "by pairing, over the baseline", r.Value("a.soiling_ratio.p").X, 0.9/0.96, 1e-9)
	studytest.Near(t, "Voc takes no baseline", r.Number("a", "soiling_ratio", "parameter", "Voc (V)"), 1, 1e-9)
}

func TestSpotUncertaintyAndVerdicts(t *testing.T) {
	lines := []string{"day,type,condition,poa,isc"}
	for name, soiled := range map[string]float64{"loses": 8, "level": 9.9, "gains": 12} {
		for i, offset := range []float64{-0.1, 0, 0.1} {
			lines = append(lines,
				fmt.Sprintf("2024-05-0%d,%s,clean,1000,%g", 1+i, name, 10+offset),
				fmt.Sprintf("2024-05-0%d,%s,soiled,1000,%g", 4+i, name, soiled+2*offset))
		}
	}
	lines = append(lines, "2024-06-01,exact,clean,1000,10", "2024-06-01,exact,soiled,1000,9")
	const dataset = "datasets: {d: {path: s.csv, time: day}}\n"
	r := studytest.Run(t, dataset+spotAnalysis("data: d"), spotFile(lines...))

	// The relative variances of the two means, each with two degrees of freedom.
	const (
		clean  = 0.01 * 0.01 / 3
		soiled = 0.025 * 0.025 / 3
	)
	loss := r.Value("a.loss.loses")
	studytest.Near(t, "loss", loss.X, 20, 1e-9)
	studytest.Near(t, "u", loss.U, 80*math.Sqrt(clean+soiled), 1e-9)
	welch := 2 * (clean + soiled) * (clean + soiled) / (clean*clean + soiled*soiled)
	studytest.Near(t, "dof", loss.Dof, welch, 1e-9)
	for name, want := range map[string]string{
		"loss.loses": "detected-positive {2024-05-01 2024-05-06} 6/20",
		"loss.level": "not-detected {2024-05-01 2024-05-06} 6/20",
		"loss.gains": "detected-negative {2024-05-01 2024-05-06} 6/20",
		"loss.exact": "not-tested {2024-06-01 2024-06-01} 2/20",
	} {
		f := r.Finding("a." + name)
		if got := fmt.Sprintf("%s %v %d/%d", f.Code(), *f.Period, f.Used, f.Of); got != want || f.Quantity != name {
			t.Errorf("%s is %s and about %s, want %s", name, got, f.Quantity, want)
		}
	}
}

func TestSpotRepeatedSweepsDoNotNarrowTheUncertainty(t *testing.T) {
	files := spotFile("condition,poa,isc", "clean,1000,10"+strings.Repeat("\nsoiled,1000,8\nsoiled,1000,9", 15))
	r := studytest.Run(t, spotSetup+spotAnalysis("data: d"), files)
	studytest.Near(t, "u", r.Value("a.soiling_ratio").U, 0.05, 1e-9)
	studytest.Near(t, "dof", r.Value("a.soiling_ratio").Dof, 1, 1e-6)
	warnings := r.Warnings("a")
	if !strings.Contains(warnings, "only 3 of the 31") || !strings.Contains(warnings, "not corrected for temperature") {
		t.Errorf("warnings: %s", warnings)
	}
}

func TestSpotMoreThanAFifthOfCopiesEarnsAWarning(t *testing.T) {
	lines := []string{"type,condition,poa,isc"}
	for _, row := range []string{"clean,1000,10", "clean,1000,11", "clean,1000,11", "soiled,1000,8"} {
		lines = append(lines, "four,"+row, "five,"+row)
	}
	lines = append(lines, "five,soiled,1000,9")
	r := studytest.Run(t, "datasets: {d: s.csv}\n"+spotAnalysis("data: d"), spotFile(lines...))
	studytest.Near(t, "copies keep their weight", r.Value("a.soiling_ratio.four").X, 8/(32.0/3), 1e-9)
	warnings := r.Warnings("a")
	if !strings.Contains(warnings, "(3 of 4 for four)") || !strings.Contains(warnings, "one side of four has") {
		t.Errorf("warnings: %s", warnings)
	}
}

func TestSpotSidesWithNoCommonPowerOrCurrentGiveNoFinding(t *testing.T) {
	files := spotFile("condition,poa,isc,voc", "clean,1000,8,32", "soiled,1000,,31")
	r := studytest.Run(t, spotSetup+spotAnalysis("data: d"), files)
	if r.Table("a").Len() != 1 || r.Statements("a") != "" {
		t.Errorf("%d parameters, and the findings %q", r.Table("a").Len(), r.Statements("a"))
	}
}

func TestSpotFaults(t *testing.T) {
	for _, c := range []struct{ want, header, row string }{
		{"neither clean nor soiled", "condition,poa,isc", "washed,900,5"},
		{"1 clean and 0 soiled", "condition,poa,isc", "clean,900,5"},
		{"nothing says which", "poa,isc", "900,5"},
		{"has no sweep", "condition,poa,isc", "clean,0.9,5"},
	} {
		studytest.Refused(t, c.want, spotSetup+spotAnalysis("data: d"), spotFile(c.header, c.row))
	}
}

func TestSpotTemperatureCanBeLeftOutOnPurpose(t *testing.T) {
	files := spotFile("condition,poa,cell_temperature,isc,pmax", "clean,1000,25,8,200", "soiled,1000,50,-8,180")
	r := studytest.Run(t, spotSetup+spotAnalysis("data: d, correct_temperature: false"), files)
	studytest.Near(t, "ratio", r.Value("a.soiling_ratio").X, 0.9, 1e-9)
	warnings := r.Warnings("a")
	if strings.Contains(warnings, "temperature") || !strings.Contains(warnings, "single distinct sweep") ||
		!strings.Contains(warnings, "zero or less") {
		t.Errorf("warnings: %s", warnings)
	}
}

func TestSpotASweepAtAnImpossibleTemperatureIsLeftOut(t *testing.T) {
	r := studytest.Run(t, spotSetup+spotAnalysis("data: d"),
		spotFile("module,condition,poa,cell_temperature,pmax", "A,clean,1000,45,200", "A,clean,1000,318,201",
			"B,soiled,1000,45,190"))
	studytest.Near(t, "ratio", r.Value("a.soiling_ratio").X, 0.95, 1e-9)
	if warnings := r.Warnings("quality"); !strings.Contains(warnings, "s.csv:3") {
		t.Errorf("warnings: %s", warnings)
	}
}
