package sky_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

const rainRecipe = `
analyses:
  r: {kind: simulated-rain, rain: 30 mm, wet_days: 5, years: 50}
  k: {kind: kimber, data: r}
`

func TestSimulatedRainKeepsItsNormals(t *testing.T) {
	r := studytest.Run(t, rainRecipe)
	near(t, "annual rain", r.Value("r.annual").X, 360, 3*r.Value("r.annual").U)
	if !r.Analysis("k").Lineage.Simulated {
		t.Error("a model of simulated rain is not marked as simulated")
	}
	f := r.Finding("r.annual")
	want := result.Period{From: civil.NewDate(2001, 1, 1), To: civil.NewDate(2050, 12, 31)}
	if f.Verdict != result.Estimated || *f.Period != want {
		t.Errorf("the finding is %s over %v", f.Verdict, f.Period)
	}
}

// The means and their standard errors s/√n are worked out again from the simulated days.
func TestMeansAreThoseOfTheSimulatedYears(t *testing.T) {
	const years = 4
	r := studytest.Run(t, strings.Replace(rainRecipe, "years: 50", "years: "+strconv.Itoa(years), 1))
	var annual, december [years]float64
	days := r.Table("r.daily")
	for row, rain := range days.Column("rain").Numbers {
		date := civil.Date(days.Column("date").Numbers[row]).Time()
		annual[date.Year()-2001] += rain
		if date.Month() == 12 {
			december[date.Year()-2001] += rain
		}
	}
	meanAndError := func(x [years]float64) (mean, standardError float64) {
		mean = (x[0] + x[1] + x[2] + x[3]) / years
		squares := 0.0
		for _, total := range x {
			squares += (total - mean) * (total - mean)
		}
		return mean, math.Sqrt(squares / (years - 1) / years)
	}
	mean, u := meanAndError(annual)
	near(t, "annual mean", r.Value("r.annual").X, mean, 1e-9)
	near(t, "its u", r.Value("r.annual").U, u, 1e-9)
	near(t, "its dof", r.Value("r.annual").Dof, years-1, 1e-9)
	mean, u = meanAndError(december)
	simulated, row := r.Cell("r.monthly", "simulated", "month", "12")
	near(t, "December's mean", simulated.Numbers[row], mean, 1e-9)
	near(t, "its u", simulated.Value(row).U(), u, 1e-9)
}

func TestImpossibleNormalsAreRefused(t *testing.T) {
	for days, want := range map[string]string{"30": "February cannot", "0": "January cannot have 30 mm of rain on 0"} {
		studytest.Refused(t, want, strings.Replace(rainRecipe, "wet_days: 5", "wet_days: "+days, 1))
	}
}
