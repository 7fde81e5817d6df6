package figure

import (
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"pvreport/report/internal/prose"
)

// subscripting lays text out as plain, and draws its symbols with their subscripts.
type subscripting struct{ text.Handler }

func (s subscripting) Draw(c vg.Canvas, words string, style text.Style, at vg.Point) {
	s.Handler.Draw(subscriptCanvas{c}, words, style, at)
}

type subscriptCanvas struct{ vg.Canvas }

func (c subscriptCanvas) FillString(face font.Face, at vg.Point, line string) {
	const toggle = "\x00" // no label holds a control character
	asIs := func(part string) string { return part }
	for i, part := range strings.Split(prose.WithSubscripts(line, asIs, toggle, toggle), toggle) {
		own, start := face, at
		if i%2 == 1 {
			own.Font.Size *= 0.75
			start.Y -= 0.2 * face.Font.Size
		}
		// SVG drops the spaces that a text starts with.
		words := strings.TrimLeft(part, " ")
		start.X += own.Width(part) - own.Width(words)
		c.Canvas.FillString(own, start, words)
		at.X += own.Width(part)
	}
}
