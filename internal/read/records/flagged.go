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
	System          string // whose rows a kind has screened apart from the rest, or ""
	Flag            table.Flags
	Readings, Of    int           // flagged, and rows in all
	Accepted        int           // more would be flagged, but the recipe overrules that
	FirstAt         string        // the file and line of the first, if that is known
	First           phrase.Text   // the first one's value, with its unit
	Remarks         []phrase.Text // whole sentences that say more
	Doubts          []phrase.Text // warnings of readings that are not flagged
	Rules           []int         // the places, in their list, of the recipe's rules that set the flag
	Spells          []Spell       // in order of their start; none if the rows have no time
	Grain           table.Type    // of the times: Time, Date or Month
	Zone            civil.Zone
}

// Spell is a run of flagged readings in one series.
type Spell struct {
	Series   string  // the module or system; "" if there is one
	From, To float64 // the instants of the first and the last, as a Series has them
	Readings int
}

func loggedAs(c *table.Column) string { return cmp.Or(c.LoggedAs, c.Name) }

// has reports whether a check has been made on a column since the log was last asked what is Flagged.
func (l *Log) has(name string, flag table.Flags) bool {
	return slices.ContainsFunc(l.entries, func(e *entry) bool { return e.name == name && e.flag == flag })
}

// Flagged lists the checks that have found something since it was last called.
func (l *Log) Flagged() (all []Flagged) {
	for _, e := range l.entries {
		if len(e.rows)+e.accepted+len(e.doubts) == 0 {
			continue
		}
		c := l.Table.Column(e.name)
		f := Flagged{
			Dataset: cmp.Or(c.Dataset, l.Table.Name), Column: loggedAs(c), System: l.System, Flag: e.flag,
			Readings: len(e.rows), Of: c.Len(), Accepted: e.accepted, Doubts: e.doubts, Rules: e.rules,
			Grain: l.Grain, Zone: l.Zone,
		}
		if len(e.rows) > 0 {
			first := slices.Min(e.rows)
			f.FirstAt = l.placeOf(first)
			f.First = e.reading(first)
			f.Remarks = e.remarks
			f.Spells = l.spells(e)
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

// spells joins the flagged rows of each series. A spell ends at a reading with no such flag, or after a day and a half
// with no reading at all.
func (l *Log) spells(e *entry) (spells []Spell) {
	c := l.Table.Column(e.name)
	isFlagged := make([]bool, c.Len())
	for _, row := range e.rows {
		isFlagged[row] = true
	}
	for _, s := range l.Series {
		isOpen := false
		for _, row := range s.Rows(s.Whole()) {
			if !isFlagged[row] {
				isOpen = isOpen && c.IsMissing(row)
				continue
			}
			t := l.instants[row]
			if !isOpen || t-spells[len(spells)-1].To > 1.5*max(s.Step, civil.Day) {
				spells = append(spells, Spell{Series: cmp.Or(l.System, s.Name), From: t})
			}
			isOpen = true
			spells[len(spells)-1].To = t
			spells[len(spells)-1].Readings++
		}
	}
	slices.SortStableFunc(spells, func(a, b Spell) int { return cmp.Compare(a.From, b.From) })
	return spells
}
