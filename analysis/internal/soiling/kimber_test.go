package soiling_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

const kimberRecipe = `
datasets: {w: w.csv}
analyses: {k: {kind: kimber, data: w, rate: 0.2 ± 0.05, grace: 0, washes: 2001-01-16}}
`

// kimberWeather has 20 days, with rain on the 11th.
var kimberWeather = buildupWeather("rain", 20, func(day int) string {
	if day == 10 {
		return "10"
	}
	return "0"
})

func kimberWith(keys string) string { return strings.Replace(kimberRecipe, "grace", keys+", grace", 1) }

func TestKimberWithAnUncertainRate(t *testing.T) {
	r := studytest.Run(t, kimberRecipe, kimberWeather)
	studytest.Near(t, "lowest", r.Value("k.min").X, 0.982, 1e-12)
	studytest.Near(t, "its uncertainty", r.Value("k.min").U, 0.0045, 1e-9)
	studytest.Near(t, "four days after the wash", r.Value("k.last").X, 0.992, 1e-12)
	studytest.Near(t, "the month", r.Number("k.monthly", "soiling_ratio"), 1-0.002*(45+10+10)/20, 1e-12)
	studytest.Near(t, "u of the mean, which all days share", r.Value("k.mean").U, 0.0005*(45+10+10)/20, 1e-9)
	f := r.Finding("k.ratio")
	period := result.Period{From: civil.NewDate(2001, 1, 1), To: civil.NewDate(2001, 1, 20)}
	if f.Verdict != result.Estimated || *f.Period != period || !strings.Contains(f.Statement.String(), "2001-01-10") {
		t.Errorf("the finding is %s over %v: %s", f.Verdict, f.Period, f.Statement)
	}
}

func TestKimberStartsAndStopsAtGivenLosses(t *testing.T) {
	r := studytest.Run(t, kimberWith("initial_loss: 3 %, max_loss: 4 %"), kimberWeather)
	studytest.Near(t, "first day", r.Number("k.daily", "soiling_ratio", "date", "2001-01-01"), 0.97, 1e-12)
	studytest.Near(t, "lowest", r.Value("k.min").X, 0.96, 1e-12)
}

func TestKimberAfterAGap(t *testing.T) {
	gapped := buildupEdited(kimberWeather, "2001-01-05,0\n", "")
	r := studytest.Run(t, kimberRecipe, gapped)
	after := r.Number("k.daily", "soiling_ratio", "date", "2001-01-10")
	cleaned := r.Number("k.daily", "soiling_ratio", "date", "2001-01-11")
	if !math.IsNaN(after) || cleaned != 1 {
		t.Errorf("the ratio is %v after a gap and %v after the next rain, want a blank and 1", after, cleaned)
	}
	if f := r.Finding("k.ratio"); f.Used != 14 || f.Of != 19 || !strings.Contains(r.Warnings("k"), "5 of 19 rows") {
		t.Errorf("the finding rests on %d of %d rows, with the warnings %q", f.Used, f.Of, r.Warnings("k"))
	}

	r = studytest.Run(t, kimberWith("fill_gaps: true"), gapped)
	studytest.Near(t, "with the gap filled", r.Value("k.min").X, 0.982, 1e-12)
	method := phrase.Strings(r.Analysis("k").Method.Paragraphs)
	if !strings.Contains(method[0], "(1) were taken as dry") {
		t.Errorf("the method is %q", method)
	}
}

func TestKimberRefusalsAndWarnings(t *testing.T) {
	negative := buildupEdited(kimberWeather, "01-05,0", "01-05,-9")
	expectText(t, studytest.Run(t, kimberRecipe, negative).Warnings("quality"), "-9 mm at w.csv:6")
	studytest.Refused(t, "negative", kimberRecipe+"\nscreening: {accept: impossible}", negative)
	studytest.Refused(t, "more than one row", kimberRecipe, buildupEdited(kimberWeather, "01-05,0", "01-04,1"))
	studytest.Refused(t, "negative", strings.Replace(kimberRecipe, "0.2 ±", "-0.2 ±", 1), kimberWeather)
	r := studytest.Run(t, strings.Replace(kimberRecipe, "2001-01-16", "[2000-12-31, 2001-01-21]", 1), kimberWeather)
	if warnings := r.Warnings("k"); strings.Count(warnings, "outside the weather") != 2 {
		t.Errorf("two washes outside the weather give the warnings %q", warnings)
	}
}
