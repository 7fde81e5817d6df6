package iv

import (
	"cmp"

	"pvreport/internal/core/bulk"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/read/dataset"
	"pvreport/internal/study/spec"
)

// reducedSweeps has a row for each sweep, with its keys, the conditions that it carried and the reducer's outputs.
type reducedSweeps struct {
	*table.Table
	outputs [][]float64 // the columns of the outputs, in the order of outputLayout
	inputs  []sweepInput
}

// sweepInput is the sweeps of one entry of data.
type sweepInput struct {
	from, to int              // their rows among all
	dataset  *dataset.Dataset // if they were streamed
	points   *pointTable      // if they were not
}

// readWithWeather reads the weather first if the reducers need it. Otherwise it reads it beside the sweeps,
// since one file cannot be hashed on more than one core. Either way a fault in the weather is reported first.
func (r *ivRun) readWithWeather() (all *reducedSweeps, err error) {
	if r.MPP == twoDiode || r.STC.Method == iec60891 {
		r.weather, err = readWeather(r.env, r.Weather, r.Tolerance)
		if err != nil {
			return nil, err
		}
		return r.read()
	}
	parallel.Do(func() { all, err = r.read() }, r.prefetchWeather)
	var weatherErr error
	r.weather, weatherErr = readWeather(r.env, r.Weather, r.Tolerance)
	return all, cmp.Or(weatherErr, err)
}

// prefetchWeather has each dataset of weather read its files.
// A dataset keeps what it has read, and reports a fault again when readWeather asks.
func (r *ivRun) prefetchWeather() {
	for _, ref := range r.Weather {
		if d := r.env.Dataset(ref); d != nil {
			_, _ = d.Table(r.env.Context, weatherNames()...)
		}
	}
}

// read reduces all the data.
func (r *ivRun) read() (*reducedSweeps, error) {
	var tables []*table.Table
	var inputs []sweepInput
	rows := 0
	shelf := dataset.ShelfFor(r.env.Context, table.Collect(r.Data, r.env.Dataset))
	for _, ref := range r.Data {
		t, input, err := r.readInput(ref, shelf)
		if err != nil {
			return nil, err
		}
		t, err = standardise(t, ref.Span)
		if err != nil {
			return nil, err
		}
		input.from = rows
		rows += t.Len()
		input.to = rows
		tables = append(tables, t)
		inputs = append(inputs, input)
	}
	if rows == 0 {
		return nil, diag.Errorf(r.At("data"), "the data holds no sweeps").Hintf("check its files and filters")
	}
	all, err := table.Stack(tables, r.At("data"))
	if err != nil {
		return nil, err
	}
	outputs := table.Collect(r.layout.columns(), func(m table.Meta) []float64 { return all.Column(m.Name).Numbers })
	return &reducedSweeps{Table: all, outputs: outputs, inputs: inputs}, nil
}

// readInput streams a dataset, unless its points have uncertainties of their own, which only a table can hold.
func (r *ivRun) readInput(ref spec.Ref, shelf *bulk.Shelf) (*table.Table, sweepInput, error) {
	d, form, err := sweepForm(r.env, ref)
	if err != nil {
		return nil, sweepInput{}, err
	}
	if d == nil || form.OwnUncertainty {
		points, err := readPoints(r.env, ref, r.By)
		if err != nil {
			return nil, sweepInput{}, err
		}
		return r.reduceTable(points), sweepInput{points: points}, nil
	}
	t, err := d.Sweeps(r.env.Context, dataset.SweepRequest{
		By:         r.By,
		Carry:      conditionNames(),
		Outputs:    r.layout.columns(),
		NewReducer: r.newReducer,
		Shelf:      shelf,
		Without:    r.env.Biasing(),
	})
	if err != nil {
		return nil, sweepInput{}, err
	}
	r.env.Result.Lineage.Rows += t.Len()
	return r.env.LeaveOut(t), sweepInput{dataset: d}, nil
}

// reduceTable returns the sweeps of a table of points with their outputs, as streaming would.
func (r *ivRun) reduceTable(points *pointTable) *table.Table {
	rows := points.sweeps.Len()
	outputs := table.Collect(r.layout.columns(), func(m table.Meta) *table.Column {
		return table.Numbers(m, make([]float64, rows))
	})
	reduce := r.newReducer()
	out := make([]float64, len(outputs))
	for row := range rows {
		reduce(points.sweep(row), out)
		for k, c := range outputs {
			c.Numbers[row] = out[k]
		}
	}
	return points.sweeps.With(outputs...)
}

// characteristicColumn returns Isc, Voc, Imp or Vmp, with the uncertainty of one reading at that point.
func (r *ivRun) characteristicColumn(all *reducedSweeps, output int, meta table.Meta) (*table.Column, error) {
	series := make([]uncertainty.Series, len(all.inputs))
	for k, input := range all.inputs {
		if input.points != nil {
			series[k] = input.uncertaintyOfNearestPoints(all.outputs, output)
			continue
		}
		var err error
		readings := table.Numbers(meta, all.outputs[output][input.from:input.to])
		series[k], err = input.uncertaintyOfInstrument(output, readings, r.modules)
		if err != nil {
			return nil, err
		}
	}
	lengths := table.Collect(all.inputs, func(input sweepInput) int { return input.to - input.from })
	return table.Numbers(meta, all.outputs[output]).WithSeries(uncertainty.Concat(series, lengths)), nil
}

func isVoltage(output int) bool { return output == outVoc || output == outVmp }

// uncertaintyOfNearestPoints returns the uncertainty that a table gives to the points nearest to an output.
func (in sweepInput) uncertaintyOfNearestPoints(outputs [][]float64, output int) uncertainty.Series {
	nearest := make([]int, in.to-in.from)
	for k := range nearest {
		row := in.from + k
		isc := outputs[outIsc][row]
		voc := outputs[outVoc][row]
		switch output {
		case outIsc:
			nearest[k] = in.points.nearest(k, 0, isc, voc, isc)
		case outVoc:
			nearest[k] = in.points.nearest(k, voc, 0, voc, isc)
		default:
			nearest[k] = in.points.nearest(k, outputs[outVmp][row], outputs[outImp][row], voc, isc)
		}
	}
	readings := in.points.current
	if isVoltage(output) {
		readings = in.points.voltage
	}
	return readings.Series().Select(func(k int) int { return nearest[k] })
}

// uncertaintyOfInstrument returns the uncertainty that a streamed dataset's options give to the readings of an output.
// The modules are those of all the sweeps, or nil.
func (in sweepInput) uncertaintyOfInstrument(output int, readings, modules *table.Column) (uncertainty.Series, error) {
	name := currentMeta.Name
	if isVoltage(output) {
		name = voltageMeta.Name
	}
	if modules != nil {
		modules = modules.Clone()
		modules.Codes = modules.Codes[in.from:in.to]
	}
	return in.dataset.PointUncertainty(name, readings, modules)
}
