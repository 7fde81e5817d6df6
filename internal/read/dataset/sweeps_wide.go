package dataset

import (
	"context"
	"math"
	"slices"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/table"
	"pvreport/internal/read/load"
	"pvreport/internal/study/spec"
)

// ShelfFor returns a shelf with room for the datasets that have sweeps in wide form. Any dataset may be nil.
func ShelfFor(ctx context.Context, datasets []*Dataset) *bulk.Shelf {
	var all load.Job
	for _, d := range datasets {
		if d == nil {
			continue
		}
		if p, err := d.prepare(ctx); err == nil && p.wide { // a fault is told when the dataset is read
			job, _ := p.job(nil)
			all.Files = append(all.Files, job.Files...)
		}
	}
	return bulk.NewShelf(all.ExpectedRows())
}

// wideSweeps reduces each row as it is read.
func (d *Dataset) wideSweeps(ctx context.Context, request SweepRequest, chosen []choice) (*table.Table, error) {
	p := d.plan
	columns := p.withBase(columnsOf(chosen))
	job, err := p.sweepJob(columns)
	if err != nil {
		return nil, err
	}
	job.Outputs = len(request.Outputs)
	job.NewReducer = p.rowReducers(request, columns)
	fieldNames := table.Collect(columns, func(c *column) string { return c.Name })
	outputNames := table.Collect(request.Outputs, func(m table.Meta) string { return m.Name })
	raw, err := runOnShelf(ctx, job, request.Shelf, slices.Concat(fieldNames, outputNames))
	if err != nil {
		return nil, err
	}
	r, err := d.newRowSet(ctx, columns, raw)
	if err != nil {
		return nil, err
	}
	outputs := raw.Outputs
	raw.Outputs = nil
	for i, x := range outputs {
		outputs[i] = r.take(table.Numbers(table.Meta{}, x)).Numbers
	}
	t, err := r.table(d, chosen, true)
	if err != nil {
		return nil, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.kept == nil {
		d.kept = r
	}
	return withOutputs(t, append(spec.Strings(request.By), "time", "module"), request.Outputs, outputs), nil
}

// rowReducers adapts the request's reducers to the rows of a job that reads these columns.
func (p *plan) rowReducers(request SweepRequest, columns []*column) func() func(*load.Sweep, []float64) {
	time := slices.Index(columns, p.time)
	module := slices.Index(columns, p.module)
	carried := table.Collect(request.Carry, func(name string) int { return slices.Index(columns, p.lookup(name)) })
	aheadAt := p.aheadOf(nil)
	return func() func(*load.Sweep, []float64) {
		reduce := request.NewReducer()
		sweep := newSweep(request)
		return func(row *load.Sweep, out []float64) {
			sweep.V, sweep.I = row.V, row.I
			if time >= 0 {
				sweep.Time = row.Numbers[time]
			}
			if aheadAt != nil {
				sweep.Time -= aheadAt(sweep.Time)
			}
			if module >= 0 {
				sweep.Module = row.Texts[module]
			}
			for i, field := range carried {
				sweep.Carried[i] = math.NaN()
				if field >= 0 {
					sweep.Carried[i] = row.Numbers[field]
				}
			}
			reduce(sweep, out)
		}
	}
}

// runOnShelf runs a job whose fields and outputs have these names.
func runOnShelf(ctx context.Context, job load.Job, shelf *bulk.Shelf, names []string) (*load.Result, error) {
	job.Rooms = make([][]float64, len(names))
	for i, name := range names {
		if i >= len(job.Fields) || job.Fields[i].Type != load.Text {
			job.Rooms[i] = shelf.Room(name)
		}
	}
	raw, err := load.Run(ctx, job)
	if err != nil {
		return nil, err
	}
	fields := table.Collect(raw.Columns, func(c load.Column) []float64 { return c.Numbers })
	for i, numbers := range slices.Concat(fields, raw.Outputs) {
		if numbers != nil {
			shelf.Keep(names[i], numbers)
		}
	}
	return raw, nil
}
