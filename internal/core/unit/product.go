package unit

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Product is a unit as symbols with exponents, for working out the unit of a formula.
// A symbol that is not known, such as "counts", is carried as it is. The empty Product is a pure number.
type Product []raised

type raised struct {
	name     string
	exponent int
}

// Factors splits a unit into its symbols.
func Factors(text string) Product {
	var p Product
	for _, f := range split(text) {
		f = f.unpacked()
		if f.name != "1" {
			p = p.Times(Product{f})
		}
	}
	return p
}

// Times returns p × q.
func (p Product) Times(q Product) Product {
	p = slices.Clone(p)
	for _, f := range q {
		if i := slices.IndexFunc(p, func(g raised) bool { return g.name == f.name }); i >= 0 {
			p[i].exponent += f.exponent
		} else {
			p = append(p, f)
		}
	}
	return slices.DeleteFunc(p, func(f raised) bool { return f.exponent == 0 })
}

// Pow returns p to a power. It fails if an exponent would not be a whole number of one digit.
func (p Product) Pow(power float64) (Product, bool) {
	p = slices.Clone(p)
	for i, f := range p {
		exponent := float64(f.exponent) * power
		if exponent != math.Trunc(exponent) || math.Abs(exponent) > 9 {
			return nil, false
		}
		p[i].exponent = int(exponent)
	}
	return Product{}.Times(p), true
}

// derived names the products that have a symbol of their own.
var derived = map[string]string{
	"V A": "W", "A V": "W", "V/A": "ohm", "W/V": "A", "W/A": "V", "A ohm": "V", "ohm A": "V", "V/ohm": "A",
	"W h": "Wh", "h W": "Wh", "kW h": "kWh", "h kW": "kWh", "MW h": "MWh", "h MW": "MWh", "Wh/h": "W", "kWh/h": "kW",
	"W h/m2": "Wh/m2", "h W/m2": "Wh/m2", "kW h/m2": "kWh/m2", "h kW/m2": "kWh/m2",
}

// Simplified returns p with symbols of one kind merged, and the factor that this puts on its numbers.
// Per cent is kept only where it is all the numerator of a rate, as in %/K.
func (p Product) Simplified() (simple Product, scale float64) {
	scale = 1
	for _, f := range p {
		for _, g := range simple {
			if c, err := Between(f.name, g.name); err == nil {
				f.name = g.name
				scale = scale * math.Pow(c.Scale, float64(f.exponent))
				break
			}
		}
		simple = simple.Times(Product{f})
	}
	if strings.HasPrefix(simple.String(), "%/") {
		return simple, scale
	}
	if whole, err := parse(simple.String()); err == nil && maps.Equal(whole.dims, dimensions{}) {
		return nil, scale * whole.scale
	}
	if i := slices.IndexFunc(simple, func(f raised) bool { return f.name == "%" }); i >= 0 {
		scale *= math.Pow(symbols["%"].scale, float64(simple[i].exponent))
		simple = slices.Delete(simple, i, i+1)
	}
	if name, ok := derived[simple.String()]; ok {
		simple = Factors(name)
	}
	return simple, scale
}

// String returns the unit's plain spelling: "1" for a pure number.
func (p Product) String() string {
	var above []string
	below := ""
	for _, f := range p {
		name := f.name
		if size := max(f.exponent, -f.exponent); size > 1 {
			name += strconv.Itoa(size)
		}
		if f.exponent > 0 {
			above = append(above, name)
		} else {
			below += "/" + name
		}
	}
	if above == nil {
		return "1" + below
	}
	return strings.Join(above, " ") + below
}
