package general

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/contour"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func (p *plot) tellContours(env *kind.Env) error {
	retitle(env, plotTitle, phrase.Fill("%s against %s and %s", p.colour.Title(), inSentence(p.x), inSentence(p.y[0])))
	for _, in := range p.panels {
		rows := table.Present(in.rows, p.y[0], p.colour)
		x := numbersAt(p.x, rows)
		y := numbersAt(p.y[0], rows)
		if !(summary.Range(x) > 0 && summary.Range(y) > 0) {
			return diag.Errorf(p.options.At("style"), "a contour map needs full rows in which both x and y vary").
				Hintf("check keep and by, or draw a line")
		}
		f := p.frame(env, in)
		surface := p.surface(f, x, y, numbersAt(p.colour, rows))
		f.Color = new(result.AxisOf(p.colour))
		f.Grid = &result.Grid{X: surface.X, Y: surface.Y, Z: surface.Z}
		for _, level := range surface.Levels(p.options.Levels) {
			addContour(f, level, surface.Trace(level))
		}
		env.AddFigure(f)
	}
	return nil
}

// surface puts the readings on a grid, and says in the caption if they are averaged.
// Scattered readings get about √(n/4) bins each way, so that a cell holds a few.
func (p *plot) surface(f *result.Figure, x, y, z []float64) contour.Surface {
	const fewestBins, mostBins = 4, 30
	surface, isGrid := contour.OnGrid(x, y, z)
	switch n := p.options.Bins; {
	case n > 0:
		surface = contour.Binned(x, y, z, binEdges(x, n), binEdges(y, n))
	case !isGrid:
		n = min(max(int(math.Sqrt(float64(len(z))/4)), fewestBins), mostBins)
		surface = contour.Binned(x, y, z, summary.Edges(x, n), summary.Edges(y, n))
	case len(surface.Values()) == len(z):
		return surface
	}
	f.Caption = phrase.Fill("%s. Each cell is the mean of its readings, %s in all; a cell with none is blank",
		f.Caption, phrase.Count(len(z)))
	return surface
}

// addContour draws the lines of one level, and writes the level on the longest, and on two more if they are long.
func addContour(f *result.Figure, level float64, lines []contour.Line) {
	if len(lines) == 0 {
		return
	}
	s := result.Series{Name: phrase.Number(level), Style: result.Line, IsGuide: true}
	for _, line := range lines {
		s.X = append(append(s.X, line.X...), math.NaN())
		s.Y = append(append(s.Y, line.Y...), math.NaN())
	}
	f.Series = append(f.Series, s)
	const mostLabels, longLine = 3, 8 // the second in corners
	// Neighbouring levels take turns to either side of the middle, so that their labels stay apart.
	fifths := 2 + len(f.Series)%2
	slices.SortStableFunc(lines, func(a, b contour.Line) int { return len(b.X) - len(a.X) })
	for i, line := range lines[:min(len(lines), mostLabels)] {
		if i > 0 && len(line.X) < longLine {
			break
		}
		k := (len(line.X) - 1) * fifths / 5
		f.Notes = append(f.Notes, result.Note{
			Text:      s.Name,
			X:         (line.X[k] + line.X[k+1]) / 2,
			Y:         (line.Y[k] + line.Y[k+1]) / 2,
			IsCentred: true,
		})
	}
}
