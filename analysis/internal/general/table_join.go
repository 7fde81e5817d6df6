package general

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study/spec"
)

type join struct {
	spec.Place
	With      spec.Ref    `yaml:"with,short,required" doc:"The other table."`
	On        []spec.Text `yaml:"on" doc:"The columns that must match. If absent, all that the tables share; an empty list matches every row."`
	To        []spec.Text `yaml:"to" doc:"Their names in the other table, if those differ."`
	Columns   []spec.Text `yaml:"columns" doc:"The columns to bring. If absent, all the others."`
	Prefix    string      `yaml:"prefix" doc:"Put before their names."`
	Within    float64     `yaml:"within" unit:"s" min:"0" doc:"How far a time may be from the nearest one that it matches."`
	Unmatched string      `yaml:"unmatched" enum:"keep,drop,refuse" default:"keep" doc:"What becomes of a row with no match. A kept one gets blanks."`
	Repeat    bool        `yaml:"repeat" doc:"Whether a row with several matches is repeated for each. Otherwise that is a fault."`
}

// Check implements spec.Checker.
func (o *join) Check(faults *diag.List) {
	if o.Has("to") && len(o.To) != len(o.On) {
		faults.Addf(o.At("to"), "on names %d columns, and to names %d", len(o.On), len(o.To)).Hintf("give each column's name in both tables")
	}
}

func (p *pipeline) join(s *step) error {
	o := *s.Join
	var wanted []string
	if o.Has("on") && o.Has("columns") {
		wanted = spec.Strings(slices.Concat(o.On, o.To, o.Columns))
	}
	other, err := p.env.Table(o.With, wanted...)
	if err != nil {
		return err
	}
	left, right, err := o.keys(p.t, other)
	if err != nil {
		return err
	}
	brought := without(other.Columns, table.Collect(right, func(c *table.Column) *table.Column { return other.Column(c.Name) }))
	if o.Has("columns") {
		brought, err = needAll(other, o.Columns)
		if err != nil {
			return err
		}
	}
	matches, err := o.match(left, right, p.t.Len(), other.Len())
	if err != nil {
		return err
	}
	rows, partners, err := p.pair(&o, left, matches, len(brought))
	if err != nil {
		return err
	}
	if len(rows) != p.t.Len() || o.Repeat {
		p.t = p.t.Take(rows)
	}
	columns := slices.Clone(p.t.Columns)
	for _, c := range brought {
		c = c.Take(partners)
		c.Name = o.Prefix + c.Name
		c.Key = c.Key && o.Repeat
		if p.t.Column(c.Name) != nil {
			return diag.Errorf(o.With.Span, "both tables have a column %q", c.Name).Hintf("add it to on, leave it out of columns, or give a prefix")
		}
		if o.Prefix != "" && c.Label != "" {
			c.Label = phrase.TODO(c.Label.TODOString() + " (" + strings.Trim(strings.ReplaceAll(o.Prefix, "_", " "), " ") + ")")
		}
		columns = append(columns, c)
	}
	p.tellf("It was joined to %s on %s.", code(o.With.Value), cmp.Or(codes(o.On), "every row"))
	return p.setColumns(columns, o.Span())
}

// keys returns the columns to match, those of the other table in the units of the first. It fills in On.
func (o *join) keys(t, other *table.Table) (left, right []*table.Column, err error) {
	if !o.Has("on") {
		for _, name := range t.Names() {
			if other.Column(name) != nil {
				o.On = append(o.On, spec.Text{Value: name, Span: o.With.Span})
			}
		}
		if o.On == nil {
			return nil, nil, diag.Errorf(o.With.Span, "%q and %q have no column in common", t.Name, other.Name).Hintf("name the columns to match with on and to")
		}
	}
	if !o.Has("to") {
		o.To = o.On
	}
	left, errLeft := needAll(t, o.On)
	right, errRight := needAll(other, o.To)
	if err = cmp.Or(errLeft, errRight); err != nil {
		return nil, nil, err
	}
	for i, a := range left {
		switch b := right[i]; {
		case a.IsNumeric() && b.IsNumeric():
			right[i], err = other.NeedNumbers(b.Name, a.Unit, o.To[i].Span)
			if err != nil {
				return nil, nil, err
			}
		case a.Type == table.Time && b.Type == table.Date:
			left[i] = table.New(a.Meta, table.Date, timeline.Dates(a))
		case a.Type == table.Date && b.Type == table.Time:
			right[i] = table.New(b.Meta, table.Date, timeline.Dates(b))
		case a.Type == table.Time && b.Type == table.Time:
			right[i] = b.Clone()
			right[i].Zone = a.Zone
		}
	}
	return left, right, nil
}

