package general

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const (
	gumReference = "JCGM 100:2008. Evaluation of measurement data: Guide to the expression of uncertainty in measurement."
	maxGroups    = 1000 // that get values, fits or series of their own
	maxFigures   = 48   // of one sort, from one analysis
	blankReason  = "an input is missing, or the formula is not defined there"
)

// definition is a formula, and how its result is described.
type definition struct {
	spec.Place
	Formula expr.Expr `yaml:"formula,short,required" doc:"A formula, or the name of a column."`
	Unit    string    `yaml:"unit" doc:"Converts the result if its unit is known, and labels it if not."`
	Label   string    `yaml:"label" doc:"What the report calls it."`
	Symbol  string    `yaml:"symbol" doc:"Its symbol, in TeX."`
}

// meta describes the result. One that copies or replaces a column of t keeps that column's label and symbol.
func (d definition) meta(name string, t *table.Table) table.Meta {
	var old table.Meta
	if t != nil {
		if c := t.Column(name); c != nil {
			old = c.Meta
		}
	}
	meta := table.Meta{Name: name, Unit: d.Unit, Label: cmp.Or(phrase.TODO(d.Label), old.Label), Symbol: cmp.Or(d.Symbol, old.Symbol)}
	if d.Formula.Name() == name {
		meta.Formula = old.Formula
	}
	return meta
}

// column evaluates a definition that stands under no name of its own, such as an axis.
func (d definition) column(env *kind.Env, t *table.Table) (*table.Column, error) {
	meta := d.meta(cmp.Or(d.Formula.Name(), d.Formula.String()), t)
	if d.Formula.Name() == "" {
		meta.Label = cmp.Or(meta.Label, phrase.TODO(meta.Name))
	}
	if c := t.Column(d.Formula.Name()); c != nil && d.Unit == "" {
		c = c.Clone()
		c.Label, c.Symbol = meta.Label, meta.Symbol
		return c, nil
	}
	return d.Formula.Column(&expr.Scope{Env: env, Table: t}, meta)
}

// numbers is column for a definition that must give numbers.
func (d definition) numbers(env *kind.Env, t *table.Table) (*table.Column, error) {
	c, err := d.column(env, t)
	if err != nil {
		return nil, err
	}
	return t.With(c).NeedNumbers(c.Name, "", d.Formula.Span())
}

func formulasOf(definitions ...definition) []expr.Expr {
	return table.Collect(definitions, func(d definition) expr.Expr { return d.Formula })
}

func valuesOf[T any](m spec.Map[T]) []T {
	return table.Collect(m, func(entry spec.Entry[T]) T { return entry.Value })
}

func keysOf[T any](m spec.Map[T]) []spec.Text {
	return table.Collect(m, func(entry spec.Entry[T]) spec.Text { return entry.Key })
}

// columnsIn returns the columns that formulas name, along with some others.
func columnsIn(formulas []expr.Expr, others ...spec.Text) []spec.Text {
	for _, formula := range formulas {
		others = slices.Concat(others, formula.Columns())
	}
	return others
}

// namesIn returns every name that formulas use, along with some others.
func namesIn(formulas []expr.Expr, others ...spec.Text) []string {
	names := spec.Strings(others)
	for _, formula := range formulas {
		names = append(names, formula.Names()...)
	}
	return names
}

// needAll returns the named columns, or a fault for each that is absent.
func needAll(t *table.Table, names []spec.Text) ([]*table.Column, error) {
	var faults diag.List
	columns := table.Collect(names, func(name spec.Text) *table.Column {
		c, err := t.Need(name.Value, name.Span)
		faults.Add(name.Span, err)
		return c
	})
	return columns, faults.Err()
}

// selection is the rows that an analysis works on, and their groups.
type selection struct {
	Data spec.Ref    `yaml:"data,required" doc:"The dataset or table."`
	Keep expr.Expr   `yaml:"keep" doc:"A condition on the rows to use, such as poa >= 200."`
	By   []spec.Text `yaml:"by" doc:"Columns that part the rows into groups, each treated on its own."`
}

// read returns the kept rows, with at least the named columns; with all of them if none is named.
func (s selection) read(env *kind.Env, names []string) (*table.Table, error) {
	if len(names) > 0 {
		names = slices.Concat(names, s.Keep.Names(), spec.Strings(s.By))
	}
	t, err := env.Table(s.Data, names...)
	if err != nil {
		return nil, err
	}
	t, err = s.Keep.Filter(env, t)
	if err == nil && t.Len() == 0 && s.Keep.IsSet() {
		return nil, diag.Errorf(s.Keep.Span(), "no row of %q meets this condition", s.Data).Hintf("check its numbers, units and spelling")
	}
	return t, err
}

func (s selection) needs(formulas []expr.Expr, others ...spec.Text) []kind.Need {
	return []kind.Need{{Data: s.Data, Columns: columnsIn(append(formulas, s.Keep), slices.Concat(others, s.By)...)}}
}

// subsets parts a table into at most so many groups, whose keys can be part of the name of a value.
func subsets(t *table.Table, by []spec.Text, at diag.Span, most int) ([]table.Subset, []*table.Column, error) {
	if _, err := needAll(t, by); err != nil {
		return nil, nil, err
	}
	groups, keys, err := t.Subsets(spec.Strings(by), at)
	if len(groups) > most {
		return nil, nil, diag.Errorf(by[0].Span, "this makes %d groups, and at most %d are allowed", len(groups), most).Hintf("group by a coarser column, or keep fewer rows")
	}
	for i := range groups {
		groups[i].Keys = table.Collect(groups[i].Keys, citable)
	}
	return groups, keys, err
}

func numbersAt(c *table.Column, rows []int) []float64 {
	return table.Collect(rows, func(row int) float64 { return c.Numbers[row] })
}
