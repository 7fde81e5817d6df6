package soiling_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

func productionAnalysis(keys string) string {
	return "analyses: {a: {kind: production-soiling, method: srr, " + keys + "}}\n"
}

const productionDataset = "datasets: {d: {path: log.csv, time: stamp, simulated: true}}\n"

// productionLog returns a simulated log with one row a day.
func productionLog(days int, header string, row func(day float64) string) studytest.Files {
	var text strings.Builder
	text.WriteString("stamp," + header + "\n")
	for day := range days {
		fmt.Fprintf(&text, "%s,%s\n", civil.NewDate(2021, time.January, 1)+civil.Date(day), row(float64(day)))
	}
	return studytest.Files{"log.csv": text.String()}
}

func TestProductionSoilingOfASimulatedPlant(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	files := productionLog(500, "x,rain", func(day float64) string {
		return fmt.Sprintf("%g,%d", 0.8*(1-0.002*math.Mod(day, 50)+0.003*random.NormFloat64()), 5*max(0, 1-int(day)%50))
	})
	for _, more := range []string{"", ", rain_threshold: 5"} {
		r := studytest.Run(t, productionDataset+productionAnalysis("data: d, index: x, recovery: perfect"+more), files)
		studytest.Near(t, "ratio", r.Value("a.soiling_ratio").X, 1-0.002*24.5, 0.005)
		studytest.Near(t, "rate", r.Value("a.rate").X, 0.2, 0.015)
	}
}

// TestProductionBias holds the figures that the manual gives for the method's own bias.
func TestProductionBias(t *testing.T) {
	for _, c := range []struct {
		name                    string
		rate, rho, noise, below float64
		recovery                string
	}{
		{"no soiling", 0, 0.8, 0.01, 0.025, "partial"},
		{"full cleanings", 0.002, 0, 0.003, 0.025, "partial"},
		{"full cleanings", 0.002, 0, 0.003, 0.005, "perfect"},
	} {
		random := rand.New(rand.NewPCG(5, 6))
		lasting := 0.0
		files := productionLog(1000, "x", func(day float64) string {
			lasting = c.rho*lasting + math.Sqrt(1-c.rho*c.rho)*random.NormFloat64()
			return fmt.Sprint(1 - c.rate*math.Mod(day, 50) + c.noise*lasting)
		})
		truth := 1 - c.rate*24.5
		recipe := productionDataset + productionAnalysis("data: d, index: x, draws: 200, recovery: "+c.recovery)
		got := studytest.Run(t, recipe, files).Value("a.soiling_ratio").X
		t.Logf("%s, recovery %s: %.3f for a true %.3f", c.name, c.recovery, got, truth)
		studytest.Near(t, c.name, got, truth-c.below/2, c.below/2)
	}
}

// The expected values are from pandas's rolling median, SciPy's theilslopes and NumPy.
func TestProductionRatesOfANoisySawtooth(t *testing.T) {
	files := productionLog(120, "x", func(day float64) string {
		noise := 0.004 * math.Sin(day*day)
		switch {
		case day < 40:
			return fmt.Sprint(1 - 0.002*day + noise)
		case day < 70:
			return fmt.Sprint(0.98 - 0.003*(day-40) + noise)
		}
		return fmt.Sprint(1 - 0.001*(day-70) + noise)
	})
	r := studytest.Run(t, productionDataset+productionAnalysis("data: d, index: x, recovery: perfect"), files)
	second := r.Table("a.intervals").Column("rate").Estimates[1]
	studytest.Near(t, "rate of the second interval", second.X, 0.311555, 1e-7)
	studytest.Near(t, "its u", second.U, 0.00737723, 1e-8)
	rate := r.Value("a.rate")
	studytest.Near(t, "mean rate", rate.X, 0.19182354689886355, 1e-9)
	studytest.Near(t, "its u", rate.U, 0.05890261350589147, 1e-9)
	studytest.Near(t, "its dof, from Kish's count", rate.Dof, 1.88, 1e-9)
	studytest.Near(t, "accepted", r.Value("a.accepted").X, 100, 0)

	// Each slope is uniform within its bounds, and counts by the sum of the days since the cleaning.
	const level = 0.9647065054 // the median that the index is divided by
	var loss, variance float64
	for _, interval := range []struct{ days, lo, hi float64 }{
		{40, 0.001918636887, 0.002066840784}, {30, 0.002841980011, 0.00312096104}, {50, 0.001004014809, 0.001116629278},
	} {
		weight := 100 * interval.days * (interval.days - 1) / 2 / 120 / level
		loss += weight * (interval.lo + interval.hi) / 2
		width := weight * (interval.hi - interval.lo)
		variance += width * width / 12
	}
	studytest.Near(t, "loss", r.Value("a.loss").X, loss, 0.006)
	studytest.Near(t, "its u", r.Value("a.loss").U, math.Sqrt(variance), 0.003)
	lastOfSecond := 1 - 29*(0.002841980011+0.00312096104)/2/level
	studytest.Near(t, "a day's ratio", r.Number("a.daily", "soiling_ratio", "date", "2021-03-11"), lastOfSecond, 4e-4)

	f := r.Finding("a.soiling_ratio")
	got := fmt.Sprintln(f.Code(), f.Quantity, *f.Period, f.Used, f.Of, len(f.Caveats))
	if got != "estimated soiling_ratio {2021-01-01 2021-04-30} 120 120 1\n" || r.Warnings("a") != "" {
		t.Errorf("the finding is %s, with the warnings %q", got, r.Warnings("a"))
	}
}

