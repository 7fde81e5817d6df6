package general_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// JCGM 100, H.3: the calibration of a thermometer.
func TestThermometer(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  readings: {path: h3.csv, columns: {t: {unit: degC}, b: {unit: K}}}
analyses:
  h3: {kind: regression, data: readings, y: b, x: t - 20, predict: {warm: {t: 30}, american: {t: 86 degF}}}
  later:
    kind: formula
    inputs: {t: 30 degC}
    outputs: {b: h3.intercept + h3.slope * (t - 20)}
`, studytest.Files{
		"h3.csv": "t,b\n21.521,-0.171\n22.012,-0.169\n22.512,-0.166\n23.003,-0.159\n23.507,-0.164\n23.999,-0.165\n" +
			"24.513,-0.156\n25.002,-0.157\n25.503,-0.159\n26.010,-0.161\n26.511,-0.160\n"})
	for name, want := range map[string][3]float64{
		"h3.intercept": {-0.1712, 0.0029, 5e-5}, "h3.slope": {0.00218, 0.00067, 5e-6},
		"h3.prediction.warm": {-0.1494, 0.0041, 5e-5}, "h3.prediction.american": {-0.1494, 0.0041, 5e-5},
		"later.b": {-0.1494, 0.0041, 5e-5},
	} {
		v := r.Value(name)
		studytest.Near(t, name, v.X, want[0], want[2])
		studytest.Near(t, "u of "+name, v.U, want[1], want[2])
		studytest.Near(t, "dof of "+name, v.Dof, 9, 1e-9)
	}
	// s = 0.0035 K and t = 2.262, so one new reading lies within 2.262 × √(0.00414² + 0.0035²) of the curve.
	studytest.Near(t, "a new reading", r.Number("h3.predictions", "reading_upper", "point", "warm"),
		-0.1494+0.01226, 5e-5)
	studytest.Near(t, "correlation", r.Number("h3.covariance", "correlation", "term", "intercept", "other", "slope"),
		-0.930, 5e-4)
}

// Irradiance under dust, from Azzeh, Jabari and Khalefha (2016), appendix G.
var dust = studytest.Files{"g.csv": "dust,x,g\n" +
	"red,0,1000\nred,25,916\nred,30,885\nred,35,785\n" +
	"sand,0,1000\nsand,25,965\nsand,30,950\nsand,35,920\n" +
	"white,0,1000\nwhite,20,870\nwhite,30,830\nwhite,40,710\n"}

func TestCurvesByGroup(t *testing.T) {
	r := studytest.Run(t, `
datasets: {g: g.csv}
analyses:
  one: {kind: regression, data: g, by: dust, y: g, x: x, model: exponential}
  two: {kind: regression, data: g, by: dust, y: g, x: x, model: double-exponential, exact: true}
  moved: {kind: regression, data: g, keep: dust == "red", y: g, x: x + 100, model: exponential}
  logs: {kind: regression, data: g, keep: dust == "red", y: g, x: x + 100, model: log-linear}
  years: {kind: regression, data: g, keep: dust == "red", y: g, x: x + 2000, model: polynomial, degree: 2}
`, dust)
	for name, want := range map[string]float64{
		"one.a.sand": 1003.99081, "one.b.sand": -0.00206648728,
		"one.a.white": 1008.94222, "one.b.white": -0.00778261345,
		"two.a.red": -0.000768995207, "two.b.red": 0.337628814, "two.c.red": 1000.00077, "two.d.red": -0.00335434742,
		"moved.a": 1011.78937 * math.Exp(0.549900267), "moved.b": -0.00549900267,
		// These are from numpy.polyfit.
		"logs.a": 1804.2686201, "logs.b": -0.0057399986973,
		"years.c0": -1207492.2643, "years.c1": 1203.907611, "years.c2": -0.29983086681,
	} {
		studytest.Near(t, name, r.Value(name).X, want, 1e-6*math.Abs(want))
	}
	white := r.Value("two.a.white")
	if !math.IsNaN(white.X) || !strings.Contains(white.Note.String(), "unidentifiable") {
		t.Errorf("white dust has a = %v, with note %q", white.X, white.Note.String())
	}
	if warnings := phrase.Strings(r.Analysis("two").Warnings); len(warnings) != 1 {
		t.Errorf("the warnings are %q, want that of white dust alone", warnings)
	}
	for name, want := range map[string]string{
		"one": `$g = 1012\exp(-0.005499\,x)$`, "two": "cannot be tested", "years": "1203.908",
	} {
		if got := r.Analysis(name).Findings[0].Text().String(); !strings.Contains(got, want) {
			t.Errorf("the finding is %s, want %s", got, want)
		}
	}
}

func TestSharedGainsOfBothAxes(t *testing.T) {
	r := studytest.Run(t, `
uncertainty:
  instruments: {meter: {systematic: 3 %}, sensor: {systematic: 4 %}}
datasets:
  bare_data: g.csv
  apart_data: {path: g.csv, columns: {g: {instrument: meter}, x: {instrument: sensor}}}
  alike_data: {path: g.csv, columns: {g: {instrument: meter}, x: {instrument: meter}}}
analyses:
  bare: {kind: regression, data: bare_data, y: g, x: x}
  apart: {kind: regression, data: apart_data, y: g, x: x}
  alike: {kind: regression, data: alike_data, y: g, x: x}
`, dust)
	bare := r.Value("bare.slope")
	studytest.Near(t, "u with two instruments", r.Value("apart.slope").U, math.Hypot(bare.U, 0.05*bare.X), 1e-9)
	studytest.Near(t, "u with one, whose gain cancels", r.Value("alike.slope").U, bare.U, 1e-9)
}

const weather = `
datasets:
  w: {path: w.csv, time: day, columns: {g: {unit: W/m2}, t: {unit: degC}, p: {unit: W}}}
analyses:
`

var weatherFile = studytest.Files{"w.csv": `day,g,t,v,p
2016-01-01,500,20,1,101
2016-01-02,600,25,3,118
2016-01-03,800,22,2,163
2016-01-04,400,30,5,75
2016-01-05,900,35,1,170
2016-01-06,700,18,4,146
2016-01-07,300,15,2,64
2016-01-08,1000,28,6,199
2016-01-09,,20,1,50
`}

// The expected values are from numpy.linalg.lstsq, refitted for each fold.
func TestPowerFromWeather(t *testing.T) {
	r := studytest.Run(t, weather+`
  m: {kind: regression, data: w, y: p, x: [g, t, v], cross_validation: 4, maps: {mild: {hold: {t: 20}}}}
  trend: {kind: regression, data: w, y: p, x: time}
`, weatherFile)
	for name, want := range map[string]float64{
		"m.intercept": 14.992691774, "m.slope.g": 0.20549954072, "m.slope.v": 0.56723791517, "m.r2": 0.99971834244,
		"m.rmse": 0.75218323721, "m.mae": 0.64896852322, "m.mape": 0.58179465887, "m.cv_rmse": 2.118828965,
		"trend.slope": -1.4666666667,
	} {
		studytest.Near(t, name, r.Value(name).X, want, 1e-8*math.Abs(want))
	}
	studytest.Near(t, "u of the slope in t", r.Value("m.slope.t").U, 0.070116283829, 1e-9)
	figures := r.Analysis("m").Figures
	grid := figures[len(figures)-1].Grid
	studytest.Near(t, "the map at 300 W/m2 and 6 m/s", grid.Z[24][0], 62.828068952, 1e-7)
	if got := r.Value("m.slope.t").Unit + " " + r.Value("trend.slope").Unit; got != "W/K W/day" {
		t.Errorf("the slopes are in %s", got)
	}
	if got := r.Statements("trend"); !strings.Contains(got, "No slope was detected; anything above") {
		t.Errorf("the finding is %s", got)
	}
}

func TestRegressionFaults(t *testing.T) {
	for options, want := range map[string]string{
		"y: p, x: [g, t], model: polynomial":         "takes one x",
		"y: p, x: g, degree: 3":                      "only a polynomial",
		"y: p - 100, x: g, model: log-linear":        "has no logarithm",
		"y: p, x: g, weights: t - 20":                "negative",
		"y: p, x: g, keep: g > 5000":                 "no row",
		"y: p, x: [g, t], predict: {a: {g: 1}}":      "lacks a value",
		"y: p, x: g, predict: {a: {g: 1 V}}":         "cannot be converted",
		"y: p, x: g - mean(g), predict: {a: {g: 1}}": "depends on other rows",
		"y: p, x: [g, t], maps: {a: {hold: {g: 1}}}": "two different columns",
	} {
		studytest.Refused(t, want, weather+"  m: {kind: regression, data: w, "+options+"}", weatherFile)
	}
	collinear := studytest.Run(t, weather+"  m: {kind: regression, data: w, y: p, x: [g, 2 * g]}", weatherFile)
	const want = "for p, the fit is unidentifiable: the data cannot tell the coefficients apart\n" +
		"for p, these inputs are constant, or follow from the others: g and 2 × g"
	if got := collinear.Warnings("m"); got != want {
		t.Errorf("collinear x gave the warnings %q", got)
	}
}

// The residuals of this line are 1, −2 and 1 K, and the temperatures lie 2 K apart.
func TestASpreadOfTemperaturesIsADifference(t *testing.T) {
	r := studytest.Run(t, `
datasets:
  d:
    columns: {t: {unit: degC}, y: {unit: degC}}
    rows: [{x: 1, t: 20, y: 31}, {x: 2, t: 22, y: 28}, {x: 3, t: 24, y: 31}]
analyses:
  line: {kind: regression, data: d, y: y, x: x}
  spread: {kind: table, data: d, values: {sd: sd(t)}}
  kelvin: {kind: formula, outputs: {rmse: {formula: line.rmse, unit: K}, sd: {formula: spread.sd, unit: K}}}`)
	studytest.Near(t, "RMSE", r.Value("kelvin.rmse").X, math.Sqrt2, 1e-12)
	studytest.Near(t, "SD", r.Value("kelvin.sd").X, 2, 1e-12)
}

// The expected value is from numpy.polyfit, refitted without each wind speed. The row that lacks g comes first.
func TestLeavingGroupsOut(t *testing.T) {
	r := studytest.Run(t, weather+`
  sorted: {kind: table, data: w, sort: p}
  m: {kind: regression, data: sorted, y: p, x: g, cross_validation: {leave_out: v}}
  few: {kind: regression, data: w, y: p, x: [g, t], keep: v < 3, cross_validation: 2}
`, weatherFile)
	studytest.Near(t, "RMSE", r.Value("m.cv_rmse").X, 6.210211044159, 1e-9)
	const want = "for p, there is no cross-validated error, since without one of the folds there are fewer points"
	if got := r.Warnings("few"); !strings.HasPrefix(got, want) || !math.IsNaN(r.Value("few.cv_rmse").X) {
		t.Errorf("the warnings are %s", got)
	}
}

// With the weights 1, 0.5 and 0, the line through the origin has the slope (1·1·2 + 0.5·2·7) / (1·1 + 0.5·4) = 3.
func TestWeightsOfZeroLeaveRowsOut(t *testing.T) {
	r := studytest.Run(t, `
datasets: {d: {rows: [{x: 1, y: 2, w: 1}, {x: 2, y: 7, w: 0.5}, {x: 3, y: 90, w: 0}]}}
analyses:
  m: {kind: regression, data: d, y: y, x: x, weights: w, intercept: false, predict: {in: {x: 2}, out: {x: 2.5}}}
`)
	slope := r.Value("m.slope")
	studytest.Near(t, "slope", slope.X, 3, 1e-12)
	studytest.Near(t, "u", slope.U, math.Sqrt(1.5/3), 1e-12) // the residuals are −1 and 1
	studytest.Near(t, "dof", slope.Dof, 1, 1e-12)
	studytest.Near(t, "a residual", r.Number("m.residuals", "residual", "x", "2"), 1, 1e-12)
	studytest.Near(t, "within the data", r.Number("m.predictions", "extrapolated", "point", "in"), 0, 0)
	studytest.Near(t, "beyond it", r.Number("m.predictions", "extrapolated", "point", "out"), 1, 0)
	filters := r.Analysis("m").Lineage.Filters
	if len(filters) != 1 || filters[0].Dropped != 1 || filters[0].Kept != 2 {
		t.Errorf("the filters are %+v", filters)
	}
}

// The expected values are from scipy.stats.linregress on the days from 1 January.
func TestTheBandOfATrendHasWholeDays(t *testing.T) {
	r := studytest.Run(t, weather+`
  trend: {kind: regression, data: w, y: p, x: time}
  reversed: {kind: table, data: w, sort: -time}
  same: {kind: regression, data: reversed, y: p, x: time}
`, weatherFile)
	for _, name := range []string{"trend", "same"} {
		studytest.Near(t, "rows", float64(r.Table(name+".band").Len()), 9, 0)
		studytest.Near(t, "intercept", r.Value(name+".intercept").X, 126.5333333333, 1e-9)
		studytest.Near(t, "last", r.Number(name+".band", "fitted", "time", "2016-01-09"), 114.8, 1e-9)
		first, row := r.Cell(name+".band", "fitted", "time", "2016-01-01")
		studytest.Near(t, "u of the first", first.Estimates[row].U, 34.110086329677, 1e-9)
	}
}

func TestTheBandOverTimes(t *testing.T) {
	r := studytest.Run(t, powers+"  m: {kind: regression, data: log, y: i, x: time}", powerFiles)
	times := r.Table("m.band").Column("time")
	if got := times.Text(0) + " " + times.Text(40); got != "2016-05-11T12:00:04Z 2016-05-11T12:25:00Z" {
		t.Errorf("the band runs over %s", got)
	}
}

// The points lie on y = a + 10·b + 100·c, and the mean of c is 1.4.
func TestResponseMaps(t *testing.T) {
	r := studytest.Run(t, `
datasets: {d: d.csv}
analyses:
  m: {kind: regression, data: d, y: y, x: [a, b, c], maps: {first: {}, turned: {x: c, hold: {a: 7}}}}
`, studytest.Files{"d.csv": "a,b,c,y\n0,0,0,0\n24,0,1,124\n0,48,1,580\n1,1,2,211\n2,5,3,352\n"})
	figures := r.Analysis("m").Figures
	first, turned := figures[2], figures[3]
	studytest.Near(t, "at a = 3 and b = 4", first.Grid.Z[2][3], 3+40+140, 1e-9)
	studytest.Near(t, "at c = 1 and b = 2", turned.Grid.Z[1][8], 7+20+100, 1e-9)
	got := first.Caption.String() + "; " + turned.Caption.String()
	if got != "Fitted y over a and b, with c held at its mean, 1.4; Fitted y over c and b, with a held at 7" {
		t.Errorf("the captions are %s", got)
	}
}

func TestAnAmplitudeThatOverflows(t *testing.T) {
	r := studytest.Run(t, `
datasets: {g: g.csv}
analyses:
  m: {kind: regression, data: g, y: g, x: x + 1e6, model: log-linear}
`, dust)
	const want = "For g, a coefficient at x = 0 is too large to hold; subtract a starting point from x."
	if got := r.Statements("m"); got != want || r.Finding("m.fit").Verdict != result.NoData {
		t.Errorf("the finding is %s", got)
	}
}
