// Package dataset reads the tables that a recipe names, from files as people save them or from inline rows.
package dataset

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"time"

	"pvreport/internal/civil"
	"pvreport/internal/diag"
	"pvreport/internal/inputs"
	"pvreport/internal/result"
	"pvreport/internal/spec"
	"pvreport/internal/study"
	"pvreport/internal/table"
	"pvreport/internal/uncertainty"
)

// Options is a dataset as the recipe has it.
type Options struct {
	spec.Place
	Path      spec.Text               `yaml:"path,short" doc:"The file, relative to the recipe."`
	Rows      []spec.Map[spec.Text]   `yaml:"rows" doc:"The rows themselves, in place of a file."`
	Time      []spec.Text             `yaml:"time" doc:"The column that holds the time or date."`
	Columns   spec.Map[ColumnOptions] `yaml:"columns" doc:"Names for the file's columns, with their units and uncertainty."`
	Credit    string                  `yaml:"credit" doc:"Whom the data comes from; the report prints it."`
	Simulated bool                    `yaml:"simulated" doc:"Marks everything computed from it as simulated."`
}

// ColumnOptions describes one column.
type ColumnOptions struct {
	spec.Place
	From       spec.Text `yaml:"from,short" doc:"Its name in the file."`
	Label      string    `yaml:"label" doc:"What the report calls it."`
	Unit       string    `yaml:"unit" doc:"Its unit in the file."`
	U          spec.Text `yaml:"u" doc:"The column of each row's own standard uncertainty."`
	RoundedTo  float64   `yaml:"rounded_to" above:"0" doc:"The step that its numbers were rounded to."`
	Instrument spec.Text `yaml:"instrument" doc:"A name under uncertainty.instruments."`
}

// Validate checks the options against the rest of the recipe.
func (o *Options) Validate(setup *study.Setup, faults *diag.List) {
	for _, c := range o.Columns {
		if c.Value.Has("instrument") {
			setup.Uncertainty.CheckInstrument(c.Value.Instrument, faults)
		}
	}
}

// Dataset reads on demand. It is safe for concurrent use.
type Dataset struct {
	Name    string
	Options *Options
	setup   *study.Setup
	files   *inputs.Files
}

// New returns a dataset that has read nothing yet.
func New(name string, options *Options, setup *study.Setup, files *inputs.Files) *Dataset {
	return &Dataset{Name: name, Options: options, setup: setup, files: files}
}

// Header checks the files' headers against the options, and returns the names of the columns.
func (d *Dataset) Header(ctx context.Context) ([]string, error) {
	t, err := d.Table(ctx)
	if err != nil {
		return nil, err
	}
	return t.Names(), nil
}

// Files returns the names of the files behind the dataset.
func (d *Dataset) Files() []string {
	if d.Options.Has("path") {
		return []string{inputs.Clean(d.Options.Path.Value)}
	}
	return nil
}

// Table returns the named columns, those of them that exist, along with "time" and "module"; with no names, all.
// The time is a Time column, or a Date column if it holds no time of day.
func (d *Dataset) Table(_ context.Context, _ ...string) (*table.Table, error) {
	var records [][]string
	for i, row := range d.Options.Rows {
		if i == 0 {
			records = append(records, row.Keys())
		}
		records = append(records, table.Collect(records[0], func(key string) string { cell, _ := row.Get(key); return cell.Value }))
	}
	for _, name := range d.Files() {
		data, err := d.files.ReadFile(name, math.MaxInt32)
		if err == nil {
			records, err = csv.NewReader(bytes.NewReader(data)).ReadAll()
		}
		if err != nil {
			return nil, err
		}
	}
	t := &table.Table{Name: d.Name}
	for i, name := range records[0] {
		t.Columns = append(t.Columns, infer(name, table.Collect(records[1:], func(r []string) string { return r[i] })))
	}
	for _, name := range d.Options.Time {
		c := t.Column(name.Value).Clone()
		c.Name = "time"
		t = t.With(c)
	}
	for _, entry := range d.Options.Columns {
		o, scope := entry.Value, uncertainty.NewScope("dataset").Child(d.Name).Child(entry.Key.Value)
		c, err := t.Need(cmp.Or(o.From.Value, entry.Key.Value), o.Span())
		if err != nil {
			return nil, err
		}
		c = c.Clone()
		c.Meta = table.Meta{Name: entry.Key.Value, Label: o.Label, Unit: o.Unit}
		var links []uncertainty.Link
		if u := t.Column(o.U.Value); u != nil {
			own := scope.Source(uncertainty.Source{Name: "stated uncertainty of " + c.Name})
			links = append(links, uncertainty.Link{Series: uncertainty.Parts(own.PerRow(func(row int) float64 { return u.Numbers[row] }))})
		}
		if u := o.RoundedTo / math.Sqrt(12); u > 0 {
			own := scope.Source(uncertainty.Source{Name: "rounding of " + c.Name, U: u, Distribution: uncertainty.Rectangular, Rounding: true})
			links = append(links, uncertainty.Link{Series: uncertainty.Parts(own.PerRow(func(int) float64 { return u }))})
		}
		if o.Has("instrument") {
			series, err := d.setup.Uncertainty.Measure(o.Instrument, study.Readings{Name: d.Name + "." + c.Name, X: c.Numbers, Unit: c.Unit, Modules: t.Column("module")})
			if err != nil {
				return nil, err
			}
			links = append(links, uncertainty.Link{Series: series})
		}
		t = t.With(c.WithSeries(uncertainty.Chain(links...)))
	}
	return t, nil
}

