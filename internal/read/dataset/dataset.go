// Package dataset reads the tables that a recipe names, from files as people save them or from inline rows.
//
// A file goes through the packages below this one: source opens it as text, layout finds its header,
// scan and cell read records and cells, and load streams them into columns. This package holds the recipe
// against the headers, settles which rows count, adds uncertainty, and accounts for it all.
//
//   - The plan says, from the options and the headers, which columns there are: plan.go, keys.go and points.go.
//     It binds them to each file's cells for package load: files.go and bind.go.
//   - The row set is what was read: rowset.go, series.go, duplicates.go, stamps.go, clock.go, totals.go
//     and uncertainty.go. Package records sets its flags: flags.go.
//   - Sweeps are reduced as they are read: sweeps*.go.
//   - The account says what became of each line: account.go and coverage.go.
package dataset

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"pvreport/internal/core/table"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/load"
	"pvreport/internal/read/standard"
	"pvreport/internal/study"
)

// Dataset reads on demand, and keeps the columns that it has read. It is safe for concurrent use.
type Dataset struct {
	Name    string
	Options *Options
	setup   *study.Setup
	files   *inputs.Files
	matches func() ([]*file, error)

	planned sync.Once
	plan    *plan
	planErr error

	mu   sync.Mutex
	kept *rowSet // nil until rows are read
}

// New returns a dataset that has read nothing yet.
func New(name string, options *Options, setup *study.Setup, files *inputs.Files) *Dataset {
	d := &Dataset{Name: name, Options: options, setup: setup, files: files}
	d.matches = sync.OnceValues(d.match)
	return d
}

func (d *Dataset) prepare(ctx context.Context) (*plan, error) {
	d.planned.Do(func() { d.plan, d.planErr = d.makePlan(ctx) })
	return d.plan, d.planErr
}

// Standards lists the standard columns besides "time" and "module".
var Standards = standard.Columns

// Header checks the start of each file against the options, and returns the names of the columns.
func (d *Dataset) Header(ctx context.Context) ([]string, error) {
	p, err := d.prepare(ctx)
	if err != nil {
		return nil, err
	}
	names := table.Collect(p.columns, func(c *column) string { return c.Name })
	if p.wide {
		names = append(names, "voltage", "current")
	}
	return names, nil
}

// Has reports whether Table would give a column for a name. Besides those of Header, a name finds the one column
// that differs from it only in letter case, spaces for underscores, or a unit in brackets.
func (d *Dataset) Has(ctx context.Context, name string) bool {
	p, err := d.prepare(ctx)
	return err == nil && (p.lookup(name) != nil || p.wide && isOfPoints(name))
}

// Files returns the names of the files behind the dataset.
func (d *Dataset) Files() []string {
	files, _ := d.matches() // a pattern's fault is told when the dataset is read
	return table.Collect(files, func(f *file) string { return f.Name })
}

// Table returns the named columns, those of them that exist, along with "time" and "module". With no names it
// returns all, bar the originals of those that the recipe renames.
//
// The time is a Time column, or a Date column if it holds no time of day, and is never missing. Instants are in
// order within each module. A time that is stamped at the start or end of an interval is moved to its middle,
// so timeline.Durations suits every dataset. Standard columns are in their standard units.
func (d *Dataset) Table(ctx context.Context, names ...string) (*table.Table, error) {
	p, err := d.prepare(ctx)
	if err != nil {
		return nil, err
	}
	wanted := p.choose(names)
	if len(wanted) == 0 { // a table with no column would have no rows
		wanted = p.choose(nil)[:1]
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if err := d.read(ctx, columnsOf(wanted)); err != nil {
		return nil, err
	}
	return d.kept.table(d, wanted, len(names) > 0)
}

// choice is a column under the name that it was asked for by.
type choice struct {
	*column
	as string
}

func columnsOf(chosen []choice) []*column {
	return table.Collect(chosen, func(c choice) *column { return c.column })
}

// choose returns the columns of Table, in their order.
func (p *plan) choose(names []string) []choice {
	asked := map[*column][]string{}
	for _, name := range names {
		if c := p.lookup(name); !slices.Contains(asked[c], name) {
			asked[c] = append(asked[c], name)
		}
	}
	var chosen []choice
	for _, c := range p.columns {
		comesUnasked := len(names) == 0 && !c.hidden || c == p.time || c == p.module
		if comesUnasked && !slices.Contains(asked[c], c.Name) {
			chosen = append(chosen, choice{c, c.Name})
		}
		for _, name := range asked[c] {
			chosen = append(chosen, choice{c, name})
		}
	}
	return chosen
}

// Printed returns the rows and columns of Table as Text, each cell as it was typed. Numbers get a decimal point
// and lose their thousands marks, but keep their digits; neither they nor their Unit are converted.
// Dates and times are as Column.Text spells them.
func (d *Dataset) Printed(ctx context.Context) (*table.Table, error) {
	t, err := d.Table(ctx)
	if err != nil {
		return nil, err
	}
	var typed []*column
	for _, c := range t.Columns {
		printed := *d.plan.byName[c.Name]
		printed.field = load.Field{Type: load.Printed}
		if c.IsNumeric() || c.Type == table.Text {
			typed = append(typed, &printed)
			continue
		}
		t = t.With(table.Texts(c.Meta, table.Collect(t.Rows(nil), c.Text)))
	}
	result, err := d.plan.load(ctx, typed)
	if err != nil {
		return nil, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	for i, c := range typed {
		cells := d.kept.take(&result.Columns[i].Column)
		cells.Meta = t.Column(c.Name).Meta
		cells.Unit = cmp.Or(statedUnit(c, d.plan.sampleOf(c)), cells.Unit)
		t = t.With(cells)
	}
	return t, nil
}

// Find returns the dataset of that name, or nil.
func Find(datasets []*Dataset, name string) *Dataset {
	if i := slices.IndexFunc(datasets, func(d *Dataset) bool { return d.Name == name }); i >= 0 {
		return datasets[i]
	}
	return nil
}
