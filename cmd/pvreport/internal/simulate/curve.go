package simulate

import (
	"math"

	"pvreport/internal/core/uncertainty"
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
	t.series = uncertainty.Least(func(series float64) float64 {
		t.series = series
		return math.Abs(t.at(1000, 25).pmax() - t.Pmax)
	}, 0, t.Voc/t.Isc/4, 1e-6)
	return &t
}

// Gamma returns the model's temperature coefficient of power between 25 and 50 °C, in %/K.
func (t *technology) Gamma() float64 {
	return 100 * (t.at(1000, 50).pmax()/t.at(1000, 25).pmax() - 1) / 25
}

// curve is I = light − first·e² − second·e − Vd/shunt, with e = exp((Vd − top)/(2·thermal)) and Vd = V + I·series.
type curve struct{ light, first, second, top, thermal, series, shunt float64 }

// at returns the curve in an irradiance, at a cell temperature.
func (t *technology) at(irradiance, cell float64) curve {
	const boltzmann = 8.617333e-5 // V/K
	full := t.Isc * (1 + t.Alpha/100*(cell-25))
	top := t.Voc * (1 + t.beta/100*(cell-25))
	diodes := full - top/t.shunt
	return curve{
		light: full * max(irradiance, 0) / 1000, first: diodes * (1 - t.recombination), second: diodes * t.recombination,
		top: top, thermal: float64(t.Cells) * boltzmann * (cell + 273.15), series: t.series, shunt: t.shunt,
	}
}

// junction returns the current at a voltage across the diodes, and how fast it falls with that voltage.
func (c curve) junction(vd float64) (current, conductance float64) {
	e := math.Exp((vd - c.top) / (2 * c.thermal))
	return c.light - c.first*e*e - c.second*e - vd/c.shunt, (c.first*e*e+c.second*e/2)/c.thermal + 1/c.shunt
}

// current returns the current at a terminal voltage, by Newton's method.
func (c curve) current(v float64) float64 {
	i := min(c.light, max(c.top-v, 0)/c.series)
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

func (c curve) voc() float64 {
	v := c.top
	for range 50 {
		at, conductance := c.junction(v)
		v += at / conductance
		if math.Abs(at/conductance) < 1e-4 {
			break
		}
	}
	return max(v, 0)
}

func (c curve) pmax() float64 {
	loss := func(vd float64) float64 {
		i, _ := c.junction(vd)
		return -i * (vd - i*c.series)
	}
	return max(-loss(uncertainty.Least(loss, 0, 1.1*c.top, 1e-4*c.top)), 0)
}
