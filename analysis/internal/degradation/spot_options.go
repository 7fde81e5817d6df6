package degradation

import (
	"pvreport/analysis/internal/shared/spotsweep"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const withGroups = "with `by`, or a column `type`"

var spotDegradationKind = kind.Kind{
	Name: "spot-degradation", Title: "Degradation from spot sweeps",
	Doc: "Sets sweeps of aged modules, translated to STC, against their nameplates, " +
		"and gives the total and yearly loss of Pmax, Isc, Voc and fill factor by module and by any grouping. " +
		"A loss keeps its sign: a module above its nameplate has a negative one.",
	Tables: []kind.Output{
		{Name: "by_<column>", Doc: "The mean yearly loss in each group of a column named in by.", When: withGroups},
		{Name: "modules", Doc: "Each module's power at STC, and its total and yearly losses."},
	},
	Values: []kind.Output{
		{Name: "loss_rate", Doc: "The mean yearly loss of power over all modules."},
		{Name: "loss_rate.<group>", Doc: "The same in each group of the first column in by.", When: withGroups},
	},
	Figures: []kind.Output{
		{Name: "by_<column>", Doc: "The yearly losses in each group.", When: withGroups},
		{Name: "modules", Doc: "Each module's total loss of power against its age."},
	},
	Findings: []kind.Output{
		{Name: "loss_rate", Doc: "The mean yearly loss of power."},
		{Name: "groups", Doc: "The same in each group of the first column in by.", When: "with 2 to 8 such groups"},
	},
	New: func() kind.Options { return &spotDegradationOptions{} },
}

type spotDegradationOptions struct {
	Sweeps spotsweep.Options `yaml:",inline"`
	Age    spec.Quantity     `yaml:"age" unit:"yr" above:"0" max:"100" doc:"The time in the field, if there is no column age."`
	By     []spec.Text       `yaml:"by" doc:"Columns to group the modules by, each on its own, such as make, climate and age; type, if absent and there is one."`
}

// Run implements kind.Options.
func (o *spotDegradationOptions) Run(env *kind.Env) error {
	losses, err := o.compare(env)
	if err != nil {
		return err
	}
	losses.tell(env)
	return nil
}
