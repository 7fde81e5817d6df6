package expr

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func parse(text string) (Expr, error) {
	return Parse(text, diag.Span{File: "r", Line: 1, Column: 4, Source: "y: " + text})
}

func testScope() *Scope {
	sources := uncertainty.NewScope("test")
	number := func(name, unit string, x ...float64) *table.Column {
		return table.Numbers(table.Meta{Name: name, Unit: unit}, x)
	}
	gain := sources.Source(uncertainty.Source{Name: "gain"})
	p := number("p", "W", 100, 200, 400)
	noon := civil.Zone("+02:00").Instant(civil.NewDate(2016, 2, 28), 12.5*3600)
	return &Scope{
		Env: &kind.Env{Scope: sources, Earlier: &result.Set{}, Result: &result.Analysis{}},
		Table: &table.Table{Columns: []*table.Column{
			p.WithSeries(uncertainty.Parts(gain.Shared(func(row int) float64 { return 0.02 * p.Numbers[row] }))),
			number("kp", "kW", 1, 2, 3), number("hours", "h", 2, 2, 2), number("x", "", 1, math.NaN(), 3),
			number("gamma", "%/K", -0.4, -0.4, -0.4), number("t", "degC", 35, 25, 45),
			number("air", "degC", 20, 20, 20),
			number("tk", "K", 308.15, 298.15, 318.15), number("rise", "K", 5, 5, 5), number("tf", "degF", 95, 77, 113),
			table.Texts(table.Meta{Name: "flawed"}, []string{"1", "1O", "3"}),
			number("loss", "%", 3, 4, 5), number("tilt", "deg", 60, 0, 90), number("odd name", "", 7, 8, 9),
			table.Texts(table.Meta{Name: "module"}, []string{"P1", "P3", "P1"}),
			table.Times(table.Meta{Name: "time"}, []float64{noon, noon + civil.Day, noon + 1.5*civil.Day}, "+02:00"),
		}},
	}
}

// show evaluates "formula" or "formula -> unit" to its cells and unit, or to its fault.
func show(s *Scope, text string) string {
	text, unit, _ := strings.Cut(text, " -> ")
	e, err := parse(text)
	if err != nil {
		return err.Error()
	}
	c, _, err := e.Evaluate(s, table.Meta{Unit: unit})
	if err != nil {
		return err.Error()
	}
	var cells []string
	for row := range c.Len() {
		if cell := c.Text(row); c.IsNumeric() && cell != "" {
			cells = append(cells, fmt.Sprintf("%.6g", math.Round(c.Numbers[row]*1e9)/1e9+0))
		} else {
			cells = append(cells, cell)
		}
	}
	return strings.TrimSpace(strings.Join(cells, "|") + " " + c.Unit)
}

