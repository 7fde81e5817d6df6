package figure

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pvreport/internal/result"
)

// shades gathers shapes by their step of the colour scale, so that a file holds one path for each step.
type shades [48]vg.Path

func (s *shades) at(fraction float64) *vg.Path {
	return &s[min(int(fraction*float64(len(s))), len(s)-1)]
}

func (s *shades) paint(c draw.Canvas, ramp []string) {
	for i, path := range s {
		fill(c, rampAt(ramp, (float64(i)+0.5)/float64(len(s))), path)
	}
}

// seam is how far neighbouring cells overlap, so that no white shows between them.
const seam vg.Length = 0.5

func paintRamp(c draw.Canvas, a *axis, ramp []string, x vg.Length) {
	var steps shades
	for i := range steps {
		n := float64(len(steps))
		addRectangle(&steps[i], x, c.Y(float64(i)/n), x+rampWidth, c.Y(float64(i+1)/n)+seam)
	}
	steps.paint(c, ramp)
	sideAxis(c, a, x+rampWidth)
}

// halfCell returns half the least distance between the centres of cells.
func halfCell(centres []float64) float64 {
	least := math.Inf(1)
	for i := 1; i < len(centres); i++ {
		least = min(least, math.Abs(centres[i]-centres[i-1]))
	}
	if !result.Finite(least) || least == 0 {
		return 0.5
	}
	return least / 2
}

func (a *axis) includeCells(centres []float64) {
	half := halfCell(centres)
	for _, x := range centres {
		a.include(x-half, x+half)
	}
}

func (p *panel) includeGrid() {
	p.x.includeCells(p.Grid.X)
	p.y.includeCells(p.Grid.Y)
	if p.shade == nil {
		p.shade = newAxis(result.Axis{}, p.x.locale)
	}
	for _, row := range p.Grid.Z {
		p.shade.include(row...)
	}
	if p.Grid.IsSigned {
		p.shade.include(-p.shade.lo, -p.shade.hi)
	}
}

func (p *panel) paintGrid(c draw.Canvas) {
	var cells shades
	dx := halfCell(p.Grid.X)
	dy := halfCell(p.Grid.Y)
	for j, row := range p.Grid.Z {
		for i, z := range row {
			if p.shade.shows(z) {
				x := p.Grid.X[i]
				y := p.Grid.Y[j]
				from := p.place(c, p.y, x-dx, y-dy)
				to := p.place(c, p.y, x+dx, y+dy)
				addRectangle(cells.at(p.shade.fraction(z)), from.X, from.Y, to.X+seam, to.Y+seam)
			}
		}
	}
	cells.paint(c, RampOf(p.Figure))
}
