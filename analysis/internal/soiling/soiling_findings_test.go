package soiling_test

import (
	"fmt"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// expectFinding compares all that a program can read of a finding.
func expectFinding(t *testing.T, f *result.Finding, want string) {
	t.Helper()
	got := fmt.Sprintf("%s %s, %s to %s, %d of %d", f.Code(), f.Quantity, f.Period.From, f.Period.To, f.Used, f.Of)
	if got != want {
		t.Errorf("finding %s is %q, want %q", f.Name, got, want)
	}
}

func expectText(t *testing.T, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("%q does not hold %q", got, want)
	}
}

const threePairings = `
pairings:
  dusty: {clean: a, soiled: b, label: the dusty pair}
  alike: {clean: a, soiled: c}
  reversed: {clean: d, soiled: a}
datasets: {d: {path: d.csv, time: time}}
analyses:
  s:
    kind: soiling
    data: d
`

// fourModules returns simulated days with 0.1 % of noise on all but the first. Module b loses 0.3 % a day, d 0.5 %,
// and the others nothing. Day 4 is missing, and it rains on day 15 without cleaning anything.
func fourModules(days int) studytest.Files {
	normal := parkMiller(20200101)
	csv := "time,a,b,c,d,rain\n"
	for day := range days {
		if day == 4 {
			continue
		}
		noise := 0.001 * float64(min(day, 1))
		for minute := range 4 {
			csv += fmt.Sprintf("%sT12:%d0:00Z", january+civil.Date(day), minute)
			for _, rate := range []float64{0, 0.003, 0, 0.005} {
				csv += fmt.Sprintf(",%.10f", 8*(1-rate*float64(day))*(1+noise*normal()))
			}
			if day == 15 {
				csv += ",1\n"
			} else {
				csv += ",0\n"
			}
		}
	}
	return studytest.Files{"d.csv": csv}
}

func TestFindingsOfSeveralPairings(t *testing.T) {
	r := studytest.Run(t, threePairings, fourModules(20))
	expectFinding(t, r.Finding("s.loss"), "detected-positive loss.dusty, 2020-01-01 to 2020-01-20, 19 of 20")
	expectFinding(t, r.Finding("s.rate"), "detected-positive rate.dusty, 2020-01-01 to 2020-01-20, 18 of 20")
	limit := phrase.AtLeast(r.Number("s.summary", "detectable", "pairing", "alike")).String()
	expectText(t, r.Statements("s"), "From 2020-01-01 to 2020-01-20 a mean soiling loss was detected in 1 of 3 "+
		"pairings; the largest was {{ s.loss.dusty }}, in the dusty pair.")
	warned(t, r, "The ratio of pairing reversed rises steadily")
	for pairing, want := range map[string][3]string{
		"dusty": {"detected-positive", "loss detected", "soiling detected"},
		"alike": {
			"not-detected", "no loss detected; anything above " + limit + " % would", " %/day would probably have been",
		},
		"reversed": {"detected-negative", "the soiled side gave more", "the ratio rose"},
	} {
		expectText(t, cellText(r, "s.summary", "verdict_code", "pairing", pairing), want[0])
		expectText(t, cellText(r, "s.rates", "verdict_code", "pairing", pairing), want[0])
		expectText(t, cellText(r, "s.summary", "verdict", "pairing", pairing), want[1])
		expectText(t, cellText(r, "s.rates", "verdict", "pairing", pairing), want[2])
	}
}

func TestEachVerdictHasItsSentence(t *testing.T) {
	for _, c := range []struct {
		pairings   string
		days       int
		loss, rate result.Verdict
		sentence   string
	}{
		{"[dusty]", 20, result.Detected, result.Detected, "a soiling rate was detected; it was {{ s.rate.dusty }}."},
		{
			"[alike]", 20, result.NotDetected, result.NotDetected,
			"no soiling rate was detected (it was {{ s.rate.alike }})",
		},
		{
			"[dusty, alike]", 20, result.Detected, result.Detected,
			"{{ s.rate.dusty }}, in the dusty pair. In the others",
		},
		{"[dusty, reversed]", 20, result.Detected, result.Detected, "was detected in 1 of 2 pairings"},
		{"[dusty]", 1, result.NotTested, result.NoData, "no uncertainty; it was {{ s.loss.dusty }}."},
		{"[dusty, alike]", 1, result.NotTested, result.NoData, "no pairing has the readings to show a soiling rate."},
	} {
		r := studytest.Run(t, threePairings+"    pairings: "+c.pairings+"\n", fourModules(c.days))
		loss := r.Finding("s.loss")
		rate := r.Finding("s.rate")
		if loss.Verdict != c.loss || rate.Verdict != c.rate || r.Analysis("s").Findings[0] != loss {
			t.Errorf("%s over %d days: the verdicts are %s and %s", c.pairings, c.days, loss.Verdict, rate.Verdict)
		}
		expectText(t, r.Statements("s"), c.sentence)
	}
}

