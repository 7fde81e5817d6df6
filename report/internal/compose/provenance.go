package compose

import (
	"slices"
	"strings"

	"pvreport/internal/inputs"
	"pvreport/internal/outline"
	"pvreport/internal/recipe"
	"pvreport/internal/result"
	"pvreport/internal/table"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

// quality says how the files were read, what the analyses set aside, and what was warned of.
func (c *composer) quality() {
	if a := c.Results.Analysis(recipe.Quality); a != nil {
		c.say(findings(a, len(a.Findings)))
		c.say(join(a.Method.Paragraphs, "\n\n"))
		c.showTables(a)
		for _, f := range a.Figures {
			if !f.Detail {
				c.showFigure(f, &outline.Block{}, heading{stem: a.Name + "." + f.Name, simulated: a.Lineage.Simulated})
			}
		}
	}
	t := &document.Table{Columns: []document.Column{{Label: "Analysis", Key: true}, {Label: "Rule"}, {Label: "Set aside", Numeric: true}, {Label: "Kept", Numeric: true}}}
	for _, a := range c.Results.Analyses {
		for _, f := range a.Lineage.Filters {
			if f.Dropped > 0 {
				t.Rows = append(t.Rows, document.Row{Cells: []document.Cell{textCell(c.title(a)), textCell(f.Rule), c.countCell(f.Dropped), c.countCell(f.Kept)}})
			}
		}
	}
	c.addOwn(t, "filters", "What the analyses set aside")
	c.warnings(true)
}

func (c *composer) countCell(n int) document.Cell {
	return c.numberCell(float64(n), number.Fixed(float64(n), 0))
}

// warningsOf returns an analysis's warnings, with its title if they are to stand away from its results.
func (c *composer) warningsOf(a *result.Analysis, titled bool) []result.Markdown {
	c.done.warnings[a.Name] = true
	return table.Collect(a.Warnings, func(warning string) result.Markdown {
		if titled && a.Name != recipe.Quality {
			return result.Markdownf("*%s:* %s", strings.TrimSpace(c.title(a)), sentence(warning))
		}
		return result.Escape(statement(warning))
	})
}

// warnings adds the warnings of the recipe and of every analysis; unless again is set, only those not yet shown.
func (c *composer) warnings(again bool) {
	general := c.fileWarnings
	if again || !c.done.warnings[""] {
		general = slices.Concat(c.Recipe.Warnings, general)
	}
	c.done.warnings[""], c.fileWarnings = true, nil
	items := table.Collect(general, func(w string) result.Markdown { return result.Escape(sentence(w)) })
	for _, a := range c.Results.Analyses {
		if again || !c.done.warnings[a.Name] {
			items = append(items, c.warningsOf(a, true)...)
		}
	}
	c.warn(items)
}

func (c *composer) warn(items []result.Markdown) {
	switch len(items) {
	case 0:
	case 1:
		c.add(document.Block{Warning: c.generated("**Warning.** "+items[0], false)})
	default:
		c.add(document.Block{Warning: c.generated("**Warnings**\n\n"+bullets(items), false)})
	}
}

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
