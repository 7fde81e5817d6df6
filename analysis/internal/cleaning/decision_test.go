package cleaning_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

const decisionRecipe = `
datasets: {m: m.csv, prices: prices.csv}
analyses:
  d: {kind: cleaning-decision, data: m, cost: 2 ± 0.4 EUR, price: {data: prices}}
`

var decisionFiles = studytest.Files{
	"m.csv": `month,soiling_ratio,energy
2016-11,0.9,48
2016-12,1.01,40
2017-02,0.9,0
2017-03,0.95,2
2017-04,0.9,40
`,
	"prices.csv": "month,price\nNov,0.5\nDec,0.5\nJan,1\nFeb,1\nmarch,0.5\nApr,0.5\n",
}

func TestDecision(t *testing.T) {
	r := studytest.Run(t, decisionRecipe, decisionFiles)
	for column, want := range map[string]float64{
		"loss": 10, "energy_lost": 4.8, "soiling_cost": 2.4, "net_gain": 0.4, "clean": 1, "remaining_cost": 0,
		"chance": 84.1, // the normal distribution function at 1
	} {
		near(t, column, r.Number("d.monthly", column, "month", "2016-11"), want, 1e-9)
	}
	near(t, "break-even ratio", r.Number("d.break_even", "break_even_ratio", "month", "2016-11"), 1-2/24.0, 1e-12)
	near(t, "break-even price", r.Number("d.break_even", "break_even_price", "month", "2016-11"), 2/4.8, 1e-12)
	near(t, "washes, with April a tie", r.Value("d.washes").X, 1, 0)
	near(t, "cost of soiling", r.Value("d.soiling_cost").X, 2.4-0.2+0.05+2, 1e-9)
	near(t, "u of the gain", r.Value("d.gain").U, 0.4, 1e-12)
	for month, want := range map[string]string{
		"2016-11": "",
		"2016-12": "no loss to recover",
		"2017-01": "no soiling ratio for this month",
		"2017-02": "no production",
		"2017-03": "a wash costs more than the month earns",
	} {
		if c, row := r.Cell("d.break_even", "note", "month", month); c.Text(row) != want {
			t.Errorf("%s has the note %q, want %q", month, c.Text(row), want)
		}
	}
	checkFinding(t, r.Finding("d.washing"), "pays gain 2016-11-01..2017-04-30 5/6")
	if warnings := r.Warnings("d"); !strings.Contains(warnings, "1 of the 6 months of the data lacks an input") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestDecisionRefusals(t *testing.T) {
	checkRefusals(t, decisionRecipe, decisionFiles, []refusal{
		{"2 ± 0.4", "-2", "negative"},
		{"0.9,48", "2.1,48", "impossible"},
		{"0.9,48", "0.9,-48", "negative"},
		{"2016-12", "2016-11", "more than one row for Nov 2016"},
		{"Feb,1", "13,1", "not a month"},
		{", price: {data: prices}", "", "add the key price"},
		{"{data: prices}", "{data: prices, value: 1}", "a value or a table"},
		{"{data: prices}", "{data: prices, where: {month: Mai}}", `no row has month "Mai"`},
	})
}

func TestDecisionMatchesSeries(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  m:
    rows:
      - {month: 6, pairing: c, soiling_ratio: 0.8}
      - {month: 6, pairing: a, soiling_ratio: 0.9}
      - {month: 6, pairing: b, soiling_ratio: 0.8}
  yields:
    rows:
      - {month: 2016-06, pairing: b, kwh: 10}
      - {month: 2017-06, pairing: b, kwh: 30}
      - {month: 2016-06, pairing: a, kwh: 50}
analyses:
  d: {kind: cleaning-decision, data: m, cost: 1 EUR, price: 250 EUR/MWh, energy: {data: yields, column: kwh}}
`)
	near(t, "a", r.Value("d.soiling_cost.a").X, 1.25, 1e-12)
	near(t, "b, on the mean of two Junes", r.Value("d.soiling_cost.b").X, 1, 1e-12)
	checkFinding(t, r.Finding("d.washing.a"), "pays gain.a undated 1/12")
	checkFinding(t, r.Finding("d.washing.b"), "does-not-pay gain.b undated 1/12")
	checkFinding(t, r.Finding("d.washing.c"), "no-data  undated 0/12")
	if statements := r.Statements("d"); !strings.HasPrefix(statements, "For a, a wash pays in Jun,") {
		t.Errorf("the findings are %q", statements)
	}
}

func TestASeriesMayHaveABlankKey(t *testing.T) {
	const recipe = `
datasets: {m: m.csv}
analyses: {d: {kind: cleaning-decision, data: m, cost: 1 EUR, price: 1, energy: 20}}
`
	r := studytest.Run(t, recipe, studytest.Files{"m.csv": "month,pairing,soiling_ratio\n6,a,0.9\n6,,0.8\n"})
	near(t, "gain", r.Value("d.gain.").X, 3, 1e-12)
}

// The simulated station of the acceptance recipes: its tables and rates go in as they are.
func TestResultsOfSoilingAreAccepted(t *testing.T) {
	folder := studytest.Shared(t, "acceptance/station")
	station, err := os.ReadFile(filepath.Join(folder, "recipe.yaml"))
	studytest.Must(t, err)
	recipe := edited(string(station), "path: data", "path: "+folder+"/data", "two-diode", "sampled")
	r := studytest.Run(t, recipe+`
  decision: {kind: cleaning-decision, data: soiling.monthly, cost: 1.59 ZAR, price: 2.76, energy: 40}
  model:
    kind: kimber
    data: weather
    fill_gaps: true
    grace: 0
    calibrate: {data: soiling.daily, pairing: poly_3_1, thresholds: [1, 3, 6]}
  plan:
    kind: cleaning-schedule
    data: weather
    fill_gaps: true
    rate: soiling.rate.poly_3_1
    cost: 0.2 ZAR
    price: 2.76
    energy: 40
    draws: 100
`)
	where := []string{"month", r.Table("soiling.monthly").Column("month").Text(0), "pairing", "poly_3_1"}
	measured, row := r.Cell("soiling.monthly", "soiling_ratio", where...)
	cost, costRow := r.Cell("decision.monthly", "soiling_cost", where...)
	near(t, "cost of soiling", cost.Numbers[costRow], (1-measured.Numbers[row])*40*2.76, 1e-9)
	near(t, "its uncertainty", cost.Value(costRow).U(), measured.Value(row).U()*40*2.76, 1e-9)
	rate := r.Value("soiling.rate.poly_3_1")
	loss := r.Value("plan.loss.never")
	near(t, "relative uncertainty of the loss", loss.U/loss.X, rate.U/rate.X, 1e-6)
	near(t, "calibrated rate", r.Value("model.rate").X, rate.X, 2*rate.U)
}
