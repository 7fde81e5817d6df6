package published

import (
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// Summary is the name of the table that counts the verdicts, which no check may take.
const Summary = "summary"

var verdictWords = map[result.Verdict]phrase.Text{
	result.Agrees:         "agrees",
	result.WithinRounding: "within rounding",
	result.Differs:        "differs",
	result.NoData:         "not computed",
}

// tally is one of the counts that sum up a check.
type tally struct {
	table.Meta
	verdict result.Verdict // "" counts every cell
}

var tallies = []tally{
	{table.Meta{Name: "cells", Label: "Compared"}, ""},
	{table.Meta{Name: "agrees", Label: "Agree"}, result.Agrees},
	{table.Meta{Name: "within_rounding", Label: "Within rounding"}, result.WithinRounding},
	{table.Meta{Name: "differs", Label: "Differ"}, result.Differs},
	{table.Meta{Name: "not_computed", Label: "Not computed"}, result.NoData},
}

func (t tally) of(c comparison) (n int) {
	for _, judged := range c.cells {
		if t.verdict == "" || judged.verdict == t.verdict {
			n++
		}
	}
	return n
}

func tell(env *kind.Env, comparisons []comparison) {
	for _, c := range comparisons {
		env.AddTable(c.table())
	}
	fields := []table.Field[comparison]{
		table.TextOf(table.Meta{Name: "check", Label: "Check"}, func(c comparison) string { return c.name }).Key(),
		table.PhraseOf(table.Meta{Name: "title", Label: "Printed result"},
			func(c comparison) phrase.Text { return c.title }),
	}
	totals := map[result.Verdict]*result.Value{}
	for _, t := range tallies {
		fields = append(fields, table.IntegerOf(t.Meta, t.of))
		totals[t.verdict] = addCounts(env, t, comparisons)
	}
	env.AddTable(table.From(Summary, "Agreement of printed and computed results", comparisons, fields...))

	env.Find("agreement", worstVerdict(totals),
		"Of %s printed numbers, %s agree with the computed ones, %s lie within the rounding of their inputs, "+
			"and %s differ.",
		env.Quote(totals[""]), env.Quote(totals[result.Agrees]), env.Quote(totals[result.WithinRounding]),
		env.Quote(totals[result.Differs])).About(totals[result.Differs])
	env.Method("A printed number *agrees* when the computed one lies within half a unit of its last digit. " +
		"It is *within rounding* when the gap is no more than that plus what the rounding of the printed inputs " +
		`can carry: $\sum_i |\partial y/\partial x_i| \, \delta_i/2$ for inputs rounded to steps $\delta_i$, ` +
		"and any tolerance that the recipe states. " +
		"Otherwise it *differs*, which by itself does not say which of the two is right.")
}

// addCounts adds a tally's total, which it returns, and its count in each check.
func addCounts(env *kind.Env, t tally, comparisons []comparison) *result.Value {
	sum := 0
	for _, c := range comparisons {
		sum += t.of(c)
	}
	total := env.AddCount(t.Meta, sum)
	for _, c := range comparisons {
		meta := table.Meta{Name: t.Name + "." + c.name, Label: phrase.Fill("%s: %s", t.Label, c.title)}
		env.AddCount(meta, t.of(c))
	}
	return total
}

// worstVerdict returns the verdict of the cell that agrees least, of those that were computed.
func worstVerdict(totals map[result.Verdict]*result.Value) result.Verdict {
	for _, verdict := range []result.Verdict{result.Differs, result.WithinRounding, result.Agrees} {
		if totals[verdict].Live().X > 0 {
			return verdict
		}
	}
	return result.NoData
}

// table has a row for each cell, after the keys of its printed row.
func (c comparison) table() *table.Table {
	computed := table.Meta{Name: "computed", Label: "Computed"}
	units := slices.Compact(table.Collect(c.cells, func(c cell) string { return c.unit }))
	if len(units) == 1 {
		computed.Unit = units[0]
	}
	quantity := table.Meta{Name: "quantity", Label: "Quantity"}
	verdict := table.Meta{Name: result.VerdictColumn, Label: "Verdict"}
	cells := table.From(c.name, c.title, c.cells,
		table.PhraseOf(quantity, func(c cell) phrase.Text { return c.quantity }).Key(),
		table.TextOf(table.Meta{Name: "printed", Label: "Printed"}, func(c cell) string { return c.printed }),
		table.ValueOf(computed, func(c cell) uncertainty.Value { return c.computed }),
		table.PhraseOf(verdict, func(c cell) phrase.Text { return verdictWords[c.verdict] }),
		table.PhraseOf(table.Meta{Name: "note", Label: "Note"}, func(c cell) phrase.Text { return c.note }),
		result.CodeOf(func(c cell) result.Conclusion { return result.Conclusion{Verdict: c.verdict} }))
	rows := table.Collect(c.cells, func(c cell) int { return c.row })
	for _, key := range slices.Backward(c.keys) {
		key = key.Take(rows)
		for cells.Column(key.Name) != nil {
			key.Name += "_"
		}
		cells.Columns = slices.Insert(cells.Columns, 0, key)
	}
	return cells
}
