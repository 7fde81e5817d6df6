package general_test

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// The files of testdata are written by windows.py, with pandas 1.5.3.
func readFixture(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

const irregular = `
site: {timezone: Europe/Berlin}
datasets:
  log: windows.csv
analyses:
`

func agree(got, want float64) bool {
	return math.Abs(got-want) < 1e-6 || math.IsNaN(got) && math.IsNaN(want)
}

func TestWindowsAgreeWithPandas(t *testing.T) {
	files := studytest.Files{"windows.csv": readFixture(t, "windows.csv")}
	for name, formula := range map[string]string{
		"mean": `rolling_mean(x, "2 h")`, "median": `rolling_median(x, "120 min")`, "sd": `rolling_sd(x, "2h")`,
		"sum": `rolling_sum(x, "10 days", "trailing")`, "upper": `rolling_quantile(x, "10 day", 0.9, "trailing")`,
		"full": `rolling_mean(x, "2 h", 4, "trailing")`, "rank": "rank(x)", "next": "next(x)", "third": "lag(x, 3)",
		"hour": `lag(x, "1 h")`, "decile": "quantile(x, 0.1)", "tukey": "tukey_outlier(x)",
		"hampel": `hampel_outlier(x, "2 h")`,
	} {
		order := "sort: -x" // what goes by time does not depend on the order of the rows
		if name == "next" || name == "third" {
			order = "sort: time"
		}
		analysis := fmt.Sprintf("  t: {kind: table, data: log, %s, by: module, derive: {got: '%s'}}", order, formula)
		result := studytest.Run(t, irregular+analysis, files).Table("t")
		for row, want := range result.Column(name).Numbers {
			if got := result.Column("got").Numbers[row]; !agree(got, want) {
				t.Errorf("%s at %s = %g, want %g", formula, result.Column("time").Text(row), got, want)
			}
		}
	}
}

func TestPeriodsAgreeWithPandas(t *testing.T) {
	files := studytest.Files{"windows.csv": readFixture(t, "windows.csv")}
	periods := map[string][][]string{}
	for _, line := range strings.Split(strings.TrimSpace(readFixture(t, "periods.csv")), "\n")[1:] {
		cells := strings.Split(line, ",")
		periods[cells[0]] = append(periods[cells[0]], cells[1:])
	}
	for length, wanted := range periods {
		r := studytest.Run(t, irregular+fmt.Sprintf(`
  step: {kind: table, data: log, keep: module == "A", sort: x, resample: %[1]s, aggregate: {x: mean(x)}}
  function:
    kind: table
    data: log
    keep: module == "A"
    derive: {time: 'period(time, "%[1]s")'}
    by: time
    aggregate: {x: mean(x)}
`, length), files)
		for _, name := range []string{"step", "function"} {
			got := r.Table(name)
			if got.Len() != len(wanted) {
				t.Fatalf("%s gives %d periods of %s, want %d", name, got.Len(), length, len(wanted))
			}
			for row, want := range wanted {
				mean, _ := strconv.ParseFloat(want[1], 64)
				if want[1] == "" {
					mean = math.NaN()
				}
				start := got.Column("time").Text(row)
				if !strings.HasPrefix(want[0], start) || !agree(got.Column("x").Numbers[row], mean) {
					t.Errorf("%s by %s: %s has %g, want %s", name, length, start, got.Column("x").Numbers[row], want)
				}
			}
		}
	}
}

func TestCalendarSteps(t *testing.T) {
	files := studytest.Files{"windows.csv": "time,module,x\n2023-06-30,A,1\n2023-07-01,A,2\n2023-07-31,B,4\n" +
		"2023-08-31,A,8\n2023-09-30,A,16\n2024-06-30,A,32\n"}
	for _, c := range []struct{ options, want string }{
		{"resample: {every: year, from: 2020-07-01}, aggregate: {x: sum(x)}", "time x / 2022-07 1 / 2023-07 62"},
		{
			"by: module, resample: year, aggregate: {x: sum(x)}",
			"time module x / 2023-01 A 27 / 2023-01 B 4 / 2024-01 A 32",
		},
		{`derive: {x: 'lag(x, "1 year")'}, select: x`, "x / _ / _ / _ / _ / _ / 1"},
		{`derive: {x: 'next(x, "month")'}, select: x`, "x / _ / _ / 8 / 16 / _ / _"},
		{
			`resample: month, aggregate: {x: sum(x)}, derive: {x: 'rolling_sum(x, "quarter")'}, select: x`,
			"x / 7 / 15 / 30 / 24 / 32",
		},
	} {
		r := studytest.Run(t, irregular+"  t: {kind: table, data: log, "+c.options+"}", files)
		if got := spell(r.Table("t")); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.options, got, c.want)
		}
	}
}

func TestFaultsOfResampling(t *testing.T) {
	files := studytest.Files{"windows.csv": "time,module,x\n2023-06-30,A,1\n2023-06-30,B,2\n2023-07-01,A,4\n"}
	for options, want := range map[string]string{
		"resample: week": "add aggregate",
		"resample: fortnight, aggregate: {x: sum(x)}":       "is not a length of time",
		"resample: 6 h, aggregate: {x: sum(x)}":             "the rows are dates",
		"by: time, resample: week, aggregate: {x: sum(x)}":  "already parts the rows",
		"select: x, resample: week, aggregate: {x: sum(x)}": "needs the time of each row",
		`derive: {y: 'lag(x, "1 day")'}`:                    "several rows are at 2023-06-30",
	} {
		studytest.Refused(t, want, irregular+"  t: {kind: table, data: log, "+options+"}", files)
	}
}