// match returns the rows of the other table that each row matches. A blank key matches nothing.
func (o *join) match(left, right []*table.Column, n, others int) ([][]int, error) {
	var times [2]*table.Column
	if o.Has("within") {
		i := slices.IndexFunc(left, func(c *table.Column) bool { return c.Type == table.Time })
		if i < 0 || right[i].Type != table.Time {
			return nil, diag.Errorf(o.At("within"), "within needs a column of times in both tables").Hintf("add it to on, or remove within")
		}
		times = [2]*table.Column{left[i], right[i]}
		left = slices.Delete(slices.Clone(left), i, i+1)
		right = slices.Delete(slices.Clone(right), i, i+1)
	}
	index := map[string][]int{}
	for _, rows := range table.Group(table.Present(upTo(others), right...), right...) {
		index[keyText(right, rows[0])] = rows
	}
	matches := make([][]int, n)
	for _, rows := range table.Group(table.Present(upTo(n), left...), left...) {
		candidates := index[keyText(left, rows[0])]
		if times[0] == nil {
			for _, row := range rows {
				matches[row] = candidates
			}
			continue
		}
		for i, nearest := range timeline.Nearest(numbersAt(times[0], rows), numbersAt(times[1], candidates), o.Within) {
			if nearest >= 0 {
				matches[rows[i]] = candidates[nearest : nearest+1]
			}
		}
	}
	return matches, nil
}

func upTo(n int) []int {
	rows := make([]int, n)
	for i := range rows {
		rows[i] = i
	}
	return rows
}

func keyText(keys []*table.Column, row int) string {
	return strings.Join(table.Collect(keys, func(c *table.Column) string { return c.Text(row) }), "\x00")
}

// pair returns the rows of the joined table, as rows of each of the two.
func (p *pipeline) pair(o *join, keys []*table.Column, matches [][]int, brought int) (rows, partners []int, err error) {
	spelt := func(row int) string { return strings.ReplaceAll(keyText(keys, row), "\x00", ", ") }
	total, unmatched := 0, 0
	for row, found := range matches {
		total += len(found)
		switch {
		case len(found) > 1 && !o.Repeat:
			return nil, nil, diag.Errorf(o.With.Span, "%q has %d rows for [%s]", o.With, len(found), spelt(row)).
				Hintf("match on more columns, aggregate it first, or set repeat: true")
		case len(found) == 0 && o.Unmatched == "refuse":
			return nil, nil, diag.Errorf(p.t.Where(row, o.With.Span), "%q has no row for [%s]", o.With, spelt(row)).Hintf("add one, or set unmatched to keep or drop")
		case len(found) == 0:
			unmatched++
		}
	}
	if total == 0 && len(matches) > 0 {
		return nil, nil, diag.Errorf(o.With.Span, "no row of %q matches one of %q, whose first is [%s]", o.With, p.t.Name, spelt(0)).
			Hintf("check the spelling of the keys; for times, check the zones or give within")
	}
	if err := checkSize(total, len(p.t.Columns)+brought, o.With.Span); err != nil && o.Repeat {
		return nil, nil, err
	}
	for row, found := range matches {
		if len(found) == 0 && o.Unmatched == "keep" {
			found = []int{-1}
		}
		for _, partner := range found {
			rows = append(rows, row)
			partners = append(partners, partner)
		}
	}
	if o.Unmatched == "drop" {
		p.env.Filtered(phrase.TODO("no match in "+o.With.Value), unmatched, len(matches)-unmatched)
	} else if unmatched > 0 && !o.Has("unmatched") {
		p.env.Warnf("%d of %d rows have no match in %q, and get blanks; set unmatched to keep or drop if that is intended", unmatched, len(matches), o.With)
	}
	return rows, partners, nil
}
