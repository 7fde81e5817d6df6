package compose

import (
	"cmp"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/study/outline"
	"pvreport/report/internal/figure"
)

// outfit is a name in figures that share a legend.
type outfit struct {
	name         string
	stated, look result.Look
	isOrdered    bool
}

// dress chooses the series, and sets the looks and the labels, of figures that share a legend.
// drawings has those of each figure.
func (w *wardrobe) dress(figures []*result.Figure, drawings [][]*outline.Drawing) {
	ordered := w.orderedColours(figures)
	subjects := table.Collect(figures, w.subjects)
	for i, f := range figures { // only now, so that a series looks the same without the others
		for _, d := range drawings[i] {
			w.keepSeries(f, d.Series)
		}
	}
	hasLegend := slices.ContainsFunc(figures, func(f *result.Figure) bool { return len(f.SeriesNames()) > 1 })
	var series, marks []*outfit
	for i, f := range figures {
		if !hasLegend {
			series = nil
		}
		for _, name := range colouredNames(f) {
			stated, _ := w.stated(name, drawings[i])
			if findOutfit(series, name, stated) == nil {
				usual := w.usualLook(name, subjects[i][name])
				usual.Colour = cmp.Or(ordered[name], usual.Colour)
				if (ordered[name] != "" || stated.Colour != "") && usual.Line != "dashed" {
					usual.Line = "" // its dashes only made up for a palette that had run out
				}
				series = append(series, &outfit{name, stated, stated.Or(usual), ordered[name] != ""})
			}
		}
		w.gatherMarks(f, drawings[i], &marks)
		if !hasLegend {
			w.dressSeries(f, drawings[i], series)
		}
	}
	separateSeries(series)
	separateMarks(marks)
	for i, f := range figures {
		if hasLegend {
			w.dressSeries(f, drawings[i], series)
		}
		w.dressMarks(f, drawings[i], marks)
	}
}

func findOutfit(outfits []*outfit, name string, stated result.Look) *outfit {
	for _, o := range outfits {
		if o.name == name && o.stated == stated {
			return o
		}
	}
	return nil
}

// usualLook returns the look of a series of which the recipe says nothing. That of an unwashed module is dashed.
func (w *wardrobe) usualLook(name, subject string) result.Look {
	slot := w.series[subject]
	palette := colours
	if w.nearStyled[subject] {
		palette = w.palette
	}
	look := result.Look{Colour: palette[slot%len(palette)], Marker: figure.Markers[slot%len(figure.Markers)]}
	if round := slot / len(palette); round > 0 {
		look.Line = figure.Lines[2+round%2]
	}
	if module := w.moduleIn(name); module != "" && !w.washed[module] {
		look.Line = "dashed"
	}
	return look
}

func (w *wardrobe) dressSeries(f *result.Figure, drawings []*outline.Drawing, outfits []*outfit) {
	before := *f
	before.Series = slices.Clone(f.Series)
	for i, s := range before.Series {
		if s.IsGuide {
			continue
		}
		look, label := w.stated(s.Name.String(), drawings)
		if !hasOwnColour(&before, s) {
			look = findOutfit(outfits, s.Name.String(), look).look
		}
		isItsLine := func(other result.Series) bool {
			return other.Name == s.Name && (other.Style == result.Line || other.Style == result.LinePoints)
		}
		if s.Style == result.Dashed && slices.ContainsFunc(before.Series, isItsLine) { // a fit, beside its data
			isDashed := look.Line == "dashed"
			look.Line = "dashed"
			if isDashed {
				look.Line = "dotted"
			}
		}
		f.Series[i].Look = look.Or(s.Look)
		f.Series[i].Name = cmp.Or(label, s.Name)
	}
}

// gatherMarks adds an outfit for each new kind of mark. Labels that differ only in case take the first spelling.
func (w *wardrobe) gatherMarks(f *result.Figure, drawings []*outline.Drawing, outfits *[]*outfit) {
	for i, m := range f.Marks {
		name := m.Label.String()
		if same := slices.IndexFunc(*outfits, func(o *outfit) bool { return fold(o.name) == fold(name) }); same >= 0 {
			name = (*outfits)[same].name
			f.Marks[i].Label = phrase.Verbatim(name)
		}
		stated, _ := w.stated(name, drawings)
		if findOutfit(*outfits, name, stated) == nil {
			look := stated.Or(figure.MarkLook(w.marks[fold(name)]))
			*outfits = append(*outfits, &outfit{name: name, stated: stated, look: look})
		}
	}
}

func (w *wardrobe) dressMarks(f *result.Figure, drawings []*outline.Drawing, outfits []*outfit) {
	for i, m := range f.Marks {
		stated, label := w.stated(m.Label.String(), drawings)
		f.Marks[i].Look = findOutfit(outfits, m.Label.String(), stated).look
		f.Marks[i].Label = cmp.Or(label, m.Label)
	}
}
