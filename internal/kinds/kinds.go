// Package kinds is the registry of analysis kinds. Each family below it lists its own.
package kinds

import (
	"slices"

	"pvreport/internal/kind"
	"pvreport/internal/kinds/ageing"
	"pvreport/internal/kinds/field"
	"pvreport/internal/kinds/general"
	"pvreport/internal/kinds/maintenance"
	"pvreport/internal/kinds/particles"
	"pvreport/internal/kinds/plant"
	"pvreport/internal/kinds/sweeps"
)

// All lists every kind, in the order of the reference.
var All = slices.Concat(general.Kinds, sweeps.Kinds, field.Kinds, maintenance.Kinds, particles.Kinds, plant.Kinds, ageing.Kinds)

// Lookup returns the kind of that name.
func Lookup(name string) (kind.Kind, bool) {
	if i := slices.IndexFunc(All, func(k kind.Kind) bool { return k.Name == name }); i >= 0 {
		return All[i], true
	}
	return kind.Kind{}, false
}

// Names returns the names of all kinds.
func Names() []string {
	names := make([]string, len(All))
	for i, k := range All {
		names[i] = k.Name
	}
	return names
}
