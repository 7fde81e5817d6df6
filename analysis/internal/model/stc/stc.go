// Package stc translates the parameters of an I-V sweep to standard test conditions, 1000 W/m² and 25 °C, with the
// coefficients of a datasheet. It needs no curve, and suits sweeps taken near that irradiance.
package stc

import (
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/uncertainty"
)

// Parameter is one of the figures that sum up a sweep.
type Parameter int

// The parameters, in A, V and W. The fill factor is a fraction, and the efficiency is in per cent.
const (
	Isc Parameter = iota
	Voc
	Imp
	Vmp
	Pmax
	FillFactor
	Efficiency

	Count    = Efficiency + 1 // of all parameters
	Measured = Pmax + 1       // so many are read by a tracer; the others follow from them
)

// ScalesWithLight reports whether the parameter is proportional to the light that reaches the cells, at a given
// irradiance of the module.
func (p Parameter) ScalesWithLight() bool { return p != Voc && p != Vmp && p != FillFactor }

// Parameters holds a value for each Parameter. One that is not known is missing.
type Parameters [Count]uncertainty.Value

// Module is what a translation takes from a datasheet. Any of it may be missing.
type Module struct {
	Alpha, Beta, Gamma uncertainty.Value // the temperature coefficients of Isc, Voc and Pmax, in %/K
	Area               uncertainty.Value // in m²
}

// coefficient returns the temperature coefficient of a measured parameter. Imp is taken to follow Isc, so that to
// first order Vmp = Pmax / Imp has γ − α.
func (m Module) coefficient(p Parameter) uncertainty.Value {
	switch p {
	case Isc, Imp:
		return m.Alpha
	case Voc:
		return m.Beta
	case Vmp:
		return m.Gamma.Sub(m.Alpha)
	}
	return m.Gamma
}

// Translation is a sweep at STC.
type Translation struct {
	Values Parameters
	// Corrected and Uncorrected are the measured parameters that were and were not corrected for temperature.
	Corrected, Uncorrected []Parameter
}

// Translate takes a sweep at an irradiance G in W/m² and a cell temperature T in °C to STC:
//
//	X_STC = X · (1000 W/m² / G) / (1 + c·(T − 25 °C)).
//
// Vmp takes the temperature term alone, since the series resistance takes back about what more light adds.
// Voc follows [ivcurve.VocAtSTC]. The temperature term is left out where T or the coefficient c is missing.
// A missing Pmax is Imp·Vmp.
func Translate(measured [Measured]uncertainty.Value, irradiance, temperature uncertainty.Value, m Module) Translation {
	if measured[Pmax].IsMissing() {
		measured[Pmax] = measured[Imp].Mul(measured[Vmp])
	}
	suns := irradiance.Scale(1 / ivcurve.STCIrradiance)
	var t Translation
	for p := range Measured {
		x := measured[p]
		if p.ScalesWithLight() {
			x = x.Div(suns)
		}
		coefficient := m.coefficient(p)
		switch {
		case x.IsMissing():
		case temperature.IsMissing() || coefficient.IsMissing():
			t.Uncorrected = append(t.Uncorrected, p)
			x = correct(p, x, irradiance, uncertainty.Exact(ivcurve.STCTemperature), uncertainty.Exact(0))
		default:
			t.Corrected = append(t.Corrected, p)
			x = correct(p, x, irradiance, temperature, coefficient)
		}
		t.Values[p] = x
	}
	t.Values[FillFactor] = FillFactorOf(t.Values[Pmax], t.Values[Isc], t.Values[Voc])
	t.Values[Efficiency] = t.Values[Pmax].Div(m.Area).Scale(100 / ivcurve.STCIrradiance)
	return t
}

// VocLight is ivcurve.VocLightCoefficient with its uncertainty, which all modules share.
var VocLight = uncertainty.NewScope("stc").Input(ivcurve.VocLightCoefficient, uncertainty.Source{
	Name: "irradiance coefficient of Voc", U: ivcurve.VocLightU,
})

// correct takes a reading to 25 °C with a coefficient in %/K, and Voc to 1000 W/m² as well.
func correct(p Parameter, reading, irradiance, temperature, coefficient uncertainty.Value) uncertainty.Value {
	if p == Voc {
		atSTC := func(x []float64) float64 { return ivcurve.VocAtSTC(x[0], x[1], x[2], x[3]/100, x[4]) }
		return uncertainty.Apply(atSTC, reading, irradiance, temperature, coefficient, VocLight)
	}
	at25 := func(x []float64) float64 { return ivcurve.At25(x[0], x[1], x[2]/100) }
	return uncertainty.Apply(at25, reading, temperature, coefficient)
}

// FillFactorOf returns Pmax / (Isc·Voc).
func FillFactorOf(pmax, isc, voc uncertainty.Value) uncertainty.Value { return pmax.Div(isc.Mul(voc)) }
