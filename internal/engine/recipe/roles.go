package recipe

import (
	"cmp"
	"slices"

	"pvreport/internal/result/kind"
)

// Role is the part that an analysis plays in the default chapters.
type Role string

// The roles.
const (
	Answer       Role = "answer"       // opens the report
	Evidence     Role = "evidence"     // stands among the results
	Intermediate Role = "intermediate" // goes to an appendix
)

// Roles returns the role of each analysis: the one that the recipe gives it, or else one that follows from its kind
// and from what reads it. Finds reports whether an analysis has a finding.
func (r *Recipe) Roles(finds func(name string) bool) map[string]Role {
	isRead := map[string]bool{} // by an analysis with findings, directly or not
	var markInputs func(*Step)
	markInputs = func(step *Step) {
		for _, input := range step.After {
			if !isRead[input.Name] {
				isRead[input.Name] = true
				markInputs(input)
			}
		}
	}
	isUsed := map[string]bool{} // by any analysis
	for _, step := range r.Steps {
		if step.Name != Published && finds(step.Name) {
			markInputs(step)
		}
		for _, input := range step.After {
			isUsed[input.Name] = isUsed[input.Name] || step.Name != Published
		}
	}

	roles := map[string]Role{}
	var candidates []*Step
	isAnswered := false
	for _, name := range r.Analyses.Keys() {
		step := r.Step(name)
		roles[name] = Evidence
		switch {
		case step.Role != "":
			roles[name] = Role(step.Role)
			isAnswered = isAnswered || roles[name] == Answer
		case isRead[name] && step.Of.Purpose >= kind.Measures, isUsed[name] && !finds(name):
			roles[name] = Intermediate
		case finds(name):
			candidates = append(candidates, step)
		}
	}
	if !isAnswered && len(candidates) > 0 {
		// Of two that serve one purpose, the one at the end of a chain is the question that was asked.
		standing := func(s *Step) int {
			if isRead[s.Name] {
				return 2*int(s.Of.Purpose) + 1
			}
			return 2 * int(s.Of.Purpose)
		}
		main := slices.MinFunc(candidates, func(a, b *Step) int { return cmp.Compare(standing(a), standing(b)) })
		roles[main.Name] = Answer
	}
	return roles
}
