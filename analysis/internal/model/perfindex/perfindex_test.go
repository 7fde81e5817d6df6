package perfindex_test

import (
	"math"
	"testing"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
)

func TestRatio(t *testing.T) {
	near(t, "1800 W of a 4 kW array at 500 W/m²", perfindex.Ratio(1800, 4000, 500), 0.9, 1e-12)
}

func TestDailyMeansAreWeightedAndCorrected(t *testing.T) {
	days := perfindex.DailyMeans([]perfindex.Reading{
		{Date: 1, Ratio: 0.9, Temperature: 50, Insolation: 3},
		{Date: 1, Ratio: 0.8, Temperature: 25, Insolation: 1},
		{Date: 5, Ratio: 0.52, Temperature: 15, Insolation: 0},
	}, -0.004)
	if len(days) != 2 || days[1].Date != 5 {
		t.Fatalf("the days are %v", days)
	}
	near(t, "index", days[0].Index, (3*0.9/0.9+0.8)/4, 1e-12)
	near(t, "insolation", days[0].Insolation, 4, 0)
	near(t, "a lone reading with no weight", days[1].Index, 0.52/1.04, 1e-12)
}

func TestRecentreTakesTheFirst365Days(t *testing.T) {
	var days []perfindex.Day
	for day := range 400 {
		days = append(days, perfindex.Day{Date: civil.Date(100 + day), Index: float64(1 + day)})
	}
	recentred, level := perfindex.Recentre(days)
	near(t, "the median of 1 to 365", level, 183, 0)
	near(t, "last day", recentred[399].Index, 400.0/183, 1e-12)
	near(t, "the argument is unchanged", days[399].Index, 400, 0)
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}
