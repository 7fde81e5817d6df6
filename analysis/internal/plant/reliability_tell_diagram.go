package plant

import (
	"unicode/utf8"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
)

// The lengths of a drawing, in lines of text.
const (
	letterWidth = 0.5
	gap         = 0.7 // between parts, and the margin within a box or a frame
	titleHeight = 1.6
)

// sketch is a part of a block diagram, with a wire in at the left and out at the right at the height port.
type sketch struct {
	result.Diagram
	port float64
}

// layOut returns the diagram of a node. Of repeated members it draws one, and counts the rest.
func (n *network) layOut(i int) *result.Diagram {
	whole := n.sketch(i)
	if b := n.block(i); b != nil && b.IsSeries() {
		whole = inRow(n.parts(b)) // it needs no frame, since the caption names it
	}
	var terminal sketch // an empty part at each end adds the wires in and out
	wired := inRow([]sketch{terminal, whole, terminal})
	return &wired.Diagram
}

// sketch returns a component as a box, and a block as a frame round its members.
func (n *network) sketch(i int) sketch {
	label := n.nodes[i].label
	switch b := n.block(i); {
	case b == nil:
		return box(label)
	case b.IsSeries():
		return framed(label, inRow(n.parts(b)))
	default:
		title := phrase.Fill("%s: %s of %s needed", label, phrase.Count(b.Need), phrase.Count(b.Size()))
		return framed(title, inColumn(n.parts(b)))
	}
}

// parts returns the sketches of a block's members.
func (n *network) parts(b *reliability.Block) (parts []sketch) {
	for _, m := range b.Members {
		inSeries := phrase.Fill("%s in series", phrase.Count(m.Count))
		switch {
		case m.Count == 1:
			parts = append(parts, n.sketch(m.Node))
		case !b.IsSeries():
			others := box(phrase.Fill("%s more like it", phrase.Count(m.Count-1)))
			parts = append(parts, n.sketch(m.Node), others)
		case n.block(m.Node) == nil:
			parts = append(parts, box(n.nodes[m.Node].label, inSeries))
		default:
			parts = append(parts, framed(inSeries, n.sketch(m.Node)))
		}
	}
	return parts
}

// textWidth returns the width of a box that holds the lines, as they are written in English.
func textWidth(lines ...phrase.Text) (width float64) {
	for _, line := range lines {
		width = max(width, letterWidth*float64(utf8.RuneCountInString(line.String()))+2*gap)
	}
	return width
}

func box(lines ...phrase.Text) sketch {
	var s sketch
	s.Width = textWidth(lines...)
	s.Height = float64(len(lines)) + gap
	s.Boxes = []result.Box{{Width: s.Width, Height: s.Height, Lines: lines}}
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

// centre puts a part in the middle of the sketch's width, wired to both edges.
func (s *sketch) centre(part sketch, y float64) {
	margin := (s.Width - part.Width) / 2
	s.put(part, margin, y)
	s.wire(0, y+part.port, margin, y+part.port)
	s.wire(s.Width-margin, y+part.port, s.Width, y+part.port)
}

// inRow wires parts in series, with their ports at one height.
func inRow(parts []sketch) sketch {
	var s sketch
	for _, part := range parts {
		s.port = max(s.port, part.port)
	}
	for i, part := range parts {
		if i > 0 {
			s.wire(s.Width, s.port, s.Width+gap, s.port)
			s.Width += gap
		}
		s.put(part, s.Width, s.port-part.port)
	}
	return s
}

// inColumn wires parts in parallel, one below another.
func inColumn(parts []sketch) sketch {
	var s sketch
	for _, part := range parts {
		s.Width = max(s.Width, part.Width+2*gap)
	}
	var y, lastPort float64
	for _, part := range parts {
		s.centre(part, y)
		lastPort = y + part.port
		y = y + part.Height + gap
	}
	firstPort := parts[0].port
	s.port = (firstPort + lastPort) / 2
	s.wire(0, firstPort, 0, lastPort)
	s.wire(s.Width, firstPort, s.Width, lastPort)
	return s
}

// framed puts a frame with a title round a part.
func framed(title phrase.Text, inner sketch) sketch {
	s := sketch{port: titleHeight + inner.port}
	s.Width = max(inner.Width+2*gap, textWidth(title))
	s.Height = titleHeight + inner.Height + gap
	s.Boxes = []result.Box{{Width: s.Width, Height: s.Height, Lines: []phrase.Text{title}, Frame: true}}
	s.centre(inner, titleHeight)
	return s
}
