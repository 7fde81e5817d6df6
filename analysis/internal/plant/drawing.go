package plant

import (
	"fmt"
	"unicode/utf8"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
)

// Lengths of a drawing, in lines of text.
const (
	letterWidth = 0.5
	lead        = 0.7 // of a wire, and the margin within a frame
	titleHeight = 1.6
)

// sketch is a part of a block diagram, with a wire in at the left and out at the right at the height port.
type sketch struct {
	result.Diagram
	port float64
}

// draw returns the diagram of a node. Of repeated members it draws one, and counts the rest.
func (n *network) draw(i int) *result.Diagram {
	whole := n.sketch(i)
	if b := n.block(i); b != nil && b.Need == 0 {
		whole = inRow(n.parts(b)) // the caption names it
	}
	return new(inRow([]sketch{{}, whole, {}}).Diagram)
}

func (n *network) sketch(i int) sketch {
	switch b, label := n.block(i), n.nodes[i].label; {
	case b == nil:
		return box(label)
	case b.Need == 0:
		return framed(label, inRow(n.parts(b)))
	default:
		return framed(label+": "+needs(b), inColumn(n.parts(b)))
	}
}

func (n *network) parts(b *reliability.Block) (parts []sketch) {
	for _, m := range b.Members {
		switch inSeries := fmt.Sprintf("%d in series", m.Count); {
		case m.Count == 1:
			parts = append(parts, n.sketch(m.Node))
		case b.Need > 0:
			parts = append(parts, n.sketch(m.Node), box(fmt.Sprintf("%d more like it", m.Count-1)))
		case n.block(m.Node) == nil:
			parts = append(parts, box(n.nodes[m.Node].label, inSeries))
		default:
			parts = append(parts, framed(inSeries, n.sketch(m.Node)))
		}
	}
	return parts
}

func needs(b *reliability.Block) string {
	copies := 0
	for _, m := range b.Members {
		copies += m.Count
	}
	return fmt.Sprintf("%d of %d needed", b.Need, copies)
}

func textWidth(lines ...string) (width float64) {
	for _, line := range lines {
		width = max(width, letterWidth*float64(utf8.RuneCountInString(line))+2*lead)
	}
	return width
}

func box(lines ...string) sketch {
	var s sketch
	s.Width = textWidth(lines...)
	s.Height = float64(len(lines)) + lead
	s.Boxes = []result.Box{{Width: s.Width, Height: s.Height, Lines: phrase.TODOs(lines)}}
	s.port = s.Height / 2
	return s
}

// put adds a part with its top left corner at x, y.
func (s *sketch) put(part sketch, x, y float64) {
	for _, b := range part.Boxes {
		b.X += x
		b.Y += y
		s.Boxes = append(s.Boxes, b)
	}
	for _, w := range part.Wires {
		s.wire(w.X1+x, w.Y1+y, w.X2+x, w.Y2+y)
	}
	s.Width = max(s.Width, x+part.Width)
	s.Height = max(s.Height, y+part.Height)
}

func (s *sketch) wire(x1, y1, x2, y2 float64) {
	s.Wires = append(s.Wires, result.Wire{X1: x1, Y1: y1, X2: x2, Y2: y2})
}

// span puts a part in the middle of the sketch's width, wired to both edges.
func (s *sketch) span(part sketch, y float64) {
	margin := (s.Width - part.Width) / 2
	s.put(part, margin, y)
	s.wire(0, y+part.port, margin, y+part.port)
	s.wire(s.Width-margin, y+part.port, s.Width, y+part.port)
}

func inRow(parts []sketch) sketch {
	var s sketch
	for _, part := range parts {
		s.port = max(s.port, part.port)
	}
	for i, part := range parts {
		if i > 0 {
			s.wire(s.Width, s.port, s.Width+lead, s.port)
			s.Width += lead
		}
		s.put(part, s.Width, s.port-part.port)
	}
	return s
}

func inColumn(parts []sketch) sketch {
	var s sketch
	for _, part := range parts {
		s.Width = max(s.Width, part.Width+2*lead)
	}
	var y, last float64
	for _, part := range parts {
		s.span(part, y)
		y, last = y+part.Height+lead, y+part.port
	}
	s.port = (parts[0].port + last) / 2
	s.wire(0, parts[0].port, 0, last)
	s.wire(s.Width, parts[0].port, s.Width, last)
	return s
}

func framed(title string, inner sketch) sketch {
	s := sketch{port: titleHeight + inner.port}
	s.Width = max(inner.Width+2*lead, textWidth(title))
	s.Height = titleHeight + inner.Height + lead
	s.Boxes = []result.Box{{Width: s.Width, Height: s.Height, Lines: []phrase.Text{phrase.TODO(title)}, Frame: true}}
	s.span(inner, titleHeight)
	return s
}
