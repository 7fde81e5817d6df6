package expr

import (
	"math"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// term is a part of a formula, ready to be evaluated at a row. Its functions are pure.
type term struct {
	typ     table.Type
	measure measure
	zone    civil.Zone
	varies  bool // between the rows of a group
	fixed   bool // it is made of literals alone
	blank   bool // it is nil, which takes any type
	joined  bool // it is text made by +
	cost    int  // the operations that one row takes

	x      func(row int) float64           // of all but text; NaN if missing
	text   func(row int) string            // of text
	value  func(row int) uncertainty.Value // nil if exact
	series uncertainty.Series              // the same uncertainty, in the form for long tables
	stray  func() error                    // of a column of text: the fault of a cell that keeps it from being numbers
}

func literal(typ table.Type, x float64) term {
	return term{typ: typ, fixed: true, x: func(int) float64 { return x }}
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func columnTerm(c *table.Column) term {
	t := term{typ: c.Type, measure: measureOfColumn(c), zone: c.Zone, varies: true, series: c.Series()}
	if c.Type == table.Text {
		t.text = c.Text
		return t
	}
	t.x = func(row int) float64 { return finite(c.Numbers[row]) }
	if !c.Series().IsExact() {
		t.value = c.Value
	}
	return t
}

// spread returns the term whose row is the cell from(row) of a column, or missing where that is negative.
func spread(c *table.Column, from func(row int) int) term {
	whole := columnTerm(c)
	t := whole
	t.series = whole.series.Select(from)
	t.x = through(whole.x, from, math.NaN())
	t.text = through(whole.text, from, "")
	t.value = through(whole.value, from, uncertainty.Missing())
	return t
}

func through[T any](cell func(int) T, from func(int) int, missing T) func(int) T {
	if cell == nil {
		return nil
	}
	return func(row int) T {
		if i := from(row); i >= 0 {
			return cell(i)
		}
		return missing
	}
}

// finite turns an infinity into a missing number, so that 1 / (1 / 0) is not 0.
func finite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

func (t term) isNumber() bool { return t.typ == table.Number || t.typ == table.Integer }

func (t term) strayText() error {
	if t.stray == nil {
		return nil
	}
	return t.stray()
}

func (t term) isDay() bool { return t.typ == table.Date || t.typ == table.Month }

func (t term) isMissing(row int) bool {
	if t.typ == table.Text {
		return t.text(row) == ""
	}
	return math.IsNaN(t.x(row))
}

func (t term) at(row int) uncertainty.Value {
	if t.value == nil {
		return uncertainty.Exact(t.x(row))
	}
	if v := t.value(row); !v.IsMissing() {
		return v
	}
	return uncertainty.Missing()
}

// spelt returns a cell as CSV has it.
func (t term) spelt(row int) string {
	if t.typ == table.Text {
		return t.text(row)
	}
	return (&table.Column{Type: t.typ, Zone: t.zone, Numbers: []float64{t.x(row)}}).Text(0)
}

// describe names the type for a message.
func (t term) describe() string {
	return map[table.Type]string{
		table.Number: "a number", table.Integer: "a number", table.Text: "text", table.Time: "a time",
		table.Date: "a date", table.Month: "a month", table.Bool: "a condition",
	}[t.typ]
}

// from returns an empty term of a type that is computed from args.
func from(typ table.Type, args ...term) term {
	t := term{typ: typ, fixed: true, cost: 1}
	for _, arg := range args {
		t.cost = min(t.cost+arg.cost, maxCost+1)
		t.varies = t.varies || arg.varies
		t.fixed = t.fixed && arg.fixed
		t.measure.unlabelled = t.measure.unlabelled || arg.measure.unlabelled
	}
	return t
}

// exact returns a term that has no uncertainty.
func exact(typ table.Type, x func(row int) float64, args ...term) term {
	t := from(typ, args...)
	t.x = x
	return t
}

// curve is a function of one number, with its derivative.
type curve struct{ f, slope func(float64) float64 }

// mapped returns c of t, in the same measure.
func (t term) mapped(c curve) term {
	a := t
	t.typ = table.Number
	t.x = func(row int) float64 { return finite(c.f(a.x(row))) }
	if a.value != nil {
		t.value = func(row int) uncertainty.Value { v := a.at(row); return v.Map(c.f, c.slope(v.X)) }
		t.series = uncertainty.Chain(uncertainty.Link{
			Series: a.series, Slope: func(row int) float64 { return c.slope(a.x(row)) },
		})
	}
	return t
}

// surface is a function of two numbers, with its partial derivatives.
type surface struct {
	f      func(x, y float64) float64
	slopes func(x, y float64) (dx, dy float64)
	values func(v, w uncertainty.Value) uncertainty.Value // optional: the same, quicker to replay
}

func (s surface) onValues(v, w uncertainty.Value) uncertainty.Value {
	if s.values != nil {
		return s.values(v, w)
	}
	dx, dy := s.slopes(v.X, w.X)
	return uncertainty.WithGradient(func(x []float64) float64 { return s.f(x[0], x[1]) }, []float64{dx, dy}, v, w)
}

// of returns s of a and b, in a measure.
func (s surface) of(a, b term, m measure) term {
	t := exact(table.Number, func(row int) float64 { return finite(s.f(a.x(row), b.x(row))) }, a, b)
	t.measure = m
	if a.value == nil && b.value == nil {
		return t
	}
	t.value = func(row int) uncertainty.Value {
		if v, w := a.at(row), b.at(row); !v.IsMissing() && !w.IsMissing() {
			return s.onValues(v, w)
		}
		return uncertainty.Missing()
	}
	t.series = uncertainty.Chain(
		uncertainty.Link{Series: a.series, Slope: func(row int) float64 {
			dx, _ := s.slopes(a.x(row), b.x(row))
			return dx
		}},
		uncertainty.Link{Series: b.series, Slope: func(row int) float64 {
			_, dy := s.slopes(a.x(row), b.x(row))
			return dy
		}})
	return t
}

// choice returns yes where the test is 1, no where it is 0, and missing elsewhere. The two are of one type.
func choice(test, yes, no term) term {
	t := from(yes.typ, test, yes, no)
	t.measure, t.zone = yes.measure, yes.zone
	if yes.typ == table.Text {
		t.text = either(test, yes.text, no.text, "")
		return t
	}
	t.x = either(test, yes.x, no.x, math.NaN())
	if yes.typ == table.Integer {
		t.typ = no.typ
	}
	if yes.value != nil || no.value != nil {
		t.value = either(test, yes.at, no.at, uncertainty.Missing())
		where := func(outcome float64) func(int) int {
			return either(exact(table.Bool, func(row int) float64 { return truth(test.x(row) == outcome) }),
				func(row int) int { return row }, func(int) int { return -1 }, -1)
		}
		t.series = uncertainty.Chain(uncertainty.Link{Series: yes.series.Select(where(1))},
			uncertainty.Link{Series: no.series.Select(where(0))})
	}
	return t
}

func either[T any](test term, yes, no func(int) T, missing T) func(int) T {
	return func(row int) T {
		switch test.x(row) {
		case 1:
			return yes(row)
		case 0:
			return no(row)
		}
		return missing
	}
}
