package plant_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

func analysis(kind, keys string) string { return "analyses: {a: {kind: " + kind + ", " + keys + "}}\n" }

const venture = "years: 10, investment: 1000 EUR, discount_rate: 5 %, energy: 2 MWh, feed_in_tariff: 100 EUR/MWh"

var annuity = (1 - math.Pow(1.05, -10)) / 0.05

func TestEconomicsOfAnAnnuity(t *testing.T) {
	r := studytest.Run(t, analysis("economics", venture+", maintenance: 40 EUR/yr"))
	studytest.Near(t, "NPV", r.Value("a.npv").X, 160*annuity-1000, 1e-9)
	studytest.Near(t, "IRR", r.Value("a.irr").X, 9.6059, 1e-4)
	studytest.Near(t, "simple payback", r.Value("a.simple_payback").X, 6.25, 1e-9)
	studytest.Near(t, "LCOE", r.Value("a.lcoe").X, (1000/annuity+40)/2000, 1e-12)
	studytest.Near(t, "last balance", r.Number("a.cash_flow", "discounted_balance", "year", "10"),
		160*annuity-1000, 1e-9)
	studytest.Near(t, "sensitivity", r.Number("a.sensitivity", "raised", "input", "energy"), 20*annuity, 1e-9)
	studytest.Near(t, "sensitivity", r.Number("a.sensitivity", "lowered", "input", "investment"), 100, 1e-9)
}

func TestChanceOfAPositiveNPV(t *testing.T) {
	r := studytest.Run(t, analysis("economics", strings.Replace(venture, "1000 EUR", "1444.347 ± 100 EUR", 1)))
	studytest.Near(t, "u of NPV", r.Value("a.npv").U, 100, 1e-6)
	studytest.Near(t, "chance, at one standard deviation", r.Value("a.chance_positive").X, 84.13, 1.1)
}

func TestIndicatorsThatDoNotExistSayWhy(t *testing.T) {
	r := studytest.Run(t, analysis("economics",
		"years: 2, investment: 100 ± 0.1 USD, discount_rate: 5 %, energy: 230, feed_in_tariff: 1, one_off: {year: 2, "+
			"cost: 362}"))
	if irr := r.Value("a.irr"); !math.IsNaN(irr.X) || !strings.Contains(irr.Note.String(), "10.00 % and 20.00 %") {
		t.Errorf("IRR %g: %s", irr.X, irr.Note.String())
	}
	if note := r.Value("a.simple_payback").Note.String(); note != "not reached within 2 years" {
		t.Errorf("payback: %q", note)
	}
	r = studytest.Run(t, analysis("economics", venture+", loan: {rate: 5 %, years: 10, payments_per_year: 1}"))
	studytest.Near(t, "instalment", r.Value("a.instalment").X, 1000/annuity, 1e-9)
	if note := r.Value("a.irr").Note.String(); !strings.Contains(note, "not defined") {
		t.Errorf("IRR with no outlay: %q", note)
	}
}

func TestMeasuredYearsComeFirst(t *testing.T) {
	r := studytest.Run(t, "datasets: {d: {rows: [{energy: 90}, {energy: 110}]}}\n"+
		analysis("economics", "data: d, years: 4, degradation: 10, investment: 1 USD, discount_rate: 0, "+
			"feed_in_tariff: {amount: 1, escalation: 50 %, growth: linear}"))
	studytest.Near(t, "NPV", r.Value("a.npv").X, -1+90+110*1.5+100*2+90*2.5, 1e-9)
	studytest.Near(t, "u of NPV", r.Value("a.npv").U, 10*(2+0.9*2.5), 1e-6)
}

