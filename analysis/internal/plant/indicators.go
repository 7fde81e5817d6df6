package plant

import (
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

var (
	yearMeta     = table.Meta{Name: "year", Label: "Year"}
	coverageMeta = table.Meta{Name: "coverage", Digits: 4, Label: "Days with data", Unit: "%", Formula: "days with readings / days in the period"}
)

// indicator is one figure of a span. It is missing where the data cannot give it.
type indicator struct {
	table.Meta
	yearly bool // it is drawn by year, and its spread across years is given
	of     func(s *survey, p span) uncertainty.Value
}

const yieldUnit = "h/day"

var indicators = []indicator{
	{table.Meta{Name: "energy", Label: "Energy", Unit: "kWh", Symbol: `E_\mathrm{AC}`, Formula: "sum of the AC energy"},
		true, func(_ *survey, p span) uncertainty.Value { return p.energy }},
	{table.Meta{Name: "irradiation", Label: "Irradiation", Unit: "kWh/m2", Symbol: "H", Formula: "sum of irradiance × duration"},
		false, func(_ *survey, p span) uncertainty.Value { return p.plain.Irradiation }},
	{table.Meta{Name: "reference_yield", Label: "Reference yield", Unit: yieldUnit, Symbol: "Y_r", Formula: "irradiation / (1 kW/m² × days)"},
		true, func(_ *survey, p span) uncertainty.Value { return p.plain.ReferenceYield() }},
	{table.Meta{Name: "array_yield", Label: "Array yield", Unit: yieldUnit, Symbol: "Y_A", Formula: "DC energy / (rated power × days)"},
		false, func(_ *survey, p span) uncertainty.Value { return p.dc.ArrayYield() }},
	{table.Meta{Name: "final_yield", Label: "Final yield", Unit: yieldUnit, Symbol: "Y_f", Formula: "AC energy / (rated power × days)"},
		true, func(_ *survey, p span) uncertainty.Value { return p.plain.FinalYield() }},
	{table.Meta{Name: "capture_loss", Label: "Capture loss", Unit: yieldUnit, Symbol: "L_C", Formula: "reference yield − array yield"},
		false, func(_ *survey, p span) uncertainty.Value { return p.dc.CaptureLoss() }},
	{table.Meta{Name: "system_loss", Label: "System loss", Unit: yieldUnit, Symbol: `L_\mathrm{BOS}`, Formula: "array yield − final yield"},
		false, func(_ *survey, p span) uncertainty.Value { return p.dc.SystemLoss() }},
	{table.Meta{Name: "total_loss", Label: "Total loss", Unit: yieldUnit, Symbol: "L_T", Formula: "reference yield − final yield"},
		false, func(_ *survey, p span) uncertainty.Value { return p.plain.TotalLoss() }},
	{table.Meta{Name: "performance_ratio", Label: "Performance ratio", Symbol: `\mathrm{PR}`, Formula: "final yield / reference yield"},
		true, func(_ *survey, p span) uncertainty.Value { return p.plain.Ratio() }},
	{table.Meta{Name: "performance_ratio_of_months", Label: "Mean monthly PR", Formula: "unweighted mean of the monthly performance ratios"},
		false, func(_ *survey, p span) uncertainty.Value { return p.ofMonths }},
	{table.Meta{Name: "performance_ratio_stc", Label: "PR at 25 °C", Symbol: `\mathrm{PR}'_{25}`, Formula: "PR / (1 + γ (T − 25 °C)), with T weighted by irradiation"},
		false, func(s *survey, p span) uncertainty.Value {
			return p.warm.CorrectedRatio(s.gamma, uncertainty.Exact(25))
		}},
	{table.Meta{Name: "performance_ratio_weather", Label: "Weather-corrected PR", Symbol: `\mathrm{PR}'`, Formula: "PR / (1 + γ (T − reference temperature))"},
		false, func(s *survey, p span) uncertainty.Value {
			return p.warm.CorrectedRatio(s.gamma, s.referenceOf(p.record))
		}},
	{table.Meta{Name: "capacity_utilisation", Label: "Capacity utilisation", Symbol: `\mathrm{CUF}`, Formula: "final yield / 24 h"},
		true, func(_ *survey, p span) uncertainty.Value { return p.plain.Utilisation() }},
	{table.Meta{Name: "efficiency", Label: "System efficiency", Unit: "%", Symbol: `\eta_f`, Formula: "AC energy / (irradiation × area)"},
		true, func(_ *survey, p span) uncertainty.Value { return p.plain.Efficiency() }},
	{table.Meta{Name: "availability", Label: "Availability", Unit: "%", Formula: "daylight time with output / daylight time"},
		false, func(_ *survey, p span) uncertainty.Value { return uncertainty.Exact(p.availability) }},
}

// referenceOf returns the temperature that the weather-corrected ratio refers to.
func (s *survey) referenceOf(r *record) uncertainty.Value {
	if s.reference.IsMissing() {
		return r.meanTemperature
	}
	return s.reference
}

func indicatorOutputs() (outputs []kind.Output) {
	for _, i := range indicators {
		outputs = append(outputs,
			kind.Output{Name: i.Name, Doc: i.Label.TODOString() + " over the whole record: " + i.Formula.TODOString() + "."},
			kind.Output{Name: i.Name + ".<system>", Doc: "The same, where there are several systems."})
	}
	return outputs
}
