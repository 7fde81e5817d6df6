package quality

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/records"
	"pvreport/internal/result/kind"
)

// tellTables adds the tables that have rows.
func (r *review) tellTables(env *kind.Env) {
	accounts := r.accounts
	series := timeSeries(accounts)
	var zone civil.Zone
	if len(series) > 0 {
		zone = series[0].Coverage.Zone
	}
	columns := r.columnsTable()
	columns.Detail = len(series) == 0
	tables := []*table.Table{
		rowsTable(accounts),
		droppedTable(accounts),
		coverageTable(series),
		r.flagsTable(),
		r.leftOutTable(),
		r.effectsTable(),
		columns,
		r.flaggedSpellsTable(zone),
		spellsTable("gaps", "The longest gaps", gapsOf(series), zone),
		spellsTable("stuck", "The longest spells with a stuck sensor", r.stuckSpells(), zone),
		filesTable(accounts),
	}
	for _, t := range tables {
		if t.Len() > 0 {
			r.label(t)
			env.AddTable(t)
		}
	}
}

func meta(name string, label phrase.Text) table.Meta { return table.Meta{Name: name, Label: label} }

func datasetField[R any](name func(R) string) table.Field[R] {
	return table.TextOf(meta("dataset", "Dataset"), name).Key()
}

func instantField[R any](m table.Meta, zone civil.Zone, instant func(R) float64) table.Field[R] {
	return func(rows []R) *table.Column { return table.Times(m, table.Collect(rows, instant), zone) }
}

func nameOf(a *dataset.Account) string { return a.Name }

func rowsTable(accounts []*dataset.Account) *table.Table {
	leftOut := func(m table.Meta, reasons ...dataset.Reason) table.Field[*dataset.Account] {
		count := func(a *dataset.Account) int { return a.LinesDropped(reasons...) }
		return table.IntegerOf(m, count).Under("Left out")
	}
	files := func(a *dataset.Account) int { return len(a.Files) + len(a.EmptyFiles) }
	t := table.From("rows", "What became of the lines under each dataset's headers", accounts,
		datasetField(nameOf),
		table.IntegerOf(meta("files", "Files"), files),
		table.IntegerOf(meta("lines", "Lines read"), (*dataset.Account).LinesRead),
		leftOut(meta("not_data", "Not data"),
			dataset.Blank, dataset.Comment, dataset.HeaderAgain, dataset.Footer, dataset.StatedFooter),
		leftOut(meta("incomplete", "Incomplete"), dataset.CutShort, dataset.Untimed),
		leftOut(meta("duplicates", "Duplicates"), dataset.Identical, dataset.NotFirst, dataset.NotLast,
			dataset.Overlapping),
		table.IntegerOf(meta("kept", "Kept"), func(a *dataset.Account) int { return a.Kept }))
	for _, a := range accounts {
		if a.Channels > 1 {
			note := phrase.Fill("Each line of “%s” holds %s channels.", a.Title, phrase.Count(a.Channels))
			t.Notes = append(t.Notes, note)
		}
	}
	return t
}

var reasons = map[dataset.Reason]phrase.Text{
	dataset.Blank:        "blank",
	dataset.Comment:      "a comment",
	dataset.HeaderAgain:  "the header again",
	dataset.Footer:       "a note or total under the table",
	dataset.StatedFooter: "a note or total under the table",
	dataset.CutShort:     "cut short",
	dataset.Untimed:      "without a time",
	dataset.Identical:    "identical to an earlier row",
	dataset.NotFirst:     "not the first row of its time",
	dataset.NotLast:      "not the last row of its time",
	dataset.Overlapping:  "at the time of another row, once the clock is corrected",
}

// Reason says what a line is that was left out.
func Reason(reason dataset.Reason) phrase.Text { return reasons[reason] }

func droppedTable(accounts []*dataset.Account) *table.Table {
	type row struct {
		dataset string
		dataset.Dropped
	}
	var rows []row
	for _, a := range accounts {
		for _, dropped := range a.Dropped {
			rows = append(rows, row{a.Name, dropped})
		}
	}
	return table.From("dropped", "Why lines were left out", rows,
		datasetField(func(r row) string { return r.dataset }),
		table.PhraseOf(meta("reason", "The line is"), func(r row) phrase.Text { return Reason(r.Reason) }).Key(),
		table.IntegerOf(meta("lines", "Lines"), func(r row) int { return r.Count }),
		table.PhraseOf(meta("where", "Where"), func(r row) phrase.Text { return Where(r.Lines) }))
}

func coverageTable(series []*dataset.Account) *table.Table {
	step := func(a *dataset.Account) float64 { return a.Coverage.Step }
	longestGap := func(a *dataset.Account) (longest float64) {
		for _, gap := range a.Coverage.Gaps {
			longest = max(longest, hours(gap))
		}
		return longest
	}
	t := table.From("coverage", "The period that each record covers", series,
		datasetField(nameOf),
		table.DateOf(meta("from", "From"), firstDay),
		table.DateOf(meta("to", "To"), lastDay),
		table.NumberOf(table.Meta{Name: "step", Label: "Usual step", Unit: "s"}, step),
		table.IntegerOf(meta("gaps", "Gaps"), func(a *dataset.Account) int { return len(a.Coverage.Gaps) }),
		table.NumberOf(table.Meta{Name: "longest_gap", Label: "Longest gap", Unit: "h"}, longestGap))
	for _, a := range series {
		t.Notes = append(t.Notes, coverageNotes(a)...)
	}
	return t
}

