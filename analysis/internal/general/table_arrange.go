package general

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

func (p *pipeline) sort(s *step) error {
	var orders []func(a, b int) int
	for _, name := range s.Sort {
		sign := 1
		if rest, falling := strings.CutPrefix(name.Value, "-"); falling && p.t.Column(name.Value) == nil {
			name.Value, sign = rest, -1
		}
		c, err := p.t.Need(name.Value, name.Span)
		if err != nil {
			return err
		}
		orders = append(orders, orderOf(c, sign))
	}
	rows := p.t.Rows(nil)
	slices.SortStableFunc(rows, func(a, b int) int {
		for _, order := range orders {
			if outcome := order(a, b); outcome != 0 {
				return outcome
			}
		}
		return 0
	})
	p.t = p.t.Take(rows)
	return nil
}

// orderOf compares two rows of a column, with blanks last whatever the sign.
func orderOf(c *table.Column, sign int) func(a, b int) int {
	sorted := slices.Clone(c.Levels)
	rank := map[string]int{}
	slices.SortStableFunc(sorted, collate.New(language.Und, collate.Numeric).CompareString)
	for i, level := range sorted {
		rank[level] = i
	}
	ranks := table.Collect(c.Levels, func(level string) int { return rank[level] })
	return func(a, b int) int {
		switch blankA, blankB := c.IsMissing(a), c.IsMissing(b); {
		case blankA && blankB:
			return 0
		case blankA:
			return 1
		case blankB:
			return -1
		case c.Type == table.Text:
			return sign * (ranks[c.Codes[a]] - ranks[c.Codes[b]])
		}
		return sign * cmp.Compare(c.Numbers[a], c.Numbers[b])
	}
}

func (p *pipeline) limit(s *step) error {
	if total := p.t.Len(); total > s.Limit {
		p.t = p.t.Take(p.t.Rows(nil)[:s.Limit])
		p.env.Filtered("past the limit of rows", total-s.Limit, s.Limit)
		p.tellf("The first %d of %d rows were kept.", s.Limit, total)
	}
	return nil
}

func (p *pipeline) choose(s *step) error {
	columns, err := needAll(p.t, s.Select)
	if err != nil {
		return err
	}
	return p.setColumns(columns, s.At("select"))
}

func (p *pipeline) drop(s *step) error {
	dropped, err := needAll(p.t, s.Drop)
	if err != nil {
		return err
	}
	return p.setColumns(without(p.t.Columns, dropped), s.At("drop"))
}

func without(columns, others []*table.Column) []*table.Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *table.Column) bool { return slices.Contains(others, c) })
}

// setColumns replaces the table's columns, of which there must be some, each with a name of its own.
func (p *pipeline) setColumns(columns []*table.Column, at diag.Span) error {
	if len(columns) == 0 {
		return diag.Errorf(at, "this leaves no column").Hintf("keep at least one")
	}
	seen := map[string]bool{}
	for _, c := range columns {
		if seen[c.Name] {
			return diag.Errorf(at, "this gives two columns called %q", c.Name).Hintf("rename or drop one of them first")
		}
		seen[c.Name] = true
	}
	p.t = p.t.Clone()
	p.t.Columns = columns
	return nil
}

// edit replaces the named columns by changed copies.
func (p *pipeline) edit(names []spec.Text, at diag.Span, change func(i int, c *table.Column)) error {
	named, err := needAll(p.t, names)
	if err != nil {
		return err
	}
	columns := table.Collect(p.t.Columns, (*table.Column).Clone)
	for i, c := range named {
		change(i, columns[slices.Index(p.t.Columns, c)])
	}
	return p.setColumns(columns, at)
}

func (p *pipeline) rename(s *step) error {
	return p.edit(valuesOf(s.Rename), s.At("rename"), func(i int, c *table.Column) { c.Name = s.Rename[i].Key.Value })
}

func (p *pipeline) label(s *step) error {
	return p.edit(keysOf(s.Labels), s.At("labels"), func(i int, c *table.Column) { c.Label = phrase.TODO(s.Labels[i].Value) })
}

func (p *pipeline) headers(s *step) error {
	for _, header := range s.Headers {
		if err := p.edit(header.Value, header.Key.Span, func(_ int, c *table.Column) { c.Group = phrase.TODO(header.Key.Value) }); err != nil {
			return err
		}
	}
	return nil
}

func (p *pipeline) keys(s *step) error {
	p.unkey()
	return p.edit(s.Identity, s.At("keys"), func(_ int, c *table.Column) { c.Key = true })
}

func (p *pipeline) unkey() {
	p.t = p.t.Clone()
	for i, c := range p.t.Columns {
		p.t.Columns[i] = c.Clone()
		p.t.Columns[i].Key = false
	}
}

func (p *pipeline) save(s *step) error {
	p.saved = append(p.saved, p.finished(s.Save.Name.Value, cmp.Or(s.Save.Caption, p.env.Result.Title.TODOString()+": "+s.Save.Name.Value)))
	return nil
}

// fileName returns text with _ in place of all that cannot be part of the name of a table or figure.
func fileName(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '-' {
			return r
		}
		return '_'
	}, text)
}
