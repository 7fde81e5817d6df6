package dust

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var compositionKind = kind.Kind{
	Name: "composition", Title: "Composition of the dust",
	Doc: "Mean elemental composition of point analyses (EDS or XRF), with a cut-off. The data has the columns `element` and " +
		"`share` in per cent, and `sample` if there are several; or a row for each sample and a column for each of `elements`.",
	Tables: []kind.Output{
		{Name: "elements", Doc: "The mean share of each element that reaches the cut-off, and of the others together."},
		{Name: "samples", Doc: "The same for each sample."},
	},
	Values:  []kind.Output{{Name: "share.<element>", Doc: "The mean share of an element that reaches the cut-off."}},
	Figures: []kind.Output{{Name: "elements", Doc: "The mean shares."}},
	New:     func() kind.Options { return &composition{} },
}

type composition struct {
	spec.Place
	Data     spec.Ref    `yaml:"data,required" doc:"The analyses."`
	Elements []spec.Text `yaml:"elements" doc:"The columns that hold shares, if each element has its own."`
	Basis    string      `yaml:"basis" enum:"mass,atoms" default:"mass" doc:"What the shares are of."`
	CutOff   float64     `yaml:"cut_off" unit:"%" min:"0" max:"100" default:"2" doc:"An element is listed if it reaches this share in any sample."`
	Exclude  []spec.Text `yaml:"exclude" doc:"Elements to leave out, such as the carbon of a coating. The rest are scaled to 100 %."`
}

// assay is the shares of elements in samples. An element that a sample does not list has the share zero.
type assay struct {
	samples, elements []string
	shares            map[[2]string]value // by sample and element
}

func (a *assay) add(sample, element string, share value) (isNew bool) {
	if _, known := a.shares[[2]string{sample, element}]; known {
		return false
	}
	if !slices.Contains(a.samples, sample) {
		a.samples = append(a.samples, sample)
	}
	if !slices.Contains(a.elements, element) {
		a.elements = append(a.elements, element)
	}
	if share.IsMissing() {
		share = uncertainty.Exact(0)
	}
	a.shares[[2]string{sample, element}] = share
	return true
}

func (a *assay) sum(sample string, elements ...string) value {
	return uncertainty.Sum(table.Collect(elements, func(e string) value { return a.shares[[2]string{sample, e}] })...)
}

// constituent is one element, or all those below the cut-off.
type constituent struct {
	name   string
	shares []value // in each sample
	mean   value
}

func (o *composition) Run(env *kind.Env) error {
	t, err := env.Table(o.Data)
	if err != nil {
		return err
	}
	a, err := o.read(t)
	if err != nil {
		return err
	}
	if err := o.prepare(env, a); err != nil {
		return err
	}
	gather := func(name string, elements ...string) constituent {
		shares := table.Collect(a.samples, func(sample string) value { return a.sum(sample, elements...) })
		return constituent{name, shares, env.Scope.Mean(shares, uncertainty.Scatter{Name: "scatter between samples", Unit: "%"})}
	}
	var listed []constituent
	var minor []string
	for _, element := range a.elements {
		if c := gather(element, element); o.found(c) > 0 {
			listed = append(listed, c)
		} else {
			minor = append(minor, element)
		}
	}
	slices.SortStableFunc(listed, func(a, b constituent) int { return cmp.Compare(b.mean.X, a.mean.X) })
	for i, c := range listed {
		share := env.AddValue(table.Subset{Keys: []string{c.name}}.Meta(o.shareMeta()), c.mean)
		share.Rows = len(a.samples)
		if i == 0 {
			env.Findingf("The main element is %s, with %s of the %s.", c.name, env.Cite(share), o.Basis)
		}
	}
	if len(minor) > 0 {
		listed = append(listed, gather("others", minor...))
	}
	o.report(env, a, listed, minor)
	return nil
}

// found counts the samples in which a constituent reaches the cut-off.
func (o *composition) found(c constituent) (n int) {
	for _, share := range c.shares {
		if share.X >= o.CutOff {
			n++
		}
	}
	return n
}

func (o *composition) shareMeta() table.Meta {
	return table.Meta{Name: "share", Label: phrase.TODO("Share of the " + o.Basis), Unit: "%", Formula: "mean of the samples"}
}

