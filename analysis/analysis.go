// Package analysis runs the analyses of a recipe.
package analysis

import (
	"context"

	"pvreport/internal/core/seal"
	"pvreport/internal/engine"
	"pvreport/internal/read/inputs"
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
