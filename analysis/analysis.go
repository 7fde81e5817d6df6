// Package analysis runs the analyses of a recipe.
package analysis

import (
	"context"

	"pvreport/internal/core/seal"
	"pvreport/internal/engine"
	"pvreport/internal/read/inputs"
	"pvreport/internal/study/spec"
	"pvreport/recipes"
)

// Results are the tables, values, figures and method notes of a recipe.
type Results seal.Box[engine.Outcome]

// Run reads the recipe's data and computes every analysis. The results do not depend on the number of cores.
func Run(ctx context.Context, recipe *recipes.Recipe) (*Results, error) {
	r := seal.Open(recipe)
	outcome, err := engine.New(r, inputs.New(r.Store)).Run(ctx)
	if err != nil {
		return nil, err
	}
	outcome.Release()
	return seal.Wrap[Results](outcome), nil
}

// Value is a named result, as results.json has it.
type Value struct {
	Value  float64 // NaN if it could not be computed
	U      float64 // standard uncertainty
	Lo, Hi float64 // coverage interval
	Dof    float64 // effective degrees of freedom, or +Inf
	Unit   string
}

// Value returns the value named "analysis.name".
func (r *Results) Value(name string) (Value, error) {
	_, v, err := seal.Open(r).Set.Value(spec.Text{Value: name})
	if err != nil {
		return Value{}, err
	}
	return Value{Value: v.X, U: v.U, Lo: v.Lo, Hi: v.Hi, Dof: v.Dof, Unit: v.Unit}, nil
}
