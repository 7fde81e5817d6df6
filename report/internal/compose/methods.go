package compose

import (
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
)

// uncertaintyNote is what a methods block calls the note on propagation and instruments.
const uncertaintyNote = "uncertainty"

func (c *composer) methodsBlock(names []spec.Text) {
	analyses := c.analyses(names, uncertaintyNote)
	if !c.computed() {
		return
	}
	kinds := groupBy(analyses, func(a, b *result.Analysis) bool { return a.Kind == b.Kind })
	withNote := c.isAll(names) && c.anyUncertain() || slices.Contains(spec.Strings(names), uncertaintyNote) && c.Recipe.Step(uncertaintyNote) == nil
	several := len(kinds) > 1 || len(kinds) == 1 && withNote
	for i, ofKind := range kinds {
		if several {
			c.topic(c.kindTitle(ofKind))
		}
		c.method(ofKind, kinds[:i])
	}
	if withNote {
		if several {
			c.topic("Uncertainty")
		}
		c.uncertaintyMethod()
	}
}

func (c *composer) paragraphs(a *result.Analysis) []result.Markdown {
	return table.Collect(a.Method.Paragraphs, c.markdown)
}

// groupBy parts items into groups of those that are alike, in order of first appearance.
func groupBy[T any](items []T, alike func(a, b T) bool) [][]T {
	var groups [][]T
	for _, item := range items {
		if i := slices.IndexFunc(groups, func(group []T) bool { return alike(group[0], item) }); i >= 0 {
			groups[i] = append(groups[i], item)
		} else {
			groups = append(groups, []T{item})
		}
	}
	return groups
}

func (c *composer) kindTitle(analyses []*result.Analysis) string {
	if step := c.Recipe.Step(analyses[0].Name); step != nil && len(analyses) > 1 {
		return step.Of.Title.TODOString()
	}
	return analyses[0].Title.TODOString()
}

// method writes the notes of analyses of one kind. No note is repeated, and one that is like the first gives only what differs.
func (c *composer) method(analyses []*result.Analysis, earlier [][]*result.Analysis) {
	variants := groupBy(analyses, func(a, b *result.Analysis) bool { return slices.Equal(a.Method.Paragraphs, b.Method.Paragraphs) })
	var sources []string
	for i, sharing := range variants {
		paragraphs := c.paragraphs(sharing[0])
		var lead result.Markdown
		if len(variants) > 1 && len(paragraphs) > 0 {
			lead = result.Markdownf("**%s**", sentence(strings.Join(table.Collect(sharing, c.title), "; ")))
		}
		if own := differing(paragraphs, c.paragraphs(variants[0][0])); i > 0 && len(own) < len(paragraphs) {
			lead = lead + result.Markdownf(" As for “%s”, but with this in place of its counterpart.", c.title(variants[0][0]))
			paragraphs = own
		} else {
			paragraphs = c.withoutRepeats(paragraphs, earlier)
		}
		separator := result.Markdown(" ")
		if len(paragraphs) > 0 && !startsSentence(paragraphs[0]) {
			separator = "\n\n"
		}
		c.say(join([]result.Markdown{lead, join(paragraphs, "\n\n")}, separator), sharing[0].Name)
		for _, a := range sharing {
			sources = append(sources, slices.DeleteFunc(slices.Clone(a.Method.Sources), func(s string) bool { return slices.Contains(sources, s) })...)
		}
	}
	if len(sources) > 0 {
		c.sayf("The method follows %s.", c.citeSources(sources...))
	}
	c.settings(analyses)
}

