package expr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// minutes returns the scope of readings x a minute apart, each with an error of 2 of its own and a shared one of 1 %.
func minutes(x []float64, isExact bool) *Scope {
	s := testScope()
	times := make([]float64, len(x))
	for i := range times {
		times[i] = 60 * float64(i)
	}
	c := table.Numbers(table.Meta{Name: "x"}, x)
	if !isExact {
		c = c.WithSeries(uncertainty.Parts(
			s.Env.Scope.Source(uncertainty.Source{Name: "gain"}).Shared(func(row int) float64 { return x[row] / 100 }),
			s.Env.Scope.Source(uncertainty.Source{Name: "noise"}).PerRow(func(int) float64 { return 2 })))
	}
	s.Table = &table.Table{Columns: []*table.Column{table.Times(table.Meta{Name: "time"}, times, ""), c}}
	return s
}

func evaluate(t testing.TB, s *Scope, text string) *table.Column {
	t.Helper()
	e, err := parse(text)
	if err != nil {
		t.Fatal(err)
	}
	c, _, err := e.Evaluate(s, table.Meta{})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func autoregressive(random *rand.Rand, n int, rho float64) []float64 {
	x := []float64{random.NormFloat64()}
	for i := 1; i < n; i++ {
		x = append(x, rho*x[i-1]+math.Sqrt(1-rho*rho)*random.NormFloat64())
	}
	return x
}

func TestFunctionsOfOtherRows(t *testing.T) {
	for text, want := range map[string]string{
		"lag(module, -1)":                       "P3|P1|",
		`next(p, "12 h")`:                       "|400| W",
		"rank(-p, p > 100)":                     "|2|1 1",
		"quantile(t, 0.25) -> K":                "303.15 K",
		"u(quantile(p, 1))":                     "8 W",
		`rolling_sd(t, "9 day")`:                "10|10|10 K",
		`rolling_mean(p, "9 day", p > 100)`:     "300|300|300 W",
		`rolling_quantile(p, 0.25, "9 day")`:    "150|150|150 W",
		`u(rolling_quantile(p, "9 day", 0.25))`: "3|3|3 W",
		`u(rolling_sum(p, "9 day") / p)`:        "0|0|0 1",
		"tukey_outlier(p, 0.1)":                 "true|false|true",
		"hampel_outlier(p, 1)":                  "false|false|true",
		"hampel_outlier(x)":                     "false||false",
		`period(time, "week")`:                  "2016-02-22|2016-02-29|2016-02-29",
		`period(time, "week", "2016-01-03")`:    "2016-02-28|2016-02-28|2016-02-28",
		`clock(period(time, "5 h"))`:            "10|11|21 h",
	} {
		if got := show(testScope(), text); got != want {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
}

func TestFaultsOfWindowsAndModels(t *testing.T) {
	for text, want := range map[string]string{
		"rolling_mean(p, 7)":                 "length of time in quotes",
		`rolling_mean(p, "7 W")`:             "is not a length of time",
		`rolling_mean(p, "0 day")`:           "is not a length of time",
		`rolling_mean(p, "1 month")`:         "no fixed length",
		`rolling_mean(p, "1 day", "left")`:   "cannot take this argument",
		`rolling_mean(p, "1 day", 0.5)`:      "whole number from 1",
		`rolling_mean(module, "1 day")`:      "takes numbers",
		"quantile(p, 90)":                    "from 0 to 1",
		"lag(p, 1.5)":                        "whole number of rows",
		"tukey_outlier(p, 0)":                "above zero",
		`period(date(time), "6 h")`:          "the rows are dates",
		`period(time, "1.5 month")`:          "whole number of months",
		`period(time, "year", "2016-01-02")`: "first of a month",
		"faiman(air, p, 1)":                  "needs poa in a unit such as W/m2",
		"faiman(800, 298, 1)":                "needs air between -100 and 100",
		"faiman(800, t - air, 1)":            "a difference of two",
		"pvsyst(800, 20, 1, 29, 0, 18)":      "needs efficiency between 0 and 1",
		"x²3":                                "cannot be read",
	} {
		if got := show(testScope(), text); !strings.Contains(got, want) {
			t.Errorf("%s gave %s, want %s", text, got, want)
		}
	}
}

func TestSuperscripts(t *testing.T) {
	for text, want := range map[string]float64{
		"6.022×10²³": 6.022e23, "1.38 × 10⁻²³ * 2": 2.76e-23, "2¹⁰ − 2⁺⁴": 1008, "-3⁴": -81, "4⁻¹/5⁰": 0.25,
		"2⁽⁷⁻⁵⁾": 4, "(1 + 1)⁶·2⁸·2⁹": 1 << 23, `if("m⁻²" == "m^(-2)", 1, 2)`: 2,
	} {
		if got := evaluate(t, testScope(), text).Numbers[0]; !alike(got, want) {
			t.Errorf("%s = %g, want %g", text, got, want)
		}
	}
}

// The expected temperatures are the published equations, worked out in Python.
func TestTemperatureModels(t *testing.T) {
	for text, want := range map[string]string{
		"faiman(900, 20, 5)": "35.2027 degC",
		`faiman(to(0.9, "kW/m2"), first(tk), to(18, "km/h"), to(25, "W/m2/K"), to(6.84, "W*s/m3/K"))`: "50.2027 degC",
		"sandia_module(900, 20, 5, -3.47, -0.0594)":                                                   "40.8092 degC",
		"sandia_cell(900, 20, 5)":                 "40.2911 degC",
		`king(500, tf, to(3, "degC"))`:            "36.5|26.5|46.5 degC",
		`pvsyst(1000, 25, 1, 29, 0, to(10, "%"))`: "52.931 degC",
		"noct(800, air, 45) - air":                "25|25|25 K",
		"ross(1000, 20, 0.03) -> K":               "323.15 K",
		"faiman(900, 20, x - 2)":                  "||48.2663 degC",
	} {
		if got := show(testScope(), text); got != want {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
	for _, rows := range []int{1, shortTable + 1} {
		x := make([]float64, rows)
		x[0] = 800
		got := evaluate(t, minutes(x, false), "faiman(x, 20, 0, 25)").Value(0).U()
		if want := math.Hypot(8, 2) / 25; math.Abs(got-want) > 1e-8 {
			t.Errorf("u on %d rows = %g, want %g", rows, got, want)
		}
	}
}

// The longer table has its errors condensed. In both, noise averages out, the gain does not, and windows that overlap
// share the noise of their common readings.
func TestErrorsOfRollingMeans(t *testing.T) {
	for _, size := range []struct{ rows, window int }{{300, 100}, {8000, 2000}} {
		x := make([]float64, size.rows)
		for i := range x {
			x[i] = 50
		}
		c := evaluate(t, minutes(x, false), fmt.Sprintf(`rolling_mean(x, "%d min", "trailing")`, size.window))
		last := c.Value(size.rows - 1)
		for _, apart := range []int{0, 1, 37, size.window - 1, size.window} {
			got := uncertainty.Covariance(last, c.Value(size.rows-1-apart))
			want := 0.25 + 4*float64(size.window-apart)/float64(size.window*size.window)
			if !alike(got, want) {
				t.Errorf("covariance of windows of %d, %d apart = %g, want %g", size.window, apart, got, want)
			}
		}
	}
}

// Log-normal readings are skewed, and their quantiles are known.
func TestCoverageOfQuantiles(t *testing.T) {
	const trials = 400
	random := rand.New(rand.NewPCG(1, 7))
	for _, c := range []struct {
		n      int
		p, rho float64
	}{{30, 0.25, 0}, {200, 0.9, 0}, {200, 0.5, 0.7}, {200, 0.9, 0.7}} {
		truth := math.Exp(math.Sqrt2 * math.Erfinv(2*c.p-1))
		covered := 0.0
		for range trials {
			s := minutes(table.Collect(autoregressive(random, c.n, c.rho), math.Exp), true)
			low, high := evaluate(t, s, fmt.Sprintf("quantile(x, %g)", c.p)).Value(0).Interval(0.95)
			if low <= truth && truth <= high {
				covered += 1.0 / trials
			}
		}
		t.Logf("%+v: %.3f", c, covered)
		if covered < 0.91 || covered > 0.995 {
			t.Errorf("%+v: the 95 %% interval covers in %.3f", c, covered)
		}
	}
}

func TestPeriodsAcrossChangesOfTheClock(t *testing.T) {
	for _, zone := range []civil.Zone{"Europe/Berlin", "America/New_York", "Asia/Kathmandu"} {
		var instants []float64
		for x := zone.Instant(civil.NewDate(2024, 3, 1), 0); len(instants) < 250*48; x += 1800 {
			instants = append(instants, x)
		}
		for _, text := range []string{"1 h", "90 min", "2 h", "6 h"} {
			var length Interval
			if err := length.UnmarshalText([]byte(text)); err != nil {
				t.Fatal(err)
			}
			starts, err := length.Periods(table.Times(table.Meta{}, instants, zone), nil, Expr{}.span)
			if err != nil {
				t.Fatal(err)
			}
			for i, start := range starts.Numbers {
				if since := instants[i] - start; since < 0 || since >= length.seconds+3600 {
					t.Errorf("%s is in the %s from %s", zone.Time(instants[i]), text, zone.Time(start))
				}
			}
		}
	}
}

// Ten times the rows, with windows ten times as long, should take little more than ten times as long.
func BenchmarkRolling(b *testing.B) {
	for _, name := range []string{"rolling_mean", "rolling_sd", "rolling_median", "hampel_outlier", "uncertain_mean"} {
		for _, rows := range []int{50_000, 500_000} {
			b.Run(fmt.Sprint(name, "/", rows), func(b *testing.B) {
				text := fmt.Sprintf(`%s(x, "%d min")`, name, rows/10)
				if name == "uncertain_mean" {
					text = fmt.Sprintf(`u(rolling_mean(x, "%d min"))`, rows/10)
				}
				s := minutes(autoregressive(rand.New(rand.NewPCG(1, 2)), rows, 0), name != "uncertain_mean")
				for b.Loop() {
					evaluate(b, s, text)
				}
			})
		}
	}
}