func infer(name string, cells []string) *table.Column {
	parsers := map[table.Type]func(string) (float64, error){
		table.Number: func(s string) (float64, error) { return strconv.ParseFloat(s, 64) },
		table.Date: func(s string) (float64, error) {
			t, err := time.Parse(time.DateOnly, s)
			return float64(civil.NewDate(t.Date())), err
		},
		table.Time: func(s string) (float64, error) {
			t, err := time.Parse(time.RFC3339, s)
			return float64(t.Unix()), err
		},
	}
	for _, kind := range []table.Type{table.Number, table.Date, table.Time} {
		x, ok := slices.Repeat([]float64{math.NaN()}, len(cells)), true
		for i, cell := range cells {
			if cell != "" {
				var err error
				x[i], err = parsers[kind](cell)
				ok = ok && err == nil
			}
		}
		if ok {
			return table.New(table.Meta{Name: name}, kind, x)
		}
	}
	return table.Texts(table.Meta{Name: name}, cells)
}

// Sweep is one I-V sweep, in volts and amperes, in the file's order and without its missing points.
// Its slices are reused once the reducer returns.
type Sweep struct {
	V, I   []float64
	Module string  // "" if the dataset has none
	Time   float64 // NaN if the dataset has none
}

// SweepRequest says how sweeps are told apart and what each is reduced to.
type SweepRequest struct {
	By      []spec.Text // the columns that identify a sweep in long form; time and module if empty
	Carry   []string    // columns to keep for each sweep, where they exist: "poa", "module_temperature"
	Outputs []table.Meta
	// NewReducer is called once for each goroutine. The reducer fills a number for each output.
	NewReducer func() func(sweep *Sweep, out []float64)
}

// Sweeps streams the sweeps through a reducer, and returns a row for each: its keys, the carried columns and the outputs.
func (d *Dataset) Sweeps(ctx context.Context, request SweepRequest) (*table.Table, error) {
	t, err := d.Table(ctx)
	if err != nil {
		return nil, err
	}
	keys := table.Collect(request.By, func(name spec.Text) *table.Column { return t.Column(name.Value).AsKey() })
	groups := table.Group(t.Rows(nil), keys...)
	sweeps := (&table.Table{Name: d.Name, Columns: keys}).Take(table.Collect(groups, func(rows []int) int { return rows[0] }))
	reduce := request.NewReducer()
	reduced := table.Collect(groups, func(rows []int) []float64 {
		out := make([]float64, len(request.Outputs))
		reduce(&Sweep{V: t.Column("voltage").Take(rows).Numbers, I: t.Column("current").Take(rows).Numbers, Time: math.NaN()}, out)
		return out
	})
	for i, meta := range request.Outputs {
		sweeps = sweeps.With(table.Numbers(meta, table.Collect(reduced, func(out []float64) float64 { return out[i] })))
	}
	return sweeps, nil
}

// Quality accounts for every row of the datasets that were read.
func Quality(datasets []*Dataset) *result.Analysis {
	return &result.Analysis{Name: "quality", Kind: "quality", Title: "Data quality", Tables: []*table.Table{
		table.From("rows", "Datasets", datasets, table.TextOf(table.Meta{Name: "dataset"}, func(d *Dataset) string { return d.Name }).Key()),
	}}
}
