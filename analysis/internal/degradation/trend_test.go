package degradation_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

const logged = "datasets: {d: {path: log.csv, time: stamp, simulated: true}}\n"

// daily returns a simulated log with one row a day.
func daily(days int, header string, row func(day float64) string) studytest.Files {
	var text strings.Builder
	text.WriteString("stamp," + header + "\n")
	for day := range days {
		fmt.Fprintf(&text, "%s,%s\n", civil.NewDate(2021, time.January, 1)+civil.Date(day), row(float64(day)))
	}
	return studytest.Files{"log.csv": text.String()}
}

// warming is a plant that loses 1 % of its first output a year, while its cells get 2 K warmer each year.
var warming = daily(730, "power,poa,cell_temperature", func(day float64) string {
	temperature := 25 + 2*(day-365)/365
	return fmt.Sprintf("%g,800,%g", 800*(1-0.01*day/365)*(1-0.004*(temperature-25)), temperature)
})

func TestTrendOfExactlyTwoYears(t *testing.T) {
	r := studytest.Run(t, logged+analysis("degradation-trend",
		"data: d, gamma: -0.4 ± 0.05, sensor_drift: -0.3 ± 0.1, resamples: 1000"), warming)
	studytest.Near(t, "rate", r.Value("a.rate").X, -1/(1-0.01*182/365)-0.3, 1e-9)
	studytest.Near(t, "least squares", r.Value("a.rate_ols").X, -1.3, 1e-9)
	studytest.Near(t, "loss", r.Value("a.loss_rate").X, -r.Value("a.rate").X, 1e-9)
	studytest.Near(t, "u, from 2 K × 0.05 %/K and the drift", r.Value("a.rate").U, math.Hypot(0.1, 0.1), 0.002)
	studytest.Near(t, "pairs", r.Value("a.pairs").X, 365, 0)
}

// noisy is a simulated plant whose noise is partly lasting, and the same in any language.
func noisy(rate float64) studytest.Files {
	return daily(730, "x", func(day float64) string {
		return fmt.Sprint(1 + rate/100*day/365 + 0.01*math.Sin(day*day) + 0.004*math.Sin(day/9))
	})
}

// The expected values are from NumPy, with 100,000 resamples of the pairs and 60,000 of the months.
func TestUncertaintyOfANoisyTrend(t *testing.T) {
	r := studytest.Run(t, logged+analysis("degradation-trend", "data: d, index: x"), noisy(-1))
	rate := r.Value("a.rate")
	blocked := r.Value("a.rate_blocked")
	studytest.Near(t, "rate", rate.X, -1.095589067379421, 1e-9)
	studytest.Near(t, "u", rate.U, 0.0927, 0.003)
	studytest.Near(t, "blocked rate", blocked.X, rate.X, 0)
	months := monthsOf(t, blocked) // neighbouring months correlate by −0.66, which widens nothing
	studytest.Near(t, "u of the months", months.U, 0.1667, 0.004)
	studytest.Near(t, "its dof", months.Dof, 11, 1e-9)
	studytest.Near(t, "the loss takes the larger u", r.Value("a.loss_rate").U, blocked.U, 1e-12)
	checkFinding(t, r.Finding("a.rate"), `detected-negative "rate_blocked" &{2021-01-01 2022-12-31} 730/730`)
	checkFinding(t, r.Finding("a.cross_check"), `estimated "rate" &{2021-01-01 2022-12-31} 730/730`)
}

func monthsOf(t *testing.T, v *result.Value) uncertainty.BudgetLine {
	t.Helper()
	for _, line := range v.Budget {
		if line.Source.String() == "bootstrap of the months" {
			return line
		}
	}
	t.Fatalf("the budget is %v", v.Budget)
	return uncertainty.BudgetLine{}
}

func TestVerdictsOfATrend(t *testing.T) {
	recipe := logged + analysis("degradation-trend", "data: d, index: x, resamples: 1000")
	rising := studytest.Run(t, recipe, noisy(1)).Finding("a.rate")
	checkFinding(t, rising, `detected-positive "rate_blocked" &{2021-01-01 2022-12-31} 730/730`)

	// The usual interval leaves out zero, but that of whole months does not.
	r := studytest.Run(t, recipe, noisy(-0.17))
	doubtful := r.Finding("a.rate")
	checkFinding(t, doubtful, `not-detected "rate_blocked" &{2021-01-01 2022-12-31} 730/730`)
	if r.Value("a.rate").Hi >= 0 || len(doubtful.Caveats) != 1 || doubtful.Caveats[0].Code != "detection-limit" {
		t.Errorf("the interval ends at %g, and the caveats are %q", r.Value("a.rate").Hi, doubtful.Caveats)
	}
}

