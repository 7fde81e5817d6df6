package compose

import (
	"cmp"
	"slices"

	"pvreport/internal/result"
	"pvreport/report/internal/figure"
)

// separateSeries makes the series of one legend differ. One whose colour is another's takes a free one. If the author
// chose the colour, or none is free, its line and its marker differ instead.
func separateSeries(outfits []*outfit) {
	for i, o := range outfits {
		hasItsColour := func(other *outfit) bool { return other.look.Colour == o.look.Colour }
		isChosenAndAlike := func(other *outfit) bool {
			return other.stated.Colour != "" && figure.AreAlike(other.look.Colour, o.look.Colour)
		}
		clashes := slices.ContainsFunc(outfits[:i], hasItsColour) || slices.ContainsFunc(outfits, isChosenAndAlike)
		if clashes && o.stated.Colour == "" && !o.isOrdered {
			o.look.Colour = firstFree(colours, o.look.Colour, func(colour string) bool {
				return slices.ContainsFunc(outfits, func(other *outfit) bool {
					return figure.AreAlike(other.look.Colour, colour)
				})
			})
		}
		var lines, markers []string // of those before it that have its colour
		for _, other := range outfits[:i] {
			if hasItsColour(other) {
				lines = append(lines, cmp.Or(other.look.Line, figure.Solid))
				markers = append(markers, other.look.Marker)
			}
		}
		hasLine := func(line string) bool { return slices.Contains(lines, line) }
		hasMarker := func(marker string) bool { return slices.Contains(markers, marker) }
		if o.stated.Line == "" && hasLine(cmp.Or(o.look.Line, figure.Solid)) {
			o.look.Line = firstFree([]string{"dash-dot", "dotted", "dashed", figure.Solid}, o.look.Line, hasLine)
		}
		if o.stated.Marker == "" && hasMarker(o.look.Marker) {
			o.look.Marker = firstFree(figure.Markers, o.look.Marker, hasMarker)
		}
	}
}

// separateMarks gives a mark that looks like another the first look that is free, as far as the author left it open.
func separateMarks(outfits []*outfit) {
	for _, o := range slices.Backward(outfits) {
		isTaken := func(look result.Look) bool {
			return slices.ContainsFunc(outfits, func(u *outfit) bool { return u != o && u.look == look })
		}
		for n := 0; n <= len(outfits) && isTaken(o.look); n++ {
			o.look = o.stated.Or(figure.MarkLook(n))
		}
	}
}

func firstFree(choices []string, otherwise string, isTaken func(string) bool) string {
	for _, choice := range choices {
		if !isTaken(choice) {
			return choice
		}
	}
	return otherwise
}
