package lossrate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/studytest"
)

func series(from civil.Date, days, step int, index func(day float64) float64) (s []lossrate.Day) {
	for day := 0; day < days; day += step {
		s = append(s, lossrate.Day{Date: from + civil.Date(day), Index: index(float64(day)), Insolation: 1})
	}
	return s
}

func falling(day float64) float64 { return 1 - 0.01*day/365 }

func TestNoDayEntersMoreSlopesThanAnother(t *testing.T) {
	for _, year := range []int{2015, 2016, 2017} { // 29 February in the second year, in the first, and in neither
		from := civil.NewDate(year, time.January, 1)
		pairs := lossrate.YearOnYear(series(from, int(civil.NewDate(year+2, time.January, 1)-from), 1, falling))
		uses := map[civil.Date]int{}
		for _, p := range pairs {
			uses[p.Earlier]++
			uses[p.Later]++
			studytest.Near(t, "rate", p.Rate, -1, 1e-9)
		}
		if len(pairs) != 365 || len(uses) != 730 {
			t.Errorf("from %d: %d pairs of %d days, want 365 of 730", year, len(pairs), len(uses))
		}
	}
}

func TestGapsAndWeeks(t *testing.T) {
	from := civil.NewDate(2021, time.January, 1)
	if pairs := lossrate.YearOnYear(slices.Delete(series(from, 730, 1, falling), 100, 105)); len(pairs) != 360 {
		t.Errorf("a gap of five days leaves %d pairs, want 360", len(pairs))
	}
	pairs := lossrate.YearOnYear(series(from, 735, 7, falling))
	if len(pairs) != 52 || pairs[0].Later-pairs[0].Earlier != 371 {
		t.Errorf("weekly data gives %d pairs, the first %v", len(pairs), pairs[0])
	}
}

// The median of three draws from three numbers is the least of them with the chance 7/27.
func TestBootstrapOfThree(t *testing.T) {
	pairs := []lossrate.Pair{{Later: 0, Rate: 3}, {Later: 40, Rate: 1}, {Later: 80, Rate: 2}}
	random := rand.New(rand.NewPCG(1, 1))
	byMonth, months := lossrate.BootstrapMonths(pairs, 20000, random)
	studytest.Near(t, "months", float64(months), 3, 0)
	for _, medians := range [][]float64{lossrate.Bootstrap(pairs, 20000, random), byMonth} {
		studytest.Near(t, "mean", summary.Mean(medians), 2, 0.02)
		studytest.Near(t, "SD", summary.SD(medians), math.Sqrt(14.0/27), 0.01)
	}
}

func TestSawtooth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	days := series(0, 600, 1, func(day float64) float64 { return 1 - 0.002*math.Mod(day, 60) + 0.002*random.NormFloat64() })
	intervals, _ := lossrate.Intervals(days, 13, nil)
	accepted := slices.DeleteFunc(slices.Clone(intervals), func(i lossrate.Interval) bool { return i.Rejected != "" })
	if len(accepted) != 10 {
		t.Fatalf("%d accepted intervals, want 10", len(accepted))
	}
	for _, i := range accepted {
		studytest.Near(t, "slope", i.Slope, -0.002, 1e-4)
	}
	var ratios []float64
	for range 200 {
		ratios = append(ratios, lossrate.DrawProfile(intervals, false, random).Ratio(intervals))
	}
	studytest.Near(t, "ratio", summary.Median(ratios), 1-0.002*29.5, 0.004)
}

func TestRainyDaysStayOutOfTheDrySpell(t *testing.T) {
	days := series(0, 64, 1, func(day float64) float64 {
		if day < 30 {
			return 1 - 0.002*day
		}
		return 1 - 0.002*max(day-33, 0)
	})
	intervals, _ := lossrate.Intervals(days, 13, map[civil.Date]bool{30: true, 31: true, 32: true, 33: true})
	first, last := intervals[0], intervals[len(intervals)-1]
	if first.Last > 29 || last.First < 33 {
		t.Errorf("the dry spells end on day %d and start on day %d", first.Last, last.First)
	}
	studytest.Near(t, "slope", last.Slope, -0.002, 1e-9)
}

func TestAgeing(t *testing.T) {
	studytest.Near(t, "linear", lossrate.Ageing{Initial: 0.02, Rate: 0.005}.Remaining(20), 0.88, 1e-12)
	studytest.Near(t, "compounded", lossrate.Ageing{Rate: 0.1, Compound: true}.Remaining(2), 0.81, 1e-12)
	studytest.Near(t, "used up", lossrate.Ageing{Rate: 0.1}.Remaining(20), 0, 0)
}
