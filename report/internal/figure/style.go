package figure

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Palette colours series in order. It is that of Okabe and Ito, which colour-blind readers can tell apart,
// with grey and a darker yellow so that all show on white and on black.
var Palette = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f7f7f", "#9c8f00"}

// Ramp is the colour scale from low to high: viridis at even steps.
var Ramp = []string{"#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"}

var (
	ink      = color.NRGBA{0x22, 0x22, 0x22, 0xff}
	axisInk  = color.NRGBA{0x66, 0x66, 0x66, 0xff}
	gridInk  = color.NRGBA{0xe6, 0xe6, 0xe6, 0xff}
	axisLine = draw.LineStyle{Color: axisInk, Width: 0.6}
	gridLine = draw.LineStyle{Color: gridInk, Width: 0.5}
	dashes   = [][]vg.Length{{4, 2.5}, {1, 2}, {6, 2, 1, 2}}
)

const (
	tickSize  vg.Length = 8
	labelSize vg.Length = 9
)

func lettering(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color: ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign: x, YAlign: y, Handler: subscripting{plot.DefaultTextHandler},
	}
}

func parseColour(hex string) color.NRGBA {
	n, _ := strconv.ParseUint(hex[1:], 16, 32)
	return color.NRGBA{uint8(n >> 16), uint8(n >> 8), uint8(n), 0xff}
}

func faded(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(opacity * 0xff)
	return c
}

// rampAt returns the colour at t between 0 and 1.
func rampAt(ramp []string, t float64) color.NRGBA {
	whole, fraction := math.Modf(min(max(t, 0), 0.999999) * float64(len(ramp)-1))
	a := parseColour(ramp[int(whole)])
	b := parseColour(ramp[int(whole)+1])
	blend := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + fraction*(float64(y)-float64(x)))) }
	return color.NRGBA{blend(a.R, b.R), blend(a.G, b.G), blend(a.B, b.B), 0xff}
}

// oneLine makes text safe for XML, and cuts it to at most limit characters.
func oneLine(s string, limit int) string {
	letters := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, s))
	if len(letters) > limit {
		return string(letters[:limit-1]) + "…"
	}
	return string(letters)
}

// snap rounds to a tenth of a point, which keeps files small.
func snap(p vg.Point) vg.Point {
	return vg.Point{X: vg.Length(math.Round(float64(p.X)*10) / 10), Y: vg.Length(math.Round(float64(p.Y)*10) / 10)}
}

func addPolygon(path *vg.Path, corners ...vg.Point) {
	path.Move(snap(corners[0]))
	for _, corner := range corners[1:] {
		path.Line(snap(corner))
	}
	path.Close()
}

func addRectangle(path *vg.Path, x0, y0, x1, y1 vg.Length) {
	addPolygon(path, vg.Point{X: x0, Y: y0}, vg.Point{X: x1, Y: y0}, vg.Point{X: x1, Y: y1}, vg.Point{X: x0, Y: y1})
}

func addSegment(path *vg.Path, x0, y0, x1, y1 vg.Length) {
	path.Move(snap(vg.Point{X: x0, Y: y0}))
	path.Line(snap(vg.Point{X: x1, Y: y1}))
}

// glyphs are regular polygons, as corners and first angle: a circle, a square, a triangle, a diamond, a wedge.
var glyphs = []struct {
	corners     int
	turn, swell float64
}{{12, 0, 1}, {4, math.Pi / 4, 1.2}, {3, math.Pi / 2, 1.35}, {4, 0, 1.25}, {3, -math.Pi / 2, 1.35}}

// addGlyph adds the n-th shape. Shapes differ so that series can be told apart in grey.
func addGlyph(path *vg.Path, n int, at vg.Point, radius vg.Length) {
	g := glyphs[n%len(glyphs)]
	if radius < 1.5 {
		g = glyphs[1]
	}
	corners := make([]vg.Point, g.corners)
	for i := range corners {
		corners[i] = polar(at, radius*vg.Length(g.swell), g.turn+2*math.Pi*float64(i)/float64(g.corners))
	}
	addPolygon(path, corners...)
}

func polar(centre vg.Point, radius vg.Length, angle float64) vg.Point {
	return centre.Add(vg.Point{X: radius * vg.Length(math.Cos(angle)), Y: radius * vg.Length(math.Sin(angle))})
}

func fill(c draw.Canvas, colour color.Color, path vg.Path) {
	if len(path) > 0 {
		c.SetColor(colour)
		c.Fill(path)
	}
}

func stroke(c draw.Canvas, style draw.LineStyle, path vg.Path) {
	if len(path) > 0 {
		c.SetLineStyle(style)
		c.Stroke(path)
	}
}
