package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
)

const (
	legendLine  vg.Length = 12
	swatchWidth vg.Length = 16
)

// legend is rows of entries above the plot, where they hide no data.
type legend [][]entry

type entry struct {
	label  string
	swatch func(c draw.Canvas, centre vg.Point)
}

func (e entry) width() vg.Length { return swatchWidth + lettering(tickSize, 0, 0).Width(e.label) + 15 }

// newLegend takes as few rows as it can, and evens them out, so that no entry is left alone on the last.
func newLegend(entries []entry, across vg.Length) legend {
	rows := wrap(entries, across-10)
	for room := across - 20; len(rows) > 1 && room > 0; room -= 10 {
		narrower := wrap(entries, room)
		if len(narrower) > len(rows) {
			break
		}
		rows = narrower
	}
	return rows
}

func wrap(entries []entry, room vg.Length) legend {
	var rows legend
	used := room
	for _, e := range entries {
		e.label = oneLine(e.label, 70)
		if e.label == "" {
			continue
		}
		used += e.width()
		if used > room {
			rows = append(rows, nil)
			used = e.width()
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], e)
	}
	return rows
}

func (l legend) height() vg.Length { return vg.Length(len(l))*legendLine + 4 }

// paint draws the legend at the top of the canvas, and returns what is left below.
func (l legend) paint(c draw.Canvas) draw.Canvas {
	for n, row := range l {
		at := vg.Point{X: c.Center().X + 8, Y: c.Max.Y - (vg.Length(n)+0.5)*legendLine}
		for _, e := range row {
			at.X -= e.width() / 2
		}
		for _, e := range row {
			e.swatch(c, at.Add(vg.Point{X: swatchWidth / 2}))
			start := at.Add(vg.Point{X: swatchWidth + 3, Y: 1})
			c.FillText(lettering(tickSize, draw.XLeft, draw.YCenter), start, e.label)
			at.X += e.width()
		}
	}
	return draw.Crop(c, 0, 0, 0, -l.height())
}

func lineSwatch(c draw.Canvas, at vg.Point, style draw.LineStyle) {
	c.StrokeLine2(style, at.X-swatchWidth/2, at.Y, at.X+swatchWidth/2, at.Y)
}

func boxSwatch(c draw.Canvas, at vg.Point, colour color.Color) {
	var path vg.Path
	addRectangle(&path, at.X-4, at.Y-3.5, at.X+6, at.Y+3.5)
	fill(c, colour, path)
}

// entries returns those of the marks, after those of the series if they are wanted.
func (p *panel) entries(namesSeries bool) []entry {
	var entries []entry
	for _, name := range p.names {
		if namesSeries {
			swatch := func(c draw.Canvas, at vg.Point) { p.seriesSwatch(c, at, name) }
			entries = append(entries, entry{name.String(), swatch})
		}
	}
	for _, label := range p.markLabels() {
		swatch := func(c draw.Canvas, at vg.Point) { lineSwatch(c, at, p.markLine(label)) }
		entries = append(entries, entry{label.String(), swatch})
	}
	return entries
}

func (p *panel) seriesSwatch(c draw.Canvas, at vg.Point, name phrase.Text) {
	drawn := map[result.Style]bool{}
	for _, s := range p.Series {
		if s.Name != name || s.IsGuide || drawn[s.Style] {
			continue
		}
		drawn[s.Style] = true
		if isLine(s) {
			lineSwatch(c, at, p.line(s))
		}
		switch s.Style {
		case result.Bars:
			boxSwatch(c, at, p.barColour(s))
		case result.Strip, result.Boxes, result.Blocks:
			boxSwatch(c, at, p.colour(s))
		case result.Points, result.LinePoints:
			var path vg.Path
			addGlyph(&path, p.glyph(s), at, 2.4)
			fill(c, p.colour(s), path)
		}
	}
}
