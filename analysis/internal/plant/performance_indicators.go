package plant

import (
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

const (
	yieldUnit      = "h/day"
	stcTemperature = 25 // °C
)

// indicator is one figure of a span.
type indicator struct {
	table.Meta
	of    func(span) uncertainty.Value // missing where the data cannot give it
	needs string                       // what it takes besides the AC output, for the reference

	isSum          bool // it grows with the days, unlike a mean or a ratio
	hasVariability bool // its spread across years is given
	hasYearlyBars  bool
}

// indicators lists all that the kind can give, in the order of its tables' columns.
var indicators = []indicator{
	{
		Meta: table.Meta{
			Name: "energy", Label: "Energy", Unit: "kWh", Symbol: `E_\mathrm{AC}`,
			Formula: "sum of the AC energy",
		},
		of:    func(p span) uncertainty.Value { return p.energy },
		isSum: true, hasVariability: true, hasYearlyBars: true,
	},
	{
		Meta: table.Meta{
			Name: "irradiation", Label: "Irradiation", Unit: "kWh/m2", Symbol: "H",
			Formula: "sum of irradiance × duration",
		},
		of:    func(p span) uncertainty.Value { return p.matched.Irradiation },
		needs: "irradiance",
		isSum: true,
	},
	{
		Meta: table.Meta{
			Name: "reference_yield", Label: "Reference yield", Unit: yieldUnit, Symbol: "Y_r",
			Formula: "irradiation / (1 kW/m² × days)",
		},
		of:             func(p span) uncertainty.Value { return p.matched.ReferenceYield() },
		needs:          "irradiance",
		hasVariability: true, hasYearlyBars: true,
	},
	{
		Meta: table.Meta{
			Name: "array_yield", Label: "Array yield", Unit: yieldUnit, Symbol: "Y_A",
			Formula: "DC energy / (rated power × days)",
		},
		of:    func(p span) uncertainty.Value { return p.withDC.ArrayYield() },
		needs: "DC output",
	},
	{
		Meta: table.Meta{
			Name: "final_yield", Label: "Final yield", Unit: yieldUnit, Symbol: "Y_f",
			Formula: "AC energy / (rated power × days)",
		},
		of:             func(p span) uncertainty.Value { return p.matched.FinalYield() },
		hasVariability: true, hasYearlyBars: true,
	},
	{
		Meta: table.Meta{
			Name: "capture_loss", Label: "Capture loss", Unit: yieldUnit, Symbol: "L_C",
			Formula: "reference yield − array yield",
		},
		of:    func(p span) uncertainty.Value { return p.withDC.CaptureLoss() },
		needs: "both irradiance and DC output",
	},
	{
		Meta: table.Meta{
			Name: "system_loss", Label: "System loss", Unit: yieldUnit, Symbol: `L_\mathrm{BOS}`,
			Formula: "array yield − final yield",
		},
		of:    func(p span) uncertainty.Value { return p.withDC.SystemLoss() },
		needs: "DC output",
	},
	{
		Meta: table.Meta{
			Name: "total_loss", Label: "Total loss", Unit: yieldUnit, Symbol: "L_T",
			Formula: "reference yield − final yield",
		},
		of:    func(p span) uncertainty.Value { return p.matched.TotalLoss() },
		needs: "irradiance",
	},
	{
		Meta: table.Meta{
			Name: "performance_ratio", Label: "Performance ratio", Symbol: `\mathrm{PR}`,
			Formula: "final yield / reference yield",
		},
		of:             func(p span) uncertainty.Value { return p.matched.Ratio() },
		needs:          "irradiance",
		hasVariability: true, hasYearlyBars: true,
	},
	{
		Meta: table.Meta{
			Name: "performance_ratio_of_months", Label: "Mean monthly PR",
			Formula: "unweighted mean of the monthly performance ratios",
		},
		of:             func(p span) uncertainty.Value { return p.meanMonthlyRatio },
		needs:          "irradiance",
		hasVariability: true,
	},
	{
		Meta: table.Meta{
			Name: "performance_ratio_stc", Label: "PR at 25 °C", Symbol: `\mathrm{PR}'_{25}`,
			Formula: "PR / (1 + γ (T − 25 °C)), with T weighted by irradiation",
		},
		of: func(p span) uncertainty.Value {
			return p.withTemperature.CorrectedRatio(p.system.gamma, uncertainty.Exact(stcTemperature))
		},
		needs: "`gamma`",
	},
	{
		Meta: table.Meta{
			Name: "performance_ratio_weather", Label: "Weather-corrected PR", Symbol: `\mathrm{PR}'`,
			Formula: "PR / (1 + γ (T − reference temperature))",
		},
		of: func(p span) uncertainty.Value {
			return p.withTemperature.CorrectedRatio(p.system.gamma, p.system.reference)
		},
		needs: "`gamma`",
	},
	{
		Meta: table.Meta{
			Name: "capacity_utilisation", Label: "Capacity utilisation", Symbol: `\mathrm{CUF}`,
			Formula: "final yield / 24 h",
		},
		of:             func(p span) uncertainty.Value { return p.matched.Utilisation() },
		hasVariability: true, hasYearlyBars: true,
	},
	{
		Meta: table.Meta{
			Name: "efficiency", Label: "System efficiency", Unit: "%", Symbol: `\eta_f`,
			Formula: "AC energy / (irradiation × area)",
		},
		of:             func(p span) uncertainty.Value { return p.matched.Efficiency() },
		needs:          "both irradiance and `area`",
		hasVariability: true, hasYearlyBars: true,
	},
	{
		Meta: table.Meta{
			Name: "availability", Label: "Availability", Unit: "%",
			Formula: "daylight time with output / daylight time",
		},
		of:    func(p span) uncertainty.Value { return uncertainty.Exact(p.availability) },
		needs: "irradiance at least every two hours",
	},
}

const (
	filledEnergyName    = "energy_filled"
	meteredDaylightName = "daylight_metered"
)

// daylightIndicators say what the others rest on. Every record gives them.
var daylightIndicators = []indicator{
	{
		Meta: table.Meta{
			Name: meteredDaylightName, Label: "Daylight metered", Unit: "%", Digits: 3,
			Formula: "light of the time with an output / light of the whole period",
		},
		of: func(p span) uncertainty.Value { return uncertainty.Exact(p.meteredDaylight) },
	},
	{
		Meta: table.Meta{
			Name: "daylight_matched", Label: "Daylight in the ratios", Unit: "%", Digits: 3,
			Formula: "light of the time with both output and irradiance / light of the whole period",
		},
		of: func(p span) uncertainty.Value { return uncertainty.Exact(p.matchedDaylight) },
	},
	{
		Meta: table.Meta{
			Name: filledEnergyName, Label: "Energy, gaps filled by estimate", Unit: "kWh",
			Formula: "energy / share of the daylight that was metered",
		},
		of: func(p span) uncertainty.Value { return p.filledEnergy },
	},
}

var totalEnergy = table.Meta{
	Name: "total_energy", Label: "Energy of all systems", Unit: "kWh", Formula: "sum of the systems' energies",
}

// indicatorsOf returns the indicators that the whole record of some system gives.
func indicatorsOf(systems []*systemSums) (given []indicator) {
	for _, i := range indicators {
		isGiven := func(s *systemSums) bool {
			isExplained := i.Name == "availability" && s.canShowOutages()
			return !i.of(s.whole).IsMissing() || isExplained
		}
		if slices.ContainsFunc(systems, isGiven) {
			given = append(given, i)
		}
	}
	return given
}
