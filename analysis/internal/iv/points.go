package iv

import (
	"math"
	"slices"
	"sync"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// points is a table with a row for each point, parted into sweeps.
type points struct {
	voltage, current *table.Column
	rows             [][]int      // of each sweep's complete points
	sweeps           *table.Table // a row for each sweep: its keys, and the mean of each condition
}

func readPoints(env *kind.Env, ref spec.Ref, by []spec.Text, others ...string) (*points, error) {
	if d, form, err := formOf(env, ref); err == nil && form.Wide {
		return unfold(env, d, dataset.SweepRequest{By: by, Carry: append(conditionNames(), others...)})
	}
	t, err := env.Table(ref, slices.Concat([]string{"voltage", "current"}, conditionNames(), spec.Strings(by), others)...)
	if err == nil {
		t, err = standardise(t, ref.Span)
	}
	if err != nil {
		return nil, err
	}
	var faults diag.List
	p := &points{sweeps: &table.Table{Name: t.Name}}
	p.voltage, err = t.NeedNumbers("voltage", "V", ref.Span)
	faults.Add(ref.Span, err)
	p.current, err = t.NeedNumbers("current", "A", ref.Span)
	faults.Add(ref.Span, err)
	for _, name := range by {
		_, err := t.Need(name.Value, name.Span)
		faults.Add(name.Span, err)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	names := spec.Strings(by)
	if len(by) == 0 {
		names = slices.DeleteFunc([]string{"time", "module"}, func(name string) bool { return t.Column(name) == nil })
	}
	p.rows = table.Group(t.Rows(nil), table.Collect(names, t.Column)...)
	first := table.Collect(p.rows, func(rows []int) int { return rows[0] })
	for _, name := range slices.Concat(names, []string{"time", "module"}, conditionNames(), others) {
		if c := t.Column(name); c != nil && p.sweeps.Column(name) == nil {
			c = c.Take(first)
			c.Key = slices.Contains(names, name)
			if !c.Key && c.IsNumeric() && name != "module" {
				c.Numbers = table.Collect(p.rows, func(rows []int) float64 { return mean(t.Column(name).Numbers, rows) })
			}
			p.sweeps = p.sweeps.With(c)
		}
	}
	if len(p.sweeps.Columns) == 0 {
		p.sweeps = p.sweeps.With(table.New(table.Meta{Name: "sweep"}, table.Integer, slices.Repeat([]float64{1}, len(first))).AsKey())
	}
	for k, rows := range p.rows {
		p.rows[k] = slices.DeleteFunc(rows, func(row int) bool { return p.voltage.IsMissing(row) || p.current.IsMissing(row) })
	}
	return p, nil
}

// unfold returns the points of a dataset that has a sweep on each row.
func unfold(env *kind.Env, d *dataset.Dataset, request dataset.SweepRequest) (*points, error) {
	var mutex sync.Mutex
	var v, i []float64
	request.Outputs = layout{count: 2}.outputs() // where the sweep's points start and end
	request.NewReducer = func() func(*dataset.Sweep, []float64) {
		return func(s *dataset.Sweep, out []float64) {
			mutex.Lock()
			defer mutex.Unlock()
			out[0] = float64(len(v))
			out[1] = float64(len(v) + len(s.V))
			v = append(v, s.V...)
			i = append(i, s.I...)
		}
	}
	t, err := d.Sweeps(env.Context, request)
	if err != nil {
		return nil, err
	}
	env.Result.Lineage.Rows += t.Len()
	from := t.Column(request.Outputs[0].Name)
	to := t.Column(request.Outputs[1].Name)
	t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool { return c == from || c == to })

	// The points are put in the order of the rows, which does not depend on the order in which those were read.
	p := &points{sweeps: t, rows: make([][]int, from.Len())}
	owners := []int{}
	p.voltage = table.Numbers(voltageMeta, nil)
	p.current = table.Numbers(currentMeta, nil)
	for row := range p.rows {
		for k := int(from.Numbers[row]); k < int(to.Numbers[row]); k++ {
			p.rows[row] = append(p.rows[row], len(owners))
			owners = append(owners, row)
			p.voltage.Numbers, p.current.Numbers = append(p.voltage.Numbers, v[k]), append(p.current.Numbers, i[k])
		}
	}
	var modules *table.Column
	if c := t.Column(moduleMeta.Name); c != nil {
		modules = c.Take(owners)
	}
	for _, c := range []**table.Column{&p.voltage, &p.current} {
		series, err := d.PointUncertainty((*c).Name, *c, modules)
		if err != nil {
			return nil, err
		}
		*c = (*c).WithSeries(series)
	}
	return p, nil
}

// mean averages the numbers that are not missing at some rows. Equal numbers give exactly that number.
func mean(numbers []float64, rows []int) float64 {
	m, n := math.NaN(), 0.0
	for _, row := range rows {
		if x := numbers[row]; !math.IsNaN(x) {
			n++
			m = summary.OrZero(m) + (x-summary.OrZero(m))/n
		}
	}
	return m
}

func (p *points) sweep(k int) *dataset.Sweep {
	cell := func(name string) float64 {
		if c := p.sweeps.Column(name); c != nil && c.Type != table.Text {
			return c.Numbers[k]
		}
		return math.NaN()
	}
	s := &dataset.Sweep{
		V:    table.Collect(p.rows[k], func(row int) float64 { return p.voltage.Numbers[row] }),
		I:    table.Collect(p.rows[k], func(row int) float64 { return p.current.Numbers[row] }),
		Time: cell("time"), Carried: table.Collect(conditionNames(), cell),
	}
	if c := p.sweeps.Column("module"); c != nil {
		s.Module = c.Text(k)
	}
	return s
}

// nearest returns the row of the point of sweep k that is nearest to (v, i), with Voc and Isc as units; or -1.
func (p *points) nearest(k int, v, i, voc, isc float64) int {
	nearest, distance := -1, math.Inf(1)
	for _, row := range p.rows[k] {
		if d := math.Hypot((p.voltage.Numbers[row]-v)/voc, (math.Abs(p.current.Numbers[row])-i)/isc); d < distance {
			nearest, distance = row, d
		}
	}
	return nearest
}
