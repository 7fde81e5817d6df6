package engine

import (
	"context"

	"pvreport/internal/core/diag"
	"pvreport/internal/read/dataset"
	"pvreport/internal/result/kind"
)

// Check holds the files' headers against the recipe, without computing. The recipe may have faults of its own.
func (n *Engine) Check(ctx context.Context) error {
	var faults diag.List
	headers := map[string][]string{}
	for _, d := range n.datasets {
		if !d.Options.Sound() {
			continue
		}
		header, err := d.Header(ctx)
		faults.Add(d.Options.Span(), err)
		headers[d.Name] = header
	}
	for _, step := range n.recipe.Steps {
		needer, ok := step.Options.(kind.Needer)
		if !ok || !step.Sound {
			continue
		}
		for _, need := range needer.Needs() {
			header := headers[need.Data.Value]
			for _, column := range need.Columns {
				if header != nil && !dataset.Find(n.datasets, need.Data.Value).Has(ctx, column.Value) {
					faults.Addf(column.Span, "%q has no column %q", need.Data.Value, column.Value).
						Suggest(column.Value, header)
				}
			}
		}
	}
	return faults.Err()
}
