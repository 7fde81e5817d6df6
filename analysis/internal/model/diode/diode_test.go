package diode

import (
	"math"
	"testing"

	"pvreport/analysis/internal/model/ivcurve"
)

// The expected figures are from SciPy: brentq on the implicit equation, and minimize_scalar on the power.
func TestCurveOfAModel(t *testing.T) {
	for _, c := range []struct {
		model                 Model
		want                  ivcurve.Summary
		reverse, knee, beyond float64 // the currents at −5 V, 0.9·Voc and Voc + 2 V
	}{
		{
			Model{IL: 8, I01: 2e-10, I02: 6e-6, A: 1.55, Gsh: 0.004, Rs: 0.35},
			ivcurve.Summary{Isc: 7.98880688275, Voc: 37.57493724755, Vmp: 30.137402, Imp: 7.3475419},
			8.00879073937, 5.28899533157, -3.83355055267,
		},
		{ // so poor a module that its diodes conduct at short circuit
			Model{IL: 8, I01: 1e-3, I02: 2e-2, A: 1.55, Gsh: 0.02, Rs: 1.5},
			ivcurve.Summary{Isc: 6.67573078662, Voc: 13.52965174826, Vmp: 6.9912217, Imp: 3.6269063},
			7.66264042017, 0.78023575038, -1.17250666267,
		},
	} {
		got := c.model.Summary()
		near(t, "Isc", got.Isc, c.want.Isc, 1e-9)
		near(t, "Voc", got.Voc, c.want.Voc, 1e-10)
		near(t, "Vmp", got.Vmp, c.want.Vmp, 1e-7)
		near(t, "Imp", got.Imp, c.want.Imp, 1e-7)
		near(t, "current in reverse", c.model.Current(-5), c.reverse, 1e-10)
		near(t, "current at the knee", c.model.Current(0.9*c.want.Voc), c.knee, 1e-10)
		near(t, "current beyond Voc", c.model.Current(c.want.Voc+2), c.beyond, 1e-10)

		array := c.model.Array(3, 2)
		near(t, "current of an array", array.Current(3*0.9*c.want.Voc), 2*c.knee, 1e-10)
	}
}

// Newton's method converges with a wrong derivative too, only more slowly, so the derivatives are tested apart.
func TestJunctionAndItsInverse(t *testing.T) {
	m := Model{IL: 8, I01: 2e-10, I02: 6e-5, A: 1.55, Gsh: 0.004}
	diodes := func(vd float64) float64 { return m.I01*math.Expm1(vd/m.A) + m.I02*math.Expm1(vd/2/m.A) }
	const vd, h = 33, 1e-3
	current, conductance, curvature := m.junction(vd)
	near(t, "current", current, m.IL-diodes(vd)-m.Gsh*vd, 1e-12)
	near(t, "conductance", conductance, (diodes(vd+h)-diodes(vd-h))/(2*h)+m.Gsh, 1e-6)
	near(t, "curvature", curvature, (diodes(vd+h)-2*diodes(vd)+diodes(vd-h))/(h*h), 1e-6)
	near(t, "diode voltage", m.diodeVoltage(diodes(vd)), vd, 1e-12)
	near(t, "a low diode voltage", m.diodeVoltage(diodes(1)), 1, 1e-12)
}

// k/q is 1.380649e-23 / 1.602176634e-19 V/K, exactly, in the SI.
func TestThermalVoltage(t *testing.T) {
	want := 60 * 1.380649e-23 / 1.602176634e-19 * 318.15
	near(t, "thermal voltage", ThermalVoltage(60, 45), want, 1e-9)
	near(t, "ideality factor", IdealityFactor(1.3*want, 60, 45), 1.3, 1e-9)
}

func TestResiduals(t *testing.T) {
	// With its diode off the model is the line I = 5 − 0.1·V.
	m := Model{IL: 5, I01: 1e-30, A: 1, Gsh: 0.1}
	bias, rmse := BiasAndRMSE(m.Residuals([]ivcurve.Point{{V: 0, I: 5.1}, {V: 5, I: 4.3}, {V: 10, I: 4.4}}))
	near(t, "bias", bias, (0.1-0.2+0.4)/3, 1e-9)
	near(t, "RMSE", rmse, math.Sqrt((0.01+0.04+0.16)/3), 1e-9)
}
