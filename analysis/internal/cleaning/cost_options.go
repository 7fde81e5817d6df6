package cleaning

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var costKind = kind.Kind{
	Name:  "cleaning-cost",
	Title: "Cost of cleaning",
	Doc: "The cost of washing one module, from the itemised costs of a campaign, " +
		"and what the whole plant would take.",
	Tables: []kind.Output{
		{Name: "items", Doc: "Each item and the total: for the campaign, for one module and for the plant."},
	},
	Values: []kind.Output{
		{Name: "total", Doc: "The cost of the campaign."},
		{Name: "per_module", Doc: "The cost of washing one module."},
		{Name: "water_per_module", Doc: "The water for one module.", When: "with `water`"},
		{Name: "plant_total", Doc: "The cost of washing the plant.", When: "with `plant_modules`"},
		{
			Name: "plant_days", Doc: "The days that the crew needs to cross the plant.",
			When: "with `plant_modules` and `days`",
		},
		{Name: "plant_water", Doc: "The water for the plant.", When: "with `plant_modules` and `water`"},
	},
	Figures: []kind.Output{{Name: "items", Doc: "Each item's part of the cost per module."}},
	Findings: []kind.Output{
		{Name: "per_module", Doc: "The cost of washing one module."},
		{Name: "plant", Doc: "The time and the cost of washing the plant.", When: "with `plant_modules` and `days`"},
	},
	New: func() kind.Options { return &costOptions{} },
}

type costOptions struct {
	spec.Place
	Items        spec.Map[costItem] `yaml:"items,required" doc:"What the campaign cost, by a name of your choice."`
	Modules      int                `yaml:"modules,required" min:"1" doc:"The modules washed in the campaign."`
	Days         float64            `yaml:"days" unit:"day" above:"0" max:"10000" doc:"The days that it took."`
	Water        spec.Quantity      `yaml:"water" unit:"L" min:"0" doc:"The water that it used."`
	PlantModules int                `yaml:"plant_modules" min:"1" doc:"The modules of the whole plant."`
}

type costItem struct {
	spec.Place
	Cost  spec.Quantity `yaml:"cost,short,required" doc:"A sum with its currency, such as 8650 ZAR."`
	Times float64       `yaml:"times" min:"0" max:"1e9" default:"1" doc:"How often the campaign paid it, such as once for each day."`
	Grows string        `yaml:"grows_with" enum:"modules,days,nothing" default:"modules" doc:"What it is scaled by for the whole plant. Days are paid whole."`
}

// Check implements spec.Checker.
func (o *costOptions) Check(faults *diag.List) {
	if len(o.Items) == 0 {
		faults.Addf(o.At("items"), "there are no items").Hintf("add one, as in labour: 8650 ZAR")
	}
	for _, item := range o.Items {
		if item.Value.Grows == "days" && !o.Has("days") {
			faults.Addf(item.Value.At("grows_with"), "%s grows with the days, which are not given", item.Key).
				Hintf("add days to the analysis")
		}
		if item.Key.Value == totalItem {
			faults.Addf(item.Key.Span, "the total is computed from the items").
				Hintf("remove it, or give the item another name")
		}
	}
}

// Run implements kind.Options.
func (o *costOptions) Run(env *kind.Env) error {
	costs, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, costs)
	return nil
}
