package plant

import (
	"cmp"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// inputs gathers the uncertain inputs of a model that takes plain numbers, and every fault met on the way.
type inputs struct {
	env    *kind.Env
	values []uncertainty.Value
	faults diag.List
}

// quantity returns q in the unit of its key, or zero if it is not set.
func (in *inputs) quantity(q spec.Quantity, name string) uncertainty.Value {
	return in.optional(q, name, uncertainty.Exact(0))
}

// unitOf returns the unit that a quantity with no unit tag was written or computed in.
func (in *inputs) unitOf(q spec.Quantity) string {
	written, _ := in.env.UnitOf(q) // a fault is told with the quantity itself
	return written
}

// convert returns a quantity with no unit tag in the first of the units that fits it. A bare number is in the first.
func (in *inputs) convert(q spec.Quantity, name string, units ...string) uncertainty.Value {
	v := in.quantity(q, name)
	from := cmp.Or(in.unitOf(q), units[0])
	for _, to := range units {
		if conversion, err := unit.Between(from, to); err == nil {
			return v.Scale(conversion.Scale)
		}
	}
	in.faults.Addf(q.Span, "the %s is in %s, which cannot be converted to %s", name, from, units[0]).Hintf("give it in %s", units[0])
	return uncertainty.Missing()
}

// lift returns a result of the model with its uncertainty.
func (in *inputs) lift(f func(x []float64) float64) uncertainty.Value {
	return uncertainty.Apply(f, in.values...)
}

// uncertain reports whether any input has an uncertainty.
func (in *inputs) uncertain() bool {
	return slices.ContainsFunc(in.values, func(v uncertainty.Value) bool { return v.U() > 0 })
}

// optional returns q in the unit of its key, or otherwise if it is not set.
func (in *inputs) optional(q spec.Quantity, name string, otherwise uncertainty.Value) uncertainty.Value {
	if !q.IsSet() {
		return otherwise
	}
	v, err := in.env.Quantity(q, phrase.TODO(name))
	in.faults.Add(q.Span, err)
	return v
}
