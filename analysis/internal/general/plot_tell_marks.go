package general

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/study"
)

// eventWords holds what an event with no label is called.
var eventWords = map[string]phrase.Text{"wash": "wash", "rain": "rain", "coat": "coat", "note": "note"}

// marks returns the stated marks, and then the events that concern some rows.
func (p *plot) marks(setup *study.Setup, rows []int) []result.Mark {
	marks := table.Collect(p.options.Marks, p.statedMark)
	if p.options.Events == nil || len(rows) == 0 {
		return marks
	}
	x := numbersAt(p.x, rows)
	dayBefore := floats.Min(x) - dayIn(p.x)
	last := floats.Max(x)
	modules := p.modules(rows)
	for _, event := range setup.Events {
		next := result.Mark{
			Label: cmp.Or(phrase.Verbatim(event.Label), eventWords[event.Kind]),
			At:    p.placeOfDate(event.Date, event.Time),
		}
		isWanted := slices.Contains(p.options.Events, event.Kind) && dayBefore < next.At && next.At <= last
		touchesFigure := modules == nil || slices.ContainsFunc(modules, func(id string) bool {
			return setup.Touches(event, id)
		})
		isMarked := slices.ContainsFunc(marks, func(m result.Mark) bool {
			return m.At == next.At && !m.Horizontal && readAlike(m.Label, next.Label)
		})
		if isWanted && touchesFigure && !isMarked {
			marks = append(marks, next)
		}
	}
	return marks
}

func (p *plot) statedMark(m mark) result.Mark {
	label := phrase.Verbatim(m.Label)
	switch {
	case m.Y != nil:
		return result.Mark{Label: label, At: *m.Y, Horizontal: true}
	case m.X != nil:
		return result.Mark{Label: label, At: *m.X}
	}
	return result.Mark{Label: label, At: p.placeOfDate(*m.Date, nil)}
}

// modules returns those that some rows are of, or nil if the table does not say.
func (p *plot) modules(rows []int) []string {
	c := p.data.Column("module")
	if c == nil {
		return nil
	}
	return table.Collect(table.Group(rows, c), func(same []int) string { return c.Text(same[0]) })
}

// placeOfDate returns the place of a date on the x axis, at a time of day if the axis has those.
func (p *plot) placeOfDate(date civil.Date, clock *civil.Clock) float64 {
	switch {
	case p.x.Type != table.Time:
		return float64(date)
	case clock == nil:
		return p.x.Zone.Instant(date, 0)
	}
	return p.x.Zone.Instant(date, *clock)
}
