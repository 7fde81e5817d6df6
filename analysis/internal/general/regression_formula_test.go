package general_test

import (
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
)

// The expected values of this file are from SciPy: curve_fit, theilslopes, and least_squares with Huber's loss.
var levelling = studytest.Files{"d.csv": "time,site,d,loss,z,w\n" +
	"2024-03-01,a,0,0.1,1,1.1\n2024-03-02,a,2,0.6,2.2,1.9\n2024-03-03,b,4,1.5,3.9,3.2\n2024-03-04,a,7,2.1,7.5,4.4\n" +
	"2024-03-05,b,10,3.1,9.6,6.1\n2024-03-06,a,14,3.7,14.4,0\n2024-03-07,b,19,4.9,18,10.3\n" +
	"2024-03-08,a,25,5.6,26,13.6\n2024-03-09,b,32,6.6,31,17.2\n2024-03-10,b,40,7.0,41,20.8\n"}

const levellingLaw = "y: loss, x: d, model: formula, formula: limit * (1 - exp(-d / tau)), start: {limit: 5, tau: 10}"

// fitOf returns a recipe whose analysis a is a regression on that file.
func fitOf(keys string) string {
	return "datasets: {d: {path: d.csv, columns: {z: {unit: deg}, w: {unit: '%'}}}}\n" +
		"analyses:\n  a: {kind: regression, data: d, " + keys + "}\n"
}

func wantCaveat(t *testing.T, r studytest.Results, code, words string) {
	t.Helper()
	for _, caveat := range r.Finding("a.fit").Caveats {
		if caveat.Code == code && strings.Contains(caveat.Statement.String(), words) {
			return
		}
	}
	t.Errorf("no caveat %s holds %q: %s", code, words, r.Statements("a"))
}

func TestOwnFormula(t *testing.T) {
	for keys, want := range map[string][4]float64{
		"":                          {8.715682, 0.346494, 23.800987, 1.682023},
		", weights: 1 / (1 + d)":    {8.772395, 0.676202, 24.078092, 2.836001},
		", bounds: {limit: [0, 8]}": {8, 0.353371, 20.489236, 1.730362},
		", bounds: {tau: {min: 1}}": {8.715682, 0.346494, 23.800987, 1.682023},
	} {
		r := studytest.Run(t, fitOf(levellingLaw+keys), levelling)
		limit, tau := r.Value("a.limit"), r.Value("a.tau")
		for i, got := range []float64{limit.X, limit.U, tau.X, tau.U} {
			studytest.Near(t, "the fit"+keys, got, want[i], 1e-5)
		}
		if want[0] == 8 {
			wantCaveat(t, r, "at-bound", "limit = 8")
		} else if warnings := r.Warnings("a"); warnings != "" {
			t.Errorf("the fit%s warns: %s", keys, warnings)
		}
	}
	r := studytest.Run(t, fitOf(levellingLaw+", cross_validation: 5, predict: {month: {d: 30}}"), levelling)
	studytest.Near(t, "prediction", r.Value("a.prediction.month").X, 6.244561, 1e-6)
	studytest.Near(t, "its u", r.Value("a.prediction.month").U, 0.067037, 1e-6)
	studytest.Near(t, "cross-validation", r.Value("a.cv_rmse").X, 0.128845, 1e-6)
	studytest.Near(t, "covariance",
		r.Number("a.covariance", "covariance", "term", "limit", "other", "tau"), 0.563067, 1e-5)
	studytest.Near(t, "band", r.Number("a.band", "fitted", "d", "30"), 6.244561, 1e-6)
	const equation = `8.716 \cdot \left(1 - \mathrm{exp}\left(\frac{-d}{23.8}\right)\right)`
	if got := r.Value("a.equation").Text.String(); !strings.Contains(got, equation) {
		t.Errorf("the equation is %s", got)
	}
}

func TestFormulaAgreesWithLinearModel(t *testing.T) {
	r := studytest.Run(t, fitOf("y: loss, x: [w, z], model: formula, formula: c + k * w + m * cos(z), "+
		"start: {c: 0, k: 1, m: 1}")+"  b: {kind: regression, data: d, y: loss, x: [w, cos(z)]}\n", levelling)
	for own, linear := range map[string]string{"c": "intercept", "k": "slope.w", "cv_rmse": "cv_rmse"} {
		studytest.Near(t, own, r.Value("a."+own).X, r.Value("b."+linear).X, 1e-5)
		studytest.Near(t, "u of "+own, r.Value("a."+own).U, r.Value("b."+linear).U, 1e-5)
	}
}

