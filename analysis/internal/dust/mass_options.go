package dust

import (
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var massKind = kind.Kind{
	Name: "dust-mass", Title: "Mass of dust",
	Doc: "Mass per area and rate of deposition of weighed dust. The data has a row for each sample, with `mass` " +
		"in g; `area` in m² and `exposure` in days are columns or keys, and each may be left out.",
	Tables: []kind.Output{{Name: "samples", Doc: "The mass of each sample, by area and by time."}},
	Values: []kind.Output{
		{Name: "total", Doc: "The mass of all samples."},
		{Name: "mass_per_area", Doc: "The mean of the samples.", When: "with an area"},
		{Name: "deposition_rate", Doc: "The mean of the samples.", When: "with an area and an exposure"},
	},
	Figures: []kind.Output{{Name: "samples", Doc: "The mass per area of each sample, or else its mass."}},
	Findings: []kind.Output{
		{Name: "total", Doc: "The mass of all samples."},
		{Name: "mass_per_area", Doc: "Its mean per area.", When: "if a weighed sample has an area"},
	},
	New: func() kind.Options { return &massOptions{} },
}

type massOptions struct {
	spec.Place
	Data     spec.Ref      `yaml:"data,required" doc:"The samples."`
	By       []spec.Text   `yaml:"by" doc:"The columns that name the samples. They are numbered if absent."`
	Area     spec.Quantity `yaml:"area" unit:"m2" above:"0" doc:"The area of every sample, in place of a column."`
	Exposure spec.Quantity `yaml:"exposure" unit:"day" above:"0" doc:"How long every sample gathered, in place of a column."`
}

// Run implements kind.Options.
func (o *massOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	r.tell(env)
	return nil
}
