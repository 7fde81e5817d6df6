package iv

import (
	"cmp"
	"slices"
	"strconv"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
)

// addChanges compares Isc, Voc and Pmax of each sweep with the baseline's.
func (r *ivRun) addChanges() (err error) {
	r.baseline = -1
	if len(r.Baseline) == 0 {
		return nil
	}
	r.baseline, err = r.findBaseline()
	if err != nil {
		return err
	}
	for _, meta := range []table.Meta{iscMeta, vocMeta, pmaxMeta} {
		changeMeta := table.Meta{
			Name:    meta.Name + "_change",
			Label:   phrase.Fill("Change in %s", meta.Label),
			Unit:    "%",
			Formula: phrase.Fill("100 × (%s / the baseline's − 1)", phrase.Verbatim(meta.Name)),
		}
		c := r.column(meta)
		change := newFormula(percentOver, fromColumn(c), fromValue(c.Value(r.baseline)))
		r.add(exactWhereCancelled(change.column(changeMeta, c.Len())))
	}
	return nil
}

// findBaseline returns the row of the one sweep that has the baseline's keys.
func (r *ivRun) findBaseline() (int, error) {
	rows := r.curves.Rows(nil)
	for _, entry := range r.Baseline {
		c, err := r.curves.Need(entry.Key.Value, entry.Key.Span)
		if err != nil {
			return 0, err
		}
		rows = rowsWithCell(c, rows, entry.Value.Value)
	}
	if len(rows) != 1 {
		example := table.Collect(r.keys, func(c *table.Column) string {
			return c.Name + ": " + cmp.Or(c.Text(0), `""`)
		})
		return 0, diag.Errorf(r.At("baseline"), "%d sweeps match the baseline, which must be one", len(rows)).
			Hintf("name it by its keys; the first sweep has %s", words.List(example))
	}
	if r.column(pmaxMeta).IsMissing(rows[0]) {
		return 0, diag.Errorf(r.At("baseline"), "the baseline sweep is flagged, so it has no result").
			Hintf("choose another, or widen the limits")
	}
	return rows[0], nil
}

// rowsWithCell keeps the rows whose cell is a text, or the number that the text spells: 25 matches "25.0".
func rowsWithCell(c *table.Column, rows []int, text string) []int {
	number, err := strconv.ParseFloat(text, 64)
	isNumber := err == nil && c.IsNumeric()
	return slices.DeleteFunc(rows, func(row int) bool {
		matches := c.Text(row) == text || isNumber && c.At(row) == number
		return !matches
	})
}
