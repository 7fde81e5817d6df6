package stc_test

import (
	"math"
	"slices"
	"testing"

	"pvreport/analysis/internal/model/stc"
	"pvreport/internal/core/uncertainty"
)

var (
	exact   = uncertainty.Exact
	missing = uncertainty.Missing()
	module  = stc.Module{Alpha: exact(0.05), Beta: exact(-0.3), Gamma: exact(-0.4), Area: exact(1.25)}
	sweep   = [stc.Measured]uncertainty.Value{exact(6.4), exact(30), exact(6), exact(24), missing}
)

func TestTranslationOfEachParameter(t *testing.T) {
	got := stc.Translate(sweep, exact(800), exact(45), module)
	isc := 6.4 / 0.8 / 1.01
	voc := 30 / (0.94 + 0.045*318.15/298.15*math.Log(0.8))
	pmax := 6 * 24 / 0.8 / 0.92
	for p, want := range []float64{isc, voc, 6 / 0.8 / 1.01, 24 / 0.91, pmax, pmax / isc / voc, pmax / 12.5} {
		near(t, "value at STC", got.Values[p].X, want, 1e-9)
	}
	if len(got.Corrected) != 5 || got.Uncorrected != nil {
		t.Errorf("corrected %v, and not %v", got.Corrected, got.Uncorrected)
	}
}

func TestUncertaintyOfATranslation(t *testing.T) {
	scope := uncertainty.NewScope("test")
	irradiance := scope.Input(800, uncertainty.Source{U: 16})
	temperature := scope.Input(45, uncertainty.Source{U: 2})
	got := stc.Translate(sweep, irradiance, temperature, module).Values
	near(t, "Pmax", got[stc.Pmax].U()/got[stc.Pmax].X, math.Hypot(0.02, 2*0.004/0.92), 1e-7)
	light := 318.15 / 298.15 * math.Log(0.8)
	byLight, byWarmth := 0.045*318.15/298.15*0.02, 2*(-0.003+0.045/298.15*math.Log(0.8))
	want := math.Hypot(math.Hypot(byLight, byWarmth), 0.007*light) / (0.94 + 0.045*light)
	near(t, "Voc", got[stc.Voc].U()/got[stc.Voc].X, want, 1e-7)
}

func TestVocInDimLightComesBackToItsRating(t *testing.T) {
	// By the one-diode model, with 60 cells of 0.63 V and ideality factors of 1 to 1.3.
	for _, ideality := range []float64{1, 1.15, 1.3} {
		dim := sweep
		dim[stc.Voc] = exact(37.8 + 60*ideality*0.025693*math.Log(0.4))
		got := stc.Translate(dim, exact(400), exact(25), module).Values[stc.Voc]
		near(t, "Voc", got.X, 37.8, 2*got.U())
		near(t, "its u", got.U(), 0.25, 0.02)
	}
}

func TestAMissingCoefficientLeavesTheTemperatureOut(t *testing.T) {
	partial := module
	partial.Alpha = missing
	got := stc.Translate(sweep, exact(800), exact(45), partial)
	near(t, "Isc", got.Values[stc.Isc].X, 8, 1e-12)
	if want := []stc.Parameter{stc.Isc, stc.Imp, stc.Vmp}; !slices.Equal(got.Uncorrected, want) {
		t.Errorf("not corrected: %v, want %v", got.Uncorrected, want)
	}
	if got := stc.Translate(sweep, exact(800), missing, module); got.Corrected != nil {
		t.Errorf("corrected with no temperature: %v", got.Corrected)
	}
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}
