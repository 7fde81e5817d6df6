package general

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const maxCompared = 30 // groups, which make 435 pairs

// read finds the groups and their readings, in time order, and matches them if they are paired.
func (c *comparison) read(env *kind.Env) error {
	o := c.options
	names := append(namesIn(formulasOf(o.compared()...), o.keys()...), "date", "month")
	t, err := o.Rows.read(env, names)
	if err != nil {
		return err
	}
	c.data = t
	if err := c.findTimes(); err != nil {
		return err
	}
	if o.Column != nil {
		err = c.readByName(env)
	} else {
		err = c.readSideBySide(env)
	}
	if err != nil {
		return err
	}
	for _, g := range c.groups {
		c.offered += len(g.rows)
		g.rows = slices.DeleteFunc(slices.Clone(g.rows), func(row int) bool { return !result.Finite(g.column.At(row)) })
		if c.times != nil {
			slices.SortStableFunc(g.rows, func(a, b int) int { return cmp.Compare(c.times.At(a), c.times.At(b)) })
		}
	}
	present := c.readingCount()
	env.Filtered("no reading", c.offered-present, present)
	if o.isPaired() {
		if err := c.match(); err != nil {
			return err
		}
		c.unmatched = present - c.readingCount()
		env.Filtered("no partner in another group", c.unmatched, c.readingCount())
	}
	return c.checkSizes()
}

func (c *comparison) findTimes() error {
	o := c.options
	if o.Time.Value == "" {
		c.times = timeline.Find(c.data)
		for _, key := range o.PairBy {
			column := c.data.Column(key.Value)
			if c.times == nil && column != nil && column.IsTemporal() {
				c.times = column
			}
		}
		return nil
	}
	times, err := c.data.Need(o.Time.Value, o.Time.Span)
	if err != nil {
		return err
	}
	if times.Type == table.Text {
		return diag.Errorf(o.Time.Span, "%q holds text, which has no order in time", o.Time.Value).
			Hintf("name a column of times, dates or numbers")
	}
	c.times = times
	return nil
}

// readByName takes a group for each name in by. Rows that have no name are in none.
func (c *comparison) readByName(env *kind.Env) error {
	o := c.options
	column, err := o.Column.numbers(env, c.data)
	if err != nil {
		return err
	}
	groups, keys, err := groupsOf(c.data, o.Rows.By, o.Rows.Data.Span, maxCompared)
	if err != nil {
		return err
	}
	c.quantity = column.Meta
	c.groupedBy = phrase.List(table.Collect(keys, (*table.Column).Title))
	for _, g := range groups {
		if len(table.Present(g.rows[:1], keys...)) == 0 {
			env.Filtered("no group", len(g.rows), c.data.Len()-len(g.rows))
			continue
		}
		name := strings.Join(g.keys, ".")
		c.groups = append(c.groups, &comparedGroup{name: name, label: g.label, column: column, rows: g.rows})
	}
	return nil
}

// readSideBySide takes a group for each column, in the first unit among them.
func (c *comparison) readSideBySide(env *kind.Env) error {
	o := c.options
	if len(o.Columns) > maxCompared {
		return diag.Errorf(o.At("columns"), "at most %d columns can be compared", maxCompared).Hintf("name fewer")
	}
	c.quantity = table.Meta{Label: "Reading"}
	for i, entry := range o.Columns {
		column, err := entry.numbers(env, c.data)
		if err != nil {
			return err
		}
		c.quantity.Unit = cmp.Or(c.quantity.Unit, column.Unit)
		if column.Unit != "" && column.Unit != c.quantity.Unit {
			conversion, err := unit.Between(column.Unit, c.quantity.Unit)
			if err != nil {
				const unlike = "%q is in %s, which cannot be compared with %s"
				return diag.Errorf(entry.Formula.Span(), unlike, column.Name, column.Unit, c.quantity.Unit).
					Hintf("compare columns of one quantity")
			}
			column = column.Converted(conversion, c.quantity.Unit)
		}
		g := &comparedGroup{
			name: citable(nameOrPlace(entry, i)), label: column.Title(), column: column, rows: c.data.Rows(nil),
		}
		if slices.ContainsFunc(c.groups, func(earlier *comparedGroup) bool { return earlier.name == g.name }) {
			return diag.Errorf(entry.Formula.Span(), "%q is named twice", g.name).Hintf("remove one")
		}
		c.groups = append(c.groups, g)
	}
	return nil
}

// match keeps the readings that have a partner in every other group, in the order of the first group.
func (c *comparison) match() error {
	o := c.options
	keys, err := needAll(c.data, o.PairBy)
	if err != nil {
		return err
	}
	setOf := upTo(c.data.Len()) // the matched set that each row is in; side by side, the row itself
	if len(keys) > 0 {
		for set, rows := range table.Group(c.data.Rows(nil), keys...) {
			for _, row := range rows {
				setOf[row] = set
			}
		}
	}
	members := make([][]int, c.data.Len()) // of each set, its row in each group that has one
	for _, g := range c.groups {
		seen := make([]bool, c.data.Len())
		for _, row := range table.Present(g.rows, keys...) {
			set := setOf[row]
			if seen[set] {
				cells := table.Collect(keys, func(key *table.Column) string { return key.Text(row) })
				return diag.Errorf(c.data.Where(row, o.At("pair_by")), "group %q has a second reading for %s %s",
					g.name, strings.Join(spec.Strings(o.PairBy), ", "), strings.Join(cells, ", ")).
					Hintf("add a column to pair_by that tells them apart, or average them in a table first")
			}
			seen[set] = true
			members[set] = append(members[set], row)
		}
	}
	if len(c.groups) == 0 {
		return nil
	}
	complete := slices.DeleteFunc(table.Present(slices.Clone(c.groups[0].rows), keys...), func(row int) bool {
		return len(members[setOf[row]]) < len(c.groups)
	})
	for i, g := range c.groups {
		g.rows = table.Collect(complete, func(row int) int { return members[setOf[row]][i] })
	}
	return nil
}

func (c *comparison) checkSizes() error {
	o := c.options
	k := len(c.groups)
	switch {
	case k < 2:
		return diag.Errorf(o.At("by"), "a comparison needs at least two groups, and these rows have %d", k).
			Hintf("check by and keep")
	case k > 2 && o.Test != "" && groupTests[o.Test].omnibus == nil:
		return diag.Errorf(o.At("test"), "%s compares two groups, and there are %d", o.Test, k).
			Hintf("keep two of them, or leave test out")
	case k == 2 && o.Test == "friedman":
		return diag.Errorf(o.At("test"), "friedman compares three groups or more").Hintf("use wilcoxon for two")
	case o.isPaired() && len(c.groups[0].rows) < 2:
		return diag.Errorf(o.At("pair_by"), "fewer than two readings have a partner in every group").
			Hintf("check what pairs them, or compare them unpaired")
	}
	for _, g := range c.groups {
		if len(g.rows) < 2 {
			return diag.Errorf(o.Span(), "group %q has fewer than two readings, so its scatter is unknown", g.name).
				Hintf("leave it out, or add readings")
		}
	}
	return nil
}

func (c *comparison) readingCount() int {
	count := 0
	for _, g := range c.groups {
		count += len(g.rows)
	}
	return count
}

// repeatsModules reports whether a group holds several modules, with several readings of one.
func (c *comparison) repeatsModules() bool {
	modules := c.data.Column("module")
	return modules != nil && slices.ContainsFunc(c.groups, func(g *comparedGroup) bool {
		count := len(table.Group(g.rows, modules))
		return count > 1 && count < len(g.rows)
	})
}
