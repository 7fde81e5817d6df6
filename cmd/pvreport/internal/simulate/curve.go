package simulate

import (
	"math"

	"pvreport/internal/core/numeric"
)

// technology is a module type: its datasheet at STC, and the two-diode model behind it.
type technology struct {
	Name                 string
	Pmax, Isc, Voc, Area float64
	Cells                int
	Alpha, beta          float64 // of Isc and Voc, in %/K
	recombination        float64 // the second diode's share of the current at open circuit
	series, shunt        float64 // in ohms
	voltageNoise         float64 // of each point, in volts
	currentNoise         float64 // in amperes
}

var (
	poly = rated(technology{
		Name: "poly", Pmax: 255, Isc: 8.86, Voc: 37.5, Area: 1.51272, Cells: 60, Alpha: 0.04, beta: -0.32,
		recombination: 0.1, shunt: 450, voltageNoise: 0.01, currentNoise: 0.005,
	})
	cdte = rated(technology{
		Name: "cdte", Pmax: 100, Isc: 1.57, Voc: 87.6, Area: 0.72, Cells: 108, Alpha: 0.04, beta: -0.25,
		recombination: 0.5, shunt: 3500, voltageNoise: 0.01, currentNoise: 0.001,
	})
)

// rated gives a technology the series resistance with which it has its rated power.
func rated(t technology) *technology {
	t.series = numeric.GoldenSection(func(series float64) float64 {
		t.series = series
		return math.Abs(t.at(1000, 25).pmax() - t.Pmax)
	}, 0, t.Voc/t.Isc/4, 1e-6)
	return &t
}

// Gamma returns the model's temperature coefficient of power between 25 and 50 °C, in %/K.
func (t *technology) Gamma() float64 {
	return 100 * (t.at(1000, 50).pmax()/t.at(1000, 25).pmax() - 1) / 25
}

// curve is the I-V curve of the two-diode model, with ideality factors of 1 and 2:
//
//	I = light − diffusion·e² − recombination·e − Vd/shunt,  e = exp((Vd − fullSunVoc)/(2·thermal)),  Vd = V + I·series
type curve struct {
	light                    float64 // the photocurrent, in amperes
	diffusion, recombination float64 // the currents of the two diodes at fullSunVoc
	fullSunVoc               float64 // the open-circuit voltage at 1000 W/m²
	thermal                  float64 // the thermal voltage of all cells in series, N·k·T/q
	series, shunt            float64 // in ohms
}

// at returns the curve at an irradiance in W/m² and a cell temperature in °C.
func (t *technology) at(irradiance, cell float64) curve {
	const boltzmann = 8.617333e-5 // k/q, in V/K
	fullSunIsc := t.Isc * (1 + t.Alpha/100*(cell-25))
	fullSunVoc := t.Voc * (1 + t.beta/100*(cell-25))
	diodes := fullSunIsc - fullSunVoc/t.shunt
	return curve{
		light:         fullSunIsc * max(irradiance, 0) / 1000,
		diffusion:     diodes * (1 - t.recombination),
		recombination: diodes * t.recombination,
		fullSunVoc:    fullSunVoc,
		thermal:       float64(t.Cells) * boltzmann * (cell + 273.15),
		series:        t.series,
		shunt:         t.shunt,
	}
}

// junction returns the current at a voltage across the diodes, and how fast it falls with that voltage.
func (c curve) junction(vd float64) (current, conductance float64) {
	e := math.Exp((vd - c.fullSunVoc) / (2 * c.thermal))
	current = c.light - c.diffusion*e*e - c.recombination*e - vd/c.shunt
	conductance = (c.diffusion*e*e+c.recombination*e/2)/c.thermal + 1/c.shunt
	return current, conductance
}

// current returns the current at a terminal voltage, by Newton's method.
func (c curve) current(v float64) float64 {
	i := min(c.light, max(c.fullSunVoc-v, 0)/c.series)
	for range 50 {
		at, conductance := c.junction(v + i*c.series)
		step := (at - i) / (1 + conductance*c.series)
		i += step
		if math.Abs(step) < 1e-4 {
			break
		}
	}
	return i
}

// voc returns the open-circuit voltage, by Newton's method.
func (c curve) voc() float64 {
	v := c.fullSunVoc
	for range 50 {
		at, conductance := c.junction(v)
		v += at / conductance
		if math.Abs(at/conductance) < 1e-4 {
			break
		}
	}
	return max(v, 0)
}

// pmax returns the maximum power, by a search over the voltage across the diodes.
func (c curve) pmax() float64 {
	negativePower := func(vd float64) float64 {
		i, _ := c.junction(vd)
		return -i * (vd - i*c.series)
	}
	best := numeric.GoldenSection(negativePower, 0, 1.1*c.fullSunVoc, 1e-4*c.fullSunVoc)
	return max(-negativePower(best), 0)
}
