package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pvreport/internal/result"
	"pvreport/report/internal/number"
)

const longestNote = 60 // characters

// NoteColours is the colour of a note's text, and that of the cell under it. Both are empty if it is on no cell.
type NoteColours struct{ Ink, Ground string }

// ColoursOfNotes returns those of each of a figure's notes.
func ColoursOfNotes(f *result.Figure) []NoteColours {
	return newPanel(f, number.Locale{}).noteColours()
}

func (p *panel) noteColours() []NoteColours {
	colours := make([]NoteColours, len(p.Notes))
	if p.Grid == nil {
		return colours
	}
	for n, note := range p.Notes {
		i := cellAt(p.Grid.X, note.X)
		j := cellAt(p.Grid.Y, note.Y)
		if note.IsCentred && i >= 0 && j >= 0 && p.shade.shows(p.Grid.Z[j][i]) {
			ground := rampAt(RampOf(p.Figure), middleOfStep(p.shade.fraction(p.Grid.Z[j][i])))
			colours[n] = NoteColours{Ink: inkOn(ground), Ground: hex(ground)}
		}
	}
	return colours
}

// middleOfStep returns the fraction of the colour scale that shades paints another with.
func middleOfStep(fraction float64) float64 {
	steps := float64(len(shades{}))
	return (min(math.Floor(fraction*steps), steps-1) + 0.5) / steps
}

// cellAt returns the cell that covers x, or −1.
func cellAt(centres []float64, x float64) int {
	half := halfCell(centres) * (1 + 1e-6)
	return slices.IndexFunc(centres, func(centre float64) bool { return math.Abs(centre-x) <= half })
}

// inkOn returns black or white, whichever has the more contrast by WCAG 2. That is at least 4.5 on any colour.
func inkOn(ground color.NRGBA) string {
	linear := func(channel uint8) float64 { return math.Pow((float64(channel)/255+0.055)/1.055, 2.4) }
	luminance := 0.2126*linear(ground.R) + 0.7152*linear(ground.G) + 0.0722*linear(ground.B)
	if (luminance+0.05)/0.05 > 1.05/(luminance+0.05) {
		return "#000000"
	}
	return "#ffffff"
}

func (p *panel) paintNotes(c draw.Canvas) {
	var taken []vg.Rectangle
	colours := p.noteColours()
	centredSize := p.centredSize(c)
	for n, note := range p.Notes {
		if !p.x.admits(note.X) || !p.y.admits(note.Y) {
			continue
		}
		at := p.place(c, p.y, note.X, note.Y)
		text := oneLine(note.Text.String(), longestNote)
		style := lettering(tickSize, draw.XCenter, draw.YCenter)
		if note.IsCentred {
			style.Font.Size = centredSize
		}
		half := vg.Point{X: style.Width(text)/2 + 1, Y: style.Font.Size / 2}
		if !note.IsCentred {
			var ring vg.Path
			addGlyph(&ring, 0, at, 2.6)
			stroke(c, draw.LineStyle{Color: color.White, Width: 2}, ring)
			stroke(c, draw.LineStyle{Color: ink, Width: 0.9}, ring)
			at = beside(at, half, c.Rectangle, taken)
		}
		box := vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}
		taken = append(taken, box)
		ground := faded(parseColour("#ffffff"), 0.85)
		if colours[n].Ground != "" {
			ground = parseColour(colours[n].Ground)
			style.Color = parseColour(colours[n].Ink)
		}
		var backing vg.Path
		addRectangle(&backing, box.Min.X, box.Min.Y, box.Max.X, box.Max.Y)
		fill(c, ground, backing)
		c.FillText(style, at.Add(vg.Point{Y: style.Font.Size / 8}), text)
	}
}

// centredSize returns the size at which the centred notes fit the cells of a matrix.
func (p *panel) centredSize(c draw.Canvas) vg.Length {
	size := tickSize
	if p.Grid == nil || p.X.Scale != result.Category {
		return size
	}
	cell := c.Size().X / vg.Length(max(len(p.X.Categories), 1))
	for _, note := range p.Notes {
		if note.IsCentred && note.Text != "" {
			size = min(size, tickSize*(cell-2)/lettering(tickSize, 0, 0).Width(note.Text.String()))
		}
	}
	return max(size, 3)
}

// beside returns the centre of a note next to a point: at the first corner where it is in the area and clear of others.
func beside(point, half vg.Point, area vg.Rectangle, taken []vg.Rectangle) vg.Point {
	const gap = 3
	corner := func(side vg.Point) vg.Point {
		return point.Add(vg.Point{X: side.X * (half.X + gap), Y: side.Y * (half.Y + gap)})
	}
	within := func(at vg.Point) vg.Point {
		return vg.Point{
			X: min(max(at.X, area.Min.X+half.X), area.Max.X-half.X),
			Y: min(max(at.Y, area.Min.Y+half.Y), area.Max.Y-half.Y),
		}
	}
	sides := []vg.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}}
	for _, side := range sides {
		at := corner(side)
		overlaps := func(r vg.Rectangle) bool {
			return at.X-half.X < r.Max.X && at.X+half.X > r.Min.X && at.Y-half.Y < r.Max.Y && at.Y+half.Y > r.Min.Y
		}
		if within(at) == at && !slices.ContainsFunc(taken, overlaps) {
			return at
		}
	}
	return within(corner(sides[0]))
}
