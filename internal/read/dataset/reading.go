package dataset

import (
	"cmp"
	"context"
	"math"
	"path/filepath"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/load"
)

// reading is the rows of a dataset that count, and the columns of them that have been read.
type reading struct {
	plan    *plan
	raw     *load.Result // of the first read, for its lines; its columns have moved
	order   []int32      // the raw row of each row; nil if they are the same
	columns map[*column]*table.Column
	doubts  map[*column]error
	account account
}

func (p *plan) load(ctx context.Context, columns []*column) (*load.Result, error) {
	job, err := p.job(columns)
	if err != nil {
		return nil, err
	}
	return load.Run(ctx, job)
}

// withBase returns columns along with those that are in every read.
func (p *plan) withBase(columns []*column) []*column {
	base := slices.DeleteFunc(slices.Clone(p.columns), func(c *column) bool { return !c.base })
	return withAids(append(base, columns...)...)
}

// read makes sure that d.kept has these columns. The caller holds the lock.
func (d *Dataset) read(ctx context.Context, columns []*column) error {
	columns = d.plan.withBase(columns)
	if d.kept != nil {
		columns = slices.DeleteFunc(columns, func(c *column) bool { return d.kept.columns[c] != nil })
		if len(columns) == 0 {
			return nil
		}
	}
	raw, err := d.plan.load(ctx, columns)
	if err != nil {
		return err
	}
	if d.kept != nil {
		return d.kept.keep(d, columns, raw)
	}
	d.kept, err = d.newReading(ctx, columns, raw)
	return err
}

// newReading settles the rows from a read that has the base columns.
func (d *Dataset) newReading(ctx context.Context, columns []*column, raw *load.Result) (*reading, error) {
	p := d.plan
	r := &reading{plan: p, raw: raw, columns: map[*column]*table.Column{}, doubts: map[*column]error{}}
	cells := func(c *column) *table.Column {
		if c == nil {
			return nil
		}
		return &raw.Columns[slices.Index(columns, c)].Column
	}
	if p.time != nil {
		if err := r.settleRows(ctx, cells(p.time), cells(p.module)); err != nil {
			return nil, err
		}
	}
	if r.len() == 0 {
		fault := diag.Errorf(p.files[0].where(0), "there are no rows under the header")
		if raw.Rows > 0 {
			fault.Message = "no row has a time"
		}
		return nil, fault.Hintf("check the file with pvreport inspect")
	}
	err := r.keep(d, columns, raw)
	raw.Columns = nil
	return r, err
}

func (r *reading) len() int {
	if r.order == nil {
		return r.raw.Rows
	}
	return len(r.order)
}

func (r *reading) rawRow(row int) int {
	if r.order == nil {
		return row
	}
	return int(r.order[row])
}

// where returns the place of a raw row, fit for a report.
func (r *reading) where(rawRow int) diag.Span { return r.public(r.raw.Where(rawRow)) }

// public returns a place that is the same wherever the study lies, and however the recipe's path was typed.
func (r *reading) public(at diag.Span) diag.Span {
	at.File = inputs.Public(at.File)
	if len(r.plan.options.Path) == 0 {
		at.File = filepath.Base(at.File)
	}
	return at
}

func (r *reading) origin(row int) diag.Span { return r.where(r.rawRow(row)) }

// take returns the cells of the rows that count.
func (r *reading) take(raw *table.Column) *table.Column {
	c := raw.Clone()
	if r.order != nil && c.Type == table.Text {
		c.Codes = table.Collect(r.order, func(row int32) int32 { return raw.Codes[row] })
	} else if r.order != nil {
		c.Numbers = table.Collect(r.order, func(row int32) float64 { return raw.Numbers[row] })
	}
	return c
}

// keep completes and stores the columns of a read.
func (r *reading) keep(d *Dataset, columns []*column, raw *load.Result) error {
	for i, c := range columns {
		cells := r.take(&raw.Columns[i].Column)
		cells.Meta = c.Meta
		if cells.Type != table.Number {
			cells.Unit = ""
		}
		if cells.Type == table.Time {
			cells.Zone = cmp.Or(d.setup.Site.Timezone, d.Options.Timezone, cells.Zone)
		}
		r.columns[c] = cells
		r.doubts[c] = raw.Columns[i].Doubt
		raw.Columns[i] = load.Column{}
	}
	for _, c := range columns {
		if err := r.complete(d, c); err != nil {
			return err
		}
	}
	return nil
}

