package plant

import (
	"fmt"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var performanceKind = kind.Kind{
	Name: "performance", Title: "Plant performance",
	Doc: "Gives the yields, losses and ratios of IEC 61724-1 by day, month and year, from interval readings or " +
		"from daily or monthly totals. It reads `power` or `energy`; `poa`, `irradiation`, `ghi` or " +
		"`horizontal_irradiation`; and, if they are there, `dc_power` or `dc_energy`, a temperature, and `system`. " +
		"Several systems are compared month by month. With no rating it gives the energy and the irradiation alone.",
	Tables: []kind.Output{
		{Name: "summary", Doc: "Each system over its whole record."},
		{Name: "yearly", Doc: "Each system by calendar year."},
		{Name: "monthly", Doc: "Each system by month."},
		{Name: "daily", Doc: "Each system by day.", When: "unless the data is monthly"},
		{
			Name: "variability", Doc: "The mean, standard deviation and coefficient of variation across whole years.",
			When: "with two or more whole years",
		},
		{Name: "comparison", Doc: "Paired differences between systems.", When: "with 2 to 30 systems"},
	},
	Values: indicatorOutputs(),
	Figures: []kind.Output{
		{Name: "energy", Doc: "The energy over time."},
		{Name: "final_yield", Doc: "The final yield over time.", When: "with a rating"},
		{Name: "performance_ratio", Doc: "The performance ratio over time.", When: "with a rating and irradiance"},
		{
			Name: "losses", Doc: "The yields by calendar month; the gaps between them are the losses.",
			When: "with a rating and irradiance",
		},
		{
			Name: "yearly_<indicator>",
			Doc: "Bars by year, of energy, reference_yield, final_yield, performance_ratio, capacity_utilisation " +
				"or efficiency.",
		},
	},
	Findings: []kind.Output{
		{
			Name: "energy", Doc: "The energy of all systems together.",
			When: "with no rating, or with three or more systems",
		},
		{Name: "yield", Doc: "The energy, final yield and performance ratio.", When: "with one system"},
		{Name: "yield.<system>", Doc: "The same for each system.", When: "with two systems"},
		{Name: "yield_range", Doc: "The lowest and the highest final yield.", When: "with three or more systems"},
		{
			Name: "comparison", When: "with several systems",
			Doc: "Whether a difference in final yield was detected. " +
				"With two systems, its direction is that of the first less the second.",
		},
	},
	New: func() kind.Options { return &performanceOptions{} },
}

// indicatorOutputs declares the value of each indicator, for a lone system and for several.
func indicatorOutputs() (outputs []kind.Output) {
	for _, i := range slices.Concat(indicators, daylightIndicators) {
		lone := kind.Output{
			Name: i.Name, Doc: fmt.Sprintf("%s over the whole record: %s.", i.Label, i.Formula),
			When: "with one system",
		}
		several := kind.Output{Name: i.Name + ".<system>", Doc: "The same for each.", When: "with several systems"}
		if i.needs != "" {
			lone.When += " and " + i.needs
			several.When += " and " + i.needs
		}
		outputs = append(outputs, lone, several)
	}
	return append(outputs, kind.Output{Name: totalEnergy.Name, Doc: "That of all systems.", When: "with several"})
}

type performanceOptions struct {
	spec.Place
	Data                 spec.Ref        `yaml:"data,required" doc:"The readings or totals."`
	Keep                 expr.Expr       `yaml:"keep" doc:"A condition on the rows to use."`
	Systems              spec.Map[array] `yaml:"systems" doc:"What sets each system apart, by its name in the column system. With no such column, each names its own columns."`
	Common               array           `yaml:",inline"`
	Gamma                spec.Quantity   `yaml:"gamma" unit:"%/K" min:"-2" max:"0" doc:"The temperature coefficient of power, for the corrected ratios."`
	NOCT                 spec.Quantity   `yaml:"noct" unit:"degC" min:"20" max:"90" doc:"The nominal operating cell temperature, if only air_temperature was measured."`
	ReferenceTemperature spec.Quantity   `yaml:"reference_temperature" unit:"degC" min:"-50" max:"100" doc:"Of the weather-corrected ratio; the record's irradiation-weighted mean if absent."`
	Daylight             float64         `yaml:"daylight" unit:"W/m2" above:"0" max:"1000" default:"50" doc:"The irradiance from which a system that gives no power counts as unavailable."`
	Transposition        string          `yaml:"transposition" enum:"hay-davies,perez,isotropic" default:"hay-davies" doc:"The model of the sky, for transposing ghi."`
	Split                string          `yaml:"split" enum:"erbs,disc" doc:"Splits ghi by this model, even where dni or dhi was measured. If absent, those are used, and Erbs where they are not."`
	Albedo               float64         `yaml:"albedo" min:"0" max:"1" default:"0.2" doc:"Of the ground, for transposing ghi."`
	TranspositionError   float64         `yaml:"transposition_error" unit:"%" min:"0" max:"50" default:"3" doc:"The standard uncertainty that transposing ghi adds."`
}

// array describes a system, or all of them.
type array struct {
	RatedPower     spec.Quantity `yaml:"rated_power" unit:"W" above:"0" doc:"Of the array at STC. The yields and ratios need it."`
	Area           spec.Quantity `yaml:"area" unit:"m2" above:"0" doc:"Of the modules, for the efficiency."`
	skylight.Plane `yaml:",inline"`
	Orientation    string              `yaml:"orientation" doc:"In your words, where one azimuth does not describe it: east-west."`
	Columns        spec.Map[spec.Text] `yaml:"columns" doc:"Columns to read in place of the standard ones, as in power: east_ac."`
}

// meterColumns are the standard names of the columns of output and of light.
var meterColumns = []string{
	"power", "energy", "dc_power", "dc_energy", "poa", "irradiation", "ghi", "horizontal_irradiation", "dni", "dhi",
}

// Check implements spec.Checker.
func (o *performanceOptions) Check(faults *diag.List) {
	for _, key := range []string{"noct", "reference_temperature"} {
		if o.Has(key) && !o.Has("gamma") {
			faults.Addf(o.At(key), "%s has no use without the temperature coefficient", key).
				Hintf("add gamma: -0.4 %%/K")
		}
	}
	known := slices.Concat(meterColumns, operating.Columns)
	for _, c := range o.renamedColumns() {
		if !slices.Contains(known, c.Key.Value) {
			faults.Addf(c.Key.Span, "%q is not a column that this kind reads", c.Key.Value).Suggest(c.Key.Value, known)
		}
	}
}

// isRated reports whether the recipe gives any rating.
func (o *performanceOptions) isRated() bool {
	hasOwn := func(s spec.Entry[array]) bool { return s.Value.RatedPower.IsSet() }
	return o.Common.RatedPower.IsSet() || slices.ContainsFunc(o.Systems, hasOwn)
}

// renamedColumns returns every entry under a key columns, the common ones first.
func (o *performanceOptions) renamedColumns() spec.Map[spec.Text] {
	all := slices.Clone(o.Common.Columns)
	for _, s := range o.Systems {
		all = append(all, s.Value.Columns...)
	}
	return all
}

// namedColumns returns the columns of the data that the recipe names.
func (o *performanceOptions) namedColumns() []spec.Text {
	columns := o.Keep.Columns()
	for _, c := range o.renamedColumns() {
		columns = append(columns, c.Value)
	}
	return columns
}

// Needs implements kind.Needer.
func (o *performanceOptions) Needs() []kind.Need {
	return []kind.Need{{Data: o.Data, Columns: o.namedColumns()}}
}

// Run implements kind.Options.
func (o *performanceOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
