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
