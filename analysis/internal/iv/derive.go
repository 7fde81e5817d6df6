package iv

import (
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// operand is an input to a computed column: a column, a constant, or a number for each module. The zero operand is absent.
type operand struct {
	numbers []float64
	codes   []int32       // if set, the index into numbers of each row
	column  *table.Column // if there are no numbers, since it is deferred
	series  uncertainty.Series
}

func (o *operand) exists() bool { return o.numbers != nil || o.column != nil }

func (o *operand) at(row int) float64 {
	switch {
	case o.numbers == nil:
		return o.column.At(row)
	case len(o.numbers) == 1:
		return o.numbers[0]
	case o.codes != nil:
		return o.numbers[o.codes[row]]
	}
	return o.numbers[row]
}

// of returns a column as an operand, which is absent for nil.
func of(c *table.Column) operand {
	if c == nil {
		return operand{}
	}
	return operand{numbers: c.Numbers, column: c, series: c.Series()}
}

func constant(v uncertainty.Value) operand {
	if v.IsMissing() {
		return operand{}
	}
	return operand{numbers: []float64{v.X}, series: uncertainty.Constant(v)}
}

// quantity returns an option as an operand, which is absent if the option is.
func quantity(env *kind.Env, q spec.Quantity, name string) (operand, error) {
	v, err := env.Quantity(q, phrase.TODO(name))
	return constant(v), err
}

// lookup returns the operand whose row holds values[codes[row]]. It is absent if all the values are missing.
func lookup(values []uncertainty.Value, codes []int32) operand {
	if !slices.ContainsFunc(values, func(v uncertainty.Value) bool { return !v.IsMissing() }) {
		return operand{}
	}
	if len(values) == 1 {
		return constant(values[0])
	}
	o := operand{numbers: uncertainty.Estimates(values), codes: codes}
	// Modules of one type share a value, and with it one set of parts.
	var distinct []uncertainty.Value
	which := table.Collect(values, func(v uncertainty.Value) int {
		k := slices.IndexFunc(distinct, func(w uncertainty.Value) bool { return v.X == w.X && v.Sub(w).U() == 0 })
		if k < 0 && !v.IsExact() && len(distinct) <= mostDistinct {
			k = len(distinct)
			distinct = append(distinct, v)
		}
		return k
	})
	if len(distinct) > mostDistinct {
		o.series = uncertainty.Cells(func(row int) uncertainty.Value { return values[codes[row]] })
		return o
	}
	links := make([]uncertainty.Link, len(distinct))
	for k, v := range distinct {
		links[k].Series = uncertainty.Constant(v).Select(func(row int) int {
			if which[codes[row]] == k {
				return 0
			}
			return -1
		})
	}
	o.series = uncertainty.Chain(links...)
	return o
}

// mostDistinct is how many different uncertain values a lookup holds as parts; more are cheaper as cells.
const mostDistinct = 8

// args are the operands of one row, in order.
type args [9]float64

// formula is a function of operands, row by row.
type formula struct {
	f        func(x args) float64
	operands []operand
}

func apply(f func(x args) float64, operands ...operand) formula { return formula{f, operands} }

// possible reports whether every operand exists.
func (f formula) possible() bool {
	return !slices.ContainsFunc(f.operands, func(o operand) bool { return !o.exists() })
}

func (f formula) gather(row int, x *args) {
	for k := range f.operands {
		x[k] = f.operands[k].at(row)
	}
}

func (f formula) at(row int) float64 {
	var x args
	f.gather(row, &x)
	y := f.f(x)
	return y + (y - y) // an infinity becomes NaN
}

// column returns the formula as a deferred column, with its uncertainty.
func (f formula) column(meta table.Meta, rows int) *table.Column {
	return table.Deferred(meta, rows, f.at).WithSeries(f.series())
}

// series returns the formula's uncertainty. Its slopes are central differences, taken only for the rows that are asked for.
func (f formula) series() uncertainty.Series {
	links := make([]uncertainty.Link, len(f.operands))
	for k, o := range f.operands {
		links[k] = uncertainty.Link{Series: o.series, Slope: func(row int) float64 {
			var above args
			f.gather(row, &above)
			below := above
			step := 1e-5 * math.Abs(above[k])
			if step == 0 {
				step = 1e-9
			}
			above[k] += step
			below[k] -= step
			return (f.f(above) - f.f(below)) / (above[k] - below[k])
		}}
	}
	return uncertainty.Chain(links...)
}

// cleared returns a column in which a cell whose sources all cancel is exact. The central differences leave a trace of them,
// which would be printed as an uncertainty.
func cleared(c *table.Column) *table.Column {
	if c.Series().IsExact() {
		return c
	}
	return c.WithSeries(uncertainty.Cells(func(row int) uncertainty.Value {
		if v := c.Value(row); v.U() > 1e-4*v.Naive() {
			return v
		}
		return uncertainty.Exact(c.At(row))
	}))
}

func identity(x args) float64 { return x[0] }

func product(x args) float64 { return x[0] * x[1] }

// percentOver returns by how many per cent the first exceeds the second.
func percentOver(x args) float64 { return 100 * (x[0]/x[1] - 1) }
