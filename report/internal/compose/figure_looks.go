package compose

import (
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
	"#8456b8", "#8c510a", "#3f51e0", "#01665e", "#e31a5c", "#00b8b8", "#d94fd9", "#7cb342",
})

// wardrobe gives each name one look through the report. It rests on all the figures of the results, whether shown or
// not, so that moving a block changes no colour.
type wardrobe struct {
	*composer
	washed        map[string]bool // has every module and group
	palette       []string        // without the colours that are like those of the report's styles
	nearStyled    map[string]bool // names that are linked, through shared figures, to one that the recipe colours
	series, marks map[string]int  // the slot of each folded name; names that meet in a figure have different ones
}

func (c *composer) newWardrobe() *wardrobe {
	w := &wardrobe{composer: c, washed: washing(&c.Recipe.Setup), palette: freeColours(c.Recipe.Report.Styles)}
	var series, marks [][]string
	var known []string
	w.nearStyled = map[string]bool{}
	for _, a := range c.Results.Analyses {
		for _, f := range a.Figures {
			f = c.wording.Figure(f)
			subjects := w.subjects(f)
			series = append(series, table.Collect(colouredNames(f), func(name string) string { return subjects[name] }))
			for name, subject := range subjects {
				look, _ := w.stated(name, nil)
				w.nearStyled[subject] = w.nearStyled[subject] || look.Colour != ""
			}
			marks = append(marks, table.Collect(markLabels(f), fold))
			known = append(append(known, phrase.Strings(seriesNames(f))...), markLabels(f)...)
		}
	}
	spread(w.nearStyled, series)
	w.series = slots(series)
	w.marks = slots(marks)
	for _, style := range c.Recipe.Report.Styles {
		if _, isInSetup := w.washed[fold(style.Key.Value)]; !isInSetup {
			c.needName(style.Key, "there is no series, module, group or mark %q", known)
		}
	}
	return w
}

func freeColours(styles spec.Map[outline.Look]) []string {
	free := slices.DeleteFunc(slices.Clone(colours), func(colour string) bool {
		return slices.ContainsFunc(styles, func(style spec.Entry[outline.Look]) bool {
			return style.Value.Colour != "" && figure.AreAlike(string(style.Value.Colour), colour)
		})
	})
	if len(free) == 0 {
		return colours
	}
	return free
}

// spread marks every name that a chain of sets links to a marked one.
func spread(marked map[string]bool, sets [][]string) {
	isMarked := func(name string) bool { return marked[name] }
	for grew := true; grew; {
		grew = false
		for _, set := range sets {
			if !slices.ContainsFunc(set, isMarked) {
				continue
			}
			for _, name := range set {
				grew = grew || !marked[name]
				marked[name] = true
			}
		}
	}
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
	return s.IsGuide || s.Style == result.Strip || s.Style == result.Blocks || figure.IsBackdrop(f, s)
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

// relabelled puts a label in place of the part of a name that a key matched. The modules of a group keep theirs.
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
