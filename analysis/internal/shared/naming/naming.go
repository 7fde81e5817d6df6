// Package naming names what comes from the user's data or recipe, for files and for readers.
package naming

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

// Group is rows that belong together, such as those of one make. The zero Group is all rows, and has no name.
type Group struct {
	Name  string      // in the names of values, and in files
	Label phrase.Text // in the report
}

// Named returns the group that bears a name from the recipe.
func Named(name string) Group { return Group{Name: name, Label: phrase.Verbatim(name)} }

// GroupOf returns the group that a cell names.
func GroupOf(c *table.Column, row int) Group {
	const blank = "(blank)"
	if c.Text(row) == "" {
		return Group{Name: blank, Label: blank}
	}
	return Group{Name: c.Text(row), Label: c.Phrase(row)}
}

// Qualify returns the name of the group's own result: "loss" becomes "loss.poly".
func (g Group) Qualify(name string) string {
	if g.Name == "" {
		return name
	}
	return name + "." + g.Name
}

// Meta returns the meta of the group's own value.
func (g Group) Meta(meta table.Meta) table.Meta {
	if g.Name != "" {
		meta.Name = g.Qualify(meta.Name)
		meta.Label = phrase.Fill("%s, %s", meta.Label, g.Label)
	}
	return meta
}

// GroupField is a field of groups. Files have their names, and the report has their labels.
func GroupField[R any](meta table.Meta, get func(R) Group) table.Field[R] {
	return func(rows []R) *table.Column {
		c := table.Texts(meta, table.Collect(rows, func(row R) string { return get(row).Name }))
		c.Wording = map[string]phrase.Text{}
		for _, group := range table.Collect(rows, get) {
			c.Wording[group.Name] = group.Label
		}
		return c
	}
}

// Quantity returns a quantity of the recipe for a method note: its value with its standard uncertainty, or the name
// of the result that it refers to.
func Quantity(q spec.Quantity) phrase.Text {
	const uncertaintyDigits = 3
	switch {
	case q.Ref != "":
		return phrase.Verbatim(q.Ref)
	case q.U == 0:
		return phrase.Number(q.Value).In(q.Unit)
	}
	return phrase.Fill("%s ± %s", phrase.Number(q.Value), phrase.Digits(q.U, uncertaintyDigits).In(q.Unit))
}
