package sky

import (
	"pvreport/analysis/internal/expr"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var irradianceKind = kind.Kind{
	Name: "irradiance", Title: "Sunlight",
	Doc: "Sums the light of a record by day, month and year. It reads `ghi`, `poa`, `dni` and `dhi`, " +
		"or the totals `horizontal_irradiation` and `irradiation`.",
	Tables: []kind.Output{
		{Name: "yearly", Doc: "The irradiations of each calendar year, and the share of its daylight with readings."},
		{Name: "monthly", Doc: "The same by month."},
		{Name: "daily", Doc: "The same by day.", When: "unless the data is monthly"},
	},
	Values: []kind.Output{
		{Name: "horizontal_irradiation", Doc: "The global irradiation on the horizontal.", When: "with `ghi`"},
		{Name: "irradiation", Doc: "The global irradiation in the plane.", When: "with `poa`"},
		{Name: "direct_irradiation", Doc: "The direct irradiation, normal to the sun.", When: "with `dni`"},
		{Name: "diffuse_irradiation", Doc: "The diffuse irradiation on the horizontal.", When: "with `dhi`"},
		{Name: "daylight_measured", Doc: "The per cent of the record's daylight in which the first of those was read."},
		{Name: "daily_mean", Doc: "The mean of that irradiation over the whole days.", When: "with two or more"},
	},
	Figures: []kind.Output{
		{Name: "monthly", Doc: "The irradiations by month.", When: "with three or more months"},
		{Name: "daily", Doc: "The irradiations by day.", When: "with four or more days"},
		{Name: "course", Doc: "The irradiances over time.", When: "with fewer days"},
	},
	Findings: []kind.Output{{Name: "irradiation", Doc: "The irradiation of the whole record."}},
	New:      func() kind.Options { return &irradianceOptions{} },
}

type irradianceOptions struct {
	spec.Place
	Data spec.Ref  `yaml:"data,required" doc:"The readings, or the totals of each day or month."`
	Keep expr.Expr `yaml:"keep" doc:"A condition on the rows to use."`
}

// Needs implements kind.Needer.
func (o *irradianceOptions) Needs() []kind.Need {
	return []kind.Need{{Data: o.Data, Columns: o.Keep.Columns()}}
}

// Run implements kind.Options.
func (o *irradianceOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	r.tell(env)
	return nil
}
