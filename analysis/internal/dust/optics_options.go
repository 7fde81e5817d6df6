package dust

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var opticsKind = kind.Kind{
	Name: "dust-optics", Title: "Light lost to dust",
	Doc: "Size parameter, extinction and direct-beam transmittance of a layer of equal spheres, against their " +
		"number, with the number at which the linear law ends.",
	Tables: []kind.Output{
		{Name: "particles", Doc: "Extinction of each size of particle, and the end of the linear range."},
		{Name: "transmittance", Doc: "Transmittance against the number of particles."},
	},
	Values: []kind.Output{
		{Name: "cross_section.<particle>", Doc: "The area of beam that one particle removes."},
		{Name: "linear_limit.<particle>", Doc: "The number per cm² at which the linear range ends."},
		{Name: "attenuation.<particle>", Doc: "The share of the beam lost at count.", When: "with `count`"},
	},
	Figures: []kind.Output{{Name: "transmittance", Doc: "Transmittance against the number of particles."}},
	Findings: []kind.Output{
		{
			Name: "linear_range.<particle>",
			Doc: "Where the linear range ends. With `count`, the range is met or missed, and if it is met the " +
				"finding gives the attenuation.",
		},
	},
	New: func() kind.Options { return &opticsOptions{} },
}

type opticsOptions struct {
	spec.Place
	Diameters       spec.Map[spec.Quantity] `yaml:"diameters,required" unit:"um" min:"0.001" max:"5000" doc:"Particle diameters, by a name of your choice."`
	Count           spec.Quantity           `yaml:"count" unit:"1/cm2" min:"0" doc:"A number of particles per area at which to state the attenuation."`
	Wavelength      float64                 `yaml:"wavelength" unit:"nm" min:"200" max:"5000" default:"550" doc:"Of the light."`
	Extinction      spec.Quantity           `yaml:"extinction" unit:"1" above:"0" max:"10" doc:"The extinction efficiency, 2 for large particles. If absent, it comes from Mie theory."`
	RefractiveIndex float64                 `yaml:"refractive_index" above:"1" max:"4" default:"1.53" doc:"Its real part, for Mie theory. The default suits mineral dust."`
	AbsorptionIndex float64                 `yaml:"absorption_index" min:"0" max:"4" default:"0.003" doc:"Its imaginary part."`
	LinearLimit     float64                 `yaml:"linear_limit" unit:"%" above:"0" max:"100" default:"50" doc:"The attenuation at which particles start to overlap, and the linear law ends."`
}

// Check implements spec.Checker.
func (o *opticsOptions) Check(faults *diag.List) {
	const most = 20
	if len(o.Diameters) == 0 || len(o.Diameters) > most {
		faults.Addf(o.At("diameters"), "there are %d diameters", len(o.Diameters)).Hintf("give from 1 to %d", most)
	}
}

// Run implements kind.Options.
func (o *opticsOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
