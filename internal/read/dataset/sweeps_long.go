package dataset

import (
	"context"
	"math"
	"runtime"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/read/tracer"
	"pvreport/internal/study/spec"
)

// sweepKeys returns the columns that tell sweeps apart in long form, where the request names none.
func (p *plan) sweepKeys() []string {
	switch {
	case p.options.Layout.Value == Tracer:
		return []string{tracer.SweepColumn, "time", "module"}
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
	voltage = voltage.Without(request.Without)
	current = current.Without(request.Without)
	groups := groupRuns(t, keys)
	sweeps := t.Take(table.Collect(groups, func(runs []run) int { return runs[0].from }))
	sweeps.Columns = slices.DeleteFunc(sweeps.Columns, func(c *table.Column) bool {
		return isOfPoints(c.Name) && !slices.Contains(keys, c.Name)
	})
	carried := table.Collect(request.Carry, func(name string) *table.Column {
		c := sweeps.Column(name)
		if c == nil || !c.IsNumeric() {
			return nil
		}
		points := t.Column(name).Numbers
		c.Numbers = table.Collect(groups, func(runs []run) float64 { return meanOver(points, runs) })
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

// gather fills in the points that have both a voltage and a current.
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

// describe fills in all but the points, from a row of the table of sweeps.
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

// run is adjacent rows with the same keys: from one row up to, but not including, another.
type run struct{ from, to int }

// groupRuns parts a table's rows by the key columns that it has, in order of first appearance.
// Working on runs spares a look-up for each point of a sweep.
func groupRuns(t *table.Table, names []string) [][]run {
	keys := slices.DeleteFunc(table.Collect(names, t.Column), func(c *table.Column) bool { return c == nil })
	bounds := []int{0, t.Len()}
	for _, c := range keys {
		bounds = append(bounds, RunEnds(c)...)
	}
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)
	runFrom := func(start int) run {
		i, _ := slices.BinarySearch(bounds, start)
		return run{start, bounds[i+1]}
	}
	groups := table.Group(bounds[:len(bounds)-1], keys...)
	return table.Collect(groups, func(starts []int) []run { return table.Collect(starts, runFrom) })
}

// RunEnds returns the row after each run of equal cells in a dataset's column. Missing cells count as equal.
func RunEnds(c *table.Column) []int {
	if c.Type == table.Text {
		return endsOf(table.Runs(c.Codes, func(code int32) int32 { return code }))
	}
	return endsOf(table.Runs(c.Numbers, math.Float64bits))
}

func endsOf[T any](runs [][]T) []int {
	end := 0
	return table.Collect(runs, func(run []T) int {
		end += len(run)
		return end
	})
}

// meanOver returns the mean of the numbers in some runs that are not missing.
func meanOver(x []float64, runs []run) float64 {
	var mean summary.RunningMean
	for _, r := range runs {
		for _, number := range x[r.from:r.to] {
			mean.Add(number)
		}
	}
	return mean.Mean()
}
