package engine

import (
	"fmt"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// checkOutputs holds what an analysis gave against what its kind declares. A difference is a fault of the kind:
// the reference would be wrong, and check would pass a name that build refuses, or refuse one that exists.
func checkOutputs(k kind.Kind, a *result.Analysis) error {
	tables := table.Collect(a.Tables, func(t *table.Table) string { return t.Name })
	values := table.Collect(a.Values, func(v *result.Value) string { return v.Name })
	figures := table.Collect(a.Figures, func(f *result.Figure) string { return f.Name })
	findings := table.Collect(a.Findings, func(f *result.Finding) string { return f.Name })
	faults := slices.Concat(
		compareOutputs("table", k.Tables, tables),
		compareOutputs("value", k.Values, values),
		compareOutputs("figure", k.Figures, figures),
		compareOutputs("finding", k.Findings, findings),
	)
	for _, finding := range a.Findings {
		if !finding.Verdict.IsKnown() {
			faults = append(faults, fmt.Sprintf("gave the unknown verdict %q", finding.Verdict))
		}
	}
	if len(faults) == 0 {
		return nil
	}
	return diag.Errorf(diag.Span{}, "kind %s %s", k.Name, words.Some(faults)).
		Hintf("this is a fault in pvreport, not in the recipe; please report it")
}

func compareOutputs(what string, declared []kind.Output, produced []string) (faults []string) {
	for _, name := range produced {
		if !kind.Offers(declared, name) {
			faults = append(faults, fmt.Sprintf("gave the undeclared %s %q", what, name))
		}
	}
	for _, output := range declared {
		if output.IsPromised() && !slices.Contains(produced, output.Name) {
			faults = append(faults, fmt.Sprintf("did not give its %s %q", what, output.Name))
		}
	}
	return faults
}
