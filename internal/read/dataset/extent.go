package dataset

import (
	"math"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

// Extent says roughly when each column of a log has readings, for a picture of it.
type Extent struct {
	table.Span // with dates and months as their days in UTC
	Zone       civil.Zone
	Step       float64 // the usual one, in seconds
	IsDated    bool    // the rows have no time of day
	Columns    []Presence
}

// Presence has, for each of some equal parts of an Extent, whether a column has readings there.
// A part counts if a quarter of the rows of some series there have one.
type Presence struct {
	Name  string
	Parts []bool
}

// extent returns that of the columns of numbers that have been read, or nil if the rows are no log.
func (r *rowSet) extent() *Extent {
	const (
		fewestTimes = 10
		mostParts   = 400
	)
	timing := r.timing()
	if timing.Series == nil || len(timing.Series[0].Instants) < fewestTimes {
		return nil
	}
	step := timing.Series[0].Step
	period := r.period()
	e := &Extent{Zone: timing.Zone, Step: step, IsDated: timing.Grain != table.Time}
	e.Span = table.Span{From: period.From - step/2, To: period.To + step/2}
	parts := int(min(max(math.Round(e.Seconds()/step), 1), mostParts))
	if days := int(e.Seconds() / civil.Day); days >= 60 { // a part holds a day or more, so that nights do not show
		parts = min(parts, days)
	}
	for _, c := range r.plan.columns {
		if cells := r.columns[c]; cells != nil && cells.IsNumeric() && c.of == nil {
			e.Columns = append(e.Columns, Presence{Name: c.Name, Parts: r.presence(cells, e.Span, parts)})
		}
	}
	return e
}

func (r *rowSet) presence(cells *table.Column, span table.Span, parts int) []bool {
	const enough = 50 // rows to judge a part by
	present := make([]bool, parts)
	length := span.Seconds() / float64(parts)
	for _, s := range r.timing().Series {
		for part := range present {
			from := span.From + float64(part)*length
			within := s.Within(from, from+length)
			if present[part] || within.Len() == 0 {
				continue
			}
			lead := 0 // of readings over blanks
			for place := within.First; place <= within.Last; place += within.Len()/enough + 1 {
				if cells.IsMissing(s.Row(place)) {
					lead--
				} else {
					lead += 3 // many loggers leave the night blank
				}
			}
			present[part] = lead >= 0
		}
	}
	return present
}
