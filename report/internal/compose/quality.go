package compose

import (
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/result"
	"pvreport/report/internal/document"
)

// quality says how the files were read, what the analyses set aside, and what was warned of.
func (c *composer) quality() {
	if a := c.Results.Analysis(recipe.Quality); a != nil {
		c.say(c.findings(a, len(a.Findings)))
		c.say(join(c.paragraphs(a), "\n\n"))
		c.showTables(a)
		c.showFigures(a)
	}
	t := &document.Table{Columns: []document.Column{{Label: "Analysis", Key: true}, {Label: "Rule"}, {Label: "Set aside", Numeric: true}, {Label: "Kept", Numeric: true}}}
	for _, a := range c.Results.Analyses {
		for _, f := range a.Lineage.Filters {
			if f.Dropped > 0 {
				t.Rows = append(t.Rows, document.Row{Cells: []document.Cell{textCell(c.title(a)), textCell(f.Rule.TODOString()), c.countCell(f.Dropped), c.countCell(f.Kept)}})
			}
		}
	}
	c.addOwn(t, "filters", "What the analyses set aside")
	c.warnings(true)
}

// dropZeros puts a note in place of the columns of faults that no dataset has.
func (c *composer) dropZeros(t *document.Table) {
	var labels []string
	for i := len(t.Columns) - 1; i > 0 && len(t.Rows) > 0; i-- {
		if t.Columns[i].Numeric && !slices.ContainsFunc(t.Rows, func(row document.Row) bool { return row.Cells[i].Sort != 0 }) {
			labels = slices.Insert(labels, 0, "“"+t.Columns[i].Label+"”")
			dropColumn(t, i)
		}
	}
	if len(labels) > 0 {
		c.note(t, "Not shown, being zero in every row: "+and(labels)+".")
	}
}

// warningsOf returns an analysis's warnings, with its title if they are to stand away from its results.
func (c *composer) warningsOf(a *result.Analysis, titled bool) []result.Markdown {
	c.done.warnings[a.Name] = true
	return table.Collect(phrase.TODOStrings(a.Warnings), func(warning string) result.Markdown {
		if titled && a.Name != recipe.Quality {
			return result.Markdownf("*%s:* %s", strings.TrimSpace(c.title(a)), sentence(warning))
		}
		return result.Escape(statement(warning))
	})
}

// warnings adds the warnings of the recipe and of every analysis; unless again is set, only those not yet shown.
func (c *composer) warnings(again bool) {
	general := c.doc.Warnings[c.done.fileWarnings:]
	if again || !c.done.warnings[""] {
		general = slices.Concat(c.Recipe.Warnings, general)
	}
	c.done.warnings[""] = true
	c.done.fileWarnings = len(c.doc.Warnings)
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
