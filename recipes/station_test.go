package recipes_test

import (
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

// The study's logs are simulated, so its results are held against what the simulator put in.
func TestStation(t *testing.T) {
	r := studytest.RunPath(t, "station")
	for pairing, rate := range map[string]float64{"plain": 0.2, "coated": 0.14, "cdte": 0.2} {
		if got := r.Value("soiling.rate." + pairing); !(got.Lo < rate && rate < got.Hi && got.U < rate/4) {
			t.Errorf("the rate of %s is %g to %g, and the truth %g", pairing, got.Lo, got.Hi, rate)
		}
		studytest.Near(t, "rms error of "+pairing, r.Number("check", "error", "pairing", pairing), 0, 0.004)
	}
	warnings := phrase.Strings(r.Analysis("screening").Warnings)
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], "module P2 departs") {
		t.Errorf("the screening warns of %q", warnings)
	}
	for _, a := range r.Recipe.Steps {
		if !r.Analysis(a.Name).Lineage.Simulated {
			t.Errorf("%s is not marked as simulated", a.Name)
		}
	}
}

// What the prose says in words must follow from the numbers.
func TestStationProse(t *testing.T) {
	r := studytest.RunPath(t, "station")
	for pairing, group := range map[string]string{
		"plain": "Unwashed plain", "coated": "Unwashed coated", "cdte": "Unwashed CdTe",
	} {
		gain := 100 * (1 - r.Number("soiling.ranking", "soiling_ratio", "treatment", group))
		studytest.Near(t, "the share of the loss that washing gains, "+pairing, gain/r.Value("soiling.loss."+pairing).X,
			0.5, 0.1)
		realError, stated := r.Number("check", "error", "pairing", pairing), r.Number("check", "stated", "pairing",
			pairing)
		studytest.Near(t, "the real error over the stated one, "+pairing, realError/stated, 0.5, 0.15)
		in := func(month string) float64 { return r.Number("monthly", pairing, "month", month) }
		if in("2016-12") <= max(in("2016-11"), in("2017-01")) {
			t.Errorf("December is not the cleanest month of %s", pairing)
		}
	}
}
