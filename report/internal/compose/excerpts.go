package compose

import (
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/report/internal/document"
)

// add puts a block in the current section. The analyses and datasets that it shows are named in from.
func (c *composer) add(b document.Block, from ...string) {
	b.Source = slices.Clone(c.excerpts)
	for _, name := range from {
		for _, key := range []string{"analyses", "datasets", "published"} {
			all, _ := c.Recipe.Raw.Get(key)
			if raw, ok := all.Get(name); ok && (key != "published" || len(b.Source) == len(c.excerpts)) {
				b.Source = append(b.Source, c.excerpt(raw.Lines()))
			}
		}
	}
	c.section.Blocks = append(c.section.Blocks, &b)
}

// excerptAt returns the lines of the block that starts at a place, if that is in the recipe.
func (c *composer) excerptAt(at diag.Span) []document.Excerpt {
	if !c.Recipe.Has("sections") || at.Line < 1 {
		return nil
	}
	lines := c.outlineLines[at.Line-1:]
	count := 1
	for i := 1; i < len(lines); i++ {
		content := strings.TrimLeft(lines[i], " ")
		if content == "" {
			continue
		}
		if indent := len(lines[i]) - len(content); indent < at.Column-1 {
			break
		}
		count = i + 1
	}
	return []document.Excerpt{c.excerpt(at.Line, strings.Join(lines[:count], "\n"))}
}

// excerpt cuts long lines of data short, and keeps this machine's paths out of the report.
func (c *composer) excerpt(line int, text string) document.Excerpt {
	const most = 60
	if lines := strings.SplitN(text, "\n", most+1); len(lines) > most {
		text = strings.Join(lines[:most], "\n") + "\n…"
	}
	return document.Excerpt{File: c.Recipe.Name, Line: line, Text: public(text)}
}
