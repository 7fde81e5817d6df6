package general_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

var coupons = func() studytest.Files {
	readings := [][]float64{
		{3.1, 2.4, 4.0, 3.6, 2.9, 3.3, 5.2, 3.8},
		{2.2, 2.5, 2.7, 1.9, 3.2, 2.0, 2.6, 2.3},
		{1.2, 2.9, 2.1, 1.4, 3.6, 1.8, 2.4, 1.0},
	}
	wide := []string{"a,b,c"}
	long := []string{"glass,week,loss"}
	for i := range 8 {
		wide = append(wide, fmt.Sprintf("%v,%v,%v", readings[0][i], readings[1][i], readings[2][i]))
		// The second group runs backwards, so that only the week can pair it.
		long = append(long, fmt.Sprintf("a,%d,%v\nb,%d,%v", i, readings[0][i], 7-i, readings[1][7-i]))
	}
	long = append(long, "a,9,7", ",9,1") // one has no partner, and one no group
	return studytest.Files{"wide.csv": strings.Join(wide, "\n"), "long.csv": strings.Join(long, "\n")}
}()

const couponStudy = "datasets: {wide: wide.csv, long: long.csv}\nanalyses:\n"

func hasCaveat(f *result.Finding, code string) bool {
	return slices.ContainsFunc(f.Caveats, func(c result.Caveat) bool { return c.Code == code })
}

// The expected values are from SciPy, or from NumPy and SciPy's distributions where it has no such test.
func TestCompareAgreesWithSciPy(t *testing.T) {
	r := studytest.Run(t, couponStudy+`
  welch: {kind: compare, data: wide, columns: [a, b], test: welch}
  paired: {kind: compare, data: long, column: loss, by: glass, pair_by: week, test: paired-t}
  exact: {kind: compare, data: wide, columns: [a, b], test: mann-whitney}
  tied: {kind: compare, data: wide, columns: [a, c], test: mann-whitney}
  signs: {kind: compare, data: wide, columns: [a, b], test: wilcoxon}
  anova: {kind: compare, data: wide, columns: [a, b, c], test: anova}
  unequal: {kind: compare, data: wide, columns: [a, b, c], test: welch-anova}
  ranks: {kind: compare, data: wide, columns: [a, b, c], test: kruskal-wallis}
  repeated: {kind: compare, data: wide, columns: [a, b, c], test: repeated-anova}
  friedman: {kind: compare, data: wide, columns: [a, b, c], test: friedman}
  limits: {kind: compare, data: wide, columns: [a, b], test: agreement}
  lin: {kind: compare, data: wide, columns: [a, c], test: agreement}
`, coupons)
	for name, want := range map[string]float64{
		"welch.statistic": 3.3344126319, "welch.p": 0.0073044582102, "paired.p": 0.012768537242,
		"exact.statistic": 58, "exact.p": 0.0046620046620, "exact.difference": 1.05, "exact.effect": 2*58.0/64 - 1,
		"tied.p": 0.0085049906564, "signs.statistic": 3, "signs.p": 0.0390625, "signs.difference": 1.225,
		"anova.statistic": 8.5253842077, "anova.p": 0.0019475407945, "anova.effect": 0.44810575779,
		"anova.levene_p": 0.23572265867, "unequal.statistic": 6.7115161838, "unequal.p": 0.010671365916,
		"ranks.statistic": 10.537494558, "ranks.p": 0.0051500581193,
		"repeated.statistic": 9.1854516387, "repeated.p": 0.013615019886, "friedman.p": 0.13533528324,
		"limits.upper_limit": 2.9702242, "lin.concordance": -0.087402689314,
	} {
		studytest.Near(t, name, r.Value(name).X, want, 1e-7*math.Abs(want))
	}
	pair := func(analysis, column string) float64 {
		return r.Number(analysis+".pairs", column, "first", "a", "second", "b")
	}
	studytest.Near(t, "Tukey's p", pair("anova", "p"), 0.01922107, 1e-8)
	studytest.Near(t, "Tukey's interval", pair("anova", "low"), 0.16803658, 1e-6)
	studytest.Near(t, "the p of Games and Howell", pair("unequal", "p"), 0.018316053, 1e-8)
	studytest.Near(t, "Dunn's p", pair("ranks", "p"), 2*0.01863942341, 1e-8)
	studytest.Near(t, "the paired interval", r.Value("paired.difference").Lo, 0.32008937, 1e-7)
	studytest.Near(t, "Hedges' g", r.Value("welch.effect").X, 1.5763, 1e-3)
	studytest.Near(t, "the lower end of η²", r.Value("anova.effect_low").X, 0.0915, 0.01)
	studytest.Near(t, "the upper end of η²", r.Value("anova.effect_high").X, 0.6248, 0.01)
	if code := r.Finding("paired.difference").Code(); code != "detected-positive" {
		t.Errorf("the verdict is %s", code)
	}
}

