// Package published sets printed results beside computed ones, and marks how well each cell agrees.
package published

import (
	"pvreport/internal/kind"
	"pvreport/internal/spec"
)

// Check is one comparison, as the recipe has it.
type Check struct {
	spec.Place
	Printed  spec.Ref `yaml:"printed,required" doc:"The dataset that holds the printed table."`
	Computed spec.Ref `yaml:"computed" doc:"The table to compare it with."`
}

// Checks are the comparisons by name. Together they run as the built-in analysis "published".
type Checks spec.Map[Check]

// Run implements kind.Options.
func (c Checks) Run(*kind.Env) error { return nil }
