package table

import (
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
)

// NeedAmounts is NeedNumbers for a column that cannot be negative, such as a mass or a price.
func (t *Table) NeedAmounts(name, wanted string, at diag.Span) (*Column, error) {
	c, err := t.NeedNumbers(name, wanted, at)
	if err != nil {
		return nil, err
	}
	for row, x := range c.Numbers {
		if x < 0 {
			return nil, diag.Errorf(t.Where(row, at), "%s in column %s of %q is negative, which it cannot be",
				t.Column(name).Text(row), name, t.Name).
				Hintf("correct it, or list it under the dataset's missing key")
		}
	}
	return c, nil
}

// Subset is the rows of a table that agree in some key columns.
type Subset struct {
	Keys []string // the text of each key
	Rows []int

	phrases []phrase.Text // the keys, for the reader
}

// SubsetOf returns the subset of rows, which agree in the key columns.
func SubsetOf(keys []*Column, rows []int) Subset {
	return Subset{
		Keys:    Collect(keys, func(c *Column) string { return c.Text(rows[0]) }),
		Rows:    rows,
		phrases: Collect(keys, func(c *Column) phrase.Text { return c.Phrase(rows[0]) }),
	}
}

// Title returns the keys for the reader, or whole if there are none.
func (s Subset) Title(whole phrase.Text) phrase.Text {
	if len(s.Keys) == 0 {
		return whole
	}
	if s.phrases == nil {
		return phrase.Join(", ", phrase.Verbatims(s.Keys)...)
	}
	return phrase.Join(", ", s.phrases...)
}

// Name returns the name of a value of the subset: base, then each key after a dot.
func (s Subset) Name(base string) string {
	return strings.Join(append([]string{base}, s.Keys...), ".")
}

// Meta returns the description of a value of the subset, with the keys in its name and label.
func (s Subset) Meta(meta Meta) Meta {
	if len(s.Keys) > 0 {
		meta.Label = phrase.Fill("%s (%s)", meta.Title(), s.Title(""))
		meta.Name = s.Name(meta.Name)
	}
	return meta
}

// Subsets parts a table by the named columns, in order of first appearance, and returns those columns marked as keys.
// A table with no rows is a fault.
func (t *Table) Subsets(by []string, at diag.Span) ([]Subset, []*Column, error) {
	if t.Len() == 0 {
		return nil, nil, diag.Errorf(at, "%q has no rows", t.Name).Hintf("check its file and its filters")
	}
	var keys []*Column
	for _, name := range by {
		c, err := t.Need(name, at)
		if err != nil {
			return nil, nil, err
		}
		keys = append(keys, c.AsKey())
	}
	groups := Group(t.Rows(nil), keys...)
	return Collect(groups, func(rows []int) Subset { return SubsetOf(keys, rows) }), keys, nil
}

// Keyed returns the table with the given rows of key columns put before its own.
func (t *Table) Keyed(keys []*Column, rows []int) *Table {
	keyed := t.Clone()
	keyed.Columns = append(Collect(keys, func(c *Column) *Column { return c.Take(rows) }), t.Columns...)
	return keyed
}
