package soiling

import (
	"pvreport/analysis/internal/shared/spotsweep"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const (
	spotWithoutGroups = "without groups or pairings, if both sides have Pmax or Isc"
	spotWithGroups    = "if both of its sides have Pmax or Isc"
)

var spotSoilingKind = kind.Kind{
	Name: "spot-soiling", Title: "Soiling from spot sweeps",
	Doc: "Compares clean and soiled sweeps that need not be simultaneous, after translating each to STC, " +
		"and gives the soiling ratio and loss of each parameter. " +
		"A column `condition` says clean or soiled; without one, the recipe's pairings do.",
	Tables: []kind.Output{
		{Name: "parameters", Doc: "The clean and soiled means of each parameter, their ratio and the loss."},
	},
	Values: []kind.Output{
		{Name: "soiling_ratio", Doc: "Of Pmax, or of Isc if there is no power.", When: spotWithoutGroups},
		{Name: "loss", Doc: "The same as a loss.", When: spotWithoutGroups},
		{Name: "soiling_ratio.<group>", Doc: "The ratio of a group or pairing.", When: spotWithGroups},
		{Name: "loss.<group>", Doc: "The loss of a group or pairing.", When: spotWithGroups},
	},
	Figures: []kind.Output{{Name: "loss", Doc: "The loss of each parameter."}},
	Findings: []kind.Output{
		{Name: "loss", Doc: "Whether a loss was detected; a gain has a negative direction.", When: spotWithoutGroups},
		{Name: "loss.<group>", Doc: "The same for a group or pairing.", When: spotWithGroups},
	},
	New: func() kind.Options { return &spotSoilingOptions{} },
}

type spotSoilingOptions struct {
	Sweeps   spotsweep.Options `yaml:",inline"`
	By       spec.Text         `yaml:"by" doc:"A column whose groups are compared each within itself; type, if absent and there is one."`
	Baseline spec.Quantity     `yaml:"baseline" unit:"1" min:"0.5" max:"2" doc:"The ratio of the two modules' currents when both are clean, such as 1 ± 0.02. Current, power and efficiency ratios are divided by it."`
}

// Run implements kind.Options.
func (o *spotSoilingOptions) Run(env *kind.Env) error {
	s, err := o.compare(env)
	if err != nil {
		return err
	}
	s.tell(env)
	o.tellMethod(env, s)
	return nil
}