func TestCompareChoosesATest(t *testing.T) {
	r := studytest.Run(t, couponStudy+`
  rows: {kind: compare, data: wide, columns: [a, b]}
  apart: {kind: compare, data: wide, columns: [a, b], paired: false}
  skewed: {kind: compare, data: wide, columns: [exp(2 * a), b], paired: false}
  three: {kind: compare, data: wide, columns: [a, b, c], paired: false}
  spreads: {kind: compare, data: wide, columns: [a, b, 20 * c], paired: false}
  matched: {kind: compare, data: wide, columns: [a, b, c]}
  few: {kind: compare, data: wide, columns: [a, b], keep: a > 3.5, test: wilcoxon}
  rough: {kind: compare, data: wide, columns: [a, b], keep: a > 3.5, test: kruskal-wallis}
`, coupons)
	for name, want := range map[string]string{
		"rows": "Paired t test", "apart": "Welch's t test", "skewed": "Mann-Whitney test", "three": "One-way ANOVA",
		"spreads": "Welch's ANOVA", "matched": "Repeated-measures ANOVA",
	} {
		if got := r.Value(name + ".test").Text.String(); got != want {
			t.Errorf("%s: chose %s, want %s", name, got, want)
		}
	}
	if !hasCaveat(r.Finding("few.difference"), "too-few-readings") ||
		!hasCaveat(r.Finding("rough.difference"), "rough-p") {
		t.Errorf("four pairs give %s and %s", r.Statements("few"), r.Statements("rough"))
	}
}

func TestCompareCarriesInstrumentErrors(t *testing.T) {
	r := studytest.Run(t, `
uncertainty: {instruments: {one: 2 %, other: 2 %}}
datasets:
  d:
    columns: {a: {unit: W, instrument: one}, b: {unit: W, instrument: other}, c: {unit: kW, instrument: one}}
    rows: [{a: 101, b: 100.1, c: 0.1001}, {a: 102, b: 100.9, c: 0.1009}, {a: 100, b: 99, c: 0.099}]
analyses:
  two: {kind: compare, data: d, columns: [a, b]}
  same: {kind: compare, data: d, columns: [a, c]}
  unpaired: {kind: compare, data: d, columns: [a, b], test: welch}
  gain: {kind: formula, outputs: {x: two.mean.a}}
`)
	// The differences are 0.9, 1.1 and 1, and the readings of a have an SD of 1.
	scatter := 0.1 / math.Sqrt(3)
	gain := math.Sqrt(math.Pow(r.Value("gain.x").U, 2)-1.0/3) / 101
	meters := gain * math.Hypot(101, 100)
	studytest.Near(t, "u with two meters", r.Value("two.difference").U, math.Hypot(scatter, meters), 1e-9)
	studytest.Near(t, "u with one meter", r.Value("same.difference").U, math.Hypot(scatter, gain), 1e-9)
	two := r.Finding("two.difference")
	if gain < 0.005 || two.Verdict != result.NotDetected || !hasCaveat(two, "within-instrument-error") {
		t.Errorf("two meters give %s", r.Statements("two"))
	}
	if r.Finding("same.difference").Verdict != result.Detected || r.Value("unpaired.difference").U < meters {
		t.Errorf("one meter gives %s, and no pairs %s", r.Statements("same"), r.Statements("unpaired"))
	}
}

func TestCompareRowsInTime(t *testing.T) {
	lines := []string{"date,a,b"}
	for i := range 28 {
		day := i*11%28 + 1 // out of order
		wave := 0.3 + math.Sin(float64(day)/4.5)
		lines = append(lines, fmt.Sprintf("2024-02-%02d,%.3f,%d", day, float64(day%3)+wave, day%3))
	}
	r := studytest.Run(t, `
datasets: {d: d.csv}
analyses:
  allowed: {kind: compare, data: d, columns: [a, b], test: paired-t}
  ignored: {kind: compare, data: d, columns: [a, b], test: paired-t, autocorrelation: false}
`, studytest.Files{"d.csv": strings.Join(lines, "\n")})
	allowed, ignored := r.Finding("allowed.difference"), r.Finding("ignored.difference")
	if allowed.Verdict != result.NotDetected || !hasCaveat(allowed, "autocorrelated") {
		t.Errorf("a slow wave gives %s", r.Statements("allowed"))
	}
	if ignored.Verdict != result.Detected || !hasCaveat(ignored, "autocorrelated") {
		t.Errorf("taken as independent, it gives %s", r.Statements("ignored"))
	}
	studytest.Near(t, "the textbook p", r.Value("allowed.p").X, r.Value("ignored.p").X, 0)
}

func TestCompareRefuses(t *testing.T) {
	for options, want := range map[string]string{
		"data: wide":                                                      "either column or columns",
		"data: wide, columns: [a]":                                        "at least two columns",
		"data: wide, columns: [a, a]":                                     "named twice",
		"data: wide, columns: [a, a + 1]":                                 "same amount in every pair",
		"data: wide, columns: [0 * a, 0 * b], test: welch":                "do not vary",
		"data: wide, columns: [a, b, c], test: welch":                     "compares two groups",
		"data: wide, columns: [a, b], test: friedman":                     "three groups",
		"data: long, column: loss":                                        "which group",
		"data: long, column: loss, by: glass, test: wilcoxon":             "needs pairs",
		"data: long, column: loss, by: glass, pair_by: week, test: anova": "no account of pairs",
		"data: long, column: loss, by: week, pair_by: week":               "second reading",
		"data: long, column: loss, by: glass, time: glass":                "no order in time",
		`data: long, column: loss, by: glass, keep: glass == "a"`:         "at least two groups",
		"data: long, column: loss, by: glass, keep: week == 1":            "fewer than two readings",
	} {
		studytest.Refused(t, want, couponStudy+"  c: {kind: compare, "+options+"}\n", coupons)
	}
}
