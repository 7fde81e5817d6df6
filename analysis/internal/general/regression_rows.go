package general

import (
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result/kind"
)

// readRows reads the kept rows twice: with the columns that the fit uses, and with all, to go beside its residuals.
func (r *regression) readRows(env *kind.Env) error {
	o := r.options
	everyRow := selection{Data: o.Rows.Data, By: o.Rows.By}
	t, err := everyRow.read(env, namesIn(append(o.formulas(), o.Rows.Keep), o.leftOut()...))
	if err != nil {
		return err
	}
	r.data = t
	r.whole, r.lacksColumns = withOtherColumns(env, o.Rows, t)
	if !o.Rows.Keep.IsSet() {
		return nil
	}
	r.data, err = o.Rows.Keep.Filter(env, t)
	if err != nil {
		return err
	}
	if r.data.Len() == 0 {
		return diag.Errorf(o.Rows.Keep.Span(), "no row of %q meets this condition", o.Rows.Data).
			Hintf("check its numbers, units and spelling")
	}
	kept, err := o.Rows.Keep.Rows(&expr.Scope{Env: env, Table: t})
	r.whole = r.whole.Take(kept)
	return err
}

// withOtherColumns adds the columns of a dataset that were not asked for. They keep their flags for whatever reads
// them next, and do not count as left out of the fit. A fault in one of them is no reason to refuse the fit.
func withOtherColumns(env *kind.Env, rows selection, used *table.Table) (whole *table.Table, failed bool) {
	dataset := env.Dataset(rows.Data)
	if dataset == nil {
		return used, false
	}
	all, err := dataset.Table(env.Context)
	if err != nil {
		return used, true
	}
	if times := timeline.Find(all); times != nil && all.Len() > used.Len() {
		all = all.Take(all.Rows(func(row int) bool { return times.FlagsAt(row)&env.Biasing() == 0 }))
	}
	if all.Len() != used.Len() {
		return used, true
	}
	return all.Whole().With(used.Columns...), false
}

// withRestOfRows returns the table of residuals with the other columns of some rows after its own.
// Shown has those that it holds already. Any other whose name is taken gets an underscore after it.
func (r *regression) withRestOfRows(t, shown *table.Table, rows []int) *table.Table {
	for _, c := range codesLast(r.whole.Columns) {
		if twin := shown.Column(c.Name); twin != nil && twin.IsTemporal() == c.IsTemporal() {
			continue
		}
		c = c.Take(rows)
		for slices.Contains(t.Names(), c.Name) {
			c.Name += "_"
		}
		t = t.With(c)
	}
	return t
}
