package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
)

const diagramMargins, tallestDiagram vg.Length = 14, 640

// lineHeight is that of one line of text, shrunk until the diagram fits the page.
func lineHeight(d *result.Diagram, room vg.Length) vg.Length {
	return min(11, (room-diagramMargins)/vg.Length(max(d.Width, 1)), tallestDiagram/vg.Length(max(d.Height, 1)))
}

func diagram(d *result.Diagram, room vg.Length) drawing {
	line := lineHeight(d, room)
	return drawing{vg.Length(d.Height)*line + 12, func(c draw.Canvas) {
		at := func(x, y float64) vg.Point {
			return vg.Point{X: c.Center().X + vg.Length(x-d.Width/2)*line, Y: c.Max.Y - 2 - vg.Length(y)*line}
		}
		var wires vg.Path
		for _, w := range d.Wires {
			from := at(w.X1, w.Y1)
			to := at(w.X2, w.Y2)
			addSegment(&wires, from.X, from.Y, to.X, to.Y)
		}
		stroke(c, draw.LineStyle{Color: ink, Width: 0.7}, wires)
		for _, box := range d.Boxes {
			paintBox(c, box, at(box.X, box.Y), at(box.X+box.Width, box.Y+box.Height), line)
		}
	}}
}

func paintBox(c draw.Canvas, box result.Box, topLeft, bottomRight vg.Point, line vg.Length) {
	var path vg.Path
	addRectangle(&path, topLeft.X, topLeft.Y, bottomRight.X, bottomRight.Y)
	style := lettering(0.78*line, draw.XCenter, draw.YCenter)
	at := topLeft.Add(bottomRight).Scale(0.5).Add(vg.Point{Y: vg.Length(len(box.Lines)-1)*line/2 + line/10})
	if box.Frame {
		stroke(c, draw.LineStyle{Color: axisInk, Width: 0.6, Dashes: dashes[0]}, path)
		style.XAlign = draw.XLeft
		at = topLeft.Add(vg.Point{X: line / 3, Y: -0.55 * line})
	} else {
		fill(c, parseColour("#e8f1f8"), path)
		stroke(c, draw.LineStyle{Color: parseColour(Palette[0]), Width: 0.8}, path)
	}
	for _, text := range phrase.Strings(box.Lines) {
		c.FillText(style, at, oneLine(text, 80))
		at.Y -= line
	}
}
