package iv_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
)

// shape is a concave curve whose best point is (8, 0.9), in units of Voc/10 and Isc.
// That point has close neighbours, so the spacing gives it no uncertainty.
var shape = [][2]float64{
	{0, 1}, {2, 1}, {4, 1}, {6, 0.98}, {7, 0.95}, {7.99, 0.9005}, {8, 0.9}, {8.01, 0.897}, {9, 0.6}, {10, 0},
}

// sweep returns the rows of a simulated sweep, after the given cells. Its Voc is 40 V, and its Pmax 28.8 V × isc.
func sweep(cells string, isc float64) string {
	var rows strings.Builder
	for _, p := range shape {
		fmt.Fprintf(&rows, "%s,%g,%g\n", cells, 4*p[0], isc*p[1])
	}
	return rows.String()
}

func TestLab(t *testing.T) {
	r := studytest.RunPath(t, studytest.Shared(t, "acceptance/lab/recipe.yaml"))
	at25 := []string{"experiment", "temperature", "level", "25"}
	for column, want := range map[string]float64{
		"pmax": 9.352, "isc": 0.6, "voc": 20.7, "fill_factor": 0.752979, "efficiency": 9.396917,
	} {
		studytest.Near(t, column, r.Number("sweeps.curves", column, at25...), want, 1e-6)
	}
	studytest.Near(t, "good sweeps", r.Value("sweeps.good").X, 22, 0)
}

const labRecipe = `
uncertainty: {instruments: {meter: {systematic: 2 %%}}}
datasets:
  lab: {path: lab.csv, columns: {%s}}
analyses:
  sweeps: {kind: iv, data: lab, by: [dust], poa: 1000 ± 30, area: 1 m2, baseline: {dust: 0}}
`

var labFiles = studytest.Files{"lab.csv": "dust,spread,voltage,current\n" + sweep("0,0.1", 5) + sweep("10,0.2", 4)}

func TestUncertaintyOfLabSweeps(t *testing.T) {
	rounding := 0.1 / math.Sqrt(12)
	for _, c := range []struct {
		columns      string
		pmax, change float64 // standard uncertainties of the dusty sweep, at (32 V, 3.6 A) against (32 V, 4.5 A)
	}{
		{"current: {instrument: meter}", 0.02 * 115.2, 0},
		{"current: {u: spread}", 32 * 0.2, 80 * math.Hypot(0.2/3.6, 0.1/4.5)},
		{"voltage: {rounded_to: 0.1}", 3.6 * rounding, 80 * math.Sqrt2 * rounding / 32},
	} {
		r := studytest.Run(t, fmt.Sprintf(labRecipe, c.columns), labFiles)
		for column, want := range map[string]float64{
			"pmax": c.pmax, "pmax_change": c.change, "efficiency": math.Hypot(c.pmax/10, 0.03*11.52),
		} {
			cells, row := r.Cell("sweeps.curves", column, "dust", "10")
			studytest.Near(t, c.columns+": u of "+column, cells.Value(row).U(), want, 1e-6)
		}
		cells, row := r.Cell("sweeps.curves", "pmax_change", "dust", "0")
		studytest.Near(t, c.columns+": u of the baseline's change", cells.Value(row).U(), 0, 1e-6)
		studytest.Near(t, "change", r.Number("sweeps.curves", "pmax_change", "dust", "10"), -20, 1e-9)
	}
}

const fieldRecipe = `
module_types:
  a: {pmax: 200 W, isc: 7 A, voc: 42 V, area: 1.2 m2, noct: 44 degC,
      gamma: -0.4 %%/K, alpha: 0.05 %%/K, beta: -0.3 %%/K}
uncertainty: {instruments: {pyranometer: {systematic: 3 %%}}}
datasets:
  tracer: {path: tracer.csv, time: time}
  sun: {path: sun.csv, time: time, columns: {poa: {unit: kW/m2, instrument: pyranometer}}}
  mast: {path: mast.csv, time: time}
analyses:
  sweeps: {kind: iv, data: tracer, weather: [sun, mast], %s}
`

var fieldFiles = studytest.Files{
	"tracer.csv": "time,module,module_temperature,voltage,current\n" + sweep("2020-06-01T12:00:02Z,A,47.6", 5) +
		sweep("2020-06-01T12:00:03Z,B,47.6", 4.5) + sweep("2020-06-01T15:00:00Z,A,40", 3),
	"sun.csv":  "time,poa\n2020-06-01T11:59:00Z,0.7\n2020-06-01T12:00:00Z,0.8\n2020-06-01T12:01:00Z,0.9\n",
	"mast.csv": "time,air_temperature,wind_speed\n2020-06-01T11:10:00Z,15,1\n2020-06-01T12:10:00Z,20,5\n",
}

