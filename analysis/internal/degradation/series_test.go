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
	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

func analysis(kind, keys string) string { return "analyses: {a: {kind: " + kind + ", " + keys + "}}\n" }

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
	r := studytest.Run(t, logged+analysis("degradation-trend", "data: d, gamma: -0.4 ± 0.05, sensor_drift: -0.3 ± 0.1, resamples: 1000"), warming)
	studytest.Near(t, "rate", r.Value("a.rate").X, -1/(1-0.01*182/365)-0.3, 1e-9)
	studytest.Near(t, "least squares", r.Value("a.rate_ols").X, -1.3, 1e-9)
	studytest.Near(t, "loss", r.Value("a.loss_rate").X, -r.Value("a.rate").X, 1e-9)
	studytest.Near(t, "u, from 2 K × 0.05 %/K and the drift", r.Value("a.rate").U, math.Hypot(0.1, 0.1), 0.002)
	studytest.Near(t, "pairs", r.Value("a.pairs").X, 365, 0)
}

func TestSeriesFaults(t *testing.T) {
	for want, keys := range map[string]string{
		"span 729 days":      `data: d, keep: time > "2021-01-01"`,
		"no usable readings": "data: d, min_irradiance: 900",
		"has no use":         "data: d, index: power, gamma: -0.4",
	} {
		studytest.Refused(t, want, logged+analysis("degradation-trend", keys), warming)
	}
	studytest.Refused(t, "even window", logged+analysis("production-soiling", "data: d, window: 14"), warming)
	studytest.Refused(t, "daily series", logged+analysis("production-soiling", "data: d, index: x"), daily(10, "x", func(float64) string { return "1" }))
}

func TestSoilingOfASimulatedPlant(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	files := daily(500, "x,rain", func(day float64) string {
		return fmt.Sprintf("%g,%d", 0.8*(1-0.002*math.Mod(day, 50)+0.003*random.NormFloat64()), 5*max(0, 1-int(day)%50))
	})
	for _, more := range []string{"", ", rain_threshold: 5"} {
		r := studytest.Run(t, logged+analysis("production-soiling", "data: d, index: x, recovery: perfect"+more), files)
		studytest.Near(t, "ratio", r.Value("a.soiling_ratio").X, 1-0.002*24.5, 0.005)
		studytest.Near(t, "rate", r.Value("a.rate").X, 0.2, 0.015)
	}
}

// TestBiasOfSoiling holds the figures that the manual gives for the method's own bias.
func TestBiasOfSoiling(t *testing.T) {
	for _, c := range []struct {
		name                    string
		rate, rho, noise, below float64
		recovery                string
	}{
		{"no soiling", 0, 0.8, 0.01, 0.025, "partial"},
		{"full cleanings", 0.002, 0, 0.003, 0.025, "partial"},
		{"full cleanings", 0.002, 0, 0.003, 0.005, "perfect"},
	} {
		random, lasting := rand.New(rand.NewPCG(5, 6)), 0.0
		files := daily(1000, "x", func(day float64) string {
			lasting = c.rho*lasting + math.Sqrt(1-c.rho*c.rho)*random.NormFloat64()
			return fmt.Sprint(1 - c.rate*math.Mod(day, 50) + c.noise*lasting)
		})
		truth := 1 - c.rate*24.5
		got := studytest.Run(t, logged+analysis("production-soiling", "data: d, index: x, draws: 200, recovery: "+c.recovery), files).Value("a.soiling_ratio").X
		t.Logf("%s, recovery %s: %.3f for a true %.3f", c.name, c.recovery, got, truth)
		studytest.Near(t, c.name, got, truth-c.below/2, c.below/2)
	}
}

func TestNoSoilingIsABlankWithAReason(t *testing.T) {
	r := studytest.Run(t, logged+analysis("production-soiling", "data: d, index: x"), daily(100, "x", func(float64) string { return "1" }))
	if ratio := r.Value("a.soiling_ratio"); !math.IsNaN(ratio.X) || ratio.Note == "" {
		t.Errorf("ratio %g, note %q", ratio.X, ratio.Note.TODOString())
	}
}

func nevada(t testing.TB, analyses string) string {
	return studytest.Write(t, fmt.Sprintf(`
uncertainty: {coverage: 0.682}
datasets: {d: {path: %q, time: timestamp, columns: {poa: g_poa, cell_temperature: mod_temp}}}
%s`, studytest.Shared(t, "data/performance/doe-rtc-nevada-15min-2015-2018.csv.gz"), analyses))
}

var (
	nevadaTrend   = analysis("degradation-trend", "data: d, gamma: -0.40, keep: poa <= 1200")
	nevadaSoiling = analysis("production-soiling", "data: d, gamma: -0.45, min_irradiance: 400, keep: poa <= 1200")
)

