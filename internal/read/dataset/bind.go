package dataset

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/glob"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/load"
	"pvreport/internal/read/standard"
	"pvreport/internal/study/spec"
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
		channels := make([]load.Channel, p.options.channelCount())
		for i := range channels {
			for _, c := range columns {
				binding, err := f.bind(c, p.values(f, i))
				if err != nil {
					return job, err
				}
				channels[i].Bindings = append(channels[i].Bindings, binding)
			}
		}
		file := load.File{Open: f.open, Where: f.where, Layout: f.layout, Size: f.form.Unpacked, Channels: channels}
		job.Files = append(job.Files, file)
	}
	return job, nil
}

func refTo(c *layout.Column) load.Ref { return load.Ref{Name: c.Name, Index: c.Index, Mark: c.Mark} }

// constant returns a cell that has the same text in every row.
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
	b := load.Binding{Ref: refs[0], More: refs[1:], UTC: utc}
	b.Military = len(refs) > 1 && last != nil && isMilitary(last)
	b.WithSeconds = len(refs) > 1 && last != nil && hasSeconds(last)
	var err error
	if c.field.Type == load.Number || c.field.Type == load.Step {
		b.Conversion, err = f.conversion(c, last, values)
	}
	return b, err
}

// zoneName matches a column that is called after the zone of its times, such as MST.
var zoneName = regexp.MustCompile(`^[A-Z]ST$`)

// isMilitary reports whether a column holds times of day such as 930 and 1230.
func isMilitary(c *layout.Column) bool {
	name := standard.Fold(c.Name)
	return c.Kind == cell.Numeric && c.Largest >= 100 || name == "hhmm" || name == "hourminute" ||
		c.Kind == cell.Numeric && (zoneName.MatchString(c.Name) || len(c.Example) == len("0000") && c.Identifiers)
}

// hasSeconds reports whether a column holds times of day such as 93000 and 123015.
func hasSeconds(c *layout.Column) bool {
	const lastMinute = 2400
	return c.Kind == cell.Numeric && (c.Largest > lastMinute || c.Identifiers && len(c.Example) == len("123015"))
}

// statedUnit returns the unit of a column's cells: the recipe's, else the header's; "" if neither gives one.
func statedUnit(c *column, own *layout.Column) string {
	switch {
	case c.options.Has("unit"):
		return cmp.Or(layout.Spelling(c.options.Unit), "1")
	case own == nil || c.options.Has("scale") && math.Abs(c.options.Scale) != 1:
		return ""
	case standard.Is(c.Name) && own.Unit == "":
		return standard.UnitInName(own.Name, c.Unit)
	}
	return own.Unit
}

// conversion returns what turns the file's numbers into the column's, or nil if they are the same.
func (f *file) conversion(c *column, own *layout.Column, values glob.Values) (*unit.Conversion, error) {
	if c.of != nil && !c.isPart {
		return f.conversionOfDifference(c, own, values)
	}
	conversion := unit.Conversion{Scale: 1}
	from := statedUnit(c, own)
	to := c.Unit
	if c.isTotal {
		to = lightTotal
	}
	if from != "" && to != "" && unit.Known(from) && unit.Known(to) {
		var err error
		conversion, err = unit.Between(from, to)
		if err != nil && own != nil {
			at := f.where(max(f.layout.HeaderLine, f.layout.UnitLine))
			return nil, diag.Errorf(at, "column %s is read as %q, but %v", own.Name, c.Name, err).
				Hintf("give its true unit under columns, or another name")
		}
	}
	conversion.Scale *= cmp.Or(c.options.Scale, 1)
	if conversion == (unit.Conversion{Scale: 1}) {
		return nil, nil
	}
	return &conversion, nil
}

// conversionOfDifference is conversion for an uncertainty or a step, which take neither an offset nor a sign.
// They are in the unit of the readings that they belong to, unless the header gives an uncertainty its own.
func (f *file) conversionOfDifference(c *column, own *layout.Column, values glob.Values) (*unit.Conversion, error) {
	unitOf := c.of
	inFile := f.find(values.Fill(c.of.from[0].Value))
	if own != nil && c.field.Type != load.Step && own.Unit != "" && c.of.Unit != "" {
		unitOf = &column{Meta: c.of.Meta, from: c.from}
		inFile = own
	}
	conversion, err := f.conversion(unitOf, inFile, values)
	if conversion == nil {
		return nil, err
	}
	return &unit.Conversion{Scale: math.Abs(conversion.Scale)}, nil
}

// fingerprint returns the column that is equal for rows that say the same: in every named column that all files have.
func (p *plan) fingerprint() *column {
	c := &column{field: load.Field{Type: load.Fingerprint}}
	hasHeader := p.files[0].layout.HeaderLine > 0
	for _, own := range p.files[0].layout.Columns {
		everywhere := !slices.ContainsFunc(p.files, func(f *file) bool { return f.find(own.Name) == nil })
		isRowCounter := hasHeader && own.Index == 0 && strings.HasPrefix(own.Name, "column_")
		if everywhere && !isRowCounter && p.sampleOf(p.time) != p.sample(own.Name) {
			c.from = append(c.from, spec.Text{Value: own.Name})
		}
	}
	return c
}
