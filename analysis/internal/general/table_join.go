package general

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study/spec"
)

// joining is one join on its way. The left table is the one at hand, and the right one is that of with.
type joining struct {
	*join
	left, right         *table.Table
	on, to              []spec.Text     // the names of the keys in each table, once the defaults are filled in
	leftKeys, rightKeys []*table.Column // in the same types and units
}

func (p *pipeline) join(s *step) error {
	j := &joining{join: s.Join, left: p.t}
	var err error
	j.right, err = p.env.Table(j.With, j.columnsRead()...)
	if err != nil {
		return err
	}
	if err := j.findKeys(); err != nil {
		return err
	}
	brought, err := j.broughtColumns()
	if err != nil {
		return err
	}
	matches, err := j.match()
	if err != nil {
		return err
	}
	if err := j.checkMatches(matches, len(brought)); err != nil {
		return err
	}
	p.reportUnmatched(j.join, matches)
	leftRows, rightRows := j.pair(matches)
	var uneven []seriesPair
	if slices.ContainsFunc(slices.Concat(brought, j.left.Columns), isTotal) {
		uneven = j.unevenSeries()
	}
	if uneven != nil && len(leftRows) != p.t.Len() {
		p.t = j.withCovers(uneven)
	}
	if len(leftRows) != p.t.Len() || j.Repeat {
		p.t = p.t.Take(leftRows)
	}
	columns := slices.Clone(p.t.Columns)
	for _, c := range brought {
		if uneven != nil && isTotal(c) {
			p.env.Warn("%s holds totals at another step, so they are shared out over the time of each row",
				phrase.Verbatim(c.Name))
			c = j.renamed(j.resampled(c, uneven).Take(leftRows))
		} else {
			c = j.renamed(c.Take(rightRows))
		}
		if taken := p.t.Column(c.Name); taken != nil && taken.ForPrograms == c.ForPrograms {
			return diag.Errorf(j.With.Span, "both tables have a column %q", c.Name).
				Hintf("add it to on, leave it out of columns, or give a prefix")
		}
		columns = append(columns, c)
	}
	p.joinedOn[s] = j.on
	return p.setColumns(codesLast(columns), j.Span())
}

// columnsRead returns the columns that the join reads of the other table, or nil if it may need them all.
func (o *join) columnsRead() []string {
	if !o.Has("on") || !o.Has("columns") {
		return nil
	}
	return spec.Strings(slices.Concat(o.On, o.To, o.Columns))
}

// findKeys finds the columns to match, and makes each pair of them comparable.
func (j *joining) findKeys() error {
	j.on = j.On
	if !j.Has("on") {
		j.on = j.sharedNames()
		if j.on == nil {
			return diag.Errorf(j.With.Span, "%q and %q have no column in common", j.left.Name, j.right.Name).
				Hintf("name the columns to match with on and to")
		}
	}
	j.to = j.on
	if j.Has("to") {
		j.to = j.To
	}
	var errLeft, errRight error
	j.leftKeys, errLeft = needAll(j.left, j.on)
	j.rightKeys, errRight = needAll(j.right, j.to)
	if err := cmp.Or(errLeft, errRight); err != nil {
		return err
	}
	for i := range j.leftKeys {
		if err := j.alignKey(i); err != nil {
			return err
		}
	}
	return nil
}

// sharedNames returns the names of the columns for readers that both tables have.
func (j *joining) sharedNames() (names []spec.Text) {
	right := &table.Table{Columns: forReaders(j.right.Columns)}
	for _, c := range forReaders(j.left.Columns) {
		if right.Column(c.Name) != nil {
			names = append(names, spec.Text{Value: c.Name, Span: j.With.Span})
		}
	}
	return names
}

// alignKey puts a pair of keys in one unit or one zone. A time that is matched with a date stands for its day.
func (j *joining) alignKey(i int) (err error) {
	left := j.leftKeys[i]
	right := j.rightKeys[i]
	switch {
	case left.IsNumeric() && right.IsNumeric():
		j.rightKeys[i], err = j.right.NeedNumbers(right.Name, left.Unit, j.to[i].Span)
	case left.Type == table.Time && right.Type == table.Date:
		j.leftKeys[i] = table.New(left.Meta, table.Date, timeline.Dates(left))
	case left.Type == table.Date && right.Type == table.Time:
		j.rightKeys[i] = table.New(right.Meta, table.Date, timeline.Dates(right))
	case left.Type == table.Time && right.Type == table.Time:
		j.rightKeys[i] = right.Clone()
		j.rightKeys[i].Zone = left.Zone
	}
	return err
}

// broughtColumns returns the columns of the right table that the join adds.
func (j *joining) broughtColumns() ([]*table.Column, error) {
	if j.Has("columns") {
		return needAll(j.right, j.Columns)
	}
	keys := spec.Strings(j.to)
	isKey := func(c *table.Column) bool { return slices.Contains(keys, c.Name) }
	return slices.DeleteFunc(forReaders(j.right.Columns), isKey), nil
}

