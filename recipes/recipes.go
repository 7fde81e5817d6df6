// Package recipes loads recipes, and holds the studies that ship with pvreport.
package recipes

import (
	"pvreport/analysis/catalogue"
	"pvreport/internal/core/seal"
	"pvreport/internal/engine/recipe"
)

// Recipe is a recipe that has been read and checked.
type Recipe seal.Box[recipe.Recipe]

// Load reads the recipe at path, which is its file or its folder.
// The error lists every fault, each with its line, its column and a remedy.
func Load(path string) (*Recipe, error) {
	r, err := recipe.Load(path, *seal.Open(catalogue.All()))
	if err != nil {
		return nil, err
	}
	return seal.Wrap[Recipe](r), nil
}
