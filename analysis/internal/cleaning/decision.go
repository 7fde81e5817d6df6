package cleaning

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var decisionKind = kind.Kind{
	Name: "cleaning-decision", Title: "Whether to clean, month by month",
	Doc: "Sets the money that soiling costs one module in each month against the cost of washing it, and finds the soiling ratio " +
		"and the price at which they are equal. The data has `month` and `soiling_ratio`, as the table `monthly` of `soiling`, `kimber` or `hsu` has.",
	Tables: []kind.Output{
		{Name: "monthly", Doc: "Energy and money lost in each month, and the decision."},
		{Name: "break_even", Doc: "The soiling ratio and the price at which a wash just pays."},
		{Name: "totals", Doc: "The sums over the months of each series."},
	},
	Values: []kind.Output{
		{Name: "washes", Doc: "The months in which a wash pays."},
		{Name: "energy_lost", Doc: "The energy that soiling takes from a module that is never washed."},
		{Name: "soiling_cost", Doc: "Its worth."},
		{Name: "remaining_cost", Doc: "Its worth in the months without a wash."},
		{Name: "gain", Doc: "What the washes save, less their cost."},
		{Name: "washes.<series>", Doc: "The same, where there are several series."},
		{Name: "energy_lost.<series>", Doc: "The same."},
		{Name: "soiling_cost.<series>", Doc: "The same."},
		{Name: "remaining_cost.<series>", Doc: "The same."},
		{Name: "gain.<series>", Doc: "The same."},
	},
	Figures: []kind.Output{
		{Name: "monthly", Doc: "The cost of soiling in each month, against that of a wash."},
		{Name: "break_even", Doc: "The soiling ratio, against the one at which a wash pays."},
	},
	New: func() kind.Options { return &decision{} },
}

type decision struct {
	spec.Place
	Data   spec.Ref      `yaml:"data,required" doc:"The soiling ratio of each month."`
	By     []spec.Text   `yaml:"by" doc:"The columns that tell series apart; pairing, if the data has it."`
	Cost   spec.Quantity `yaml:"cost,required" doc:"Of washing one module, with its currency."`
	Energy byMonth       `yaml:"energy" doc:"What a clean module yields in a month, in kWh. If absent, the data's column energy."`
	Price  byMonth       `yaml:"price" doc:"Of a kWh, in the currency of the cost. If absent, the data's column price."`
}

// ledger is one month of one series.
type ledger struct {
	month                      month
	row                        int // of the data, for the series' keys
	ratio, energy, price, cost value
}

func (l ledger) loss() value        { return uncertainty.Exact(1).Sub(l.ratio) }
func (l ledger) energyLost() value  { return l.loss().Mul(l.energy) }
func (l ledger) soilingCost() value { return l.energyLost().Mul(l.price) }
func (l ledger) netGain() value     { return l.soilingCost().Sub(l.cost) }
func (l ledger) known() bool        { return !l.soilingCost().IsMissing() }

// cleans leaves a tie unwashed, however the products were rounded.
func (l ledger) cleans() bool { return l.netGain().X > 1e-12*l.cost.X }

func (l ledger) remainingCost() value {
	if l.cleans() {
		return uncertainty.Exact(0)
	}
	return l.soilingCost()
}

// chance returns the per cent chance that the net gain is above zero.
func (l ledger) chance(coverage float64) float64 {
	test := uncertainty.TTest(l.netGain(), coverage)
	switch {
	case !l.known():
		return math.NaN()
	case math.IsNaN(test.P) && l.cleans():
		return 100
	case math.IsNaN(test.P):
		return 0
	case test.T > 0:
		return 100 - 50*test.P
	}
	return 50 * test.P
}

func (l ledger) breakEvenRatio() value {
	worth := l.energy.Mul(l.price)
	if !(worth.X > 0 && worth.X >= l.cost.X) {
		return uncertainty.Missing()
	}
	return uncertainty.Exact(1).Sub(l.cost.Div(worth))
}

func (l ledger) breakEvenPrice() value {
	if !(l.energyLost().X > 0) {
		return uncertainty.Missing()
	}
	return l.cost.Div(l.energyLost())
}

