package iv_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// points returns the rows of a sweep from pairs of a voltage and a current, after the given cells.
func points(cells string, pairs ...float64) (rows string) {
	for k := 0; k < len(pairs); k += 2 {
		rows += fmt.Sprintf("%s,%g,%g\n", cells, pairs[k], pairs[k+1])
	}
	return rows
}

// faultyFiles has a simulated sweep on each day, most of them with a fault.
var faultyFiles = studytest.Files{"d.csv": "time,voltage,current\n" +
	points("2020-06-01T12:00:00Z", 0, 5, 30, 4, 40, 0) +
	sweep("2020-06-02T12:00:00Z", 0.049) + // below 1 % of the rated Isc
	sweep("2020-06-03T12:00:00Z", 5) +
	points("2020-06-04T12:00:00Z", 0, 5, 1, 5, 2, 4.9, 3, 4.5, 3.9, 0) + // below 10 % of the rated Voc
	points("2020-06-05T12:00:00Z", 0, 5, 10, 4.9, 20, 4.8, 30, 4.5, 38, 1.05) +
	points("2020-06-06T12:00:00Z", 4, 5, 10, 4.9, 20, 4.8, 30, 4.5, 38, 0.95) +
	points("2020-06-07T12:00:00Z", 4, 5, 10, 4.9, 20, 4.8, 30, 4.5, 40, 0) +
	points("2020-06-08T12:00:00Z", 0, 5, 10, 4.9, 20, 4.8, 30, 4.5, 38, 0.5) +
	points("2020-06-09T12:00:00Z", 0, 5, 10, 5, 12, 3, 32, 2.9, 40, 0) +
	points("2020-06-10T12:00:00Z", 0, 5, 10, 4.6, 20, 5, 30, 4.5, 40, 0), // its noise is 4 % of Isc
}

const faultyFlags = "too few points,dark,,dark,truncated,,,,stepped,noisy"

const faultyRecipe = `
module_types: {a: {isc: 5 A, voc: 40 V}}
datasets: {d: {path: d.csv, time: time}}
analyses: {s: {kind: iv, data: d, %s}}`

func TestEverySweepIsAccountedFor(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(faultyRecipe, ""), faultyFiles)
	equal(t, "flags", cells(r, "s.curves", "flag"), faultyFlags)
	equal(t, "ends", cells(r, "s.curves", "extrapolated"), ",,,,,Isc and Voc,Isc,Voc,,")
	equal(t, "shares", cells(r, "s.flags", "share"), "10,20,10,10,10")
	equal(t, "a meaning", r.Table("s.flags").Column("meaning").Text(4),
		"A dent deeper than 8 %, as from uneven dirt or shade; the measured points are kept")
	for name, want := range map[string]float64{"sweeps": 10, "good": 4, "dark": 2, "failed": 4, "highest_pmax": 144} {
		studytest.Near(t, name, r.Value("s."+name).X, want, 1e-9)
	}
	equal(t, "filters", r.Analysis("s").Lineage.Filters,
		"[{flagged too few points 1 9} {flagged dark 2 7} {flagged noisy 1 6} {flagged truncated 1 5}]")
	equal(t, "finding", codes(r.Finding("s.power")), `estimated "highest_pmax" 5/10 &{2020-06-03 2020-06-09}`)
	equal(t, "statement", r.Statements("s"),
		"The maximum power runs from {{ s.lowest_pmax }} (2020-06-09 12:00) to {{ s.highest_pmax }} "+
			"(2020-06-03 12:00). Of {{ s.sweeps }} sweeps, {{ s.good }} gave a result with no flag, and 1 with one.")
	equal(t, "warnings", r.Warnings("s"), "")

	browser := figure(t, r, "s", "browser").Browser
	equal(t, "choices", browser.GroupLabel.String()+browser.CurveLabel.String(), "ModuleSweep")
	equal(t, "a result's note", browser.Curves[0].Note, "Pmax 144 W; Isc 5 A; Voc 40 V")
	equal(t, "a flag's note", browser.Curves[1].Note,
		"Flagged truncated. Stops more than 20 % short of an axis, or misses its maximum.")
}

