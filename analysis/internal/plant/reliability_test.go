package plant_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
)

func TestUnitsOfALife(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", `hours_per_year: 4000, years: 10, systems: [a, b, c, d, e, f],
		components: {a: 25e-6 /h, b: 25000 FIT, c: 0.1 /yr, d: {mttf: 10 yr},
		e: {mttf: 80000 h, hours_per_year: 8000}, f: 10 %/year}`))
	for _, name := range "abcdef" {
		studytest.Near(t, "MTTF of "+string(name), r.Value("a.mttf."+string(name)).X, 10, 1e-7)
		studytest.Near(t, "R of "+string(name), r.Value("a.reliability."+string(name)).X, 1/math.E, 1e-12)
	}
}

func TestUncertainRateIsSharedByItsCopies(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", "systems: s, components: {m: 0.01 /yr ± 10 %}, blocks: {s: 10 x m}"))
	studytest.Near(t, "MTTF", r.Value("a.mttf.s").X, 10, 1e-7)
	studytest.Near(t, "u", r.Value("a.mttf.s").U, 1, 1e-4)
	studytest.Near(t, "density", r.Number("a.yearly", "density", "year", "5"), 0.1*math.Exp(-0.5), 1e-12)
}

func TestWeibullByItsMean(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", "years: 5, systems: m, components: {m: {mttf: 5 yr, shape: 2}}"))
	studytest.Near(t, "R", r.Value("a.reliability.m").X, math.Exp(-math.Pi/4), 1e-12)
}

func TestCapacity(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", `years: 1, systems: [shared, spare],
		components: {big: {rate: 1 /yr, rating: 3 kW}, small: {rate: 2 /yr, rating: 1 kW}},
		blocks: {shared: {parallel: [big, small]}, spare: {parallel: 3 × big, need: 2, redundant: true}}`))
	p := 1 / math.E
	studytest.Near(t, "by rating", r.Value("a.capacity.shared").X, 0.75*p+0.25*p*p, 1e-12)
	studytest.Near(t, "two of three", r.Value("a.capacity.spare").X, 3*p*p-2*p*p*p, 1e-12)
	studytest.Near(t, "cost", r.Number("a.importance", "capacity_cost", "system", "shared", "component", "small"),
		25*(1-(1-p*p)/2), 1e-9)
	studytest.Near(t, "last to fail", r.Number("a.importance", "failure_share", "system", "shared", "component", "big"),
		200.0/3, 1e-6)
}

const largePlant = `hours_per_year: 3102.5, systems: plant,
	components: {module: 0.4e-6 /h, inverter: 2.75e-6 /h, transformer: 0.761e-6 /h, main: 9.132e-6 /h},
	blocks: {plant: [stations, main], stations: {parallel: 33 x station}, station: [units, transformer],
		units: {parallel: 36 x unit}, unit: [array, inverter], array: {parallel: 8 x string}, string: 22 x module}`

func TestDiagramKeepsItsBoxesApart(t *testing.T) {
	_, figure, err := studytest.Run(t, analysis("reliability", largePlant)).Figure(spec.Text{Value: "a.diagram.plant"})
	studytest.Must(t, err)
	holds := func(a, b result.Box) bool {
		return a.X <= b.X && a.Y <= b.Y && a.X+a.Width >= b.X+b.Width && a.Y+a.Height >= b.Y+b.Height
	}
	d := figure.Diagram
	for i, a := range d.Boxes {
		if !holds(result.Box{Width: d.Width, Height: d.Height}, a) {
			t.Errorf("%v is outside the drawing", phrase.Strings(a.Lines))
		}
		for _, b := range d.Boxes[i+1:] {
			apart := a.X+a.Width <= b.X || b.X+b.Width <= a.X || a.Y+a.Height <= b.Y || b.Y+b.Height <= a.Y
			if inside := a.Frame && holds(a, b); !apart && !inside {
				t.Errorf("%v overlaps %v", phrase.Strings(a.Lines), phrase.Strings(b.Lines))
			}
		}
	}
}

func TestReliabilityFaults(t *testing.T) {
	doubling := "b0: m"
	for i := range 30 {
		doubling += fmt.Sprintf(", b%d: [b%d, b%d]", i+1, i, i)
	}
	const m = "components: {m: 1 /yr}, "
	for want, keys := range map[string]string{
		"has no unit":         "systems: m, components: {m: 1e-6}",
		"add hours_per_year":  "systems: m, components: {m: 1e-6 /h}",
		"cannot be converted": "systems: m, components: {m: 5 yr}",
		"exactly one of":      "systems: m, components: {m: {rate: 1 /yr, mttf: 1 yr}}",
		"is a life of":        "systems: m, components: {m: 1e30 /yr}",
		"contains itself":     m + "systems: s, blocks: {s: [m, u], u: s}",
		"neither a component": m + "systems: s, blocks: {s: 2 x n}",
		"is not a count":      m + "systems: s, blocks: {s: 2.5 x m}",
		"needs 3 members":     m + "systems: s, blocks: {s: {parallel: 2 x m, need: 3}}",
		"wholly or not at all": m +
			"systems: s, blocks: {u: {parallel: 2 x m}, s: {parallel: 2 x u, redundant: true}}",
		"more than 150 boxes":   m + "systems: b30, blocks: {" + doubling + "}",
		"1 to 10 different":     m + "systems: [m, m]",
		"both a component and ": m + "systems: m, blocks: {m: m}",
	} {
		studytest.Refused(t, want, analysis("reliability", keys))
	}
}

// BenchmarkLargePlant sets a plant of 209,088 modules against one string of it.
func BenchmarkLargePlant(b *testing.B) {
	for name, keys := range map[string]string{
		"plant": largePlant, "string": strings.Replace(largePlant, "systems: plant", "systems: string", 1),
	} {
		dir := studytest.Write(b, analysis("reliability", keys))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				studytest.RunPath(b, dir)
			}
		})
	}
}

func TestAnInterruptedRunSaysSo(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", "components: {c: 0.1 /yr}, systems: c"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	env := &kind.Env{Context: ctx, Setup: &r.Recipe.Setup, Scope: uncertainty.NewScope("a"), Result: &result.Analysis{}}
	if err := r.Recipe.Steps[0].Options.Run(env); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
}

// R = exp(−(t/η)^β) has the slopes R·β·H/η in the scale and −R·H·ln(t/η) in the shape, with H = (t/η)^β.
func TestUncertaintyOfAWeibullLife(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", `years: 5, systems: worn,
		components: {other: 1 /yr, worn: {scale: 10 ± 0.01 yr, shape: 2 ± 0.002}}`))
	reliability := math.Exp(-0.25)
	u := reliability * 0.25 * math.Hypot(2*0.01/10, math.Ln2*0.002)
	near(t, "R", r.Value("a.reliability.worn").X, reliability, 1e-12)
	near(t, "its u", r.Value("a.reliability.worn").U, u, 1e-8)
	near(t, "u of F", estimateOf(r, "a.yearly", "unreliability", "year", "5").U, u, 1e-8)
	near(t, "F in the first year", r.Number("a.yearly", "unreliability", "year", "1"), 1-math.Exp(-0.01), 1e-12)
	near(t, "mean life", r.Number("a.components", "mttf", "component", "worn"), 5*math.Sqrt(math.Pi), 1e-12)
	near(t, "components within it", float64(r.Table("a.importance").Len()), 1, 0)
	warned(t, r, "whose life has no uncertainty: other", true)

	curve := figureOf(t, r, "a.reliability").Series[0]
	near(t, "end of the curve", curve.X[len(curve.X)-1], 5, 0)
	for i, time := range curve.X {
		near(t, "curve", curve.Y[i], math.Exp(-time*time/100), 1e-12)
	}
}

func TestTheFindingNamesTheWeakestComponent(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", `systems: s, blocks: {s: [3 x module, inverter]},
		components: {module: 0.01 /yr, inverter: {rate: 0.07 /yr, label: string inverter}}`))
	if finding := concluded(t, r, "a.life.s", "estimated"); finding.Quantity != "mttf.s" {
		t.Errorf("it is about %s", finding.Quantity)
	}
	says(t, r, "is the string inverter")
	near(t, "modules", r.Number("a.importance", "count", "component", "module"), 3, 0)
	near(t, "their share of the failures", r.Number("a.importance", "failure_share", "component", "module"), 30, 1e-6)
	warned(t, r, "no uncertainty", false)
}

func TestBranchesShareTheOutputByRatingOnlyIfAllHaveOne(t *testing.T) {
	r := studytest.Run(t, analysis("reliability", `years: 1, systems: [rated, unrated],
		components: {a: {rate: 1 /yr, rating: 1 W}, b: {rate: 3 /yr, rating: 2 W}, c: 3 /yr},
		blocks: {string: 3 x a, rated: {parallel: [2 x b, string, a]}, unrated: {parallel: [a, 3 x c]}}`))
	p := 1 / math.E
	near(t, "by rating", r.Value("a.capacity.rated").X, (p+7*p*p*p)/8, 1e-12)
	near(t, "equally", r.Value("a.capacity.unrated").X, (p+3*p*p*p)/4, 1e-12)
}

// A rate of 0.1 ± 0.1 is below zero in a sixth of the draws, and the component then never fails.
func TestADrawOfANegativeRateNeverFails(t *testing.T) {
	r := studytest.Run(t, "uncertainty: {method: monte-carlo, draws: 10000}\n"+
		analysis("reliability", "years: 1, systems: m, components: {m: 0.1 ± 0.1 /yr}"))
	near(t, "upper end", r.Value("a.reliability.m").Hi, 1, 0)
	near(t, "lower end", r.Value("a.reliability.m").Lo, math.Exp(-0.296), 0.01)
}
