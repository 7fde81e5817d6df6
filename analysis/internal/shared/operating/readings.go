package operating

import (
	"math"
	"path/filepath"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
)

// Readings is NeedNumbers for a logged column.
// It leaves out what no meter reads, such as the 9.9e37 that stands for an overload, and warns of it.
func Readings(env *kind.Env, t *table.Table, name, wanted string, at diag.Span) (*table.Column, error) {
	const largest = 1e15
	c, err := t.NeedNumbers(name, wanted, at)
	if err != nil {
		return nil, err
	}
	c, blanked := blankOutside(t, c, -largest, largest)
	if len(blanked) > 0 {
		env.Warn(phrase.Plural(len(blanked),
			"%s is too large to be real in %s row (first at %s), and is left out there; "+
				"check its unit, or list the logger's codes under missing",
			"%s is too large to be real in %s rows (first at %s), and is left out there; "+
				"check its unit, or list the logger's codes under missing"),
			phrase.Verbatim(c.Name), phrase.Count(len(blanked)), placeOf(t, blanked[0], at))
	}
	return c, nil
}

// blankOutside returns a column of t with the cells outside a range left blank, and the rows of those cells.
func blankOutside(t *table.Table, c *table.Column, lo, hi float64) (*table.Column, []int) {
	outside := t.Rows(func(row int) bool { return c.Numbers[row] < lo || c.Numbers[row] > hi })
	if outside == nil {
		return c, nil
	}
	c = c.Clone()
	c.Numbers = slices.Clone(c.Numbers)
	for _, row := range outside {
		c.Numbers[row] = math.NaN()
	}
	return c, outside
}

// placeOf returns the file and line of a row. It leaves out the folder, on which a report must not depend.
func placeOf(t *table.Table, row int, at diag.Span) phrase.Text {
	place := t.Where(row, at)
	place.File = filepath.Base(place.File)
	return phrase.Verbatim(place.String())
}