func TestSharedErrorsReachTheCoefficients(t *testing.T) {
	r := studytest.Run(t, fitOf("y: d, x: d, model: formula, formula: k * g.gain * d, start: {k: 3}")+`
  g: {kind: formula, inputs: {stated: 2 ± 0.1}, outputs: {gain: stated}}
  robust: {kind: regression, data: d, y: 'g.gain * if(d == 40, 0, loss + 10 * d)', x: d, model: theil-sen}
`, levelling)
	studytest.Near(t, "u of k", r.Value("a.k").U, 0.025, 1e-6)
	// A gain scales the slope, whatever the outlier does: cov(slope, gain) = slope × u²(gain) / gain.
	slope := r.Value("robust.slope").Live()
	covariance := uncertainty.Covariance(slope, r.Value("g.gain").Live())
	studytest.Near(t, "covariance of a robust slope", covariance, slope.X*0.01/2, 1e-3)
}

func TestCoefficientsThatCannotBeToldApart(t *testing.T) {
	const product = "y: loss, x: d, model: formula, formula: c + k * m * x, start: {c: 1, k: 1, m: 2}"
	r := studytest.Run(t, fitOf(product), levelling)
	wantCaveat(t, r, "coefficients-confounded", "tell k and m apart")
	if !r.Value("a.k").Live().IsMissing() {
		t.Error("a factor of a product is given a value")
	}
	r = studytest.Run(t, fitOf(levellingLaw+", keep: d < 12"), levelling)
	wantCaveat(t, r, "coefficients-confounded", "tell limit and tau apart")
}

func TestCollinearInputs(t *testing.T) {
	r := studytest.Run(t, fitOf("y: loss, x: [d, z]"), levelling)
	studytest.Near(t, "inflation", r.Number("a.collinearity", "vif", "input", "d"), 304.642067, 1e-5)
	wantCaveat(t, r, "collinear-inputs", "d and z")
	r = studytest.Run(t, fitOf("y: loss, x: [w, d, 2 * d + 1]"), levelling)
	wantCaveat(t, r, "collinear-inputs", ": d and 2 × d + 1")
}

func TestRobustLines(t *testing.T) {
	for model, want := range map[string][2]float64{"theil-sen": {1, 0.5}, "huber": {1.010347, 0.498072}} {
		r := studytest.Run(t, fitOf("y: w, x: d, model: "+model), levelling)
		studytest.Near(t, model+" intercept", r.Value("a.intercept").X, want[0], 1e-6)
		studytest.Near(t, model+" slope", r.Value("a.slope").X, want[1], 1e-6)
	}
}

func TestResidualsAsData(t *testing.T) {
	r := studytest.Run(t, fitOf("y: w, x: d, model: theil-sen, keep: d > 0")+`
  b: {kind: table, data: a.residuals, keep: abs(residual) > 3}
`, levelling)
	want := []string{"d", "w", "fitted", "residual", "time", "site", "loss", "z"}
	if got := r.Table("a.residuals").Names(); !slices.Equal(got, want) {
		t.Errorf("the columns are %v", got)
	}
	studytest.Near(t, "the outlier's row", r.Number("b.result", "z", "time", "2024-03-06", "site", "a"), 14.4, 0)
}

func TestFormulaRefusals(t *testing.T) {
	const own = "y: loss, x: d, model: formula, "
	for keys, want := range map[string]string{
		own + "formula: k * d":                            "needs a formula, and a start",
		own + "formula: k * d + w, start: {k: 1}":         "neither an x nor a coefficient",
		own + "formula: k, start: {k: 1}":                 "does not use d",
		own + "formula: k * d, start: {k: 1, m: 1}":       "does not use the coefficient",
		own + "formula: n * d, start: {n: 1}":             "already the name",
		own + "formula: k * ln(d), start: {k: 1}":         "has no value where d is 0",
		own + "formula: k * mean(d), start: {k: 1}":       "depends on other rows",
		own + "formula: k > d, start: {k: 1}":             "numbers",
		levellingLaw + ", bounds: {tau: [20, 30]}":        "outside its bounds",
		levellingLaw + ", bounds: {tau: [30, 2]}":         "must be below",
		levellingLaw + ", bounds: {tau: 3}":               "either two numbers",
		levellingLaw + ", bounds: {tua: [0, 1]}":          "not a coefficient",
		"y: loss, x: d, start: {k: 1}":                    "add model: formula",
		"y: loss, x: d, model: huber, weights: 1 / (1+d)": "takes no weights",
	} {
		studytest.Refused(t, want, fitOf(keys), levelling)
	}
}
