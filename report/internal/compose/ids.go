package compose

import (
	"strconv"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/study/outline"
)

// reserveIDs takes the ids that the author chose, before any is made up.
func (c *composer) reserveIDs(sections []outline.Section) {
	for _, s := range sections {
		c.reserve(s.ID)
		for _, b := range s.Blocks {
			c.reserve(b.ID)
			if b.ID.Value != "" && b.Has("uncertainty") && b.Chart {
				c.reserve(chartID(b.ID))
			}
		}
		c.reserveIDs(s.Sections)
	}
}

func (c *composer) reserve(id outline.ID) {
	if id.Value == "" {
		return
	}
	folded := strings.ToLower(id.Value) // ids name files, and some file systems ignore case
	if first, taken := c.ids[folded]; taken {
		fault := c.faults.Addf(id.Span, "the id %q is already taken", id.Value).Hintf("choose another")
		if first.Line > 0 {
			fault.Message += ", at " + first.String()
		}
		return
	}
	c.ids[folded] = id.Span
	c.labels[id.Value] = ""
}

// freeID returns the stem, with a number after it if it is taken.
func (c *composer) freeID(stem string) string {
	id := stem
	for n := 2; ; n++ {
		if _, taken := c.ids[id]; !taken {
			c.ids[id] = diag.Span{}
			return id
		}
		id = stem + "-" + strconv.Itoa(n)
	}
}

// identify returns the author's id or else a made-up one, and notes what cross-references to it print.
func (c *composer) identify(id outline.ID, stem, label string) string {
	if id.Value == "" {
		id.Value = c.freeID(slug(stem))
	}
	c.labels[id.Value] = label
	return id.Value
}

// slug keeps the first letters and digits of any script, in lower case, with hyphens between the words.
func slug(text string) string {
	const longest = 56
	runes := []rune(strings.Join(wordsOf(text), "-"))
	return strings.TrimRight(string(runes[:min(len(runes), longest)]), "-")
}
