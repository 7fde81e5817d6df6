package outline

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/study/spec"
)

// Drawing is what an author can change in a figure, or in one of its panels.
type Drawing struct {
	X           *Axis          `yaml:"x" doc:"The level axis of a figure."`
	Y           *Axis          `yaml:"y" doc:"Its axis on the left."`
	Y2          *Axis          `yaml:"y2" doc:"Its axis on the right."`
	Series      []spec.Text    `yaml:"series" doc:"The series to show, by their names in the legend, or by module or group."`
	Styles      spec.Map[Look] `yaml:"styles" doc:"How a series, module, group or mark is drawn in this figure, by its name."`
	Annotations []Annotation   `yaml:"annotations" doc:"Notes at points of a figure."`
}

// Panel is one part of a figure.
type Panel struct {
	spec.Place
	Figure  FigureRef `yaml:"figure,short,required" doc:"An analysis or analysis.figure."`
	Title   string    `yaml:"title" doc:"Printed after its letter."`
	Drawing `yaml:",inline"`
}

// Axis adjusts an axis of a figure.
type Axis struct {
	spec.Place
	Range []spec.Text `yaml:"range" doc:"Its two ends: numbers in its unit, dates or times, or auto. What lies outside is clipped."`
	Label string      `yaml:"label" doc:"In place of its own; the unit follows it."`
}

// Check implements spec.Checker.
func (a *Axis) Check(faults *diag.List) {
	if a.Has("range") && len(a.Range) != 2 {
		faults.Addf(a.At("range"), "a range has two ends").Hintf("write one such as [0, 10] or [0, auto]")
	}
}

// Annotation is a note at a point of a figure.
type Annotation struct {
	spec.Place
	X    spec.Text `yaml:"x,required" doc:"A number, a date, a time or a category, as the axis has."`
	Y    spec.Text `yaml:"y,required" doc:"Likewise, on the left axis."`
	Text string    `yaml:"text,required" doc:"A few words."`
}

// Look is how a series or a mark is drawn.
type Look struct {
	spec.Place
	Colour Colour `yaml:"colour" doc:"Such as \"#b5482a\", or a name such as red."`
	Line   string `yaml:"line" enum:"solid,dashed,dotted,dash-dot" doc:"The style of its line."`
	Marker string `yaml:"marker" enum:"circle,square,triangle,diamond,wedge" doc:"The shape of its points."`
	Label  string `yaml:"label" doc:"What the legend calls it."`
}

// Colour is "#rrggbb".
type Colour string

// colours are shades that show on white and on black.
var colours = map[string]Colour{
	"black": "#444444", "blue": "#0072b2", "brown": "#8c510a", "cyan": "#56b4e9", "gray": "#7f7f7f",
	"green": "#009e73", "grey": "#7f7f7f", "olive": "#9c8f00", "orange": "#e69f00", "pink": "#cc79a7",
	"purple": "#8456b8", "red": "#d62728", "teal": "#01807a", "yellow": "#d4b800",
}

var hexColour = regexp.MustCompile(`^#([0-9a-f]{3}){1,2}$`)

// UnmarshalText accepts a name, "#rgb" or "#rrggbb".
func (c *Colour) UnmarshalText(text []byte) error {
	word := strings.ToLower(string(text))
	switch {
	case colours[word] != "":
		*c = colours[word]
	case !hexColour.MatchString(word):
		return fmt.Errorf(`%q is not a colour; write one such as "#b5482a", in quotes, or one of: %s`,
			text, strings.Join(slices.Sorted(maps.Keys(colours)), ", "))
	case len(word) == len("#rgb"):
		*c = Colour([]byte{'#', word[1], word[1], word[2], word[2], word[3], word[3]})
	default:
		*c = Colour(word)
	}
	return nil
}

func (b *Block) checkFigure(faults *diag.List) {
	const narrowest = 30
	if b.Has("width") && b.Width < narrowest {
		faults.Addf(b.At("width"), "a figure this narrow has no room for its axes").Hintf("write %d or more", narrowest)
	}
	if b.Has("panels") && len(b.Panels) == 0 {
		faults.Addf(b.At("panels"), "there are no panels").Hintf("list the figures to show")
	}
	for _, key := range []string{"across", "share"} {
		if b.Has(key) && b.Has("figure") && !b.Has("split") {
			faults.Addf(b.At(key), "%q has no meaning in a figure of one panel", key).
				Hintf("add split: series, or write panels in place of figure")
		}
	}
	if len(b.Share) > 1 && slices.Contains(b.Share, "none") {
		faults.Addf(b.At("share"), "none cannot stand beside an axis").Hintf("remove one or the other")
	}
}
