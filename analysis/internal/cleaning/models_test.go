package cleaning_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/studytest"
)

// daily returns a CSV file with a row for each day from 1 January 2001.
func daily(header string, days int, cells func(day int) string) string {
	var b strings.Builder
	b.WriteString("time," + header + "\n")
	for day := range days {
		fmt.Fprintf(&b, "%s,%s\n", civil.NewDate(2001, 1, 1+day), cells(day))
	}
	return b.String()
}

func rainEvery(period int) func(int) string {
	return func(day int) string {
		if day%period == period-1 {
			return "10"
		}
		return "0"
	}
}

func TestModelsAgreeWithPvlib(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  w:
    path: '`+studytest.Shared(t, "data/soiling/hsu-imperial-county-rain-pm-2015.csv")+`'
    time: TimeStamp
    columns: {pm2_5: {from: PM2_5, unit: g/m3}, pm10: {from: PM10, unit: g/m3}}
analyses:
  hsu: {kind: hsu, data: w, tilt: 30}
  pvlib: {kind: kimber, data: w, convention: pvlib}
  paper: {kind: kimber, data: w}
`)
	for name, want := range map[string]float64{"mean": 0.950767, "min": 0.862126, "last": 0.973158} {
		near(t, "HSU "+name, r.Value("hsu."+name).X, want, 5e-7)
	}
	for name, want := range map[string]float64{"mean": 0.9092, "min": 0.7, "last": 0.9734} {
		near(t, "Kimber "+name, r.Value("pvlib."+name).X, want, 5e-5)
	}
	near(t, "Kimber as in the paper, by rolling windows in pandas", r.Value("paper.mean").X, 0.90937534, 1e-8)
}

func TestKimberUncertaintyAndGaps(t *testing.T) {
	const recipe = "datasets: {w: w.csv}\nanalyses: {k: {kind: kimber, data: w, rate: 0.2 ± 0.05, grace: 0, washes: 2001-01-16}}"
	whole := daily("rain", 20, rainEvery(11))
	r := studytest.Run(t, recipe, studytest.Files{"w.csv": whole})
	near(t, "lowest", r.Value("k.min").X, 0.982, 1e-12)
	near(t, "its uncertainty", r.Value("k.min").U, 0.0045, 1e-9)
	near(t, "four days after the wash", r.Value("k.last").X, 0.992, 1e-12)
	near(t, "the month", r.Number("k.monthly", "soiling_ratio"), 1-0.002*(45+10+10)/20, 1e-12)

	gapped := studytest.Files{"w.csv": strings.Replace(whole, "2001-01-05,0\n", "", 1)}
	r = studytest.Run(t, recipe, gapped)
	if after, cleaned := r.Number("k.daily", "soiling_ratio", "date", "2001-01-10"), r.Number("k.daily", "soiling_ratio", "date", "2001-01-11"); !math.IsNaN(after) || cleaned != 1 {
		t.Errorf("the ratio is %v after a gap and %v after the next rain, want a blank and 1", after, cleaned)
	}
	near(t, "with the gap filled", studytest.Run(t, strings.Replace(recipe, "grace", "fill_gaps: true, grace", 1), gapped).Value("k.min").X, 0.982, 1e-12)
	refusals(t, recipe, studytest.Files{"w.csv": whole}, [3]string{"01-05,0", "01-05,-9", "negative"}, [3]string{"01-05,0", "01-04,1", "more than one row"}, [3]string{"0.2 ±", "-0.2 ±", "negative"})
}

// The measured ratio is simulated: a saw-tooth that 10 mm of rain resets and 3 mm does not, with autocorrelated noise.
func TestCalibrationCoversTheTruth(t *testing.T) {
	const recipe = `
datasets: {w: w.csv}
analyses: {k: {kind: kimber, data: w, grace: 0, calibrate: {data: w, thresholds: [2, 6, 20]}}}
`
	random, covered := rand.New(rand.NewPCG(1, 1)), 0
	const trials = 60
	for range trials {
		noise := 0.0
		r := studytest.Run(t, recipe, studytest.Files{"w.csv": daily("rain,soiling_ratio", 160, func(day int) string {
			noise = 0.6*noise + 0.002*random.NormFloat64()
			return fmt.Sprintf("%d,%.6f", map[int]int{0: 10, 17: 3}[day%40], 1-0.0023*float64(day%40)+noise)
		})})
		near(t, "threshold", r.Value("k.threshold").X, 6, 0)
		near(t, "u of the rate", r.Value("k.rate").U, 0.002, 0.0015)
		if rate := r.Value("k.rate"); rate.Lo <= 0.23 && 0.23 <= rate.Hi {
			covered++
		}
	}
	if covered < 52 {
		t.Errorf("the 95 %% interval holds the true rate in %d of %d trials", covered, trials)
	}
}

func TestHSUCalibration(t *testing.T) {
	const recipe = "site: {tilt: 0}\ndatasets: {w: {path: w.csv, columns: {pm2_5: {unit: ug/m3}, pm10: {unit: ug/m3}}}}\nanalyses: {h: {kind: hsu, data: w, calibrate: w}}"
	files := studytest.Files{"w.csv": daily("rain,pm2_5,pm10,soiling_ratio", 60, func(day int) string {
		mass := 1.7 * (0.0009*20e-6 + 0.004*30e-6) * 86400 * float64(day+1)
		return fmt.Sprintf("0,20,50,%.12f", 1-0.3437*math.Erf(0.17*math.Pow(mass, 0.8473)))
	})}
	near(t, "factor", studytest.Run(t, recipe, files).Value("h.factor").X, 1.7, 1e-6)
	refusals(t, recipe, files, [3]string{"site: {tilt: 0}", "", "needs the tilt"}, [3]string{"ug/m3", "g/m3", "no outdoor air"})
}

func TestSimulatedRain(t *testing.T) {
	const recipe = "analyses: {r: {kind: simulated-rain, rain: 30 mm, wet_days: 5, years: 50}, k: {kind: kimber, data: r}}"
	r := studytest.Run(t, recipe)
	near(t, "annual rain", r.Value("r.annual").X, 360, 3*r.Value("r.annual").U)
	if !r.Analysis("k").Lineage.Simulated {
		t.Error("a model of simulated rain is not marked as simulated")
	}
	refusals(t, recipe, nil, [3]string{"wet_days: 5", "wet_days: 30", "February cannot"})
}

// The simulated station of the acceptance recipes: its tables and rates go in as they are.
func TestResultsOfSoilingAreAccepted(t *testing.T) {
	folder := studytest.Shared(t, "acceptance/station")
	station, err := os.ReadFile(filepath.Join(folder, "recipe.yaml"))
	studytest.Must(t, err)
	r := studytest.Run(t, strings.NewReplacer("path: data", "path: "+folder+"/data", "two-diode", "sampled").Replace(string(station))+`
  decision: {kind: cleaning-decision, data: soiling.monthly, cost: 1.59 ZAR, price: 2.76, energy: 40}
  model: {kind: kimber, data: weather, fill_gaps: true, grace: 0, calibrate: {data: soiling.daily, pairing: poly_3_1, thresholds: [1, 3, 6]}}
  plan: {kind: cleaning-schedule, data: weather, fill_gaps: true, rate: soiling.rate.poly_3_1, cost: 0.2 ZAR, price: 2.76, energy: 40, draws: 100}
`)
	where := []string{"month", r.Table("soiling.monthly").Column("month").Text(0), "pairing", "poly_3_1"}
	measured, row := r.Cell("soiling.monthly", "soiling_ratio", where...)
	cost, costRow := r.Cell("decision.monthly", "soiling_cost", where...)
	near(t, "cost of soiling", cost.Numbers[costRow], (1-measured.Numbers[row])*40*2.76, 1e-9)
	near(t, "its uncertainty", cost.Value(costRow).U(), measured.Value(row).U()*40*2.76, 1e-9)
	rate, loss := r.Value("soiling.rate.poly_3_1"), r.Value("plan.loss.never")
	near(t, "relative uncertainty of the loss", loss.U/loss.X, rate.U/rate.X, 1e-6)
	near(t, "calibrated rate", r.Value("model.rate").X, rate.X, 2*rate.U)
}

// The loss grows evenly from 0 to 2.3 % in 23 hours, so its mean over time is 1.15 %, however often the first hour is logged.
func TestMeansWeighRowsByTheirDuration(t *testing.T) {
	text := "time,rain\n"
	for hour := range 24 {
		for minute := 0; minute == 0 || hour == 0 && minute < 60; minute += 5 {
			text += fmt.Sprintf("2001-01-01 %02d:%02d,0\n", hour, minute)
		}
	}
	r := studytest.Run(t, "datasets: {w: w.csv}\nanalyses: {k: {kind: kimber, data: w, rate: 2.4}}", studytest.Files{"w.csv": text})
	near(t, "mean", r.Value("k.mean").X, 0.9885, 1e-12)
	near(t, "the day", r.Number("k.daily", "soiling_ratio"), 0.9885, 1e-12)
}
