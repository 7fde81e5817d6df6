package soiling_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// buildupWeather returns the file w.csv, with a simulated row for each day from 1 January 2001.
func buildupWeather(header string, days int, cells func(day int) string) studytest.Files {
	var b strings.Builder
	b.WriteString("time," + header + "\n")
	for day := range days {
		fmt.Fprintf(&b, "%s,%s\n", civil.NewDate(2001, 1, 1+day), cells(day))
	}
	return studytest.Files{"w.csv": b.String()}
}

// buildupEdited returns the weather with its first old text replaced.
func buildupEdited(files studytest.Files, old, replacement string) studytest.Files {
	return studytest.Files{"w.csv": strings.Replace(files["w.csv"], old, replacement, 1)}
}

// buildupDrySpell returns dry days with these simulated soiling ratios.
func buildupDrySpell(ratios ...float64) studytest.Files {
	cells := func(day int) string { return fmt.Sprint("0,", ratios[day]) }
	return buildupWeather("rain,soiling_ratio", len(ratios), cells)
}

func TestBuildupModelsAgreeWithPvlib(t *testing.T) {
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
		studytest.Near(t, "HSU "+name, r.Value("hsu."+name).X, want, 5e-7)
	}
	for name, want := range map[string]float64{"mean": 0.9092, "min": 0.7, "last": 0.9734} {
		studytest.Near(t, "Kimber "+name, r.Value("pvlib."+name).X, want, 5e-5)
	}
	studytest.Near(t, "Kimber as in the paper, by rolling windows in pandas", r.Value("paper.mean").X, 0.90937534, 1e-8)
}

const buildupCalibrated = `
datasets: {w: w.csv}
analyses: {k: {kind: kimber, data: w, grace: 0, calibrate: {data: w}}}
`

// The expected values are those of least squares through the origin, by NumPy: r = Σ t·(1 − SR) / Σ t², with
// u = s/√Σ t² on n − 1 degrees of freedom. The residuals alternate, so no autocorrelation is allowed for.
func TestBuildupCalibrationIsLeastSquares(t *testing.T) {
	weather := buildupDrySpell(0.9995, 0.9986, 0.9951, 0.9949, 0.9911, 0.9908, 0.9872, 0.9869, 0.9833, 0.9828)
	r := studytest.Run(t, buildupCalibrated, weather)
	rate := r.Value("k.rate")
	studytest.Near(t, "rate", rate.X, 0.1982456140, 1e-8)
	studytest.Near(t, "its u", rate.U, 0.0049054533, 1e-8)
	studytest.Near(t, "its dof", rate.Dof, 9, 1e-9)
	studytest.Near(t, "RMSE", r.Value("k.rmse").X, 0.0007856386, 1e-9)
	studytest.Near(t, "u of the last ratio", r.Value("k.last").U, 0.09*0.0049054533, 1e-8)
	studytest.Near(t, "first residual", r.Number("k.calibration", "residual", "date", "2001-01-01"), -0.0005, 1e-12)

	f := r.Finding("k.calibration")
	period := result.Period{From: civil.NewDate(2001, 1, 1), To: civil.NewDate(2001, 1, 10)}
	if f.Code() != "detected-positive" || f.Quantity != "rate" || *f.Period != period || f.Used != 10 || f.Of != 10 {
		t.Errorf("the finding is %+v over %v", f, f.Period)
	}
}

func TestBuildupCalibrationOfACleanModule(t *testing.T) {
	clean := buildupDrySpell(1.0005, 0.9986, 1.0011, 0.9989, 1.0004, 0.9988, 1.0007, 0.9991, 1.0002, 0.9993)
	r := studytest.Run(t, buildupCalibrated, clean)
	// By SciPy the rate is 0.0048 ± 0.0054 %/day, and (t₀.₉₇₅ + t₀.₈)·u on 9 degrees of freedom is 0.0169.
	f := r.Finding("k.calibration")
	if f.Code() != "not-detected" || !strings.Contains(f.Statement.String(), "anything above 0.017 %/") {
		t.Errorf("a clean module gives %s: %s", f.Code(), f.Statement)
	}

	r = studytest.Run(t, buildupCalibrated, buildupDrySpell(1, 1.0021, 1.0039, 1.0061, 1.0079))
	studytest.Near(t, "a rising ratio's rate", r.Value("k.rate").X, -100*0.0598/30, 1e-8)
	if code := r.Finding("k.calibration").Code(); code != "not-detected" {
		t.Errorf("a rising ratio gives %s", code)
	}
}

