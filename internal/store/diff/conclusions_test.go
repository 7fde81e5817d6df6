package diff

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"pvreport/internal/result"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/tidy"
)

// sideOf returns a report with one table, pair.<name>, and some findings.
func sideOf(t *testing.T, name, csv string, findings map[string]tidy.Finding) Side {
	path := "tables/pair." + name + ".csv"
	listed := manifest.Manifest{Format: 1, Tool: "pvreport", Outputs: []manifest.File{{Path: path}}}
	manifestFile, errManifest := manifest.JSON(listed)
	values, errValues := manifest.JSON(tidy.Values{Format: 1, Findings: findings})
	if err := errors.Join(errManifest, errValues); err != nil {
		t.Fatal(err)
	}
	return Side{FS: fstest.MapFS{
		manifest.Name: {Data: manifestFile}, tidy.ValuesName: {Data: values}, path: {Data: []byte(csv)},
	}}
}

func TestVerdictsFlipByTheirCodes(t *testing.T) {
	const (
		old   = "verdict\n"
		coded = "verdict,verdict_code\n"
		none  = "no loss detected; anything above 1.2 % would have been"
	)
	for _, c := range []struct {
		about, table, before, after string
		flips, cells                int
	}{
		{"a new limit, without codes", "summary", old + none, old + strings.Replace(none, "1.2", "3.4", 1), 0, 1},
		{"a flip, without codes", "summary", old + none, old + "loss detected", 1, 1},
		{"the codes are new", "summary", old + none, coded + none + ",not-detected", 0, 0},
		{"a flip as the codes come", "summary", old + none, coded + "loss detected,detected-positive", 1, 1},
		{"new words for an old verdict", "summary", old + none, coded + "kein Verlust,not-detected", 0, 1},
		{"new words for another verdict", "summary", old + none, coded + "Verlust,detected-positive", 1, 1},
		{"new words for a fall", "yield_rates", old + "fell", coded + "fiel,detected-positive", 0, 1},
		{"new words for a drop", "events", old + "fell", coded + "fiel,detected-negative", 0, 1},
		{"other words, one code", "summary", coded + "a; b,met", coded + "c; d,met", 0, 1},
		{"one wording, two codes", "summary", coded + "a,met", coded + "a,missed", 1, 0},
		{"the other sign", "events", coded + "rose,detected-positive", coded + "fell,detected-negative", 1, 1},
		{"the recipe's own words", "result", "decision\nwash; now", "decision\nwash; later", 1, 1},
		{"the recipe's yes or no", "result", "decision\ntrue", "decision\nfalse", 1, 1},
		{"words that decide nothing", "result", "note\nrose", "note\nfell", 0, 1},
	} {
		d, err := Compare(sideOf(t, c.table, c.before, nil), sideOf(t, c.table, c.after, nil), 0)
		if err != nil {
			t.Fatal(err)
		}
		if len(d.Conclusions) != c.flips || len(d.Cells) != c.cells {
			t.Errorf("%s: conclusions %v and cells %v, want %d and %d",
				c.about, d.Conclusions, d.Cells, c.flips, c.cells)
		}
	}
}

func TestFindingsFlipByTheirCodes(t *testing.T) {
	detected := tidy.Finding{Verdict: result.Detected, Direction: result.Positive}
	longer := detected
	longer.To = "2030-01-01"
	before := map[string]tidy.Finding{"a.loss": detected, "a.rate": detected, "a.gone": detected}
	after := map[string]tidy.Finding{"a.loss": {Verdict: result.NotDetected}, "a.rate": longer, "a.new": detected}
	d, err := Compare(sideOf(t, "t", "", before), sideOf(t, "t", "", after), 0)
	if err != nil {
		t.Fatal(err)
	}
	if want := []Change{{"finding a.loss", "detected-positive", "not-detected"}}; !slices.Equal(d.Conclusions, want) {
		t.Errorf("got %v, want %v", d.Conclusions, want)
	}
}
