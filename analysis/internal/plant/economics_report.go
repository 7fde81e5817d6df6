package plant

import (
	"fmt"
	"math"
	"strings"

	"pvreport/analysis/internal/model/economics"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
)

func (v *venture) report() error {
	env := v.env
	npv := v.addIndicators()
	v.addCashFlow()
	v.addSensitivity()
	v.describe()
	if !v.uncertain() {
		env.Methodf("No input was stated with an uncertainty, so the results carry none; the sensitivity chart shows what each input is worth.")
		return nil
	}
	return v.addDistribution(npv)
}

func (v *venture) addIndicators() (npv *result.Value) {
	env, o := v.env, v.options
	life := words.Count(o.Years, "year")
	t := &table.Table{Name: "indicators", Caption: phrase.TODO("Financial indicators over " + life), Detail: true}
	add := func(meta table.Meta, value uncertainty.Value, whyMissing string) *result.Value {
		added := env.AddValue(meta, value)
		if value.IsMissing() {
			added.Note = phrase.TODO(whyMissing)
			t.Notes = append(t.Notes, phrase.TODO(meta.Label.TODOString()+": "+whyMissing+"."))
		}
		t.Columns = append(t.Columns, table.Values(meta, []uncertainty.Value{value}))
		return added
	}
	nominal := v.scenario(uncertainty.Estimates(v.values))
	never := "not reached within " + life
	npv = add(table.Meta{Name: "npv", Label: "Net present value", Unit: v.currency, Symbol: `\mathrm{NPV}`, Formula: "sum of the discounted net flows"},
		v.of(economics.CashFlow.NPV), "")
	irr := add(table.Meta{Name: "irr", Label: "Internal rate of return", Unit: "%", Symbol: `\mathrm{IRR}`, Formula: "discount rate at which the net present value is zero"},
		v.rateOfReturn(), whyNoIRR(nominal.CashFlow()))
	add(table.Meta{Name: "simple_payback", Label: "Simple payback", Unit: "yr", Formula: "time after which the balance stays at or above zero"},
		v.partial("simple payback", func(flow economics.CashFlow, _ float64) float64 { return flow.Payback(0) }), never)
	payback := add(table.Meta{Name: "discounted_payback", Label: "Discounted payback", Unit: "yr", Formula: "time after which the discounted balance stays at or above zero"},
		v.partial("discounted payback", economics.CashFlow.Payback), never)
	lcoe := add(table.Meta{Name: "lcoe", Label: "Levelised cost of energy", Unit: v.currency + "/kWh", Symbol: `\mathrm{LCOE}`, Formula: "discounted costs / discounted energy"},
		v.of(economics.CashFlow.LCOE), "")
	env.AddTable(t)
	if o.Loan != nil {
		env.AddValue(table.Meta{Name: "instalment", Label: "Loan instalment", Unit: v.currency, Formula: "principal × i / (1 − (1 + i)^−n)"},
			v.lift(func(x []float64) float64 {
				s := v.scenario(x)
				return s.Loan.Instalment(s.Investment * s.Loan.Share)
			}))
	}
	env.Findingf("Over %s the net present value is %s, and the levelised cost of energy %s.", life, env.Cite(npv), env.Cite(lcoe))
	env.Findingf("The internal rate of return is %s. The discounted payback is %s.", v.citeOrExplain(irr), v.citeOrExplain(payback))
	return npv
}

func (v *venture) citeOrExplain(value *result.Value) result.Markdown {
	if value.Note != "" {
		return result.Escape(value.Note.TODOString())
	}
	return v.env.Cite(value)
}

func whyNoIRR(flow economics.CashFlow) string {
	rates := table.Collect(flow.IRRs(), func(rate float64) string { return fmt.Sprintf("%.2f %%", 100*rate) })
	if len(rates) > 1 {
		return "not unique, since the net present value is zero at " + strings.Join(rates, " and at ")
	}
	return fmt.Sprintf("not defined, since the net present value keeps its sign from %g %% to %g %%", 100*economics.LowestIRR, 100.0*economics.HighestIRR)
}

