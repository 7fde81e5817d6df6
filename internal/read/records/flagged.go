package records

import (
	"cmp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
)

// Flagged is the readings of one column that one check has flagged.
type Flagged struct {
	Dataset, Column string // where they were read, or else the table and the name that a kind saw
	Flag            table.Flags
	Readings, Of    int           // flagged, and rows in all
	Accepted        int           // more would be flagged, but the recipe overrules that
	FirstAt         string        // the file and line of the first, if that is known
	First           phrase.Text   // the first one's value, with its unit
	Remarks         []phrase.Text // whole sentences that say more
	Spells          []Spell       // in order of their start; none if the rows have no time
	Grain           table.Type    // of the times: Time, Date or Month
	Zone            civil.Zone
}

// Spell is a run of flagged readings in one series.
type Spell struct {
	Series   string  // the module or system; "" if there is one
	From, To float64 // the instants of the first and the last, as Log.Times has them
	Readings int
}

// flagged lists the checks that have found something.
func (l *Log) flagged() (all []Flagged) {
	for _, e := range l.entries {
		if len(e.rows)+e.accepted == 0 {
			continue
		}
		c := l.Table.Column(e.name)
		f := Flagged{
			Dataset: cmp.Or(c.Dataset, l.Table.Name), Column: cmp.Or(c.LoggedAs, c.Name), Flag: e.flag,
			Readings: len(e.rows), Of: c.Len(), Accepted: e.accepted, Grain: l.Grain, Zone: l.Times.Zone,
		}
		if len(e.rows) > 0 {
			slices.Sort(e.rows)
			f.FirstAt = l.placeOf(e.rows[0])
			f.First = c.Phrase(e.rows[0]).In(c.Unit)
			f.Remarks = e.remarks
			f.Spells = l.spells(e.rows)
		}
		all = append(all, f)
	}
	l.entries = nil
	return all
}

func (l *Log) placeOf(row int) string {
	if l.Table.Origin == nil {
		return ""
	}
	at := l.Table.Origin(row)
	at.Column = 0
	return at.String()
}

// spells joins rising rows into spells. One ends where its series has no flagged reading for more than a step and a half.
func (l *Log) spells(rows []int) (spells []Spell) {
	if l.Times.Instants == nil {
		return nil
	}
	name := l.seriesNames()
	latest := map[int]int{} // the place among the spells, by series
	for _, row := range rows {
		t := l.Times.Instants[row]
		series := l.Times.Series(row)
		place, started := latest[series]
		if !started || t < spells[place].To || t-spells[place].To > 1.5*l.Times.Step {
			place = len(spells)
			latest[series] = place
			spells = append(spells, Spell{Series: name(row), From: t})
		}
		spells[place].To = t
		spells[place].Readings++
	}
	slices.SortStableFunc(spells, func(a, b Spell) int { return cmp.Compare(a.From, b.From) })
	return spells
}
