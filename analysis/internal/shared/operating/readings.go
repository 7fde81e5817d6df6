package operating

import (
	"math"
	"path/filepath"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
	"pvreport/internal/result/kind"
)

// Readings is NeedNumbers for a logged column. It leaves out what no meter reads, such as the 9.9e37 that stands for an overload.
func Readings(env *kind.Env, t *table.Table, name, wanted string, at diag.Span) (*table.Column, error) {
	const largest = 1e15
	c, err := t.NeedNumbers(name, wanted, at)
	if err != nil {
		return nil, err
	}
	return within(env, t, c, -largest, largest, "too large to be real", at), nil
}

// within returns a column of t with the cells outside a range left blank, and warns of them.
func within(env *kind.Env, t *table.Table, c *table.Column, lo, hi float64, fault string, at diag.Span) *table.Column {
	outside := t.Rows(func(row int) bool { return c.Numbers[row] < lo || c.Numbers[row] > hi })
	if outside == nil {
		return c
	}
	c = c.Clone()
	c.Numbers = slices.Clone(c.Numbers)
	for _, row := range outside {
		c.Numbers[row] = math.NaN()
	}
	first := t.Where(outside[0], at)
	first.File = filepath.Base(first.File) // the report must not depend on the working folder
	env.Warnf("%s is %s in %s (first at %s), and is left out there; check its unit, or list the logger's codes under missing",
		c.Name, fault, words.Count(len(outside), "row"), first)
	return c
}