// withoutRepeats cuts each run of three or more paragraphs that an earlier kind's note has too down to its first sentence.
func (c *composer) withoutRepeats(paragraphs []result.Markdown, earlier [][]*result.Analysis) (own []result.Markdown) {
	for len(paragraphs) > 0 {
		next, n := paragraphs[0], 1
		for _, ofKind := range earlier {
			if shared := sharedRun(paragraphs, c.paragraphs(ofKind[0])); shared > max(n, 2) {
				first, _, _ := strings.Cut(string(paragraphs[0]), ". ")
				next = result.Markdownf("%s. The next steps are the same as under “%s”.", result.Markdown(strings.TrimRight(first, ".")), c.kindTitle(ofKind))
				n = shared
			}
		}
		own = append(own, next)
		paragraphs = paragraphs[n:]
	}
	return own
}

// sharedRun returns how many of the first paragraphs stand together among others. An equation stays with its lead.
func sharedRun(paragraphs, others []result.Markdown) (n int) {
	from := slices.Index(others, paragraphs[0])
	if from < 0 || !startsSentence(paragraphs[0]) || !strings.Contains(string(paragraphs[0])+" ", ". ") {
		return 0
	}
	for n < min(len(paragraphs), len(others)-from) && paragraphs[n] == others[from+n] {
		n++
	}
	for n > 0 && n < len(paragraphs) && !startsSentence(paragraphs[n]) {
		n--
	}
	return n
}

func startsSentence(paragraph result.Markdown) bool {
	return paragraph != "" && 'A' <= paragraph[0] && paragraph[0] <= 'Z'
}

// differing returns the paragraphs that are not the same as their counterparts; all of them if the notes do not line up.
func differing(paragraphs, first []result.Markdown) []result.Markdown {
	if len(paragraphs) != len(first) {
		return paragraphs
	}
	var own []result.Markdown
	for i, paragraph := range paragraphs {
		if paragraph != first[i] {
			own = append(own, paragraph)
		}
	}
	return own
}

// written returns the parameters that the recipe sets. The method note gives the defaults that matter, with their units.
func (c *composer) written(a *result.Analysis) []spec.Setting {
	step := c.Recipe.Step(a.Name)
	if step == nil || a.Name == recipe.Published {
		return nil
	}
	return table.Collect(step.Raw.Settings(), func(s spec.Setting) spec.Setting { return spec.Setting{Key: s.Key, Value: public(s.Value)} })
}

// settings lists the plain keys that analyses ran with, and the rows that they set aside. Nested keys read better in the recipe.
func (c *composer) settings(analyses []*result.Analysis) {
	const mostSettings, longest = 16, 80
	var items []result.Markdown
	for _, a := range analyses {
		var settings []result.Markdown
		more := 0
		for _, s := range c.written(a) {
			switch value := []rune(s.Value); {
			case s.Key == "kind" || s.Key == "title" || s.Key == "data" || strings.HasSuffix(s.Key, "label") || strings.HasSuffix(s.Key, "caption"):
			case strings.Contains(s.Key, ".") || len(value) > longest || len(settings) == mostSettings:
				more++
			default:
				settings = append(settings, code(s.Key+": "+s.Value))
			}
		}
		if more > 0 && len(settings) > 0 {
			settings = append(settings, result.Markdownf("and %d more in the recipe", more))
		}
		text := join([]result.Markdown{sentence(join(settings, ", ")), c.filtered(a)}, " ")
		if text != "" && len(analyses) > 1 {
			items = append(items, result.Markdownf("*%s:* %s", strings.TrimSpace(c.title(a)), text))
		} else if len(settings) > 0 {
			c.say("Settings: "+text, a.Name)
		} else {
			c.say(text, a.Name)
		}
	}
	if len(items) > 0 {
		c.say("Settings:\n\n" + bullets(items))
	}
}

func (c *composer) filtered(a *result.Analysis) result.Markdown {
	var rules []string
	for _, f := range a.Lineage.Filters {
		if f.Dropped > 0 {
			rules = append(rules, f.Rule.TODOString()+" ("+c.doc.Locale.Count(f.Dropped)+" of "+c.doc.Locale.Count(f.Dropped+f.Kept)+")")
		}
	}
	if len(rules) == 0 {
		return ""
	}
	return result.Markdownf("Set aside: %s.", strings.Join(rules, "; "))
}
