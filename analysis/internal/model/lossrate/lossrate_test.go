package lossrate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

func series(from civil.Date, days, step int, index func(day float64) float64) (s []perfindex.Day) {
	for day := 0; day < days; day += step {
		s = append(s, perfindex.Day{Date: from + civil.Date(day), Index: index(float64(day)), Insolation: 1})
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
			near(t, "rate", p.Rate, -1, 1e-9)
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
	near(t, "months", float64(months), 3, 0)
	for _, medians := range [][]float64{lossrate.Bootstrap(pairs, 20000, random), byMonth} {
		near(t, "mean", summary.Mean(medians), 2, 0.02)
		near(t, "SD", summary.SD(medians), math.Sqrt(14.0/27), 0.01)
	}
}

func TestAgeing(t *testing.T) {
	near(t, "linear", lossrate.Ageing{Initial: 0.02, Rate: 0.005}.Remaining(20), 0.88, 1e-12)
	near(t, "compounded", lossrate.Ageing{Rate: 0.1, Compound: true}.Remaining(2), 0.81, 1e-12)
	near(t, "used up", lossrate.Ageing{Rate: 0.1}.Remaining(20), 0, 0)
}

func TestAPairMayBeEightDaysLate(t *testing.T) {
	from := civil.NewDate(2021, time.March, 1)
	for late, want := range map[civil.Date]int{-1: 0, 0: 1, 8: 1, 9: 0} {
		pairs := lossrate.YearOnYear([]perfindex.Day{{Date: from, Index: 1}, {Date: from + 365 + late, Index: 0.98}})
		if len(pairs) != want {
			t.Fatalf("%d days late: %d pairs, want %d", late, len(pairs), want)
		}
		for _, p := range pairs {
			near(t, "rate", p.Rate, -2*365/float64(365+late), 1e-12)
		}
	}
}

func TestTheAnniversaryOfALeapDayIsInFebruary(t *testing.T) {
	days := []perfindex.Day{
		{Date: civil.NewDate(2020, time.February, 29)}, {Date: civil.NewDate(2021, time.February, 28)},
	}
	near(t, "pairs", float64(len(lossrate.YearOnYear(days))), 1, 0)
}

// Two draws from 1 and 3 have the medians 1, 2, 2 and 3.
func TestBootstrapOfAnEvenNumber(t *testing.T) {
	medians := lossrate.Bootstrap([]lossrate.Pair{{Rate: 3}, {Rate: 1}}, 20000, rand.New(rand.NewPCG(1, 1)))
	near(t, "mean", summary.Mean(medians), 2, 0.02)
	near(t, "SD", summary.SD(medians), math.Sqrt(0.5), 0.01)
}

// Two draws from the months {1, 2, 6} and {10} have the medians 2, 4, 4 and 10.
func TestMonthsAreDrawnWhole(t *testing.T) {
	december := civil.NewDate(2021, time.December, 1)
	pairs := []lossrate.Pair{
		{Later: december, Rate: 6}, {Later: december + 31, Rate: 10},
		{Later: december + 30, Rate: 1}, {Later: december + 365, Rate: 2},
	}
	medians, months := lossrate.BootstrapMonths(pairs, 20000, rand.New(rand.NewPCG(1, 1)))
	near(t, "months", float64(months), 2, 0)
	near(t, "mean", summary.Mean(medians), 5, 0.06)
	near(t, "SD", summary.SD(medians), 3, 0.06)
}

func TestClusterStandardError(t *testing.T) {
	u, dof := lossrate.ClusterStandardError([]float64{1, 3, 5}, 4)
	near(t, "u", u, 2*math.Sqrt(4.0/3), 1e-12)
	near(t, "dof", dof, 3, 0)
}

func TestIndexAt(t *testing.T) {
	near(t, "first day", lossrate.IndexAt(-2, 0), 1.01, 1e-12)
	near(t, "after three years", lossrate.IndexAt(-2, 3), 0.95, 1e-12)
}

// The residuals are orthogonal to the line and not positively correlated, so the textbook covariance holds.
func TestLeastSquares(t *testing.T) {
	residuals := []float64{0.01, -0.02, 0.01, 0.01, -0.02, 0.01}
	days := series(500, 6*365, 365, func(day float64) float64 { return 0.8 - 0.02*day/365 + residuals[int(day)/365] })
	line, err := lossrate.LeastSquares(days)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "index after three years", line.At(3), 0.74, 1e-12)
	near(t, "plain rate", lossrate.LeastSquaresRate(days), -2.5, 1e-9)

	const (
		meanYear      = 2.5
		slopeVariance = 0.0012 / 4 / 17.5 // s² / Σ(t − t̄)²
		startVariance = 0.0012/4/6 + meanYear*meanYear*slopeVariance
		covariance    = -meanYear * slopeVariance
		quotient      = -0.02 / 0.8
	)
	u := 100 / 0.8 * math.Sqrt(slopeVariance-2*quotient*covariance+quotient*quotient*startVariance)
	rate := line.Rate(uncertainty.NewScope("test"))
	near(t, "rate", rate.X, -2.5, 1e-9)
	near(t, "u", rate.U(), u, 1e-9)
	near(t, "dof", rate.Dof(), 4, 1e-9)
	if got := lossrate.LeastSquaresRate(days[:1]); !math.IsNaN(got) {
		t.Errorf("one day has the rate %g", got)
	}
}

func TestLoss(t *testing.T) {
	loss := lossrate.Loss(uncertainty.NewScope("test").Input(0.9, uncertainty.Source{U: 0.02}))
	near(t, "loss", loss.X, 10, 1e-12)
	near(t, "u", loss.U(), 2, 1e-12)
}

func TestProject(t *testing.T) {
	scope := uncertainty.NewScope("test")
	initial := scope.Input(2, uncertainty.Source{U: 0.3})
	rate := scope.Input(4, uncertainty.Source{U: 0.4})
	halving := uncertainty.Exact(-math.Ln2)
	remaining := lossrate.Project(initial, rate, halving, false, 2)
	near(t, "at the start", remaining[0].X, 98, 1e-12)
	near(t, "after two years", remaining[2].X, 98-2-1, 1e-12)
	near(t, "its u", remaining[2].U(), math.Hypot(0.3, 0.4*(0.5+0.25)), 1e-7)
	near(t, "compounded", lossrate.Project(initial, rate, halving, true, 2)[2].X, 98*0.98*0.99, 1e-12)
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}
