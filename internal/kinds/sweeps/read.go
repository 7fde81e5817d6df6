package sweeps

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/dataset"
	"pvreport/internal/diag"
	"pvreport/internal/kind"
	"pvreport/internal/spec"
	"pvreport/internal/study"
	"pvreport/internal/table"
	"pvreport/internal/uncertainty"
	"pvreport/internal/unit"
)

// reduced is every sweep's keys, carried conditions and outputs.
type reduced struct {
	*table.Table
	outputs [][]float64
	pieces  []piece
}

// piece is the sweeps of one entry of data.
type piece struct {
	span
	dataset *dataset.Dataset // if they were streamed
	points  *points          // if they were not
}

// read reduces all the data.
func (r *ivRun) read() (*reduced, error) {
	var tables []*table.Table
	all, rows := &reduced{}, 0
	for _, ref := range r.Data {
		t, p, err := r.readPiece(ref)
		if err == nil {
			t, err = standardise(t, ref.Span)
		}
		if err != nil {
			return nil, err
		}
		p.span, rows = span{rows, rows + t.Len()}, rows+t.Len()
		tables, all.pieces = append(tables, t), append(all.pieces, p)
	}
	if rows == 0 {
		return nil, diag.Errorf(r.At("data"), "the data holds no sweeps").Hintf("check its files and filters")
	}
	all.Table = stack(tables)
	all.outputs = table.Collect(r.layout.outputs(), func(m table.Meta) []float64 { return all.Column(m.Name).Numbers })
	return all, nil
}

// readPiece streams a dataset, unless its points have uncertainties of their own, which only a table can hold.
func (r *ivRun) readPiece(ref spec.Ref) (*table.Table, piece, error) {
	if d := r.env.Dataset(ref); d != nil && !statesUncertainty(d, "voltage") && !statesUncertainty(d, "current") {
		t, err := d.Sweeps(r.env.Context, dataset.SweepRequest{
			By: r.By, Carry: conditionNames(), Outputs: r.layout.outputs(), NewReducer: r.newReducer,
		})
		if err == nil {
			r.env.Result.Lineage.Rows += t.Len()
		}
		return t, piece{dataset: d}, err
	}
	p, err := readPoints(r.env, ref, r.By)
	if err != nil {
		return nil, piece{}, err
	}
	t, reduce, out := p.sweeps, r.newReducer(), make([]float64, r.layout.count)
	outputs := table.Collect(r.layout.outputs(), func(m table.Meta) *table.Column { return table.Numbers(m, make([]float64, t.Len())) })
	for row := range t.Len() {
		reduce(p.sweep(row), out)
		for k, c := range outputs {
			c.Numbers[row] = out[k]
		}
	}
	return t.With(outputs...), piece{points: p}, nil
}

func statesUncertainty(d *dataset.Dataset, column string) bool {
	o, _ := d.Options.Columns.Get(column)
	return o.Has("u")
}

// points is a table with a row for each point, parted into sweeps.
type points struct {
	voltage, current *table.Column
	rows             [][]int      // of each sweep's complete points
	sweeps           *table.Table // a row for each sweep: its keys, and the mean of each condition
}

func readPoints(env *kind.Env, ref spec.Ref, by []spec.Text, others ...string) (*points, error) {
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
			if c.Key = slices.Contains(names, name); !c.Key && c.IsNumeric() && name != "module" {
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

// mean averages the numbers that are not missing at some rows. Equal numbers give exactly that number.
func mean(numbers []float64, rows []int) float64 {
	m, n := math.NaN(), 0.0
	for _, row := range rows {
		if x := numbers[row]; !math.IsNaN(x) {
			n++
			m = orZero(m) + (x-orZero(m))/n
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

// measured returns one of the four characteristic outputs as a column, with the uncertainty of one reading at that point.
func (r *ivRun) measured(all *reduced, output int, meta table.Meta) (*table.Column, error) {
	var links []uncertainty.Link
	for _, p := range all.pieces {
		var series uncertainty.Series
		var err error
		if p.points != nil {
			series = p.stated(all.outputs, output)
		} else if series, err = r.specified(p, meta, all.outputs[output][p.from:p.to]); err != nil {
			return nil, err
		}
		if len(all.pieces) == 1 {
			return table.Numbers(meta, all.outputs[output]).WithSeries(series), nil
		}
		links = append(links, p.place(series))
	}
	return table.Numbers(meta, all.outputs[output]).WithSeries(uncertainty.Chain(links...)), nil
}

// stated returns the uncertainty that the table gives to the points nearest to an output.
func (p piece) stated(outputs [][]float64, output int) uncertainty.Series {
	c := p.points.current
	if output == outVoc || output == outVmp {
		c = p.points.voltage
	}
	rows := make([]int, p.to-p.from)
	for k := range rows {
		at := func(output int) float64 { return outputs[output][p.from+k] }
		v, i := at(outVmp), at(outImp)
		switch output {
		case outIsc:
			v, i = 0, at(outIsc)
		case outVoc:
			v, i = at(outVoc), 0
		}
		rows[k] = p.points.nearest(k, v, i, at(outVoc), at(outIsc))
	}
	return c.Series().Select(func(k int) int { return rows[k] })
}

// specified returns the uncertainty that a dataset's instrument and rounding give to readings of voltage or current.
func (r *ivRun) specified(p piece, meta table.Meta, x []float64) (uncertainty.Series, error) {
	name := currentMeta.Name
	if meta.Unit == voltageMeta.Unit {
		name = voltageMeta.Name
	}
	o, _ := p.dataset.Options.Columns.Get(name)
	readings := study.Readings{Name: p.dataset.Name + "." + meta.Name, X: x, Unit: meta.Unit}
	toFile, err := unit.Between(meta.Unit, cmp.Or(o.Unit, meta.Unit))
	if err != nil {
		return uncertainty.Series{}, diag.Errorf(o.At("unit"), "%s: %v", name, err).Hintf("correct the column's unit")
	}
	if toFile.Scale != 1 {
		readings.X, readings.Unit = table.Collect(x, toFile.Apply), o.Unit
	}
	var links []uncertainty.Link
	back := func(int) float64 { return 1 / toFile.Scale }
	if u := o.RoundedTo / math.Sqrt(12); u > 0 {
		source := uncertainty.NewScope("sweep rounding").Child(readings.Name).Source(uncertainty.Source{
			Name: "rounding of " + name, U: u, Unit: readings.Unit, Distribution: uncertainty.Rectangular, Rounding: true,
		})
		links = append(links, uncertainty.Link{Series: uncertainty.Parts(source.PerRow(func(int) float64 { return u })), Slope: back})
	}
	if o.Has("instrument") {
		if r.modules != nil {
			readings.Modules = r.modules.Clone()
			readings.Modules.Codes = r.modules.Codes[p.from:p.to]
		}
		series, err := r.env.Setup.Uncertainty.Measure(o.Instrument, readings)
		if err != nil {
			return series, err
		}
		links = append(links, uncertainty.Link{Series: series, Slope: back})
	}
	return uncertainty.Chain(links...), nil
}
