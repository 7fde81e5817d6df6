package figure

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/language"
	"gonum.org/v1/plot"
	"pgregory.net/rapid"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/internal/studytest/property"
	"pvreport/report/internal/number"
)

var keep = flag.String("keep", "", "a folder to save the sample figures in")

var english = number.For(language.BritishEnglish)

func samples() []*result.Figure {
	may := float64(civil.NewDate(2016, 5, 11))
	x := []float64{0, 1, 2}
	y := []float64{3, 1, 2}
	lo := []float64{2.5, 0.5, 1.8}
	hi := []float64{3.5, 1.5, 2.2}
	days := []float64{may, may + 10, may + 40}
	names := result.Axis{
		Scale:      result.Category,
		Categories: []phrase.Text{"pyranometer", "load </svg><script>\x00", "η and Ω"},
	}
	dates := &result.Figure{
		Name:  "dates",
		X:     result.Axis{Scale: result.DateScale},
		Y:     result.Axis{Label: "Ratio"},
		Y2:    &result.Axis{Label: "Rain", Unit: "mm"},
		Marks: []result.Mark{{Label: "Wash", At: may + 5}},
		Series: []result.Series{
			{Name: "a", Style: result.LinePoints, X: days, Y: y, Lo: lo, Hi: hi},
			{Name: "Rain", Style: result.Bars, X: days, Y: y, OnY2: true},
		},
	}
	sideways := &result.Figure{
		Name:   "sideways",
		X:      result.Axis{Label: "Share", Unit: "%"},
		Y:      names,
		Series: []result.Series{{Style: result.Bars, X: y, Y: x, Lo: lo, Hi: hi}},
	}
	coloured := &result.Figure{
		Name:   "coloured",
		X:      names,
		Y:      result.Axis{Scale: result.Log},
		Color:  &result.Axis{Label: "Irradiance", Unit: "W/m2"},
		Series: []result.Series{{X: x, Y: y, Lo: lo, Hi: hi, Color: y}},
	}
	rose := &result.Rose{Classes: []phrase.Text{"calm", "brisk"}, Shares: [][]float64{{20, 5, 10, 5}, {30, 10, 15, 5}}}
	diagram := &result.Diagram{
		Width:  20,
		Height: 5,
		Wires:  []result.Wire{{X2: 20, Y1: 3, Y2: 3}},
		Boxes: []result.Box{
			{X: 5, Y: 2, Width: 8, Height: 2, Lines: []phrase.Text{"Inverter"}},
			{X: 3, Width: 12, Height: 5, Frame: true, Lines: []phrase.Text{"2 of 3"}},
		},
	}
	boxes := &result.Figure{Name: "boxes", X: names, Y: result.Axis{Label: "Loss", Unit: "%"}}
	boxes.AddBoxes("dry", [][]float64{{1, 2, 3, 4, 12}, {2}, nil})
	boxes.AddBoxes("wet", [][]float64{y, lo, hi})
	return []*result.Figure{
		dates,
		sideways,
		coloured,
		{Name: "grid", Grid: &result.Grid{X: x, Y: x[:2], Z: [][]float64{y, {1, math.NaN(), 5}}}},
		{Name: "rose", Rose: rose},
		{Name: "diagram", Diagram: diagram},
		{Name: "empty"},
		boxes,
	}
}

// svgText returns the text of well-formed SVG that holds only drawing elements.
func svgText(f *result.Figure) (string, error) {
	svg, err := SVG(f, english)
	if bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
		return "", errors.New("a coordinate is not finite")
	}
	var text strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); err == nil; {
		var token xml.Token
		token, err = decoder.Token()
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "g", "path", "text"}, token.Name.Local) {
				return "", errors.New("element " + token.Name.Local)
			}
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return text.String(), err
}

func TestTextStaysText(t *testing.T) {
	var all string
	for _, f := range samples() {
		text, err := svgText(f)
		if err != nil {
			t.Errorf("%s: %v", f.Name, err)
		}
		all += text
	}
	for _, want := range []string{"load </svg><script>", "Irradiance (W/m²)", "Wash", "Inverter", "NW"} {
		if !strings.Contains(all, want) {
			t.Errorf("no figure shows %q", want)
		}
	}
}

