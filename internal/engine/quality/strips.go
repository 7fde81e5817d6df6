package quality

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

// strip is the picture of one column of a log over time.
type strip struct {
	dataset, column string
	extent          *dataset.Extent
	logged          []table.Span
	flagged         map[table.Flags][]table.Span
}

// timeParts are columns that say when, and hold no reading.
var timeParts = []string{"year", "month", "date", "day", "hour", "minute"}

// mostStrips keeps the figure on a page.
const mostStrips = 36

// strips returns those of the columns that have been read, and how many more there are. If they are too many,
// the columns with flags come first, and then the standard ones.
func (r *review) strips() (strips []strip, more int) {
	for _, a := range r.accounts {
		if a.Extent == nil {
			continue
		}
		for _, presence := range a.Extent.Columns {
			if slices.Contains(timeParts, strings.ToLower(presence.Name)) {
				continue
			}
			strips = append(strips, strip{
				dataset: a.Name, column: presence.Name, extent: a.Extent,
				logged: loggedSpans(a.Extent, presence), flagged: map[table.Flags][]table.Span{},
			})
		}
	}
	shortest := periodOf(strips).Seconds() / 300 // that the eye can still see
	for _, f := range r.with(noteworthy) {
		isOwn := func(s strip) bool { return s.dataset == f.Dataset && s.column == f.Column }
		isOfRows := !slices.ContainsFunc(strips, isOwn) && f.Flag == table.Excluded
		for _, s := range strips {
			if !isOwn(s) && (!isOfRows || s.dataset != f.Dataset) {
				continue
			}
			for _, spell := range f.Spells {
				span := table.Span{From: spell.From - s.extent.Step/2, To: spell.To + s.extent.Step/2}
				s.flagged[f.Flag] = addSpan(s.flagged[f.Flag], span, shortest, s.extent.Span)
			}
		}
	}
	if len(strips) <= mostStrips {
		return strips, 0
	}
	all := len(strips)
	isUnnamed := func(s strip) bool {
		_, isStandard := standard.Column(s.column)
		return !isStandard && len(s.flagged) == 0
	}
	if named := slices.DeleteFunc(slices.Clone(strips), isUnnamed); len(named) > 0 {
		strips = named
	}
	slices.SortStableFunc(strips, func(a, b strip) int {
		return cmp.Compare(min(len(b.flagged), 1), min(len(a.flagged), 1))
	})
	strips = strips[:min(len(strips), mostStrips)]
	return strips, all - len(strips)
}

func loggedSpans(extent *dataset.Extent, presence dataset.Presence) []table.Span {
	length := extent.Seconds() / float64(len(presence.Parts))
	runs := screen.Where(len(presence.Parts), func(part int) bool { return presence.Parts[part] })
	return table.Collect(runs, func(run screen.Run) table.Span {
		return table.Span{From: extent.From + float64(run.First)*length, To: extent.From + float64(run.Last+1)*length}
	})
}

// addSpan widens a span to the shortest, keeps it within bounds, and adds it to others that start no later.
func addSpan(spans []table.Span, span table.Span, shortest float64, bounds table.Span) []table.Span {
	lacking := max(shortest-span.Seconds(), 0) / 2
	span = table.Span{From: max(span.From-lacking, bounds.From), To: min(span.To+lacking, bounds.To)}
	switch last := len(spans) - 1; {
	case span.Seconds() <= 0:
		return spans
	case last >= 0 && span.From <= spans[last].To:
		spans[last].To = max(spans[last].To, span.To)
		return spans
	}
	return append(spans, span)
}

// periodOf returns the time that some strips cover together.
func periodOf(strips []strip) (period table.Span) {
	for i, s := range strips {
		if i == 0 {
			period = s.extent.Span
		}
		period = table.Span{From: min(period.From, s.extent.From), To: max(period.To, s.extent.To)}
	}
	return period
}
