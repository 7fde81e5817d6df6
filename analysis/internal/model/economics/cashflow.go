// Package economics holds a plant's yearly cash flow and the indicators that follow from it,
// as Short, Packey and Holt (1995, NREL/TP-462-5173) define them. Flows fall at the end of each year.
package economics

import (
	"math"
	"slices"
)

// Project is a plant as an investment. Money is in one currency, energy in kWh, and rates are fractions a year.
type Project struct {
	Years       int
	Measured    []float64 // energy of the first years
	Energy      float64   // of the first year after those
	Degradation float64   // compounded from that year on

	Investment   float64
	Maintenance  Price     // a year
	OneOff       []float64 // further costs, by year from year 0; it may end early
	SelfConsumed float64   // share of the energy
	Retail       Price     // of a kWh that need not be bought
	FeedIn       Price     // of a kWh that is exported
	Loan         Loan
}

// Price is an amount of year 1 that changes from year to year.
type Price struct {
	First, Escalation float64
	Linear            bool // each year adds the same share of the first, in place of compounding
}

// next returns the amount of the following year, given that of this one.
func (p Price) next(amount float64) float64 {
	if p.Linear {
		return amount + p.First*p.Escalation
	}
	return amount * (1 + p.Escalation)
}

// Loan is an annuity, drawn in year 0. The zero Loan is none.
type Loan struct {
	Share          float64 // of the investment
	Rate           float64 // nominal; each period bears Rate / PerYear
	Years, PerYear int
}

// Instalment returns each of the n equal payments on a principal P at the interest i a period,
// by the annuity formula P·i / (1 − (1 + i)⁻ⁿ).
func (l Loan) Instalment(principal float64) float64 {
	n := float64(l.Years * l.PerYear)
	i := l.Rate / float64(l.PerYear)
	switch {
	case n == 0:
		return 0
	case i == 0:
		return principal / n
	}
	return principal * i / -math.Expm1(-n*math.Log1p(i))
}

// Year is one line of a cash flow. Costs are positive.
type Year struct {
	Energy           float64
	Saving, Sales    float64 // of the energy that is used on site, and of that which is exported
	Cost, Repayments float64
}

// Net returns income less costs.
func (y Year) Net() float64 { return y.Saving + y.Sales - y.Cost - y.Repayments }

// CashFlow is the owner's flows, from year 0.
type CashFlow []Year

// CashFlow returns the project's flows. Year 0 holds the part of the investment that is not borrowed.
func (p Project) CashFlow() CashFlow { return p.AppendCashFlow(nil) }

// AppendCashFlow adds the project's flows to others, so that their memory can be used again.
func (p Project) AppendCashFlow(flow CashFlow) CashFlow {
	flow = slices.Grow(flow, p.Years+1)
	flow = append(flow, Year{Cost: p.Investment * (1 - p.Loan.Share)})
	repayments := float64(p.Loan.PerYear) * p.Loan.Instalment(p.Investment*p.Loan.Share)
	projected := p.Energy
	retail := p.Retail.First
	feedIn := p.FeedIn.First
	maintenance := p.Maintenance.First
	for t := 1; t <= p.Years; t++ {
		y := Year{Cost: maintenance}
		if t <= len(p.Measured) {
			y.Energy = p.Measured[t-1]
		} else {
			y.Energy = projected
			projected *= 1 - p.Degradation
		}
		y.Saving = y.Energy * p.SelfConsumed * retail
		y.Sales = y.Energy * (1 - p.SelfConsumed) * feedIn
		if t < len(p.OneOff) {
			y.Cost += p.OneOff[t]
		}
		if t <= p.Loan.Years {
			y.Repayments = repayments
		}
		flow = append(flow, y)

		retail = p.Retail.next(retail)
		feedIn = p.FeedIn.next(feedIn)
		maintenance = p.Maintenance.next(maintenance)
	}
	return flow
}

// presentValue returns Σ amount(year t) / (1 + rate)ᵗ, by Horner's scheme. The rate is above −1.
func (c CashFlow) presentValue(rate float64, amount func(Year) float64) float64 {
	sum := 0.0
	for t := len(c) - 1; t >= 0; t-- {
		sum = sum/(1+rate) + amount(c[t])
	}
	return sum
}

// NPV returns the net present value at a discount rate, Σ net flow / (1 + rate)ᵗ.
func (c CashFlow) NPV(rate float64) float64 { return c.presentValue(rate, Year.Net) }

// LCOE returns the levelised cost of energy: discounted costs over discounted energy.
func (c CashFlow) LCOE(rate float64) float64 {
	costs := c.presentValue(rate, func(y Year) float64 { return y.Cost + y.Repayments })
	energy := c.presentValue(rate, func(y Year) float64 { return y.Energy })
	return costs / energy
}

// Payback returns the years after which the discounted balance stays at or above zero, interpolated within the year.
// A rate of zero gives the simple payback. It is NaN if the balance ends below zero.
func (c CashFlow) Payback(rate float64) float64 {
	var payback, balance float64
	discountFactor := 1.0
	for t, year := range c {
		net := year.Net() * discountFactor
		if balance < 0 && balance+net >= 0 {
			payback = float64(t-1) - balance/net
		}
		balance += net
		discountFactor /= 1 + rate
	}
	if balance < 0 {
		return math.NaN()
	}
	return payback
}