func TestBuildupCalibrationNeedsThreeModelledDates(t *testing.T) {
	weather := buildupDrySpell(1, 0.997, 0.996, 0.994, 0.992)
	r := studytest.Run(t, buildupCalibrated, buildupEdited(weather, "01-04,0", "01-04,"))
	if f := r.Finding("k.calibration"); f.Used != 3 || f.Of != 5 {
		t.Errorf("the fit rests on %d of %d dates, want 3 of 5", f.Used, f.Of)
	}
	studytest.Refused(t, "only 2 measured dates", buildupCalibrated, buildupEdited(weather, "01-03,0", "01-03,"))
	byMonth := strings.Replace(buildupCalibrated, "{data: w}}", "{data: m.monthly}}, m: {kind: kimber, data: w}", 1)
	studytest.Refused(t, "has no time", byMonth, weather)
}

// The measured ratio is simulated: a saw-tooth that 10 mm of rain resets and 3 mm does not, with autocorrelated noise.
func TestBuildupCalibrationCoversTheTruth(t *testing.T) {
	const trials = 60
	recipe := strings.Replace(buildupCalibrated, "{data: w}", "{data: w, thresholds: [2, 6, 20]}", 1)
	rainOfDay := map[int]int{0: 10, 17: 3}
	random := rand.New(rand.NewPCG(1, 1))
	covered := 0
	for range trials {
		noise := 0.0
		r := studytest.Run(t, recipe, buildupWeather("rain,soiling_ratio", 160, func(day int) string {
			noise = 0.6*noise + 0.002*random.NormFloat64()
			return fmt.Sprintf("%d,%.6f", rainOfDay[day%40], 1-0.0023*float64(day%40)+noise)
		}))
		rate := r.Value("k.rate")
		studytest.Near(t, "threshold", r.Value("k.threshold").X, 6, 0)
		studytest.Near(t, "u of the rate", rate.U, 0.002, 0.0015)
		if rate.Lo <= 0.23 && 0.23 <= rate.Hi {
			covered++
		}
	}
	if covered < 52 {
		t.Errorf("the 95 %% interval holds the true rate in %d of %d trials", covered, trials)
	}
}

// The loss grows evenly from 0 to 2.3 % in 23 hours, so its mean over time is 1.15 %,
// however often the first hour is logged.
func TestBuildupMeansWeighRowsByTheirDuration(t *testing.T) {
	text := "time,rain\n"
	for hour := range 24 {
		for minute := 0; minute == 0 || hour == 0 && minute < 60; minute += 5 {
			text += fmt.Sprintf("2001-01-01 %02d:%02d,0.1\n", hour, minute)
		}
	}
	const recipe = "datasets: {w: w.csv}\nanalyses: {k: {kind: kimber, data: w, rate: 2.4}}"
	r := studytest.Run(t, recipe, studytest.Files{"w.csv": text})
	studytest.Near(t, "mean", r.Value("k.mean").X, 0.9885, 1e-12)
	studytest.Near(t, "the day", r.Number("k.daily", "soiling_ratio"), 0.9885, 1e-12)
	studytest.Near(t, "its rain", r.Number("k.daily", "rain"), 3.5, 0)
}

// A step is a gap if it is longer than both three hours and 1.5 usual steps.
func TestBuildupGaps(t *testing.T) {
	const recipe = "datasets: {w: w.csv}\nanalyses: {k: {kind: kimber, data: w}}"
	for clocks, isGap := range map[string]bool{
		"00:00:00 01:00:00 02:00:00 05:00:00": false,
		"00:00:00 01:00:00 02:00:00 05:00:01": true,
		"00:00:00 04:00:00 08:00:00 14:00:00": false,
		"00:00:00 04:00:00 08:00:00 14:00:01": true,
	} {
		text := "time,rain\n"
		for _, clock := range strings.Fields(clocks) {
			text += "2001-01-01 " + clock + ",0\n"
		}
		last := studytest.Run(t, recipe, studytest.Files{"w.csv": text}).Value("k.last").X
		if math.IsNaN(last) != isGap {
			t.Errorf("rows at %s end with the ratio %v", clocks, last)
		}
	}
	for rows, want := range map[string]string{
		"2001-01-01 00:00,0\n":                     "fewer than two rows",
		"2001-01-01 00:00,0\n2001-01-02 13:00,0\n": "in steps of 1.54 days",
	} {
		studytest.Refused(t, want, recipe, studytest.Files{"w.csv": "time,rain\n" + rows})
	}
}
