package general

import (
	"fmt"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
)

func (p *pipeline) keep(s *step) error {
	t, err := s.Keep.FilterIn(p.scope(s))
	if err != nil {
		return err
	}
	if t.Len() == 0 && p.t.Len() > 0 {
		p.env.Warn("no row meets the condition %s", phrase.Verbatim(s.Keep.String()))
	}
	p.t = t
	return nil
}

// put adds a computed column, or replaces the one of its name. Later formulas no longer see a value of that name.
func (p *pipeline) put(c *table.Column) {
	if old := p.t.Column(c.Name); old != nil {
		c.Key = old.Key
		c.Group = old.Group
	}
	p.t = withColumn(p.t, c)
	p.computed = append(p.computed, c.Name)
	p.scalars = slices.DeleteFunc(slices.Clone(p.scalars), func(v *table.Column) bool { return v.Name == c.Name })
}

func (p *pipeline) derive(s *step) error {
	for _, entry := range s.Derive {
		d := entry.Value
		c, err := d.Formula.Column(p.scope(s), d.meta(entry.Key.Value, p.t))
		if err != nil {
			return err
		}
		p.put(d.withWording(c, p.t))
	}
	return nil
}

// summarise evaluates a formula on summaries, which gives a cell for each group. Later ones in the scope can use it.
func (p *pipeline) summarise(scope *expr.Scope, entry spec.Entry[definition]) (*table.Column, error) {
	d := entry.Value
	c, err := d.Formula.Summary(scope, d.meta(entry.Key.Value, p.t))
	if err != nil {
		return nil, err
	}
	c = d.withWording(c, p.t)
	scope.Define(c)
	return c, nil
}

func (p *pipeline) aggregate(s *step) error {
	if _, err := needAll(p.t, s.By); err != nil && !p.merged[s] {
		return err
	}
	scope, err := p.mergingScope(s)
	if err != nil {
		return err
	}
	merged := &table.Table{Name: p.t.Name}
	for _, key := range scope.By {
		merged = merged.With(key.Take(scope.Firsts()).AsKey())
	}
	for _, entry := range s.Aggregate {
		c, err := p.summarise(scope, entry)
		if err != nil {
			return err
		}
		if merged.Column(c.Name) != nil {
			return diag.Errorf(entry.Key.Span, "%q is already a column of %s", c.Name, s.groupingKeys()).
				Hintf("choose another name")
		}
		merged = merged.With(c)
		p.computed = append(p.computed, c.Name)
	}
	p.t = merged
	p.merged[s] = true
	return nil
}

// nameValues makes a named value of each entry of values, for each group.
func (p *pipeline) nameValues(s *step) error {
	groups, err := p.groups(s)
	if err != nil {
		return err
	}
	scope := p.scope(s)
	first := len(p.values)
	for _, entry := range s.Values {
		c, err := p.summarise(scope, entry)
		if err != nil {
			return err
		}
		for i, g := range groups {
			meta := g.meta(c.Meta)
			if slices.ContainsFunc(p.values, func(v namedCell) bool { return v.meta.Name == meta.Name }) {
				return diag.Errorf(entry.Key.Span, "there is already a value %q", meta.Name).
					Hintf("choose another name")
			}
			p.values = append(p.values, namedCell{meta: meta, column: c, row: i, count: len(g.rows)})
		}
		if scope.By == nil && p.t.Column(c.Name) == nil {
			p.scalars = append(p.scalars, c)
		}
	}
	period := result.PeriodOf(timeline.Find(p.t), p.t.Rows(nil))
	for i := first; i < len(p.values); i++ {
		p.values[i].period = period
	}
	return nil
}

// groups returns those of a step, or all the rows as one if it has none any more.
func (p *pipeline) groups(s *step) ([]group, error) {
	if s.By == nil || p.merged[s] {
		return []group{{rows: p.t.Rows(nil)}}, nil
	}
	groups, _, err := groupsOf(p.t, s.By, s.At("by"), maxGroups)
	return groups, err
}

// change adds the change of columns against a baseline row. It is a formula like any other,
// so the errors that a row shares with the baseline cancel.
func (p *pipeline) change(s *step) error {
	if err := p.checkBaselines(s); err != nil {
		return err
	}
	for _, name := range s.Change.Of {
		c, err := p.t.NeedNumbers(name.Value, "", name.Span)
		if err != nil {
			return err
		}
		text, meta := s.Change.formula(c)
		formula, err := expr.Parse(text, name.Span)
		if err != nil {
			return err
		}
		changed, err := formula.Column(p.scope(s), meta)
		if err != nil {
			return err
		}
		p.put(changed)
	}
	return nil
}

// formula returns the formula of a column's change, and the description of its result.
func (o *change) formula(c *table.Column) (string, table.Meta) {
	x := expr.Quote(c.Name)
	baseline := fmt.Sprintf("only(%s, %s)", x, o.Baseline)
	meta := table.Meta{Name: c.Name + "_change", Label: phrase.Fill("%s, change", c.Title())}
	switch o.As {
	case "percent":
		meta.Unit = "%"
		return fmt.Sprintf("100 * (%s / %s - 1)", x, baseline), meta
	case "ratio":
		meta.Label = phrase.Fill("%s, ratio", c.Title())
		return x + " / " + baseline, meta
	}
	return x + " - " + baseline, meta
}

// checkBaselines requires that no group has several baseline rows, and that some group has one.
func (p *pipeline) checkBaselines(s *step) error {
	baseline := s.Change.Baseline
	scope := p.scope(s)
	rows, err := baseline.Rows(scope)
	if err != nil {
		return err
	}
	groups := len(scope.Firsts())
	withBaseline := len(table.Group(rows, scope.By...))
	switch {
	case withBaseline == 0:
		return diag.Errorf(baseline.Span(), "no row meets this condition").
			Hintf("check its numbers, units and spelling")
	case withBaseline < len(rows):
		return diag.Errorf(baseline.Span(), "more than one row of a group meets this condition").
			Hintf("narrow it, add by, or aggregate first")
	case withBaseline < groups:
		lacking := groups - withBaseline
		p.env.Warn(phrase.Plural(lacking,
			"%s of %s groups has no row where %s, so its change is blank",
			"%s of %s groups have no row where %s, so their change is blank"),
			phrase.Count(lacking), phrase.Count(groups), phrase.Verbatim(baseline.String()))
	}
	return nil
}
