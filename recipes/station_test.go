package recipes_test

import (
	"strings"
	"testing"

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
	if warnings := r.Analysis("screening").Warnings; len(warnings) != 1 || !strings.HasPrefix(warnings[0], "module P2 departs") {
		t.Errorf("the screening warns of %q", warnings)
	}
	for _, a := range r.Recipe.Steps {
		if !r.Analysis(a.Name).Lineage.Simulated {
			t.Errorf("%s is not marked as simulated", a.Name)
		}
	}
}
