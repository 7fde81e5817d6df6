package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pvreport/internal/result"
	"pvreport/report/internal/number"
)

// Settled returns a copy of a figure in which every range has both its ends. If X has a range, the upright axes get
// those of the data within it. The colours of a signed grid get theirs too.
func Settled(f *result.Figure) *result.Figure {
	settled := *f
	p := newPanel(f, number.Locale{})
	fix := func(a *axis, isWanted bool) result.Axis {
		fixed := a.Axis
		if (a.Range != nil || isWanted) && a.Scale != result.Category {
			fixed.Range = &result.Range{Lo: a.lo, Hi: a.hi}
		}
		return fixed
	}
	settled.X = fix(p.x, false)
	settled.Y = fix(p.y, f.X.Range != nil)
	if p.y2 != nil {
		settled.Y2 = new(fix(p.y2, f.X.Range != nil))
	}
	if f.Grid != nil && f.Grid.IsSigned {
		settled.Color = new(fix(p.shade, true))
	}
	return &settled
}

// Ranges returns the ends that a figure's X and Y are drawn with.
func Ranges(f *result.Figure) (x, y result.Range) {
	p := newPanel(f, number.Locale{})
	return result.Range{Lo: p.x.lo, Hi: p.x.hi}, result.Range{Lo: p.y.lo, Hi: p.y.hi}
}

func (p *panel) isClipped() bool {
	return p.x.Range != nil || p.y.Range != nil || p.y2 != nil && p.y2.Range != nil
}

// clipped is a canvas that cuts paths of straight lines at the edges of an area. Those of package vg cannot clip.
type clipped struct {
	vg.Canvas
	area vg.Rectangle
}

// edges lie a little outside the area, so that a line along an axis stays.
func (c clipped) edges() *draw.Canvas {
	return new(draw.Crop(draw.Canvas{Rectangle: c.area}, -0.1, 0.1, -0.1, 0.1))
}

func (c clipped) Fill(path vg.Path) {
	var inside vg.Path
	for _, corners := range polylines(path) {
		if kept := c.edges().ClipPolygonXY(corners); len(kept) > 2 {
			addPolygon(&inside, kept...)
		}
	}
	if len(inside) > 0 {
		c.Canvas.Fill(inside)
	}
}

func (c clipped) Stroke(path vg.Path) {
	var inside vg.Path
	for _, whole := range polylines(path) {
		for _, line := range c.edges().ClipLinesXY(whole) {
			inside.Move(snap(line[0]))
			for _, point := range line[1:] {
				inside.Line(snap(point))
			}
		}
	}
	if len(inside) > 0 {
		c.Canvas.Stroke(inside)
	}
}

// polylines returns the corners of each part of a path. A closed part ends where it began.
func polylines(path vg.Path) [][]vg.Point {
	var lines [][]vg.Point
	for _, step := range path {
		last := len(lines) - 1
		switch step.Type {
		case vg.MoveComp:
			lines = append(lines, []vg.Point{step.Pos})
		case vg.CloseComp:
			lines[last] = append(lines[last], lines[last][0])
		default:
			lines[last] = append(lines[last], step.Pos)
		}
	}
	return lines
}
