// Package unit parses, converts and prints units such as W/m2, %/K and ZAR/kWh.
// A unit is carried as its plain spelling; "" and "1" are pure numbers.
package unit

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"strconv"
	"strings"
)

type parsed struct {
	scale float64
	dims  dimensions
	sole  string // the symbol, if the unit is one symbol to the first power
}

var (
	plain = strings.NewReplacer("°C", "degC", "ºC", "degC", "℃", "degC", "deg C", "degC", "Deg C", "degC",
		"° C", "degC",
		"°F", "degF", "deg F", "degF", "°", "deg", "µ", "u", "μ", "u", "\u03a9", "ohm", "\u2126", "ohm",
		"⁻", "-", "−", "-", "¹", "1", "²", "2", "³", "3", "⁴", "4",
		"**", "", "^", "", "·", " ", "*", " ", "\u00a0", " ",
		" per ", "/")
	tokenPattern    = regexp.MustCompile(`[/()]|[^ /()]+`)
	powerPattern    = regexp.MustCompile(`^([^\d-]+)(-?\d)$`)
	currencyPattern = regexp.MustCompile(`^([A-Z]{3}|[$€£¥R]|KSh)$`)
)

// split returns a unit's factors as they are written, such as m2, each with 1 or, if it divides, -1.
// All that follows a slash divides, up to the end of its brackets: W/m2/K and W/(m2 K) are the same, and A/(W/m2) is A
// m2/W.
func split(text string) (factors []raised) {
	type bracket struct{ sign, now int } // at its opening, and at this point
	open := []bracket{{1, 1}}
	for _, token := range tokenPattern.FindAllString(plain.Replace(text), -1) {
		switch inner := &open[len(open)-1]; token {
		case "/":
			inner.now = -inner.sign
		case "(":
			open = append(open, bracket{inner.now, inner.now})
		case ")":
			open = open[:max(len(open)-1, 1)]
		default:
			factors = append(factors, raised{token, inner.now})
		}
	}
	return factors
}

// unpacked moves a final digit into the exponent, if it follows a known symbol, and gives the symbol's usual spelling.
func (f raised) unpacked() raised {
	if m := powerPattern.FindStringSubmatch(f.name); m != nil {
		if _, _, known := lookup(m[1]); known {
			written, _ := strconv.Atoi(m[2])
			f = raised{m[1], f.exponent * written}
		}
	}
	f.name, _, _ = lookup(f.name)
	return f
}

func parse(text string) (parsed, error) {
	unit := parsed{scale: 1, dims: dimensions{}}
	factors := split(text)
	for _, f := range factors {
		f = f.unpacked()
		_, found, ok := lookup(f.name)
		if !ok {
			return parsed{}, fmt.Errorf("%q is not a known unit", text)
		}
		unit.multiply(found, f.exponent)
		if len(factors) == 1 && f.exponent == 1 {
			unit.sole = f.name
		}
	}
	return unit, nil
}

func (p *parsed) multiply(s symbol, exponent int) {
	p.scale *= math.Pow(s.scale, float64(exponent))
	for base, n := range s.dims {
		p.dims[base] += n * exponent
		if p.dims[base] == 0 {
			delete(p.dims, base)
		}
	}
}

func lookup(name string) (string, symbol, bool) {
	if _, exact := symbols[name]; !exact {
		if other, ok := spellings[strings.ToLower(name)]; ok {
			name = other
		}
	}
	if s, ok := symbols[name]; ok {
		return name, s, true
	}
	if s, ok := symbols[name[1:]]; ok && s.prefixed && prefixes[name[0]] != 0 {
		return name, symbol{scale: s.scale * prefixes[name[0]], dims: s.dims}, true
	}
	return name, symbol{scale: 1, dims: dimensions{name: 1}}, currencyPattern.MatchString(name)
}

// Known reports whether text is a unit that can be converted.
func Known(text string) bool {
	_, err := parse(text)
	return err == nil
}

// Dimension returns a text that is the same for units that convert to each other. An unknown unit is its own.
func Dimension(text string) string {
	p, err := parse(text)
	if err != nil {
		return text
	}
	return fmt.Sprint(p.dims)
}

// IsMoney reports whether text is a currency on its own, such as ZAR or €.
func IsMoney(text string) bool {
	_, physical := symbols[text]
	return !physical && currencyPattern.MatchString(text)
}

// Conversion is the map x -> Scale·x + Offset between two units.
type Conversion struct{ Scale, Offset float64 }

// Apply converts x. A scale such as 0.01 is applied as a division, so that 7 % is exactly 0.07.
func (c Conversion) Apply(x float64) float64 {
	if inverse := math.Round(1 / c.Scale); c.Scale < 1 && 1/inverse == c.Scale {
		return x/inverse + c.Offset
	}
	return x*c.Scale + c.Offset
}

// Between returns the conversion of readings from one unit to another.
// Temperatures are held in degC and their differences in K, so a conversion to K has no offset.
func Between(from, to string) (Conversion, error) {
	if from == to {
		return Conversion{Scale: 1}, nil
	}
	a, err := parse(from)
	if err != nil {
		return Conversion{}, err
	}
	b, err := parse(to)
	if err != nil {
		return Conversion{}, err
	}
	if !maps.Equal(a.dims, b.dims) {
		return Conversion{}, fmt.Errorf("%s cannot be converted to %s", describe(from), describe(to))
	}
	// Fifteen digits drop the rounding of the SI factors.
	scale, _ := strconv.ParseFloat(strconv.FormatFloat(a.scale/b.scale, 'e', 14, 64), 64)
	c := Conversion{Scale: scale}
	if zero, ok := zeroes[a.sole]; ok && zeroes[b.sole] != 0 {
		c.Scale = a.scale / b.scale
		c.Offset = zeroes[b.sole] - zero*c.Scale
		if a.sole == "degF" && b.sole == "degC" {
			c.Offset = -32 * c.Scale // so that 32 °F is exactly zero
		}
	}
	return c, nil
}

// Convert returns the reading x, given in from, in the unit to.
func Convert(x float64, from, to string) (float64, error) {
	c, err := Between(from, to)
	return c.Apply(x), err
}

func describe(text string) string {
	if text == "" || text == "1" {
		return "a pure number"
	}
	return text
}

var (
	pretty      = strings.NewReplacer("degC", "°C", "degF", "°F", "deg", "°", "ohm", "Ω")
	micro       = regexp.MustCompile(`\bu(m|g|A|V|s|W)(\b|\d)`)
	exponent    = regexp.MustCompile(`[A-Za-z]\^?-?\d\b`)
	superscript = strings.NewReplacer("^", "", "-", "⁻", "1", "¹", "2", "²", "3", "³", "4", "⁴")
)

// Symbol returns the unit as it is printed: W/m², °C, µm. A pure number has none.
func Symbol(text string) string {
	switch {
	case text == "1":
		return ""
	case !Known(text):
		return text
	}
	return exponent.ReplaceAllStringFunc(micro.ReplaceAllString(pretty.Replace(text), "µ$1$2"), superscript.Replace)
}
