package general_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/studytest"
)

const powers = `
uncertainty:
  instruments:
    meter: {systematic: 2 %}
datasets:
  powers: {path: powers.csv, columns: {p: {unit: W, instrument: meter}}}
  more: {path: more.csv, columns: {p: {unit: kW}}}
  groups:
    rows: [{id: P2, group: A, area: 2}, {id: P10, group: B, area: 4}]
  log: {path: log.csv, time: at}
  sky: {path: sky.csv, time: at}
analyses:
`

var powerFiles = studytest.Files{
	"powers.csv": "module,day,p\nP10,1,100\nP2,1,200\nP10,2,90\nP2,2,210\nP10,3,80\n",
	"more.csv":   "module,p,note\nP7,0.3,new\n",
	"log.csv":    "at,i\n2016-05-11T12:00:04Z,1\n2016-05-11T12:10:03Z,2\n2016-05-11T12:25:00Z,3\n",
	"sky.csv":    "at,g\n2016-05-11T12:00:00Z,800\n2016-05-11T12:10:00Z,900\n",
}

// spell returns a table as its header and rows, parted by slashes.
func spell(t *table.Table) string {
	lines := []string{strings.Join(t.Names(), " ")}
	for row := range t.Len() {
		lines = append(lines, strings.Join(table.Collect(t.Columns, func(c *table.Column) string {
			switch {
			case c.IsMissing(row):
				return "_"
			case c.IsNumeric():
				return fmt.Sprintf("%.6g", c.Numbers[row])
			}
			return c.Text(row)
		}), " "))
	}
	return strings.Join(lines, " / ")
}

func TestSteps(t *testing.T) {
	for _, c := range []struct{ options, want string }{
		{"keep: day > 1, sort: [module, -p], select: [module, p]", "module p / P2 210 / P10 90 / P10 80"},
		{"sort: -p, limit: 1, drop: day, rename: {best: module}", "best p / P2 210"},
		{"limit: 1, sort: -p, select: p", "p / 100"},
		{"by: module, keep: p == max(p), select: [module, day]", "module day / P10 1 / P2 2"},
		{
			"by: module, aggregate: {n: count(), total: sum(p), each: total / n}",
			"module n total each / P10 3 270 90 / P2 2 410 205",
		},
		{"derive: {late: day > 1}, by: late, aggregate: {p: max(p)}", "late p / false 200 / true 210"},
		{
			"by: module, aggregate: {p: sum(p)}, derive: {share: p / sum(p) > 0.5}",
			"module p share / P10 270 false / P2 410 true",
		},
		{"keep: day > 9, aggregate: {n: count(), p: mean(p)}", "n p / 0 _"},
		{"by: module, change: {of: p, baseline: day == 1}, select: p_change", "p_change / 0 / 0 / -10 / 5 / -20"},
		{"by: day, pivot: {names: module, values: p}", "day P10 P2 / 1 100 200 / 2 90 210 / 3 80 _"},
		{
			"keep: day == 1, pivot: {names: module, values: p}, unpivot: [P10, P2]",
			"day name value / 1 P10 100 / 1 P2 200",
		},
		{
			"by: module, aggregate: {low: min(p), high: max(p)}, limit: 1, unpivot: {names: end}",
			"module end value / P10 low 80 / P10 high 100",
		},
		{"sort: [-module, day], select: [module, day]", "module day / P10 1 / P10 2 / P10 3 / P2 1 / P2 2"},
		{"by: day, pivot: {names: module, values: p}, sort: P2, select: day", "day / 1 / 2 / 3"},
		{"by: day, pivot: {names: module, values: p}, sort: [-day, P2], select: day", "day / 3 / 2 / 1"},
		{"limit: 2, change: {of: p, baseline: p < 150, as: ratio}, select: p_change", "p_change / 1 / 2"},
		{"limit: 2, change: {of: p, baseline: p < 150, as: difference}, select: p_change", "p_change / 0 / 100"},
		{"limit: 1, by: module, pivot: {names: day, values: [p, day]}", "module p_1 day_1 / P10 100 1"},
		{"limit: 1, stack: {with: more, names: from, as: [a, b]}, select: from", "from / a / b"},
		{"limit: 1, unpivot: [day, p]", "module name value unit / P10 day 1 _ / P10 p 100 W"},
		{
			"limit: 1, stack: {with: more, names: from}",
			"from module day p note / powers P10 1 100 _ / more P7 _ 300 new",
		},
		{
			"limit: 2, join: {with: groups, on: module, to: id, columns: group}",
			"module day p group / P10 1 100 B / P2 1 200 A",
		},
		{
			"limit: 1, select: p, join: {with: groups, on: [], repeat: true}",
			"p id group area / 100 P2 A 2 / 100 P10 B 4",
		},
		{`limit: 2, derive: {q: "p / cell(groups.area, id == module)"}, select: q`, "q / 25 / 100"},
		{"steps: [{values: {top: max(p)}}, {limit: 1}], derive: {p: top - p}", "module day p / P10 1 110"},
	} {
		r := studytest.Run(t, powers+"  t: {kind: table, data: powers, "+c.options+"}", powerFiles)
		if got := spell(r.Table("t")); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.options, got, c.want)
		}
	}
}

