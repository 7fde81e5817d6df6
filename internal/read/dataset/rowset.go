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
	"pvreport/internal/read/records"
	"pvreport/internal/read/standard"
)

// rowSet is the rows of a dataset that count, and the columns of them that have been read.
// A raw row is one as the files have it, before any is dropped or moved.
type rowSet struct {
	plan    *plan
	raw     *load.Result // of the first read, for its lines; its columns have moved
	order   []int32      // the raw row of each row; nil if they are the same
	columns map[*column]*table.Column
	doubts  map[*column]error // why a column that looks like numbers or dates was left as text

	tally           rowTally
	meterAtMidnight bool            // the dates were moved back by a day; see completeTime
	shift           float64         // seconds added to most of the times
	shifts          []float64       // those added to each, if the logger changed its step
	settledTiming   *records.Timing // nil until it is asked for
	falls           []Fall

	flagged []records.Flagged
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
	return withUncertainties(append(base, columns...)...)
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
	d.kept, err = d.newRowSet(ctx, columns, raw)
	return err
}

// newRowSet settles which rows count, from a read that has the base columns.
func (d *Dataset) newRowSet(ctx context.Context, columns []*column, raw *load.Result) (*rowSet, error) {
	p := d.plan
	r := &rowSet{plan: p, raw: raw, columns: map[*column]*table.Column{}, doubts: map[*column]error{}}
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
		r.correctClock(cells(p.time), cells(p.module))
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

func (r *rowSet) len() int {
	if r.order == nil {
		return r.raw.Rows
	}
	return len(r.order)
}

func (r *rowSet) rawRow(row int) int {
	if r.order == nil {
		return row
	}
	return int(r.order[row])
}

// where returns the place of a raw row, fit for a report.
func (r *rowSet) where(rawRow int) diag.Span { return r.public(r.raw.Where(rawRow)) }

// public returns a place that is the same wherever the study lies, and however the recipe's path was typed.
func (r *rowSet) public(at diag.Span) diag.Span {
	at.File = inputs.Public(at.File)
	if len(r.plan.options.Path) == 0 {
		at.File = filepath.Base(at.File)
	}
	return at
}

// origin returns the place of a row that counts.
func (r *rowSet) origin(row int) diag.Span { return r.where(r.rawRow(row)) }

// take returns the cells of the rows that count.
func (r *rowSet) take(raw *table.Column) *table.Column {
	c := raw.Clone()
	switch {
	case r.order == nil:
	case c.Type == table.Text:
		c.Codes = table.Collect(r.order, func(row int32) int32 { return raw.Codes[row] })
	default:
		c.Numbers = table.Collect(r.order, func(row int32) float64 { return raw.Numbers[row] })
	}
	return c
}

// keep completes and stores the columns of a read.
func (r *rowSet) keep(d *Dataset, columns []*column, raw *load.Result) error {
	for i, c := range columns {
		cells := r.take(&raw.Columns[i].Column)
		cells.Meta = c.Meta
		if cells.Type != table.Number {
			cells.Unit = ""
		}
		if cells.Type == table.Time {
			cells.Zone = cmp.Or(r.plan.zone, cells.Zone)
		}
		r.columns[c] = cells
		r.doubts[c] = raw.Columns[i].Doubt
		raw.Columns[i] = load.Column{} // frees the raw cells before the next are copied
	}
	if slices.Contains(columns, r.plan.time) {
		if err := r.completeTime(); err != nil {
			return err
		}
	}
	for _, c := range columns {
		r.correctColumnClock(c)
	}
	for _, c := range columns {
		if err := r.complete(d, c); err != nil {
			return err
		}
	}
	r.setFlags(d, columns)
	return nil
}

// complete applies a column's options to its cells.
func (r *rowSet) complete(d *Dataset, c *column) error {
	cells := r.columns[c]
	if c.isPart {
		return nil
	}
	r.addParts(c)
	if err := r.narrowType(c, cells); err != nil {
		return err
	}
	if c.isTotal {
		if err := r.divideBySpans(c); err != nil {
			return err
		}
	}
	if c.options.Unsure {
		cells.GuessedUnit = cmp.Or(statedUnit(c, r.plan.sampleOf(c)), c.Unit)
	}
	if c.options.Cumulative {
		r.replaceTotals(c)
	}
	if !c.options.isNumeric() {
		return nil
	}
	own := rowUncertainties{u: r.columns[c.u], step: r.columns[c.step], origin: r.origin}
	measured, err := d.withUncertainty(c, cells, own, r.columns[r.plan.module])
	r.columns[c] = measured
	return err
}

// narrowType makes instants into dates, and numbers into integers, where the recipe says so or they are years.
func (r *rowSet) narrowType(c *column, cells *table.Column) error {
	stated := c.options.Type
	if stated == "date" && cells.Type == table.Time {
		cells.Numbers = timeline.Dates(cells)
		cells.Type = table.Date
	}
	mayBeWhole := stated == "integer" || stated == "" && standard.Fold(c.Name) == "year"
	if cells.Type != table.Number || !mayBeWhole {
		return nil
	}
	row := slices.IndexFunc(cells.Numbers, func(x float64) bool { return math.Abs(x-math.Trunc(x)) > 0 })
	switch {
	case row < 0:
		cells.Type = table.Integer
	case stated == "integer":
		return diag.Errorf(r.origin(row), "%s in column %s is not a whole number", cells.Text(row), c.Name).
			Hintf("set type: number")
	}
	return nil
}

// table returns the chosen columns. If strict, one that was left as text only for being ambiguous is a fault.
func (r *rowSet) table(d *Dataset, chosen []choice, strict bool) (*table.Table, error) {
	t := &table.Table{Name: d.Name, Caption: phrase.Verbatim(d.Options.Label), Origin: r.origin}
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