func (r *reading) complete(d *Dataset, c *column) error {
	cells := r.columns[c]
	fraction := -1
	if cells.Type == table.Number && (c.options.Type == "integer" || c.options.Type == "" && fold(c.Name) == "year") {
		fraction = slices.IndexFunc(cells.Numbers, func(x float64) bool { return math.Abs(x-math.Trunc(x)) > 0 })
		if fraction < 0 {
			cells.Type = table.Integer
		}
	}
	switch {
	case fraction >= 0 && c.options.Type == "integer":
		return diag.Errorf(r.origin(fraction), "%s in column %s is not a whole number", cells.Text(fraction), c.Name).Hintf("set type: number")
	case c.options.Type == "date" && cells.Type == table.Time:
		cells.Type, cells.Numbers = table.Date, timeline.Dates(cells)
	}
	if c == r.plan.time {
		r.completeTime(cells)
	}
	if c.options.Cumulative {
		r.differences(c)
	}
	if !c.options.isNumeric() {
		return nil
	}
	measured, err := d.measure(c, cells, r.aids(c), r.columns[r.plan.module], r.origin)
	r.columns[c] = measured
	return err
}

func (r *reading) aids(c *column) aids { return aids{u: r.columns[c.u], step: r.columns[c.step]} }

func (r *reading) completeTime(c *table.Column) {
	if c.Type != table.Time {
		c.Type = table.Date
		c.Label = cmp.Or(c.Label, "Date")
		return
	}
	c.Label = cmp.Or(c.Label, "Time")
	o := r.plan.options
	if direction := map[string]float64{"start": 1, "end": -1}[o.Stamp]; direction != 0 {
		r.account.shift = direction * cmp.Or(o.Interval, r.step(c)) / 2
		for row := range c.Numbers {
			c.Numbers[row] += r.account.shift
		}
	}
}

// step returns the usual step between the first times of the first row's series.
func (r *reading) step(times *table.Column) float64 {
	series := r.series(r.columns[r.plan.module], r.rawRow)
	const enough = 20000
	var first []float64
	for row, own := 0, series(0); row < times.Len() && len(first) < enough; row++ {
		if t := times.Numbers[row]; series(row) == own && (len(first) == 0 || t != first[len(first)-1]) {
			first = append(first, t)
		}
	}
	return timeline.Step(first)
}

// differences turns a running total into its rise since the last reading of the same series. A fall to under half
// is a reset, after which the reading is the rise; unless the next reading shows that the counter only dropped out.
func (r *reading) differences(c *column) {
	x := r.columns[c].Numbers
	series := r.series(r.columns[r.plan.module], r.rawRow)
	next := make([]float64, len(x))
	following := map[int]float64{}
	for row, reading := range slices.Backward(x) {
		next[row] = following[series(row)]
		if !math.IsNaN(reading) {
			following[series(row)] = reading
		}
	}
	last := map[int]float64{}
	falls := rowList{}
	for row, reading := range x {
		before, started := last[series(row)]
		x[row] = math.NaN()
		switch {
		case math.IsNaN(reading):
			continue
		case !started:
		case reading >= before:
			x[row] = reading - before
		case next[row] >= before && (reading == 0 || reading >= before/2):
			falls.Add(r.rawRow(row))
			continue
		case reading < before/2:
			x[row] = reading
		default:
			falls.Add(r.rawRow(row))
		}
		last[series(row)] = reading
	}
	if falls.Count > 0 {
		r.account.falls = append(r.account.falls, fall{c.Name, falls})
	}
}

// table returns the chosen columns. If strict, one that was left as text only for being ambiguous is a fault.
func (r *reading) table(d *Dataset, chosen []choice, strict bool) (*table.Table, error) {
	t := &table.Table{Name: d.Name, Caption: phrase.TODO(d.Options.Label), Origin: r.origin}
	for _, w := range chosen {
		if err := r.doubts[w.column]; err != nil && (strict || w.required) {
			return nil, err
		}
		c := r.columns[w.column].Clone()
		c.Name = w.as
		t.Columns = append(t.Columns, c)
	}
	return t, nil
}
