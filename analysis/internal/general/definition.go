package general

import (
	"cmp"
	"maps"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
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
// The table may be nil.
func (d definition) meta(name string, t *table.Table) table.Meta {
	var old table.Meta
	if t != nil && t.Column(name) != nil {
		old = t.Column(name).Meta
	}
	meta := table.Meta{
		Name:   name,
		Unit:   d.Unit,
		Label:  cmp.Or(phrase.Verbatim(d.Label), old.Label),
		Symbol: cmp.Or(d.Symbol, old.Symbol),
	}
	if d.Formula.Name() == name {
		meta.Formula = old.Formula
	}
	return meta
}

// column evaluates a definition that stands under no name of its own, such as an axis.
func (d definition) column(env *kind.Env, t *table.Table) (*table.Column, error) {
	meta := d.meta(cmp.Or(d.Formula.Name(), d.Formula.String()), t)
	if d.Formula.Name() == "" {
		meta.Label = cmp.Or(meta.Label, expr.GlossaryOf(env, t).Label(d.Formula))
	}
	if c := t.Column(d.Formula.Name()); c != nil && d.Unit == "" {
		c = c.Clone()
		c.Label = meta.Label
		c.Symbol = meta.Symbol
		return c, nil
	}
	c, err := d.Formula.Column(&expr.Scope{Env: env, Table: t}, meta)
	if err != nil {
		return nil, err
	}
	return d.withWording(c, t), nil
}

// numbers is column for a definition that must give numbers.
func (d definition) numbers(env *kind.Env, t *table.Table) (*table.Column, error) {
	c, err := d.column(env, t)
	if err != nil {
		return nil, err
	}
	return t.With(c).NeedNumbers(c.Name, "", d.Formula.Span())
}

// withWording returns the result of the formula with the wording of the columns of t that it reads. A formula sees
// generated words as plain English, so this lets a report word the cells that it has only copied or picked.
// The table may be nil.
func (d definition) withWording(c *table.Column, t *table.Table) *table.Column {
	if c.Type != table.Text || t == nil {
		return c
	}
	worded := c.Clone()
	worded.Wording = map[string]phrase.Text{}
	maps.Copy(worded.Wording, c.Wording)
	for _, name := range d.Formula.Names() {
		if source := t.Column(name); source != nil {
			maps.Copy(worded.Wording, source.Wording)
		}
	}
	return worded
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

// columnsIn returns the columns that formulas name, after some others.
func columnsIn(formulas []expr.Expr, others ...spec.Text) []spec.Text {
	for _, formula := range formulas {
		others = slices.Concat(others, formula.Columns())
	}
	return others
}

// namesIn returns every name that formulas use, after some others.
func namesIn(formulas []expr.Expr, others ...spec.Text) []string {
	names := spec.Strings(others)
	for _, formula := range formulas {
		names = append(names, formula.Names()...)
	}
	return names
}
