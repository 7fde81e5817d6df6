package diode

import (
	"errors"
	"math"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/model/ivcurve"
)

const (
	reference = ivcurve.STCTemperature + kelvin // K
	// SiliconGap is the band gap of silicon at 25 °C, 1.121 eV, carried to 0 K along its slope of −0.02677 %/K.
	SiliconGap = 1.121 * (1 + 0.0002677*reference)
)

// DeSoto is the one-diode model of De Soto, Klein and Beckman (2006), which carries a module from STC to other conditions.
type DeSoto struct {
	Model         // at STC
	Alpha float64 // temperature coefficient of the photocurrent, 1/K
	Gap   float64 // effective band gap at 0 K, eV
}

// At returns the model at an irradiance in W/m² and a cell temperature:
//
//	IL ∝ G·(1 + α·(T − 25 °C)),  I0 ∝ T³·exp(−Eg/kT),  A ∝ T,  Gsh ∝ G,  and Rs is constant.
func (d DeSoto) At(irradiance, temperature float64) Model {
	sun := irradiance / ivcurve.STCIrradiance
	t := (temperature + kelvin) / reference
	return Model{
		IL:  sun * d.IL * (1 + d.Alpha*(temperature-ivcurve.STCTemperature)),
		I01: d.I01 * t * t * t * math.Exp(d.Gap/(boltzmann*reference)*(1-1/t)),
		A:   d.A * t, Rs: d.Rs, Gsh: sun * d.Gsh,
	}
}

// Array returns the model of strings in parallel, each of identical modules in series.
func (m Model) Array(series, parallel int) Model {
	s := float64(series)
	p := float64(parallel)
	return Model{IL: p * m.IL, I01: p * m.I01, I02: p * m.I02, A: s * m.A, Rs: m.Rs * s / p, Gsh: m.Gsh * p / s}
}

// Datasheet is what a manufacturer states at STC.
type Datasheet struct {
	ivcurve.Summary
	Alpha float64 // temperature coefficient of Isc, 1/K
	Beta  float64 // temperature coefficient of Voc, 1/K; NaN if unknown
	A     float64 // the modified ideality factor, V; NaN to derive it from Beta
}

// ErrNoCurve stands for characteristic points that no diode's curve passes through.
var ErrNoCurve = errors.New("no one-diode curve has its maximum power at these imp and vmp, given isc and voc")

// FromDatasheet returns the model that passes through the three rated points and has its maximum power at the rated one.
//
// That leaves A free. Unless it is stated, it is set so that Voc follows Beta with the band gap of silicon.
// If a resistance would then be negative, A is lowered until it is not, and limited is set.
// Where Beta is known, the band gap is finally set so that Voc follows it whatever A is.
func FromDatasheet(s Datasheet) (d DeSoto, limited bool, err error) {
	sharpest := s.Voc / 200
	softest := s.Voc / 3
	if !(s.Imp < s.Isc && s.Vmp < s.Voc && s.slack(sharpest) > 0) || math.IsNaN(s.A) && math.IsNaN(s.Beta) {
		return d, false, ErrNoCurve
	}
	if s.slack(softest) < 0 {
		softest = fit.Root(s.slack, sharpest, softest)
	}
	a := s.A
	if excess := func(a float64) float64 { return s.gap(s.through(a)) - SiliconGap }; math.IsNaN(a) {
		a = math.Inf(1)
		if excess(softest) < 0 {
			a = fit.Root(excess, sharpest, softest)
		}
	}
	d = DeSoto{Model: s.through(min(max(a, sharpest), softest)), Alpha: s.Alpha, Gap: SiliconGap}
	if !math.IsNaN(s.Beta) {
		d.Gap = s.gap(d.Model)
	}
	if d.Gsh*s.Voc < 1e-12*s.Isc {
		d.Gsh = 0
	}
	if !(d.I01 > 0) {
		return d, false, ErrNoCurve
	}
	return d, a > softest, nil
}

// linear solves for the parameters that the three points fix once A and Rs are given.
// It also returns dP/dV at the rated maximum, times a positive factor; that falls as Rs grows.
func (s Datasheet) linear(a, rs float64) (m Model, rise float64) {
	short := s.Isc*rs - s.Voc
	peak := s.Vmp + s.Imp*rs - s.Voc // diode voltages below Voc
	atShort := -math.Expm1(short / a)
	atPeak := -math.Expm1(peak / a)
	determinant := short*atPeak - peak*atShort
	diode := (short*s.Imp - peak*s.Isc) / determinant
	shunt := (atShort*s.Imp - atPeak*s.Isc) / determinant
	m = Model{I01: diode * math.Exp(-s.Voc/a), A: a, Rs: rs, Gsh: shunt}
	m.IL = diode - m.I01 + shunt*s.Voc
	return m, s.Imp - (diode*(1-atPeak)/a+shunt)*(s.Vmp-s.Imp*rs)
}

// through returns the model of a given A whose maximum is the rated one, or the nearest to it with Rs = 0.
func (s Datasheet) through(a float64) Model {
	rise := func(rs float64) float64 { _, rise := s.linear(a, rs); return rise }
	rs := 0.0
	if rise(0) > 1e-12*s.Imp {
		rs = fit.Root(rise, 0, 0.9999*(s.Voc-s.Vmp)/s.Imp)
	}
	m, _ := s.linear(a, rs)
	return m
}

// slack is positive for an A at which both resistances are.
func (s Datasheet) slack(a float64) float64 {
	_, rise := s.linear(a, 0)
	return min(rise, s.through(a).Gsh*s.Voc)
}

// gap returns the band gap at which the model's Voc follows Beta, from the derivative of I(Voc) = 0 in temperature.
func (s Datasheet) gap(m Model) float64 {
	diode := m.I01 * math.Exp(s.Voc/m.A)
	beta := s.Beta * s.Voc
	growth := (s.Alpha*m.IL - m.Gsh*beta - diode*(beta-s.Voc/reference)/m.A) / (diode - m.I01) // d ln I0 / dT
	return (growth*reference - 3) * boltzmann * reference
}
