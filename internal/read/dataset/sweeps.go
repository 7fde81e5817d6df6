package dataset

import (
	"context"
	"math"
	"runtime"
	"slices"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/read/load"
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
	// NewReducer is called once for each goroutine. The reducer fills a number for each output.
	// It must be pure, since it may be given a sweep twice.
	NewReducer func() func(sweep *Sweep, out []float64)
	// Shelf, if set, takes the numbers of sweeps in wide form.
	Shelf *bulk.Shelf
}

// ShelfFor returns a shelf with room for those of the datasets, any of which may be nil, that have sweeps in wide form.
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

// Sweeps streams the sweeps through a reducer, and returns a row for each: its keys, the carried columns and the outputs.
// The time and the module come too, where there are any. In long form a carried column is the mean over the points.
// The outputs belong to the caller; the other columns are shared.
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

func withOutputs(t *table.Table, keys []string, metas []table.Meta, outputs [][]float64) *table.Table {
	for _, name := range keys {
		if c := t.Column(name); c != nil {
			t = t.With(c.AsKey())
		}
	}
	slices.SortStableFunc(t.Columns, func(a, b *table.Column) int {
		rank := func(c *table.Column) int { return (slices.Index(keys, c.Name) + len(keys) + 1) % (len(keys) + 1) }
		return rank(a) - rank(b)
	})
	for i, meta := range metas {
		t = t.With(table.Numbers(meta, outputs[i]))
	}
	return t
}

