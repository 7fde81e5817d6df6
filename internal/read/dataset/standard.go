package dataset

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
)

// standards are the columns of numbers that analyses know by name, each held in one unit.
var standards = func() map[string]table.Meta {
	byName := map[string]table.Meta{}
	for _, m := range Standards {
		byName[m.Name] = m
	}
	return byName
}()

// Standards lists the standard columns besides "time" and "module".
var Standards = []table.Meta{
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

// words returns a name in lower case, with one underscore between its words.
func words(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(width.Fold.String(name)), func(r rune) bool {
		return unicode.IsSpace(r) || r == '_' || r == '.' || r == '-'
	}), "_")
}

// fold returns a name without the differences that do not matter: letter case, and what parts its words.
// Digits stay apart, so P1_1 is not P11.
func fold(name string) string {
	parted := words(name)
	folded := make([]byte, 0, len(parted))
	for i, c := range []byte(parted) {
		if c != '_' || parted[i-1]-'0' < 10 && parted[i+1]-'0' < 10 {
			folded = append(folded, c)
		}
	}
	return string(folded)
}

var (
	unitEnding = regexp.MustCompile(`_([a-z]{2,}(_per_[a-z]+\d?|_m[23])?)(_(avg|tot|min|max|mean|sum))?$`)
	endings    = map[string]string{
		"kw": "kW", "wh": "Wh", "mwh": "MWh", "ma": "mA", "mv": "mV", "degf": "degF", "kelvin": "K", "mph": "mph", "kmh": "km/h",
		"kph": "km/h", "km_per_h": "km/h", "inch": "in", "inches": "in", "cm": "cm", "rad": "rad", "ratio": "1", "fraction": "1",
		"kw_per_m2": "kW/m2", "kw_m2": "kW/m2", "ug_per_m3": "ug/m3", "ug_m3": "ug/m3", "mg_per_m3": "mg/m3", "mg_m3": "mg/m3",
	}
)

// UnitInName returns the unit that a name such as power_kw ends in, if it is of the kind wanted.
func UnitInName(name, wanted string) string {
	if m := unitEnding.FindStringSubmatch(words(name)); m != nil && endings[m[1]] != "" {
		if _, err := unit.Between(endings[m[1]], wanted); err == nil {
			return endings[m[1]]
		}
	}
	return ""
}

// customary are endings of names that are too short to rely on, by the standard unit that they would replace.
var customary = map[string]struct {
	ending *regexp.Regexp
	unit   string
}{
	"degC": {regexp.MustCompile(`(_|temp)f(_(avg|mean))?$`), "degF"},
	"mm":   {regexp.MustCompile(`(_|rain)in(_(tot|sum))?$`), "in"},
}

// CustomaryUnit returns the unit that a name such as Temp_F or Rain_in suggests in place of a standard one, or "".
func CustomaryUnit(name, standard string) string {
	if other, ok := customary[standard]; ok && other.ending.MatchString(words(name)) {
		return other.unit
	}
	return ""
}
