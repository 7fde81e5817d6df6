package analysis

import (
	"pvreport/internal/core/seal"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study/spec"
)

// Value is a number with its uncertainty: a named result as results.json has it, or a cell of a table.
type Value struct {
	Value  float64 // NaN if it could not be computed, or is text
	U      float64 // standard uncertainty
	Lo, Hi float64 // coverage interval
	Dof    float64 // effective degrees of freedom, or +Inf
	Unit   string
}

func valueOf(e uncertainty.Estimate, unit string) Value {
	return Value{Value: e.X, U: e.U, Lo: e.Lo, Hi: e.Hi, Dof: e.Dof, Unit: unit}
}

// ValueNames returns every name that Value takes, in the order of the recipe's analyses.
func (r *Results) ValueNames() (names []string) {
	for _, a := range seal.Open(r).Set.Analyses {
		for _, v := range a.Values {
			names = append(names, a.Name+"."+v.Name)
		}
	}
	return names
}

// Value returns the value named "analysis.name".
func (r *Results) Value(name string) (Value, error) {
	_, v, err := seal.Open(r).Set.Value(spec.Text{Value: name})
	if err != nil {
		return Value{}, err
	}
	return valueOf(v.Estimate, v.Unit), nil
}

// Text returns the value named "analysis.name" if it is text, such as a fitted equation, and else "".
// Value gives NaN for such a one.
func (r *Results) Text(name string) (string, error) {
	_, v, err := seal.Open(r).Set.Value(spec.Text{Value: name})
	if err != nil {
		return "", err
	}
	return v.Text.String(), nil
}
