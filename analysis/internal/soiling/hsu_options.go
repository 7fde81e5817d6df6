package soiling

import (
	"cmp"

	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var hsuKind = kind.Kind{
	Name:  "hsu",
	Title: "Soiling by the HSU model",
	Doc: "Models the soiling ratio from rain and airborne particles, by the fixed-velocity model of " +
		"Humboldt State University. The data has `time`, `rain` in mm, and `pm2_5` and `pm10` in g/m³, " +
		"unless their columns state another unit. A factor on the deposition can be fitted to a measured ratio.",
	Tables: buildupTables,
	Values: append([]kind.Output{
		{Name: "factor", Doc: "The factor on both settling velocities: 1, or as fitted."},
	}, buildupValues...),
	Figures:  buildupFigures,
	Findings: buildupFindings,
	New:      func() kind.Options { return &hsuOptions{} },
}

type hsuOptions struct {
	spec.Place
	Common         buildupOptions `yaml:",inline"`
	Tilt           *float64       `yaml:"tilt" unit:"deg" min:"0" max:"90" doc:"Of the modules; that of the site if absent."`
	Threshold      float64        `yaml:"threshold" unit:"mm" above:"0" default:"0.5" doc:"The rain within the window that cleans."`
	Window         float64        `yaml:"window" unit:"h" above:"0" max:"168" default:"1" doc:"The time over which rain is summed."`
	FineVelocity   spec.Quantity  `yaml:"fine_velocity" unit:"m/s" min:"0" max:"1" default:"0.0009" doc:"The settling velocity of particles below 2.5 µm."`
	CoarseVelocity spec.Quantity  `yaml:"coarse_velocity" unit:"m/s" min:"0" max:"1" default:"0.004" doc:"That of particles from 2.5 to 10 µm."`
}

// Validate implements kind.Validator.
func (o *hsuOptions) Validate(setup *study.Setup, faults *diag.List) {
	if cmp.Or(o.Tilt, setup.Site.Tilt) == nil {
		faults.Addf(o.Span(), "the HSU model needs the tilt of the modules").Hintf("add tilt here or under site")
	}
}

// Run implements kind.Options.
func (o *hsuOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
