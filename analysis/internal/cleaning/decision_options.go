package cleaning

import (
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// The conditions on which the outputs of a decision have a series in their names, or have none.
const (
	withSeries    = "with `by`, or a column `pairing`"
	withBlankKey  = "if a row has no key"
	withoutSeries = "without `by` or a column `pairing`"
)

var decisionKind = kind.Kind{
	Name:  "cleaning-decision",
	Title: "Whether to clean, month by month",
	Doc: "Sets the money that soiling costs one module in each month against the cost of washing it, " +
		"and finds the soiling ratio and the price at which they are equal. " +
		"The data has `month` and `soiling_ratio`, as the table `monthly` of `soiling`, `kimber` or `hsu` has.",
	Tables: []kind.Output{
		{Name: "monthly", Doc: "Energy and money lost in each month, and the decision."},
		{Name: "break_even", Doc: "The soiling ratio and the price at which a wash just pays."},
		{Name: "totals", Doc: "The sums over the months of each series."},
	},
	Values: []kind.Output{
		{Name: "washes", Doc: "The months in which a wash pays.", When: withoutSeries},
		{
			Name: "energy_lost", Doc: "The energy that soiling takes from a module that is never washed.",
			When: withoutSeries,
		},
		{Name: "soiling_cost", Doc: "Its worth.", When: withoutSeries},
		{Name: "remaining_cost", Doc: "Its worth in the months without a wash.", When: withoutSeries},
		{Name: "gain", Doc: "What the washes save, less their cost.", When: withoutSeries},
		{Name: "washes.<series>", Doc: "The same, for each series.", When: withSeries},
		{Name: "energy_lost.<series>", Doc: "The same.", When: withSeries},
		{Name: "soiling_cost.<series>", Doc: "The same.", When: withSeries},
		{Name: "remaining_cost.<series>", Doc: "The same.", When: withSeries},
		{Name: "gain.<series>", Doc: "The same.", When: withSeries},
		{Name: "<name>.", Doc: "Each of the same, for the series whose key is blank.", When: withBlankKey},
	},
	Figures: []kind.Output{
		{Name: "monthly", Doc: "The cost of soiling in each month, against that of a wash."},
		{Name: "break_even", Doc: "The soiling ratio, against the one at which a wash pays."},
	},
	Findings: []kind.Output{
		{Name: "washing", Doc: "Whether a wash pays in any month.", When: withoutSeries},
		{Name: "washing.<series>", Doc: "The same, for each series.", When: withSeries},
		{Name: "washing.", Doc: "The same, for the series whose key is blank.", When: withBlankKey},
	},
	New: func() kind.Options { return &decisionOptions{} },
}

type decisionOptions struct {
	spec.Place
	Data   spec.Ref      `yaml:"data,required" doc:"The soiling ratio of each month."`
	By     []spec.Text   `yaml:"by" doc:"The columns that tell series apart; pairing, if the data has it."`
	Cost   spec.Quantity `yaml:"cost,required" doc:"Of washing one module, with its currency."`
	Energy bymonth.Input `yaml:"energy" doc:"What a clean module yields in a month, in kWh. If absent, the data's column energy."`
	Price  bymonth.Input `yaml:"price" doc:"Of a kWh, in the currency of the cost. If absent, the data's column price."`
}

// Run implements kind.Options.
func (o *decisionOptions) Run(env *kind.Env) error {
	d, err := o.compute(env)
	if err != nil {
		return err
	}
	d.tell(env)
	return nil
}
