package compose

import (
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/study/outline"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/document"
	"pvreport/report/internal/prose"
)

// heading is what a table or a figure is called if its block does not say.
type heading struct {
	stem      string // of its id
	caption   phrase.Text
	simulated bool
	remark    phrase.Text // a sentence to follow any caption
}

// entry numbers a table or a figure, and writes its caption.
func (c *composer) entry(word string, id outline.ID, caption spec.Text, h heading) document.Entry {
	counter, _, _ := strings.Cut(h.stem, "-")
	e := document.Entry{Label: numbered(word, c.counters.next(counter))}
	e.ID = c.identify(id, h.stem, e.Label)
	if caption.Value != "" {
		e.Caption = c.authoredLine(caption)
	} else {
		e.Caption = c.plain(c.written(h.caption))
	}
	c.captions = append(c.captions, pendingCaption{e.ID, e.Caption, h})
	return e
}

// pendingCaption waits for its cross-references.
type pendingCaption struct {
	id   string
	text *document.Prose
	heading
}

// finishCaptions gives entries their titles, and captions what must be said of their data.
func (c *composer) finishCaptions() {
	titles := map[string]string{}
	for _, p := range c.captions {
		title := prose.Plain(p.text)
		titles[p.id] = strings.TrimSuffix(title, ".")
		more := fullStop(title)
		if p.remark != "" {
			more += " " + c.written(p.remark)
		}
		if paragraph := p.text.Root.FirstChild(); paragraph != nil {
			paragraph.AppendChild(paragraph, prose.Literal(more))
		}
		if p.simulated {
			c.markSimulated(p.text, p.text.Root.FirstChild())
		}
	}
	for _, t := range c.doc.Tables() {
		t.Title = titles[t.ID]
	}
	for _, e := range c.doc.FigureEntries() {
		e.Title = titles[e.ID]
	}
}