// Each limit is set just above and just below what a sweep has. The dent of the stepped one lies
// (0.55 × 0.4 − 0.42 × 0.05) / √(0.55² + 0.42²) = 28.76 % below its chord.
func TestLimitsCanBeChanged(t *testing.T) {
	for limits, want := range map[string]string{
		"{dark: 0.0489, noise: 4.01, step: 28.8, extrapolation: 21.01}": "too few points,,,dark,,,,,,",
		"{dark: 0.0491, noise: 3.99, step: 28.7, extrapolation: 20.99}": faultyFlags,
	} {
		r := studytest.Run(t, fmt.Sprintf(faultyRecipe, "limits: "+limits), faultyFiles)
		equal(t, limits, cells(r, "s.curves", "flag"), want)
	}
}

func TestASweepJustAboveTheDarkLimitsHasAResult(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(faultyRecipe, ""), studytest.Files{"d.csv": "time,voltage,current\n" +
		sweep("2020-06-01T12:00:00Z", 0.051) + points("2020-06-02T12:00:00Z", 0, 5, 1, 5, 2, 4.9, 3, 4.5, 4.1, 0)})
	equal(t, "flags", cells(r, "s.curves", "flag"), ",")
}

func TestASimulationLeavesOutFaultySweeps(t *testing.T) {
	recipe := fmt.Sprintf(simulationRecipe, "measured: d", "datasets: {d: {path: d.csv, time: time}}")
	r := studytest.Run(t, recipe, faultyFiles)
	equal(t, "flags", cells(r, "model", "flag"), "too few points,,,,,,,,stepped,noisy")
}

func TestMostEfficienciesMustBeImplausibleForAWarning(t *testing.T) {
	for _, c := range []struct {
		efficiencies []float64
		warns        bool
	}{
		{[]float64{0.49, 50.1, 15}, true}, {[]float64{0.51}, false},
		{[]float64{49.9}, false}, {[]float64{60, 15}, false},
	} {
		text := "module,voltage,current\n"
		for k, efficiency := range c.efficiencies {
			text += sweep(fmt.Sprint("M", k), efficiency)
		}
		r := studytest.Run(t, "datasets: {d: {path: d.csv}}\nanalyses: {s: {kind: iv, data: d, poa: 1000, area: 2.88}}",
			studytest.Files{"d.csv": text})
		if warnings := r.Warnings("s"); strings.Contains(warnings, "outside 0.5 to 50 %") != c.warns {
			t.Errorf("for %v the warnings are %q", c.efficiencies, warnings)
		}
	}
}

func TestManyModulesShareTheSampleOfTheirScatter(t *testing.T) {
	for modules, want := range map[int]string{1: "at most 200 ", 49: "at most 48 ", 130: "at most 20 "} {
		text := "module,voltage,current\n"
		for k := range modules {
			text += sweep(fmt.Sprint("M", k), 5)
		}
		r := studytest.Run(t, "datasets: {d: {path: d.csv}}\nanalyses: {s: {kind: iv, data: d, poa: 1000, area: 1}}",
			studytest.Files{"d.csv": text})
		if method := fmt.Sprint(r.Analysis("s").Method.Paragraphs); !strings.Contains(method, want) {
			t.Errorf("the method for %d modules is %s", modules, method)
		}
	}
}

