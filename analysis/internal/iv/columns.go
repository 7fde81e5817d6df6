package iv

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
)

// shortTable is the most rows of a table that the default chapters print.
const shortTable = 60

// The columns that both kinds give.
var (
	moduleMeta = table.Meta{Name: "module", Label: "Module"}
	flagMeta   = table.Meta{Name: "flag", Label: "Flag"}

	voltageMeta = table.Meta{Name: "voltage", Label: "Voltage", Unit: "V", Symbol: "V"}
	currentMeta = table.Meta{Name: "current", Label: "Current", Unit: "A", Symbol: "I"}
	powerMeta   = table.Meta{Name: "power", Label: "Power", Unit: "W", Symbol: "P", Formula: "voltage × current"}

	iscMeta = table.Meta{Name: "isc", Label: "Isc", Unit: "A", Symbol: `I_\mathrm{sc}`, Formula: "current at 0 V"}
	vocMeta = table.Meta{Name: "voc", Label: "Voc", Unit: "V", Symbol: `V_\mathrm{oc}`, Formula: "voltage at 0 A"}
	impMeta = table.Meta{
		Name: "imp", Label: "Imp", Unit: "A", Symbol: `I_\mathrm{mp}`,
		Formula: "current at maximum power",
	}
	vmpMeta = table.Meta{
		Name: "vmp", Label: "Vmp", Unit: "V", Symbol: `V_\mathrm{mp}`,
		Formula: "voltage at maximum power",
	}
	pmaxMeta = table.Meta{Name: "pmax", Label: "Pmax", Unit: "W", Symbol: `P_\mathrm{max}`, Formula: "vmp × imp"}

	fillFactorMeta = table.Meta{
		Name: "fill_factor", Label: "Fill factor", Symbol: `\mathit{FF}`,
		Formula: "pmax / (isc × voc)",
	}
	efficiencyMeta = table.Meta{
		Name: "efficiency", Label: "Efficiency", Unit: "%", Symbol: `\eta`,
		Formula: "100 × pmax / (area × poa)",
	}
)

// The parameters of a diode model, and its misfit.
var (
	photocurrentMeta = table.Meta{Name: "photocurrent", Label: "Photocurrent", Unit: "A", Symbol: `I_\mathrm{L}`}
	saturationMeta   = table.Meta{Name: "saturation_current", Label: "Saturation current", Unit: "A", Symbol: "I_0"}
	modifiedMeta     = table.Meta{Name: "modified_ideality", Label: "Modified ideality factor", Unit: "V", Symbol: "a"}
	idealityMeta     = table.Meta{Name: "ideality", Label: "Ideality factor", Symbol: "n"}
	rsMeta           = table.Meta{Name: "rs", Label: "Series resistance", Unit: "ohm", Symbol: `R_\mathrm{s}`}
	rshMeta          = table.Meta{Name: "rsh", Label: "Shunt resistance", Unit: "ohm", Symbol: `R_\mathrm{sh}`}

	rmseMeta = table.Meta{
		Name: "rmse", Label: "RMSE", Unit: "A",
		Formula: "root mean square of measured − modelled current",
	}
)

// condition is one of the quantities that a module's output depends on.
type condition int

const (
	poa condition = iota
	moduleTemperature
	cellTemperature
	airTemperature
	windSpeed
	conditionCount
)

var conditionMeta = [conditionCount]table.Meta{
	poa:               {Name: "poa", Label: "Irradiance", Unit: "W/m2", Symbol: "G"},
	moduleTemperature: {Name: "module_temperature", Label: "Module temperature", Unit: "degC", Symbol: `T_\mathrm{m}`},
	cellTemperature:   {Name: "cell_temperature", Label: "Cell temperature", Unit: "degC", Symbol: `T_\mathrm{c}`},
	airTemperature:    {Name: "air_temperature", Label: "Air temperature", Unit: "degC", Symbol: `T_\mathrm{a}`},
	windSpeed:         {Name: "wind_speed", Label: "Wind speed", Unit: "m/s", Symbol: "v"},
}

// conditions holds an operand for each condition, which is absent if the condition is not known.
type conditions [conditionCount]operand

// A cell temperature outside these limits, in °C, is taken for a fault of its sensor, and gives no result.
const (
	coldestCell = -100
	hottestCell = 200
)

func conditionNames() []string {
	return table.Collect(conditionMeta[:], func(m table.Meta) string { return m.Name })
}

// withFormula returns a column's description with the formula that it was computed by.
func withFormula(meta table.Meta, formula phrase.Text) table.Meta {
	meta.Formula = formula
	return meta
}
