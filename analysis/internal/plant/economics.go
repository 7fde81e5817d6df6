package plant

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/economics"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var economicsKind = kind.Kind{
	Name: "economics", Title: "Economics",
	Doc: "Builds a plant's yearly cash flow, with degradation, self-consumption, a feed-in tariff, upkeep and a loan, " +
		"and gives its net present value, internal rate of return, paybacks and levelised cost. " +
		"If any input is uncertain, it also draws the distribution of the net present value.",
	Tables: []kind.Output{
		{Name: "indicators", Doc: "The indicators, in one row."},
		{Name: "cash_flow", Doc: "Energy, income, costs and balance of each year."},
		{Name: "sensitivity", Doc: "The change in net present value when each input is lowered and raised."},
	},
	Values: []kind.Output{
		{Name: "npv", Doc: "The net present value."},
		{Name: "irr", Doc: "The internal rate of return; blank, with the reason, if there is none or there are several."},
		{Name: "simple_payback", Doc: "The years until the balance stays at or above zero."},
		{Name: "discounted_payback", Doc: "The same for the discounted balance."},
		{Name: "lcoe", Doc: "The levelised cost of energy."},
		{Name: "instalment", Doc: "Each payment on the loan, if there is one."},
		{Name: "chance_positive", Doc: "The share of Monte Carlo draws with a net present value above zero."},
	},
	Figures: []kind.Output{
		{Name: "cash_flow", Doc: "Each year's net flow, and the balance."},
		{Name: "sensitivity", Doc: "The inputs ranked by their effect on the net present value."},
		{Name: "distribution", Doc: "The Monte Carlo distribution of the net present value."},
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
		faults.Addf(o.Span(), "retail_price and self_consumption go together").Hintf("give both, or neither if all is exported")
	case !o.Has("feed_in_tariff") && o.SelfConsumption.Value < 100:
		faults.Addf(o.Span(), "energy is exported, but has no price").Hintf("add feed_in_tariff, as 0 if exports earn nothing")
	}
	if o.Loan != nil && o.Loan.Years > o.Years {
		faults.Addf(o.Loan.At("years"), "the loan outlasts the project's %d years", o.Years).Hintf("give its term in years")
	}
	if len(o.OneOff) > mostOneOff {
		faults.Addf(o.At("one_off"), "there are more than %d one-off costs", mostOneOff).Hintf("add up those of each year")
	}
	for _, cost := range o.OneOff {
		if cost.Year > o.Years {
			faults.Addf(cost.At("year"), "year %d is after the project's %d years", cost.Year, o.Years).Hintf("count years from the investment")
		}
	}
}

// venture is a project as a model of its uncertain inputs.
type venture struct {
	inputs
	options  *economicsOptions
	currency string
	fixed    economics.Project // all that is not uncertain
	factors  []factor
	measured int // years of data

	worksheets sync.Pool
}

// worksheet is the memory of one cash flow, which a million draws can share in turn.
type worksheet struct {
	scenario
	flow economics.CashFlow
}

// scenario is a project with its discount rate.
type scenario struct {
	economics.Project
	discount float64
}

// factor is an input of the scenario. Those of one label move together in the sensitivity chart.
type factor struct {
	label string
	set   func(s *scenario, x float64)
}

func (v *venture) factor(label string, value uncertainty.Value, set func(s *scenario, x float64)) {
	v.values = append(v.values, value)
	v.factors = append(v.factors, factor{label, set})
}

// percent adds a factor that is written in per cent and used as a fraction.
func (v *venture) percent(label string, q spec.Quantity, field func(*scenario) *float64) {
	if q.IsSet() {
		v.factor(label, v.quantity(q, label), func(s *scenario, x float64) { *field(s) = x / 100 })
	}
}

func (v *venture) price(label string, p price, field func(*scenario) *economics.Price, units ...string) {
	if !p.Amount.IsSet() {
		return
	}
	v.factor(label, v.convert(p.Amount, label, units...), func(s *scenario, x float64) {
		field(s).First, field(s).Linear = x, p.Growth == "linear"
	})
	v.percent("escalation of "+label, p.Escalation, func(s *scenario) *float64 { return &field(s).Escalation })
}

func (v *venture) scenario(x []float64) (s scenario) {
	v.fill(&s, x)
	return s
}

// fill makes s the scenario of the inputs x, and keeps its memory.
func (v *venture) fill(s *scenario, x []float64) {
	measured := s.Measured[:0]
	oneOff := s.OneOff
	clear(oneOff)
	*s = scenario{Project: v.fixed}
	s.Measured, s.OneOff = measured, oneOff
	for i, f := range v.factors {
		f.set(s, x[i])
	}
	// A draw may stray past what a share can be.
	s.SelfConsumed = min(max(s.SelfConsumed, 0), 1)
	s.Loan.Share = min(max(s.Loan.Share, 0), 1)
}

// of returns an indicator of the cash flow, with its uncertainty.
func (v *venture) of(indicator func(flow economics.CashFlow, discount float64) float64) uncertainty.Value {
	return v.lift(func(x []float64) float64 {
		w := v.worksheets.Get().(*worksheet)
		defer v.worksheets.Put(w)
		v.fill(&w.scenario, x)
		w.flow = w.AppendCashFlow(w.flow[:0])
		return indicator(w.flow, w.discount)
	})
}

