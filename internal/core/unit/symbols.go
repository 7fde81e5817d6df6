package unit

import "math"

// dimensions are exponents of base quantities. Each currency is a base of its own.
type dimensions map[string]int

type symbol struct {
	scale    float64 // in SI
	dims     dimensions
	prefixed bool // takes k, M, m, ...
}

const (
	hour = 3600
	day  = 24 * hour
	year = 365.25 * day
)

var (
	length      = dimensions{"m": 1}
	area        = dimensions{"m": 2}
	volume      = dimensions{"m": 3}
	duration    = dimensions{"s": 1}
	speed       = dimensions{"m": 1, "s": -1}
	temperature = dimensions{"K": 1}
	angle       = dimensions{"rad": 1}
	power       = dimensions{"kg": 1, "m": 2, "s": -3}
	energy      = dimensions{"kg": 1, "m": 2, "s": -2}
	pressure    = dimensions{"kg": 1, "m": -1, "s": -2}
)

var symbols = map[string]symbol{
	"1":     {scale: 1},
	"%":     {scale: 0.01},
	"ppm":   {scale: 1e-6},
	"m":     {1, length, true},
	"in":    {0.0254, length, false},
	"ft":    {0.3048, length, false},
	"ha":    {1e4, area, false},
	"L":     {1e-3, volume, true},
	"g":     {1e-3, dimensions{"kg": 1}, true},
	"s":     {1, duration, true},
	"min":   {60, duration, false},
	"h":     {hour, duration, false},
	"day":   {day, duration, false},
	"week":  {7 * day, duration, false},
	"month": {year / 12, duration, false},
	"yr":    {year, duration, false},
	"Hz":    {1, dimensions{"s": -1}, true},
	"FIT":   {1e-9 / hour, dimensions{"s": -1}, false},
	"mph":   {0.44704, speed, false},
	"kn":    {1852.0 / hour, speed, false},
	"K":     {1, temperature, true},
	"degC":  {1, temperature, false},
	"degF":  {5.0 / 9, temperature, false},
	"rad":   {1, angle, true},
	"deg":   {math.Pi / 180, angle, false},
	"A":     {1, dimensions{"A": 1}, true},
	"Ah":    {hour, dimensions{"A": 1, "s": 1}, true},
	"V":     {1, dimensions{"kg": 1, "m": 2, "s": -3, "A": -1}, true},
	"ohm":   {1, dimensions{"kg": 1, "m": 2, "s": -3, "A": -2}, true},
	"W":     {1, power, true},
	"Wp":    {1, power, true},
	"VA":    {1, power, true},
	"J":     {1, energy, true},
	"Wh":    {hour, energy, true},
	"eV":    {1.602176634e-19, energy, true},
	"N":     {1, dimensions{"kg": 1, "m": 1, "s": -2}, true},
	"Pa":    {1, pressure, true},
	"bar":   {1e5, pressure, true},
}

var prefixes = map[byte]float64{'n': 1e-9, 'u': 1e-6, 'm': 1e-3, 'c': 1e-2, 'h': 1e2, 'k': 1e3, 'M': 1e6, 'G': 1e9}

// spellings maps other ways of writing a symbol, in lower case, to the symbol.
var spellings = map[string]string{
	"degc": "degC", "c": "degC", "celsius": "degC", "degf": "degF", "f": "degF", "oc": "degC",
	"kelvin": "K", "degk": "K",
	"percent": "%", "pct": "%", "fraction": "1", "ratio": "1",
	"degree": "deg", "degrees": "deg",
	"sec": "s", "second": "s", "seconds": "s", "minute": "min", "minutes": "min",
	"hr": "h", "hour": "h", "hours": "h", "d": "day", "days": "day", "weeks": "week", "months": "month",
	"y": "yr", "year": "yr", "years": "yr",
	"l": "L", "litre": "L", "litres": "L", "inch": "in", "inches": "in", "knots": "kn",
	"v": "V", "volt": "V", "volts": "V", "amp": "A", "amps": "A", "ohms": "ohm", "ohm": "ohm",
	"w": "W", "watt": "W", "watts": "W", "kw": "kW", "wh": "Wh", "kwh": "kWh", "kwp": "kWp",
}

// zeroes are the readings of each temperature scale at absolute zero.
var zeroes = map[string]float64{"K": 0, "degC": -273.15, "degF": -459.67}
