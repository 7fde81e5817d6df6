// Package performance holds the yields and ratios of IEC 61724-1, and the statistics that compare them.
// A yield is in hours a day, that is kWh per kW and day.
package performance

import "pvreport/internal/core/uncertainty"

// Period is what a system received and gave over some time. What was not measured is missing.
type Period struct {
	Days           float64           // N
	Rating         uncertainty.Value // P₀, of the array at STC, kW
	Area           uncertainty.Value // A, m²
	ACEnergy       uncertainty.Value // kWh
	DCEnergy       uncertainty.Value // kWh
	Irradiation    uncertainty.Value // H, in the plane, kWh/m²
	TemperatureSum uncertainty.Value // Σ irradiation × cell temperature, °C·kWh/m²
}

// ReferenceYield returns Yr = H / (1 kW/m² × N).
func (p Period) ReferenceYield() uncertainty.Value { return p.Irradiation.Scale(1 / p.Days) }

// ArrayYield returns Ya = E_DC / (P₀·N).
func (p Period) ArrayYield() uncertainty.Value { return p.DCEnergy.Div(p.Rating).Scale(1 / p.Days) }

// FinalYield returns Yf = E_AC / (P₀·N).
func (p Period) FinalYield() uncertainty.Value { return p.ACEnergy.Div(p.Rating).Scale(1 / p.Days) }

// CaptureLoss returns Lc = Yr − Ya.
func (p Period) CaptureLoss() uncertainty.Value { return p.ReferenceYield().Sub(p.ArrayYield()) }

// SystemLoss returns Ls = Ya − Yf.
func (p Period) SystemLoss() uncertainty.Value { return p.ArrayYield().Sub(p.FinalYield()) }

// TotalLoss returns Yr − Yf.
func (p Period) TotalLoss() uncertainty.Value { return p.ReferenceYield().Sub(p.FinalYield()) }

// Ratio returns the performance ratio Yf / Yr.
func (p Period) Ratio() uncertainty.Value { return p.ACEnergy.Div(p.Rating.Mul(p.Irradiation)) }

// Temperature returns the cell temperature weighted by irradiation, Σ H·T / Σ H, in °C.
func (p Period) Temperature() uncertainty.Value { return p.TemperatureSum.Div(p.Irradiation) }

// CorrectedRatio returns the performance ratio with the cells at a reference temperature in °C,
// E_AC / Σ P₀·H·[1 + γ(T − reference)], for γ in 1/K. The correction raises the ratio of a hot array.
func (p Period) CorrectedRatio(gamma, reference uncertainty.Value) uncertainty.Value {
	excess := p.Temperature().Sub(reference)
	return p.Ratio().Div(gamma.Mul(excess).Shift(1))
}

// Utilisation returns the capacity utilisation factor, Yf / 24 h.
func (p Period) Utilisation() uncertainty.Value { return p.FinalYield().Scale(1.0 / 24) }

// Efficiency returns E_AC / (H·A), in per cent.
func (p Period) Efficiency() uncertainty.Value {
	return p.ACEnergy.Div(p.Irradiation.Mul(p.Area)).Scale(100)
}
