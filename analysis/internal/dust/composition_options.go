package dust

import (
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var compositionKind = kind.Kind{
	Name: "composition", Title: "Composition of the dust",
	Doc: "Mean elemental composition of point analyses (EDS or XRF), with a cut-off. The data has the columns " +
		"`element` and `share` in per cent, and `sample` if there are several; or a row for each sample and a " +
		"column for each of `elements`.",
	Tables: []kind.Output{
		{Name: "elements", Doc: "The mean share of each element that reaches the cut-off, and of the others together."},
		{Name: "samples", Doc: "The same for each sample."},
	},
	Values:  []kind.Output{{Name: "share.<element>", Doc: "The mean share of an element that reaches the cut-off."}},
	Figures: []kind.Output{{Name: "elements", Doc: "The mean shares."}},
	Findings: []kind.Output{
		{
			Name: "main_element", Doc: "The element with the largest mean share.",
			When: "if an element reaches the cut-off",
		},
	},
	New: func() kind.Options { return &compositionOptions{} },
}

type compositionOptions struct {
	spec.Place
	Data     spec.Ref    `yaml:"data,required" doc:"The analyses."`
	Elements []spec.Text `yaml:"elements" doc:"The columns that hold shares, if each element has its own."`
	Basis    string      `yaml:"basis" enum:"mass,atoms" default:"mass" doc:"What the shares are of."`
	CutOff   float64     `yaml:"cut_off" unit:"%" min:"0" max:"100" default:"2" doc:"An element is listed if it reaches this share in any sample."`
	Exclude  []spec.Text `yaml:"exclude" doc:"Elements to leave out, such as the carbon of a coating. The rest are scaled to 100 %."`
}

// Run implements kind.Options.
func (o *compositionOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
