package particle

import (
	"math"
	"testing"

	"pvreport/internal/core/uncertainty"
)

// The expected values come from the Bessel-function form of the coefficients, evaluated with SciPy.
func TestMie(t *testing.T) {
	for _, c := range []struct {
		x    float64
		m    complex128
		want float64
	}{
		{0.005, 1.5 + 0.01i, 9.9655244e-05},
		{0.005, 1.5 + 0i, 1.4417557e-10},
		{0.019, 1.5 + 0.5i, 0.018744062},
		{50, 3 + 0i, 2.1484422},
		{0.011, 1.5 + 0i, 3.3774222e-09},
		{0.1, 1.5 + 0i, 2.3084094e-05},
		{1, 1.5 + 0i, 0.2150976},
		{5.213, 1.55 + 0i, 3.1049959},
		{10, 1.5 + 0.1i, 2.4597905},
		{100, 1.33 + 0i, 2.1010896},
		{1000, 1.53 + 0.001i, 2.0205741},
	} {
		if got := Mie(c.x, c.m); !(math.Abs(got/c.want-1) < 1e-4) {
			t.Errorf("Mie(%v, %v) = %v, want %v", c.x, c.m, got, c.want)
		}
	}
}

// The efficiencies at 0.5, 0.9, 1, 1.1 and 1.5 µm come from SciPy too.
func TestMieEfficiencyTakesTheSecantAcrossTheUncertainty(t *testing.T) {
	efficiency := func(u float64) uncertainty.Value {
		return MieEfficiency(input(1, u), 0.55, 1.53+0.003i)
	}
	near(t, "efficiency", efficiency(0.1).X, 2.9538890, 1e-6)
	near(t, "u", efficiency(0.1).U(), (3.5244978-2.0766491)/2, 1e-6)
	near(t, "u of a very uncertain diameter", efficiency(2).U(), 2*(3.5511217-2.2156777), 1e-6)
	near(t, "u of an exact diameter", efficiency(0).U(), 0, 0)
}

// A sphere of 10 µm with Q = 2 removes π/2 × 10⁻⁶ cm² of the beam. Its 5 % in diameter is 10 % in area.
func TestLayer(t *testing.T) {
	layer := NewLayer(input(10, 0.5), uncertainty.Exact(2), 0.5)
	near(t, "cross-section", layer.CrossSection.X, math.Pi/2*1e-6, 1e-18)
	near(t, "limit", layer.LinearLimit.X, 1e6/math.Pi, 1e-6)
	count := uncertainty.Exact(1e5)
	depth := math.Pi / 20
	near(t, "attenuation", layer.Attenuation(count).X, 100*depth, 1e-12)
	near(t, "its u", layer.Attenuation(count).U(), 10*depth, 1e-9)
	near(t, "linear law", layer.LinearTransmittance(count).X, 1-depth, 1e-12)
	near(t, "random overlap", layer.BeerLambertTransmittance(count).X, math.Exp(-depth), 1e-12)
	near(t, "at the limit", layer.Attenuation(layer.LinearLimit).X, 50, 1e-9)
	if past := layer.Attenuation(layer.LinearLimit.Scale(1.000001)); !past.IsMissing() {
		t.Errorf("past the linear range the attenuation is %g", past.X)
	}
}
