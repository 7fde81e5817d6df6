package number_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/report/internal/number"
)

// The cases of this file lie on each side of the limits of a rule. What they should give is worked out from the rule.

func column(rounded []number.Rounded) string {
	return spaced(strings.Join(table.Collect(rounded, english.Text), "|"))
}

func TestLimitsOfSingleNumbers(t *testing.T) {
	for _, c := range []struct {
		rule string
		got  number.Rounded
		want string
	}{
		{"no exponent from 10⁻⁴", number.Exact(0.00012), "0.00012"},
		{"an exponent below that", number.Exact(0.000095), "9.5 × 10⁻⁵"},
		{"no exponent below 10⁹", number.Exact(950e6), "950 000 000"},
		{"an exponent from there", number.Exact(1.2e9), "1.2 × 10⁹"},
		{"six digits are kept", number.Exact(1.23456), "1.23456"},
		{"seven become four", number.Exact(1.234567), "1.235"},
		{"a twelfth digit counts", number.Exact(1.50000000001), "1.500"},
		{"a thirteenth is noise", number.Exact(1.500000000001), "1.5"},
		{"within 0.001 of one, the gap has two digits", number.Exact(0.99905432), "0.99905"},
		{"also below zero", number.Exact(-0.99905432), "−0.99905"},
		{"a gap that rounds to 0.001", number.Exact(0.99904321), "0.9990"},
		{"further from one, four digits", number.Exact(0.99895432), "0.9990"},
		{"just above one, four digits", number.Exact(1.00001234), "1.000"},
		{"decimals hold below 10¹⁵", number.Fixed(9.5e14, 1), "950 000 000 000 000.0"},
		{"and not from there", number.Fixed(1.05e15, 1), "1.05 × 10¹⁵"},
		{"zero has no sign", number.Fixed(-0.004, 2), "0.00"},
		{"zero has no decimals", number.Significant(0, 3), "0"},
		{"whole digits stay", number.Significant(1234.5678, 2), "1235"},
		{"digits beside an exponent", number.Significant(1.2345e-7, 3), "1.23 × 10⁻⁷"},
		{"an uncertainty keeps a digit", number.Pair(12.3456, 0.0034, 1), "12.346 ± 0.003"},
		{"rounding to tens", number.Pair(1234, 56, -1), "1230 ± 60"},
		{"the larger of the two sets the exponent", number.Pair(1e-7, 2e-5, 6), "(0.0 ± 2.0) × 10⁻⁵"},
	} {
		if got := spaced(english.Text(c.got)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.rule, got, c.want)
		}
	}
}

func TestAnUncertaintyBelowTheNoiseIsNone(t *testing.T) {
	for _, c := range []struct {
		e    uncertainty.Estimate
		want bool
	}{
		{uncertainty.Estimate{X: -100, U: 1.05e-9}, true}, // the limit is 10⁻¹¹ of the value
		{uncertainty.Estimate{X: -100, U: 0.95e-9}, false},
		{uncertainty.Estimate{X: 0, U: 0.95e-9, Naive: 100}, false}, // or of the terms that cancelled
		{uncertainty.Estimate{}, false},
	} {
		if got := number.IsUncertain(c.e); got != c.want {
			t.Errorf("%+v is uncertain: %v", c.e, got)
		}
	}
}

func TestLimitsOfExactColumns(t *testing.T) {
	const third = 1.0 / 3
	for _, c := range []struct {
		rule string
		xs   []float64
		want string
	}{
		{"noise is under 10⁻¹⁴ of the largest", []float64{10, 0.95123456e-13}, "10|0"},
		{"anything more is a number", []float64{10, 1.05123456e-13}, "10|1.05 × 10⁻¹³"},
		{"the largest counts as 100 at most", []float64{5000, 1.00512345e-12, 0.99512345e-12}, "5000|1.01 × 10⁻¹²|0"},
		{"a short number is never noise", []float64{10, 1.23456e-20}, "10|1.23 × 10⁻²⁰"},
		{"two decimals pad any number", []float64{123456, 0.25}, "123 456.00|0.25"},
		{"three pad up to seven digits", []float64{9999, 0.125}, "9999.000|0.125"},
		{"and no more", []float64{10000, 0.125}, "10 000|0.125"},
		{"an exponent from 10⁹", []float64{1e9, 0.5}, "1 × 10⁹|0.5"},
		{"the largest gets four digits", []float64{100 * third, 50 * third, 40 * third}, "33.33|16.67|13.33"},
		{"a median of three digits is enough", []float64{100 * third, 5 * third, 4 * third}, "33.33|1.67|1.33"},
		{"a smaller one adds a decimal", []float64{100 * third, third, third / 2}, "33.333|0.333|0.167"},
		{"the spread gets two digits", []float64{100.0123456, 100.0456789}, "100.012|100.046"},
		{"counted once it is rounded to two", []float64{100.0001234, 100.0998234}, "100.00|100.10"},
		{"but the median no more than six", []float64{100.0001234, 100.0004567}, "100.000|100.000"},
		{"a spread within the noise is none", []float64{100 * third, 100*third + 1e-11}, "33.33|33.33"},
		{"no decimals are made up", []float64{1234567, 1234568}, "1 234 567|1 234 568"},
		{"zeros alone", []float64{0, 0}, "0|0"},
	} {
		if got := column(number.ExactColumn(c.xs)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.rule, got, c.want)
		}
	}
}

