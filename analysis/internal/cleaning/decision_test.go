package cleaning_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/studytest"
)

var near = studytest.Near

// refusals checks that each change to a recipe, as old and new text, fails with a message.
func refusals(t *testing.T, recipe string, files studytest.Files, cases ...[3]string) {
	t.Helper()
	for _, c := range cases {
		changed := studytest.Files{}
		for name, content := range files {
			changed[name] = strings.Replace(content, c[0], c[1], 1)
		}
		studytest.Refused(t, c[2], strings.Replace(recipe, c[0], c[1], 1), changed)
	}
}

func TestCost(t *testing.T) {
	const recipe = `
analyses:
  c:
    kind: cleaning-cost
    modules: 1000
    days: 2
    water: 0.5 m3
    plant_modules: 3200
    items:
      water: 300 ± 30 EUR
      labour: {cost: 200 EUR, times: 2, grows_with: days}
      permit: {cost: 100, grows_with: nothing}
`
	r := studytest.Run(t, recipe)
	for name, want := range map[string]float64{"total": 800, "per_module": 0.8, "plant_days": 6.4, "plant_total": 960 + 7*200 + 100, "water_per_module": 0.5, "plant_water": 1600} {
		near(t, name, r.Value("c."+name).X, want, 1e-9)
	}
	near(t, "u", r.Value("c.per_module").U, 0.03, 1e-12)
	refusals(t, recipe, nil, [3]string{"200 EUR", "-200 EUR", "negative"}, [3]string{"200 EUR", "200 USD", "cannot be converted"},
		[3]string{"30 EUR", "30", "names no currency"}, [3]string{"modules: 1000", "modules: 0", "at least 1"}, [3]string{"days: 2", "", "not given"})
}

const tariffRecipe = `
site: {timezone: "+02:00"}
datasets: {day: day.csv}
analyses:
  t:
    kind: tariff
    data: day
    seasons:
      winter:
        months: [6, 7]
        prices: {peak: 3 ± 0.3 ZAR/kWh, night: 0, other: 1000 ZAR/MWh}
        hours:
          - {period: peak, days: weekdays, between: 08:30-10:00}
          - {period: night, between: 22:00-06:00}
      rest: {prices: {flat: 0.5}}
`

func TestTariffOnATypicalDay(t *testing.T) {
	files := studytest.Files{"day.csv": "hour,power\n5,1\n8,2\n9,3\n10,4\n"}
	r := studytest.Run(t, tariffRecipe, files)
	// Of 10 parts, 1 comes at night, and 1 + 3 at the peak on five days in seven.
	peak := 0.4 * 5 / 7
	winter := 3*peak + (0.9 - peak)
	near(t, "winter", r.Value("t.price.winter").X, winter, 1e-12)
	near(t, "its uncertainty", r.Value("t.price.winter").U, 0.3*peak, 1e-12)
	near(t, "May", r.Number("t.monthly", "price", "month", "5"), 0.5, 1e-12)
	near(t, "year", r.Value("t.price").X, (61*winter+304.25*0.5)/365.25, 1e-12)
	if warnings := phrase.TODOStrings(r.Analysis("t").Warnings); len(warnings) != 1 || !strings.Contains(warnings[0], "no production from hour 6") {
		t.Errorf("the missing hours give the warnings %q", warnings)
	}
	refusals(t, tariffRecipe, files, [3]string{"22:00-06:00", "22:00-09:00", "overlap"}, [3]string{"period: night", "period: nigth", `did you mean "night"`},
		[3]string{"rest: {", "rest: {months: 1, ", "February belongs to 0 seasons"}, [3]string{"5,1\n8,2\n9,3\n10,4", "5,0", "no production"},
		[3]string{"5,1", "8,1", "comes twice"}, [3]string{"08:30-10:00", "08:30", "not a stretch"})
}

func TestTariffOnASeries(t *testing.T) {
	// A Friday and a Saturday; each reading stands for the half hour on either side.
	r := studytest.Run(t, tariffRecipe, studytest.Files{"day.csv": `time,power
2016-06-03T07:00:00Z,1
2016-06-03T08:00:00Z,2
2016-06-04T07:00:00Z,1
2016-06-04T08:00:00Z,-5
`})
	near(t, "June", r.Number("t.monthly", "price", "month", "6"), (2*3+2*1)/4.0, 1e-12)
	if v := r.Value("t.price.rest"); !math.IsNaN(v.X) || v.Note.TODOString() != "no production" {
		t.Errorf("a season with no data has the price %v and the note %q", v.X, v.Note.TODOString())
	}
}

func TestDecision(t *testing.T) {
	const recipe = `
datasets: {m: m.csv, prices: prices.csv}
analyses:
  d: {kind: cleaning-decision, data: m, cost: 2 ± 0.4 EUR, price: {data: prices}}
`
	files := studytest.Files{
		"m.csv":      "month,soiling_ratio,energy\n2016-11,0.9,48\n2016-12,1.01,40\n2017-02,0.9,0\n2017-03,0.95,2\n2017-04,0.9,40\n",
		"prices.csv": "month,price\nNov,0.5\nDec,0.5\nJan,1\nFeb,1\nmarch,0.5\nApr,0.5\n",
	}
	r := studytest.Run(t, recipe, files)
	for column, want := range map[string]float64{"loss": 10, "energy_lost": 4.8, "soiling_cost": 2.4, "net_gain": 0.4, "clean": 1, "remaining_cost": 0, "chance": 84.1} {
		near(t, column, r.Number("d.monthly", column, "month", "2016-11"), want, 1e-9)
	}
	near(t, "break-even ratio", r.Number("d.break_even", "break_even_ratio", "month", "2016-11"), 1-2/24.0, 1e-12)
	near(t, "break-even price", r.Number("d.break_even", "break_even_price", "month", "2016-11"), 2/4.8, 1e-12)
	near(t, "washes, with April a tie", r.Value("d.washes").X, 1, 0)
	near(t, "cost of soiling", r.Value("d.soiling_cost").X, 2.4-0.2+0.05+2, 1e-9)
	for month, want := range map[string]string{
		"2016-11": "", "2016-12": "no loss to recover", "2017-01": "no soiling ratio for this month", "2017-02": "no production", "2017-03": "a wash costs more than the month earns",
	} {
		if c, row := r.Cell("d.break_even", "note", "month", month); c.Text(row) != want {
			t.Errorf("%s has the note %q, want %q", month, c.Text(row), want)
		}
	}
	refusals(t, recipe, files, [3]string{"2 ± 0.4", "-2", "negative"}, [3]string{"0.9,48", "90,48", "impossible"}, [3]string{"0.9,48", "0.9,-48", "negative"},
		[3]string{"2016-12", "2016-11", "more than one row for Nov 2016"}, [3]string{"Feb,1", "13,1", "not a month"}, [3]string{", price: {data: prices}", "", "add the key price"})
}

func TestDecisionMatchesSeries(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  m: {rows: [{month: 6, pairing: a, soiling_ratio: 0.9}, {month: 6, pairing: b, soiling_ratio: 0.8}]}
  yields: {rows: [{month: 2016-06, pairing: b, kwh: 10}, {month: 2017-06, pairing: b, kwh: 30}, {month: 2016-06, pairing: a, kwh: 50}]}
analyses:
  d: {kind: cleaning-decision, data: m, cost: 1 EUR, price: 250 EUR/MWh, energy: {data: yields, column: kwh}}
`)
	near(t, "a", r.Value("d.soiling_cost.a").X, 1.25, 1e-12)
	near(t, "b, on the mean of two Junes", r.Value("d.soiling_cost.b").X, 1, 1e-12)
}
