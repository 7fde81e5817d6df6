package compose

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/study/outline"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/figure"
)

// colours is the palette, and then others for reports in which more names meet.
var colours = slices.Concat(figure.Palette, []string{
	"#8456b8", "#8c510a", "#e31a5c", "#01665e", "#7cb342", "#3f51e0", "#d94fd9", "#00b8b8",
})

// wardrobe gives each name one look through the report. It rests on all the figures of the results, whether shown or
// not, so that moving a block changes no colour.
type wardrobe struct {
	*composer
	washed        map[string]bool // has every module and group
	series, marks map[string]int  // the slot of each folded name; names that meet in a figure have different ones
}

func (c *composer) newWardrobe() *wardrobe {
	w := &wardrobe{composer: c, washed: washing(&c.Recipe.Setup)}
	var series, marks [][]string
	var known []string
	for _, a := range c.Results.Analyses {
		for _, f := range a.Figures {
			f = c.wording.Figure(f)
			subjects := w.subjects(f)
			series = append(series, table.Collect(colouredNames(f), func(name string) string { return subjects[name] }))
			marks = append(marks, table.Collect(markLabels(f), fold))
			known = append(append(known, phrase.Strings(seriesNames(f))...), markLabels(f)...)
		}
	}
	w.series = slots(series)
	w.marks = slots(marks)
	for _, style := range c.Recipe.Report.Styles {
		if _, isInSetup := w.washed[fold(style.Key.Value)]; !isInSetup {
			c.needName(style.Key, "there is no series, module, group or mark %q", known)
		}
	}
	return w
}

// slots gives each name the lowest number that no name in a set with it has: a greedy colouring of their graph.
func slots(sets [][]string) map[string]int {
	within := map[string][][]string{}
	for _, set := range sets {
		for _, name := range set {
			within[name] = append(within[name], set)
		}
	}
	slot := map[string]int{}
	for _, name := range slices.Concat(sets...) {
		if _, isDone := slot[name]; isDone {
			continue
		}
		taken := map[int]bool{}
		for _, other := range slices.Concat(within[name]...) {
			if n, isDone := slot[other]; isDone {
				taken[n] = true
			}
		}
		n := 0
		for taken[n] {
			n++
		}
		slot[name] = n
	}
	return slot
}

// hasOwnColour reports whether a series keeps the colour that its role gives it, unless the author says otherwise.
func hasOwnColour(f *result.Figure, s result.Series) bool {
	return s.IsGuide || s.Style == result.Strip || figure.IsBackdrop(f, s)
}

// colouredNames returns the distinct names of the series that take a colour of the palette.
func colouredNames(f *result.Figure) []string {
	var names []string
	for _, s := range f.Series {
		if !hasOwnColour(f, s) && !slices.Contains(names, s.Name.String()) {
			names = append(names, s.Name.String())
		}
	}
	return names
}

// moduleIn returns the one module or group that a name speaks of, folded, or nothing.
func (w *wardrobe) moduleIn(name string) string {
	if _, isKnown := w.washed[fold(name)]; isKnown {
		return fold(name)
	}
	found := slices.DeleteFunc(clauses(name), func(part string) bool {
		_, isKnown := w.washed[part]
		return !isKnown
	})
	if len(found) != 1 {
		return ""
	}
	return found[0]
}

// subjects returns what each series of a figure takes its look from: its module or group if no other series is of the
// same, and otherwise its name.
func (w *wardrobe) subjects(f *result.Figure) map[string]string {
	names := colouredNames(f)
	modules := table.Collect(names, w.moduleIn)
	subjects := map[string]string{}
	for i, name := range names {
		subjects[name] = fold(name)
		if modules[i] != "" && !slices.Contains(slices.Concat(modules[:i], modules[i+1:]), modules[i]) {
			subjects[name] = modules[i]
		}
	}
	return subjects
}

// stated returns what the recipe says of a name. A drawing overrules the report, and a closer match a looser one.
func (w *wardrobe) stated(name string, drawings []*outline.Drawing) (look result.Look, label phrase.Text) {
	layers := []spec.Map[outline.Look]{w.Recipe.Report.Styles}
	for _, d := range drawings {
		layers = append(layers, d.Styles)
	}
	for _, styles := range layers {
		for closeness := sameGroup; closeness <= sameName; closeness++ {
			for _, style := range styles {
				if w.closeness(style.Key.Value, name) != closeness {
					continue
				}
				own := style.Value
				look = result.Look{Colour: string(own.Colour), Line: own.Line, Marker: own.Marker}.Or(look)
				if own.Label != "" {
					label = relabelled(name, style.Key.Value, own.Label, closeness)
				}
			}
		}
	}
	return look, label
}

// relabelled puts a label in place of the part of a name that a style's key matched. The modules of a group keep theirs.
func relabelled(name, key, label string, closeness int) phrase.Text {
	switch closeness {
	case sameName:
		return phrase.Verbatim(label)
	case sameClause:
		for _, part := range clauseBreak.Split(name, -1) {
			if fold(part) == fold(key) {
				return phrase.Verbatim(strings.Replace(name, part, label, 1))
			}
		}
	}
	return phrase.Verbatim(name)
}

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
	look := result.Look{Colour: colours[slot%len(colours)], Marker: figure.Markers[slot%len(figure.Markers)]}
	if round := slot / len(colours); round > 0 {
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

// separateSeries makes the series of one legend differ. One whose colour is another's takes a free one. If the author
// chose the colour, or none is free, its line and its marker differ instead.
func separateSeries(outfits []*outfit) {
	isFixed := func(o *outfit) bool { return o.stated.Colour != "" || o.isOrdered }
	for i, o := range outfits {
		clashes := slices.ContainsFunc(outfits[:i], func(other *outfit) bool { return other.look.Colour == o.look.Colour })
		isNear := func(other *outfit) bool { return isFixed(other) && figure.AreAlike(other.look.Colour, o.look.Colour) }
		if !isFixed(o) && (clashes || slices.ContainsFunc(outfits, isNear)) {
			o.look.Colour = firstFree(colours, o.look.Colour, func(colour string) bool {
				return slices.ContainsFunc(outfits, func(u *outfit) bool { return figure.AreAlike(u.look.Colour, colour) })
			})
		}
		twins := slices.DeleteFunc(slices.Clone(outfits[:i]), func(u *outfit) bool { return u.look.Colour != o.look.Colour })
		hasLine := func(line string) bool {
			return slices.ContainsFunc(twins, func(u *outfit) bool { return cmp.Or(u.look.Line, figure.Solid) == line })
		}
		hasMarker := func(marker string) bool {
			return slices.ContainsFunc(twins, func(u *outfit) bool { return u.look.Marker == marker })
		}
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
