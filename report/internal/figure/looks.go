package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"pvreport/internal/result"
)

const (
	// Solid is the line that has no dashes.
	Solid = "solid"
	// MarkColour is that of the first marks. It shows on white and on black.
	MarkColour = "#808080"
)

var (
	// Lines names the styles of line: solid, and then each of dashes.
	Lines = []string{Solid, "dashed", "dotted", "dash-dot"}
	// Markers names each of glyphs.
	Markers = []string{"circle", "square", "triangle", "diamond", "wedge"}

	// signedRamp runs from blue through white at zero to red.
	signedRamp = []string{"#1f5fa8", "#5b9bcc", "#b3d3e8", "#f5f5f5", "#f5c0a6", "#dc7358", "#b02430"}
	// orderedRamp grows lighter throughout, yet both its ends show on white and on black.
	orderedRamp = []string{"#4a44b5", "#9a35a5", "#d14d72", "#ec7a3a", "#e2ac00"}
)

func dashesOf(line string) []vg.Length {
	if n := slices.Index(Lines, line); n > 0 {
		return dashes[n-1]
	}
	return nil
}

// LookOf returns the whole look of a series that has the figure's n-th name.
// Shapes and dashes go round, so that colour is never the only sign.
func LookOf(f *result.Figure, s result.Series, n int) result.Look {
	look := result.Look{Colour: Colour(f, s, n), Line: Solid, Marker: Markers[n%len(Markers)]}
	round := n / len(Palette)
	if s.Look.Colour != "" {
		round = 0
	}
	if s.Style == result.Dashed || round > 0 {
		look.Line = Lines[1+round%len(dashes)]
	}
	return s.Look.Or(look)
}

// MarkLook returns the look of the n-th kind of mark.
func MarkLook(n int) result.Look {
	look := result.Look{Colour: MarkColour, Line: Lines[1+n%len(dashes)]}
	if round := n / len(dashes); round > 0 {
		look.Colour = Palette[(round-1)%len(Palette)]
	}
	return look
}

// RampOf returns the colour scale of a figure, from low to high.
func RampOf(f *result.Figure) []string {
	if f.Grid != nil && f.Grid.IsSigned {
		return signedRamp
	}
	return Ramp
}

// OrderedColour returns the colour of a rank, from 0, among so many ordered values.
func OrderedColour(rank, count int) string {
	return hex(rampAt(orderedRamp, float64(rank)/float64(max(count-1, 1))))
}

// AreAlike reports whether two colours are too near to tell series apart.
func AreAlike(a, b string) bool {
	const near = 70 // of 255 in each of red, green and blue
	p := parseColour(a)
	q := parseColour(b)
	gap := func(x, y uint8) float64 { return float64(x) - float64(y) }
	return math.Hypot(math.Hypot(gap(p.R, q.R), gap(p.G, q.G)), gap(p.B, q.B)) < near
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