func TestExportsAreReproducible(t *testing.T) {
	formats := map[string]func(*result.Figure, number.Locale) ([]byte, error){".svg": SVG, ".pdf": PDF, ".png": PNG}
	for _, f := range samples() {
		for extension, render := range formats {
			first, err := render(f, english)
			second, _ := render(f, english)
			if err != nil || !bytes.Equal(first, second) {
				t.Errorf("%s%s: differs between two runs, or failed: %v", f.Name, extension, err)
			}
			if config, _ := png.DecodeConfig(bytes.NewReader(first)); extension == ".png" && config.Width != 1958 {
				t.Errorf("%s is %d dots wide, want 470 pt at 300 dpi", f.Name, config.Width)
			}
			if *keep != "" {
				_ = os.WriteFile(filepath.Join(*keep, f.Name+extension), first, 0o644)
			}
		}
	}
}

func TestAnyNumbersCanBeDrawn(t *testing.T) {
	awkward := rapid.SampledFrom([]float64{0, 1, math.NaN(), math.Inf(1)})
	numbers := rapid.SliceOfN(rapid.OneOf(rapid.Float64Range(-1e9, 1e9), awkward), 3, 3)
	property.Check(t, func(t *rapid.T) {
		scale := func() result.Axis { return result.Axis{Scale: result.Scale(rapid.IntRange(0, 4).Draw(t, "scale"))} }
		f := &result.Figure{X: scale(), Y: scale(), Series: []result.Series{{
			Style: result.Style(rapid.IntRange(0, 5).Draw(t, "style")),
			X:     numbers.Draw(t, "x"), Y: numbers.Draw(t, "y"), Lo: numbers.Draw(t, "lo"), Hi: numbers.Draw(t, "hi"),
		}}}
		if _, err := svgText(f); err != nil {
			t.Fatal(err)
		}
	})
}

func TestTicks(t *testing.T) {
	german := number.For(language.German)
	zone := civil.Zone("Africa/Johannesburg")
	noon := zone.Instant(civil.NewDate(2016, 5, 11), 12*3600)
	times := result.Axis{Scale: result.TimeScale, Zone: zone}
	dates := result.Axis{Scale: result.DateScale}
	october := float64(civil.NewDate(2015, 10, 20))
	for _, c := range []struct {
		axis axis
		most int
		want string
	}{
		{axis{lo: -0.3, hi: 0.5, locale: english}, 5, "−0.2|0.0|0.2|0.4"},
		{axis{lo: -0.3, hi: 0.5, locale: german}, 5, "−0,2|0,0|0,2|0,4"},
		{axis{lo: 1.4e6, hi: 4.1e6, locale: german}, 3, "2e6|3e6|4e6"},
		{axis{Axis: result.Axis{Scale: result.Log}, lo: 0.9, hi: 200, locale: english}, 4, "1|10|100"},
		{axis{Axis: dates, lo: october, hi: october + 81, locale: english}, 4, "Nov\n2015|Dec|Jan\n2016"},
		{axis{Axis: dates, lo: october, hi: october + 81, locale: german}, 4, "11\n2015|12|01\n2016"},
		{axis{Axis: dates, lo: october, hi: october + 2, locale: english}, 4, "20 Oct\n2015|21 Oct|22 Oct"},
		{axis{Axis: dates, lo: october, hi: october + 2, locale: german}, 4, "20.10\n2015|21.10|22.10"},
		{axis{Axis: dates, lo: october, hi: october + 1000, locale: german}, 4, "2016|2017|2018"},
		{
			axis{Axis: times, lo: noon - 60, hi: noon + 20*3600, locale: english},
			2, "12:00\n11 May 2016|00:00\n12 May 2016",
		},
		{
			axis{Axis: times, lo: noon - 60, hi: noon + 20*3600, locale: german},
			2, "12:00\n11.05.2016|00:00\n12.05.2016",
		},
		{axis{Axis: times, lo: noon, hi: noon + 15, locale: english}, 2, "12:00:00\n11 May 2016|12:00:10"},
	} {
		var labels []string
		for _, tick := range c.axis.ticks(c.most) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, "|"); got != c.want {
			t.Errorf("ticks are %q, want %q", got, c.want)
		}
	}
}

