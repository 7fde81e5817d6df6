package dataset

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/layout"
)

func meta(name, label string) table.Meta { return table.Meta{Name: name, Label: phrase.TODO(label)} }

func datasetOf[R any](name func(R) string) table.Field[R] {
	return table.TextOf(meta("dataset", "Dataset"), name).Key()
}

func instantOf[R any](m table.Meta, zone civil.Zone, get func(R) float64) table.Field[R] {
	return func(rows []R) *table.Column { return table.Times(m, table.Collect(rows, get), zone) }
}

// gather returns the items of all audits.
func gather[T any](audits []*audit, items func(*audit) []T) []T {
	return slices.Concat(table.Collect(audits, items)...)
}

func qualityTables(audits []*audit) []*table.Table {
	series := slices.DeleteFunc(slices.Clone(audits), func(a *audit) bool { return a.step == 0 })
	var zone civil.Zone
	if len(series) > 0 {
		zone = series[0].times().Zone
	}
	columns := columnsTable(gather(audits, func(a *audit) []sensor { return a.sensors }))
	columns.Detail = len(series) == 0
	return []*table.Table{
		rowsTable(audits), droppedTable(gather(audits, func(a *audit) []drop { return a.drops })), coverageTable(series), columns,
		spansTable("gaps", "The longest gaps", gather(series, func(a *audit) []gap { return a.gaps }), zone),
		spansTable("stuck", "The longest spells with a stuck sensor", gather(series, (*audit).spells), zone),
		filesTable(audits),
	}
}

func rowsTable(audits []*audit) *table.Table {
	left := func(name, label string) table.Field[*audit] {
		return table.IntegerOf(meta(name, label), func(a *audit) int { return a.dropped(name) }).Under("Left out")
	}
	t := table.From("rows", "What became of the lines under each dataset's headers", audits,
		datasetOf(func(a *audit) string { return a.Name }),
		table.IntegerOf(meta("files", "Files"), func(a *audit) int { return len(a.Files()) }),
		table.IntegerOf(meta("lines", "Lines read"), func(a *audit) int { return a.keptLines() + a.dropped() }),
		left("not_data", "Not data"), left("incomplete", "Incomplete"), left("duplicates", "Duplicates"),
		table.IntegerOf(meta("kept", "Kept"), (*audit).keptLines))
	for _, a := range audits {
		if a.channels() > 1 {
			t.Notes = append(t.Notes, phrase.TODO(fmt.Sprintf("Each line of %s holds %d channels.", a.Name, a.channels())))
		}
	}
	return t
}

func droppedTable(drops []drop) *table.Table {
	return table.From("dropped", "Why lines were left out", drops,
		datasetOf(func(d drop) string { return d.dataset }),
		table.TextOf(meta("reason", "The line is"), func(d drop) string { return d.reason }).Key(),
		table.IntegerOf(meta("lines", "Lines"), func(d drop) int { return d.count }),
		table.TextOf(meta("where", "Where"), func(d drop) string { return d.places }))
}

func coverageTable(series []*audit) *table.Table {
	date := func(of func(*audit) float64) func(*audit) civil.Date {
		return func(a *audit) civil.Date {
			date, _ := a.times().Zone.Calendar().Split(of(a))
			return date
		}
	}
	t := table.From("coverage", "The period that each record covers", series,
		datasetOf(func(a *audit) string { return a.Name }),
		table.DateOf(meta("from", "From"), date(func(a *audit) float64 { return a.first })),
		table.DateOf(meta("to", "To"), date(func(a *audit) float64 { return a.last })),
		table.NumberOf(table.Meta{Name: "step", Label: "Usual step", Unit: "s"}, func(a *audit) float64 { return a.step }),
		table.IntegerOf(meta("gaps", "Gaps"), func(a *audit) int { return len(a.gaps) }),
		table.NumberOf(table.Meta{Name: "longest_gap", Label: "Longest gap", Unit: "h"}, func(a *audit) float64 {
			return slices.Max(append(table.Collect(a.gaps, gap.hours), 0))
		}))
	for _, a := range series {
		if a.nightly {
			t.Notes = append(t.Notes, phrase.TODO(fmt.Sprintf("The record of %s pauses at night.", a.Name)))
		}
		if a.account.shift != 0 {
			t.Notes = append(t.Notes, phrase.TODO(fmt.Sprintf("The times of %s mark the %s of each interval, and were moved %g s to its middle.",
				a.Name, a.Options.Stamp, math.Abs(a.account.shift))))
		}
	}
	return t
}

