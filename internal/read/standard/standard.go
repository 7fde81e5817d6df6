// Package standard lists the columns that analyses know by name, and says which names in a header mean the same.
package standard

import (
	"slices"

	"pvreport/internal/core/table"
)

// Columns lists the standard columns besides "time" and "module". Each holds numbers, in one unit.
var Columns = []table.Meta{
	{Name: "poa", Label: "Plane-of-array irradiance", Unit: "W/m2", Symbol: "G"},
	{Name: "ghi", Label: "Global horizontal irradiance", Unit: "W/m2"},
	{Name: "dni", Label: "Direct normal irradiance", Unit: "W/m2"},
	{Name: "dhi", Label: "Diffuse horizontal irradiance", Unit: "W/m2"},
	{Name: "rain", Label: "Rain", Unit: "mm"},
	{Name: "wind_speed", Label: "Wind speed", Unit: "m/s"},
	{Name: "wind_direction", Label: "Wind direction", Unit: "deg"},
	{Name: "humidity", Label: "Relative humidity", Unit: "%"},
	{Name: "air_temperature", Label: "Air temperature", Unit: "degC", Symbol: `T_\mathrm{a}`},
	{Name: "module_temperature", Label: "Module temperature", Unit: "degC", Symbol: `T_\mathrm{m}`},
	{Name: "cell_temperature", Label: "Cell temperature", Unit: "degC", Symbol: `T_\mathrm{c}`},
	{Name: "voltage", Label: "Voltage", Unit: "V", Symbol: "V"},
	{Name: "current", Label: "Current", Unit: "A", Symbol: "I"},
	{Name: "power", Label: "Power", Unit: "W", Symbol: "P"},
	{Name: "energy", Label: "Energy", Unit: "kWh", Symbol: "E"},
	{Name: "isc", Label: "Short-circuit current", Unit: "A", Symbol: `I_\mathrm{sc}`},
	{Name: "voc", Label: "Open-circuit voltage", Unit: "V", Symbol: `V_\mathrm{oc}`},
	{Name: "imp", Label: "Current at maximum power", Unit: "A", Symbol: `I_\mathrm{mp}`},
	{Name: "vmp", Label: "Voltage at maximum power", Unit: "V", Symbol: `V_\mathrm{mp}`},
	{Name: "pmax", Label: "Maximum power", Unit: "W", Symbol: `P_\mathrm{max}`},
	{Name: "efficiency", Label: "Efficiency", Unit: "%", Symbol: `\eta`},
	{Name: "pm2_5", Label: "PM2.5", Unit: "g/m3"},
	{Name: "pm10", Label: "PM10", Unit: "g/m3"},
}

// Column returns the standard column of that name, if there is one.
func Column(name string) (table.Meta, bool) {
	i := slices.IndexFunc(Columns, func(m table.Meta) bool { return m.Name == name })
	if i < 0 {
		return table.Meta{}, false
	}
	return Columns[i], true
}

// Is reports whether a name is among Columns.
func Is(name string) bool {
	_, found := Column(name)
	return found
}
