package published

import (
	"cmp"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// Summary is the name of the table that counts the verdicts, which no check may take.
const Summary = "summary"

// tally counts the verdicts of a check.
type tally struct {
	name, title string
	cells       []cell
}

func (t tally) count(verdict string) int {
	return len(slices.DeleteFunc(slices.Clone(t.cells), func(c cell) bool { return c.verdict != verdict }))
}

var counts = []struct {
	table.Meta
	of func(tally) int
}{
	{table.Meta{Name: "cells", Label: "Compared"}, func(t tally) int { return len(t.cells) }},
	{table.Meta{Name: "agrees", Label: "Agree"}, func(t tally) int { return t.count(agrees) }},
	{table.Meta{Name: "within_rounding", Label: "Within rounding"}, func(t tally) int { return t.count(withinRounding) }},
	{table.Meta{Name: "differs", Label: "Differ"}, func(t tally) int { return t.count(differs) }},
	{table.Meta{Name: "not_computed", Label: "Not computed"}, func(t tally) int { return t.count(notComputed) }},
}

// Run implements kind.Options.
func (checks Checks) Run(env *kind.Env) error {
	var faults diag.List
	var tallies []tally
	var all tally
	for _, entry := range checks {
		compare := entry.Value.compareTables
		if entry.Value.Has("values") {
			compare = entry.Value.compareValues
		}
		cells, keys, err := compare(env)
		if err == nil && len(cells) == 0 {
			err = diag.Errorf(entry.Key.Span, "%q has no printed number to compare", entry.Key.Value).Hintf("fill in its printed cells, or remove it")
		}
		faults.Add(entry.Key.Span, err)
		if err != nil {
			continue
		}
		t := tally{entry.Key.Value, cmp.Or(entry.Value.Title, table.Meta{Name: entry.Key.Value}.Title().TODOString()), cells}
		env.AddTable(t.table(keys))
		tallies = append(tallies, t)
		all.cells = append(all.cells, cells...)
	}
	summarise(env, tallies, all)
	return faults.Err()
}

func (c *Check) compareValues(env *kind.Env) ([]cell, []*table.Column, error) {
	var faults diag.List
	var cells []cell
	for _, v := range c.Values {
		value, err := env.Lookup(v.Value)
		faults.Add(v.Value.Span, err)
		if err != nil {
			continue
		}
		judged, err := v.judge(v.Printed.Value, value.Live(), value.Meta, value.Type, v.Printed.Span)
		faults.Add(v.Printed.Span, err)
		if judged.verdict != agrees {
			judged.note = cmp.Or(v.Note, judged.note)
		}
		if judged.verdict == differs && v.Note == "" && len(c.Notes) > 0 {
			judged.note = c.Notes[0].Text
		}
		cells = append(cells, judged)
	}
	return cells, nil, faults.Err()
}

// table has a row for each cell, after the keys of its printed row.
func (t tally) table(keys []*table.Column) *table.Table {
	computed := table.Meta{Name: "computed", Label: "Computed"}
	if units := slices.Compact(table.Collect(t.cells, func(c cell) string { return c.unit })); len(units) == 1 {
		computed.Unit = units[0]
	}
	cells := table.From(t.name, phrase.TODO(t.title), t.cells,
		table.TextOf(table.Meta{Name: "quantity", Label: "Quantity"}, func(c cell) string { return c.quantity }).Key(),
		table.TextOf(table.Meta{Name: "printed", Label: "Printed"}, func(c cell) string { return c.printed }),
		table.ValueOf(computed, func(c cell) uncertainty.Value { return c.computed }),
		table.TextOf(table.Meta{Name: "verdict", Label: "Verdict"}, func(c cell) string { return c.verdict }),
		table.TextOf(table.Meta{Name: "note", Label: "Note"}, func(c cell) string { return c.note }))
	rows := table.Collect(t.cells, func(c cell) int { return c.row })
	for _, key := range slices.Backward(keys) {
		key = key.Take(rows)
		for cells.Column(key.Name) != nil {
			key.Name += "_"
		}
		cells.Columns = slices.Insert(cells.Columns, 0, key)
	}
	return cells
}

func summarise(env *kind.Env, tallies []tally, all tally) {
	fields := []table.Field[tally]{
		table.TextOf(table.Meta{Name: "check", Label: "Check"}, func(t tally) string { return t.name }).Key(),
		table.TextOf(table.Meta{Name: "title", Label: "Printed result"}, func(t tally) string { return t.title }),
	}
	var totals []result.Markdown
	for _, count := range counts {
		fields = append(fields, table.IntegerOf(count.Meta, count.of))
		totals = append(totals, env.Cite(env.AddCount(count.Meta, count.of(all))))
		for _, t := range tallies {
			env.AddCount(table.Meta{Name: count.Name + "." + t.name, Label: phrase.TODO(count.Label.TODOString() + ": " + t.title)}, count.of(t))
		}
	}
	env.AddTable(table.From(Summary, "Agreement of printed and computed results", tallies, fields...))
	env.Findingf("Of %s printed numbers, %s agree with the computed ones, %s lie within the rounding of their inputs, and %s differ.",
		totals[0], totals[1], totals[2], totals[3])
	env.Methodf("A printed number *agrees* when the computed one lies within half a unit of its last digit. " +
		"It is *within rounding* when the gap is no more than that plus what the rounding of the printed inputs can carry: " +
		`$\sum_i |\partial y/\partial x_i| \, \delta_i/2$ for inputs rounded to steps $\delta_i$, and any tolerance that the recipe states. ` +
		"Otherwise it *differs*, which by itself does not say which of the two is right.")
}