var noon = []string{"time", "2020-06-01T12:00:02Z"}

func TestWeatherAndCorrection(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(fieldRecipe, "stc: simple"), fieldFiles)
	for column, want := range map[string]float64{
		"poa": 800, "cell_temperature": 50, "pmax": 144, "pmax_25": 160, "efficiency": 15, "efficiency_25": 160 / 9.6,
		"pmax_stc": 200, "isc_stc": 6.25 / 1.0125, "accuracy": 100,
		"voc_stc": 40 / (0.925 + 0.045*323.15/298.15*math.Log(0.8)),
	} {
		studytest.Near(t, column, r.Number("sweeps.curves", column, noon...), want, 1e-9)
	}
	studytest.Near(t, "deviation of B", r.Number("sweeps.modules", "deviation", "module", "B"), -10, 1e-9)
	if x := r.Number("sweeps.curves", "efficiency", "time", "2020-06-01T15:00:00Z"); !math.IsNaN(x) {
		t.Errorf("a sweep with no weather has the efficiency %g", x)
	}
	c := r.Table("sweeps.curves").Column("efficiency")
	studytest.Near(t, "u of efficiency", c.Value(0).U(), 0.45, 1e-6)
	studytest.Near(t, "correlation of two modules", uncertainty.Correlation(c.Value(0), c.Value(1)), 1, 1e-9)
}

func TestCellTemperatureModels(t *testing.T) {
	for option, want := range map[string]float64{
		"{model: king, rise: 0}": 47.6, "noct": 44, "faiman": 20 + 800/59.2, "sandia": 20 + 800*math.Exp(-3.935) + 2.4,
	} {
		r := studytest.Run(t, fmt.Sprintf(fieldRecipe, "cell_temperature: "+option), fieldFiles)
		studytest.Near(t, option, r.Number("sweeps.curves", "cell_temperature", noon...), want, 1e-9)
	}
}

func TestRefusals(t *testing.T) {
	lab := func(options string) string {
		return "datasets: {lab: {path: lab.csv}}\nanalyses: {sweeps: {kind: iv, data: lab, by: [dust], " +
			options + "}}"
	}
	for options, want := range map[string]string{
		"cell_temperature: faiman": "the faiman model needs air_temperature, poa and wind_speed",
		"stc: simple":              "the translation to STC needs",
		"stc: iec-60891":           "needs a series resistance",
		"parameters: true":         "fits no model",
		"baseline: {dust: 3}":      "0 sweeps match the baseline",
		"module_type: b":           `module type "b" is not defined`,
		"show: P9":                 `no module "P9"`,
		"weather: lab":             "has no time",
	} {
		studytest.Refused(t, want, lab(options), labFiles)
	}
}

func TestAnImpossibleEfficiencyIsPointedOut(t *testing.T) {
	const sweep = "voltage,current\n0,600\n5,598\n10,595\n15,580\n17,540\n19,380\n20,200\n21,0\n"
	for unit, want := range map[string]bool{"A": true, "mA": false} {
		r := studytest.Run(t, "datasets: {d: {path: d.csv, columns: {current: {unit: "+unit+"}}}}\n"+
			"analyses: {s: {kind: iv, data: d, poa: 1000, area: 0.1}}", studytest.Files{"d.csv": sweep})
		if warnings := r.Warnings("s"); strings.Contains(warnings, "check the units") != want {
			t.Errorf("with currents in %s the warnings are %q", unit, warnings)
		}
	}
}

func TestKeysOfSeveralDatasetsShareAUnit(t *testing.T) {
	r := studytest.Run(t, `
datasets: {first: {path: a.csv}, second: {path: b.csv}}
analyses: {sweeps: {kind: iv, data: [first, second], by: [dust]}}`,
		studytest.Files{
			"a.csv": "dust (g),voltage,current\n" + sweep("1", 5),
			"b.csv": "dust (mg),voltage,current\n" + sweep("2000", 4),
		})
	studytest.Near(t, "Pmax under 2 g", r.Number("sweeps.curves", "pmax", "dust", "2"), 4*28.8, 1e-9)
}

func TestLaterAnalysesReadComputedColumns(t *testing.T) {
	r := studytest.Run(t, fmt.Sprintf(labRecipe, "")+
		`  sums: {kind: table, data: sweeps, values: {efficiency: sum(efficiency), fill: mean(fill_factor)}}`, labFiles)
	studytest.Near(t, "the efficiencies, in per cent", r.Value("sums.efficiency").X, 28.8*(5+4)/10, 1e-9)
	studytest.Near(t, "their u, from 3 % of the irradiance", r.Value("sums.efficiency").U, 0.03*28.8*(5+4)/10, 1e-6)
	studytest.Near(t, "the fill factor", r.Value("sums.fill").X, 0.72, 1e-9)
}

