package plant

import (
	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// whenUncertain is the condition of the results that come from draws of the net present value.
const whenUncertain = "if the net present value is uncertain"

var economicsKind = kind.Kind{
	Name: "economics", Title: "Economics",
	Doc: "Builds a plant's yearly cash flow, with degradation, self-consumption, a feed-in tariff, upkeep and a " +
		"loan, and gives its net present value, internal rate of return, paybacks and levelised cost. " +
		"If any input is uncertain, it also draws the distribution of the net present value.",
	Tables: []kind.Output{
		{Name: "indicators", Doc: "The indicators, in one row."},
		{Name: "cash_flow", Doc: "Energy, income, costs and balance of each year."},
		{Name: "sensitivity", Doc: "The change in net present value when each input is lowered and raised."},
	},
	Values: []kind.Output{
		{Name: "npv", Doc: "The net present value."},
		{
			Name: "irr",
			Doc:  "The internal rate of return; blank, with the reason, if there is none or there are several.",
		},
		{Name: "simple_payback", Doc: "The years until the balance stays at or above zero."},
		{Name: "discounted_payback", Doc: "The same for the discounted balance."},
		{Name: "lcoe", Doc: "The levelised cost of energy."},
		{Name: "instalment", Doc: "Each payment on the loan.", When: "with `loan`"},
		{
			Name: "chance_positive", Doc: "The share of Monte Carlo draws with a net present value above zero.",
			When: whenUncertain,
		},
	},
	Figures: []kind.Output{
		{Name: "cash_flow", Doc: "Each year's net flow, and the balance."},
		{Name: "sensitivity", Doc: "The inputs ranked by their effect on the net present value."},
		{Name: "distribution", Doc: "The Monte Carlo distribution of the net present value.", When: whenUncertain},
	},
	Findings: []kind.Output{
		{
			Name: "npv",
			Doc: "The project pays if the interval of its net present value lies above zero, does not pay if it " +
				"lies below, and is otherwise undecided.",
		},
		{Name: "return", Doc: "The internal rate of return and the discounted payback, or why one is missing."},
		{Name: "chance_positive", Doc: "The chance of a net present value above zero.", When: whenUncertain},
	},
	New: func() kind.Options { return &economicsOptions{} },
}

type economicsOptions struct {
	spec.Place
	Years           int           `yaml:"years,required" min:"1" max:"100" doc:"The life of the project."`
	Investment      spec.Quantity `yaml:"investment,required" min:"0" max:"1e15" doc:"The cost in year 0, with its currency: 40000 USD. All other money is in that currency."`
	DiscountRate    spec.Quantity `yaml:"discount_rate,required" unit:"%" min:"-50" max:"100" doc:"A year. Use a real rate with real prices, and a nominal one with nominal prices."`
	Data            spec.Ref      `yaml:"data" doc:"A table whose column energy holds the first years, one to a row and in order."`
	Keep            expr.Expr     `yaml:"keep" doc:"A condition on the rows of data."`
	Energy          spec.Quantity `yaml:"energy" unit:"kWh" above:"0" max:"1e15" doc:"The energy of year 1, or of the first year after those in data; their mean if absent."`
	Degradation     spec.Quantity `yaml:"degradation" unit:"%/yr" min:"0" max:"50" doc:"The loss of energy each year after that one, compounded."`
	SelfConsumption spec.Quantity `yaml:"self_consumption" unit:"%" min:"0" max:"100" doc:"The share of the energy that is used on site. The rest is exported."`
	RetailPrice     price         `yaml:"retail_price" doc:"What a kWh used on site would have cost."`
	FeedInTariff    price         `yaml:"feed_in_tariff" doc:"What an exported kWh earns."`
	Maintenance     price         `yaml:"maintenance" doc:"Operation and maintenance, a year."`
	OneOff          []oneOff      `yaml:"one_off" doc:"Costs in single years, such as a new inverter; a negative one is income, such as salvage."`
	Loan            *loan         `yaml:"loan" doc:"An annuity that pays for part of the investment. The flows are then the owner's."`
	Swing           float64       `yaml:"swing" unit:"%" above:"0" max:"90" default:"10" doc:"How far each input is moved in the sensitivity chart, as a share of itself."`
}

type price struct {
	spec.Place
	Amount     spec.Quantity `yaml:"amount,short,required" min:"0" max:"1e15" doc:"In year 1."`
	Escalation spec.Quantity `yaml:"escalation" unit:"%" min:"-50" max:"100" doc:"Its rise each year."`
	Growth     string        `yaml:"growth" enum:"compound,linear" default:"compound" doc:"Whether the rise is a share of the year before, or of year 1."`
}

// isLinear reports whether the rise is a share of year 1, and not of the year before.
func (p price) isLinear() bool { return p.Growth == "linear" }

type oneOff struct {
	spec.Place
	Year int           `yaml:"year,required" min:"1" doc:"When it falls."`
	Cost spec.Quantity `yaml:"cost,required" min:"-1e15" max:"1e15" doc:"In that year's money."`
}

type loan struct {
	spec.Place
	Share           spec.Quantity `yaml:"share" unit:"%" above:"0" max:"100" default:"100" doc:"Of the investment."`
	Rate            spec.Quantity `yaml:"rate,required" unit:"%" min:"0" max:"100" doc:"Nominal interest a year."`
	Years           int           `yaml:"years,required" min:"1" doc:"Its term."`
	PaymentsPerYear int           `yaml:"payments_per_year" min:"1" max:"365" default:"12" doc:"Equal instalments in a year."`
}

// Check implements spec.Checker.
func (o *economicsOptions) Check(faults *diag.List) {
	const mostOneOff = 100
	if !o.Has("energy") && !o.Has("data") {
		faults.Addf(o.Span(), "the plant's energy is not given").Hintf("add energy, or data with a row for each year")
	}
	if o.Has("keep") && !o.Has("data") {
		faults.Addf(o.At("keep"), "keep has no rows to choose from").Hintf("add data")
	}
	switch {
	case o.Has("retail_price") != o.Has("self_consumption"):
		faults.Addf(o.Span(), "retail_price and self_consumption go together").
			Hintf("give both, or neither if all is exported")
	case !o.Has("feed_in_tariff") && o.SelfConsumption.Value < 100:
		faults.Addf(o.Span(), "energy is exported, but has no price").
			Hintf("add feed_in_tariff, as 0 if exports earn nothing")
	}
	if o.Loan != nil && o.Loan.Years > o.Years {
		faults.Addf(o.Loan.At("years"), "the loan outlasts the project's %d years", o.Years).
			Hintf("give its term in years")
	}
	if len(o.OneOff) > mostOneOff {
		faults.Addf(o.At("one_off"), "there are more than %d one-off costs", mostOneOff).
			Hintf("add up those of each year")
	}
	for _, cost := range o.OneOff {
		if cost.Year > o.Years {
			faults.Addf(cost.At("year"), "year %d is after the project's %d years", cost.Year, o.Years).
				Hintf("count years from the investment")
		}
	}
}

// Run implements kind.Options.
func (o *economicsOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
