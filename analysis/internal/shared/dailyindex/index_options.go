// Package dailyindex reads a plant's log into one performance index a day, for the kinds that start from it.
package dailyindex

import (
	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// Options say how the index is made. A kind holds them inline.
type Options struct {
	spec.Place
	Data          spec.Ref      `yaml:"data,required" doc:"Readings of power, poa and a temperature; or any series, with index."`
	Keep          expr.Expr     `yaml:"keep" doc:"A condition on the rows to use."`
	Index         spec.Text     `yaml:"index" doc:"A column that is a performance index already, such as a daily performance ratio. It is weighted by irradiation or poa, if there is one."`
	RatedPower    spec.Quantity `yaml:"rated_power" unit:"W" above:"0" doc:"Of the array at STC. It sets only the level of the index, and no rate or ratio depends on it."`
	Gamma         spec.Quantity `yaml:"gamma" unit:"%/K" min:"-2" max:"0" doc:"The temperature coefficient of power. Without it the index keeps its seasons."`
	NOCT          spec.Quantity `yaml:"noct" unit:"degC" min:"20" max:"90" doc:"The nominal operating cell temperature, if only air_temperature was measured."`
	MinIrradiance float64       `yaml:"min_irradiance" unit:"W/m2" above:"0" max:"1200" default:"200" doc:"Readings of power below this irradiance are left out."`

	// A kind that offers other light than the sensor's sets these before it reads.
	Light Light
	Plane skylight.Plane
}

// CheckKeys reports the keys that have no use together.
func (o *Options) CheckKeys(faults *diag.List) {
	for _, key := range []string{"rated_power", "gamma", "noct", "min_irradiance"} {
		if o.Has("index") && o.Has(key) {
			faults.Addf(o.At(key), "%s has no use when the index is given", key).Hintf("remove it, or remove index")
		}
	}
}

// Needs implements kind.Needer.
func (o *Options) Needs() []kind.Need {
	columns := []spec.Text{o.Index}
	if !o.Has("index") {
		columns = []spec.Text{{Value: "power", Span: o.Data.Span}}
	}
	if !o.Has("index") && o.Light == Sensor {
		columns = append(columns, spec.Text{Value: "poa", Span: o.Data.Span})
	}
	return []kind.Need{{Data: o.Data, Columns: append(columns, o.Keep.Columns()...)}}
}
