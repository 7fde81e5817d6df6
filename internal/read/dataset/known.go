package dataset

import (
	"cmp"
	"context"
	"regexp"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/read/inputs"
	"pvreport/internal/read/known"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// noLayout is the layout of files that are to be read as if none were known.
const noLayout = "none"

var layoutFile = regexp.MustCompile(`(?i)\.ya?ml$`)

// candidates returns the known layouts that the files may have. A recipe that says itself where the times or the lines
// are has none, unless it names one.
func (d *Dataset) candidates() (known.List, error) {
	o := d.Options
	name := o.Layout.Value
	_, mapsTime := o.Columns.Get("time")
	statesLines := o.Has("header_line") || o.HeaderLine+o.UnitsLine+o.DataLine > 0
	switch {
	case name == noLayout, name == Tracer, len(o.Path) == 0:
		return nil, nil
	case name == "" && (mapsTime || statesLines || len(o.Time) > 0 || o.TimeFormat.String() != ""):
		return nil, nil
	case name == "":
		return known.Shipped(), nil
	case layoutFile.MatchString(name):
		return d.ownLayouts()
	case len(known.Shipped().Named(name)) > 0:
		return known.Shipped().Named(name), nil
	}
	return nil,
		diag.Errorf(o.Layout.Span, "there is no layout %q", name).Hintf("name one, or a .yaml file of your own").
			Suggest(name, append(known.Shipped().Names(), Tracer, noLayout))
}

// ownLayouts reads the user's file of layouts.
func (d *Dataset) ownLayouts() (known.List, error) {
	name := d.Options.Layout
	data, err := d.files.ReadFile(name.Value, spec.MaxBytes)
	if err != nil {
		var faults diag.List
		faults.Add(name.Span, err)
		return nil, faults
	}
	text, _ := inputs.DecodeText(data)
	return known.Parse(name.Value, text)
}

// recognised is what a known layout says of one file.
type recognised struct {
	*known.Layout
	facts    known.Facts
	time     []string
	mappings []known.Mapping
}

// readsAs reports whether two files' numbers and times mean the same.
func (r *recognised) readsAs(other *recognised) bool {
	isSame := func(a, b known.Mapping) bool {
		return a.Name == b.Name && a.Unit == b.Unit && slices.Equal(a.From, b.From)
	}
	return other != nil && r.Layout == other.Layout && slices.EqualFunc(r.mappings, other.mappings, isSame) &&
		r.facts.Site.Timezone == other.facts.Site.Timezone && r.facts.Shift == other.facts.Shift
}

// sharedLayout returns what the layout says of all files, or nil if they have none, or do not agree.
// Either is a fault if the recipe names the layout.
func (o *Options) sharedLayout(files []*file) (*recognised, error) {
	first := files[0].known
	odd := slices.IndexFunc(files, func(f *file) bool {
		return f.known == nil || first != nil && !first.readsAs(f.known)
	})
	switch name := o.Layout.Value; {
	case odd < 0:
		return first, nil
	case name == "" || name == noLayout || name == Tracer:
		return nil, nil
	case files[odd].known == nil:
		return nil, diag.Errorf(o.Layout.Span, "%s does not have this layout", files[odd].Name).
			Hintf("remove layout, and give the time and the columns")
	}
	return nil,
		diag.Errorf(o.Layout.Span, "%s and %s differ in their zone, columns or units", files[0].Name, files[odd].Name).
			Hintf("give each a dataset of its own")
}

// completedBy returns the options with what a layout knows in place of the keys that the recipe leaves out.
func (o *Options) completedBy(r *recognised) *Options {
	full := *o
	_, mapsTime := o.Columns.Get("time")
	if len(o.Time) == 0 && !mapsTime {
		full.Time = o.texts(r.time)
	}
	if !o.Has("stamp") && r.Stamp != "" {
		full.Stamp = r.Stamp
	}
	if !o.Has("missing") && r.Missing != nil {
		full.Missing = slices.Concat(o.Missing, r.Missing)
	}
	full.Timezone = cmp.Or(o.Timezone, r.facts.Site.Timezone)
	full.DateOrder = cmp.Or(o.DateOrder, r.DateOrder)
	full.Year = cmp.Or(o.Year, r.Year)
	full.Simulated = o.Simulated || r.Simulated
	full.shift = r.facts.Shift
	mapsItsOwn := slices.ContainsFunc(o.Columns, func(c spec.Entry[ColumnOptions]) bool { return c.Value.Has("from") })
	if o.Layout.Value != "" || !mapsItsOwn {
		full.Columns = o.columnsWith(r.mappings)
	}
	return &full
}

func (o *Options) texts(names []string) []spec.Text {
	return table.Collect(names, func(name string) spec.Text { return spec.Text{Value: name, Span: o.Span()} })
}

// columnsWith returns the recipe's columns, along with a layout's. One that the recipe describes without saying
// where it comes from is completed.
func (o *Options) columnsWith(mappings []known.Mapping) spec.Map[ColumnOptions] {
	columns := slices.Clone(o.Columns)
	for _, m := range mappings {
		i := slices.Index(columns.Keys(), m.Name)
		if i < 0 {
			i = len(columns)
			columns = append(columns, spec.Entry[ColumnOptions]{Key: spec.Text{Value: m.Name, Span: o.Span()}})
		}
		if c := &columns[i].Value; !c.Has("from") {
			c.completeBy(m, o.texts(m.From))
		}
	}
	return columns
}

func (c *ColumnOptions) completeBy(m known.Mapping, from []spec.Text) {
	c.Place = c.With("from")
	c.From = from[0]
	c.Plus = from[1:]
	c.Label = cmp.Or(c.Label, m.Label)
	c.Missing = slices.Concat(c.Missing, m.Missing)
	c.isFromLayout = true
	if m.Unit != "" && !c.Has("unit") {
		c.Place = c.With("unit")
		c.Unit = m.Unit
	}
	if m.Cumulative && !c.Has("cumulative") {
		c.Place = c.With("cumulative")
		c.Cumulative = true
	}
}

// IsSimulated reports whether the recipe, or the files' layout, says that the data is.
func (d *Dataset) IsSimulated(ctx context.Context) bool {
	p, err := d.prepare(ctx)
	return d.Options.Simulated || err == nil && p.options.Simulated
}

// Site returns the site that the files of a known layout state, if they all state the same; or else an empty one.
func (d *Dataset) Site(ctx context.Context) study.Site {
	p, err := d.prepare(ctx)
	if err != nil || p.known == nil || p.known.facts.Site.Position() == nil {
		return study.Site{}
	}
	site := p.known.facts.Site
	for _, f := range p.files {
		if own := f.known.facts.Site.Position(); own == nil || *own != *site.Position() {
			return study.Site{}
		}
	}
	return site
}