// Two loggers write wide sweeps, with a decimal comma in their currents alone. The second's rows run backwards,
// and both state uncertainties, so their columns cannot simply lie end to end.
func TestWideSweepsOfSeveralLoggers(t *testing.T) {
	logger := func(hours ...int) string {
		text := "time;back;u_back;light;u_light"
		for k := range shape {
			text += fmt.Sprintf(";v%d;i%d", k, k)
		}
		for _, hour := range hours {
			text += fmt.Sprintf("\n2020-01-01 %02d:00;%d.5;0.%d;%d00;%d", hour, 20+hour, hour, hour, hour)
			for _, p := range shape {
				current := strings.Replace(fmt.Sprintf("%.4f", float64(hour)*p[1]), ".", ",", 1)
				text += fmt.Sprintf(";%.2f;%s", 4*p[0], current)
			}
		}
		return text
	}
	r := studytest.Run(t, `
datasets:
  a:
    path: a.csv
    module: A
    columns: &columns
      voltage: "v{point}"
      current: "i{point}"
      module_temperature: {from: back, u: u_back}
      poa: {from: light, u: u_light}
  b: {path: b.csv, module: B, columns: *columns}
analyses: {sweeps: {kind: iv, data: [a, b]}}`, studytest.Files{"a.csv": logger(1, 2, 3), "b.csv": logger(7, 6, 5, 4)})
	curves := r.Table("sweeps.curves")
	studytest.Near(t, "rows", float64(curves.Len()), 7, 0)
	for row := range curves.Len() {
		hour := float64(row + 1)
		back := curves.Column("module_temperature").Value(row)
		light := curves.Column("poa").Value(row)
		for what, pair := range map[string][2]float64{
			"pmax":          {curves.Column("pmax").At(row), 28.8 * hour},
			"back":          {back.X, 20.5 + hour},
			"its u":         {back.U(), hour / 10},
			"light":         {light.X, 100 * hour},
			"the light's u": {light.U(), hour},
		} {
			studytest.Near(t, fmt.Sprint(what, " at hour ", hour), pair[0], pair[1], 1e-9)
		}
	}
}

func TestConditionsComeFromTheSweepOrElseTheWeather(t *testing.T) {
	r := studytest.Run(t, `
module_types: {a: {gamma: -0.4 %/K}}
datasets: {d: {path: d.csv, time: time}, am: {path: am.csv, time: time}, pm: {path: pm.csv, time: time}}
analyses:
  s: {kind: iv, data: d, weather: [am, pm]}
  later: {kind: table, data: s.weather, values: {light: sum(poa)}}`,
		studytest.Files{
			"d.csv": "time,poa,module_temperature,voltage,current\n" +
				sweep("2020-06-01T11:00:00Z,500,210", 5) + sweep("2020-06-01T11:14:00Z,,30", 5) +
				sweep("2020-06-01T11:26:00Z,,30", 5) + sweep("2020-06-01T13:00:00Z,,30", 5),
			"am.csv": "time,poa\n2020-06-01T11:00:00Z,600\n2020-06-01T11:10:00Z,700\n2020-06-01T11:20:00Z,800\n",
			"pm.csv": "time,poa\n2020-06-01T13:00:00Z,-4\n2020-06-01T13:10:00Z,0\n",
		})
	equal(t, "irradiance", cells(r, "s", "poa"), "500,700,,-4")
	equal(t, "cell temperature", cells(r, "s", "cell_temperature"), ",32.1,,30")
	if !cell(r, "s", "pmax_25", "poa", "500").IsMissing() {
		t.Error("a power was corrected from 211.5 °C")
	}
	equal(t, "warnings", r.Warnings("s"),
		"the weather has no poa for 1 of the sweeps, so what depends on it is blank there")
	studytest.Near(t, "the weather, handed on", r.Value("later.light").X, 2096, 0)
}

func TestWeatherByDateIsRefused(t *testing.T) {
	studytest.Refused(t, `"daily" has no time`, `
datasets: {tracer: {path: tracer.csv, time: time}, log: {path: log.csv, time: time}}
analyses:
  daily: {kind: table, data: log, derive: {date: date(time)}, select: [date, poa]}
  s: {kind: iv, data: tracer, weather: daily}`, fieldFiles, studytest.Files{"log.csv": "time,poa\n2020-06-01,800\n"})
}
