package compose

import (
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/result"
	"pvreport/internal/study/outline"
	"pvreport/internal/study/spec"
)

const all = "all"

// isAll reports whether names is the word all, and no analysis has that name.
func (c *composer) isAll(names []spec.Text) bool {
	return len(names) == 1 && names[0].Value == all && c.Recipe.Step(all) == nil
}

// analyses checks names and returns their analyses; none before computing. Names among others are passed over.
func (c *composer) analyses(names []spec.Text, others ...string) []*result.Analysis {
	if c.isAll(names) {
		names = table.Collect(c.Recipe.Analyses, func(e spec.Entry[spec.Raw]) spec.Text { return e.Key })
	}
	var found []*result.Analysis
	for _, name := range names {
		switch {
		case c.Recipe.Step(name.Value) == nil && name.Value != recipe.Quality:
			if !slices.Contains(others, name.Value) {
				known := slices.Concat(others, c.Recipe.Analyses.Keys())
				c.faults.Addf(name.Span, "there is no analysis %q", name.Value).Suggest(name.Value, known)
			}
		case c.computed() && c.Results.Analysis(name.Value) != nil:
			found = append(found, c.Results.Analysis(name.Value))
		}
	}
	return found
}

// title returns what the report calls an analysis. Its name tells it from others of the same title.
func (c *composer) title(a *result.Analysis) phrase.Text {
	isNamesake := func(other *result.Analysis) bool {
		return other != a && c.written(other.Title) == c.written(a.Title)
	}
	switch {
	case slices.ContainsFunc(c.Results.Analyses, isNamesake):
		return phrase.Fill("%s (%s)", a.Title, spaced(a.Name))
	case a.Title == "":
		return readable(a.Name)
	}
	return a.Title
}

// trimmedTitle returns the title of an analysis with no space at either end, which would undo its emphasis.
func (c *composer) trimmedTitle(a *result.Analysis) string {
	return strings.TrimSpace(c.written(c.title(a)))
}

// underTitle returns an item of a list that covers several analyses.
func (c *composer) underTitle(a *result.Analysis, text markdown) markdown {
	return c.splice("*%s:* %s", escape(c.trimmedTitle(a)), text)
}

// paragraphOf returns findings as one paragraph, each with its caveats.
func paragraphOf(findings []*result.Finding) phrase.Text {
	return phrase.Join(" ", table.Collect(findings, (*result.Finding).Text)...)
}

// findings returns an analysis's first findings as one paragraph.
func (c *composer) findings(a *result.Analysis, most int) markdown {
	text := c.asMarkdown(paragraphOf(a.Findings[:min(most, len(a.Findings))]))
	if text != "" && a.Lineage.Simulated && !saysSimulated(string(text)) {
		return join(" ", text, c.asMarkdown("(Simulated data.)"))
	}
	return text
}

func (c *composer) summaryBlock(names []spec.Text) {
	const mainFindings = 3
	analyses := c.analyses(names)
	if !c.computed() {
		return
	}
	if published := c.Results.Analysis(recipe.Published); published != nil && c.isAll(names) {
		analyses = append(analyses, published)
	}
	var items []markdown
	for _, a := range analyses {
		most := len(a.Findings)
		if c.isAll(names) {
			most = mainFindings
		} else if len(names) == 1 {
			c.say(c.findings(a, most), a.Name)
			return
		}
		if text := c.findings(a, most); text != "" {
			items = append(items, c.splice("**%s** %s", escape(sentence(c.trimmedTitle(a))), text))
		}
	}
	c.say(bullets(items))
}

func (c *composer) resultsBlock(names []spec.Text) {
	analyses := c.analyses(names)
	for _, a := range analyses {
		if len(analyses) > 1 {
			c.topic(c.title(a))
		}
		c.results(a)
	}
}

// results shows an analysis: its findings, warnings, values, main figures and main tables.
func (c *composer) results(a *result.Analysis) {
	c.say(c.findings(a, len(a.Findings)), a.Name)
	c.warn(c.warningsOf(a, false))
	values := table.Collect(mainValues(a), func(v *result.Value) quantity { return c.quantityOf(a, v) })
	h := heading{stem: a.Name + "-values", caption: phrase.Fill("%s: main values", c.title(a))}
	c.showValues(values, &outline.Block{}, h)
	c.showFigures(a)
	c.showTables(a)
}

// showFigures shows an analysis's main figures.
func (c *composer) showFigures(a *result.Analysis) {
	for _, f := range a.Figures {
		if !f.Detail {
			h := heading{stem: a.Name + "." + f.Name, simulated: a.Lineage.Simulated}
			c.showFigure(f, &outline.Block{}, h, a.Name)
		}
	}
}

// mainValues returns all of a few values. Of many, it leaves those that come in families, such as "rate.a" and
// "rate.b", to the tables, unless a finding cites them.
func mainValues(a *result.Analysis) []*result.Value {
	const few = 12
	if len(a.Values) <= few || !slices.ContainsFunc(a.Tables, func(t *table.Table) bool { return !t.Detail }) {
		return a.Values
	}
	cited := paragraphOf(a.Findings).Values()
	return slices.DeleteFunc(slices.Clone(a.Values), func(v *result.Value) bool {
		return strings.Contains(v.Name, ".") && !slices.Contains(cited, a.Name+"."+v.Name)
	})
}

// showTables shows an analysis's main tables, and points to the files of the others.
func (c *composer) showTables(a *result.Analysis) {
	var files []phrase.Text
	for _, t := range a.Tables {
		switch {
		case t.Len() == 0:
		case !t.Detail:
			c.showTable(a, t, &outline.Block{}, a.Name+"."+t.Name)
		case t.Omitted == 0:
			link := phrase.Markdown("[%s](<%s>)", spaced(t.Name), phrase.Verbatim(result.CSVFile(a, t)))
			template := phrase.Plural(t.Len(), "%s (%s row)", "%s (%s rows)")
			files = append(files, phrase.Fill(template, link, phrase.Count(t.Len())))
		}
	}
	if len(files) > 0 {
		c.say(c.asMarkdown(phrase.Fill("Further tables, as CSV files: %s.", phrase.List(files))))
	}
}