func (o *composition) read(t *table.Table) (*assay, error) {
	const mostRows, mostElements = 10_000, 150
	if t.Len() == 0 || t.Len() > mostRows {
		return nil, diag.Errorf(o.Data.Span, "%q has %d rows", t.Name, t.Len()).Hintf("give from 1 to %d", mostRows)
	}
	a := &assay{shares: map[[2]string]value{}}
	columns := o.Elements
	samples := t.Column("sample")
	var elements *table.Column
	if len(columns) == 0 {
		elements = t.Column("element")
		columns = []spec.Text{{Value: "share", Span: o.Data.Span}}
		if elements == nil {
			return nil, diag.Errorf(o.Data.Span, "%q has no column \"element\"", t.Name).Hintf("name it under the dataset's columns, or list a column for each element under elements")
		}
	}
	for _, column := range columns {
		shares, err := t.NeedAmounts(column.Value, "%", column.Span)
		if err != nil {
			return nil, err
		}
		for row := range t.Len() {
			sample := fmt.Sprint(row + 1)
			element := column.Value
			if elements != nil {
				sample = "1"
				element = elements.Text(row)
			}
			if samples != nil {
				sample = samples.Text(row)
			}
			switch at := t.Where(row, o.Data.Span); {
			case element == "":
				return nil, diag.Errorf(at, "a share has no element").Hintf("name it, or remove the row")
			case !a.add(sample, element, shares.Value(row)):
				return nil, diag.Errorf(at, "sample %q lists %s twice", sample, element).Hintf("tell the samples apart in a column called sample")
			case len(a.elements) > mostElements:
				return nil, diag.Errorf(at, "there are more than %d elements", mostElements).Hintf("check the column element")
			}
		}
	}
	return a, nil
}

// prepare checks each sample's total, and leaves out the excluded elements.
func (o *composition) prepare(env *kind.Env, a *assay) error {
	all := slices.Clone(a.elements)
	for _, name := range o.Exclude {
		if !slices.Contains(all, name.Value) {
			return diag.Errorf(name.Span, "no sample has the element %q", name.Value).Suggest(name.Value, all)
		}
		a.elements = slices.DeleteFunc(a.elements, func(e string) bool { return e == name.Value })
	}
	for _, sample := range a.samples {
		total := a.sum(sample, all...).X
		rest := a.sum(sample, a.elements...)
		switch {
		case total > 110:
			return diag.Errorf(o.Data.Span, "the shares of sample %q add up to %.4g %%", sample, total).Hintf("check their unit, and remove any total")
		case rest.X == 0:
			return diag.Errorf(o.Data.Span, "sample %q has no share above zero", sample).Hintf("leave the sample out, or exclude less")
		case total < 90:
			env.Warnf("The shares of sample %q add up to only %.4g %%.", sample, total)
		}
		if len(o.Exclude) > 0 {
			for _, element := range a.elements {
				a.shares[[2]string{sample, element}] = a.sum(sample, element).Div(rest).Scale(100)
			}
		}
	}
	return nil
}

func (o *composition) report(env *kind.Env, a *assay, listed []constituent, minor []string) {
	meta := o.shareMeta()
	element := table.Meta{Name: "element", Label: "Element"}
	t := table.From("elements", "Elemental composition", listed,
		table.TextOf(element, func(c constituent) string { return c.name }).Key(),
		table.ValueOf(meta, func(c constituent) value { return c.mean }),
		table.IntegerOf(table.Meta{Name: "samples", Label: "Samples at or above the cut-off"}, o.found))
	if len(minor) > 0 {
		t.Notes = []phrase.Text{phrase.TODO(fmt.Sprintf("The others, each below %g %% in every sample, are %s.", o.CutOff, strings.Join(minor, ", ")))}
	}
	env.AddTable(t)
	var samples, names []string
	var shares []value
	for i, sample := range a.samples {
		for _, c := range listed {
			samples = append(samples, sample)
			names = append(names, c.name)
			shares = append(shares, c.shares[i])
		}
	}
	env.AddTable(&table.Table{Name: "samples", Caption: "Elemental composition of each sample", Detail: true, Columns: []*table.Column{
		table.Texts(table.Meta{Name: "sample", Label: "Sample"}, samples).AsKey(), table.Texts(element, names).AsKey(),
		table.Values(table.Meta{Name: meta.Name, Label: meta.Label, Unit: meta.Unit}, shares),
	}})
	env.AddFigure(&result.Figure{
		Name: "elements", Caption: "Mean elemental composition",
		X: result.AxisOf(t.Columns[0]), Y: result.Axis{Label: meta.Label, Unit: "%", FromZero: true},
		Series: []result.Series{env.Series(meta.Label, result.Bars, result.Positions(len(listed)), table.Collect(listed, func(c constituent) value { return c.mean }))},
	})
	env.Methodf("Shares of the %s were averaged over the samples (%d) with equal weights, counting an element that a sample does not list as zero. "+
		"The uncertainty includes the scatter between samples. Elements below %g %% in every sample are summed as others.", o.Basis, len(a.samples), o.CutOff)
	if len(o.Exclude) > 0 {
		env.Methodf("First each sample was scaled to 100 %% without %s.", strings.Join(spec.Strings(o.Exclude), ", "))
	}
}