// The expected values are those of RdTools 3.0.0.
func TestNevada(t *testing.T) {
	r := studytest.RunPath(t, nevada(t, nevadaTrend))
	studytest.Near(t, "pairs", r.Value("a.pairs").X, 513, 0)
	for name, c := range map[string]struct {
		got                  *result.Value
		x, lo, hi, tolerance float64
	}{
		"trend":   {r.Value("a.rate"), -0.5971, -0.700, -0.549, 0.01},
		"soiling": {studytest.RunPath(t, nevada(t, nevadaSoiling)).Value("a.soiling_ratio"), 0.9903, 0.9889, 0.9917, 0.0003},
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

// TestCoverage counts how often the 95 % intervals hold the true rate of simulated plants, three years each.
func TestCoverage(t *testing.T) {
	const rate, noise = -0.7, 0.015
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
		random, held := rand.New(rand.NewPCG(7, uint64(n))), map[string]float64{}
		for range *plants {
			lasting, phase := random.NormFloat64(), 2*math.Pi*random.Float64()
			r := studytest.Run(t, logged+analysis("degradation-trend", "data: d, index: x, resamples: 1000"), daily(3*365, "x", func(day float64) string {
				lasting = c.rho*lasting + math.Sqrt(1-c.rho*c.rho)*random.NormFloat64()
				return fmt.Sprintf("%.5f", (1+rate/100*day/365)*(1+noise*lasting+c.seasons*math.Sin(2*math.Pi*day/365+phase)))
			}))
			for _, name := range []string{"rate", "rate_blocked", "rate_ols"} {
				if v := r.Value("a." + name); v.Lo <= rate && rate <= v.Hi {
					held[name] += 100 / float64(*plants)
				}
			}
		}
		t.Logf("%s: %.1f %%, blocked %.1f %%, least squares %.1f %%", c.name, held["rate"], held["rate_blocked"], held["rate_ols"])
		for _, name := range c.sound {
			if held[name] < 80 {
				t.Errorf("%s: the interval of %s holds the truth in %.0f %% of plants", c.name, name, held[name])
			}
		}
	}
}

func TestLastingErrorsEarnAWarning(t *testing.T) {
	for rho, want := range map[float64]bool{0: false, 0.9: true} {
		random, lasting := rand.New(rand.NewPCG(7, 8)), 0.0
		r := studytest.Run(t, logged+analysis("degradation-trend", "data: d, index: x, resamples: 1000"), daily(1100, "x", func(float64) string {
			lasting = rho*lasting + random.NormFloat64()
			return fmt.Sprint(1 + 0.005*lasting)
		}))
		a := r.Analysis("a")
		if strings.Contains(strings.Join(phrase.TODOStrings(a.Warnings), ""), "quote rate_blocked") != want || !strings.Contains(a.Findings[1].Text().String(), "whole months resampled") {
			t.Errorf("at ρ = %g: warnings %q, findings %v", rho, phrase.TODOStrings(a.Warnings), a.Findings)
		}
	}
}

func TestRainCountsOnceWhereSystemsShareATable(t *testing.T) {
	text := "stamp,system,x,rain\n"
	for day := range 60 {
		for _, system := range []string{"A", "B"} {
			text += fmt.Sprintf("%s,%s,%g,%d\n", civil.NewDate(2021, time.January, 1+day), system, 1-float64(day)/1024, map[int]int{20: 3, 40: 5}[day])
		}
	}
	r := studytest.Run(t, logged+analysis("production-soiling", `data: d, index: x, keep: system == "A", rain_threshold: 5`), studytest.Files{"log.csv": text})
	studytest.Near(t, "days before the rain of 5 mm", r.Number("a.intervals", "days", "first", "2021-01-01"), 40, 0)
}

func TestTotalsOfIrradiationAreTheWeights(t *testing.T) {
	text := "stamp,x,irradiation\n"
	for day := range 30 {
		last := 1.0
		if day == 4 {
			last = 0.4
		}
		text += fmt.Sprintf("%[1]s 10:00,1,0.5\n%[1]s 11:00,1,0.5\n%[1]s 13:00,%[2]g,1\n", civil.NewDate(2021, time.January, 1+day), last)
	}
	r := studytest.Run(t, logged+analysis("production-soiling", "data: d, index: x"), studytest.Files{"log.csv": text})
	studytest.Near(t, "index", r.Number("a.daily", "index", "date", "2021-01-05"), (0.5+0.5+0.4)/2, 1e-12)
}

func TestAnOverflowingReadingIsLeftOut(t *testing.T) {
	files := daily(730, "power,poa", func(day float64) string {
		if day == 400 {
			return "9.9e37,800"
		}
		return fmt.Sprintf("%g,800", 800*(1-0.01*day/365))
	})
	studytest.Near(t, "least squares", studytest.Run(t, logged+analysis("degradation-trend", "data: d, resamples: 1000"), files).Value("a.rate_ols").X, -1, 1e-9)
	studytest.Refused(t, "no usable readings", logged+analysis("production-soiling", "data: d"),
		daily(60, "power,poa", func(float64) string { return "800,1.7e308" }))
}
