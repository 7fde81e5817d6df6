package soiling_test

import (
	"fmt"
	"math"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/studytest"
)

// parkMiller returns normal numbers from the minimal standard generator, which is easily repeated in another language.
func parkMiller(seed int64) func() float64 {
	const modulus = 2147483647
	return func() float64 {
		seed = seed * 16807 % modulus
		return math.Sqrt2 * math.Erfinv(2*float64(seed)/modulus-1)
	}
}

// noisyStation returns 60 simulated days on which dust settles unevenly. Each day's ratio has an error of 0.3 %,
// and is read twice, 0.1 % either side of it.
func noisyStation() studytest.Files {
	normal := parkMiller(2024)
	csv := "time,a,b\n"
	level := 1.0
	for day := range civil.Date(60) {
		level += -0.003 + 0.002*normal()
		ratio := level + 0.003*normal()
		csv += fmt.Sprintf("%sT12:00:00Z,9,%.15g\n", january+day, 8*ratio*0.999)
		csv += fmt.Sprintf("%sT12:10:00Z,9,%.15g\n", january+day, 8*ratio*1.001)
	}
	return studytest.Files{"d.csv": csv}
}

// The expected values are from SciPy: restricted maximum likelihood with dense matrices, Satterthwaite's degrees of
// freedom from its Hessian, and the law of propagation for the reference day. The kind searches more coarsely.
func TestUncertaintyOfANoisyStationAgreesWithSciPy(t *testing.T) {
	r := studytest.Run(t, stationRecipe, noisyStation())
	within := func(what string, got, want, fraction float64) {
		t.Helper()
		studytest.Near(t, what, got, want, fraction*want)
	}
	column, row := r.Cell("s.daily", "soiling_ratio", "date", "2020-01-31")
	day := column.Value(row)
	within("a day", day.X, 0.9009288270, 1e-9)
	within("its u", day.U(), 0.00566611, 0.01)
	within("its dof", day.Dof(), 46.158, 0.03)
	studytest.Near(t, "u of the reference day", cellU(r, "s.daily", "soiling_ratio", "date", "2020-01-01"), 0, 1e-15)

	loss := r.Value("s.loss.station")
	within("loss", loss.X, 9.03793141, 1e-8)
	within("its u", loss.U, 0.380820, 0.01)
	within("its dof", loss.Dof, 46.158, 0.03)
	within("effect size", r.Number("s.summary", "effect_size"), 1.66717514, 1e-8)

	rate := r.Value("s.rate.station")
	within("rate", rate.X, 0.311134, 0.001)
	within("its u", rate.U, 0.0129963, 0.04)
	within("its dof", rate.Dof, 2.5486, 0.05)
	within("u of the only spell's rate", cellU(r, "s.spells", "rate"), rate.U, 1e-9)

	within("scatter of a reading", r.Number("s.scatter", "reading"), 0.1*math.Sqrt2, 1e-6)
	within("scatter of a day", r.Number("s.scatter", "daily"), 100*math.Sqrt(1.6825e-5), 0.01)
	within("persistent scatter", r.Number("s.scatter", "persistent"), 100*math.Sqrt(8.4975e-7), 0.05)
	for loss, days := range map[string]float64{"0.2": 86, "0.5": 15, "1": 5} {
		within("days for a loss of "+loss, r.Number("s.planning", "days", "loss", loss), days, 0.025)
	}
}

// With no noise, the fit must find none, however the clean side's dust is corrected for.
func TestAnExactCorrectionLeavesNoScatter(t *testing.T) {
	for _, extra := range []string{"correct_clean: true", "clean_rate: 0.3 %/day"} {
		r := studytest.Run(t, stationRecipe+"    "+extra+weeklyWashes, station(30, washedWeekly))
		studytest.Near(t, "u of the rate with "+extra, r.Value("s.rate.station").U, 0, 1e-6)
		studytest.Near(t, "u of the loss with "+extra, r.Value("s.loss.station").U, 0, 1e-6)
	}
}

func TestAStatedCleanRateBringsItsUncertainty(t *testing.T) {
	r := studytest.Run(t, stationRecipe+"    clean_rate: 0.3 ± 0.05 %/day"+weeklyWashes, station(30, washedWeekly))
	u := cellU(r, "s.daily", "soiling_ratio", "date", "2020-01-21")
	studytest.Near(t, "u six days after a wash", u, 0.94/0.982*6*0.0005, 1e-8)
}

func TestThermometersAndTheCoefficientArePropagated(t *testing.T) {
	r := studytest.Run(t, `
module_types: {m: {gamma: -0.4 ± 0.02 %/K}}
datasets:
  d:
    time: date
    columns: {tb: {unit: degC, u: 0.5}}
    rows:
      - {date: 2020-01-01, a: 100, b: 90, ta: 25, tb: 25}
      - {date: 2020-01-02, a: 104, b: 82.8, ta: 15, tb: 45}
analyses: {s: {kind: soiling, data: d, clean: a, soiled: b, reference: none, temperatures: {a: ta, b: tb}}}`)
	// R = 0.9 (1 + γ (Ta − 25)) / (1 + γ (Tb − 25)) × a constant.
	ofThermometer := 0.004 / 0.92 * 0.5
	ofCoefficient := (-10/1.04 - 20/0.92) * 0.0002
	u := cellU(r, "s.daily", "soiling_ratio", "date", "2020-01-02")
	studytest.Near(t, "u", u, 0.9*math.Hypot(ofThermometer, ofCoefficient), 1e-12)
}
