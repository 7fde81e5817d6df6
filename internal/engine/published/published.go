package published

import (
	"cmp"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// comparison is the outcome of one check: a cell for each printed number.
type comparison struct {
	name  string
	title phrase.Text
	cells []cell
	keys  []*table.Column // of the printed table; none for single values
}

// compare runs every check, and reports the faults of all.
func (checks Checks) compare(env *kind.Env) ([]comparison, error) {
	var faults diag.List
	var comparisons []comparison
	for _, entry := range checks {
		name, check := entry.Key.Value, &entry.Value
		compare := check.compareTables
		if check.Has("values") {
			compare = check.compareValues
		}
		cells, keys, err := compare(env)
		faults.Add(entry.Key.Span, err)
		if err == nil && len(cells) == 0 {
			faults.Addf(entry.Key.Span, "%q has no printed number to compare", name).
				Hintf("fill in its printed cells, or remove it")
		}
		title := table.Meta{Name: name, Label: phrase.Verbatim(check.Title)}.Title()
		comparisons = append(comparisons, comparison{name: name, title: title, cells: cells, keys: keys})
	}
	return comparisons, faults.Err()
}

func (c *Check) compareValues(env *kind.Env) ([]cell, []*table.Column, error) {
	var faults diag.List
	var cells []cell
	for _, v := range c.Values {
		value, err := env.Lookup(v.Value)
		faults.Add(v.Value.Span, err)
		if err != nil {
			continue
		}
		judged, err := v.judge(v.Printed.Value, value.Live(), value.Meta, value.Type, v.Printed.Span)
		faults.Add(v.Printed.Span, err)
		if judged.verdict != result.Agrees {
			judged.note = cmp.Or(phrase.Verbatim(v.Note), judged.note)
		}
		if judged.verdict == result.Differs && v.Note == "" && len(c.Notes) > 0 {
			judged.note = phrase.Verbatim(c.Notes[0].Text)
		}
		cells = append(cells, judged)
	}
	return cells, nil, faults.Err()
}
