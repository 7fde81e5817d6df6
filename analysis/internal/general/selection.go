package general

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// selection is the rows that an analysis works on, and their groups.
type selection struct {
	Data spec.Ref    `yaml:"data,required" doc:"The dataset or table."`
	Keep expr.Expr   `yaml:"keep" doc:"A condition on the rows to use, such as poa >= 200."`
	By   []spec.Text `yaml:"by" doc:"Columns that part the rows into groups, each treated on its own."`
}

// read returns the kept rows, with at least the named columns; with all of them if none is named.
func (s selection) read(env *kind.Env, names []string) (*table.Table, error) {
	if len(names) > 0 {
		names = slices.Concat(names, s.Keep.Names(), spec.Strings(s.By))
	}
	t, err := env.Table(s.Data, names...)
	if err != nil {
		return nil, err
	}
	t, err = s.Keep.Filter(env, t)
	if err != nil {
		return nil, err
	}
	if t.Len() == 0 && s.Keep.IsSet() {
		return nil, diag.Errorf(s.Keep.Span(), "no row of %q meets this condition", s.Data).
			Hintf("check its numbers, units and spelling")
	}
	return t, nil
}

// needs returns the columns that the selection, some formulas and some other keys ask of the data.
func (s selection) needs(formulas []expr.Expr, others ...spec.Text) []kind.Need {
	columns := columnsIn(append(formulas, s.Keep), slices.Concat(others, s.By)...)
	return []kind.Need{{Data: s.Data, Columns: columns}}
}

// group is the rows that agree in the columns of by. Without by, all the rows are one group that has no keys.
type group struct {
	keys  []string    // as they stand in the names of values
	label phrase.Text // the keys, for a reader
	rows  []int
}

// groupsOf parts a table into at most so many groups, and returns the columns of by too, marked as keys.
func groupsOf(t *table.Table, by []spec.Text, at diag.Span, most int) ([]group, []*table.Column, error) {
	if _, err := needAll(t, by); err != nil {
		return nil, nil, err
	}
	subsets, keys, err := t.Subsets(spec.Strings(by), at)
	if err != nil {
		return nil, nil, err
	}
	if n := len(subsets); n > most {
		return nil, nil, diag.Errorf(by[0].Span, "this makes %d groups, and at most %d are allowed", n, most).
			Hintf("group by a coarser column, or keep fewer rows")
	}
	groups := table.Collect(subsets, func(subset table.Subset) group {
		labels := table.Collect(keys, func(key *table.Column) phrase.Text {
			return cmp.Or(cellPhrase(key, subset.Rows[0]), "blank")
		})
		return group{keys: table.Collect(subset.Keys, citable), label: phrase.Join(", ", labels...), rows: subset.Rows}
	})
	return groups, keys, nil
}

// name returns the name of a result of the group: base, then each key after a dot.
func (g group) name(base string) string {
	return strings.Join(append([]string{base}, g.keys...), ".")
}

// qualified returns a label with the group's keys after it, in brackets.
func (g group) qualified(label phrase.Text) phrase.Text {
	if g.label == "" {
		return label
	}
	return phrase.Fill("%s (%s)", label, g.label)
}

// meta returns the description of a value of the group, with the keys in its name and label.
func (g group) meta(meta table.Meta) table.Meta {
	if len(g.keys) > 0 {
		meta.Label = g.qualified(meta.Title())
		meta.Name = g.name(meta.Name)
	}
	return meta
}

var signsOfProse = strings.NewReplacer("[", "(", "]", ")", "{", "(", "}", ")", "|", "/")

// citable returns text without the signs that would end the name of a value in prose.
func citable(text string) string {
	return cmp.Or(strings.Join(strings.Fields(signsOfProse.Replace(text)), " "), "blank")
}

// evidence is the data that a finding rests on.
type evidence struct {
	period   *result.Period // nil if the rows have no dates
	used, of int            // rows; both zero if that has no meaning
}

// attachTo records the evidence in a finding.
func (e evidence) attachTo(finding *result.Finding) {
	finding.RestsOn(e.used, e.of)
	if e.period != nil {
		finding.Over(e.period.From, e.period.To)
	}
}