func TestLongCategoriesWrap(t *testing.T) {
	a := newAxis(result.Axis{Categories: []phrase.Text{"Load", "Uneven soiling since the last wash (P7 against P5)"}},
		english)
	got := a.category(0) + "|" + a.category(1)
	if got != "Load|Uneven soiling since the last\nwash (P7 against P5)" || a.labelLines() != 2 {
		t.Errorf("got %q", got)
	}
}

func TestRainHasOneColour(t *testing.T) {
	rain := result.Series{Name: "Rain", Style: result.Bars, OnY2: true}
	f := &result.Figure{Series: []result.Series{{Name: "a"}, rain}}
	if colour := Colour(f, rain, 1); colour != Colour(f, rain, 4) || slices.Contains(Palette, colour) {
		t.Errorf("rain is %s, which depends on its place or is another series's", colour)
	}
	snow := result.Series{Name: "Snow", Style: result.Bars, OnY2: true}
	f.Series = append(f.Series, snow)
	if Colour(f, rain, 1) == Colour(f, snow, 2) {
		t.Error("rain and snow look alike")
	}
}

func TestSlots(t *testing.T) {
	x := []float64{0, 1}
	categories := result.Axis{Scale: result.Category, Categories: []phrase.Text{"June", "July"}}
	for name, c := range map[string]struct {
		axis            result.Axis
		styles          []result.Style
		offset, breadth float64
	}{
		"points stand side by side":     {categories, []result.Style{result.Points, result.Points}, -0.125, 0.25},
		"points stay over their line":   {categories, []result.Style{result.Points, result.Dashed}, 0, 0},
		"bars of categories have a gap": {categories, []result.Style{result.Bars}, 0, 0.8},
		"bins all but touch":            {result.Axis{}, []result.Style{result.Bars}, 0, 0.96},
	} {
		f := &result.Figure{X: c.axis}
		for i, style := range c.styles {
			f.Series = append(f.Series, result.Series{Name: categories.Categories[i], Style: style, X: x, Y: x})
		}
		if offset, breadth := newPanel(f, english).slot(f.Series[0]); offset != c.offset || breadth != c.breadth {
			t.Errorf("%s: offset %v and breadth %v", name, offset, breadth)
		}
	}
}

func TestMarksAreDarkOverBars(t *testing.T) {
	p := newPanel(&result.Figure{
		Series: []result.Series{{Style: result.Bars}}, Marks: []result.Mark{{Label: "Median"}},
	}, english)
	if got := p.markLine("Median").Color; got != ink {
		t.Errorf("the mark is %v", got)
	}
}

func TestLegendRowsAreEven(t *testing.T) {
	if rows := newLegend(slices.Repeat([]entry{{label: "Level 20"}}, 8), width); len(rows) != 2 || len(rows[1]) != 4 {
		t.Errorf("eight entries take %d rows, with %d on the last", len(rows), len(rows[len(rows)-1]))
	}
}

func TestCrowdedCategoriesWrapBeforeTheyLean(t *testing.T) {
	for count, want := range map[int]string{3: "Unwashed coated", 7: "Unwashed\ncoated", 20: "leaning"} {
		categories := slices.Repeat([]phrase.Text{"Unwashed coated"}, count)
		a := newAxis(result.Axis{Scale: result.Category, Categories: categories}, english)
		below := &plot.Axis{}
		a.configure(below, xTicks)
		a.labelBelow(below)
		got := below.Tick.Marker.Ticks(0, 1)[0].Label
		if below.Tick.Label.Rotation != 0 {
			got = "leaning"
		}
		if got != want {
			t.Errorf("%d categories: got %q, want %q", count, got, want)
		}
	}
}

func TestDiagramsAreCropped(t *testing.T) {
	svg, err := SVG(&result.Figure{Diagram: &result.Diagram{Width: 20, Height: 5}}, english)
	if err != nil || !bytes.Contains(svg, []byte(`viewBox="0 0 234 67"`)) { // lines of 11 pt, and margins
		t.Errorf("%v: %.120s", err, svg)
	}
}
