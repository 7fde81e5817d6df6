package soiling

import (
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var kimberKind = kind.Kind{
	Name:  "kimber",
	Title: "Soiling by the Kimber model",
	Doc: "Models the soiling ratio from rain alone: a steady daily loss, which enough rain removes. " +
		"The data has `time` and `rain` in mm, in steps of a day or less. The rate can be fitted to a measured ratio.",
	Tables: buildupTables,
	Values: append([]kind.Output{
		{Name: "rate", Doc: "The loss added in a day, as given or as fitted."},
	}, buildupValues...),
	Figures:  buildupFigures,
	Findings: buildupFindings,
	New:      func() kind.Options { return &kimberOptions{} },
}

type kimberOptions struct {
	spec.Place
	Common      buildupOptions `yaml:",inline"`
	Rate        spec.Quantity  `yaml:"rate" unit:"%/day" max:"100" default:"0.15" doc:"The loss added in a day."`
	Threshold   float64        `yaml:"threshold" unit:"mm" above:"0" default:"6" doc:"The rain in 24 hours that cleans."`
	Grace       float64        `yaml:"grace" unit:"day" min:"0" max:"366" default:"14" doc:"How long after such rain no dust gathers."`
	MaxLoss     spec.Quantity  `yaml:"max_loss" unit:"%" above:"0" max:"100" default:"30" doc:"The loss at which dust stops gathering."`
	InitialLoss spec.Quantity  `yaml:"initial_loss" unit:"%" min:"0" max:"100" default:"0" doc:"The loss at the first row."`
	Convention  string         `yaml:"convention" enum:"paper,pvlib" default:"paper" doc:"In the paper, rain equal to the threshold cleans and the grace period lasts its full length. In pvlib 0.15, it does not, and the period ends a row early."`
}

func (o *kimberOptions) followsPvlib() bool { return o.Convention == "pvlib" }

// Run implements kind.Options.
func (o *kimberOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