func (v *venture) addCashFlow() {
	years := make([]int, v.options.Years+1)
	for t := range years {
		years[t] = t
	}
	column := func(meta table.Meta, of func(flow economics.CashFlow, discount float64) float64) table.Field[int] {
		return table.ValueOf(meta, func(t int) uncertainty.Value {
			return v.of(func(flow economics.CashFlow, discount float64) float64 { return of(flow[:t+1], discount) }).Linearized()
		})
	}
	line := func(meta table.Meta, of func(economics.Year) float64) table.Field[int] {
		return column(meta, func(flow economics.CashFlow, _ float64) float64 { return of(flow[len(flow)-1]) })
	}
	money := func(name, label, formula string) table.Meta {
		return table.Meta{Name: name, Label: phrase.TODO(label), Unit: v.currency, Formula: phrase.TODO(formula)}
	}
	fields := []table.Field[int]{
		table.IntegerOf(yearMeta, func(t int) int { return t }).Key(),
		line(table.Meta{Name: "energy", Label: "Energy", Unit: "kWh", Symbol: "E", Formula: "measured, or the year before × (1 − degradation)"},
			func(y economics.Year) float64 { return y.Energy }),
		line(money("saving", "Saving", "energy × self-consumption × retail price"), func(y economics.Year) float64 { return y.Saving }),
		line(money("sales", "Sales", "energy × (1 − self-consumption) × feed-in tariff"), func(y economics.Year) float64 { return y.Sales }),
		line(money("cost", "Cost", "own investment, maintenance and one-off costs"), func(y economics.Year) float64 { return y.Cost }),
	}
	if v.options.Loan != nil {
		fields = append(fields, line(money("repayments", "Loan repayments", "the year's instalments"), func(y economics.Year) float64 { return y.Repayments }))
	}
	t := table.From("cash_flow", "Cash flow, at the end of each year", years, append(fields,
		line(money("net", "Net flow", "income − costs"), economics.Year.Net),
		column(money("balance", "Balance", "sum of the net flows so far"), func(flow economics.CashFlow, _ float64) float64 { return flow.NPV(0) }),
		column(money("discounted_balance", "Discounted balance", "sum of the discounted net flows so far"), economics.CashFlow.NPV))...)
	v.env.AddTable(t)

	series := func(name string, style result.Style) result.Series {
		c := t.Column(name)
		return v.env.Series(c.Label, style, t.Columns[0].Numbers, table.Collect(years, c.Value))
	}
	v.env.AddFigure(&result.Figure{
		Name: "cash_flow", Caption: "Net cash flow of each year, and the balance with and without discounting",
		X: result.Axis{Label: "Year"}, Y: result.Axis{Label: "Amount", Unit: v.currency, FromZero: true},
		Series: []result.Series{series("net", result.Bars), series("balance", result.Dashed), series("discounted_balance", result.Line)},
	})
}

func (v *venture) describe() {
	env, o := v.env, v.options
	env.Methodf("The investment of %s falls in year 0, and every other flow at the end of its year $t$, for %d years. "+
		"Of the energy $E_t$ a share $s$ is used on site and saves the retail price $p_t$; the rest earns the feed-in tariff $f_t$. "+
		"The costs $K_t$ are the investment, maintenance and any one-off costs. Tax is left out.", o.Investment, o.Years)
	env.Equation(`C_t = E_t\,[s\,p_t + (1 - s) f_t] - K_t`)
	if v.measured > 0 {
		next := "their mean, with the uncertainty that their scatter gives it"
		if o.Has("energy") {
			next = fmt.Sprintf("%.6g kWh", v.values[v.measured].X)
		}
		env.Methodf("The first %d years take their energy from %s, and the next is %s.", v.measured, o.Data, next)
	}
	if o.Has("degradation") {
		env.Methodf("After year %d the energy falls by %s, compounded.", v.measured+1, o.Degradation)
	}
	for i, p := range []price{o.RetailPrice, o.FeedInTariff, o.Maintenance} {
		if base := "the year before"; p.Escalation.IsSet() {
			if p.Growth == "linear" {
				base = "its first year"
			}
			env.Methodf("Each year %s rises by %s of %s.", []string{"the retail price", "the feed-in tariff", "maintenance"}[i], inPercent(p.Escalation.Text), base)
		}
	}
	if l := o.Loan; l != nil {
		env.Methodf("A loan pays for %s of the investment, and is repaid in %d equal instalments over %d years at %s a year. "+
			"The instalments take the place of that part among the costs, so the indicators are the owner's.",
			inPercent(l.Share.Text), l.Years*l.PaymentsPerYear, l.Years, inPercent(l.Rate.Text))
	}
	env.Methodf("Flows are discounted at $r$ = %s a year. The internal rate of return is the $r$ at which the net present value is zero. "+
		"Paybacks are interpolated within the year.", inPercent(o.DiscountRate.Text))
	env.Equation(`\mathrm{NPV} = \sum_{t=0}^{N} \frac{C_t}{(1 + r)^t}, \qquad \mathrm{LCOE} = \frac{\sum_t K_t\,(1 + r)^{-t}}{\sum_t E_t\,(1 + r)^{-t}}`)
	env.Follows("Short, W., Packey, D. J. and Holt, T. (1995). A manual for the economic evaluation of energy efficiency and renewable energy technologies. NREL/TP-462-5173")
	if rate := v.scenario(uncertainty.Estimates(v.values)).discount; !strings.Contains(o.DiscountRate.Text, "%") && rate != 0 && math.Abs(rate) < 0.003 {
		env.Warnf("discount_rate is read as %g %%; write it with a per cent sign, as in 5 %%", 100*rate)
	}
}

// inPercent adds the sign that a bare number may leave out.
func inPercent(text string) string {
	if strings.Trim(text, "0123456789.±+/- ") == "" {
		return text + " %"
	}
	return text
}
