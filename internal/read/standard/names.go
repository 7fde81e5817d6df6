package standard

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"pvreport/internal/core/unit"
)

// snakeCase returns a name in lower case, with one underscore between its words.
func snakeCase(name string) string {
	partsWords := func(r rune) bool { return unicode.IsSpace(r) || r == '_' || r == '.' || r == '-' }
	lower := strings.ToLower(width.Fold.String(name))
	return strings.Join(strings.FieldsFunc(lower, partsWords), "_")
}

// Fold returns a name without the differences that do not matter: letter case, and what parts its words.
// Digits stay apart, so P1_1 is not P11.
func Fold(name string) string {
	isDigit := func(c byte) bool { return '0' <= c && c <= '9' }
	snake := snakeCase(name)
	folded := make([]byte, 0, len(snake))
	for i, c := range []byte(snake) {
		if c != '_' || isDigit(snake[i-1]) && isDigit(snake[i+1]) {
			folded = append(folded, c)
		}
	}
	return string(folded)
}

// unitEnding matches the last word of a name, or a unit of several words, before any kind of statistic.
var unitEnding = regexp.MustCompile(`_([a-z]{2,}(_per_[a-z]+\d?|_m[23])?)(_(avg|tot|min|max|mean|sum))?$`)

var unitsByEnding = map[string]string{
	"kw": "kW", "wh": "Wh", "mwh": "MWh", "ma": "mA", "mv": "mV",
	"degf": "degF", "kelvin": "K",
	"mph": "mph", "kmh": "km/h", "kph": "km/h", "km_per_h": "km/h",
	"inch": "in", "inches": "in", "cm": "cm",
	"rad": "rad", "ratio": "1", "fraction": "1",
	"kw_per_m2": "kW/m2", "kw_m2": "kW/m2",
	"ug_per_m3": "ug/m3", "ug_m3": "ug/m3", "mg_per_m3": "mg/m3", "mg_m3": "mg/m3",
}

// UnitInName returns the unit that a name such as power_kw ends in, if it converts to the one wanted; or else "".
func UnitInName(name, wanted string) string {
	match := unitEnding.FindStringSubmatch(snakeCase(name))
	if match == nil {
		return ""
	}
	named := unitsByEnding[match[1]]
	if _, err := unit.Between(named, wanted); err != nil {
		return ""
	}
	return named
}

// The endings that suggest a US customary unit, but are too short to rely on.
var (
	fahrenheitEnding = regexp.MustCompile(`(_|temp)f(_(avg|mean))?$`)
	inchEnding       = regexp.MustCompile(`(_|rain)in(_(tot|sum))?$`)
)

// CustomaryUnit returns the unit that a name such as Temp_F or Rain_in suggests in place of a standard one, or "".
func CustomaryUnit(name, standardUnit string) string {
	switch {
	case standardUnit == "degC" && fahrenheitEnding.MatchString(snakeCase(name)):
		return "degF"
	case standardUnit == "mm" && inchEnding.MatchString(snakeCase(name)):
		return "in"
	}
	return ""
}

var (
	// A capital starts a word after a small letter or a digit, and where small letters follow it: TotWh, POAIrrad.
	wordStart   = regexp.MustCompile(`([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])`)
	numberStart = regexp.MustCompile(`([a-z])(\d)`)
	notInWords  = regexp.MustCompile(`[^a-z\d]+`)
	unitsInName = strings.NewReplacer("kW", " kw", "KW", " kw", "MWh", " mwh", "kJ", " kj", "ß", "ss", "²", "2")
)

// Unaccented returns a text without the accents on its letters.
func Unaccented(text string) string {
	isAccent := func(r rune) bool { return unicode.Is(unicode.Mn, r) }
	return string(slices.DeleteFunc([]rune(norm.NFD.String(text)), isAccent))
}

// Words returns the words and numbers of a name, in lower case, without accents and with a space between each two:
// "Radiación_Global2" gives "radiacion global 2".
func Words(name string) string {
	parted := wordStart.ReplaceAllString(Unaccented(unitsInName.Replace(name)), "$1$3 $2$4")
	parted = numberStart.ReplaceAllString(strings.ToLower(parted), "$1 $2")
	return strings.TrimSpace(notInWords.ReplaceAllString(parted, " "))
}
