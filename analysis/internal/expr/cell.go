package expr

import (
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

// cell compiles cell(table.column, key == x, ...): the one cell of another table whose keys match.
// No match is a fault if the keys are the same for every row, and a missing cell otherwise.
func (s *Scope) cell(call *syntax) (term, error) {
	names := []string{call.args[1].text}
	for test := range slices.Chunk(call.args[2:], 2) {
		names = append(names, test[0].text)
	}
	other, err := s.Env.Table(spec.Ref{Value: call.args[0].text, Span: call.args[0].at}, names...)
	if err != nil {
		return term{}, err
	}
	column, err := other.Need(names[0], call.args[1].at)
	if err != nil {
		return term{}, err
	}
	keys, wanted, err := s.cellKeys(call, other)
	if err != nil {
		return term{}, err
	}
	index := map[string][]int{}
	for row := range other.Len() {
		index[keyAt(keys, row)] = append(index[keyAt(keys, row)], row)
	}
	all := from(table.Text, wanted...)
	found := []int{-1}
	if all.varies || len(s.By) > 0 && !all.fixed {
		found = slices.Repeat(found, s.length())
	}
	for row := range found {
		switch rows := index[keyAt(wanted, row)]; {
		case len(rows) == 1:
			found[row] = rows[0]
		case len(rows) > 1 || all.fixed:
			return term{}, diag.Errorf(call.at, "%q has %d rows for [%s], where cell needs one", other.Name, len(rows),
				strings.ReplaceAll(keyAt(wanted, row), "\x00", ", ")).
				Hintf("test its key columns, each against a cell that it holds")
		}
	}
	t := spread(column, func(row int) int { return found[min(row, len(found)-1)] })
	t.varies = all.varies
	return t, nil
}

// cellKeys returns the two sides of each test: a column of the other table, and what it must equal.
func (s *Scope) cellKeys(call *syntax, other *table.Table) (keys, wanted []term, err error) {
	there := &Scope{Env: s.Env, Table: other}
	for test := range slices.Chunk(call.args[2:], 2) {
		c, err := other.Need(test[0].text, test[0].at)
		if err != nil {
			return nil, nil, err
		}
		key := columnTerm(c)
		x, err := s.compile(test[1])
		switch {
		case err != nil:
		case x.fixed:
			key, x, err = there.matched(key, x, test[1].at)
		case key.isNumber() && x.isNumber():
			key, x, err = inOneUnit(key, x, test[1].at)
		case key.typ != x.typ:
			err = diag.Errorf(test[1].at, "%s is %s, and this is %s", c.Name, key.describe(), x.describe()).
				Hintf("convert it with text, date or year_month")
		}
		if err != nil {
			return nil, nil, err
		}
		x.zone = key.zone
		keys = append(keys, key)
		wanted = append(wanted, x)
	}
	return keys, wanted, nil
}

func keyAt(keys []term, row int) string {
	return strings.Join(table.Collect(keys, func(t term) string { return t.spelt(row) }), "\x00")
}
