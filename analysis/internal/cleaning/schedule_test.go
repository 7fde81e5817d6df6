package cleaning_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

// A module earns 1 EUR a day in January, and nothing cleans it.
const january = `
datasets: {w: w.csv}
analyses:
  s: {kind: cleaning-schedule, data: w, rate: 1 %/day, max_loss: 100, energy: 31, price: 1, cost: 0.6 EUR, intervals: 10, draws: 2000}
`

func with(keys string) string { return strings.Replace(january, "draws:", keys+", draws:", 1) }

func TestSchedule(t *testing.T) {
	files := studytest.Files{"w.csv": daily("rain", 29, rainEvery(1000))}
	const perYear = 365.25 / 29
	// Never washing loses 1 + 2 + ... + 29 = 435 %; n washes leave n + 1 equal teeth of 0 + 1 + ... each.
	for keys, want := range map[string][2]float64{
		"years: 1":      {2, 4.35 - 3*0.45 - 1.2},
		"max_washes: 1": {1, 4.35 - 2*1.05 - 0.6},
		"max_water: 0.19 m3, water: 1, modules: 100": {1, 4.35 - 2*1.05 - 0.6},
		"inspection_credit: 0.4 EUR":                 {4, 4.35 - 5*0.15 - 0.8},
		"max_washes: 0":                              {0, 0},
		"wash_residual: 30 %":                        {0, 0},
	} {
		r := studytest.Run(t, with(keys), files)
		near(t, keys+": washes", r.Value("s.washes.optimal").X, want[0], 0)
		near(t, keys+": gain", r.Value("s.gain.optimal").X, want[1]*perYear, 1e-9)
	}
	r := studytest.Run(t, january, files)
	near(t, "loss if never washed", r.Value("s.loss.never").X, 15, 1e-9)
	near(t, "the interval matches the optimum", r.Value("s.gain.interval").X, 1.8*perYear, 1e-9)
	near(t, "first wash", r.Number("s.washes", "loss_before", "start", "2001-01-10"), 9, 1e-9)
	if slow := studytest.Run(t, with("crossing_days: 12"), files); slow.Value("s.interval").Note == "" || slow.Value("s.gain.optimal").X >= 1.8*perYear {
		t.Error("a slow crew keeps a short interval, or gains as much as a quick one")
	}
	if findings := studytest.Run(t, with("wash_residual: 30 %"), files).Statements("s"); !strings.Contains(findings, "no rule is expected to beat never washing") {
		t.Errorf("a rule that loses money is recommended: %s", findings)
	}
	refusals(t, january, files, [3]string{"0.6 EUR", "-0.6 EUR", "negative"}, [3]string{"energy: 31", "energy: 0", "no production"},
		[3]string{"2001-01-05,0\n", "", "rain is missing"}, [3]string{"draws", "crossing_days: 40, draws", "spans 29 days"},
		[3]string{"draws", "max_water: 5, draws", "add water and modules"}, [3]string{"draws", "years: 30, draws", "too long"},
		[3]string{"1 %/day", "1 mm", "give it in %/day"})
}

// The interval rule gains 3·price − 1.2, which is normal if the price is.
func TestScheduleRiskOfPrice(t *testing.T) {
	r := studytest.Run(t, strings.Replace(january, "price: 1", "price: 0.5 ± 0.1", 1), studytest.Files{"w.csv": daily("rain", 29, rainEvery(1000))})
	const spread = 0.3 * 365.25 / 29
	near(t, "u on the record", r.Value("s.gain.interval").U, spread, 1e-6)
	expected := r.Value("s.expected_gain.interval")
	near(t, "expected gain", expected.X, spread, 0.07*spread)
	near(t, "its upper end", expected.Hi, 2.96*spread, 0.2*spread)
	near(t, "chance", r.Value("s.chance.interval").X, 84.1, 2.5)
	if r.Value("s.expected_gain.optimal").X < expected.X {
		t.Error("the optimum is expected to gain less than a rule")
	}
}

// Of two years one is rainless and one has rain every day, so a yearly wash pays in half of the one-year draws.
func TestScheduleRiskOfRain(t *testing.T) {
	rain := func(day int) string { return []string{"0", "10"}[day/365] }
	r := studytest.Run(t, strings.Replace(with("years: 1"), "intervals: 10, years: 1, draws: 2000", "intervals: 365, years: 1, draws: 400", 1),
		studytest.Files{"w.csv": daily("rain", 730, rain)})
	near(t, "chance", r.Value("s.chance.interval").X, 50, 7.5)
	near(t, "a wet year wastes the wash", r.Number("s.risk", "low", "strategy", "interval"), -0.6*365.25/365, 1e-9)
	if low := r.Number("s.risk", "low", "strategy", "optimal"); math.Abs(low) > 0 {
		t.Errorf("in a wet year the optimum gains %v", low)
	}
}

func TestScheduleNeedsEveryMonth(t *testing.T) {
	studytest.Refused(t, "no energy for February", strings.NewReplacer("energy: 31", "energy: {data: e}", "w.csv", "w.csv, e: {rows: [{month: 1, energy: 5}]}").Replace(january),
		studytest.Files{"w.csv": daily("rain", 29, rainEvery(5))})
}

// The whole analysis of twenty years, with its rules and its draws; the baseline only simulates the rain.
func BenchmarkScheduleTwentyYears(b *testing.B) {
	const rain = "analyses:\n  r: {kind: simulated-rain, rain: 20 mm, wet_days: 3, years: 20}\n"
	for name, recipe := range map[string]string{
		"baseline": rain,
		"schedule": rain + "  s: {kind: cleaning-schedule, data: r, rate: 0.1 ± 0.02, energy: 45, price: 2.76 ± 0.1, cost: 1.59 ZAR, crossing_days: 47, max_washes: 3}",
	} {
		dir := studytest.Write(b, recipe)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				studytest.RunPath(b, dir)
			}
		})
	}
}

func TestNoChanceUnderMonteCarlo(t *testing.T) {
	r := studytest.Run(t, "uncertainty: {method: monte-carlo, draws: 20000}"+with("wash_residual: 30 %"), studytest.Files{"w.csv": daily("rain", 29, rainEvery(1000))})
	near(t, "lower end of the chance", r.Value("s.chance.interval").Lo, 0, 0)
	if warnings := strings.Join(phrase.TODOStrings(r.Analysis("s").Warnings), ""); strings.Contains(warnings, "linear propagation") {
		t.Errorf("warnings: %s", warnings)
	}
}
