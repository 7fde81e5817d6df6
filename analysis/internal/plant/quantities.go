package plant

import (
	"cmp"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// quantityReader turns the quantities of a recipe into values, and gathers the faults so that one run reports all.
// Each reading makes a new source of uncertainty under the name given, so a quantity is read once.
type quantityReader struct {
	env    *kind.Env
	faults diag.List
}

// read returns q in the unit of its key, or missing if it is not set.
func (r *quantityReader) read(q spec.Quantity, name phrase.Text) uncertainty.Value {
	v, err := r.env.Quantity(q, name)
	r.faults.Add(q.Span, err)
	return v
}

// readOr is read for a quantity that has a fallback.
func (r *quantityReader) readOr(q spec.Quantity, name phrase.Text, fallback uncertainty.Value) uncertainty.Value {
	if !q.IsSet() {
		return fallback
	}
	return r.read(q, name)
}

// unitOf returns the unit that a quantity with no unit tag was written or computed in.
func (r *quantityReader) unitOf(q spec.Quantity) string {
	written, _ := r.env.UnitOf(q) // read reports the fault
	return written
}

// readIn returns a quantity with no unit tag in the first of the units that fits it. A bare number is in the first.
func (r *quantityReader) readIn(units []string, q spec.Quantity, name phrase.Text) uncertainty.Value {
	v := r.read(q, name)
	from := cmp.Or(r.unitOf(q), units[0])
	for _, to := range units {
		if conversion, err := unit.Between(from, to); err == nil {
			return v.Scale(conversion.Scale)
		}
	}
	r.faults.Addf(q.Span, "the %s is in %s, which cannot be converted to %s", name, from, units[0]).
		Hintf("give it in %s", units[0])
	return uncertainty.Missing()
}
