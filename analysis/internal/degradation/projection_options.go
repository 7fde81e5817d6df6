package degradation

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var projectionKind = kind.Kind{
	Name: "degradation-projection", Title: "Projected power",
	Doc: "Projects the remaining power from a yearly loss, constant or exponential in age, " +
		"and sets it against a warranty.",
	Tables: []kind.Output{
		{
			Name: "warranty",
			Doc:  "The projected power and its margin at each term of the warranty, with `verdict` and `verdict_code`.",
			When: "with `warranty`",
		},
		{Name: "yearly", Doc: "The remaining power of each case, by year."},
	},
	Values: []kind.Output{
		{Name: "remaining.<case>", Doc: "The share of the rated power that is left at the horizon."},
	},
	Figures: []kind.Output{{Name: "remaining", Doc: "The remaining power over time, with the warranty."}},
	Findings: []kind.Output{
		{Name: "remaining.<case>", Doc: "The power at the horizon, and whether the warranty's last term is met."},
	},
	New: func() kind.Options { return &projectionOptions{} },
}

type projectionOptions struct {
	spec.Place
	Cases    spec.Map[ageingCase] `yaml:"cases,required" doc:"What to project, by a name of your choice; at most 20."`
	Years    int                  `yaml:"years" min:"1" max:"100" default:"25" doc:"The horizon."`
	Warranty []warrantyTerm       `yaml:"warranty" doc:"The terms of the power warranty."`
}

type ageingCase struct {
	Label       string        `yaml:"label" doc:"What the report calls it."`
	LossRate    spec.Quantity `yaml:"loss_rate,short,required" unit:"%/yr" min:"-100" max:"100" doc:"The yearly loss, positive for a fall; with exponent, the a of a·exp(b·age)."`
	Exponent    spec.Quantity `yaml:"exponent" unit:"1/yr" min:"-5" max:"1" doc:"The b of a loss that changes with age."`
	InitialLoss spec.Quantity `yaml:"initial_loss" unit:"%" min:"0" max:"100" doc:"A loss at the very start, such as that induced by light."`
	Compound    bool          `yaml:"compound" doc:"Whether each year's loss is a share of the power then left. Otherwise it is a share of the rating."`
}

type warrantyTerm struct {
	spec.Place
	Year  int     `yaml:"year,required" min:"1" doc:"The age at which it applies."`
	Power float64 `yaml:"power,required" unit:"%" min:"1" max:"100" doc:"The share of the rating that is guaranteed then."`
}

// Check implements spec.Checker.
func (o *projectionOptions) Check(faults *diag.List) {
	const mostCases = 20
	if len(o.Cases) == 0 || len(o.Cases) > mostCases {
		faults.Addf(o.At("cases"), "there must be 1 to %d cases", mostCases).
			Hintf("write, say, cases: {measured: 0.7 %%/yr}")
	}
	for i, term := range o.Warranty {
		switch {
		case term.Year > o.Years:
			faults.Addf(term.At("year"), "year %d is past the horizon of %d years", term.Year, o.Years).
				Hintf("raise years")
		case i > 0 && term.Year <= o.Warranty[i-1].Year:
			faults.Addf(term.At("year"), "the terms are not in order of year").
				Hintf("list each year once, the earliest first")
		}
	}
}

// Run implements kind.Options.
func (o *projectionOptions) Run(env *kind.Env) error {
	projections, err := o.projectAll(env)
	if err != nil {
		return err
	}
	o.tell(env, projections)
	return nil
}
