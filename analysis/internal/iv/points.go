package iv

import (
	"math"
	"slices"
	"strconv"
	"sync"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// sweepNumberMeta is the key of sweeps that have no other.
var sweepNumberMeta = table.Meta{Name: "sweep"}

// pointTable is a table with a row for each point, parted into sweeps.
type pointTable struct {
	voltage, current *table.Column
	rows             [][]int      // of each sweep's complete points
	sweeps           *table.Table // a row for each sweep: its keys, and the mean of each condition
}

// sweepForm returns the dataset that ref names and how it holds its sweeps, or nil for an analysis.
func sweepForm(env *kind.Env, ref spec.Ref) (d *dataset.Dataset, form dataset.SweepForm, err error) {
	d = env.Dataset(ref)
	if d != nil {
		form, err = d.SweepForm(env.Context)
	}
	return d, form, err
}

// privateColumns returns columns with names that no column of the user's can have.
func privateColumns(count int) []table.Meta {
	metas := make([]table.Meta, count)
	for k := range metas {
		metas[k].Name = "\x00" + strconv.Itoa(k)
	}
	return metas
}

// readPoints reads all the points of some sweeps. Each sweep carries its conditions, and the other columns named.
func readPoints(env *kind.Env, ref spec.Ref, by []spec.Text, others ...string) (*pointTable, error) {
	carried := append(conditionNames(), others...)
	if d, form, err := sweepForm(env, ref); err == nil && form.Wide {
		return readWidePoints(env, d, dataset.SweepRequest{By: by, Carry: carried})
	}
	wanted := slices.Concat([]string{voltageMeta.Name, currentMeta.Name}, conditionNames(), spec.Strings(by), others)
	t, err := env.Table(ref, wanted...)
	if err != nil {
		return nil, err
	}
	t, err = standardise(t, ref.Span)
	if err != nil {
		return nil, err
	}
	var faults diag.List
	p := &pointTable{}
	p.voltage, err = t.NeedNumbers(voltageMeta.Name, voltageMeta.Unit, ref.Span)
	faults.Add(ref.Span, err)
	p.current, err = t.NeedNumbers(currentMeta.Name, currentMeta.Unit, ref.Span)
	faults.Add(ref.Span, err)
	for _, name := range by {
		_, err := t.Need(name.Value, name.Span)
		faults.Add(name.Span, err)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}

	keys := spec.Strings(by)
	if len(keys) == 0 {
		keys = slices.DeleteFunc([]string{"time", "module"}, func(name string) bool { return t.Column(name) == nil })
	}
	p.rows = table.Group(t.Rows(nil), table.Collect(keys, t.Column)...)
	p.sweeps = rowForEachSweep(t, p.rows, keys, carried)
	isIncomplete := func(row int) bool { return p.voltage.IsMissing(row) || p.current.IsMissing(row) }
	for k, rows := range p.rows {
		p.rows[k] = slices.DeleteFunc(rows, isIncomplete)
	}
	return p, nil
}

// rowForEachSweep returns the keys, the time, the module and the carried columns of each group of points.
// A carried number is the mean over the sweep; any other cell is that of its first point.
func rowForEachSweep(points *table.Table, groups [][]int, keys, carried []string) *table.Table {
	sweeps := &table.Table{Name: points.Name}
	first := table.Collect(groups, func(rows []int) int { return rows[0] })
	for _, name := range slices.Concat(keys, []string{"time", "module"}, carried) {
		source := points.Column(name)
		if source == nil || sweeps.Column(name) != nil {
			continue
		}
		c := source.Take(first)
		c.Key = slices.Contains(keys, name)
		if !c.Key && c.IsNumeric() && name != moduleMeta.Name {
			c.Numbers = table.Collect(groups, func(rows []int) float64 {
				var mean summary.RunningMean
				for _, row := range rows {
					mean.Add(source.Numbers[row])
				}
				return mean.Mean()
			})
		}
		sweeps = sweeps.With(c)
	}
	if len(sweeps.Columns) == 0 {
		return sweeps.With(numberSweeps(len(groups)))
	}
	return sweeps
}

// numberSweeps returns a key that counts sweeps from 1.
func numberSweeps(count int) *table.Column {
	numbers := make([]float64, count)
	for row := range numbers {
		numbers[row] = float64(row + 1)
	}
	return table.New(sweepNumberMeta, table.Integer, numbers).AsKey()
}

// readWidePoints returns the points of a dataset that has a sweep on each row.
func readWidePoints(env *kind.Env, d *dataset.Dataset, request dataset.SweepRequest) (*pointTable, error) {
	// Each sweep appends its points to v and i, and its outputs say where they start and end.
	var mutex sync.Mutex
	var v, i []float64
	request.Outputs = privateColumns(2)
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
	p := &pointTable{sweeps: t, rows: make([][]int, from.Len())}
	var voltages, currents []float64
	sweepOfPoint := []int{}
	for row := range p.rows {
		for k := int(from.Numbers[row]); k < int(to.Numbers[row]); k++ {
			p.rows[row] = append(p.rows[row], len(sweepOfPoint))
			sweepOfPoint = append(sweepOfPoint, row)
			voltages = append(voltages, v[k])
			currents = append(currents, i[k])
		}
	}
	var modules *table.Column
	if c := t.Column(moduleMeta.Name); c != nil {
		modules = c.Take(sweepOfPoint)
	}
	p.voltage, err = withPointUncertainty(d, table.Numbers(voltageMeta, voltages), modules)
	if err != nil {
		return nil, err
	}
	p.current, err = withPointUncertainty(d, table.Numbers(currentMeta, currents), modules)
	return p, err
}

// withPointUncertainty returns voltages or currents with the uncertainty that a dataset's options give them.
func withPointUncertainty(d *dataset.Dataset, readings, modules *table.Column) (*table.Column, error) {
	series, err := d.PointUncertainty(readings.Name, readings, modules)
	if err != nil {
		return nil, err
	}
	return readings.WithSeries(series), nil
}

// sweep returns sweep k as a dataset would stream it.
func (p *pointTable) sweep(k int) *dataset.Sweep {
	cell := func(name string) float64 {
		if c := p.sweeps.Column(name); c != nil && c.Type != table.Text {
			return c.Numbers[k]
		}
		return math.NaN()
	}
	s := &dataset.Sweep{
		V:       table.Collect(p.rows[k], p.voltage.At),
		I:       table.Collect(p.rows[k], p.current.At),
		Time:    cell("time"),
		Carried: table.Collect(conditionNames(), cell),
	}
	if c := p.sweeps.Column(moduleMeta.Name); c != nil {
		s.Module = c.Text(k)
	}
	return s
}

// nearest returns the row of the point of sweep k that is nearest to (v, i), with Voc and Isc as units; or −1.
// The table's current may have either sign.
func (p *pointTable) nearest(k int, v, i, voc, isc float64) int {
	nearest := -1
	least := math.Inf(1)
	for _, row := range p.rows[k] {
		dv := (p.voltage.Numbers[row] - v) / voc
		di := (math.Abs(p.current.Numbers[row]) - i) / isc
		if distance := math.Hypot(dv, di); distance < least {
			nearest = row
			least = distance
		}
	}
	return nearest
}