func TestProductionASmallLossHasACaveat(t *testing.T) {
	// Rain on day 80 ends the fall. The mean loss is 80 % × 39.5 days × the rate: 1.54 % and 2.47 %.
	const keys = "data: d, index: x, rain_threshold: 5, recovery: perfect"
	for rate, want := range map[float64]bool{1.0 / 2048: true, 1.0 / 1280: false} {
		files := productionLog(100, "x,rain", func(day float64) string {
			if day < 80 {
				return fmt.Sprintf("%g,0", 1-rate*day)
			}
			return "0.9375,5"
		})
		r := studytest.Run(t, productionDataset+productionAnalysis(keys), files)
		f := r.Finding("a.soiling_ratio")
		if got := len(f.Caveats) == 2 && f.Caveats[1].Code == "within-noise"; got != want {
			t.Errorf("a loss of %g %% has the caveats %q", r.Value("a.loss").X, f.Caveats)
		}
		if f.Used != 80 || f.Of != 100 || !strings.Contains(r.Warnings("a"), "only 80 % of the days") {
			t.Errorf("it rests on %d of %d days, with the warnings %q", f.Used, f.Of, r.Warnings("a"))
		}
	}
}

func TestProductionNoSoilingIsABlankWithAReason(t *testing.T) {
	level := productionLog(100, "x", func(float64) string { return "1" })
	r := studytest.Run(t, productionDataset+productionAnalysis("data: d, index: x"), level)
	for _, name := range []string{"a.soiling_ratio", "a.loss", "a.rate"} {
		if value := r.Value(name); !math.IsNaN(value.X) || value.Note == "" {
			t.Errorf("%s is %g, with the note %q", name, value.X, value.Note)
		}
	}
	if f := r.Finding("a.soiling_ratio"); f.Verdict != result.NoData || f.Caveats[0].Code != "not-ruled-out" {
		t.Errorf("the finding is %+v", f)
	}
}

func TestProductionRainCountsOnceWhereSystemsShareATable(t *testing.T) {
	rain := map[int]int{20: 3, 40: 5}
	text := "stamp,system,x,rain\n"
	for day := range 60 {
		date := civil.NewDate(2021, time.January, 1+day)
		for _, system := range []string{"A", "B"} {
			text += fmt.Sprintf("%s,%s,%g,%d\n", date, system, 1-float64(day)/1024, rain[day])
		}
	}
	recipe := productionDataset + productionAnalysis(`data: d, index: x, keep: system == "A", rain_threshold: 5`)
	r := studytest.Run(t, recipe, studytest.Files{"log.csv": text})
	studytest.Near(t, "days before the rain of 5 mm", r.Number("a.intervals", "days", "first", "2021-01-01"), 40, 0)
}

func TestProductionWeightsOfTheIndex(t *testing.T) {
	// Irradiances are evenly spaced here. Totals need not be, since they hold their rows' durations already.
	for light, lastTime := range map[string]string{"poa": "12:00", "irradiation": "13:00"} {
		text := "stamp,x," + light + "\n"
		for day := range 30 {
			last := 1.0
			if day == 4 {
				last = 0.4
			}
			date := civil.NewDate(2021, time.January, 1+day)
			text += fmt.Sprintf("%[1]s 10:00,1,0.5\n%[1]s 11:00,1,0.5\n%[1]s %s,%g,1\n", date, lastTime, last)
		}
		r := studytest.Run(t, productionDataset+productionAnalysis("data: d, index: x"),
			studytest.Files{"log.csv": text})
		studytest.Near(t, light, r.Number("a.daily", "index", "date", "2021-01-05"), (0.5+0.5+0.4)/2, 1e-12)
	}
}

func TestProductionFaults(t *testing.T) {
	level := func(float64) string { return "1,1.7e308" }
	sparse := func(day float64) string {
		if math.Mod(day, 6) == 0 {
			return "1,1"
		}
		return ",1"
	}
	for _, c := range []struct {
		want, keys string
		days       int
		row        func(float64) string
	}{
		{"even window", "data: d, window: 14", 60, level},
		{"no usable readings", "data: d", 60, level},
		{"only 25 days", "data: d, index: power", 25, func(float64) string { return "1,1" }},
		{"only 30 of 175 days", "data: d, index: power", 180, sparse},
	} {
		studytest.Refused(t, c.want, productionDataset+productionAnalysis(c.keys),
			productionLog(c.days, "power,poa", c.row))
	}
}