func TestNoSweepWithAResult(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(faultyRecipe, "limits: {dark: 6}"), faultyFiles)
	equal(t, "finding", codes(r.Finding("s.power")), `no-data "highest_pmax" 0/10 <nil>`)
	if warnings := r.Warnings("s"); !strings.Contains(warnings, "flagged (too few points: 1 and dark: 9)") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestFamiliesHoldTheBaseline(t *testing.T) {
	r := studytest.Run(t, `
datasets: {d: {path: d.csv}}
analyses: {s: {kind: iv, data: d, by: [colour, dust], baseline: {colour: none, dust: 0.0}}}`,
		studytest.Files{"d.csv": "colour,dust (g),voltage,current\n" +
			sweep("none,0", 5) + sweep("Red,2.5", 4) + sweep("Red,5", 3) + sweep("red!,5", 2)})
	equal(t, "figures", figureNames(r, "s"), "[iv_red pv_red iv_red2 pv_red2 browser]")
	f := figure(t, r, "s", "pv_red")
	equal(t, "caption", f.Caption, "P-V curves: Red. The maximum power points are marked")
	equal(t, "series", seriesNames(f), "none, 0 g (baseline); 2.5 g; 5 g; none, 0 g (baseline); 2.5 g; 5 g")
	studytest.Near(t, "the mark of the maximum", f.Series[4].Y[0], 4*28.8, 1e-9)
	studytest.Near(t, "the best point", f.Series[1].Y[6], 4*28.8, 1e-9)
	equal(t, "finding", codes(r.Finding("s.power")), `estimated "highest_pmax" 4/4 <nil>`)
}

func TestASerialNumberKeepsItsDigits(t *testing.T) {
	r := studytest.Run(t, "datasets: {d: {path: d.csv}}\nanalyses: {s: {kind: iv, data: d, by: [serial]}}",
		studytest.Files{"d.csv": "serial,voltage,current\n" + sweep("4711000000001", 5) + sweep("4711000000002", 4)})
	equal(t, "series", figure(t, r, "s", "iv").Series[1].Name, "Serial 4711000000002")
}

// A sweep gives 28.8 W for each ampere. At 1000 W/m² and 25 °C that is its power at STC.
func TestTheFindingLeadsWithTheRatings(t *testing.T) {
	text := "time,module,cell_temperature,voltage,current\n"
	for minute := range 60 {
		at := fmt.Sprintf("2020-06-01T12:%02d:00Z", minute)
		text += sweep(at+",A,25", 5) + sweep(at+",B,25", 4)
	}
	r := studytest.Run(t, `
module_types: {a: {pmax: 160 W, gamma: -0.4 %/K}}
datasets: {d: {path: d.csv, time: time}}
analyses: {s: {kind: iv, data: d, poa: 1000}}`, studytest.Files{"d.csv": text})
	const lead = "At standard test conditions the modules give from {{ s.pmax_stc.lowest }} (B) to "
	if got := r.Statements("s"); !strings.HasPrefix(got, lead) {
		t.Errorf("the finding is %s", got)
	}
	studytest.Near(t, "the lowest deviation", r.Value("s.deviation.lowest").X, -28, 1e-9)
	studytest.Near(t, "the deviation of A", figure(t, r, "s", "modules").Series[0].Y[0], -10, 1e-9)
	equal(t, "figures", figureNames(r, "s"), "[power_time modules browser]")
}

func TestFiguresOfASeries(t *testing.T) {
	files := hourlySweeps(func(day, hour int) bool { return day == 4 && hour >= 10 && hour < 15 })
	r := studytest.Run(t, fmt.Sprintf(seriesRecipe, ""), files)
	equal(t, "figures", figureNames(r, "sweeps"), "[power_time heat_map energy browser]")
	equal(t, "finding", codes(r.Finding("sweeps.power")), `estimated "highest_pmax" 50/115 &{2020-04-29 2020-05-03}`)
	grid := figure(t, r, "sweeps", "heat_map").Grid
	equal(t, "hours", grid.Y, "[7.5 8.5 9.5 10.5 11.5 12.5 13.5 14.5 15.5 16.5 17.5]")
	equal(t, "power at noon", fmt.Sprintf("%.1f", grid.Z[5]), "[172.8 345.6 518.4 NaN 864.0]")
	energy := figure(t, r, "sweeps", "energy")
	equal(t, "the incomplete day", energy.Series[1].X, fmt.Sprint(grid.X[3:4]))
}
