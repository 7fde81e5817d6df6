package recipes_test

import (
	"math"
	"testing"

	"pvreport/internal/studytest"
)

// The expected values were recomputed from the thesis's tables independently of this program.
func TestKalkbult2016(t *testing.T) {
	r := studytest.RunPath(t, "kalkbult-2016")
	for check, want := range map[string][3]float64{
		"ratios_poly": {113, 22, 0}, "u_poly": {12, 2, 1}, "first_and_last": {19, 5, 0}, "ratios_cdte": {30, 14, 2},
		"u_cdte": {9, 6, 0},
	} {
		for i, verdict := range []string{"agrees", "within_rounding", "differs"} {
			studytest.Near(t, check+" "+verdict, r.Number("published.summary", verdict, "check", check), want[i], 0)
		}
	}
	for quantity, want := range map[string]float64{
		"poly_mean_efficiency": 15, "poly_mean_u": 0.0692820323, "final_mean_u": 0.8366600265,
		"mean_decrease_u":             0.9055385138,
		"cdte_no_arc_mean_efficiency": 11.13, "period_gain_P12/P7": 5.358385525, "accuracy_eq_3_5": 92.4338524,
	} {
		studytest.Near(t, quantity, r.Number("quoted", "value", "quantity", quantity), want, 1e-7)
	}
	studytest.Near(t, "a cell of Table 4.4", r.Number("table_4_4", "P13/P15", "row", "2016-02-01"), 14.9/14.3, 1e-12)
	studytest.Near(t, "a cell of Table 4.6", r.Number("table_4_6", "F/B", "row", "Five months"), 0.924082, 1e-6)
	studytest.Near(t, "u of the mean change, if independent", r.Value("table_4_5.propagated_u").X, 0.07546154, 1e-8)
	studytest.Near(t, "u of the mean change, paired", r.Value("ends.efficiency_change").U,
		math.Hypot(0.116124, 0.02*0.6), 1e-6)

	// The prose says which pairs changed, and which scatter more than their uncertainty.
	for _, name := range []string{"poly.change", "cdte.change"} {
		changes := r.Table(name)
		for row := range changes.Len() {
			pairing := changes.Column("pairing").Text(row)
			detected := changes.Column("p_holm").Numbers[row] < 0.05
			if detected != (pairing == "p5_p7" || pairing == "p12_p7") {
				t.Errorf("%s: detected is %v", pairing, detected)
			}
		}
	}
	changes := r.Table("changes")
	studytest.Near(t, "pairs in the key figure", float64(changes.Len()), 13, 0)
	studytest.Near(t, "change of TF21/TF23", r.Number("changes", "change", "pair", "TF21/TF23"),
		11.9/11.4-11.4/11.7, 1e-12)
	studytest.Near(t, "the fall in the abstract", r.Value("findings.fall").X, 0.6, 1e-12)
	for side, want := range map[string]float64{"Cleaned": 15.7, "Uncleaned": 14.5} {
		got := r.Number("sides", "efficiency", "pair", "P5/P7", "side", side, "date", "2016-06-16")
		studytest.Near(t, side+" module of P5/P7", got, want, 1e-12)
	}
	steadiness := r.Table("steadiness")
	for row := range steadiness.Len() {
		pair := steadiness.Column("pair").Text(row)
		wider := steadiness.Column("sd").Numbers[row] > steadiness.Column(
			"stated").Numbers[row]
		if wider != (pair == "P5/P7" || pair == "P12/P7") {
			t.Errorf("%s: scatters more than its uncertainty is %v", pair, wider)
		}
	}
}
