package pipeline

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"pvreport/internal/store/archive"
	"pvreport/internal/store/diff"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/output"
)

// Rebuild recomputes a verified version from what it holds, and says how the result compares.
// The same program on the same processor must give the same bytes; any other, numbers within tolerance, a share of
// their size.
func Rebuild(ctx context.Context, v archive.Version, tolerance float64) (verdict string, err error) {
	study, err := v.Study()
	if err != nil {
		return "", err
	}
	defer study.Close()
	stored, err := manifest.Read(v.Report().FS, v.Label)
	if err != nil {
		return "", err
	}
	product, whole, err := rebuild(ctx, study, stored, v.Label)
	if err != nil {
		return "", err
	}
	if slices.Equal(product.Manifest.Outputs, stored.Outputs) {
		return "the bytes are identical", nil
	}
	d, err := compareWith(ctx, v.Report(), product, tolerance)
	if err != nil {
		return "", err
	}
	// A later release may give more than an earlier one did, and word a label or a note in another way.
	harmless := func(n diff.Number) bool { return n.Added || isPhrase(n.Old) && isPhrase(n.New) }
	d.Values = slices.DeleteFunc(d.Values, harmless)
	d.Cells = slices.DeleteFunc(d.Cells, harmless)
	here := archive.ThisTool()
	switch {
	case len(d.Values)+len(d.Cells)+len(d.Conclusions) > 0:
		d.Prose, d.Files = nil, nil
		return "", fmt.Errorf("%s: the rebuilt numbers differ by more than %g of their size\n%s",
			v.Label, tolerance, d.Text(diff.FewCells))
	case whole && study.Tool == here:
		return "", fmt.Errorf("%s: the program that stored it now gives other bytes, though the numbers agree\n%s",
			v.Label, d.Text(diff.FewCells))
	}
	return fmt.Sprintf("the bytes differ, and every number agrees within %g of its size (stored by %v; this is %v)",
		tolerance, study.Tool, here), nil
}

func isPhrase(text string) bool { return strings.Contains(text, " ") }

// rebuild builds the study as it was built. Where the stored runtime or an export cannot be used here,
// it builds without them, and whole is false.
func rebuild(
	ctx context.Context, study *archive.Study, stored *manifest.Manifest, label string,
) (product *output.Product, whole bool, err error) {
	job := Job{Store: study, Name: study.Recipe.Name, Label: label + "/" + study.Recipe.Stored}
	job.Runtime, job.Static, job.Formats = study.Runtime(), len(stored.Runtime) == 0, stored.Exports
	_, product, err = job.Build(ctx)
	if err == nil {
		// A PDF depends on the browser that printed it.
		return product, !slices.Contains(stored.Exports, "pdf"), nil
	}
	job.Static, job.Formats = true, nil
	_, product, err = job.Build(ctx)
	return product, false, err
}

func compareWith(
	ctx context.Context, stored diff.Side, product *output.Product, tolerance float64,
) (*diff.Diff, error) {
	dir, err := os.MkdirTemp("", "pvreport-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	if err := output.WriteAll(ctx, dir, product.Files); err != nil {
		return nil, err
	}
	return diff.Compare(stored, diff.Side{Label: "rebuilt", FS: os.DirFS(dir)}, tolerance)
}
