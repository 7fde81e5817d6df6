package study

import (
	"slices"

	"pvreport/internal/diag"
	"pvreport/internal/spec"
)

// Validate checks the names by which the parts of the set-up refer to each other.
func (s *Setup) Validate(faults *diag.List) {
	s.validateModules(faults)
	for _, entry := range s.Pairings {
		pairing, owner := entry.Value, `pairing "`+entry.Key.Value+`"`
		s.CheckModules(owner, slices.Concat(pairing.Clean, pairing.Soiled), faults)
		soiled := s.Expand(pairing.Soiled...)
		for _, id := range s.Expand(pairing.Clean...) {
			if slices.Contains(soiled, id) {
				faults.Addf(entry.Key.Span, "%s has module %q on both sides", owner, id).Hintf("a module is either clean or soiled")
			}
		}
	}
	for _, event := range s.Events {
		s.CheckModules("the event of "+event.Date.String(), event.Modules, faults)
	}
	s.Uncertainty.validate(faults)
}

func (s *Setup) validateModules(faults *diag.List) {
	seen := map[string]int{}
	for _, m := range s.Modules {
		for _, id := range m.IDs {
			if line, twice := seen[id.Value]; twice {
				faults.Addf(id.Span, "module %q is already listed on line %d", id.Value, line).Hintf("list each module once")
			}
			seen[id.Value] = id.Span.Line
		}
		if _, ok := s.ModuleTypes.Get(m.Type.Value); m.Has("type") && !ok {
			faults.Addf(m.Type.Span, "module type %q is not defined", m.Type.Value).
				Hintf("add it under module_types").Suggest(m.Type.Value, s.ModuleTypes.Keys())
		}
	}
	for _, m := range s.Modules {
		if _, clash := seen[m.Group.Value]; clash {
			faults.Addf(m.Group.Span, "%q names both a group and a module", m.Group.Value).Hintf("rename the group")
		}
	}
}

// CheckModules reports names that are neither a module nor a group.
// A recipe that lists no modules takes them from its data, so nothing is reported for it.
func (s *Setup) CheckModules(owner string, names []spec.Text, faults *diag.List) {
	known := slices.Concat(s.ModuleIDs(), s.Groups())
	for _, name := range names {
		if len(known) > 0 && !slices.Contains(known, name.Value) {
			faults.Addf(name.Span, "%s names module %q, which is not defined", owner, name.Value).Suggest(name.Value, known)
		}
	}
}
