package cleaning_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// A module earns 1 EUR a day in January, and nothing cleans it.
const january = `
datasets: {w: w.csv}
analyses:
  s:
    {kind: cleaning-schedule, data: w, rate: 1 %/day, max_loss: 100, energy: 31, price: 1, cost: 0.6 EUR,
     intervals: 10, draws: 2000}
`

// perYear turns a gain over 29 days into one for a year.
const perYear = 365.25 / 29

func with(keys string) string { return strings.Replace(january, "draws:", keys+", draws:", 1) }

func edited(recipe string, oldAndNew ...string) string {
	return strings.NewReplacer(oldAndNew...).Replace(recipe)
}

// Never washing loses 1 + 2 + ... + 29 = 435 %; n washes leave n + 1 equal teeth of 0 + 1 + ... each.
func TestOptimalSchedule(t *testing.T) {
	for keys, want := range map[string]struct{ washes, gain float64 }{
		"years: 1":      {2, 4.35 - 3*0.45 - 1.2},
		"max_washes: 1": {1, 4.35 - 2*1.05 - 0.6},
		"max_water: 0.19 m3, water: 1, modules: 100":                     {1, 4.35 - 2*1.05 - 0.6},
		"max_water: 0.6, water: 0.1, modules: 3, inspection_credit: 0.4": {2, 4.35 - 3*0.45 - 0.4}, // just enough
		"inspection_credit: 0.4 EUR":                                     {4, 4.35 - 5*0.15 - 0.8},
		"max_washes: 0":                                                  {0, 0},
		"wash_residual: 30 %":                                            {0, 0},
		"max_washes: 1, wash_residual: 1 %":                              {1, 15*0.14 - 0.6},
	} {
		r := studytest.Run(t, with(keys), dryDays(29))
		near(t, keys+": washes", r.Value("s.washes.optimal").X, want.washes, 0)
		near(t, keys+": gain", r.Value("s.gain.optimal").X, want.gain*perYear, 1e-9)
	}
}

func TestStrategiesOnTheRecord(t *testing.T) {
	r := studytest.Run(t, with("modules: 2000, water: 0.5"), dryDays(29))
	near(t, "loss if never washed", r.Value("s.loss.never").X, 15, 1e-9)
	near(t, "loss under the optimum", r.Value("s.loss.optimal").X, 3*45/29.0, 1e-9)
	near(t, "the interval matches the optimum", r.Value("s.gain.interval").X, 1.8*perYear, 1e-9)
	near(t, "first wash", r.Number("s.washes", "loss_before", "start", "2001-01-10"), 9, 1e-9)
	near(t, "plant's gain", r.Number("s.strategies", "plant_gain", "strategy", "optimal"), 3600*perYear, 1e-6)
	near(t, "its water", r.Number("s.strategies", "water", "strategy", "optimal"), 2*perYear, 1e-9)
	// A loss of 10 % is reached on the 10th and the 21st, which leaves teeth of 55, 55 and 28 %.
	near(t, "a threshold", r.Number("s.rules", "gain", "rule", "at a loss of 10 %"), (4.35-1.38-1.2)*perYear, 1e-9)
	checkFinding(t, r.Finding("s.optimum"), "pays gain.optimal 2001-01-01..2001-01-29 29/29")
	checkFinding(t, r.Finding("s.rule"), "pays expected_gain.interval 2001-01-01..2001-01-29 29/29")
	if statements := r.Statements("s"); !strings.Contains(statements, "washes every 10 days from 2001-01-10;") {
		t.Errorf("the findings are %q", statements)
	}
}

func TestTheUsualRules(t *testing.T) {
	r := studytest.Run(t, edited(january, "intervals: 10, draws: 2000", "years: 1, draws: 100"), dryDays(365))
	var got []string
	for _, label := range r.Analysis("s").Figures[1].Y.Categories[1:] {
		got = append(got, edited(label.String(), "every ", "", "at a loss of ", "", " days", "", " %", ""))
	}
	if want := "14 31 61 92 122 183 365 0.5 1 2 3 5 7.5 10 15 20"; strings.Join(got, " ") != want {
		t.Errorf("the rules are %v, want %s", got, want)
	}
}

