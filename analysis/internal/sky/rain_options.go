package sky

import (
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var rainKind = kind.Kind{
	Name: "simulated-rain", Purpose: kind.Describes,
	Title: "Simulated rain",
	Doc: "Simulates daily rain from monthly normals, for a site with no record of its own. " +
		"Everything computed from it is marked as simulated.",
	Tables: []kind.Output{
		{Name: "daily", Doc: "The simulated rain of each date."},
		{Name: "monthly", Doc: "The normals, and the means of the simulated years."},
	},
	Values:   []kind.Output{{Name: "annual", Doc: "The mean rain of a simulated year."}},
	Figures:  []kind.Output{{Name: "monthly", Doc: "The normals, and the means of the simulated years."}},
	Findings: []kind.Output{{Name: "annual", Doc: "The mean rain of a simulated year."}},
	New:      func() kind.Options { return &rainOptions{} },
}

type rainOptions struct {
	spec.Place
	Rain        bymonth.Input `yaml:"rain,required" doc:"The normal rain of a month, in mm."`
	WetDays     bymonth.Input `yaml:"wet_days,required" doc:"The normal number of days with rain in a month."`
	Persistence float64       `yaml:"persistence" min:"0" max:"0.95" default:"0.2" doc:"The correlation between one day's being wet and the next day's."`
	FirstYear   int           `yaml:"first_year" min:"1900" max:"2200" default:"2001" doc:"The year that the dates start in."`
	Years       int           `yaml:"years" min:"1" max:"50" default:"20" doc:"How many years to simulate."`
}

// Run implements kind.Options.
func (o *rainOptions) Run(env *kind.Env) error {
	rain, err := o.simulate(env)
	if err != nil {
		return err
	}
	o.tell(env, rain)
	return nil
}
