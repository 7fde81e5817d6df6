package dust

import (
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// whenUnnamed is the condition of the results of a sample whose name is empty, which <sample> does not match.
const whenUnnamed = "for the rows whose `by` is blank"

var sieveKind = kind.Kind{
	Name: "sieve", Title: "Sieve analysis",
	Doc: "Shares of a dust sample by mass between sieves, the share passing each, and D10, D50 and D90. " +
		"The data has a row for each fraction: `min_diameter` and `max_diameter` in µm (blank at an open end) " +
		"and `mass` in g.",
	Tables: []kind.Output{
		{Name: "fractions", Doc: "Mass, share and share passing of each fraction, the coarsest first."},
	},
	Values: []kind.Output{
		{Name: "mass", Doc: "The mass sieved.", When: "without `by`"},
		{
			Name: "d<percent>",
			Doc:  "d10, d50 and d90: the aperture that this share of the mass would pass. With by, d50.<sample>.",
		},
		{Name: "mass.<sample>", Doc: "The mass sieved of each sample.", When: "with `by`"},
		{Name: "mass.", Doc: "The same.", When: whenUnnamed},
	},
	Figures: []kind.Output{{Name: "fractions", Doc: "The share of each fraction."}},
	Findings: []kind.Output{
		{
			Name: "median", Doc: "The diameter that half the mass passes, or that it lies outside the sieves.",
			When: "without `by`",
		},
		{Name: "median.<sample>", Doc: "The same for each sample.", When: "with `by`"},
		{Name: "median.", Doc: "The same.", When: whenUnnamed},
	},
	New: func() kind.Options { return &sieveOptions{} },
}

type sieveOptions struct {
	spec.Place
	Data spec.Ref      `yaml:"data,required" doc:"The fractions."`
	By   []spec.Text   `yaml:"by" doc:"The columns that tell samples apart."`
	Area spec.Quantity `yaml:"area" unit:"m2" above:"0" doc:"The area that each sample was collected from, for its mass per area."`
}

// Run implements kind.Options.
func (o *sieveOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	r.tell(env)
	return nil
}
