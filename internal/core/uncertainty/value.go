package uncertainty

import (
	"cmp"
	"math"
)

// Value is a number with its dependence on the sources. The zero Value is exactly 0; a NaN is missing.
// Values are immutable, and safe to share between goroutines.
type Value struct {
	X    float64
	node *node // nil if exact
}

// node holds the first-order terms of a value, and the operation to replay for Monte Carlo.
type node struct {
	terms   []term // sorted by source and member
	op      operation
	args    []Value
	weights []float64               // of opSum
	unary   func(float64) float64   // of opUnary
	f       func([]float64) float64 // of opFunction
}

type operation uint8

const (
	opLinear operation = iota // X plus the terms: an input, or a value that has been linearised
	opSum
	opMul
	opDiv
	opUnary
	opFunction
)

// term is the contribution c = sensitivity × u of one member of a source.
type term struct {
	source *Source
	index  int32
	c      float64
	naive  float64 // what |c| would be if each use of the source were independent
}

func (t term) compare(o term) int {
	if t.source.key != o.source.key {
		return cmp.Compare(t.source.key, o.source.key)
	}
	return int(t.index) - int(o.index)
}

// Exact returns x with no uncertainty.
func Exact(x float64) Value { return Value{X: x} }

// Missing returns the value that stands for no result.
func Missing() Value { return Value{X: math.NaN()} }

// IsMissing reports whether v is NaN or infinite.
func (v Value) IsMissing() bool { return math.IsNaN(v.X) || math.IsInf(v.X, 0) }

// IsExact reports whether v depends on no source.
func (v Value) IsExact() bool { return v.node == nil }

func (v Value) terms() []term {
	if v.node == nil {
		return nil
	}
	return v.node.terms
}

// Linearized returns v as Monte Carlo should see it when its formula is too costly to replay.
func (v Value) Linearized() Value { return linear(v.X, v.terms()) }

// Linear returns x with the errors of args, each times its slope. It keeps no operation for Monte Carlo to replay,
// and so is a cheaper way to the same as Linearized for a step that is repeated many times.
func Linear(x float64, slopes []float64, args ...Value) Value {
	return linear(x, combine(slopes, args))
}

func linear(x float64, terms []term) Value {
	if len(terms) == 0 {
		return Exact(x)
	}
	return Value{x, &node{terms: terms}}
}

// chain returns the result x of the operation n, whose slope in n.args[i] is slopes[i].
func chain(x float64, n node, slopes ...float64) Value {
	if math.IsNaN(x) {
		return Exact(x)
	}
	n.terms = combine(slopes, n.args)
	if len(n.terms) == 0 {
		return Exact(x)
	}
	kept := n // so that an exact result allocates nothing
	return Value{x, &kept}
}
