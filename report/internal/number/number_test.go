package number_test

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"
	"pgregory.net/rapid"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest/property"
	"pvreport/report/internal/number"
)

var english = number.For(language.BritishEnglish)

func spaced(text string) string {
	return strings.NewReplacer("\u00a0", " ", "\u202f", " ").Replace(text)
}

func TestEstimates(t *testing.T) {
	for _, c := range []struct {
		x, u       float64
		unit, want string
	}{
		{1.03947, 0.01891, "", "1.039 ± 0.019"},
		{100.02147, 0.00035, "g", "(100.02147 ± 0.00035) g"}, // JCGM 100, 7.2.2
		{10.05762, 0.027, "ohm", "(10.058 ± 0.027) Ω"},       // JCGM 100, 7.2.6
		{50000838, 31.66, "nm", "(50 000 838 ± 32) nm"},      // JCGM 100, H.1
		{1.23456, 0.0996, "", "1.23 ± 0.10"},
		{123456, 1234, "", "123 500 ± 1200"},
		{-0.0004, 0.14, "", "0.00 ± 0.14"},
		{3.2167e-9, 4.5e-11, "A", "(3.217 ± 0.045) × 10⁻⁹ A"},
		{0.1 + 0.2, 1e-17, "", "0.3"},
		{30, 0, "deg", "30°"},
		{46.6, 0, "day", "46.6 days"},
		{1, 0, "yr", "1 year"},
		{2.0 / 3, 0, "", "0.6667"},
		{0.99997312, 0, "", "0.999973"},
		{1234567.891, 0, "", "1 234 568"},
		{5e-324, 0, "", "4.941 × 10⁻³²⁴"},
		{math.NaN(), 0, "W", "–"},
	} {
		got := spaced(english.Quantity(number.Estimate(uncertainty.Estimate{X: c.x, U: c.u}),
			c.unit))
		if got != c.want {
			t.Errorf("%v ± %v is %q, want %q", c.x, c.u, got, c.want)
		}
	}
}

func TestExactColumns(t *testing.T) {
	for want, xs := range map[string][]float64{
		"1.50|2.25|10.00":         {1.5, 2.25, 10},
		"33.33|66.67|–":           {100.0 / 3, 200.0 / 3, math.NaN()},
		"0.99991|0.99995":         {0.9999123456, 0.9999534567},
		"0.50|0.25|0.00":          {0.5, 0.25, 0.1 + 0.2 - 0.3 + 5.551115123125783e-17},
		"12.5|3.1 × 10⁻⁷":         {12.5, 3.1e-7},
		"1.2 × 10⁻⁹|3.46 × 10⁻¹⁰": {1.2e-9, 3.456789e-10},
	} {
		if got := spaced(strings.Join(table.Collect(number.ExactColumn(xs), english.Text), "|")); got != want {
			t.Errorf("%v is %q, want %q", xs, got, want)
		}
	}
}

func TestUncertainColumnsShareAPlaceWhereTheyCan(t *testing.T) {
	column := []uncertainty.Estimate{
		{X: 1, U: 0.0088}, {X: 1.0394, U: 0.019}, {X: 1.07, U: 0.021}, {X: 250, U: 30}, {X: 4},
	}
	got := spaced(strings.Join(table.Collect(number.EstimateColumn(column), english.Text), "|"))
	if want := "1.000 ± 0.009|1.039 ± 0.019|1.070 ± 0.021|250 ± 30|4"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLocales(t *testing.T) {
	day := time.Date(2016, 5, 11, 0, 0, 0, 0, time.UTC)
	for tag, want := range map[string]string{
		"en-GB": "−12 345.6 11 May 2016", "en-US": "−12 345.6 May 11, 2016", "de": "−12 345,6 11.05.2016",
		"fr-CA": "−12 345,6 11/05/2016", "ar": "−12 345.6 11/05/2016", "af": "−12 345,6 2016-05-11",
	} {
		l := number.For(language.MustParse(tag))
		if got := spaced(l.Text(number.Exact(-12345.6)) + " " + l.Date(day)); got != want {
			t.Errorf("%s gives %q, want %q", tag, got, want)
		}
	}
}

func TestPrintedDigitsAreKept(t *testing.T) {
	for printed, want := range map[string]string{
		"12.30": "12.30|12.346", "+.5": "0.5|12.35", "−1.2e1": "−1.2 × 10¹|1.23 × 10¹", "yes": "–|12.3",
	} {
		r, _ := number.Parse(printed)
		if got := spaced(english.Text(r) + "|" + english.Text(r.Like(12.3456, 1))); got != want {
			t.Errorf("%s gives %q, want %q", printed, got, want)
		}
	}
}

func TestRoundingMovesAValueByLittleOfItsUncertainty(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(-10, 10).Draw(t, "mantissa") * math.Pow10(rapid.IntRange(-30, 30).Draw(t, "power"))
		u := math.Abs(x) * math.Pow(10, rapid.Float64Range(-8, 3).Draw(t, "relative"))
		r := number.Estimate(uncertainty.Estimate{X: x, U: u})
		read := func(digits string) float64 {
			value, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(r.Exponent), 64)
			return value
		}
		if math.Abs(read(r.X)-x) > 0.0501*u || math.Abs(read(r.U)-u) > 0.0501*u {
			t.Fatalf("%v ± %v became %+v", x, u, r)
		}
	})
}

func TestUnlikeNumbersGetNoTailOfZeros(t *testing.T) {
	got := number.ExactColumn([]float64{986, 21.1, 0.001234, 0})
	if got[3].X != "0" || got[0].X != "986" || got[1].X != "21.1" || got[2].X != "0.001234" {
		t.Errorf("the column is %v", got)
	}
}

func TestWhatIsNotFiniteIsMissing(t *testing.T) {
	for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		e := uncertainty.Estimate{X: x, U: 0.5, Lo: x, Hi: x}
		lo, hi := number.Bounds(uncertainty.Estimate{X: 1, U: 0.5, Lo: x, Hi: x})
		for i, r := range []number.Rounded{
			number.Exact(x), number.Fixed(x, 2), number.Significant(x, 2), number.Pair(x, 0.5, 2),
			number.Estimate(e), lo, hi,
			number.Rounded{X: "1.5", Exponent: 3}.Like(x, 1), number.SignificantColumn([]float64{x, 2}, 2)[0],
			number.EstimateColumn([]uncertainty.Estimate{e, {X: 2}})[0],
			number.EstimateColumn([]uncertainty.Estimate{e, {X: 2, U: 0.5}})[0],
		} {
			if text, tex := english.Quantity(r, "W"), english.TeX(r); text != "–" || tex != `\text{–}` {
				t.Errorf("way %d writes %v as %q and %q", i, x, text, tex)
			}
		}
		if got := english.Text(number.Pair(1.5, x, 1)); got != "1.5" {
			t.Errorf("1.5 ± %v is %q", x, got)
		}
	}
}
