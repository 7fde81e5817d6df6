// Package recipes loads recipes, and holds the studies that ship with pvreport.
package recipes

import (
	"pvreport/internal/recipe"
	"pvreport/internal/seal"
)

// Recipe is a recipe that has been read and checked.
type Recipe seal.Box[recipe.Recipe]

// Load reads the recipe at path, which is its file or its folder.
// The error lists every fault, each with its line, its column and a remedy.
func Load(path string) (*Recipe, error) {
	r, err := recipe.Load(path)
	if err != nil {
		return nil, err
	}
	return seal.Wrap[Recipe](r), nil
}
