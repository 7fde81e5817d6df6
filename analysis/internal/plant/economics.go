package plant

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/economics"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// economicsResult is what the kind economics computes. Money is in the project's currency.
type economicsResult struct {
	project

	npv               uncertainty.Value
	verdict           result.Verdict    // whether the project pays
	irr               uncertainty.Value // per cent; missing unless there is exactly one
	rootsOfNPV        []float64         // every discount rate, as a fraction, at which the NPV is zero
	simplePayback     uncertainty.Value // years; missing if it is not reached
	discountedPayback uncertainty.Value
	lcoe              uncertainty.Value // per kWh
	loanInstalment    uncertainty.Value // only with a loan

	years         []cashFlowYear // from year 0
	sensitivities []sensitivity  // the largest first
	risk          *npvRisk       // nil if the NPV is exact
}

// cashFlowYear is one line of the cash flow.
type cashFlowYear struct {
	year                                         int
	energy, saving, sales, cost, repayments, net uncertainty.Value
	balance, discountedBalance                   uncertainty.Value // up to and with this year
}

func (o *economicsOptions) compute(env *kind.Env) (*economicsResult, error) {
	p, err := o.readProject(env)
	if err != nil {
		return nil, err
	}
	nominal := p.nominal()
	r := &economicsResult{project: p, rootsOfNPV: nominal.CashFlow().IRRs()}
	r.npv = p.evaluate(economics.CashFlow.NPV)
	r.lcoe = p.evaluate(economics.CashFlow.LCOE)
	if o.isIRRSlow() {
		r.irr = p.evaluate(irrInPercent).Linearized()
	} else {
		r.irr = p.evaluateWhereDefined(env, irrInPercent, lackingIRR)
	}
	r.simplePayback = p.evaluateWhereDefined(env, simplePayback, lackingSimplePayback)
	r.discountedPayback = p.evaluateWhereDefined(env, economics.CashFlow.Payback, lackingDiscountedPayback)
	if o.Loan != nil {
		r.loanInstalment = p.instalment()
	}
	for year := range o.Years + 1 {
		r.years = append(r.years, p.cashFlowYear(year))
	}
	r.sensitivities = p.sensitivities(o.Swing)
	o.warnOfBareFraction(env, nominal.discountRate)
	if p.isUncertain() {
		r.risk, err = drawRisk(env, r.npv)
	}
	r.verdict = r.judge(env)
	return r, err
}

func irrInPercent(flow economics.CashFlow, _ float64) float64 { return 100 * flow.IRR() }

func simplePayback(flow economics.CashFlow, _ float64) float64 { return flow.Payback(0) }

// isIRRSlow reports whether the flow is long and may change sign often, so that it cannot be solved in every draw.
func (o *economicsOptions) isIRRSlow() bool {
	const longest = 40 // years
	return o.Years > longest && len(o.OneOff) > 0
}

// The warnings that a share of the draws lacks an indicator.
const (
	lackingIRR phrase.Text = "%s of the draws have no single rate of return, " +
		"so its uncertainty is the linear one, and leaves that risk out"
	lackingSimplePayback phrase.Text = "%s of the draws have no simple payback, " +
		"so its uncertainty is the linear one, and leaves that risk out"
	lackingDiscountedPayback phrase.Text = "%s of the draws have no discounted payback, " +
		"so its uncertainty is the linear one, and leaves that risk out"
)

// evaluateWhereDefined returns an indicator that a cash flow may lack. Monte Carlo replays it only if all but a few
// stray draws have it: leaving out the draws that never pay back would make the project look safer than it is.
func (m *projectModel) evaluateWhereDefined(
	env *kind.Env, indicator flowIndicator, warning phrase.Text,
) uncertainty.Value {
	const mostStray = 5
	value := m.evaluate(indicator)
	if !usesMonteCarlo(env) || value.IsExact() || value.IsMissing() {
		return value.Linearized()
	}
	drawn, err := draw(env, value)
	if err != nil {
		return value // the run was cancelled, which drawRisk reports
	}
	if lacking := floats.Count(math.IsNaN, drawn); lacking > mostStray {
		env.Warn(warning, phrase.Digits(100*float64(lacking)/riskDraws, 3).In("%"))
		return value.Linearized()
	}
	return value
}

// cashFlowYear returns a line of the cash flow. There are too many cells for Monte Carlo, so each is linear.
func (m *projectModel) cashFlowYear(year int) cashFlowYear {
	entry := func(of func(economics.Year) float64) uncertainty.Value {
		return m.evaluate(func(flow economics.CashFlow, _ float64) float64 { return of(flow[year]) }).Linearized()
	}
	balance := func(flow economics.CashFlow, _ float64) float64 { return flow[:year+1].NPV(0) }
	discountedBalance := func(flow economics.CashFlow, rate float64) float64 { return flow[:year+1].NPV(rate) }
	return cashFlowYear{
		year:              year,
		energy:            entry(func(y economics.Year) float64 { return y.Energy }),
		saving:            entry(func(y economics.Year) float64 { return y.Saving }),
		sales:             entry(func(y economics.Year) float64 { return y.Sales }),
		cost:              entry(func(y economics.Year) float64 { return y.Cost }),
		repayments:        entry(func(y economics.Year) float64 { return y.Repayments }),
		net:               entry(economics.Year.Net),
		balance:           m.evaluate(balance).Linearized(),
		discountedBalance: m.evaluate(discountedBalance).Linearized(),
	}
}

// judge says whether the project pays, by the side of zero that the NPV's coverage interval lies on.
// That is the linear interval, or that of the draws if the recipe propagates by Monte Carlo.
func (r *economicsResult) judge(env *kind.Env) result.Verdict {
	lo, hi := r.npv.Interval(env.Coverage())
	if r.risk != nil && usesMonteCarlo(env) {
		lo, hi = r.risk.lo, r.risk.hi
	}
	switch {
	case r.npv.IsMissing():
		return result.NoData
	case lo > 0:
		return result.Pays
	case hi < 0:
		return result.DoesNotPay
	}
	return result.Undecided
}
