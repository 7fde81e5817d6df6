package replicates

import (
	"fmt"
	"math"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}

// moduleOf returns a module with a yield ratio on each day from day 0. A NaN is a day that it lacks.
func moduleOf(id int, isClean bool, yields ...float64) Module {
	m := Module{ID: id, IsClean: isClean, Reference: 200, Care: fmt.Sprint(isClean)}
	for day, yield := range yields {
		if !math.IsNaN(yield) {
			m.Dates = append(m.Dates, civil.Date(day))
			m.Yields = append(m.Yields, yield)
		}
	}
	return m
}

func TestCompareIsAnAnalysisOfVariance(t *testing.T) {
	// The weather takes a fifth off every module on the second day.
	steady := func(id int, isClean bool, yield float64) Module { return moduleOf(id, isClean, yield, 0.8*yield) }
	trial := Compare([][]Module{
		{steady(0, true, 1.01), steady(1, true, 0.99)},
		{steady(2, false, 0.92), steady(3, false, 0.9), steady(4, false, 0.88)},
		{steady(5, false, 0.95)},
	}, uncertainty.NewScope("test"))
	clean, soiled := 2*0.01*0.01, 0.02*0.02 // variances, on 1 and 2 degrees of freedom
	near(t, "SD of the clean modules", trial.SDs[0], math.Sqrt(clean), 1e-12)
	near(t, "SD of the soiled ones", trial.SDs[5], math.Sqrt(soiled), 1e-12)
	near(t, "u of the clean modules against themselves", trial.Ratios[0].U(), 0, 1e-15)
	near(t, "ratio", trial.Ratios[1].X, 0.9, 1e-12)
	near(t, "its u", trial.Ratios[1].U(), math.Sqrt(soiled/3+0.81*clean/2), 1e-12)
	a, b := soiled/3, 0.81*clean/2
	near(t, "its dof", trial.Ratios[1].Dof(), (a+b)*(a+b)/(a*a/2+b*b), 1e-9)
	near(t, "u of a lone module", trial.Ratios[2].U(), math.Sqrt(soiled+0.95*0.95*clean/2), 1e-12)
}

func TestModulesOfUnknownCareAreNoReplicates(t *testing.T) {
	others := []Module{moduleOf(1, false, 0.99), moduleOf(2, false, 0.9)}
	others[0].Care, others[1].Care = "", ""
	trial := Compare([][]Module{{moduleOf(0, true, 1)}, others}, uncertainty.NewScope("test"))
	if !math.IsNaN(trial.SD(others)) {
		t.Errorf("their SD is %g", trial.SD(others))
	}
}

func TestMissingDaysDoNotCountAgainstAModule(t *testing.T) {
	no := math.NaN()
	trial := Compare([][]Module{
		{moduleOf(0, true, 1, 1, 1)},
		{moduleOf(1, false, 1, 0.9, 0.8), moduleOf(2, false, no, no, 0.8)},
		{moduleOf(3, false, no, no, no, 0.7), moduleOf(4, false, no, no, no, 1)},
	}, uncertainty.NewScope("test"))
	near(t, "ratio", trial.Ratios[1].X, 0.9, 1e-12)
	near(t, "pooled SD", trial.SDs[1], 0, 1e-12)
	if !trial.Ratios[2].IsMissing() {
		t.Errorf("a treatment with no day in common with the clean module has the ratio %g", trial.Ratios[2].X)
	}
}

func cellOf(level, block string, ratio float64) Cell {
	return Cell{Level: level, Block: block, Ratio: uncertainty.Exact(ratio)}
}

func TestLevelsAreComparedWithinBlocks(t *testing.T) {
	levels := Rank([]Cell{
		cellOf("bare", "never", 0.90), cellOf("bare", "monthly", 0.96), cellOf("bare", "daily", 1.2),
		cellOf("coated", "never", 0.94), cellOf("coated", "monthly", 0.97),
		cellOf("", "never", 2), cellOf("lost", "never", math.NaN()),
	})
	if len(levels) != 2 || levels[0].Name != "coated" || len(levels[1].Ranked) != 2 {
		t.Fatalf("the levels are %+v", levels)
	}
	near(t, "ratio of the bare modules", levels[1].Ratio.X, 0.93, 1e-12)
	near(t, "contrast", Contrast(levels[0], levels[1]).X, (0.04+0.01)/2, 1e-12)
}

func TestLevelsWithNoBlockInCommon(t *testing.T) {
	levels := Rank([]Cell{cellOf("bare", "never", 0.9), cellOf("coated", "daily", 0.99)})
	near(t, "highest ratio", levels[0].Ratio.X, 0.99, 0)
	if contrast := Contrast(levels[0], levels[1]); !contrast.IsMissing() {
		t.Errorf("the contrast is %g", contrast.X)
	}
	if levels := Rank([]Cell{cellOf("bare", "never", 0.9)}); levels != nil {
		t.Errorf("one level is ranked: %+v", levels)
	}
}

func TestDepartures(t *testing.T) {
	group := []Module{
		moduleOf(0, false, 1, 0.9, 0.8, 0.7),
		moduleOf(1, false, 1, 0.9, 0.8),
		moduleOf(2, false, 1, 0.9*1.03, 0.8*0.96, 0.1), // on the last day only two modules were read
	}
	group[2].Reference = 180
	got := Departures(group)[2]
	near(t, "offset", got.Offset, 100*(0.9*(1+1.03+0.96)/3-1), 1e-9)
	near(t, "rms", got.RMS, math.Sqrt((9+16)/3.0), 1e-9)
	// The medians lie 0.1, 0 and −0.1 from their mean, and the module's yields have the mean 0.89833.
	squares := 1 + 0.927*0.927 + 0.768*0.768 - 2.695*2.695/3
	near(t, "correlation", got.Correlation, 0.1*(1-0.768)/math.Sqrt(0.02*squares), 1e-9)

	pair := Departures(group[:2])[0]
	if !math.IsNaN(pair.Offset) || !math.IsNaN(pair.RMS) || !math.IsNaN(pair.Correlation) {
		t.Errorf("one of two modules departs by %+v", pair)
	}
}

func TestRMSLimit(t *testing.T) {
	departures := []Departure{{RMS: 0.2}, {RMS: math.NaN()}, {RMS: 0.5}, {RMS: 9}}
	near(t, "limit", RMSLimit(departures, 1), 1.5, 1e-12)
	near(t, "limit at its floor", RMSLimit(departures, 2), 2, 0)
}