// lacks names the input that a month is without, or is empty.
func (l ledger) lacks() string {
	switch {
	case l.ratio.IsMissing():
		return "no soiling ratio for this month"
	case l.energy.IsMissing():
		return "no energy for this month"
	case l.price.IsMissing():
		return "no price for this month"
	}
	return ""
}

// noBreakEven says why a break-even figure is blank, or is empty.
func (l ledger) noBreakEven() string {
	switch {
	case !l.known():
		return l.lacks()
	case l.energy.X == 0:
		return noProduction
	case l.breakEvenRatio().IsMissing() && l.breakEvenPrice().IsMissing():
		return "no loss, and a wash costs more than the month earns"
	case l.breakEvenRatio().IsMissing():
		return "a wash costs more than the month earns"
	case l.breakEvenPrice().IsMissing():
		return "no loss to recover"
	}
	return ""
}

// account is the months of one series.
type account struct {
	table.Subset
	months []ledger
}

func (o *decision) Run(env *kind.Env) error {
	t, errTable := env.Table(o.Data)
	currency, errCurrency := currencyOf(env, o.Cost)
	cost, errCost := amount(env, o.Cost, "cost of a wash", currency)
	if err := cmp.Or(errTable, errCurrency, errCost); err != nil {
		return err
	}
	by := spec.Strings(o.By)
	if !o.Has("by") && t.Column("pairing") != nil {
		by = []string{"pairing"}
	}
	series, keys, errSeries := t.Subsets(by, o.Data.Span)
	months, errMonths := monthsOf(t, o.Data.Span)
	ratio, errRatio := needRatios(t, o.Data.Span)
	energy, errEnergy := o.input(env, t, o.Energy, "energy", "kWh", by)
	price, errPrice := o.input(env, t, o.Price, "price", currency+"/kWh", by)
	if err := cmp.Or(errSeries, errMonths, errRatio, errEnergy, errPrice); err != nil {
		return err
	}
	span := calendarMonths
	if first, last := slices.Min(months), slices.Max(months); first.dated() {
		span = table.Collect(result.Positions(int(last-first)+1), func(i float64) month { return first + month(i) })
	}
	const mostRows = 20_000
	if len(span)*len(series) > mostRows {
		return diag.Errorf(o.Data.Span, "%d series of %d months are more than %d rows", len(series), len(span), mostRows).Hintf("check by, and the dates")
	}
	var accounts []account
	for _, s := range series {
		rows, err := rowsByMonth(t, months, s.Rows, o.Data.Span)
		if err != nil {
			return err
		}
		accounts = append(accounts, account{s, table.Collect(span, func(m month) ledger {
			l := ledger{month: m, row: s.Rows[0], ratio: uncertainty.Missing(), energy: energy(s, m), price: price(s, m), cost: cost}
			if row, ok := rows[m]; ok {
				l.ratio = ratio.Value(row)
			}
			return l
		})})
	}
	decisionReport{env, currency, keys, accounts}.write()
	return nil
}

func (o *decision) input(env *kind.Env, t *table.Table, b byMonth, name, wanted string, by []string) (monthly, error) {
	switch {
	case o.Has(name):
		return b.read(env, name, wanted, by)
	case t.Column(name) == nil:
		return nil, diag.Errorf(o.Data.Span, "%q has no column %q", t.Name, name).Hintf("add the key %s: a value in %s, or {data: table}", name, wanted)
	}
	return monthlyColumn(t, spec.Text{Value: name, Span: o.Data.Span}, wanted, by)
}

// needRatios returns the column soiling_ratio as fractions. A measured one may lie a little above 1.
func needRatios(t *table.Table, at diag.Span) (*table.Column, error) {
	c, err := t.NeedAmounts("soiling_ratio", "1", at)
	if err != nil {
		return nil, err
	}
	if row := slices.IndexFunc(c.Numbers, func(x float64) bool { return x > 2 }); row >= 0 {
		return nil, diag.Errorf(t.Where(row, at), "a soiling ratio of %s is impossible", c.Text(row)).Hintf("write a fraction such as 0.985, or give the column the unit %%")
	}
	return c, nil
}