// wideSweeps reduces each row as it is read.
func (d *Dataset) wideSweeps(ctx context.Context, request SweepRequest, chosen []choice) (*table.Table, error) {
	p := d.plan
	columns := p.withBase(table.Collect(chosen, func(w choice) *column { return w.column }))
	job, err := p.sweepJob(columns)
	if err != nil {
		return nil, err
	}
	time := slices.Index(columns, p.time)
	module := slices.Index(columns, p.module)
	carried := table.Collect(request.Carry, func(name string) int { return slices.Index(columns, p.lookup(name)) })
	job.Outputs = len(request.Outputs)
	job.NewReducer = func() func(*load.Sweep, []float64) {
		reduce := request.NewReducer()
		sweep := newSweep(request)
		return func(row *load.Sweep, out []float64) {
			sweep.V, sweep.I = row.V, row.I
			if time >= 0 {
				sweep.Time = row.Numbers[time]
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
	names := slices.Concat(table.Collect(columns, func(c *column) string { return c.Name }), table.Collect(request.Outputs, func(m table.Meta) string { return m.Name }))
	raw, err := runOnShelf(ctx, job, request.Shelf, names)
	if err != nil {
		return nil, err
	}
	r, err := d.newReading(ctx, columns, raw)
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
	for i, numbers := range append(table.Collect(raw.Columns, func(c load.Column) []float64 { return c.Numbers }), raw.Outputs...) {
		if numbers != nil {
			shelf.Keep(names[i], numbers)
		}
	}
	return raw, nil
}

func newSweep(request SweepRequest) *Sweep {
	sweep := &bulk.Private[Sweep](1)[0]
	*sweep = Sweep{Time: math.NaN(), Carried: bulk.Private[float64](len(request.Carry))}
	return sweep
}

// sweepKeys returns the columns that tell sweeps apart in long form, where the request names none.
func (p *plan) sweepKeys() []string {
	switch {
	case p.time != nil && p.module != nil:
		return []string{"time", "module"}
	case p.time != nil:
		return append([]string{"time"}, p.options.placeholders()...)
	case len(p.options.placeholders()) > 0:
		return append([]string{"module"}, p.options.placeholders()...)
	case p.module != nil && len(p.files) == 1:
		return []string{"module"}
	}
	return []string{"module", "file"}
}

// longSweeps gathers the rows of each sweep, wherever they stand, and reduces them.
func (d *Dataset) longSweeps(ctx context.Context, request SweepRequest, names []string) (*table.Table, error) {
	keys := spec.Strings(request.By)
	if len(keys) == 0 {
		keys = d.plan.sweepKeys()
	}
	t, err := d.Table(ctx, slices.Concat(names, keys, []string{"voltage", "current"})...)
	if err != nil {
		return nil, err
	}
	if t.Column("voltage") == nil || t.Column("current") == nil {
		return nil, diag.Errorf(d.Options.Span(), "%q has no sweeps, since it lacks a voltage or a current", d.Name).
			Hintf("name them under columns, with {point} if each row holds a sweep")
	}
	voltage, err := t.NeedNumbers("voltage", "V", d.Options.Span())
	if err != nil {
		return nil, err
	}
	current, err := t.NeedNumbers("current", "A", d.Options.Span())
	if err != nil {
		return nil, err
	}
	groups := groupRuns(t, keys)
	sweeps := t.Take(table.Collect(groups, func(runs []run) int { return runs[0].from }))
	sweeps.Columns = slices.DeleteFunc(sweeps.Columns, func(c *table.Column) bool {
		return (c.Name == "voltage" || c.Name == "current") && !slices.Contains(keys, c.Name)
	})
	carried := table.Collect(request.Carry, func(name string) *table.Column {
		c := sweeps.Column(name)
		if c == nil || !c.IsNumeric() {
			return nil
		}
		c.Numbers = table.Collect(groups, func(runs []run) float64 { return meanOf(t.Column(name).Numbers, runs) })
		return c
	})
	outputs := table.Collect(request.Outputs, func(table.Meta) []float64 { return make([]float64, len(groups)) })
	times := sweeps.Column("time")
	modules := sweeps.Column("module")
	workers := runtime.GOMAXPROCS(0)
	err = parallel.For(ctx, workers, func(worker int) error {
		reduce := request.NewReducer()
		sweep := newSweep(request)
		out := make([]float64, len(outputs))
		for row := worker; row < len(groups) && ctx.Err() == nil; row += workers {
			sweep.gather(voltage.Numbers, current.Numbers, groups[row])
			sweep.describe(row, times, modules, carried)
			reduce(sweep, out)
			for i, x := range out {
				outputs[i][row] = x
			}
		}
		return nil
	})
	return withOutputs(sweeps, keys, request.Outputs, outputs), err
}

func (s *Sweep) gather(v, i []float64, runs []run) {
	s.V = s.V[:0]
	s.I = s.I[:0]
	for _, r := range runs {
		for row := r.from; row < r.to; row++ {
			if !math.IsNaN(v[row] + i[row]) {
				s.V = append(s.V, v[row])
				s.I = append(s.I, i[row])
			}
		}
	}
}

func (s *Sweep) describe(row int, times, modules *table.Column, carried []*table.Column) {
	if times != nil && times.Type == table.Time {
		s.Time = times.Numbers[row]
	}
	if modules != nil {
		s.Module = modules.Text(row)
	}
	for i, c := range carried {
		s.Carried[i] = math.NaN()
		if c != nil {
			s.Carried[i] = c.Numbers[row]
		}
	}
}

// run is adjacent rows with the same keys.
type run struct{ from, to int }

// groupRuns parts a table's rows by the key columns that it has, in order of first appearance.
func groupRuns(t *table.Table, names []string) [][]run {
	keys := slices.DeleteFunc(table.Collect(names, t.Column), func(c *table.Column) bool { return c == nil })
	starts := []int{0}
	ends := map[int]int{}
	for row := 1; row < t.Len(); row++ {
		if slices.ContainsFunc(keys, func(c *table.Column) bool {
			if c.Type == table.Text {
				return c.Codes[row] != c.Codes[row-1]
			}
			return math.Float64bits(c.Numbers[row]) != math.Float64bits(c.Numbers[row-1])
		}) {
			ends[starts[len(starts)-1]] = row
			starts = append(starts, row)
		}
	}
	ends[starts[len(starts)-1]] = t.Len()
	return table.Collect(table.Group(starts, keys...), func(starts []int) []run {
		return table.Collect(starts, func(start int) run { return run{start, ends[start]} })
	})
}

// meanOf returns the mean of the numbers that are not missing. That of equal numbers is exactly their value.
func meanOf(x []float64, runs []run) float64 {
	first, sum, n := math.NaN(), 0.0, 0.0
	for _, r := range runs {
		for _, value := range x[r.from:r.to] {
			if math.IsNaN(first) {
				first = value
			}
			if !math.IsNaN(value) {
				sum = sum + (value - first)
				n++
			}
		}
	}
	return first + sum/n
}
