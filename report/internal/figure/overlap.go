package figure

import (
	"math"
	"slices"

	"pvreport/internal/result"
	"pvreport/report/internal/number"
)

// Depths returns, for each point of each series, how many markers of other series it would hide. Such a marker is
// drawn as an outline around them. A series that hides none has nil, and so do all where the points are a cloud.
func Depths(f *result.Figure) [][]float64 { return newPanel(f, number.Locale{}).depths() }

func (p *panel) depths() [][]float64 {
	const (
		mostPoints, deepest = 400, 3
		across, up          = 0.004, 0.01 // about two thirds of a marker's radius, as shares of the axes
	)
	type marker struct {
		x, y, depth float64
		series      int
	}
	depths := p.rings()
	if p.points > mostPoints || Dodges(p.Figure) {
		return depths
	}
	var drawn []marker
	for n, s := range p.Series {
		if s.Style != result.Points && s.Style != result.LinePoints || s.IsGuide || s.IsRinged || s.Color != nil {
			continue
		}
		for i := range s.X {
			if !p.x.admits(s.X[i]) || !p.yAxis(s).admits(s.Y[i]) {
				continue
			}
			own := marker{x: p.x.position(s.X[i]), y: p.yAxis(s).position(s.Y[i]), series: p.index(s)}
			for _, under := range drawn {
				if under.series != own.series && math.Abs(under.x-own.x) < across && math.Abs(under.y-own.y) < up {
					own.depth = min(max(own.depth, under.depth+1), deepest)
				}
			}
			drawn = append(drawn, own)
			if own.depth == 0 {
				continue
			}
			if depths[n] == nil {
				depths[n] = make([]float64, len(s.X))
			}
			depths[n][i] = own.depth
		}
	}
	return depths
}

// rings returns the depths that draw each ringed series as outlines, and nil for the other series.
func (p *panel) rings() [][]float64 {
	depth := 1.0
	if p.points > 120 { // the markers have then shrunk
		depth = 3
	}
	depths := make([][]float64, len(p.Series))
	for n, s := range p.Series {
		if s.IsRinged {
			depths[n] = slices.Repeat([]float64{depth}, len(s.X))
		}
	}
	return depths
}
