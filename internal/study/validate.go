package study

import (
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/study/spec"
)

// Validate checks the names by which the parts of the set-up refer to each other.
func (s *Setup) Validate(faults *diag.List) {
	s.validateModules(faults)
	for _, entry := range s.Pairings {
		pairing := entry.Value
		owner := `pairing "` + entry.Key.Value + `"`
		s.CheckModules(owner, slices.Concat(pairing.Clean, pairing.Soiled), faults)
		soiled := s.Expand(pairing.Soiled...)
		for _, id := range s.Expand(pairing.Clean...) {
			if slices.Contains(soiled, id) {
				faults.Addf(entry.Key.Span, "%s has module %q on both sides", owner, id).
					Hintf("a module is either clean or soiled")
			}
		}
	}
	for _, event := range s.Events {
		s.CheckModules("the event of "+event.Date.String(), event.Modules, faults)
	}
	s.Uncertainty.validate(faults)
}

// Doubts returns warnings of figures that are allowed, but are most likely slips.
func (s *Setup) Doubts() (warnings []phrase.Text) {
	for _, entry := range s.ModuleTypes {
		if t := entry.Value; t.Gamma.Value > 0 || t.Beta.Value > 0 {
			warnings = append(warnings, phrase.Fill(
				`module type "%s" gains power or voltage as it warms; gamma and beta usually have a minus sign`,
				phrase.Verbatim(entry.Key.Value)))
		}
	}
	return warnings
}

func (s *Setup) validateModules(faults *diag.List) {
	seen := map[string]int{}
	for _, m := range s.Modules {
		for _, id := range m.IDs {
			if id.Value == "" {
				faults.Addf(id.Span, "a module has no name").Hintf("write one; put quotes around null")
			} else if line, twice := seen[id.Value]; twice {
				faults.Addf(id.Span, "module %q is already listed on line %d", id.Value, line).
					Hintf("list each module once")
			}
			seen[id.Value] = id.Span.Line
		}
		if _, ok := s.ModuleTypes.Get(m.Type.Value); m.Has("type") && !ok {
			faults.Addf(m.Type.Span, "module type %q is not defined", m.Type.Value).
				Hintf("add it under module_types").Suggest(m.Type.Value, s.ModuleTypes.Keys())
		}
	}
	for _, m := range s.Modules {
		if _, clash := seen[m.Group.Value]; clash && m.Has("group") {
			faults.Addf(m.Group.Span, "%q names both a group and a module", m.Group.Value).Hintf("rename the group")
		}
	}
}

// CheckModules reports names that are neither a module nor a group.
// A recipe that lists no modules takes them from its data, so nothing is reported for it.
func (s *Setup) CheckModules(owner string, names []spec.Text, faults *diag.List) {
	known := slices.Concat(s.ModuleIDs(), s.groups())
	for _, name := range names {
		if len(known) > 0 && !slices.Contains(known, name.Value) {
			faults.Addf(name.Span, "%s names module %q, which is not defined", owner, name.Value).
				Suggest(name.Value, known)
		}
	}
}
