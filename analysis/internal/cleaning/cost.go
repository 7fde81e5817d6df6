package cleaning

import (
	"math"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var costKind = kind.Kind{
	Name: "cleaning-cost", Title: "Cost of cleaning",
	Doc:    "The cost of washing one module, from the itemised costs of a campaign, and what the whole plant would take.",
	Tables: []kind.Output{{Name: "items", Doc: "Each item and the total: for the campaign, for one module and for the plant."}},
	Values: []kind.Output{
		{Name: "total", Doc: "The cost of the campaign."},
		{Name: "per_module", Doc: "The cost of washing one module."},
		{Name: "water_per_module", Doc: "The water for one module, if water is given."},
		{Name: "plant_total", Doc: "The cost of washing the plant, if plant_modules is given."},
		{Name: "plant_days", Doc: "The days that the crew needs to cross the plant, if days is given too."},
		{Name: "plant_water", Doc: "The water for the plant."},
	},
	Figures: []kind.Output{{Name: "items", Doc: "Each item's part of the cost per module."}},
	New:     func() kind.Options { return &cost{} },
}

type cost struct {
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

func (o *cost) Check(faults *diag.List) {
	if len(o.Items) == 0 {
		faults.Addf(o.At("items"), "there are no items").Hintf("add one, as in labour: 8650 ZAR")
	}
	for _, item := range o.Items {
		if item.Value.Grows == "days" && !o.Has("days") {
			faults.Addf(item.Value.At("grows_with"), "%s grows with the days, which are not given", item.Key).Hintf("add days to the analysis")
		}
		if item.Key.Value == "total" {
			faults.Addf(item.Key.Span, "the total is computed from the items").Hintf("remove it, or give the item another name")
		}
	}
}

type costLine struct {
	name            string
	campaign, plant value
}

func (o *cost) Run(env *kind.Env) error {
	currency, err := currencyOf(env, o.Items[0].Value.Cost)
	read := quantities{env, err}
	larger := float64(o.PlantModules) / float64(o.Modules)
	growth := map[string]float64{"modules": larger, "days": math.Ceil(o.Days*larger-1e-9) / o.Days, "nothing": 1}
	var lines []costLine
	total := costLine{name: "total"}
	for _, item := range o.Items {
		paid := read.amount(item.Value.Cost, "cost of "+item.Key.Value, currency).Scale(item.Value.Times)
		line := costLine{item.Key.Value, paid, paid.Scale(growth[item.Value.Grows])}
		lines = append(lines, line)
		total.campaign = total.campaign.Add(paid)
		total.plant = total.plant.Add(line.plant)
	}
	water := read.get(o.Water, "water used")
	if read.err != nil {
		return read.err
	}
	modules := uncertainty.Exact(float64(o.Modules))
	each := func(l costLine) value { return l.campaign.Div(modules) }
	eachMeta := table.Meta{Name: "per_module", Label: "Cost per module", Unit: currency, Symbol: "c", Formula: "cost of the campaign / modules washed"}
	env.AddValue(table.Meta{Name: "total", Label: "Cost of the campaign", Unit: currency, Formula: "sum of the items"}, total.campaign)
	env.Findingf("Washing one module costs %s.", env.Cite(env.AddValue(eachMeta, each(total))))
	if o.Water.IsSet() {
		env.AddValue(table.Meta{Name: "water_per_module", Label: "Water per module", Unit: "L", Formula: "water / modules washed"}, water.Div(modules))
	}
	fields := []table.Field[costLine]{
		table.TextOf(table.Meta{Name: "item", Label: "Item"}, func(l costLine) string { return l.name }).Key(),
		table.ValueOf(table.Meta{Name: "campaign", Label: "Campaign", Unit: currency, Formula: "cost × times"}, func(l costLine) value { return l.campaign }),
		table.ValueOf(eachMeta, each),
	}
	env.Methodf("The cost $c$ of washing one module is the sum of the items $C_i$ of a campaign over the $n = %d$ modules that it washed.", o.Modules)
	env.Equation(`c = \sum_i C_i \Big/ n`)
	if o.Has("plant_modules") {
		fields = append(fields, table.ValueOf(table.Meta{Name: "plant", Label: "Whole plant", Unit: currency, Formula: "campaign × growth"}, func(l costLine) value { return l.plant }))
		o.extrapolate(env, total.plant, water.Scale(larger), larger, currency)
	}
	env.AddTable(table.From("items", "Cost of cleaning", append(lines, total), fields...))
	env.AddFigure(&result.Figure{
		Name: "items", Caption: "Parts of the cost of washing one module",
		X: result.Axis{Label: "Item", Scale: result.Category, Categories: phrase.TODOs(o.Items.Keys())}, Y: result.Axis{Label: eachMeta.Label, Unit: currency, FromZero: true},
		Series: []result.Series{env.Series(eachMeta.Label, result.Bars, result.Positions(len(lines)), table.Collect(lines, each))},
	})
	return nil
}

func (o *cost) extrapolate(env *kind.Env, total, water value, larger float64, currency string) {
	plant := env.AddValue(table.Meta{Name: "plant_total", Label: "Cost of washing the plant", Unit: currency, Formula: "sum of the scaled items"}, total)
	if o.Water.IsSet() {
		env.AddValue(table.Meta{Name: "plant_water", Label: "Water for the plant", Unit: "L", Formula: "water × plant modules / modules washed"}, water)
	}
	if o.Has("days") {
		days := env.AddValue(table.Meta{Name: "plant_days", Label: "Time to wash the plant", Unit: "day", Formula: "days × plant modules / modules washed"}, uncertainty.Exact(o.Days*larger))
		env.Findingf("The whole plant would take %s and cost %s.", env.Cite(days), env.Cite(plant))
	}
	env.Methodf("For the plant of %s modules, each item grows with the number of modules, with the whole days needed at the same pace, or not at all, as the recipe states.", words.Whole(float64(o.PlantModules)))
}