func TestTheErrorOfGammaHasItsSign(t *testing.T) {
	// A true γ that is larger by 0.05 %/K would make the corrected index fall by 0.1 %/yr more, as the cells warm.
	const keys = "data: d, gamma: -0.4 ± 0.05, sensor_drift: 0.3 ± 0.2, resamples: 1000"
	r := studytest.Run(t, logged+analysis("degradation-trend", keys), warming)
	for _, name := range []string{"a.rate", "a.rate_blocked", "a.rate_ols"} {
		value := r.Value(name)
		studytest.Near(t, name, value.X, -0.7, 0.01)
		sensitivities := map[string]float64{}
		for _, line := range value.Budget {
			sensitivities[line.Source.String()] = line.Sensitivity
		}
		studytest.Near(t, name+" to gamma", sensitivities["temperature coefficient"], -2, 0.04)
		studytest.Near(t, name+" to the drift", sensitivities["drift of the irradiance sensor"], 1, 1e-9)
	}
}

// firstMonths returns simulated readings on the 15th of the first months of each year from 2021 on.
func firstMonths(months, years int) studytest.Files {
	text := "stamp,x\n"
	for year := range years {
		for month := range months {
			index := 1 + 0.01*math.Sin(float64(year*year+7*month))
			text += fmt.Sprintf("%d-%02d-15,%g\n", 2021+year, 1+month, index)
		}
	}
	return studytest.Files{"log.csv": text}
}

func TestFewMonthsAndFewPairs(t *testing.T) {
	recipe := logged + analysis("degradation-trend", "data: d, index: x, resamples: 1000")
	studytest.Refused(t, "with 9 pairs", recipe, firstMonths(3, 4))
	studytest.Near(t, "pairs", studytest.Run(t, recipe, firstMonths(5, 3)).Value("a.pairs").X, 10, 0)
	studytest.Near(t, "dof", monthsOf(t, studytest.Run(t, recipe, firstMonths(4, 4)).Value("a.rate_blocked")).Dof, 3,
		1e-9)

	r := studytest.Run(t, recipe, firstMonths(3, 5))
	checkFinding(t, r.Finding("a.cross_check"), `estimated "rate_ols" &{2021-01-15 2025-03-15} 15/15`)
	if blocked := r.Value("a.rate_blocked"); !math.IsNaN(blocked.X) || !strings.Contains(r.Warnings("a"), "checked") {
		t.Errorf("rate_blocked is %g, with the warnings %s", blocked.X, r.Warnings("a"))
	}
}

func TestAMonthlyTrendCoversItsLastMonth(t *testing.T) {
	text := "year,month,x\n"
	for month := range 26 {
		text += fmt.Sprintf("%d,%d,1\n", 2022+month/12, 1+month%12)
	}
	recipe := "datasets: {d: log.csv}\n" + analysis("degradation-trend", "data: d, index: x, resamples: 1000")
	r := studytest.Run(t, recipe, studytest.Files{"log.csv": text})
	checkFinding(t, r.Finding("a.rate"), `not-tested "rate_blocked" &{2022-01-01 2024-02-29} 26/26`)
}

func TestTrendFaults(t *testing.T) {
	for want, keys := range map[string]string{
		"span 729 days":      `data: d, keep: time > "2021-01-01"`,
		"no usable readings": "data: d, min_irradiance: 900",
		"has no use":         "data: d, index: power, gamma: -0.4",
	} {
		studytest.Refused(t, want, logged+analysis("degradation-trend", keys), warming)
	}
	recipe := logged + analysis("degradation-trend", "data: d, index: x")
	studytest.Refused(t, "100 years", recipe, studytest.Files{"log.csv": "stamp,x\n1921-01-01,1\n2021-06-01,1\n"})
}

func TestOutagesAndOverflowsAreLeftOut(t *testing.T) {
	files := daily(730, "power,poa", func(day float64) string {
		switch day {
		case 400:
			return "9.9e37,800"
		case 401:
			return "7.5,800"
		}
		return fmt.Sprintf("%g,800", 800*(1-0.01*day/365))
	})
	r := studytest.Run(t, logged+analysis("degradation-trend", "data: d, rated_power: 2 kW, resamples: 1000"), files)
	studytest.Near(t, "least squares", r.Value("a.rate_ols").X, -1, 1e-9)
	studytest.Near(t, "initial index", r.Value("a.initial_index").X, 0.5*(1-0.01*182/365), 1e-9)
	checkFinding(t, r.Finding("a.rate"), `detected-negative "rate_blocked" &{2021-01-01 2022-12-31} 728/730`)
}

func nevada(t testing.TB, analyses string) string {
	return studytest.Write(t, fmt.Sprintf(`
uncertainty: {coverage: 0.682}
datasets: {d: {path: %q, time: timestamp, columns: {poa: g_poa, cell_temperature: mod_temp}}}
%s`, studytest.Shared(t, "data/performance/doe-rtc-nevada-15min-2015-2018.csv.gz"), analyses))
}

