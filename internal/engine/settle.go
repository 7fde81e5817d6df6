package engine

import (
	"context"
	"slices"

	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/result"
)

const (
	longTable   = 100_000 // rows past which a table is written only on request
	previewRows = 100     // kept of such a table, for the report to show
	budgetRows  = 500     // the cells of a table's first rows get a budget
)

// settle turns every uncertain value and cell into an estimate, and cuts long tables and figures short.
func settle(ctx context.Context, r *recipe.Recipe, set *result.Set) error {
	var columns []*table.Column
	prepare := func(tables []*table.Table, whole bool) {
		for i, t := range tables {
			tables[i] = reportable(t, whole)
			columns = append(columns, tables[i].Columns...)
		}
	}
	coverage := r.Uncertainty.Coverage
	prepare(set.Datasets, false)
	for _, a := range set.Analyses {
		step := r.Step(a.Name)
		a.Tables = slices.DeleteFunc(a.Tables, func(t *table.Table) bool { return t.Hidden })
		prepare(a.Tables, step != nil && step.LongTables)
		for _, figure := range a.Figures {
			figure.Thin()
		}
		for _, value := range a.Values {
			value.Estimate = value.Live().Estimate(coverage)
			value.Budget = value.Live().Budget()
		}
	}
	err := parallel.For(ctx, len(columns), func(i int) error {
		settleColumn(columns[i], coverage)
		return nil
	})
	if err != nil || r.Uncertainty.Method != "monte-carlo" {
		return err
	}
	for _, a := range set.Analyses {
		if err := propagate(ctx, &r.Uncertainty, a); err != nil {
			return err
		}
	}
	return nil
}

// Release leaves the tables with their estimates alone, as the cache stores them. That frees the long columns
// that their uncertainties were computed from.
func (o *Outcome) Release() {
	tables := slices.Clone(o.Set.Datasets)
	for _, a := range o.Set.Analyses {
		tables = append(tables, a.Tables...)
	}
	for _, t := range tables {
		for i, c := range t.Columns {
			t.Columns[i] = c.WithSeries(uncertainty.Series{})
			t.Columns[i].Flags = nil
			t.Columns[i].Covers = nil
		}
	}
}

// reportable returns a copy of a table whose columns are its own, cut short unless it is wanted whole.
func reportable(t *table.Table, whole bool) *table.Table {
	if rows := t.Len(); rows > longTable && !whole {
		head := make([]int, previewRows)
		for i := range head {
			head[i] = i
		}
		t = t.Take(head)
		t.Omitted = rows - previewRows
	}
	t = t.Whole()
	t.Origin = nil
	return t
}

func settleColumn(c *table.Column, coverage float64) {
	if c.Series().IsExact() {
		return
	}
	c.Estimates = make([]uncertainty.Estimate, c.Len())
	for row := range c.Estimates {
		v := c.Value(row)
		c.Estimates[row] = v.Estimate(coverage)
		if row < budgetRows {
			c.Estimates[row].Budget = v.Budget()
		}
	}
}
