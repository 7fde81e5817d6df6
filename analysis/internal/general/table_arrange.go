package general

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
)

func (p *pipeline) sort(s *step) error {
	var orders []func(a, b int) int
	for _, name := range s.Sort {
		sign := 1
		if rest, isFalling := strings.CutPrefix(name.Value, "-"); isFalling && p.t.Column(name.Value) == nil {
			name.Value = rest
			sign = -1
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

// orderOf returns the comparison of two rows of a column, with blanks last whatever the sign.
func orderOf(c *table.Column, sign int) func(a, b int) int {
	ranks := naturalRanks(c.Levels)
	return func(a, b int) int {
		blankA := c.IsMissing(a)
		blankB := c.IsMissing(b)
		switch {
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

// naturalRanks returns the place of each text in natural order, in which P2 comes before P10.
func naturalRanks(texts []string) []int {
	sorted := slices.Clone(texts)
	slices.SortStableFunc(sorted, collate.New(language.Und, collate.Numeric).CompareString)
	rank := map[string]int{}
	for i, text := range sorted {
		rank[text] = i
	}
	return table.Collect(texts, func(text string) int { return rank[text] })
}

func (p *pipeline) limit(s *step) error {
	if total := p.t.Len(); total > s.Limit {
		p.t = p.t.Take(upTo(s.Limit))
		p.env.Filtered("past the limit of rows", total-s.Limit, s.Limit)
	}
	return nil
}

func (p *pipeline) selectColumns(s *step) error {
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
	left := without(p.t.Columns, dropped)
	if len(forReaders(left)) == 0 {
		left = nil // codes alone are no table to print
	}
	return p.setColumns(left, s.At("drop"))
}

// setColumns replaces the table's columns, of which there must be some, each with a name of its own.
func (p *pipeline) setColumns(columns []*table.Column, at diag.Span) error {
	if len(columns) == 0 {
		return diag.Errorf(at, "this leaves no column").Hintf("keep at least one")
	}
	columns = withoutHiddenCodes(columns)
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

// withoutHiddenCodes leaves out the generated verdict codes if a column of the user's has their name.
func withoutHiddenCodes(columns []*table.Column) []*table.Column {
	own := &table.Table{Columns: forReaders(columns)}
	if own.Column(result.CodeColumn) == nil {
		return columns
	}
	return slices.DeleteFunc(slices.Clone(columns), func(c *table.Column) bool {
		return c.ForPrograms && c.Name == result.CodeColumn
	})
}

// edit replaces the named columns by changed copies. The change is given a column's place among the names.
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
	return p.edit(valuesOf(s.Rename), s.At("rename"), func(i int, c *table.Column) {
		c.Name = s.Rename[i].Key.Value
	})
}

func (p *pipeline) setLabels(s *step) error {
	return p.edit(keysOf(s.Labels), s.At("labels"), func(i int, c *table.Column) {
		c.Label = phrase.Verbatim(s.Labels[i].Value)
	})
}

func (p *pipeline) setHeaders(s *step) error {
	for _, header := range s.Headers {
		putUnder := func(_ int, c *table.Column) { c.Group = phrase.Verbatim(header.Key.Value) }
		if err := p.edit(header.Value, header.Key.Span, putUnder); err != nil {
			return err
		}
	}
	return nil
}

func (p *pipeline) setKeys(s *step) error {
	p.t = p.t.Clone()
	for i, c := range p.t.Columns {
		p.t.Columns[i] = c.Clone()
		p.t.Columns[i].Key = false
	}
	return p.edit(s.Identity, s.At("keys"), func(_ int, c *table.Column) { c.Key = true })
}
