package expr

import (
	"cmp"
	"math"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
)

// Column evaluates the formula at every row of the scope's table.
// If meta has a unit, the result is converted to it, or labelled with it where the formula's own is not known.
func (e Expr) Column(s *Scope, meta table.Meta) (*table.Column, error) {
	t, meta, err := e.prepare(s, meta)
	if err != nil {
		return nil, err
	}
	return e.checked(s.column(t, meta, nil))
}

// Summary is as Column, for a formula that has one result for each group. With no groups its column has one cell.
func (e Expr) Summary(s *Scope, meta table.Meta) (*table.Column, error) {
	c, varies, err := e.Evaluate(s, meta)
	if err == nil && varies {
		return nil, diag.Errorf(e.span, "%s has a result for each row, where one is needed", e).
			Hintf("summarise the columns, as in mean(x), or pick a row, as in only(x, module == \"P3\")")
	}
	return c, err
}

// Evaluate is Column if the formula varies from row to row, and Summary if not.
func (e Expr) Evaluate(s *Scope, meta table.Meta) (c *table.Column, varies bool, err error) {
	t, meta, err := e.prepare(s, meta)
	if err != nil {
		return nil, false, err
	}
	var rows []int
	if !t.varies {
		rows = s.Firsts()
	}
	c, err = e.checked(s.column(t, meta, rows))
	return c, t.varies, err
}

func (e Expr) prepare(s *Scope, meta table.Meta) (term, table.Meta, error) {
	t, err := s.compile(e.root)
	if err != nil {
		return t, meta, err
	}
	meta.Formula = cmp.Or(meta.Formula, phrase.Verbatim(e.String()))
	t = t.settled()
	if meta.Unit == "" {
		return t, meta, nil
	}
	if !t.isNumber() {
		return t, meta, diag.Errorf(e.span, "the result is %s, which has no unit", t.describe()).
			Hintf("remove the unit")
	}
	if meta.Unit == "%" && t.measure.unit == "" && t.measure.byHand == 0 && s.looksLikeFraction(t) {
		s.Env.Warn("%s has no known unit, so it is labelled %% as it stands; "+
			`write 100 * (...) if it is a fraction, or to(..., "%%") if not`, phrase.Verbatim(e.String()))
	}
	s.warnOfLabel(t, meta.Unit, e.String())
	t, err = t.in(meta.Unit, e.span)
	return t, meta, err
}

// looksLikeFraction reports whether a term is never far above 1 in size, and is not always zero or missing.
func (s *Scope) looksLikeFraction(t term) (some bool) {
	for row := range s.length() {
		size := math.Abs(t.x(row))
		some = some || size > 0
		if size > 1.5 {
			return false
		}
	}
	return some
}

// checked refuses a short column with an uncertainty that is not finite, as that of sqrt(x) is at zero.
func (e Expr) checked(c *table.Column) (*table.Column, error) {
	if c.Len() > shortTable || c.Series().IsExact() {
		return c, nil
	}
	for row := range c.Len() {
		if v := c.Value(row); !v.IsMissing() && math.IsNaN(finite(v.U())) {
			return nil, diag.Errorf(e.span, "%s has no finite slope where it is %g, so it can be given no uncertainty",
				e, v.X).
				Hintf("leave that case out, or drop the uncertainty with value(x)")
		}
	}
	return c, nil
}

// Rows returns the rows of the scope's table where the formula holds. One where it is missing is left out.
func (e Expr) Rows(s *Scope) ([]int, error) {
	t, err := s.compile(e.root)
	if err != nil {
		return nil, err
	}
	if t.typ != table.Bool {
		return nil, diag.Errorf(e.span, "this must be a condition, but is %s", t.describe()).
			Hintf("write a test such as poa >= 200")
	}
	return s.Table.Rows(func(row int) bool { return t.x(row) == 1 }), nil
}

// Filter returns the rows of t where the formula holds, and records how many were set aside.
// A formula that was not given keeps them all.
func (e Expr) Filter(env *kind.Env, t *table.Table) (*table.Table, error) {
	return e.FilterIn(&Scope{Env: env, Table: t})
}

// FilterIn is Filter on the table of a scope.
func (e Expr) FilterIn(s *Scope) (*table.Table, error) {
	if !e.IsSet() {
		return s.Table, nil
	}
	rows, err := e.Rows(s)
	if err != nil {
		return nil, err
	}
	rule := phrase.Fill("outside the selection (%s)", GlossaryOf(s.Env, s.Table).Words(e))
	s.Env.Filtered(rule, s.length()-len(rows), len(rows))
	if len(rows) == s.length() {
		return s.Table, nil
	}
	return s.Table.Take(rows), nil
}
