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

// ThermalVoltage returns Ns·k·T/q for cells in series.
func ThermalVoltage(cells int, temperature float64) float64 {
	return float64(cells) * boltzmann * (temperature + kelvin)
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

// junction returns the current at the diode voltage vd, and the first two derivatives of its negative.
func (m *Model) junction(vd float64) (current, slope, bend float64) {
	b := 0.5 / m.A
	e := math.Exp(vd * b)
	first := m.I01 * e * e
	second := m.I02 * e
	return m.IL + m.I01 + m.I02 - first - second - m.Gsh*vd, b*(2*first+second) + m.Gsh, b * b * (4*first + second)
}

// Newton's method stops after a step below tolerance × A, which leaves an error of the order of its square.
const (
	tolerance = 1e-6
	mostSteps = 100
)

// Current returns the current at a terminal voltage.
func (m *Model) Current(v float64) float64 {
	// Starting above the root of a convex function, Newton's method cannot overshoot.
	vd := max(v, 0) + m.IL*m.Rs
	if m.Rs > 0 {
		vd = min(vd, m.carrying(m.IL+max(v, 0)/m.Rs))
	}
	for range mostSteps {
		current, slope, _ := m.junction(vd)
		step := (vd - v - current*m.Rs) / (1 + m.Rs*slope)
		vd -= step
		if !(math.Abs(step) > tolerance*m.A) {
			return current + slope*step
		}
	}
	return math.NaN()
}

// carrying returns the voltage at which the two diodes together carry a current.
func (m *Model) carrying(current float64) float64 {
	current += m.I01 + m.I02
	return 2 * m.A * math.Log(2*current/(m.I02+math.Sqrt(m.I02*m.I02+4*m.I01*current)))
}

// Summary returns the model's characteristic points.
func (m *Model) Summary() ivcurve.Summary {
	voc := m.carrying(m.IL)
	for range mostSteps {
		current, slope, _ := m.junction(voc)
		voc += current / slope
		if !(math.Abs(current) > tolerance*m.A*slope) {
			break
		}
	}
	vmp, imp := m.maximumPower(voc)
	current, slope, _ := m.junction(m.IL * m.Rs)
	isc := m.IL + (current-m.IL)/(1+m.Rs*slope) // one step of Newton's method, exact while the diodes are off
	if slope-m.Gsh > 1e-4*m.IL/m.A {
		isc = m.Current(0)
	}
	return ivcurve.Summary{Isc: isc, Voc: voc, Imp: imp, Vmp: vmp}
}

// maximumPower solves dP/dVd = I − g·(Vd − 2·I·Rs) = 0 by Newton's method within a bracket.
func (m *Model) maximumPower(voc float64) (v, i float64) {
	lo, hi := 0.0, voc
	vd := voc - m.A*math.Log(1+max(voc-2*m.IL*m.Rs, 0)/m.A)
	for range mostSteps {
		current, slope, bend := m.junction(vd)
		lever := vd - 2*current*m.Rs
		rise := current - slope*lever
		step := rise / (2*slope*(1+m.Rs*slope) + bend*lever)
		if math.Abs(step) <= 10*tolerance*m.A {
			current -= slope * step
			return vd + step - current*m.Rs, current
		}
		if rise > 0 {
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
