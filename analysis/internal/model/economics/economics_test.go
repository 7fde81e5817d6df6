package economics_test

import (
	"math"
	"slices"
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

// The expected flows are worked by hand.
func TestCashFlow(t *testing.T) {
	p := economics.Project{
		Years: 4, Measured: []float64{900}, Energy: 1000, Degradation: 0.1,
		Investment: 2000, OneOff: []float64{0, 0, 70}, SelfConsumed: 0.25,
		Maintenance: economics.Price{First: 10, Escalation: 1},
		Retail:      economics.Price{First: 0.4, Escalation: 0.5},
		FeedIn:      economics.Price{First: 0.2, Escalation: 0.5, Linear: true},
		Loan:        economics.Loan{Share: 0.3, Years: 3, PerYear: 4},
	}
	want := economics.CashFlow{
		{Cost: 1400},
		{Energy: 900, Saving: 90, Sales: 135, Cost: 10, Repayments: 200},
		{Energy: 1000, Saving: 150, Sales: 225, Cost: 90, Repayments: 200},
		{Energy: 900, Saving: 202.5, Sales: 270, Cost: 40, Repayments: 200},
		{Energy: 810, Saving: 273.375, Sales: 303.75, Cost: 80},
	}
	got := p.CashFlow()
	if len(got) != len(want) {
		t.Fatalf("%d years, want %d", len(got), len(want))
	}
	for year := range want {
		studytest.Near(t, "energy", got[year].Energy, want[year].Energy, 1e-9)
		studytest.Near(t, "saving", got[year].Saving, want[year].Saving, 1e-9)
		studytest.Near(t, "sales", got[year].Sales, want[year].Sales, 1e-9)
		studytest.Near(t, "cost", got[year].Cost, want[year].Cost, 1e-9)
		studytest.Near(t, "repayments", got[year].Repayments, want[year].Repayments, 1e-9)
	}
	studytest.Near(t, "NPV at 100 %", got.NPV(1), -1400+15.0/2+85.0/4+232.5/8+497.125/16, 1e-9)
	costs := 1400 + 210.0/2 + 290.0/4 + 240.0/8 + 80.0/16
	studytest.Near(t, "LCOE at 100 %", got.LCOE(1), costs/(900.0/2+1000.0/4+900.0/8+810.0/16), 1e-12)
}

func TestPaybackOfSmallSums(t *testing.T) {
	studytest.Near(t, "a debt below 1", flows(-0.5, 0.25, 0.5).Payback(0), 1.5, 1e-12)
	studytest.Near(t, "a balance that ends at zero", flows(-2, 1, 1).Payback(0), 2, 0)
	studytest.Near(t, "a balance that rests at zero", flows(-2, 2, 0, 1).Payback(0), 1, 0)
}

func TestIRRIsSingleAndWithinItsRange(t *testing.T) {
	studytest.Near(t, "near the top", flows(-1, 100.9).IRR(), 99.9, 1e-9)
	studytest.Near(t, "near the bottom", flows(-1, 0.0101).IRR(), -0.9899, 1e-12)
	for name, flow := range map[string]economics.CashFlow{
		"too high": flows(-1, 101.1), "too low": flows(-1, 0.0099), "two": flows(-100, 230, -132),
	} {
		if rate := flow.IRR(); !math.IsNaN(rate) {
			t.Errorf("%s: the rate is %g", name, rate)
		}
	}
}

// The flow with the net present value Π(1 − (1 + rᵢ)/(1 + r)) has exactly the rates rᵢ.
func TestIRRsOfAFlowBuiltFromItsRates(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		net := []float64{rapid.SampledFrom([]float64{-1000, -1, -0.001, 0.001, 1000}).Draw(t, "scale")}
		var want []float64
		rate := -0.9
		for range rapid.IntRange(1, 5).Draw(t, "rates") {
			rate += rapid.Float64Range(0.05, 1).Draw(t, "step")
			want = append(want, rate)
			net = append(net, 0)
			for year := len(net) - 1; year > 0; year-- {
				net[year] -= (1 + rate) * net[year-1]
			}
		}
		got := flows(net...).IRRs()
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Fatalf("the flow %v has the rates %v, want %v", net, got, want)
		}
	})
}

// evenDraws returns the whole numbers from −100 to 900, whose percentile p is 1000p − 100.
func evenDraws() []float64 {
	var drawn []float64
	for x := 900.0; x >= -100; x-- {
		drawn = append(drawn, x)
	}
	return drawn
}

func TestDraws(t *testing.T) {
	draws := economics.SortDraws(append(evenDraws(), math.NaN()))
	lo, hi := draws.Interval(0.9)
	studytest.Near(t, "lower end", lo, -50, 1e-9)
	studytest.Near(t, "upper end", hi, 850, 1e-9)
	studytest.Near(t, "gains, of which zero is none", float64(draws.Gains()), 900, 0)
}

func TestHistogram(t *testing.T) {
	centres, shares := economics.SortDraws(evenDraws()).Histogram(4)
	if len(centres) != 4 {
		t.Fatalf("%d bins", len(centres))
	}
	for i, want := range []float64{25.75, 275.25, 524.75, 774.25} { // from −99 to 899
		studytest.Near(t, "centre", centres[i], want, 1e-9)
		studytest.Near(t, "share", shares[i], 25, 0.15)
	}

	heavy := evenDraws()
	for i := range 10 {
		heavy[i] = 1e6
		heavy[len(heavy)-1-i] = -1e6
	}
	centres, shares = economics.SortDraws(heavy).Histogram(2) // from −75 − 475 to 875 + 475
	studytest.Near(t, "lower centre with heavy tails", centres[0], -75, 1e-9)
	studytest.Near(t, "upper centre with heavy tails", centres[1], 875, 1e-9)
	studytest.Near(t, "share without the tails", shares[0]+shares[1], 100*981.0/1001, 1e-9)
}