func TestAliasesActWhereTheyAreWritten(t *testing.T) {
	r := studytest.Run(t, powers+`
  all: {kind: table, data: powers, steps: &total [aggregate: {p: sum(p)}]}
  first: {kind: table, data: powers, limit: 2, steps: *total}
  sorted: {kind: table, data: powers, steps: [&lowest {sort: p, limit: 2}]}
  merged: {kind: table, data: powers, keep: day < 3, <<: *lowest, aggregate: {p: sum(p)}}
`, powerFiles)
	studytest.Near(t, "the sum of two rows", r.Number("first", "p"), 300, 0)
	studytest.Near(t, "the sum of the two lowest that are kept", r.Number("merged", "p"), 190, 0)
}

func TestNoRows(t *testing.T) {
	r := studytest.Run(t, powers+`
  grouped: {kind: table, data: log, keep: i > 9, by: i, aggregate: {year: year(first(time))}}
  whole: {kind: table, data: powers, keep: day > 9, aggregate: {area: "cell(groups.area, id == first(module))"}}
`, powerFiles)
	if got, want := spell(r.Table("grouped"))+"; "+spell(r.Table("whole")), "i year; area / _"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestJoinNearestInTime(t *testing.T) {
	r := studytest.Run(t, powers+`
  t: {kind: table, data: log, join: {with: sky, on: time, columns: g, within: 1 min}, select: [i, g]}
  cut: {kind: table, data: log, join: {with: sky, on: time, columns: g, within: 1 min, unmatched: drop}, limit: 1}
`, powerFiles)
	if got, want := spell(r.Table("t")), "i g / 1 800 / 2 900 / 3 _"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if w := r.Analysis("t").Warnings; len(w) != 1 || !strings.HasPrefix(w[0].String(), "1 of 3 rows has no match") {
		t.Errorf("the warnings are %s", r.Warnings("t"))
	}
	var filters []string
	for _, f := range r.Analysis("cut").Lineage.Filters {
		filters = append(filters, fmt.Sprint(f.Rule, " ", f.Dropped, " ", f.Kept))
	}
	if got := strings.Join(filters, "; "); got != "no match in sky 1 2; past the limit of rows 1 1" {
		t.Errorf("the filters are %s", got)
	}
}

func TestJoinAlignsItsKeys(t *testing.T) {
	r := studytest.Run(t, powers+`
  days: {kind: table, data: sky, limit: 1, derive: {time: date(time)}, select: [time, g]}
  daily: {kind: table, data: log, join: days, select: g}
  hourly: {kind: table, data: days, join: {with: log, repeat: true}, select: i}
  watts: {kind: table, data: powers, derive: {p: p + 100}, join: {with: more, on: p, columns: note, unmatched: drop}}
`, powerFiles)
	for name, want := range map[string]string{
		"daily": "g / 800 / 800 / 800", "hourly": "i / 1 / 2 / 3", "watts": "module day p note / P2 1 300 new",
	} {
		if got := spell(r.Table(name)); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAGroupWithNoBaseline(t *testing.T) {
	r := studytest.Run(t, powers+`
  t: {kind: table, data: powers, by: module, change: {of: p, baseline: day == 3}, select: p_change}
`, powerFiles)
	got := spell(r.Table("t")) + "; " + r.Warnings("t")
	if got != "p_change / 25 / _ / 12.5 / _ / 0; 1 of 2 groups has no row where day == 3, so its change is blank" {
		t.Errorf("got %s", got)
	}
}

func TestUncertaintySurvivesEveryStep(t *testing.T) {
	r := studytest.Run(t, powers+`
  t:
    kind: table
    data: powers
    steps:
      - {by: module, values: {mean: mean(p), average: average(p)}}
      - {stack: more, sort: p}
      - {by: day, pivot: {names: module, values: p}, save: wide}
      - {derive: {ratio: P10 / P2}, unpivot: {columns: [P10, P2]}}
      - values: {ratio: "first(ratio, day == 2)", total: sum(value)}
`, powerFiles)
	studytest.Near(t, "u of a mean", r.Value("t.mean.P10").U, math.Hypot(1.8, 10/math.Sqrt(3)), 1e-12)
	studytest.Near(t, "u of an average", r.Value("t.average.P10").U, 1.8, 1e-12)
	studytest.Near(t, "u of a ratio", r.Value("t.ratio").U, 0, 1e-15)
	studytest.Near(t, "u of a sum", r.Value("t.total").U, 0.02*680, 1e-12)
	studytest.Near(t, "a saved cell", r.Number("t.wide", "P2", "day", "2"), 210, 0)
}

func TestTableFaults(t *testing.T) {
	for options, want := range map[string]string{
		"aggregate: {q: p}":                                   "a result for each row",
		"by: modul, derive: {q: p / mean(p)}":                 `did you mean "module"`,
		"steps: [{by: module}, {aggregate: {q: mean(p)}}]":    "nothing in this step works on groups",
		"select: [p, p]":                                      `two columns called "p"`,
		"join: {with: powers, on: module}":                    "has 3 rows for [P10]",
		"join: {with: more, on: module}":                      `no row of "more" matches`,
		"join: groups":                                        "no column in common",
		"drop: day, pivot: {names: module, values: p}":        "fall in the same cell",
		"change: {of: p, baseline: day == 1}":                 "more than one row",
		"change: {of: p, baseline: day == 9}":                 "no row meets",
		"values: {a: 1}, steps: [{values: {a: 2}}]":           "already a value",
		"by: a, keep: p > 0, rename: {a: day}":                "after the step's last use",
		"join: {with: groups, on: module, to: id, within: 1}": "needs a column of times",
		"join: {with: more, on: module, unmatched: refuse}":   "has no row for [P10]",
		"save: ../x": "cannot name this table",
		`derive: {q: "cell(groups.area, id == 'P9')"}`: "has 0 rows for [P9]",
	} {
		studytest.Refused(t, want, powers+"  t: {kind: table, data: powers, "+options+"}", powerFiles)
	}
}

func TestTemperaturesMeetOnOneScale(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  oven: {rows: [{t: 290, p: 10}, {t: 300, p: 9}, {t: 310, p: 8}], columns: {t: {unit: K}}}
  roof: {rows: [{t: 20}, {t: 30}], columns: {t: {unit: degC}}}
analyses:
  both: {kind: table, data: oven, stack: roof, values: {last: last(t)}}
  line: {kind: regression, data: oven, y: p, x: t, predict: {stc: {t: 25 degC}}}
  spread: {kind: statistics, data: roof}
  own: {kind: formula, outputs: {range: {formula: spread.range.t, unit: K}}}
`)
	studytest.Near(t, "a stacked temperature", r.Value("both.last").X, 303.15, 1e-9)
	studytest.Near(t, "the line at 25 °C", r.Value("line.prediction.stc").X, 9.185, 1e-9)
	studytest.Near(t, "a range", r.Value("own.range").X, 10, 0)
}