// decimalComma writes numbers as a German report does.
type decimalComma struct{ phrase.Style }

func (d decimalComma) Numeral(n phrase.Numeral) string {
	return strings.ReplaceAll(d.Style.Numeral(n), ".", ",")
}

func TestTheLimitOfDetectionFollowsTheNumberStyle(t *testing.T) {
	r := studytest.Run(t, threePairings+"    pairings: [alike]\n", fourModules(20))
	column, row := r.Cell("s.summary", "verdict")
	for _, text := range []phrase.Text{r.Finding("s.loss").Text(), r.Value("s.loss.alike").Note, column.Phrase(row)} {
		expectText(t, text.Written(decimalComma{phrase.Plain}), "anything above 0,")
	}
}

func TestTheMethodNoteGivesWhatWasUsed(t *testing.T) {
	const options = "    grace: 2\n    clean_rate: 0.25 %/day\n    reference_days: 3\n    rain_threshold: 1.5 mm\n"
	r := studytest.Run(t, stationRecipe+options+"site: {latitude: 0, longitude: 0}\n", station(12, steady))
	note := strings.Join(phrase.Strings(r.Analysis("s").Method.Paragraphs), "\n")
	for _, want := range []string{
		"They were taken within solar noon ± 2 h. Their irradiance was 200 to 1500 W/m².",
		`$$X = G_0 \frac{\sum I_\mathrm{sc}}{\sum G}`,
		"over the first 3 usable days from 2020-01-01",
		"and $r$ is 0.25 %/day.",
		"a day with 1.5 mm of rain or more; a day whose rain is unknown;",
		"Rainy days and the 2 that follow each",
		"at the 5 % level",
		"a probability of 80 %.",
	} {
		expectText(t, note, want)
	}
}

func TestADepartureIsAFinding(t *testing.T) {
	r := runGroups(t, "", 10, 0, func(module string, day int) float64 {
		switch {
		case module == "W1":
			return 0.9
		case module == "U2" && day >= 5:
			return 0.8
		case module == "C3" && day >= 5:
			return 0.96
		}
		return 1
	})
	expectFinding(t, r.Finding("s.departures"), "detected , 2020-01-01 to 2020-01-10, 9 of 9")
	expectText(t, r.Statements("s"), "worth inspecting: W1, U2 and C3.")
	for module, want := range map[string]string{
		"W1": "its output is 90.0 % of the group's",
		"W2": "",
		"U2": "its output is 90.0 % of the group's, and its daily yield ratio strays from the group's by 14.1 % rms",
		"C3": "its daily yield ratio strays from the group's by 2.8 % rms",
	} {
		if got := cellText(r, "s.modules", "finding", "module", module); got != want {
			t.Errorf("the finding on %s is %q", module, got)
		}
		expectText(t, r.Warnings("s"), want)
	}
}

func TestFindingsOfRelativeEfficiency(t *testing.T) {
	r := studytest.Run(t, twoDays)
	expectFinding(t, r.Finding("r.change"), "detected-positive change.a, 2020-01-01 to 2020-03-01, 2 of 61")
	expectText(t, cellText(r, "r.change", "verdict_code"), "detected-positive")
	expectText(t, cellText(r, "r.modules", "verdict_code", "module", "S"), "detected-negative")

	r = studytest.Run(t, strings.Replace(twoDays, "efficiency: 15,", "efficiency: 16,", 1))
	// (2.241 + 0.842) × 0.1 × √2 = 0.436, at the level of the first of two tests.
	const unchanged = "no change detected; anything above 0.44 percentage points would probably have been"
	expectText(t, cellText(r, "r.modules", "verdict", "module", "C"), unchanged)

	ratio := studytest.Run(t, twoDays+"    to: 2020-01-01\n").Finding("r.ratio")
	expectFinding(t, ratio, "estimated ratio.a, 2020-01-01 to 2020-01-01, 1 of 1")
	if len(ratio.Caveats) != 1 || ratio.Caveats[0].Code != "one-day" {
		t.Errorf("the caveats are %v", ratio.Caveats)
	}
}
