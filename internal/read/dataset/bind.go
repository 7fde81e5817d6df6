package dataset

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/glob"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/load"
)

// job returns the read of these columns from every file.
func (p *plan) job(columns []*column) (load.Job, error) {
	job := load.Job{Missing: p.options.Missing}
	if job.Missing == nil {
		job.Missing = []string{"-9999"}
	}
	for _, c := range columns {
		job.Fields = append(job.Fields, c.field)
	}
	for _, f := range p.files {
		channels := make([]load.Channel, max(1, len(p.options.Channels)))
		for i := range channels {
			for _, c := range columns {
				binding, err := f.bind(c, p.values(f, i))
				if err != nil {
					return job, err
				}
				channels[i].Bindings = append(channels[i].Bindings, binding)
			}
		}
		job.Files = append(job.Files, load.File{Open: f.open, Where: f.where, Layout: f.layout, Size: f.form.Unpacked, Channels: channels})
	}
	return job, nil
}

func refTo(c *layout.Column) load.Ref { return load.Ref{Name: c.Name, Index: c.Index, Mark: c.Mark} }

func constant(name, text string) load.Ref {
	return load.Ref{Name: name, Index: -1, Constant: []byte(text), Mark: cell.Point}
}

// bind finds a column's cells in the file. One that the file lacks, and may lack, is empty.
func (f *file) bind(c *column, values glob.Values) (load.Binding, error) {
	if c.template != "" {
		if _, taken := values["file"]; !taken {
			values = values.With("file", inputs.Public(f.Name))
		}
		return load.Binding{Ref: constant(c.Name, values.Fill(c.template))}, nil
	}
	var refs []load.Ref
	var last *layout.Column
	utc := false
	for _, from := range c.from {
		name := values.Fill(from.Value)
		text, inName := values[name]
		last = f.find(name)
		switch {
		case last != nil:
			refs = append(refs, refTo(last))
			utc = utc || last.UTC
		case inName || !c.required:
			refs = append(refs, constant(name, text))
		default:
			return load.Binding{}, f.noColumn(name, from.Span)
		}
	}
	if c.field.Type == load.Fingerprint {
		return load.Binding{Ref: constant("", ""), More: refs}, nil
	}
	b := load.Binding{Ref: refs[0], More: refs[1:], UTC: utc, Military: len(refs) > 1 && last != nil && isMilitary(last)}
	var err error
	if c.field.Type == load.Number || c.field.Type == load.Step {
		b.Conversion, err = f.conversion(c, last, values)
	}
	return b, err
}

// isMilitary reports whether a column holds times of day such as 930 and 1230.
func isMilitary(c *layout.Column) bool {
	return c.Kind == cell.Numeric && c.Largest >= 100 || slices.Contains([]string{"hhmm", "hourminute"}, fold(c.Name))
}

// statedUnit returns the unit of a column's cells: the recipe's, else the header's; "" if neither gives one.
func statedUnit(c *column, own *layout.Column) string {
	switch _, isStandard := standards[c.Name]; {
	case c.options.Has("unit"):
		return cmp.Or(layout.Spelling(c.options.Unit), "1")
	case own == nil || c.options.Has("scale") && math.Abs(c.options.Scale) != 1:
		return ""
	case isStandard && own.Unit == "":
		return UnitInName(own.Name, c.Unit)
	}
	return own.Unit
}

// conversion returns what turns the file's numbers into the column's, or nil if they are the same.
func (f *file) conversion(c *column, own *layout.Column, values glob.Values) (*unit.Conversion, error) {
	if c.of != nil { // an uncertainty or a step is a difference, in the unit of the values unless it gives its own
		conversion, err := f.conversion(c.of, f.find(values.Fill(c.of.from[0].Value)), values)
		if own != nil && c.field.Type != load.Step && own.Unit != "" && c.of.Unit != "" {
			conversion, err = f.conversion(&column{Meta: c.of.Meta, from: c.from}, own, values)
		}
		if conversion != nil {
			conversion = &unit.Conversion{Scale: math.Abs(conversion.Scale)}
		}
		return conversion, err
	}
	conversion := unit.Conversion{Scale: 1}
	from := statedUnit(c, own)
	if from != "" && c.Unit != "" && unit.Known(from) && unit.Known(c.Unit) {
		var err error
		conversion, err = unit.Between(from, c.Unit)
		if err != nil && own != nil {
			return nil, diag.Errorf(f.where(max(f.layout.HeaderLine, f.layout.UnitLine)), "column %s is read as %q, but %v", own.Name, c.Name, err).
				Hintf("give its true unit under columns, or another name")
		}
	}
	conversion.Scale *= cmp.Or(c.options.Scale, 1)
	if conversion == (unit.Conversion{Scale: 1}) {
		return nil, nil
	}
	return &conversion, nil
}

// fingerprint returns the column that is equal for rows that say the same: in every named column that all files have.
func (p *plan) fingerprint() *column {
	c := &column{field: load.Field{Type: load.Fingerprint}}
	for _, own := range p.files[0].layout.Columns {
		everywhere := !slices.ContainsFunc(p.files, func(f *file) bool { return f.find(own.Name) == nil })
		counter := own.Index == 0 && strings.HasPrefix(own.Name, "column_") && p.files[0].layout.HeaderLine > 0
		if everywhere && !counter && p.sampleOf(p.time) != p.sample(own.Name) {
			c.from = append(c.from, textOf(own.Name))
		}
	}
	return c
}
