// Package diode holds the one-diode and two-diode models of a module: their curves, their fits to a sweep,
// and the one-diode model of a datasheet. Voltages are in V, currents in A and temperatures in °C.
package diode

import (
	"math"

	"pvreport/analysis/internal/model/ivcurve"
)

const (
	boltzmann = 8.617333262e-5 // eV/K, and so k/q in V/K
	kelvin    = 273.15
)

// ThermalVoltage returns Ns·k·T/q, in V, for Ns cells in series.
func ThermalVoltage(cells int, temperature float64) float64 {
	return float64(cells) * boltzmann * (temperature + kelvin)
}

// IdealityFactor returns n = A / (Ns·k·T/q), from the modified ideality factor A of Ns cells in series.
func IdealityFactor(a, cells, temperature float64) float64 {
	return a / (cells * ThermalVoltage(1, temperature))
}

// Model is the equivalent circuit of evenly lit cells. With Vd = V + I·Rs,
//
//	I = IL − I01·(exp(Vd/A) − 1) − I02·(exp(Vd/2A) − 1) − Gsh·Vd.
//
// The one-diode model has I02 = 0 and A = n·Ns·k·T/q; the two-diode model has n = 1. No parameter is negative.
type Model struct {
	IL       float64 // photocurrent, A
	I01, I02 float64 // saturation currents, A
	A        float64 // modified ideality factor, V
	Rs       float64 // series resistance, Ω
	Gsh      float64 // shunt conductance, S
}

// junction returns the current I at the diode voltage vd, the conductance g = −dI/dVd, and the curvature dg/dVd.
func (m *Model) junction(vd float64) (current, conductance, curvature float64) {
	b := 0.5 / m.A
	e := math.Exp(vd * b)
	first := m.I01 * e * e
	second := m.I02 * e
	current = m.IL + m.I01 + m.I02 - first - second - m.Gsh*vd
	conductance = b*(2*first+second) + m.Gsh
	curvature = b * b * (4*first + second)
	return current, conductance, curvature
}

// Newton's method stops after a step below tolerance × A, which leaves an error of the order of its square.
const (
	tolerance = 1e-6
	mostSteps = 100
)

// Current returns the current at a terminal voltage. It solves Vd − V − I(Vd)·Rs = 0 by Newton's method.
func (m *Model) Current(v float64) float64 {
	// Starting above the root of a convex function, Newton's method cannot overshoot.
	vd := max(v, 0) + m.IL*m.Rs
	if m.Rs > 0 {
		vd = min(vd, m.diodeVoltage(m.IL+max(v, 0)/m.Rs))
	}
	for range mostSteps {
		current, conductance, _ := m.junction(vd)
		step := (vd - v - current*m.Rs) / (1 + m.Rs*conductance)
		vd -= step
		if !(math.Abs(step) > tolerance*m.A) {
			return current + conductance*step
		}
	}
	return math.NaN()
}

// diodeVoltage returns the voltage at which the two diodes together carry a current.
// That current is quadratic in exp(Vd/2A), and the root is taken in the form that holds for I01 = 0 too.
func (m *Model) diodeVoltage(current float64) float64 {
	current += m.I01 + m.I02
	return 2 * m.A * math.Log(2*current/(m.I02+math.Sqrt(m.I02*m.I02+4*m.I01*current)))
}

// Summary returns the model's characteristic points.
func (m *Model) Summary() ivcurve.Summary {
	voc := m.openCircuit()
	vmp, imp := m.maximumPower(voc)
	return ivcurve.Summary{Isc: m.shortCircuit(), Voc: voc, Imp: imp, Vmp: vmp}
}

// openCircuit solves I(Voc) = 0 by Newton's method, starting from the Voc that the model would have with no shunt.
func (m *Model) openCircuit() float64 {
	voc := m.diodeVoltage(m.IL)
	for range mostSteps {
		current, conductance, _ := m.junction(voc)
		voc += current / conductance
		if !(math.Abs(current) > tolerance*m.A*conductance) {
			break
		}
	}
	return voc
}

// shortCircuit returns Isc. While the diodes are off the model is linear, and one step of Newton's method is exact.
func (m *Model) shortCircuit() float64 {
	current, conductance, _ := m.junction(m.IL * m.Rs)
	if conductance-m.Gsh > 1e-4*m.IL/m.A {
		return m.Current(0)
	}
	return m.IL + (current-m.IL)/(1+m.Rs*conductance)
}

// maximumPower solves dP/dVd = I − g·(Vd − 2·I·Rs) = 0 by Newton's method, and bisects where that leaves the bracket.
func (m *Model) maximumPower(voc float64) (v, i float64) {
	lo, hi := 0.0, voc
	vd := voc - m.A*math.Log(1+max(voc-2*m.IL*m.Rs, 0)/m.A)
	for range mostSteps {
		current, conductance, curvature := m.junction(vd)
		lever := vd - 2*current*m.Rs
		powerSlope := current - conductance*lever
		step := powerSlope / (2*conductance*(1+m.Rs*conductance) + curvature*lever)
		if math.Abs(step) <= 10*tolerance*m.A {
			current -= conductance * step
			return vd + step - current*m.Rs, current
		}
		if powerSlope > 0 {
			lo = vd
		} else {
			hi = vd
		}
		vd += step
		if !(vd > lo && vd < hi) {
			vd = (lo + hi) / 2
		}
	}
	return math.NaN(), math.NaN()
}

// Residuals returns the measured less the modelled current at each point's voltage.
func (m *Model) Residuals(points []ivcurve.Point) []float64 {
	residuals := make([]float64, len(points))
	for k, p := range points {
		residuals[k] = p.I - m.Current(p.V)
	}
	return residuals
}

// BiasAndRMSE returns the mean bias error Σr/n and the root mean square error √(Σr²/n). Both are NaN for no residuals.
func BiasAndRMSE(residuals []float64) (bias, rmse float64) {
	var sum, squares float64
	for _, r := range residuals {
		sum += r
		squares += r * r
	}
	n := float64(len(residuals))
	return sum / n, math.Sqrt(squares / n)
}
