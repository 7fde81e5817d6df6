package quality

import (
	"cmp"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/read/standard"
)

// label gives the names in a table the words that a reader knows them by. Its file keeps the names.
func (r *review) label(t *table.Table) {
	labels := map[string]func(string) phrase.Text{
		"dataset": r.datasetLabel, "column": r.columnLabel, "analysis": r.analysisLabel,
	}
	for _, c := range t.Columns {
		if labelOf := labels[c.Name]; labelOf != nil {
			c.Wording = map[string]phrase.Text{}
			for _, name := range c.Levels {
				c.Wording[name] = labelOf(name)
			}
		}
	}
}

func (r *review) datasetLabel(name string) phrase.Text {
	for _, a := range r.accounts {
		if a.Name == name {
			return a.Title
		}
	}
	return phrase.Verbatim(name)
}

func (r *review) columnLabel(name string) phrase.Text {
	meta, _ := standard.Column(name)
	return cmp.Or(meta.Label, table.Meta{Name: name}.Title())
}

func (r *review) analysisLabel(name string) phrase.Text {
	var own phrase.Text
	namesakes := map[phrase.Text]int{}
	for _, a := range r.analyses {
		namesakes[a.Title]++
		if a.Name == name {
			own = a.Title
		}
	}
	if namesakes[own] > 1 {
		return phrase.Fill("%s (%s)", own, table.Meta{Name: name}.Title().Lower())
	}
	return own
}