func columnsTable(sensors []sensor) *table.Table {
	return table.From("columns", "The readings in the columns that the recipe names, or that bear a standard name", sensors,
		datasetOf(func(s sensor) string { return s.dataset }),
		table.TextOf(meta("column", "Column"), func(s sensor) string { return s.Name }).Key(),
		table.TextOf(meta("from", "Read from"), func(s sensor) string { return s.from[0].Value }),
		table.TextOf(meta("unit", "Unit"), func(s sensor) string { return unit.Symbol(s.Unit) }),
		table.IntegerOf(meta("missing", "Missing"), func(s sensor) int { return s.missing }),
		table.IntegerOf(meta("implausible", "Implausible"), func(s sensor) int { return s.implausible.Count }),
		table.NumberOf(meta("min", "Least"), func(s sensor) float64 { return s.least }),
		table.NumberOf(meta("max", "Greatest"), func(s sensor) float64 { return s.most }))
}

// spansTable lists the longest of some stretches of time, in order of time.
func spansTable(name, caption string, spans []gap, zone civil.Zone) *table.Table {
	const most = 200
	slices.SortStableFunc(spans, func(a, b gap) int { return cmp.Compare(b.to-b.from, a.to-a.from) })
	spans = spans[:min(len(spans), most)]
	slices.SortStableFunc(spans, func(a, b gap) int { return cmp.Compare(a.from, b.from) })
	t := table.From(name, phrase.TODO(caption), spans,
		datasetOf(func(g gap) string { return g.dataset }),
		table.TextOf(meta("module", "Module"), func(g gap) string { return g.module }).Key(),
		table.TextOf(meta("column", "Column"), func(g gap) string { return g.column }).Key(),
		instantOf(meta("from", "From"), zone, func(g gap) float64 { return g.from }).Key(),
		instantOf(meta("to", "To"), zone, func(g gap) float64 { return g.to }),
		table.NumberOf(table.Meta{Name: "length", Label: "Length", Unit: "h"}, gap.hours))
	t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool { return slices.Equal(c.Levels, []string{""}) })
	t.Detail = true
	return t
}

func filesTable(audits []*audit) *table.Table {
	type entry struct {
		dataset string
		Survey
		name string
		rows int
	}
	entries := gather(audits, func(a *audit) (entries []entry) {
		for i, f := range a.reading.plan.files {
			if tally := a.raw.Tallies[i]; f.Name != "" {
				survey := Survey{Form: f.form, Layout: f.layout, Repaired: tally.Repaired}
				entries = append(entries, entry{a.Name, survey, inputs.Public(f.Name), tally.Rows / a.channels()})
			}
		}
		return entries
	})
	t := table.From("files", "How each file was read", entries,
		datasetOf(func(e entry) string { return e.dataset }),
		table.TextOf(meta("file", "File"), func(e entry) string { return e.name }).Key(),
		table.TextOf(meta("form", "Read as"), func(e entry) string { return e.String() }),
		table.IntegerOf(meta("header_line", "Header line"), func(e entry) int { return e.Layout.HeaderLine }),
		table.IntegerOf(meta("columns", "Columns"), func(e entry) int { return len(e.Layout.Columns) }),
		table.IntegerOf(meta("rows", "Rows"), func(e entry) int { return e.rows }))
	t.Detail = true
	return t
}

// String says in a phrase how the file is read.
func (s Survey) String() string {
	parts := []string{s.Form.Format}
	switch {
	case s.Form.Sheet != "":
		return fmt.Sprintf("%s, sheet %q", s.Form.Format, s.Form.Sheet)
	case s.Form.Native():
		return s.Form.Format
	}
	parts = append(parts, s.Encoding(), "separator "+Separator(s.Layout.Separator).String())
	if slices.ContainsFunc(s.Layout.Columns, func(c layout.Column) bool { return c.Mark == cell.Comma }) {
		parts = append(parts, "decimal comma")
	}
	return strings.Join(parts, ", ")
}