func TestResults(t *testing.T) {
	for text, want := range map[string]string{
		"-2 ** 2 + 7 / 2 + 2 ^ 3":             "7.5",
		"-7 % 3":                              "2",
		"1 / (1 / (x - 1))":                   "||2",
		"x ?? 0":                              "1|0|3",
		"x ** 0":                              "1||1",
		"`odd name` + 1":                      "8|9|10",
		"round(1.005, 2)":                     "1.01",
		"x > 1 or p > 150":                    "false|true|true",
		"x > 1 and p > 150":                   "false||true",
		"150 < p <= 200":                      "false|true|false",
		`module not in ["P3", "P4"]`:          "true|false|true",
		`module + "/" + x`:                    "P1/1|P3/|P1/3",
		`if(p < 150, "a", p < 300, nil, "c")`: "a||c",
		"max(p, kp / 8)":                      "125|250|400 W",

		`time <= "2016-02-29"`:                   "true|true|false",
		`time >= "2016-02-29 12:30"`:             "false|true|true",
		`time == "2016-03"`:                      "false|false|true",
		`date(time) - "2016-02-01"`:              "27|28|29 day",
		"date(time) + 2":                         "2016-03-01|2016-03-02|2016-03-03",
		"clock(time)":                            "12.5|12.5|0.5 h",
		"days_in_month(time)":                    "29|29|31 day",
		"time - previous(time) -> h":             "|24|12 h",
		`at_max(module, p) + "!"`:                "P1!",
		`p / only(p, module == "P3")`:            "0.5|1|2 1",
		"count(x) + count(p > 0)":                "5 1",
		"weighted_mean(p, kp)":                   "283.333 W",
		"running_sum(x)":                         "1||4",
		"list(module)":                           "P1, P3",
		"median(p)":                              "200 W",
		"u(p / first(p)) + u(sum(p) / first(p))": "0|0|0 1",
		"u(average(p))":                          "4.66667 W",
		"u(mean(p) - mean(p))":                   "0 W",

		"p + kp":                         "1100|2200|3400 W",
		"kp > p * 9":                     "true|true|false",
		"kp * hours":                     "2|4|6 kWh",
		"p / kp":                         "0.1|0.1|0.133333 1",
		"p / kp -> %":                    "10|10|13.3333 %",
		"100 * (p / kp) -> %":            "10|10|13.3333 %",
		"100 * (p / first(p) - 1) -> %":  "0|100|300 %",
		"p / 1000 -> kW":                 "0.1|0.2|0.4 kW",
		"p / 1000":                       "0.1|0.2|0.4",
		"p / 1000 + kp":                  "1.1|2.2|3.4 kW",
		"p / 2 -> kW":                    "0.05|0.1|0.2 kW",
		"p * x":                          "100||1200",
		"p * x -> ZAR":                   "100||1200 ZAR",
		"0.17 * p - 1 -> mg/m3":          "16|33|67 mg/m3",
		"1 + gamma * (t - 25)":           "0.96|1|0.92 1",
		"1 + gamma / 100 * (t - 25)":     "0.96|1|0.92 1",
		"1 + gamma * (t - 25) / 100":     "0.96|1|0.92 1",
		"p * loss":                       "3|8|20 W",
		"p * (100 - loss) / 100":         "97|192|380 W",
		`p * (1 - to(loss, "1"))`:        "97|192|380 W",
		"loss / (t - air)":               "0.2|0.8|0.2 %/K",
		"t - air -> degC":                "15|5|25 degC",
		"air + (t - air)":                "35|25|45 degC",
		"t -> K":                         "308.15|298.15|318.15 K",
		"tf -> K":                        "308.15|298.15|318.15 K",
		"t + rise -> K":                  "313.15|303.15|323.15 K",
		"t + 273.15":                     "308.15|298.15|318.15 K",
		"t + 273.15 -> K":                "308.15|298.15|318.15 K",
		"tk - 273.15 -> degC":            "35|25|45 degC",
		"tk -> degC":                     "35|25|45 degC",
		"mean(t) -> K":                   "308.15 K",
		"sd(t) -> K":                     "10 K",
		"sd(tk) -> degC":                 "10 degC",
		"rise -> degC":                   "5|5|5 degC",
		"tk - air":                       "15|5|25 K",
		"air - tk":                       "-15|-5|-25 K",
		"tk - tf -> degC":                "0|0|0 degC",
		"air + (tk - 298.15)":            "30|20|40 degC",
		"rise + tk -> degC":              "40|30|50 degC",
		"tk > air + 10":                  "true|false|true",
		`to(t, "K") - tk`:                "0|0|0 K",
		"cos(tilt * 3.14159265 / 180)":   "0.5|1|2e-09 1",
		"cos(2 * pi * tilt / 360)":       "0.5|1|0 1",
		"cos(radians(tilt))":             "0.5|1|0 1",
		"degrees(pi) + radians(0)":       "180 deg",
		"2 × x² − π ÷ pi":                "1||17",
		"module ≠ “P1” and x ≥ 0":        "false||false",
		`"a−b" + "×"`:                    "a−b×",
		"pow(2, 010)":                    "1024",
		"cos(tilt)":                      "0.5|1|0 1",
		"cos(tilt * pi / 180)":           "0.5|1|0 1",
		"sqrt(p ** 2 + p * p) / sqrt(2)": "100|200|400 W",
	} {
		if got := show(testScope(), text); got != want {
			t.Errorf("%s = %s, want %s", text, got, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"p + hours":                       "r:1:6: W and h do not go together",
		"p -> V":                          "W, which cannot be converted to V",
		"p / 100 -> kW":                   "takes a factor of 0.001",
		"(tf - 32) * 5 / 9 -> degC":       "converted by hand",
		"t * 9 / 5 + 32 -> degF":          "converted by hand",
		"t - 25 -> K":                     "a difference of two",
		"flawed * 2":                      `"1O" in column flawed is not a number`,
		"flawed > 2":                      `"1O" in column flawed is not a number`,
		"=p + 1":                          "leave out the =",
		"p * 5%":                          "write 0.05",
		"e ^ x":                           "write exp(x)",
		"my-fit.slope":                    "`my-fit.slope`",
		"1 - loss":                        "one percentage point",
		"x - loss":                        "has no unit",
		"1 + modul":                       `r:1:8: there is no column or value "modul"`,
		"sqr(p)":                          `did you mean "sqrt"`,
		"atan2(p)":                        "write atan2(y, x)",
		"p = 3":                           "compare with ==",
		"(p + 1":                          "ends too soon",
		"2 p":                             `"p" is not expected`,
		"p // 2":                          "not an operator",
		"let a = 1; a":                    "cannot be part of a formula",
		"time > 2016-02-01":               "put quotes around text and dates",
		`time > "02/03/2016"`:             "is not a date",
		"module * 2":                      "takes numbers",
		"module + p":                      "takes numbers",
		"only(p)":                         "finds 3 rows",
		"sqrt(p - 100)":                   "no finite slope",
		strings.Repeat("-", 200) + "1":    "nested more than",
		strings.Repeat("x ?? ", 60) + "1": "more than 10000 operations",
		strings.Repeat("1 < (", 60) + "1" + strings.Repeat(") < 2", 60): "more than 10000 operations",
		strings.Repeat("1", 5000): "longer than",
	} {
		if got := show(testScope(), text); !strings.Contains(got, want) {
			t.Errorf("%.40s gave %s, want %s", text, got, want)
		}
	}
}

func TestLikelySlipsArePointedOut(t *testing.T) {
	for text, want := range map[string]int{"x / 3 -> %": 1, "x -> %": 0, "100 * x / 300 -> %": 0,
		`to(x / 3, "%") -> %`: 0, "p / kp -> %": 0,
		"1 / t": 1, `1 / to(t, "K")`: 0, "1 / (t + 273)": 0, "p / (t - air)": 0, "p / (t - 20)": 0, "gamma * t": 0,
	} {
		s := testScope()
		show(s, text)
		if len(s.Env.Result.Warnings) != want {
			t.Errorf("%s gave the warnings %q, want %d", text, s.Env.Result.Warnings, want)
		}
	}
}

// Every function's slope is held against a central difference, in the forms for short and for long tables.
func TestSlopes(t *testing.T) {
	texts := []string{
		"x ** x", "2 ** x", "x ** 3", "1 / x", "x % 0.25", "atan2(x, 2 * x + 1)", "min(x, 1 - x)",
		"if(x > 0, x * x, sqrt(-x))", "-x",
	}
	for _, name := range strings.Fields(
		"exp ln log log10 sin cos tan tanh sinh cosh log2 erf asin acos atan sqrt abs") {
		texts = append(texts, name+"(x)")
	}
	source := uncertainty.NewScope("test").Source(uncertainty.Source{Name: "x"})
	for _, text := range texts {
		for _, rows := range []int{1, shortTable + 1} {
			at := func(x float64) uncertainty.Value {
				c := table.Numbers(table.Meta{Name: "x"}, slices.Repeat([]float64{x}, rows))
				c = c.WithSeries(uncertainty.Parts(source.Shared(func(int) float64 { return 1 })))
				e, _ := parse(text)
				y, err := e.Column(&Scope{Table: &table.Table{Columns: []*table.Column{c}}}, table.Meta{})
				if err != nil {
					t.Fatal(err)
				}
				return y.Value(rows - 1)
			}
			got, want := uncertainty.Covariance(at(0.6), source.Error(1)), (at(0.600001).X-at(0.599999).X)/2e-6
			if !(math.Abs(got-want) < 1e-7) {
				t.Errorf("slope of %s on %d rows = %g, want %g", text, rows, got, want)
			}
		}
	}
}

func FuzzExpr(f *testing.F) {
	for _, seed := range []string{
		"p / kp -> %", `if(time > "2016-02", module + 1, nil)`, "mean(p, x > 1) ?? `odd name`",
		"min(date(time), time) - 1", "x in [1, 2]",
		`rolling_mean(p, "2 day", "trailing") + lag(p, "1 h")`, `period(time, "5 h")`, "faiman(800, t, x) * 10⁻³",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "cell") {
			t.Skip("it needs other tables")
		}
		empty := testScope()
		empty.Table = empty.Table.Take(nil)
		show(empty, text)
		if first, second := show(testScope(), text), show(testScope(), text); first != second {
			t.Errorf("%q gave %q and then %q", text, first, second)
		}
	})
}

func BenchmarkFilter(b *testing.B) {
	poa := make([]float64, 500_000)
	for i := range poa {
		poa[i] = float64(i % 1400)
	}
	rows := &table.Table{Columns: []*table.Column{table.Numbers(table.Meta{Name: "poa"}, poa)}}
	b.Run("baseline in Go", func(b *testing.B) {
		for b.Loop() {
			rows.Rows(func(row int) bool { return poa[row] >= 200 && poa[row] <= 1200 })
		}
	})
	b.Run("formula", func(b *testing.B) {
		e, _ := parse("poa >= 200 and poa <= 1200")
		for b.Loop() {
			if _, err := e.Rows(&Scope{Table: rows}); err != nil {
				b.Fatal(err)
			}
		}
	})
}