// From 2 % the loss reaches its ceiling of 4 %; rain leaves 1.5 %, which a day of grace keeps.
func TestRainAndCeilings(t *testing.T) {
	rain := simulatedRain(6, func(day int) float64 { return []float64{0, 0, 5, 6, 0, 0}[day] })
	recipe := edited(with("initial_loss: 2, rain_residual: 1.5, grace: 1"), "max_loss: 100", "max_loss: 4")
	losses := studytest.Run(t, recipe, rain).Table("s.daily").Column("never").Numbers
	for day, want := range []float64{3, 4, 4, 1.5, 1.5, 2.5} {
		near(t, fmt.Sprint("loss on day ", day), losses[day], want, 1e-12)
	}
}

func TestRainIsSummedByDay(t *testing.T) {
	rain := "time,rain\n2001-01-01 06:00,1\n2001-01-01 18:00,2\n2001-01-02 06:00,4\n2001-01-02 18:00,3\n"
	r := studytest.Run(t, january, studytest.Files{"w.csv": rain})
	near(t, "rain", r.Number("s.daily", "rain", "date", "2001-01-02"), 7, 0)
	near(t, "loss", r.Number("s.daily", "never", "date", "2001-01-02"), 0, 0)
}

func TestInputsOfEachMonth(t *testing.T) {
	files := dryDays(33)
	files["m.csv"] = "month,rate,energy\n1,0,31\n2,1,56\n"
	for month := 3; month <= 12; month++ {
		files["m.csv"] += fmt.Sprintln(month, ",9,9")
	}
	recipe := edited(january, "w.csv", "w.csv, m: m.csv", "1 %/day", "{data: m}", "energy: 31", "energy: {data: m}")
	// 31 clean days of 1 kWh, then two of 2 kWh that lose 1 % and 2 %.
	near(t, "loss", studytest.Run(t, recipe, files).Value("s.loss.never").X, (2*1+2*2)/35.0, 1e-12)
	checkRefusals(t, recipe, files, []refusal{{"2,1,56", "2,1,", "no energy for February"}})
}

func TestASlowCrew(t *testing.T) {
	r := studytest.Run(t, with("crossing_days: 12"), dryDays(29))
	if r.Value("s.interval").Note == "" || r.Value("s.gain.optimal").X >= 1.8*perYear {
		t.Error("a slow crew keeps a short interval, or gains as much as a quick one")
	}
	// On a campaign's last day its sections have gathered 0, 1, ... 11 %.
	washes := r.Table("s.washes")
	near(t, "loss after", washes.Column("loss_after").Numbers[0], 5.5, 1e-9)
	near(t, "length", washes.Column("end").Numbers[0]-washes.Column("start").Numbers[0], 11, 0)
	checkFinding(t, r.Finding("s.rule"), "pays expected_gain.threshold 2001-01-01..2001-01-29 29/29")
}

func TestWashesThatDoNotPay(t *testing.T) {
	r := studytest.Run(t, with("wash_residual: 30 %"), dryDays(29))
	checkFinding(t, r.Finding("s.optimum"), "does-not-pay gain.optimal 2001-01-01..2001-01-29 29/29")
	checkFinding(t, r.Finding("s.rule"), "does-not-pay expected_gain.interval 2001-01-01..2001-01-29 29/29")
	if findings := r.Statements("s"); !strings.Contains(findings, "no rule is expected to beat never washing") {
		t.Errorf("a rule that loses money is recommended: %s", findings)
	}
}

func TestScheduleRefusals(t *testing.T) {
	accepting := january + "\nscreening: {accept: far-date}"
	checkRefusals(t, accepting, dryDays(29), []refusal{{"2001-01-29", "2052-01-01", "at most 50 years"}})
	checkRefusals(t, january, dryDays(29), []refusal{
		{"0.6 EUR", "-0.6 EUR", "negative"},
		{"energy: 31", "energy: 0", "no production"},
		{"2001-01-05,0\n", "", "rain is missing"},
		{"draws", "crossing_days: 40, draws", "spans 29 days"},
		{"draws", "max_water: 5, draws", "add water and modules"},
		{"draws", "years: 30, draws", "too long"},
		{"1 %/day", "1 mm", "give it in %/day"},
	})
}

