package diode

import (
	"errors"
	"math"

	"pvreport/analysis/internal/model/fit"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/numeric"
)

const (
	reference = ivcurve.STCTemperature + kelvin // K
	// SiliconGap is the band gap of silicon at 25 °C, 1.121 eV, carried to 0 K along its slope of −0.02677 %/K.
	SiliconGap = 1.121 * (1 + 0.0002677*reference)
)

// DeSoto is the one-diode model of De Soto, Klein and Beckman (2006). It carries a module from STC to other conditions.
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
		A:   d.A * t,
		Rs:  d.Rs,
		Gsh: sun * d.Gsh,
	}
}

// PowerCoefficient returns the temperature coefficient of power at STC, γ = 100·(dPmax/dT) / Pmax, in %/K.
// The derivative is a central difference over 1 K.
func (d DeSoto) PowerCoefficient() float64 {
	power := func(warming float64) float64 {
		m := d.At(ivcurve.STCIrradiance, ivcurve.STCTemperature+warming)
		return m.Summary().Pmax()
	}
	return 100 * numeric.CentralDifference(power, 0, 0.5) / power(0)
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

// FromDatasheet returns the model that passes through the three rated points and has its maximum at the rated one.
//
// That leaves A free. Unless it is stated, it is set so that Voc follows Beta with the band gap of silicon, which is
// the fifth condition of De Soto et al. (2006). If a resistance would then be negative, A is lowered until it is not,
// and limited is set. Where Beta is known, the band gap is finally set so that Voc follows it whatever A is.
func FromDatasheet(s Datasheet) (d DeSoto, limited bool, err error) {
	// A lies between these bounds. The larger it is, the softer is the knee of the curve.
	least := s.Voc / 200
	most := s.Voc / 3
	if math.IsNaN(s.A) && math.IsNaN(s.Beta) {
		return d, false, ErrNoCurve
	}
	if !(s.Imp < s.Isc && s.Vmp < s.Voc && s.resistanceMargin(least) > 0) {
		return d, false, ErrNoCurve
	}
	if s.resistanceMargin(most) < 0 {
		most = fit.Root(s.resistanceMargin, least, most)
	}
	a := s.A
	if math.IsNaN(a) {
		a = s.siliconA(least, most)
	}
	d = DeSoto{Model: s.withRatedMaximum(min(max(a, least), most)), Alpha: s.Alpha, Gap: SiliconGap}
	if !math.IsNaN(s.Beta) {
		d.Gap = s.bandGap(d.Model)
	}
	if d.Gsh*s.Voc < 1e-12*s.Isc { // all that is left of it is rounding error
		d.Gsh = 0
	}
	if !(d.I01 > 0) {
		return d, false, ErrNoCurve
	}
	return d, a > most, nil
}

// siliconA returns the A at which Voc follows Beta with the band gap of silicon, or +Inf if that lies above most.
func (s Datasheet) siliconA(least, most float64) float64 {
	excess := func(a float64) float64 { return s.bandGap(s.withRatedMaximum(a)) - SiliconGap }
	if excess(most) < 0 {
		return fit.Root(excess, least, most)
	}
	return math.Inf(1)
}

// throughRatedPoints returns the model of a given A and Rs that passes through the three rated points.
// It also returns dP/dV at the rated maximum, times a positive factor; that falls as Rs grows.
//
// Taking the equation at open circuit from the other two leaves two that are linear in Gsh and in the diode's current
// at Voc, D = I0·exp(Voc/A). They are solved by Cramer's rule:
//
//	I = D·(1 − exp((Vd − Voc)/A)) − Gsh·(Vd − Voc).
func (s Datasheet) throughRatedPoints(a, rs float64) (m Model, powerSlope float64) {
	// These are Vd − Voc, and the coefficient of D, at short circuit and at the maximum.
	short := s.Isc*rs - s.Voc
	peak := s.Vmp + s.Imp*rs - s.Voc
	atShort := -math.Expm1(short / a)
	atPeak := -math.Expm1(peak / a)

	determinant := short*atPeak - peak*atShort
	diode := (short*s.Imp - peak*s.Isc) / determinant
	gsh := (atShort*s.Imp - atPeak*s.Isc) / determinant
	m = Model{I01: diode * math.Exp(-s.Voc/a), A: a, Rs: rs, Gsh: gsh}
	m.IL = diode - m.I01 + gsh*s.Voc

	conductance := diode*(1-atPeak)/a + gsh
	return m, s.Imp - conductance*(s.Vmp-s.Imp*rs)
}

// withRatedMaximum returns the model of a given A whose maximum is the rated one, or the nearest to it with Rs = 0.
func (s Datasheet) withRatedMaximum(a float64) Model {
	powerSlope := func(rs float64) float64 {
		_, slope := s.throughRatedPoints(a, rs)
		return slope
	}
	rs := 0.0
	if powerSlope(0) > 1e-12*s.Imp {
		// At Rs = (Voc − Vmp)/Imp the maximum and open circuit have the same Vd, and the equations are singular.
		rs = fit.Root(powerSlope, 0, 0.9999*(s.Voc-s.Vmp)/s.Imp)
	}
	m, _ := s.throughRatedPoints(a, rs)
	return m
}

// resistanceMargin is positive for an A at which both Rs and Rsh are, and is zero where either changes sign.
func (s Datasheet) resistanceMargin(a float64) float64 {
	_, powerSlope := s.throughRatedPoints(a, 0)
	return min(powerSlope, s.withRatedMaximum(a).Gsh*s.Voc)
}

// bandGap returns the band gap, in eV, at which the model's Voc follows Beta. The derivative of I(Voc) = 0 with respect
// to temperature gives d ln I0/dT, and by DeSoto.At that is (3 + Eg/kT) / T.
func (s Datasheet) bandGap(m Model) float64 {
	diode := m.I01 * math.Exp(s.Voc/m.A)
	beta := s.Beta * s.Voc // V/K
	growth := (s.Alpha*m.IL - m.Gsh*beta - diode*(beta-s.Voc/reference)/m.A) / (diode - m.I01)
	return (growth*reference - 3) * boltzmann * reference
}
