package cleaning

import (
	"math"

	"pvreport/analysis/internal/shared/amount"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// totalItem names the line that sums the items.
const totalItem = "total"

// costLine is what one item costs, or all of them.
type costLine struct {
	name      phrase.Text
	campaign  uncertainty.Value
	perModule uncertainty.Value
	plant     uncertainty.Value
}

// campaignCosts is what a campaign took, for one module and scaled to the whole plant.
// A figure has a meaning only if the recipe gives the keys that it needs.
type campaignCosts struct {
	currency       string
	items          []costLine
	total          costLine
	waterPerModule uncertainty.Value // L
	plantWater     uncertainty.Value // L
	plantDays      float64
}

func (o *costOptions) compute(env *kind.Env) (*campaignCosts, error) {
	currency, err := amount.Currency(env, o.Items[0].Value.Cost)
	if err != nil {
		return nil, err
	}
	modules := uncertainty.Exact(float64(o.Modules))
	c := &campaignCosts{currency: currency, total: costLine{name: totalItem}, plantDays: o.plantDays()}
	read := amount.NewReader(env)
	for _, item := range o.Items {
		name := phrase.Verbatim(item.Key.Value)
		paid := read.Amount(item.Value.Cost, phrase.Fill("cost of %s", name), currency).Scale(item.Value.Times)
		line := costLine{
			name:      name,
			campaign:  paid,
			perModule: paid.Div(modules),
			plant:     paid.Scale(o.growth(item.Value)),
		}
		c.items = append(c.items, line)
		c.total.campaign = c.total.campaign.Add(line.campaign)
		c.total.plant = c.total.plant.Add(line.plant)
	}
	c.total.perModule = c.total.campaign.Div(modules)

	water := read.Quantity(o.Water, "water used")
	c.waterPerModule = water.Div(modules)
	c.plantWater = water.Scale(o.plantSize())
	return c, read.Err()
}

// plantSize returns the plant's modules over those washed in the campaign.
func (o *costOptions) plantSize() float64 { return float64(o.PlantModules) / float64(o.Modules) }

// plantDays returns the days that the plant would take at the campaign's pace.
func (o *costOptions) plantDays() float64 { return o.Days * o.plantSize() }

// growth returns an item's cost for the whole plant over its cost for the campaign. Days are paid whole.
func (o *costOptions) growth(item costItem) float64 {
	const rounding = 1e-9 // of a day, which must not start another
	switch item.Grows {
	case "modules":
		return o.plantSize()
	case "days":
		return math.Ceil(o.plantDays()-rounding) / o.Days
	}
	return 1
}
