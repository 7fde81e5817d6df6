package expr

import (
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
)

// A temperature converts between scales with an offset, and a difference of two without. A number in degC or degF is
// a temperature unless the formula has made it a difference. One in K is told by its size.

const icePoint = 273.15 // K

func isTemperature(name string) bool {
	return slices.Contains([]string{"degC", "degF"}, unit.Factors(name).String())
}

func isKelvin(name string) bool { return name != "" && unit.Factors(name).String() == "K" }

// SpreadUnit returns the unit of a difference between numbers in a unit: K for degC, so that no formula takes it for a
// temperature.
func SpreadUnit(name string) string {
	if name == "degC" {
		return "K"
	}
	return name
}

// isLevel reports whether the measure is that of a temperature, and not of a difference.
func (m measure) isLevel() bool {
	return !m.difference && (isTemperature(m.unit) || m.absolute && isKelvin(m.unit))
}

// isReading reports whether the measure is beyond doubt that of a temperature in degC or degF.
func (m measure) isReading() bool {
	return isTemperature(m.unit) && !m.difference && !m.reworked && !m.scaled && !m.raw
}

// measureOfColumn returns the measure of a column, by its unit and, for K, its size.
func measureOfColumn(c *table.Column) measure {
	m := measureOf(c.Unit)
	m.absolute = isKelvin(c.Unit) && unit.IsAbsolute(c.Numbers...)
	return m
}

// sumMeasure returns the measure of a ± b, given their own measures and the one in which they meet.
func sumMeasure(met measure, a, b term, subtract bool) measure {
	m := met
	left := a.measure.isLevel()
	right := b.measure.isLevel()
	bare := func(t term) bool { return t.measure.unit == "" }
	isIcePoint := func(t term) bool { return t.fixed && bare(t) && math.Abs(t.x(0)-icePoint) < 0.2 }
	switch {
	case !left && !right:
	case subtract && left && right:
		m.difference, m.absolute = true, false
	case !subtract && (isIcePoint(a) || isIcePoint(b)) && unit.Factors(m.unit).String() == "degC":
		m.unit, m.absolute = "K", true
	case subtract && isIcePoint(b) && isKelvin(m.unit):
		m.unit, m.absolute = "degC", false
	case subtract && isKelvin(m.unit) && (bare(a) || bare(b) && b.fixed && unit.IsAbsolute(b.x(0))):
		m.difference, m.absolute = true, false
	default:
		m.difference = false
		m.absolute = isKelvin(m.unit)
		m.reworked = m.reworked || subtract && (bare(a) || bare(b))
	}
	if subtract && left && right && m.unit == "degC" {
		m.unit = "K"
	}
	return m
}

// betweenScales completes the conversion c of a measure to a stated unit, if both are of temperature.
func (m measure) betweenScales(c unit.Conversion, stated string, at diag.Span) (unit.Conversion, error) {
	from := unit.Factors(m.unit).String()
	switch {
	case m.unit == "" || from == unit.Factors(stated).String() || !isKelvin(stated) && !isTemperature(stated):
	case !m.isLevel():
		c.Offset = 0
	case m.scaled || m.reworked:
		return c, diag.Errorf(at,
			"this is in %s, and may be a temperature, a difference of two, or one converted by hand", m.unit).
			Hintf("keep the unit %s; or leave out factors such as 9/5, and subtract only temperatures that have a unit",
				m.unit)
	case isKelvin(stated):
		zero, _ := unit.Convert(0, "K", from)
		c.Offset = -zero * c.Scale
	}
	return c, nil
}

// warnIfNotAbsolute points out a temperature in degC where a formula such as Arrhenius's needs one in K.
func (s *Scope) warnIfNotAbsolute(op *syntax, a, b term) {
	isEntropy := func(t term) bool { return !math.IsNaN(scaleBetween(t.measure.unit, "J/K")) }
	switch left, right := a.measure.isReading(), b.measure.isReading(); {
	case op.text == "*" && (left && isEntropy(b) || right && isEntropy(a)),
		op.text == "/" && right && !left,
		op.text == "**" && left && b.fixed && b.x(0) < 0:
		s.Env.Warn(`%s takes a temperature from the zero of its own scale; if it must be absolute, write to(x, "K")`,
			phrase.Verbatim(op.String()))
	}
}