// Run implements kind.Options.
func (o *economicsOptions) Run(env *kind.Env) error {
	v := &venture{inputs: inputs{env: env}, options: o, fixed: economics.Project{Years: o.Years}}
	v.worksheets.New = func() any { return new(worksheet) }
	v.currency = v.unitOf(o.Investment)
	if !unit.IsMoney(v.currency) {
		return diag.Errorf(o.Investment.Span, "the investment has no currency, or is not a sum of money").
			Hintf("write the whole cost and its three-letter code, as in 40000 USD")
	}
	if err := v.addEnergy(); err != nil {
		return err
	}
	v.addMoney()
	if err := v.faults.Err(); err != nil {
		return err
	}
	return v.report()
}

func (v *venture) addEnergy() error {
	o := v.options
	years, err := v.measuredYears()
	if err != nil {
		return err
	}
	v.measured = len(years)
	for _, energy := range years {
		v.factor("energy", energy, func(s *scenario, x float64) { s.Measured = append(s.Measured, x) })
	}
	next := v.quantity(o.Energy, "yearly energy")
	if !o.Has("energy") {
		next = v.env.Scope.Mean(years, uncertainty.Scatter{Name: "scatter of yearly energy", Unit: "kWh"})
		if len(years) < 3 {
			v.env.Warnf("fewer than three measured years say little of the years to come; state energy, with its uncertainty")
		}
	}
	v.factor("energy", next, func(s *scenario, x float64) { s.Energy = x })
	v.percent("degradation", o.Degradation, func(s *scenario) *float64 { return &s.Degradation })
	v.percent("self-consumption", o.SelfConsumption, func(s *scenario) *float64 { return &s.SelfConsumed })
	return nil
}

func (v *venture) measuredYears() (years []uncertainty.Value, err error) {
	o := v.options
	if !o.Has("data") {
		return nil, nil
	}
	t, err := v.env.Table(o.Data, append(o.Keep.Names(), "energy", "year", "month", "date", coverageMeta.Name)...)
	if err == nil {
		t, err = o.Keep.Filter(v.env, t)
	}
	if err != nil {
		return nil, err
	}
	energy, err := t.NeedNumbers("energy", "kWh", o.Data.Span)
	if err = cmp.Or(err, checkYearly(t, o.Data.Span)); err != nil {
		return nil, err
	}
	if t.Len() == 0 || t.Len() > o.Years {
		return nil, diag.Errorf(o.Data.Span, "%q has %d rows for a project of %d years", t.Name, t.Len(), o.Years).
			Hintf("give one row for each measured year; keep can choose them")
	}
	var seen []string
	for row := range t.Len() {
		if !(energy.Numbers[row] > 0) {
			return nil, diag.Errorf(t.Where(row, o.Data.Span), "row %d of %q has no energy", row+1, t.Name).Hintf("fill it, or leave it out with keep")
		}
		if year := cmp.Or(t.Column("year"), t.Column("time")); year != nil {
			if slices.Contains(seen, year.Text(row)) {
				return nil, diag.Errorf(t.Where(row, o.Data.Span), "%q has %s more than once", t.Name, year.Text(row)).Hintf("choose one system with keep")
			}
			if row > 0 && year.Name == "year" && year.IsNumeric() && year.Numbers[row] != year.Numbers[row-1]+1 {
				v.env.Warnf("%s follows %s in %s, and is taken as the next year of the project", year.Text(row), year.Text(row-1), t.Name)
			}
			seen = append(seen, year.Text(row))
		}
		if covered := t.Column(coverageMeta.Name); covered != nil && covered.IsNumeric() && covered.Numbers[row] < fullyCovered {
			v.env.Warnf("row %d of %s covers only %.0f %% of its year, and is taken as a whole year", row+1, t.Name, covered.Numbers[row])
		}
		years = append(years, energy.Value(row))
	}
	return years, nil
}

// checkYearly refuses rows whose times show them to be months, days or less.
func checkYearly(t *table.Table, at diag.Span) error {
	const shortest = 300 // days
	times, err := operating.Time(t, at)
	if err != nil {
		return nil // years need no times
	}
	days := timeline.Step(times.Numbers)
	if times.Type == table.Time {
		days /= civil.Day
	}
	if days > 0 && days < shortest {
		return diag.Errorf(at, "the rows of %q are %.3g days apart, and each would count as a year", t.Name, days).
			Hintf("add them up by year first, as the table yearly of a performance analysis does")
	}
	return nil
}

func (v *venture) addMoney() {
	o := v.options
	perKWh := v.currency + "/kWh"
	v.factor("investment", v.quantity(o.Investment, "investment"), func(s *scenario, x float64) { s.Investment = x })
	v.percent("discount rate", o.DiscountRate, func(s *scenario) *float64 { return &s.discount })
	v.price("retail price", o.RetailPrice, func(s *scenario) *economics.Price { return &s.Retail }, perKWh)
	v.price("feed-in tariff", o.FeedInTariff, func(s *scenario) *economics.Price { return &s.FeedIn }, perKWh)
	v.price("maintenance", o.Maintenance, func(s *scenario) *economics.Price { return &s.Maintenance }, v.currency, v.currency+"/yr")
	for _, cost := range o.OneOff {
		v.factor("one-off costs", v.convert(cost.Cost, fmt.Sprintf("one-off cost in year %d", cost.Year), v.currency), func(s *scenario, x float64) {
			if s.OneOff == nil {
				s.OneOff = make([]float64, o.Years+1)
			}
			s.OneOff[cost.Year] += x
		})
	}
	if o.Loan != nil {
		v.fixed.Loan = economics.Loan{Years: o.Loan.Years, PerYear: o.Loan.PaymentsPerYear}
		v.percent("borrowed share", o.Loan.Share, func(s *scenario) *float64 { return &s.Loan.Share })
		v.percent("loan interest", o.Loan.Rate, func(s *scenario) *float64 { return &s.Loan.Rate })
	}
}
