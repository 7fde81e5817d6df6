package economics_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"pvreport/analysis/internal/model/economics"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/property"
)

func flows(net ...float64) economics.CashFlow {
	flow := make(economics.CashFlow, len(net))
	for t, x := range net {
		flow[t].Sales = x
	}
	return flow
}

func TestIRRs(t *testing.T) {
	for name, c := range map[string]struct{ net, want []float64 }{
		"one":              {[]float64{-100, 0, 121}, []float64{0.1}},
		"a loss":           {[]float64{-100, 50}, []float64{-0.5}},
		"two":              {[]float64{-100, 230, -132}, []float64{0.1, 0.2}},
		"three":            {[]float64{-1, 6, -11, 6}, []float64{0, 1, 2}},
		"close together":   {[]float64{-1, 2.2001, -1.1 * 1.1001}, []float64{0.1, 0.1001}},
		"a replacement":    {[]float64{-100, 120, -50, 133.1 - 145.2 + 55}, []float64{0.1}},
		"one of each sign": {[]float64{-1, 2.5, -1}, []float64{-0.5, 1}},
		"no outlay":        {[]float64{0, 5, 5}, nil},
		"no real root":     {[]float64{-100, 200, -150}, nil},
		"nothing":          {[]float64{0, 0}, nil},
	} {
		got := flows(c.net...).IRRs()
		if len(got) != len(c.want) {
			t.Fatalf("%s: rates %v, want %v", name, got, c.want)
		}
		for i := range got {
			studytest.Near(t, name, got[i], c.want[i], 1e-9)
		}
	}
}

func TestPaybackIsTheLastCrossing(t *testing.T) {
	studytest.Near(t, "simple", flows(-100, 40, 40, 40).Payback(0), 2.5, 1e-12)
	studytest.Near(t, "discounted", flows(-100, 55, 121).Payback(0.1), 1.5, 1e-12)
	studytest.Near(t, "after a replacement", flows(-100, 120, -50, 60).Payback(0), 2.5, 1e-12)
	studytest.Near(t, "never in debt", flows(0, 1).Payback(0), 0, 0)
	if got := flows(-100, 120, -50).Payback(0); !math.IsNaN(got) {
		t.Errorf("a balance that ends below zero pays back after %g years", got)
	}
}

func TestInstalment(t *testing.T) {
	// Ngure (2023), Appendix XXV: 84 payments at 0.342 % a month.
	studytest.Near(t, "instalment", economics.Loan{Rate: 0.04104, Years: 7, PerYear: 12}.Instalment(40000),
		548.67, 0.005)
	studytest.Near(t, "free of interest", economics.Loan{Years: 5, PerYear: 2}.Instalment(100), 10, 0)
}

func TestIdentities(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		rate := rapid.Float64Range(0, 0.2).Draw(t, "rate")
		p := economics.Project{
			Years: rapid.IntRange(2, 100).Draw(t, "years"), Energy: 1000,
			Degradation: rapid.Float64Range(0, 0.03).Draw(t, "degradation"),
			Investment:  rapid.Float64Range(100, 5000).Draw(t, "investment"),
			Maintenance: economics.Price{First: 10, Escalation: 0.02},
		}
		p.FeedIn.First = p.CashFlow().LCOE(rate)
		if npv := p.CashFlow().NPV(rate); math.Abs(npv) > 1e-7 {
			t.Fatalf("selling at the levelised cost gives an NPV of %g", npv)
		}
		p.Loan = economics.Loan{Share: 0.6, Rate: rate, Years: p.Years / 2, PerYear: 1}
		if npv := p.CashFlow().NPV(rate); math.Abs(npv) > 1e-7 {
			t.Fatalf("a loan at the discount rate moves the NPV to %g", npv)
		}
	})
}
