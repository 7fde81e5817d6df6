// Package catalogue lists the kinds of analysis. It lets package recipes check their options, which are internal to
// package analysis. A program that uses pvreport has no need of it.
package catalogue

import (
	"slices"

	"pvreport/analysis/internal/cleaning"
	"pvreport/analysis/internal/degradation"
	"pvreport/analysis/internal/dust"
	"pvreport/analysis/internal/general"
	"pvreport/analysis/internal/iv"
	"pvreport/analysis/internal/plant"
	"pvreport/analysis/internal/sky"
	"pvreport/analysis/internal/soiling"
	"pvreport/internal/core/seal"
	"pvreport/internal/result/kind"
)

// Catalogue is a sealed list of kinds.
type Catalogue seal.Box[kind.List]

// All returns every kind, in the order of the reference.
func All() *Catalogue {
	kinds := slices.Concat(
		general.Kinds, iv.Kinds, soiling.Kinds, cleaning.Kinds, dust.Kinds, plant.Kinds, degradation.Kinds, sky.Kinds,
	)
	return seal.Wrap[Catalogue](&kinds)
}
