package dataset

import (
	"context"
	"math"
	"slices"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

// Sweep is one I-V sweep, in volts and amperes, in the file's order and without its missing points.
// Its slices are reused once the reducer returns.
type Sweep struct {
	V, I    []float64
	Carried []float64 // one for each name in the request's Carry; NaN where there is none
	Module  string    // "" if the dataset has none
	Time    float64   // NaN if the dataset has none
}

// SweepRequest says how sweeps are told apart and what each is reduced to.
type SweepRequest struct {
	By      []spec.Text // the columns that identify a sweep in long form; time and module if empty
	Carry   []string    // columns to keep for each sweep, where they exist: "poa", "module_temperature"
	Outputs []table.Meta
	Without table.Flags // the points of long form that have one of these flags are missing
	// NewReducer is called once for each goroutine. The reducer fills a number for each output.
	// It must be pure, since it may be given a sweep twice.
	NewReducer func() func(sweep *Sweep, out []float64)
	// Shelf, if set, takes the numbers of sweeps in wide form.
	Shelf *bulk.Shelf
}

// SweepForm says how a dataset holds its sweeps.
type SweepForm struct {
	Wide bool // each row holds a sweep, so Table has no voltage or current
	// OwnUncertainty is set if each point has an uncertainty of its own, which Table gives and Sweeps does not.
	OwnUncertainty bool
}

// SweepForm reads the files' headers, if that has not been done.
func (d *Dataset) SweepForm(ctx context.Context) (SweepForm, error) {
	p, err := d.prepare(ctx)
	if err != nil {
		return SweepForm{}, err
	}
	if p.wide {
		return SweepForm{Wide: true}, nil
	}
	hasOwn := func(name string) bool {
		c := p.byName[name]
		return c != nil && (c.u != nil || c.step != nil)
	}
	return SweepForm{OwnUncertainty: hasOwn("voltage") || hasOwn("current")}, nil
}

// Sweeps streams the sweeps through a reducer, and returns a row for each: its keys, the carried columns and
// the outputs. The time and the module come too, where there are any. In long form a carried column is the mean
// over the points. The outputs belong to the caller; the other columns are shared.
func (d *Dataset) Sweeps(ctx context.Context, request SweepRequest) (*table.Table, error) {
	p, err := d.prepare(ctx)
	if err != nil {
		return nil, err
	}
	names := slices.Concat(spec.Strings(request.By), request.Carry, []string{"time"})
	for _, by := range request.By {
		if p.lookup(by.Value) == nil {
			header, _ := d.Header(ctx)
			return nil, diag.Errorf(by.Span, "%q has no column %q", d.Name, by.Value).Suggest(by.Value, header)
		}
	}
	if p.wide {
		return d.wideSweeps(ctx, request, p.choose(names))
	}
	return d.longSweeps(ctx, request, names)
}

// withOutputs returns a table of sweeps with its keys first, in their order, and the reducer's outputs last.
func withOutputs(t *table.Table, keys []string, metas []table.Meta, outputs [][]float64) *table.Table {
	for _, name := range keys {
		if c := t.Column(name); c != nil {
			t = t.With(c.AsKey())
		}
	}
	rank := func(c *table.Column) int {
		if i := slices.Index(keys, c.Name); i >= 0 {
			return i
		}
		return len(keys)
	}
	slices.SortStableFunc(t.Columns, func(a, b *table.Column) int { return rank(a) - rank(b) })
	for i, meta := range metas {
		t = t.With(table.Numbers(meta, outputs[i]))
	}
	return t
}

// newSweep returns the sweep that one goroutine reuses.
func newSweep(request SweepRequest) *Sweep {
	sweep := &bulk.Private[Sweep](1)[0]
	*sweep = Sweep{Time: math.NaN(), Carried: bulk.Private[float64](len(request.Carry))}
	return sweep
}
