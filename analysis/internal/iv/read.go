package iv

import (
	"cmp"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/read/dataset"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// reduced is every sweep's keys, carried conditions and outputs.
type reduced struct {
	*table.Table
	outputs [][]float64
	pieces  []piece
}

// piece is the sweeps of one entry of data.
type piece struct {
	from, to int              // their rows among all
	dataset  *dataset.Dataset // if they were streamed
	points   *points          // if they were not
}

// readWithWeather reads the weather first if the reducers need it, and else beside the sweeps, since one file cannot
// be hashed on more than one core. Either way a fault in the weather is told first.
func (r *ivRun) readWithWeather() (all *reduced, err error) {
	if r.MPP == twoDiode || r.STC.Method == iec60891 {
		r.weather, err = readWeather(r.env, r.Weather, r.Tolerance)
		if err != nil {
			return nil, err
		}
		return r.read()
	}
	parallel.Do(func() { all, err = r.read() }, func() {
		for _, ref := range r.Weather {
			if d := r.env.Dataset(ref); d != nil {
				_, _ = d.Table(r.env.Context, weatherNames()...) // it keeps what it reads; a fault comes again below
			}
		}
	})
	var errWeather error
	r.weather, errWeather = readWeather(r.env, r.Weather, r.Tolerance)
	return all, cmp.Or(errWeather, err)
}

// read reduces all the data.
func (r *ivRun) read() (*reduced, error) {
	var tables []*table.Table
	all := &reduced{}
	rows := 0
	shelf := dataset.ShelfFor(r.env.Context, table.Collect(r.Data, r.env.Dataset))
	for _, ref := range r.Data {
		t, p, err := r.readPiece(ref, shelf)
		if err == nil {
			t, err = standardise(t, ref.Span)
		}
		if err != nil {
			return nil, err
		}
		p.from = rows
		p.to = rows + t.Len()
		rows += t.Len()
		tables = append(tables, t)
		all.pieces = append(all.pieces, p)
	}
	if rows == 0 {
		return nil, diag.Errorf(r.At("data"), "the data holds no sweeps").Hintf("check its files and filters")
	}
	var err error
	all.Table, err = table.Stack(tables, r.At("data"))
	if err != nil {
		return nil, err
	}
	all.outputs = table.Collect(r.layout.outputs(), func(m table.Meta) []float64 { return all.Column(m.Name).Numbers })
	return all, nil
}

// readPiece streams a dataset, unless its points have uncertainties of their own, which only a table can hold.
func (r *ivRun) readPiece(ref spec.Ref, shelf *bulk.Shelf) (*table.Table, piece, error) {
	d, form, err := formOf(r.env, ref)
	if err != nil {
		return nil, piece{}, err
	}
	if d != nil && !form.OwnUncertainty {
		t, err := d.Sweeps(r.env.Context, dataset.SweepRequest{
			By: r.By, Carry: conditionNames(), Outputs: r.layout.outputs(), NewReducer: r.newReducer, Shelf: shelf,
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
	t := p.sweeps
	reduce := r.newReducer()
	out := make([]float64, r.layout.count)
	outputs := table.Collect(r.layout.outputs(), func(m table.Meta) *table.Column { return table.Numbers(m, make([]float64, t.Len())) })
	for row := range t.Len() {
		reduce(p.sweep(row), out)
		for k, c := range outputs {
			c.Numbers[row] = out[k]
		}
	}
	return t.With(outputs...), piece{points: p}, nil
}

// formOf returns the dataset that ref names and its form, or nil for an analysis.
func formOf(env *kind.Env, ref spec.Ref) (d *dataset.Dataset, form dataset.SweepForm, err error) {
	d = env.Dataset(ref)
	if d != nil {
		form, err = d.SweepForm(env.Context)
	}
	return d, form, err
}

// measured returns one of the four characteristic outputs as a column, with the uncertainty of one reading at that point.
func (r *ivRun) measured(all *reduced, output int, meta table.Meta) (*table.Column, error) {
	series := make([]uncertainty.Series, len(all.pieces))
	for k, p := range all.pieces {
		var err error
		if p.points != nil {
			series[k] = p.stated(all.outputs, output)
		} else if series[k], err = r.specified(p, meta, all.outputs[output][p.from:p.to]); err != nil {
			return nil, err
		}
	}
	lengths := table.Collect(all.pieces, func(p piece) int { return p.to - p.from })
	return table.Numbers(meta, all.outputs[output]).WithSeries(uncertainty.Concat(series, lengths)), nil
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
		v := at(outVmp)
		i := at(outImp)
		switch output {
		case outIsc:
			v, i = 0, at(outIsc)
		case outVoc:
			v = at(outVoc)
			i = 0
		}
		rows[k] = p.points.nearest(k, v, i, at(outVoc), at(outIsc))
	}
	return c.Series().Select(func(k int) int { return rows[k] })
}

// specified returns the uncertainty that a streamed dataset's options give to readings of voltage or current.
func (r *ivRun) specified(p piece, meta table.Meta, x []float64) (uncertainty.Series, error) {
	name := currentMeta.Name
	if meta.Unit == voltageMeta.Unit {
		name = voltageMeta.Name
	}
	var modules *table.Column
	if r.modules != nil {
		modules = r.modules.Clone()
		modules.Codes = modules.Codes[p.from:p.to]
	}
	return p.dataset.PointUncertainty(name, table.Numbers(meta, x), modules)
}
