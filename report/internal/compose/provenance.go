package compose

import (
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/study/outline"
	"pvreport/report/internal/document"
)

// credits says whom each dataset comes from. Datasets with one credit share a line.
func (c *composer) credits() {
	c.done.credits = true
	var items []result.Markdown
	for _, group := range groupBy(c.Recipe.Datasets.Keys(), func(a, b string) bool { return c.credit(a) == c.credit(b) }) {
		if credit := c.credit(group[0]); credit != "" {
			items = append(items, result.Markdownf("%s: %s", and(table.Collect(group, code)), credit))
		}
	}
	if len(items) > 0 {
		c.say("The datasets come from these sources:\n\n" + bullets(items))
	}
}

func (c *composer) credit(dataset string) string {
	options, _ := c.Recipe.Datasets.Get(dataset)
	credit := sentence(strings.TrimSpace(options.Credit))
	if options.Simulated && !strings.Contains(strings.ToLower(credit), "simulated") {
		credit = strings.TrimSpace(credit + " Simulated, not measured.")
	}
	return credit
}

func (c *composer) provenance() {
	const hashDigits = 16
	c.sayf("This report was built by %s from %s, with the random seed %d. The same files and version give the same report, byte for byte. %s holds the whole SHA-256 hash of every input and output.",
		strings.TrimSpace("pvreport "+c.Version), code(c.Recipe.Name), c.Recipe.Uncertainty.Seed, code("manifest.json"))
	c.credits()
	records := slices.DeleteFunc(c.Files.Records(), func(r inputs.Record) bool { return r == c.Recipe.Record })
	records = slices.Insert(records, 0, c.Recipe.Record)
	t := &document.Table{
		Columns: []document.Column{{Label: "File", Key: true, Code: true}, {Label: "Bytes", Numeric: true}, {Label: "SHA-256 begins", Code: true}},
		Shown:   rowsToShow(len(records), &outline.Block{}), Omitted: max(0, len(records)-heldRows),
	}
	for _, r := range records[:len(records)-t.Omitted] {
		t.Rows = append(t.Rows, document.Row{Cells: []document.Cell{textCell(inputs.Public(r.Name)), c.countCell(int(r.Size)), textCell(r.SHA256[:hashDigits])}})
	}
	c.addOwn(t, "inputs", "Input files")
}