// The interval rule washes twice, and gains 3·price − 2·(cost − credit).
// The degrees of freedom are those of the Welch-Satterthwaite formula.
func TestUncertaintyOfTheGainOnTheRecord(t *testing.T) {
	recipe := edited(with("inspection_credit: 0.1"),
		"price: 1", "price: {value: {value: 1, u: 0.1, dof: 6}}",
		"0.6 EUR", "0.7 ± 0.2 EUR")
	gain := studytest.Run(t, recipe, dryDays(29)).Value("s.gain.interval")
	near(t, "gain", gain.X, 1.8*perYear, 1e-9)
	near(t, "its u", gain.U, math.Hypot(0.3, 0.4)*perYear, 1e-6)
	near(t, "its dof", gain.Dof, 6*math.Pow(0.5/0.3, 4), 1e-4)
}

// The interval rule gains 3·price − 1.2, which is normal if the price is.
func TestScheduleRiskOfPrice(t *testing.T) {
	r := studytest.Run(t, edited(january, "price: 1", "price: 0.5 ± 0.1"), dryDays(29))
	const spread = 0.3 * perYear
	near(t, "u on the record", r.Value("s.gain.interval").U, spread, 1e-6)
	expected := r.Value("s.expected_gain.interval")
	near(t, "expected gain", expected.X, spread, 0.07*spread)
	near(t, "its u", expected.U, spread, 0.05*spread)
	near(t, "its upper end", expected.Hi, 2.96*spread, 0.2*spread)
	near(t, "low percentile", r.Number("s.risk", "low", "strategy", "interval"), -0.96*spread, 0.2*spread)
	near(t, "high percentile", r.Number("s.risk", "high", "strategy", "interval"), 2.96*spread, 0.2*spread)
	chance := r.Value("s.chance.interval")
	near(t, "chance", chance.X, 84.1, 2.5)
	near(t, "its binomial u", chance.U, math.Sqrt(chance.X*(100-chance.X)/2000), 0.01)
	if r.Value("s.expected_gain.optimal").X < expected.X {
		t.Error("the optimum is expected to gain less than a rule")
	}
}

// Of two years one is rainless and one has rain every day, so a yearly wash pays in half of the one-year draws.
// The days after them make no whole year, and are not drawn.
func TestScheduleRiskOfRain(t *testing.T) {
	rain := simulatedRain(740, func(day int) float64 { return 10 * float64(day/365) })
	recipe := edited(january, "intervals: 10, draws: 2000", "intervals: 365, years: 1, draws: 400")
	r := studytest.Run(t, recipe, rain)
	near(t, "chance", r.Value("s.chance.interval").X, 50, 7.5)
	near(t, "a wet year wastes the wash", r.Number("s.risk", "low", "strategy", "interval"), -0.6*365.25/365, 1e-9)
	near(t, "in a wet year the optimum gains", r.Number("s.risk", "low", "strategy", "optimal"), 0, 0)
	checkFinding(t, r.Finding("s.rule"), "pays expected_gain.threshold 2001-01-01..2002-12-31 730/740")
	if warnings := r.Warnings("s"); !strings.Contains(warnings, "too few whole years (2)") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestFiveWholeYearsAreEnough(t *testing.T) {
	r := studytest.Run(t, edited(january, "draws: 2000", "years: 1, draws: 100"), dryDays(5*365+1))
	if warnings := r.Warnings("s"); warnings != "" {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestNoChanceUnderMonteCarlo(t *testing.T) {
	r := studytest.Run(t, "uncertainty: {method: monte-carlo, draws: 20000}"+with("wash_residual: 30 %"), dryDays(29))
	near(t, "lower end of the chance", r.Value("s.chance.interval").Lo, 0, 0)
	if warnings := r.Warnings("s"); strings.Contains(warnings, "linear propagation") {
		t.Errorf("warnings: %s", warnings)
	}
}

// The whole analysis of twenty years, with its rules and its draws; the baseline only simulates the rain.
func BenchmarkScheduleTwentyYears(b *testing.B) {
	const rain = "analyses:\n  r: {kind: simulated-rain, rain: 20 mm, wet_days: 3, years: 20}\n"
	const schedule = "  s: {kind: cleaning-schedule, data: r, rate: 0.1 ± 0.02, energy: 45, price: 2.76 ± 0.1, " +
		"cost: 1.59 ZAR, crossing_days: 47, max_washes: 3}"
	for name, recipe := range map[string]string{"baseline": rain, "schedule": rain + schedule} {
		dir := studytest.Write(b, recipe)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				studytest.RunPath(b, dir)
			}
		})
	}
}
