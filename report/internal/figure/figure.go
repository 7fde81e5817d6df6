// Package figure draws a figure description as SVG, PDF or PNG, with gonum/plot.
// The figure is already worded; the locale is for the labels of its ticks.
package figure

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"pvreport/internal/result"
	"pvreport/report/internal/number"
)

// Sizes in points. The width is that of the text on an A4 page, and three figures fit its height.
const (
	width         vg.Length = 470
	defaultHeight vg.Length = 212
)

// drawing is a figure that has been laid out.
type drawing struct {
	height vg.Length
	paint  func(draw.Canvas)
}

func widthOf(f *result.Figure) vg.Length { return width * vg.Length(cmp.Or(f.Width, 100)) / 100 }

func layOut(f *result.Figure, locale number.Locale) drawing {
	switch {
	case f.Panels != nil:
		return panels(f, locale)
	case f.Diagram != nil:
		return diagram(f.Diagram, widthOf(f))
	case f.Rose != nil:
		return rose(f.Rose, widthOf(f), locale)
	}
	return chart(f, locale)
}

func (d drawing) on(c vg.CanvasSizer) {
	canvas := draw.New(c)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	d.paint(draw.Crop(canvas, 4, -8, 4, -4))
}

// svgFonts names fallbacks and drops defaults.
// Arial has the metrics of Liberation Sans, by which the text is laid out.
var svgFonts = strings.NewReplacer(
	"font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,Helvetica,sans-serif;",
	"font-variant:normal;", "", "font-variant:none;", "", "font-weight:normal;", "", "font-style:normal;", "",
)

// SVG returns the figure as an svg element, on white, that serves as a file or within a page.
func SVG(f *result.Figure, locale number.Locale) ([]byte, error) {
	d := layOut(f, locale)
	across := widthOf(f)
	if f.Diagram != nil { // cropped, so that a narrow screen does not shrink it for the sake of its margins
		line := lineHeight(f.Diagram, across)
		across = min(vg.Length(math.Ceil(f.Diagram.Width*float64(line)))+diagramMargins, across)
	}
	canvas := vgsvg.New(across, d.height)
	d.on(canvas)
	var out strings.Builder
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, fmt.Errorf("drawing figure %s: %w", f.Name, err)
	}
	svg := out.String()
	return []byte(svgFonts.Replace(svg[strings.Index(svg, "<svg "):])), nil
}

// PNG returns the figure at 300 dots per inch.
func PNG(f *result.Figure, locale number.Locale) ([]byte, error) {
	d := layOut(f, locale)
	canvas := vgimg.NewWith(vgimg.UseWH(widthOf(f), d.height), vgimg.UseDPI(300))
	d.on(canvas)
	var out bytes.Buffer
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(&out)
	return out.Bytes(), err
}
