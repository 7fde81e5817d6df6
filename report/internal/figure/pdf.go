package figure

import (
	"bytes"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	plotfont "gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"

	"pvreport/internal/result"
	"pvreport/report/internal/number"
)

func init() {
	// By default a PDF carries the clock, and lists its resources in map order.
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
}

// PDF returns the figure as a vector graphic for LaTeX.
func PDF(f *result.Figure, locale number.Locale) ([]byte, error) {
	d := layOut(f, locale)
	canvas := vgpdf.New(widthOf(f), d.height)
	d.on(outlined{canvas})
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}

// outlined draws letters as shapes, because vgpdf can write only those of Windows-1252.
type outlined struct{ *vgpdf.Canvas }

func (c outlined) FillString(face plotfont.Face, at vg.Point, text string) {
	const em = 1000
	scale := face.Font.Size / em / 64
	point := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*scale, Y: at.Y - vg.Length(p.Y)*scale}
	}
	var buffer sfnt.Buffer
	for _, r := range text {
		// A letter that the font lacks is glyph 0, and one that fails to load is left blank.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, fixed.I(em), nil)
		var path vg.Path
		for _, s := range segments {
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(point(s.Args[0]))
			case sfnt.SegmentOpLineTo:
				path.Line(point(s.Args[0]))
			case sfnt.SegmentOpQuadTo:
				// As a cubic, which is the only curve that PDF has.
				from := path[len(path)-1].Pos
				control := point(s.Args[0])
				to := point(s.Args[1])
				path.CubeTo(from.Add(control.Sub(from).Scale(2.0/3)), to.Add(control.Sub(to).Scale(2.0/3)), to)
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(point(s.Args[0]), point(s.Args[1]), point(s.Args[2]))
			}
		}
		if len(path) > 0 {
			c.Fill(path)
		}
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, fixed.I(em), font.HintingNone)
		at.X += vg.Length(advance) * scale
	}
}