var (
	nevadaTrend   = analysis("degradation-trend", "data: d, gamma: -0.40, keep: poa <= 1200")
	nevadaSoiling = analysis("production-soiling",
		"method: srr, data: d, gamma: -0.45, min_irradiance: 400, keep: poa <= 1200")
)

// The expected values are those of RdTools 3.0.0.
func TestNevada(t *testing.T) {
	r := studytest.RunPath(t, nevada(t, nevadaTrend))
	studytest.Near(t, "pairs", r.Value("a.pairs").X, 513, 0)
	for name, c := range map[string]struct {
		got                  *result.Value
		x, lo, hi, tolerance float64
	}{
		"trend": {r.Value("a.rate"), -0.5971, -0.700, -0.549, 0.01},
		"soiling": {
			studytest.RunPath(t, nevada(t, nevadaSoiling)).Value("a.soiling_ratio"), 0.9903, 0.9889, 0.9917, 0.0003,
		},
	} {
		studytest.Near(t, name, c.got.X, c.x, c.tolerance)
		studytest.Near(t, name+" lo", c.got.Lo, c.lo, 2*c.tolerance)
		studytest.Near(t, name+" hi", c.got.Hi, c.hi, 2*c.tolerance)
		t.Log(name, c.got.X, c.got.Lo, c.got.Hi)
	}
}

// BenchmarkNevada times whole runs, from the compressed file on, beside one that only reads the same columns.
func BenchmarkNevada(b *testing.B) {
	for _, c := range [][2]string{
		{"read", analysis("table", "data: d, select: [power, poa, cell_temperature], limit: 1")},
		{"trend", nevadaTrend},
		{"soiling", nevadaSoiling},
	} {
		dir := nevada(b, c[1])
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				studytest.RunPath(b, dir)
			}
		})
	}
}

var plants = flag.Int("plants", 30, "simulated plants in each case of TestCoverage")

// autoregressive returns simulated noise of unit variance, each value of which has the correlation rho with the last.
func autoregressive(random *rand.Rand, rho, start float64) func() float64 {
	x := start
	return func() float64 {
		x = rho*x + math.Sqrt(1-rho*rho)*random.NormFloat64()
		return x
	}
}

// TestCoverage counts how often the 95 % intervals hold the true rate of simulated plants, three years each.
func TestCoverage(t *testing.T) {
	const rate = -0.7
	recipe := logged + analysis("degradation-trend", "data: d, index: x, resamples: 1000")
	for n, c := range []struct {
		name         string
		rho, seasons float64
		sound        []string
	}{
		{"independent days", 0, 0, []string{"rate", "rate_blocked", "rate_ols"}},
		{"errors that last, ρ = 0.8", 0.8, 0, []string{"rate_blocked", "rate_ols"}},
		{"ρ = 0.8 and seasons of ±2 %", 0.8, 0.02, []string{"rate_blocked"}},
		{"errors that last, ρ = 0.95", 0.95, 0, nil},
	} {
		random := rand.New(rand.NewPCG(7, uint64(n)))
		held := map[string]float64{}
		for range *plants {
			noise := autoregressive(random, c.rho, random.NormFloat64())
			phase := 2 * math.Pi * random.Float64()
			r := studytest.Run(t, recipe, daily(3*365, "x", func(day float64) string {
				season := c.seasons * math.Sin(2*math.Pi*day/365+phase)
				return fmt.Sprintf("%.5f", (1+rate/100*day/365)*(1+0.015*noise()+season))
			}))
			for _, name := range []string{"rate", "rate_blocked", "rate_ols"} {
				if v := r.Value("a." + name); v.Lo <= rate && rate <= v.Hi {
					held[name] += 100 / float64(*plants)
				}
			}
		}
		t.Logf("%s: %.1f %%, blocked %.1f %%, least squares %.1f %%",
			c.name, held["rate"], held["rate_blocked"], held["rate_ols"])
		for _, name := range c.sound {
			if held[name] < 80 {
				t.Errorf("%s: the interval of %s holds the truth in %.0f %% of plants", c.name, name, held[name])
			}
		}
	}
}

func TestLastingErrorsWidenTheLeadingInterval(t *testing.T) {
	recipe := logged + analysis("degradation-trend", "data: d, index: x, resamples: 1000")
	for rho, want := range map[float64]bool{0: false, 0.9: true} {
		noise := autoregressive(rand.New(rand.NewPCG(7, 8)), rho, 0)
		r := studytest.Run(t, recipe, daily(1100, "x", func(float64) string { return fmt.Sprint(1 + 0.01*noise()) }))
		if widening := r.Value("a.rate_blocked").U / r.Value("a.rate").U; (widening > 2) != want {
			t.Errorf("at ρ = %g the leading uncertainty is %.2f times that of independent pairs", rho, widening)
		}
	}
}
