package general

import (
	"fmt"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
)

func (p *pipeline) keep(s *step) error {
	t, err := s.Keep.FilterIn(p.scope(s))
	if err != nil {
		return err
	}
	if t.Len() == 0 && p.t.Len() > 0 {
		p.env.Warnf("no row meets the condition %s", s.Keep)
	}
	p.tellf("The rows where %s were kept (%d of %d).", code(s.Keep.String()), t.Len(), p.t.Len())
	p.t = t
	return nil
}

// put adds a computed column, or replaces the one of its name.
func (p *pipeline) put(c *table.Column) {
	if old := p.t.Column(c.Name); old != nil {
		c.Key, c.Group = old.Key, old.Group
	}
	p.t = p.t.With(c)
	p.computed = append(p.computed, c.Name)
	p.values = slices.DeleteFunc(slices.Clone(p.values), func(v *table.Column) bool { return v.Name == c.Name })
}

func (p *pipeline) derive(s *step) error {
	for _, entry := range s.Derive {
		c, err := entry.Value.Formula.Column(p.scope(s), entry.Value.meta(entry.Key.Value, p.t))
		if err != nil {
			return err
		}
		p.put(c)
	}
	p.tellf("Each row was given %s%s.", definitionsInWords(s.Derive), p.within(s))
	return nil
}

func (p *pipeline) aggregate(s *step) error {
	if _, err := needAll(p.t, s.By); err != nil && !p.merged[s] {
		return err
	}
	scope := p.scope(s)
	merged := &table.Table{Name: p.t.Name}
	for _, key := range scope.By {
		merged = merged.With(key.Take(scope.Firsts()).AsKey())
	}
	for _, entry := range s.Aggregate {
		c, err := entry.Value.Formula.Summary(scope, entry.Value.meta(entry.Key.Value, p.t))
		if err != nil {
			return err
		}
		if merged.Column(c.Name) != nil {
			return diag.Errorf(entry.Key.Span, "%q is already a column of by", c.Name).Hintf("choose another name")
		}
		merged = merged.With(c)
		p.computed = append(p.computed, c.Name)
		scope.Define(c)
	}
	p.tellf("The rows were reduced to %s%s.", definitionsInWords(s.Aggregate), p.within(s))
	p.t, p.merged[s] = merged, true
	return nil
}

// lift makes named values of summaries.
func (p *pipeline) lift(s *step) error {
	groups := []table.Subset{{Rows: p.t.Rows(nil)}}
	if s.By != nil && !p.merged[s] {
		var err error
		groups, _, err = subsets(p.t, s.By, s.At("by"), maxGroups)
		if err != nil {
			return err
		}
	}
	scope := p.scope(s)
	for _, entry := range s.Values {
		c, err := entry.Value.Formula.Summary(scope, entry.Value.meta(entry.Key.Value, p.t))
		if err != nil {
			return err
		}
		for i, group := range groups {
			meta := group.Meta(c.Meta)
			if slices.ContainsFunc(p.env.Result.Values, func(v *result.Value) bool { return v.Name == meta.Name }) {
				return diag.Errorf(entry.Key.Span, "there is already a value %q", meta.Name).Hintf("choose another name")
			}
			addCell(p.env, meta, c, i).Rows = len(group.Rows)
		}
		scope.Define(c)
		if scope.By == nil && p.t.Column(c.Name) == nil {
			p.values = append(p.values, c)
		}
	}
	p.tellf("The quoted values are %s%s.", definitionsInWords(s.Values), p.within(s))
	return nil
}

type change struct {
	Of       []spec.Text `yaml:"of,required" doc:"The columns. Each gives a new one, with _change after its name."`
	Baseline expr.Expr   `yaml:"baseline,required" doc:"A condition that one row of each group meets."`
	As       string      `yaml:"as" enum:"percent,difference,ratio" default:"percent" doc:"How the change is expressed."`
}

func (p *pipeline) change(s *step) error {
	o := s.Change
	if err := p.checkBaselines(s); err != nil {
		return err
	}
	for _, name := range o.Of {
		c, err := p.t.NeedNumbers(name.Value, "", name.Span)
		if err != nil {
			return err
		}
		meta := table.Meta{Name: c.Name + "_change", Label: phrase.TODO(c.Title().TODOString() + ", change")}
		form := "%[1]s - only(%[1]s, %[2]s)"
		switch o.As {
		case "percent":
			meta.Unit = "%"
			form = "100 * (%[1]s / only(%[1]s, %[2]s) - 1)"
		case "ratio":
			meta.Label = phrase.TODO(c.Title().TODOString() + ", ratio")
			form = "%[1]s / only(%[1]s, %[2]s)"
		}
		formula, err := expr.Parse(fmt.Sprintf(form, expr.Quote(c.Name), o.Baseline), name.Span)
		if err != nil {
			return err
		}
		c, err = formula.Column(p.scope(s), meta)
		if err != nil {
			return err
		}
		p.put(c)
	}
	p.tellf("The change of %s is taken against the row where %s%s, so errors that a row shares with it cancel.", codes(o.Of), code(o.Baseline.String()), p.within(s))
	return nil
}

func (p *pipeline) checkBaselines(s *step) error {
	scope := p.scope(s)
	at := s.Change.Baseline.Span()
	rows, err := s.Change.Baseline.Rows(scope)
	found := len(table.Group(rows, scope.By...))
	groups := len(scope.Firsts())
	switch {
	case err != nil:
		return err
	case found == 0:
		return diag.Errorf(at, "no row meets this condition").Hintf("check its numbers, units and spelling")
	case found < len(rows):
		return diag.Errorf(at, "more than one row of a group meets this condition").Hintf("narrow it, add by, or aggregate first")
	case found < groups:
		p.env.Warnf("%d of %d groups have no row where %s, so their change is blank", groups-found, groups, s.Change.Baseline)
	}
	return nil
}
