package ivcurve

import (
	"math"
	"testing"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}

func TestSimpleTranslation(t *testing.T) {
	near(t, "hot power", At25(225, 50, -0.004), 250, 1e-12)
	near(t, "cold power", At25(270, 5, -0.004), 250, 1e-12)
	near(t, "hot power", At25(180, 50, -0.004), 200, 1e-12)
}

func TestIEC60891(t *testing.T) {
	v, i := IEC60891{Alpha: 0.004, Beta: -0.12, Rs: 0.4, Kappa: 0.002}.ToSTC(28, 6.5, 7.2, 800, 45)
	near(t, "current", i, 6.5+1.8-0.08, 1e-12)
	near(t, "voltage", v, 28-0.688+0.3288+2.4, 1e-12)
}

func TestFiguresOfMerit(t *testing.T) {
	near(t, "fill factor", FillFactor(240, 8, 40), 0.75, 1e-12)
	near(t, "efficiency", Efficiency(240, 1.5, 800), 20, 1e-12)
	near(t, "power at one sun", AtOneSun(240, 800), 300, 1e-12)
	near(t, "accuracy of a low power", Accuracy(200, 210), 95, 1e-12)
	near(t, "accuracy of a high power", Accuracy(200, 190), 95, 1e-12)
	near(t, "transmittance", BeerLambert(math.Ln2/3, 6), 0.25, 1e-12)
	near(t, "transmittance from an exponent", BeerLambert(-math.Ln2/3, 6), 0.25, 1e-12)
}

// Moving a curve from G to 1000 W/m² lifts its end to the share 1 − G/1000 of the new Isc.
func TestCurveToSTCExtrapolatesVocOnlySoFar(t *testing.T) {
	for irradiance, blank := range map[float64]bool{705: false, 695: true} {
		s, ok := IEC60891{}.CurveToSTC(load(ideal, 0, 40, 100), new(Curve), 8, irradiance, 25)
		if !ok || math.IsNaN(s.Voc) != blank {
			t.Errorf("from %g W/m² the curve has %+v, ok %t", irradiance, s, ok)
		}
	}
	if s, ok := (IEC60891{}).CurveToSTC(load(ideal, 0, 40, 100), new(Curve), 8, 20, 25); ok {
		t.Errorf("a curve that ends before its maximum has %+v", s)
	}
}
