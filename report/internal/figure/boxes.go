package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
)

// BoxSlot returns the offset and the breadth of a series's boxes, in categories. Series stand side by side.
func BoxSlot(f *result.Figure, s result.Series) (offset, breadth float64) {
	var names []phrase.Text
	for _, other := range f.Series {
		if other.Style == result.Boxes && !slices.Contains(names, other.Name) {
			names = append(names, other.Name)
		}
	}
	room := min(0.5*float64(len(names)), 0.85)
	share := room / float64(len(names))
	return (float64(slices.Index(names, s.Name))+0.5)*share - room/2, 0.85 * share
}

// BoxPointOffsets returns how far each point of a box plot stands from its category. Steps of the golden ratio spread
// them across the box, and keep neighbours apart.
func BoxPointOffsets(f *result.Figure, s result.Series) []float64 {
	offset, breadth := BoxSlot(f, s)
	offsets := make([]float64, len(s.X))
	for i := range offsets {
		_, across := math.Modf(0.5 + float64(i)*math.Phi)
		offsets[i] = offset + 0.7*breadth*(across-0.5)
	}
	return offsets
}

func (p *panel) paintBoxes(c draw.Canvas, s result.Series) {
	if s.Style != result.Boxes {
		return
	}
	offset, breadth := BoxSlot(p.Figure, s)
	var bodies, whiskers, medians, points vg.Path
	for _, box := range s.Boxes {
		// at returns the point of a value, so many breadths from the middle of the box.
		at := func(value, across float64) vg.Point {
			category := box.At + offset + across*breadth
			if p.sideways {
				return p.place(c, p.y, value, category)
			}
			return p.place(c, p.yAxis(s), category, value)
		}
		join := func(path *vg.Path, from, to vg.Point) { addSegment(path, from.X, from.Y, to.X, to.Y) }
		if !p.valueAxis(s).shows(box.Lo) || !p.valueAxis(s).shows(box.Hi) {
			continue
		}
		addPolygon(&bodies, at(box.Q1, -0.5), at(box.Q1, 0.5), at(box.Q3, 0.5), at(box.Q3, -0.5))
		join(&medians, at(box.Median, -0.5), at(box.Median, 0.5))
		join(&whiskers, at(box.Q1, 0), at(box.Lo, 0))
		join(&whiskers, at(box.Q3, 0), at(box.Hi, 0))
		join(&whiskers, at(box.Lo, -0.2), at(box.Lo, 0.2))
		join(&whiskers, at(box.Hi, -0.2), at(box.Hi, 0.2))
	}
	offsets := BoxPointOffsets(p.Figure, s)
	for _, i := range slices.Concat(p.runs(s)...) {
		addGlyph(&points, 0, p.spot(c, s, i, p.value(s, i), offsets[i]), 0.85*p.radius())
	}
	fill(c, faded(p.colour(s), 0.15), bodies)
	stroke(c, draw.LineStyle{Color: p.colour(s), Width: 0.8}, slices.Concat(bodies, whiskers))
	fill(c, faded(p.colour(s), 0.7), points)
	stroke(c, draw.LineStyle{Color: ink, Width: 1.4}, medians)
}