func TestSignificantColumns(t *testing.T) {
	for want, xs := range map[string][]float64{
		"−12.3|0.5|0.004|0.0": {-12.345, 0.54, 0.0042, 0},
		"500|6 × 10⁻⁹|0":      {500, 6e-9, 4e-9}, // the noise ends at 10⁻¹¹ of the largest
		"12 346|2":            {12345.6, 2.4},
		"0|–":                 {0, math.NaN()},
	} {
		if got := column(number.SignificantColumn(xs, 3)); got != want {
			t.Errorf("%v is %q, want %q", xs, got, want)
		}
	}
}

func TestLimitsOfUncertainColumns(t *testing.T) {
	type estimates = []uncertainty.Estimate
	usual := uncertainty.Estimate{X: 10, U: 0.25} // two decimals
	for _, c := range []struct {
		rule   string
		others estimates // under two usual ones
		want   string
	}{
		{"an uncertainty may have three digits", estimates{{X: 10, U: 2.5}}, "10.00 ± 2.50"},
		{"not four", estimates{{X: 10, U: 25}}, "10 ± 25"},
		{"it may have one", estimates{{X: 10, U: 0.031}}, "10.00 ± 0.03"},
		{"not none", estimates{{X: 10, U: 0.0031}}, "10.0000 ± 0.0031"},
		{"an exact number up to twice the largest", estimates{{X: -20}}, "−20.00"},
		{"a larger one", estimates{{X: 21}}, "21"},
		{"beside a coarser uncertainty", estimates{{X: 10, U: 2.5}, {X: 1}}, "10.00 ± 2.50|1.00"},
		{"beside a finer one", estimates{{X: 10, U: 0.031}, {X: 1}}, "10.00 ± 0.03|1.00"},
		{"beside a much coarser one", estimates{{X: 10, U: 25}, {X: 1}}, "10 ± 25|1"},
		{"beside a much finer one", estimates{{X: 10, U: 0.0031}, {X: 1}}, "10.0000 ± 0.0031|1"},
	} {
		got := column(number.EstimateColumn(append(estimates{usual, usual}, c.others...)))
		if want := "10.00 ± 0.25|10.00 ± 0.25|" + c.want; got != want {
			t.Errorf("%s: got %q, want %q", c.rule, got, want)
		}
	}
	for want, all := range map[string]estimates{
		"10.00 ± 2.50|10.00 ± 0.25":     {{X: 10, U: 2.5}, usual}, // of two, the finer place is the median
		"100 ± 25|12":                   {{X: 100, U: 25}, {X: 12.4}},
		"1000 ± 250|12.4":               {{X: 1000, U: 250}, {X: 12.4}}, // the exact one is not rounded to tens
		"(2.00 ± 0.25) × 10⁻⁶|1 × 10⁻⁶": {{X: 2e-6, U: 0.25e-6}, {X: 1e-6}},
	} {
		if got := column(number.EstimateColumn(all)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]number.Rounded{
		"4": {X: "4"}, "12. %": {X: "12"}, "-.50": {X: "-0.50"}, "4.1e-05": {X: "4.1", Exponent: -5},
		"": {}, "-": {}, "e5": {}, "1 W": {},
	} {
		if got, ok := number.Parse(text); got != want || ok != (want.X != "") {
			t.Errorf("%q is read as %+v, %v", text, got, ok)
		}
	}
}

func TestPhrasesAndIntervalsInALocale(t *testing.T) {
	german := number.For(language.German)
	lo, hi := number.Bounds(uncertainty.Estimate{X: 255.14, U: 1.23, Lo: 252.729, Hi: 257.551})
	at := time.Date(2016, 5, 11, 9, 30, 5, 0, time.UTC)
	for _, c := range []struct{ got, want string }{
		{german.Interval(lo, hi, "W"), "252,7 to 257,6 W"},
		{german.Percent(0.9545), "95,45 %"},
		{phrase.Number(-12345.6).In("1/yr").Written(german), "−12 345,6 /yr"},
		{phrase.Markdown("$%s$", phrase.Number(2.5e-7)).AsMarkdown(german), `$2{,}5 \times 10^{-7}$`},
		{english.TeX(number.Pair(1.5, 0.25, 2)), `(1.50 \pm 0.25)`},
		{german.Month(at) + "|" + german.Time(at, false), "05.2016|11.05.2016 09:30"},
		{english.Month(at) + "|" + english.Time(at, true), "May 2016|11 May 2016 09:30:05"},
	} {
		if got := spaced(c.got); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
