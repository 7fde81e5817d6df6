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
		if others := r.Analysis(a.Name).Warnings; a.Name != "screening" && len(others) > 0 {
			t.Errorf("%s warns of %q", a.Name, phrase.Strings(others))
		}
	}
	// The medians are those of SciPy's lognorm(ln 3, scale=8), cut to the range that each magnification sees.
	// The shares follow from the formulas of the dust's constituents.
	for name, truth := range map[string]float64{
		"sizes_30.median": 14.159, "sizes_250.median": 8.19, "sizes_1500.median": 4.36,
		"elements.share.O": 56.49, "elements.share.C": 23.82, "elements.share.Si": 14.62,
	} {
		got := r.Value(name)
		studytest.Near(t, name, got.X, truth, 3*got.U)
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
	for _, glass := range []string{"plain", "coated", "CdTe"} {
		slope := func(group string) float64 { return r.Number("trend.fits", "slope", "group", group+glass) }
		if share := slope("Washed ") / slope("Unwashed "); !(share < 0.5) {
			t.Errorf("the line through the wash of the %s modules shows %g of their soiling", glass, share)
		}
	}
	if p := r.Number("soiling.comparisons", "p_holm", "first", "coated"); !(p > 0.05) {
		t.Errorf("the coating's gain is detected, with p = %g", p)
	}
	const correlation = ".r.Unwashed coated.Unwashed plain"
	if !(r.Value("correlation_with"+correlation).X < r.Value("correlation_without"+correlation).X-0.05) {
		t.Error("P2 does not blur its group")
	}
	if !(r.Number("screening.modules", "departure", "module", "P2") > r.Value("soiling.loss.coated").X) {
		t.Error("P2 strays by less than its group's loss")
	}
	if pooled := r.Value("sizes.median"); !(pooled.X > 8+5*pooled.U) {
		t.Errorf("the pooled median, %g µm, is not far above the dust's", pooled.X)
	}
}
