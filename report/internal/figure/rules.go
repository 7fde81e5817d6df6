package figure

import (
	"slices"

	"pvreport/internal/result"
)

// The interactive charts follow these rules too, so that screen and print agree.

const backdropColour = "#7d9bb3"

// stripColours start with a quiet one, for the strips that the others are drawn over.
var stripColours = []string{
	"#b9c2ca", "#d55e00", "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#6a3d9a", "#9c8f00", "#8c510a",
	"#e31a1c", "#01665e", "#555555", "#f781bf",
}

// Colour returns the colour of a series that has the figure's n-th name. Bars that are alone on the second axis,
// as rain is, have one of their own, so that they look the same in every figure.
func Colour(f *result.Figure, s result.Series, n int) string {
	switch {
	case s.Look.Colour != "":
		return s.Look.Colour
	case s.IsGuide && f.Grid != nil && !f.Grid.IsSigned:
		return "#d0d0d0" // most of the ramp is dark
	case s.IsGuide:
		return "#999999"
	case s.Style == result.Strip:
		return stripColours[n%len(stripColours)]
	case IsBackdrop(f, s):
		return backdropColour
	}
	return Palette[n%len(Palette)]
}

// IsBackdrop reports whether a series is the only bars on the second axis.
func IsBackdrop(f *result.Figure, s result.Series) bool {
	backdrop := func(s result.Series) bool { return s.OnY2 && s.Style == result.Bars }
	otherBackdrop := func(other result.Series) bool { return backdrop(other) && other.Name != s.Name }
	return backdrop(s) && !slices.ContainsFunc(f.Series, otherBackdrop)
}

// Dodges reports whether the points of one category stand side by side.
// They do not if they are to be read against a line or a bar.
func Dodges(f *result.Figure) bool {
	return (f.X.Scale == result.Category || f.Y.Scale == result.Category) &&
		!slices.ContainsFunc(f.Series, func(s result.Series) bool { return s.Style != result.Points })
}

// Binned reports whether a figure is one series of bars over a range of numbers.
// Those all but touch, as in a histogram.
func Binned(f *result.Figure) bool {
	bars := slices.DeleteFunc(slices.Clone(f.Series), func(s result.Series) bool { return s.Style != result.Bars })
	return len(bars) == 1 && f.X.Scale == result.Linear && f.Y.Scale != result.Category
}
