package dust

import (
	"slices"
	"strconv"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// assay is the shares of elements in samples, in per cent. An element that a sample does not list has the share zero.
type assay struct {
	samples, elements []string // in order of first appearance
	shares            map[assayKey]uncertainty.Value
}

type assayKey struct{ sample, element string }

func (a *assay) has(key assayKey) bool {
	_, known := a.shares[key]
	return known
}

// add enters a share. A blank one counts as zero.
func (a *assay) add(key assayKey, share uncertainty.Value) {
	if !slices.Contains(a.samples, key.sample) {
		a.samples = append(a.samples, key.sample)
	}
	if !slices.Contains(a.elements, key.element) {
		a.elements = append(a.elements, key.element)
	}
	if share.IsMissing() {
		share = uncertainty.Exact(0)
	}
	a.shares[key] = share
}

// sum returns the share of some elements together in a sample.
func (a *assay) sum(sample string, elements ...string) uncertainty.Value {
	share := func(element string) uncertainty.Value { return a.shares[assayKey{sample, element}] }
	return uncertainty.Sum(table.Collect(elements, share)...)
}

// readAssay reads a table with a column for each element, or else with a row for each element of each sample.
func (o *compositionOptions) readAssay(t *table.Table) (*assay, error) {
	const mostRows = 10_000
	if t.Len() == 0 || t.Len() > mostRows {
		return nil, diag.Errorf(o.Data.Span, "%q has %d rows", t.Name, t.Len()).Hintf("give from 1 to %d", mostRows)
	}
	a := &assay{shares: map[assayKey]uncertainty.Value{}}
	if len(o.Elements) == 0 {
		return a, o.readLong(a, t)
	}
	return a, o.readWide(a, t)
}

// readLong reads the columns element and share. With no column sample, all rows are of one sample.
func (o *compositionOptions) readLong(a *assay, t *table.Table) error {
	elements := t.Column("element")
	if elements == nil {
		return diag.Errorf(o.Data.Span, "%q has no column \"element\"", t.Name).
			Hintf("name it under the dataset's columns, or list a column for each element under elements")
	}
	return o.readShares(a, t, spec.Text{Value: "share", Span: o.Data.Span}, func(row int) assayKey {
		return assayKey{sample: "1", element: elements.Text(row)}
	})
}

// readWide reads the column of each element. With no column sample, the samples are the rows' numbers.
func (o *compositionOptions) readWide(a *assay, t *table.Table) error {
	for _, column := range o.Elements {
		err := o.readShares(a, t, column, func(row int) assayKey {
			return assayKey{sample: strconv.Itoa(number(row)), element: column.Value}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// readShares adds a column of shares under the key of each row. A column sample overrules the key's sample.
func (o *compositionOptions) readShares(
	a *assay, t *table.Table, column spec.Text, keyOf func(row int) assayKey,
) error {
	const mostElements = 150
	shares, err := t.NeedAmounts(column.Value, "%", column.Span)
	if err != nil {
		return err
	}
	samples := t.Column(sampleMeta.Name)
	for row := range t.Len() {
		at := t.Where(row, o.Data.Span)
		key := keyOf(row)
		if samples != nil {
			key.sample = samples.Text(row)
		}
		switch {
		case key.element == "":
			return diag.Errorf(at, "a share has no element").Hintf("name it, or remove the row")
		case a.has(key):
			return diag.Errorf(at, "sample %q lists %s twice", key.sample, key.element).
				Hintf("tell the samples apart in a column called sample")
		}
		a.add(key, shares.Value(row))
		if len(a.elements) > mostElements {
			return diag.Errorf(at, "there are more than %d elements", mostElements).Hintf("check the column element")
		}
	}
	return nil
}

// keptElements returns the elements that are not excluded.
func (o *compositionOptions) keptElements(a *assay) ([]string, error) {
	for _, name := range o.Exclude {
		if !slices.Contains(a.elements, name.Value) {
			return nil, diag.Errorf(name.Span, "no sample has the element %q", name.Value).
				Suggest(name.Value, a.elements)
		}
	}
	excluded := spec.Strings(o.Exclude)
	return slices.DeleteFunc(slices.Clone(a.elements), func(e string) bool { return slices.Contains(excluded, e) }), nil
}

// checkTotals refuses a sample whose shares add up to too much, or that has none of the elements kept.
// It warns of one that adds up to too little.
func (o *compositionOptions) checkTotals(env *kind.Env, a *assay, kept []string) error {
	const lowestTotal, highestTotal = 90, 110 // per cent
	for _, sample := range a.samples {
		total := a.sum(sample, a.elements...).X
		switch {
		case total > highestTotal:
			return diag.Errorf(o.Data.Span, "the shares of sample %q add up to %.4g %%", sample, total).
				Hintf("check their unit, and remove any total")
		case a.sum(sample, kept...).X == 0:
			return diag.Errorf(o.Data.Span, "sample %q has no share above zero", sample).
				Hintf("leave the sample out, or exclude less")
		case total < lowestTotal:
			env.Warn(`The shares of sample "%s" add up to only %s.`,
				phrase.Verbatim(sample), phrase.Digits(total, 4).In("%"))
		}
	}
	return nil
}

// normalise keeps only some elements, and scales their shares to add up to 100 % in each sample.
func (a *assay) normalise(kept []string) {
	a.elements = kept
	for _, sample := range a.samples {
		total := a.sum(sample, kept...)
		for _, element := range kept {
			a.shares[assayKey{sample, element}] = a.sum(sample, element).Div(total).Scale(100)
		}
	}
}
