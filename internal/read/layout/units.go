package layout

import (
	"regexp"
	"strings"

	"pvreport/internal/core/unit"
)

// spellings maps what loggers write, in lower case and without spaces, to the unit. U+FFFD is a lost ² or °.
var spellings = map[string]string{
	"w/m\ufffd": "W/m2", "wm2": "W/m2", "w/m2": "W/m2", "w/m^2": "W/m2", "w/m²": "W/m2",
	"w/sqm": "W/m2", "watts/meter^2": "W/m2",
	"\ufffdc": "degC", "deg_c": "degC", "degc": "degC", "deg.c": "degC", "°c": "degC", "ºc": "degC",
	"℃": "degC", "degreesc": "degC", "oc": "degC", "c": "degC",
	"\ufffdf": "degF", "deg_f": "degF", "degf": "degF", "°f": "degF", "degreesf": "degF",
	"°": "deg", "deg": "deg",
	"wh/m\ufffd": "Wh/m2", "kwh/m\ufffd": "kWh/m2", "kwh/㎡": "kWh/m2", "w/㎡": "W/m2", "kwhr/m^2": "kWh/m2",
	"kw-hr/m^2/day": "kWh/m2/day", "kj/m²": "kJ/m2", "kj/m2": "kJ/m2", "wm-2": "W/m2", "w.m-2": "W/m2",
	"miles/hour": "mph", "kwc": "kWp", "wc": "Wp", "whac": "Wh", "kwhac": "kWh",
	"meters/second": "m/s", "mps": "m/s", "kph": "km/h", "kmh": "km/h",
	"%rh": "%", "rh%": "%",
	"vdc": "V", "vac": "V", "adc": "A", "aac": "A", "ohm": "ohm",
	"wdc": "W", "wac": "W", "kwac": "kW", "kwdc": "kW",
	"-": "", "unitless": "", "none": "", "n/a": "", "na": "", "ts": "", "rn": "",
}

// Spelling returns a unit from a header as package unit spells it, or as it was written if it is not known.
func Spelling(written string) string {
	written = strings.TrimSpace(written)
	isWithin := func(opening, closing string) bool {
		return strings.HasPrefix(written, opening) && strings.HasSuffix(written, closing)
	}
	if isWithin("[", "]") || isWithin("(", ")") {
		written = strings.TrimSpace(written[1 : len(written)-1])
	}
	if known, ok := spellings[strings.ToLower(strings.ReplaceAll(written, " ", ""))]; ok {
		return known
	}
	return written
}

var (
	// Three capitals are a currency to package unit, but in a header they are more often POA or AVG.
	capitals   = regexp.MustCompile(`^([A-Z]{3}|R)$`)
	currencies = regexp.MustCompile(`^(EUR|USD|GBP|ZAR|KES|CHF|AUD|CAD|INR|CNY|JPY|BRL|KWH)$`)
	// In the symbols of solar radiation, (h) is the horizontal plane and not hours.
	onHorizontal = regexp.MustCompile(`^([GH][bdr]?|IR)\(h\)$`)
	bracketed    = regexp.MustCompile(`^(.*?\S)[\s_]*(?:\((.+)\)|\[(.+)\])$`)
	suffixed     = regexp.MustCompile(
		`^(.+?)(?:_|, | / | in )(W/m\S+|deg_[CF]|°[CF]|m/s|%|[kM]?Wh?|m?[VA]|hPa|mm|[Dd]eg)$`)
)

// IsUnit reports whether a cell of a header is a unit.
func IsUnit(written string) bool {
	const longest = 24
	if len(written) > longest {
		return false
	}
	text := Spelling(written)
	if strings.Trim(text, "1() ") == "" || !unit.Known(text) {
		return false
	}
	return !capitals.MatchString(text) || currencies.MatchString(text)
}

// countUnits counts the cells of a row, which may be nil, that are units or the patterns of dates.
func countUnits(r *row) int {
	n := 0
	for i := 0; r != nil && i < len(r.cells); i++ {
		if text := r.text(i); IsUnit(text) || dayFirst.MatchString(text) || monthFirst.MatchString(text) {
			n++
		}
	}
	return n
}

// CutUnit parts a name such as "Power (kW)" or "Ch1_Avg_W/m^2" from its unit.
func CutUnit(name string) (bare, unitText string) {
	if m := bracketed.FindStringSubmatch(name); m != nil && IsUnit(m[2]+m[3]) && !onHorizontal.MatchString(name) {
		return m[1], Spelling(m[2] + m[3])
	}
	// A single letter after the name more often tells sensors apart, as in Temp_A.
	if m := suffixed.FindStringSubmatch(name); m != nil && IsUnit(m[2]) && (len(m[2]) > 1 || m[2] == "%") {
		return m[1], Spelling(m[2])
	}
	return name, ""
}
