package iv

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/numeric"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// operand is an input to a computed column: a column, a constant, or a number for each module.
// The zero operand is absent.
type operand struct {
	numbers []float64
	codes   []int32       // if set, the index into numbers of each row
	column  *table.Column // read where there are no numbers, because it is deferred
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

// fromColumn returns a column as an operand, which is absent for nil.
func fromColumn(c *table.Column) operand {
	if c == nil {
		return operand{}
	}
	return operand{numbers: c.Numbers, column: c, series: c.Series()}
}

// fromValue returns the operand that has one value in every row. It is absent if the value is missing.
func fromValue(v uncertainty.Value) operand {
	if v.IsMissing() {
		return operand{}
	}
	return operand{numbers: []float64{v.X}, series: uncertainty.Constant(v)}
}

// fromOption returns an option as an operand, which is absent if the option is. Its uncertainty gets the name.
func fromOption(env *kind.Env, q spec.Quantity, name phrase.Text) (operand, error) {
	v, err := env.Quantity(q, name)
	return fromValue(v), err
}

// fromLevels returns the operand whose row holds values[codes[row]]. It is absent if all the values are missing.
func fromLevels(values []uncertainty.Value, codes []int32) operand {
	if !anyPresent(values) {
		return operand{}
	}
	if len(values) == 1 {
		return fromValue(values[0])
	}
	return operand{numbers: uncertainty.Estimates(values), codes: codes, series: seriesOfLevels(values, codes)}
}

func anyPresent(values []uncertainty.Value) bool {
	return slices.ContainsFunc(values, func(v uncertainty.Value) bool { return !v.IsMissing() })
}

// mostDistinct is how many different uncertain values a series holds as parts; more are cheaper as cells.
const mostDistinct = 8

// seriesOfLevels returns the uncertainty of values[codes[row]]. Modules of one type share a value, and so its parts.
func seriesOfLevels(values []uncertainty.Value, codes []int32) uncertainty.Series {
	var distinct []uncertainty.Value
	which := make([]int, len(values)) // the index of each value among the distinct ones, or −1
	for level, v := range values {
		isSame := func(w uncertainty.Value) bool { return v.X == w.X && v.Sub(w).U() == 0 }
		which[level] = slices.IndexFunc(distinct, isSame)
		if which[level] >= 0 || v.IsExact() {
			continue
		}
		if len(distinct) == mostDistinct {
			return uncertainty.Cells(func(row int) uncertainty.Value { return values[codes[row]] })
		}
		which[level] = len(distinct)
		distinct = append(distinct, v)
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
	return uncertainty.Chain(links...)
}

// args are the operands of one row, in order. They are an array, so that they need no memory from the heap.
type args [9]float64

// formula is a function of operands, row by row.
type formula struct {
	f        func(x args) float64
	operands []operand
}

func newFormula(f func(x args) float64, operands ...operand) formula { return formula{f, operands} }

// possible reports whether every operand exists.
func (f formula) possible() bool {
	return !slices.ContainsFunc(f.operands, func(o operand) bool { return !o.exists() })
}

// gather reads one row of each operand into x.
func (x *args) gather(operands []operand, row int) {
	for k := range operands {
		x[k] = operands[k].at(row)
	}
}

// at returns the formula in one row, or NaN where that is not finite.
func (f formula) at(row int) float64 {
	var x args
	x.gather(f.operands, row)
	return finiteOrNaN(f.f(x))
}

// finiteOrNaN turns an infinity into NaN, with no branch.
func finiteOrNaN(x float64) float64 { return x + (x - x) }

// column returns the formula as a deferred column, with its uncertainty.
func (f formula) column(meta table.Meta, rows int) *table.Column {
	return table.Deferred(meta, rows, f.at).WithSeries(f.series())
}

// series returns the formula's uncertainty, to first order (JCGM 100, 5.1).
// Its sensitivities are computed only for the rows that are asked for.
func (f formula) series() uncertainty.Series {
	links := make([]uncertainty.Link, len(f.operands))
	for k, o := range f.operands {
		links[k] = uncertainty.Link{Series: o.series, Slope: func(row int) float64 { return f.sensitivity(k, row) }}
	}
	return uncertainty.Chain(links...)
}

// sensitivity returns the partial derivative of the formula with respect to operand k, in one row.
func (f formula) sensitivity(k, row int) float64 {
	var x args
	x.gather(f.operands, row)
	step := 1e-5 * math.Abs(x[k])
	if step == 0 {
		step = 1e-9
	}
	partial := func(moved float64) float64 {
		x[k] = moved
		return f.f(x)
	}
	return numeric.CentralDifference(partial, x[k], step)
}

// exactWhereCancelled returns a column in which a cell whose sources all cancel is exact.
// Numerical derivatives leave a trace of those sources, which would be printed as an uncertainty.
func exactWhereCancelled(c *table.Column) *table.Column {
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

// efficiency takes a power, an area and an irradiance.
func efficiency(x args) float64 { return ivcurve.Efficiency(x[0], x[1], x[2]) }