// renamed returns a column of the right table as it stands in the joined one.
func (o *join) renamed(c *table.Column) *table.Column {
	c = c.Clone()
	c.Name = o.Prefix + c.Name
	c.Key = c.Key && o.Repeat
	if o.Prefix != "" && c.Label != "" {
		prefix := strings.Trim(strings.ReplaceAll(o.Prefix, "_", " "), " ")
		c.Label = phrase.Fill("%s (%s)", c.Label, phrase.Verbatim(prefix))
	}
	return c
}

// match returns the rows of the right table that each row of the left one matches. A blank key matches nothing.
// With within, the first key of times is matched to the nearest, among the rows that agree in the other keys.
func (j *joining) match() ([][]int, error) {
	left := j.leftKeys
	right := j.rightKeys
	var leftTimes, rightTimes *table.Column
	if j.Has("within") {
		i := slices.IndexFunc(left, func(c *table.Column) bool { return c.Type == table.Time })
		if i < 0 || right[i].Type != table.Time {
			return nil, diag.Errorf(j.At("within"), "within needs a column of times in both tables").
				Hintf("add it to on, or remove within")
		}
		leftTimes = left[i]
		rightTimes = right[i]
		left = slices.Delete(slices.Clone(left), i, i+1)
		right = slices.Delete(slices.Clone(right), i, i+1)
	}
	const separator = "\x00" // which no cell holds
	index := map[string][]int{}
	for _, rows := range table.Group(table.Present(j.right.Rows(nil), right...), right...) {
		index[keyText(right, rows[0], separator)] = rows
	}
	matches := make([][]int, j.left.Len())
	for _, rows := range table.Group(table.Present(j.left.Rows(nil), left...), left...) {
		candidates := index[keyText(left, rows[0], separator)]
		if leftTimes == nil {
			for _, row := range rows {
				matches[row] = candidates
			}
			continue
		}
		nearest := timeline.Nearest(numbersAt(leftTimes, rows), numbersAt(rightTimes, candidates), j.Within)
		for i, k := range nearest {
			if k >= 0 {
				matches[rows[i]] = candidates[k : k+1]
			}
		}
	}
	return matches, nil
}

func keyText(keys []*table.Column, row int, separator string) string {
	return strings.Join(table.Collect(keys, func(c *table.Column) string { return c.Text(row) }), separator)
}

// checkMatches refuses the matches that the options do not allow, and a join that matches nothing or is too large.
func (j *joining) checkMatches(matches [][]int, broughtColumns int) error {
	at := j.With.Span
	keysAt := func(row int) string { return keyText(j.leftKeys, row, ", ") }
	total := 0
	for row, found := range matches {
		total += len(found)
		switch {
		case len(found) > 1 && !j.Repeat:
			return diag.Errorf(at, "%q has %d rows for [%s]", j.With, len(found), keysAt(row)).
				Hintf("match on more columns, aggregate it first, or set repeat: true")
		case len(found) == 0 && j.Unmatched == "refuse":
			return diag.Errorf(j.left.Where(row, at), "%q has no row for [%s]", j.With, keysAt(row)).
				Hintf("add one, or set unmatched to keep or drop")
		}
	}
	if total == 0 && len(matches) > 0 {
		return diag.Errorf(at, "no row of %q matches one of %q, whose first is [%s]", j.With, j.left.Name, keysAt(0)).
			Hintf("check the spelling of the keys; for times, check the zones or give within")
	}
	if !j.Repeat {
		return nil
	}
	return checkSize(total, len(forReaders(j.left.Columns))+broughtColumns, at)
}

// reportUnmatched counts the rows with no match if they are dropped, and warns of them unless the recipe expects them.
func (p *pipeline) reportUnmatched(o *join, matches [][]int) {
	unmatched := 0
	for _, found := range matches {
		if len(found) == 0 {
			unmatched++
		}
	}
	other := phrase.Verbatim(o.With.Value)
	switch {
	case o.Unmatched == "drop":
		p.env.Filtered(phrase.Fill("no match in %s", other), unmatched, len(matches)-unmatched)
	case unmatched > 0 && !o.Has("unmatched"):
		p.env.Warn(phrase.Plural(unmatched,
			`%s of %s rows has no match in "%s", and gets blanks; set unmatched to keep or drop if that is intended`,
			`%s of %s rows have no match in "%s", and get blanks; set unmatched to keep or drop if that is intended`),
			phrase.Count(unmatched), phrase.Count(len(matches)), other)
	}
}

// pair returns each row of the joined table as a row of the left table and one of the right, which is −1 for blanks.
func (o *join) pair(matches [][]int) (leftRows, rightRows []int) {
	for row, found := range matches {
		if len(found) == 0 && o.Unmatched == "keep" {
			found = []int{-1}
		}
		for _, match := range found {
			leftRows = append(leftRows, row)
			rightRows = append(rightRows, match)
		}
	}
	return leftRows, rightRows
}
