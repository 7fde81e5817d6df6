package general

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

// marks returns the stated marks, and the events that concern some rows.
func (p *plot) marks(rows []int) []result.Mark {
	marks := table.Collect(p.Marks, func(m mark) result.Mark {
		switch {
		case m.Y != nil:
			return result.Mark{Label: phrase.TODO(m.Label), At: *m.Y, Horizontal: true}
		case m.X != nil:
			return result.Mark{Label: phrase.TODO(m.Label), At: *m.X}
		}
		return result.Mark{Label: phrase.TODO(m.Label), At: p.dateAt(*m.Date, nil)}
	})
	if p.Events == nil || len(rows) == 0 {
		return marks
	}
	x := numbersAt(p.x, rows)
	modules := p.modules(rows)
	first := floats.Min(x) - dayIn(p.x)
	last := floats.Max(x)
	for _, e := range p.env.Setup.Events {
		mark := result.Mark{Label: phrase.TODO(e.Title()), At: p.dateAt(e.Date, e.Time)}
		touched := modules == nil || slices.ContainsFunc(modules, func(id string) bool { return p.env.Setup.Touches(e, id) })
		if touched && slices.Contains(p.Events, e.Kind) && first < mark.At && mark.At <= last && !slices.Contains(marks, mark) {
			marks = append(marks, mark)
		}
	}
	return marks
}

// modules returns those that some rows are of, or nil if the table does not say.
func (p *plot) modules(rows []int) []string {
	c := p.t.Column("module")
	if c == nil {
		return nil
	}
	return table.Collect(table.Group(rows, c), func(same []int) string { return c.Text(same[0]) })
}

// dateAt returns the place of a date on the x axis, at a time of day if the axis has those.
func (p *plot) dateAt(date civil.Date, clock *civil.Clock) float64 {
	switch {
	case p.x.Type != table.Time:
		return float64(date)
	case clock == nil:
		return p.x.Zone.Instant(date, 0)
	}
	return p.x.Zone.Instant(date, *clock)
}
