// Package spotsweep reads the few sweeps of a field visit and translates them to STC, for the kinds that compare them.
package spotsweep

import (
	"pvreport/analysis/internal/expr"
	"pvreport/internal/study/spec"
)

// Options say which sweeps are read, and how they are translated. A kind holds them inline.
type Options struct {
	spec.Place
	Data          spec.Ref  `yaml:"data,required" doc:"A row for each sweep: poa, any of isc, voc, imp, vmp and pmax, and a temperature. A column type or module finds the datasheet."`
	Keep          expr.Expr `yaml:"keep" doc:"A condition on the rows to use."`
	MinIrradiance float64   `yaml:"min_irradiance" unit:"W/m2" above:"0" max:"1200" default:"400" doc:"Sweeps below this irradiance are left out, since their translation is poor."`

	CorrectTemperature bool `yaml:"correct_temperature" default:"true" doc:"Whether sweeps are translated to 25 °C. Set it to false to leave that out on purpose, with no warning."`
}