func coverageNotes(a *dataset.Account) (notes []phrase.Text) {
	name := phrase.Fill("“%s”", a.Title)
	if a.Coverage.PausesAtNight {
		notes = append(notes, phrase.Fill("The record of %s pauses at night.", name))
	}
	shift := phrase.Number(math.Abs(a.Coverage.Shift)).In("s")
	switch {
	case a.Coverage.Shift > 0:
		notes = append(notes, phrase.Fill(
			"The times of %s mark the start of each interval, and were moved %s to its middle.", name, shift))
	case a.Coverage.Shift < 0:
		notes = append(notes, phrase.Fill(
			"The times of %s mark the end of each interval, and were moved %s to its middle.", name, shift))
	}
	return notes
}

func (r *review) columnsTable() *table.Table {
	type row struct {
		dataset string
		dataset.Readings
		implausible int
	}
	var rows []row
	for _, a := range r.accounts {
		for _, readings := range a.Readings {
			own := row{dataset: a.Name, Readings: readings}
			for _, f := range a.Flagged {
				if f.Column == readings.Name && f.Flag&(table.FillValue|table.Impossible) != 0 {
					own.implausible += f.Readings
				}
			}
			rows = append(rows, own)
		}
	}
	const caption = "The quantities that were read"
	return table.From("columns", caption, rows,
		datasetField(func(r row) string { return r.dataset }),
		table.TextOf(meta("column", "Column"), func(r row) string { return r.Name }).Key(),
		table.TextOf(meta("from", "Read from"), func(r row) string { return r.From }),
		table.TextOf(meta("unit", "Unit"), func(r row) string { return unit.Symbol(r.Unit) }),
		table.IntegerOf(meta("missing", "Missing"), func(r row) int { return r.Missing }),
		table.IntegerOf(meta("implausible", "Implausible"), func(r row) int { return r.implausible }),
		table.NumberOf(meta("min", "Least"), func(r row) float64 { return r.Least }),
		table.NumberOf(meta("max", "Greatest"), func(r row) float64 { return r.Most }))
}

// spellRow is a gap, which has no column, or a spell with a stuck sensor.
type spellRow struct {
	dataset, column string
	records.Spell
}

func gapsOf(series []*dataset.Account) (rows []spellRow) {
	for _, a := range series {
		for _, gap := range a.Coverage.Gaps {
			rows = append(rows, spellRow{dataset: a.Name, Spell: gap})
		}
	}
	return rows
}

func (r *review) stuckSpells() (rows []spellRow) {
	for _, f := range r.with(table.Stuck) {
		for _, spell := range f.Spells {
			rows = append(rows, spellRow{dataset: f.Dataset, column: f.Column, Spell: spell})
		}
	}
	return rows
}

// hours returns the length of a spell, to a hundredth of an hour.
func hours(s records.Spell) float64 {
	const hundredth = 36 // seconds
	return math.Round((s.To-s.From)/hundredth) / 100
}

// spellsTable lists the longest of some spells, in order of time. It leaves out a column that is empty in every row.
func spellsTable(name string, caption phrase.Text, rows []spellRow, zone civil.Zone) *table.Table {
	const mostRows = 200
	slices.SortStableFunc(rows, func(a, b spellRow) int { return cmp.Compare(b.To-b.From, a.To-a.From) })
	rows = rows[:min(len(rows), mostRows)]
	slices.SortStableFunc(rows, func(a, b spellRow) int { return cmp.Compare(a.From, b.From) })
	length := table.Meta{Name: "length", Label: "Length", Unit: "h"}
	t := table.From(name, caption, rows,
		datasetField(func(r spellRow) string { return r.dataset }),
		table.TextOf(meta("module", "Module"), func(r spellRow) string { return r.Series }).Key(),
		table.TextOf(meta("column", "Column"), func(r spellRow) string { return r.column }).Key(),
		instantField(meta("from", "From"), zone, func(r spellRow) float64 { return r.From }).Key(),
		instantField(meta("to", "To"), zone, func(r spellRow) float64 { return r.To }),
		table.NumberOf(length, func(r spellRow) float64 { return hours(r.Spell) }))
	t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool { return slices.Equal(c.Levels, []string{""}) })
	t.Detail = true
	return t
}

func filesTable(accounts []*dataset.Account) *table.Table {
	type row struct {
		dataset string
		dataset.FileAccount
	}
	var rows []row
	for _, a := range accounts {
		for _, file := range a.Files {
			rows = append(rows, row{a.Name, file})
		}
	}
	t := table.From("files", "How each file was read", rows,
		datasetField(func(r row) string { return r.dataset }),
		table.TextOf(meta("file", "File"), func(r row) string { return r.Name }).Key(),
		table.PhraseOf(meta("form", "Read as"), row.Description),
		table.IntegerOf(meta("header_line", "Header line"), func(r row) int { return r.Layout.HeaderLine }),
		table.IntegerOf(meta("columns", "Columns"), func(r row) int { return len(r.Layout.Columns) }),
		table.IntegerOf(meta("rows", "Rows"), func(r row) int { return r.Rows }))
	t.Detail = true
	return t
}