func TestEconomicsFaults(t *testing.T) {
	for want, keys := range map[string]string{
		"has no currency":            strings.Replace(venture, "1000 EUR", "1000", 1),
		"cannot be converted to EUR": venture + ", maintenance: 40 USD",
		"go together":                venture + ", self_consumption: 80",
		"has no price":               "years: 10, investment: 1 EUR, discount_rate: 5, energy: 2",
		"outlasts":                   venture + ", loan: {rate: 4, years: 84}",
		"after the project":          venture + ", one_off: {year: 2030, cost: 1}",
		"at most":                    strings.Replace(venture, "1000 EUR", "1e300 EUR", 1),
		"at least 0":                 venture + ", degradation: -0.5",
	} {
		studytest.Refused(t, want, analysis("economics", keys))
	}
	studytest.Refused(t, "2020 more than once",
		"datasets: {d: {rows: [{year: 2020, energy: 1}, {year: 2020, energy: 2}]}}\n"+
			analysis("economics", venture+", data: d"))
}

// The payback is 1000 EUR over the yearly income, so its percentiles are those of the income, inverted.
func TestPaybacksUnderMonteCarlo(t *testing.T) {
	const method = "uncertainty: {method: monte-carlo, draws: 20000}\n"
	keys := "investment: 1000 EUR, discount_rate: 5 %, energy: 2 MWh, feed_in_tariff: {amount: {value: 0.1, " +
		"half_width: 0.04}}, years: "
	r := studytest.Run(t, method+analysis("economics", keys+"15"))
	studytest.Near(t, "lower end", r.Value("a.simple_payback").Lo, 1000.0/276, 0.02)
	studytest.Near(t, "upper end", r.Value("a.simple_payback").Hi, 1000.0/124, 0.06)
	rate := r.Value("a.irr").Lo / 100
	studytest.Near(t, "income at the lowest rate of return", 1000*rate/(1-math.Pow(1+rate, -15)), 124, 1)
	warned(t, r, "of the draws have no", false)

	r = studytest.Run(t, method+analysis("economics", keys+"7"))
	warned(t, r, "of the draws have no simple payback", true)
	warned(t, r, "which are left out", false)
	studytest.Near(t, "linear u", r.Value("a.simple_payback").U, 5*0.4/math.Sqrt(3), 0.02)
}

func TestMeasuredYearsOutOfStep(t *testing.T) {
	r := studytest.Run(t, "datasets: {d: {rows: [{year: 2020, energy: 1}, {year: 2022, energy: 2}]}}\n"+
		analysis("economics", venture+", data: d"))
	warned(t, r, "2022 follows 2020", true)
}

func TestTheInvestmentIsASumOfMoney(t *testing.T) {
	for _, investment := range []string{"1000 kW", "1000 EUR/kW"} {
		studytest.Refused(t, "not a sum of money",
			analysis("economics", "years: 9, discount_rate: 5, energy: 2, feed_in_tariff: 1, investment: "+investment))
	}
}

func TestMonthsAreNotTakenForYears(t *testing.T) {
	const recipe = "datasets: {d: {time: day, rows: [{day: 2020-01-01, energy: 100}, {day: SECOND, energy: 300}]}}\n"
	money := analysis("economics", "data: d, years: 2, investment: 1 EUR, discount_rate: 0, feed_in_tariff: 1")
	studytest.Refused(t, "31 days apart", strings.Replace(recipe, "SECOND", "2020-02-01", 1)+money)
	studytest.Near(t, "NPV",
		studytest.Run(t, strings.Replace(recipe, "SECOND", "2021-01-01", 1)+money).Value("a.npv").X, 399, 1e-9)
}

// With no loss in n draws, the lower end is 1 − χ²₁(0.975) / 2n, to first order in 1/n.
func TestACertainGainHasAChanceOfAtMost100(t *testing.T) {
	chance := studytest.Run(t,
		analysis("economics", strings.Replace(venture, "1000 EUR", "1000 ± 1 EUR", 1))).Value("a.chance_positive")
	studytest.Near(t, "upper end", chance.Hi, 100, 1e-4)
	studytest.Near(t, "lower end", chance.Lo, 100*(1-5.024/20_000), 5e-4)
}
