package dust

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// basisWording is the text that depends on what the shares are of.
type basisWording struct{ label, mainElement, averaging phrase.Text }

var basisWordings = map[string]basisWording{
	"mass": {
		label:       "Share of the mass",
		mainElement: "The main element is %s, with %s of the mass.",
		averaging: "Shares of the mass were averaged over the samples (%s) with equal weights, " +
			"counting an element that a sample does not list as zero.",
	},
	"atoms": {
		label:       "Share of the atoms",
		mainElement: "The main element is %s, with %s of the atoms.",
		averaging: "Shares of the atoms were averaged over the samples (%s) with equal weights, " +
			"counting an element that a sample does not list as zero.",
	},
}

var elementMeta = table.Meta{Name: "element", Label: "Element"}

// namedConstituent is a row of the tables.
type namedConstituent struct {
	constituent
	name phrase.Text
}

// constituents returns each major element under its name, and then the others.
func (r *compositionResult) constituents() (all []namedConstituent) {
	for _, c := range r.major {
		all = append(all, namedConstituent{c, phrase.Verbatim(c.elements[0])})
	}
	if r.others != nil {
		all = append(all, namedConstituent{*r.others, "others"})
	}
	return all
}

func (o *compositionOptions) tell(env *kind.Env, r *compositionResult) {
	wording := basisWordings[o.Basis]
	shareMeta := table.Meta{Name: "share", Label: wording.label, Unit: "%"}
	meanMeta := shareMeta
	meanMeta.Formula = "mean of the samples"
	for i, c := range r.major {
		share := env.AddValue(table.Subset{Keys: c.elements}.Meta(meanMeta), c.mean)
		share.Rows = len(r.samples)
		if i == 0 {
			element := phrase.Verbatim(c.elements[0])
			env.Find("main_element", result.Estimated, wording.mainElement, element, env.Quote(share)).
				RestsOn(len(r.samples), len(r.samples))
		}
	}
	elements := o.elementTable(r, meanMeta)
	env.AddTable(elements)
	env.AddTable(r.sampleTable(shareMeta))

	means := table.Collect(r.constituents(), func(c namedConstituent) uncertainty.Value { return c.mean })
	env.AddFigure(&result.Figure{
		Name:    "elements",
		Caption: "Mean elemental composition",
		X:       result.AxisOf(elements.Column(elementMeta.Name)),
		Y:       result.Axis{Label: wording.label, Unit: "%", FromZero: true},
		Series:  []result.Series{env.Series(wording.label, result.Bars, result.Positions(len(means)), means)},
	})

	env.Method("%s The uncertainty includes the scatter between samples. "+
		"Elements below %s in every sample are summed as others.",
		phrase.Fill(wording.averaging, phrase.Count(len(r.samples))), phrase.Number(o.CutOff).In("%"))
	if len(o.Exclude) > 0 {
		env.Method("First each sample was scaled to 100 %% without %s.",
			phrase.List(phrase.Verbatims(spec.Strings(o.Exclude))))
	}
}

func (o *compositionOptions) elementTable(r *compositionResult, meanMeta table.Meta) *table.Table {
	reachingMeta := table.Meta{Name: "samples", Label: "Samples at or above the cut-off"}
	t := table.From("elements", "Elemental composition", r.constituents(),
		table.PhraseOf(elementMeta, func(c namedConstituent) phrase.Text { return c.name }).Key(),
		table.ValueOf(meanMeta, func(c namedConstituent) uncertainty.Value { return c.mean }),
		table.IntegerOf(reachingMeta, func(c namedConstituent) int { return c.reaching }))
	if r.others != nil {
		t.Notes = append(t.Notes, phrase.Fill("The others, each below %s in every sample, are %s.",
			phrase.Number(o.CutOff).In("%"), phrase.List(phrase.Verbatims(r.others.elements))))
	}
	return t
}

func (r *compositionResult) sampleTable(shareMeta table.Meta) *table.Table {
	type row struct {
		sample  string
		element phrase.Text
		share   uncertainty.Value
	}
	constituents := r.constituents()
	var rows []row
	for i, sample := range r.samples {
		for _, c := range constituents {
			rows = append(rows, row{sample: sample, element: c.name, share: c.shares[i]})
		}
	}
	t := table.From("samples", "Elemental composition of each sample", rows,
		table.TextOf(sampleMeta, func(r row) string { return r.sample }).Key(),
		table.PhraseOf(elementMeta, func(r row) phrase.Text { return r.element }).Key(),
		table.ValueOf(shareMeta, func(r row) uncertainty.Value { return r.share }))
	t.Detail = true
	return t
}
