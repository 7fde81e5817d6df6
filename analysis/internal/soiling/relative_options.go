package soiling

import (
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

const (
	withTwoDays  = "with two days"
	withBothDays = "with modules that were read on both days"
)

var relativeKind = kind.Kind{
	Name:  "relative-efficiency",
	Title: "Relative efficiency",
	Doc: "Compares the efficiency of clean and soiled modules: their ratio and difference by day and over the " +
		"period, and whether the ratio changed between two dates. " +
		"It takes daily efficiencies, or sweeps, which it pairs in time.",
	Tables: []kind.Output{
		{
			Name: "daily",
			Doc: "For each date and pairing: `clean`, `soiled`, `ratio` (clean over soiled), `difference` " +
				"and `readings`.",
		},
		{Name: "means", Doc: "For each pairing: the means of those over the days."},
		{
			Name: "change", When: withTwoDays,
			Doc: "For each pairing: the `initial` and `final` ratio, their `change`, and " + testColumnsDoc,
		},
		{Name: "efficiency", Doc: "For each date and module: `efficiency`."},
		{
			Name: "modules",
			Doc: "For each module: the `mean` efficiency and, with two days, `initial`, `final`, `change` and " +
				testColumnsDoc,
		},
	},
	Values: []kind.Output{
		{Name: "ratio.<pairing>", Doc: "The mean ratio."},
		{Name: "difference.<pairing>", Doc: "The mean difference."},
		{Name: "change.<pairing>", When: withTwoDays, Doc: "The final ratio less the initial one."},
		{Name: "efficiency", Doc: "The mean over all modules and days."},
		{Name: "initial_efficiency", When: withBothDays, Doc: "The mean of such modules on the initial day."},
		{Name: "final_efficiency", When: withBothDays, Doc: "The same on the final day."},
		{Name: "efficiency_change", When: withBothDays, Doc: "The mean of those modules' changes."},
	},
	Figures: []kind.Output{
		{Name: "daily", Doc: "The ratio of each pairing by day, with events marked."},
		{Name: "change", When: withTwoDays, Doc: "The change of each pairing's ratio, with its interval."},
		{Name: "efficiency.<pairing>", Doc: "The efficiency of both sides by day, with events marked."},
		{
			Name: "irradiance.<pairing>", When: "with `poa`",
			Doc: "The ratio of each pair of readings against irradiance.",
		},
	},
	Findings: []kind.Output{
		{Name: "change", When: withTwoDays, Doc: "Whether the ratio changed in any pairing, and the largest change."},
		{Name: "ratio", When: "with one day", Doc: "The ratio of the first pairing."},
	},
	New: func() kind.Options { return &relativeOptions{} },
}

type relativeOptions struct {
	spec.Place
	selection `yaml:",inline"`
	Column    spec.Text   `yaml:"column" doc:"The column of efficiencies. If absent, efficiency_25, or else efficiency."`
	Initial   *civil.Date `yaml:"initial" doc:"The day that changes are counted from; the first if absent."`
	Final     *civil.Date `yaml:"final" doc:"The day that they are counted to; the last if absent."`
}

// Validate implements kind.Validator.
func (o *relativeOptions) Validate(setup *study.Setup, faults *diag.List) {
	o.validate(o.Place, setup, faults)
	if o.Initial != nil && o.Final != nil && *o.Final <= *o.Initial {
		faults.Addf(o.At("final"), "the final day must come after the initial one, %s", o.Initial).
			Hintf("correct one of them")
	}
}

// Run implements kind.Options.
func (o *relativeOptions) Run(env *kind.Env) error {
	r, err := computeRelative(env, o)
	if err != nil {
		return err
	}
	r.tell()
	return nil
}
