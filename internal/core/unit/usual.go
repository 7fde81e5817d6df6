package unit

import (
	"slices"
	"strings"
)

// compounds are units of their own to a reader, so a slope in one keeps it whole.
var compounds = []string{"m/s", "W/m2", "kW/m2", "kWh/m2", "Wh/m2", "g/m2", "mg/m2", "mg/m3", "ug/m3"}

// Usual is Symbol, but writes a quotient by a compound unit as people do: W s/m as W/(m/s).
func Usual(text string) string {
	if !strings.Contains(text, " ") || strings.Contains(text, "(") || !Known(text) {
		return Symbol(text)
	}
	whole := Factors(text)
	for _, compound := range compounds {
		inverse, _ := Factors(compound).Pow(-1)
		rest := whole.Times(Factors(compound))
		isHeld := !slices.ContainsFunc(inverse, func(f raised) bool { return !slices.Contains(whole, f) })
		if isHeld && len(rest) > 0 {
			return Symbol(rest.String()) + "/(" + Symbol(compound) + ")"
		}
	}
	return Symbol(text)
}
