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
			return nil, diag.Errorf(t.Where(row, at), "%s in column %s of %q is negative, which it cannot be", t.Column(name).Text(row), name, t.Name).
				Hintf("correct it, or list it under the dataset's missing key")
		}
	}
	return c, nil
}

// Subset is the rows of a table that agree in some key columns.
type Subset struct {
	Keys []string // the text of each key
	Rows []int
}

// Label returns the keys as one phrase, or whole if there are none.
func (s Subset) Label(whole string) string {
	if len(s.Keys) == 0 {
		return whole
	}
	return strings.Join(s.Keys, ", ")
}

// Name returns the name of a value of the subset: base, then each key after a dot.
func (s Subset) Name(base string) string {
	return strings.Join(append([]string{base}, s.Keys...), ".")
}

// Meta returns the description of a value of the subset, with the keys in its name and label.
func (s Subset) Meta(meta Meta) Meta {
	if len(s.Keys) > 0 {
		meta.Name, meta.Label = s.Name(meta.Name), phrase.TODO(meta.Title().TODOString()+" ("+s.Label("")+")")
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
	return Collect(Group(t.Rows(nil), keys...), func(rows []int) Subset {
		return Subset{Collect(keys, func(c *Column) string { return c.Text(rows[0]) }), rows}
	}), keys, nil
}

// Keyed returns the table with the given rows of key columns put before its own.
func (t *Table) Keyed(keys []*Column, rows []int) *Table {
	keyed := t.Clone()
	keyed.Columns = append(Collect(keys, func(c *Column) *Column { return c.Take(rows) }), t.Columns...)
	return keyed
}
