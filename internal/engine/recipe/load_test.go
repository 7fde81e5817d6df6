package recipe_test

import (
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

func TestFaultShowsPlaceSourceAndSuggestion(t *testing.T) {
	_, err := studytest.Load(studytest.Write(t,
		"modules: [{ids: [P1, P3]}]\npairings:\n  poly_wet: {clean: P33, soiled: P1}"))
	want := `recipe.yaml:3:21: pairing "poly_wet" names module "P33", which is not defined
    3 |   poly_wet: {clean: P33, soiled: P1}
      |                     ^^^ did you mean "P3"?`
	if err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestSetupIsConvertedAndDefaulted(t *testing.T) {
	r, err := studytest.Load(studytest.Write(t, `
module_types:
  poly: {pmax: 0.255 kW ± 2 %, area: 15000 cm2, gamma: -0.004 1/K}
modules: [{ids: [010, no, 17.10], type: poly}]
uncertainty:
  instruments:
    load: {systematic: 1 % + 20 mA, distribution: rectangular}`))
	studytest.Must(t, err)
	sheet, _ := r.Nameplate("17.10")
	studytest.Near(t, "pmax", sheet.Pmax.X, 255, 1e-12)
	studytest.Near(t, "u(pmax)", sheet.Pmax.U(), 5.1, 1e-12)
	studytest.Near(t, "area", sheet.Area.X, 1.5, 1e-12)
	studytest.Near(t, "gamma", sheet.Gamma.X, -0.4, 1e-12)
	studytest.Near(t, "coverage", r.Uncertainty.Coverage, 0.95, 0)
	studytest.Near(t, "relative error", r.Uncertainty.Instruments[0].Value.Systematic.Relative, 0.01, 0)
	if got := strings.Join(r.ModuleIDs(), " "); got != "010 no 17.10" {
		t.Errorf("ids = %s", got)
	}
}

func TestDatasheetSpellingsAndLikelySlips(t *testing.T) {
	r, err := studytest.Load(studytest.Write(t, `
module_types:
  poly: {tolerance: ±3 %, gamma: 0.4 %/°K}
site:
  name: Roof #3
  timezone: UTC # as logged
uncertainty:
  instruments: {load: +/-0.5 % of reading + 2 mV}`))
	studytest.Must(t, err)
	studytest.Near(t, "tolerance", r.ModuleTypes[0].Value.Tolerance, 3, 0)
	studytest.Near(t, "relative error", r.Uncertainty.Instruments[0].Value.Systematic.Relative, 0.005, 0)
	w := phrase.Strings(r.Warnings)
	if len(w) != 2 || !strings.Contains(w[0], `recipe.yaml:5: "#3" is read as a comment`) ||
		!strings.Contains(w[1], "minus sign") {
		t.Errorf("warnings: %q", w)
	}
	studytest.Refused(t, "share of the range", "uncertainty: {instruments: {load: 1 % FS}}")
	studytest.Refused(t, `did you mean "rectangular"`,
		"uncertainty: {instruments: {load: {systematic: 1 %, distribution: uniform}}}")
}

func TestBrokenLinksAreRefused(t *testing.T) {
	for want, yaml := range map[string]string{
		`did you mean "formula"?`: "analyses: {a: {kind: formual}}",
		"depends on itself: a → b → a": "analyses:\n  a: {kind: formula, outputs: {x: b.x}}\n" +
			"  b: {kind: formula, outputs: {x: a.x}}",
		"cannot be a name":     "analyses: {a/b: {kind: formula, outputs: {x: 1}}}",
		"already the name":     "datasets: {A: {rows: [{x: 1}]}}\nanalyses: {a: {kind: statistics, data: A}}",
		`"clean" has no value`: "pairings: {a: {clean: [], soiled: B}}",
		"name a file":          "datasets: {a: {path: ''}}",
		"use a newer pvreport": "recipe: 2\ntitle: Later\nnovelty: 1",
	} {
		studytest.Refused(t, want, yaml)
	}
}

func TestAnInstrumentThatNoColumnNamesIsPointedOut(t *testing.T) {
	r, err := studytest.Load(studytest.Write(t, `
uncertainty: {instruments: {pyranometer: 3 %, thermometer: 0.5 K}}
datasets: {weather: {rows: [{poa: 800}], columns: {poa: {instrument: pyranometer}}}}`))
	studytest.Must(t, err)
	w := phrase.Strings(r.Warnings)
	if len(w) != 1 || !strings.Contains(w[0], `no column names instrument "thermometer"`) {
		t.Errorf("warnings: %q", w)
	}
}

func TestADataFileIsNotMistakenForARecipe(t *testing.T) {
	for _, text := range []string{"time,poa\n12:00,800\n", "\"time\",\"poa\"\n", strings.Repeat("1,2\n", 2<<20)} {
		_, err := studytest.Load(studytest.Write(t, "", studytest.Files{"log.csv": text}) + "/log.csv")
		if err == nil || !strings.Contains(err.Error(), "init FOLDER --from") {
			t.Errorf("%.20q: got %v", text, err)
		}
	}
}
