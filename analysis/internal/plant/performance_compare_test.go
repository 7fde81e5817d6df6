package plant_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pvreport/internal/studytest"
)

// dailyYields runs simulated systems of 1 kW, called a, b and so on, with an energy for each day from 1 June 2021.
// A day whose energy is NaN has no row.
func dailyYields(t *testing.T, systems ...[]float64) studytest.Results {
	t.Helper()
	text := "day,system,energy\n"
	for i, energies := range systems {
		for day, energy := range energies {
			if !math.IsNaN(energy) {
				text += fmt.Sprintf("2021-06-%02d,%c,%g\n", day+1, 'a'+i, energy)
			}
		}
	}
	recipe := "datasets: {d: {path: d.csv, time: day}}\n" + analysis("performance", "data: d, rated_power: 1 kW")
	return studytest.Run(t, recipe, studytest.Files{"d.csv": text})
}

// From SciPy, for the differences 0.3, 0.5, 0.2 and 0.6: ttest_1samp, and the quantiles 0.975 and 0.8 of t₃.
const (
	pairedP          = 0.02200605
	pairedU          = 0.4 / 4.38178046
	pairedDetectable = (3.18244631 + 0.97847231) * pairedU
)

func TestAPairedTTestOfTwoSystems(t *testing.T) {
	lower := []float64{math.NaN(), 4, 2, 5, 3, 4}
	higher := []float64{1, 4.3, 2.5, 5.2, 3.6}
	r := dailyYields(t, higher, lower)
	difference := estimateOf(r, "a.comparison", "difference")
	near(t, "difference", difference.X, 0.4, 1e-12)
	near(t, "u", difference.U, pairedU, 1e-8)
	near(t, "dof", difference.Dof, 3, 1e-9)
	near(t, "p", r.Number("a.comparison", "p"), pairedP, 1e-8)
	near(t, "detectable", r.Number("a.comparison", "detectable"), pairedDetectable, 1e-7)
	restsOn(t, concluded(t, r, "a.comparison", "detected-positive"), "2021-06-02 to 2021-06-05, 4 of 6")
	restsOn(t, concluded(t, r, "a.yield.b", "estimated"), "2021-06-02 to 2021-06-06, 5 of 5")
	says(t, r, "System a above System b")

	r = dailyYields(t, lower, higher)
	concluded(t, r, "a.comparison", "detected-negative")
	says(t, r, "System b above System a")
}

// The third system differs from the others by far too much scatter, so Holm's rule triples the least p.
func TestHolmsRuleCanHideADifference(t *testing.T) {
	r := dailyYields(t, []float64{4.3, 2.5, 5.2, 3.6}, []float64{4, 2, 5, 3}, []float64{3, 4, 3, 5})
	near(t, "p", r.Number("a.comparison", "p", "first", "a", "second", "b"), 3*pairedP, 1e-7)
	restsOn(t, concluded(t, r, "a.comparison", "not-detected"), "2021-06-01 to 2021-06-04, 12 of 12")
	says(t, r, "4.3 h/day or more") // b − c is 1, −2, 2 and −2: 4.161 × √(12.75/3)/2
	yields := concluded(t, r, "a.yield_range", "estimated")
	restsOn(t, yields, "2021-06-01 to 2021-06-04, 12 of 12")
	if yields.Quantity != "final_yield.b" {
		t.Errorf("the lowest yield is %s", yields.Quantity)
	}
}

func TestManyDifferencesAreCounted(t *testing.T) {
	r := dailyYields(t, []float64{1, 1.01, 1}, []float64{2, 2, 2.01}, []float64{3.01, 3, 3}, []float64{4, 4, 4})
	concluded(t, r, "a.comparison", "detected")
	says(t, r, "differs in 6 of the 6 pairs")
}

func TestOneDayInCommonIsNotTested(t *testing.T) {
	concluded(t, dailyYields(t, []float64{math.NaN(), 4, 5}, []float64{3, 3, math.NaN()}), "a.comparison", "not-tested")
}

// everyDay returns simulated daily totals from 1 January 2021. Rows gives a day's rows without their date.
func everyDay(days int, header string, rows func(day time.Time) []string) studytest.Files {
	var text strings.Builder
	text.WriteString("day," + header + "\n")
	for n := range days {
		day := time.Date(2021, time.January, 1+n, 0, 0, 0, 0, time.UTC)
		for _, row := range rows(day) {
			text.WriteString(day.Format(time.DateOnly) + "," + row + "\n")
		}
	}
	return studytest.Files{"d.csv": text.String()}
}

var ofDailyTotals = "datasets: {d: {path: d.csv, time: day}}\n" + analysis("performance", "data: d, rated_power: 1 kW")

func TestMonthsArePairedOnTheDaysThatBothHave(t *testing.T) {
	rows := func(day time.Time) []string {
		lacks := map[time.Month]int{time.April: 3, time.June: 4}
		if day.Day() <= lacks[day.Month()] {
			return []string{"a,4"}
		}
		return []string{"a,4", fmt.Sprint("b,", int(day.Month()))}
	}
	r := studytest.Run(t, ofDailyTotals, everyDay(181, "system,energy", rows))
	near(t, "difference", r.Number("a.comparison", "difference"), (3+2+1+0-1-2)/6.0, 1e-12)
	restsOn(t, r.Finding("a.comparison"), "2021-01-01 to 2021-06-30, 6 of 6")

	r = studytest.Run(t, ofDailyTotals, everyDay(151, "system,energy", rows))
	near(t, "days paired in a record of five months", r.Number("a.comparison", "pairs"), 148, 0)
}

// The four years give 3, 5, 4 and 9 kWh a day. The third lacks 20 days, and the fourth 40.
func TestSpreadAcrossYears(t *testing.T) {
	r := studytest.Run(t, ofDailyTotals, everyDay(1461, "energy,irradiation", func(day time.Time) []string {
		year := day.Year() - 2021
		if day.YearDay() <= []int{0, 3, 20, 40}[year] {
			return nil
		}
		return []string{fmt.Sprint([]int{3, 5, 4, 9}[year], ",10")}
	}))
	const yield = "Final yield (h/day)"
	mean := estimateOf(r, "a.variability", "mean", "indicator", yield)
	near(t, "mean", mean.X, 4, 1e-12)
	near(t, "its u", mean.U, 1/math.Sqrt(3), 1e-12)
	near(t, "its dof", mean.Dof, 2, 1e-9)
	near(t, "u of the sd", estimateOf(r, "a.variability", "sd", "indicator", yield).U, 0.5, 1e-12)
	near(t, "cv", r.Number("a.variability", "cv", "indicator", yield), 25, 1e-9)
	near(t, "mean energy", r.Number("a.variability", "mean", "indicator", "Energy (kWh)"), (3*365+5*362)/2.0, 1e-9)
	near(t, "monthly ratios", r.Number("a.variability", "mean", "indicator", "Mean monthly PR"), 0.4, 1e-12)
	near(t, "coverage of a leap year", r.Number("a.yearly", "coverage", "year", "2024"), 100*326.0/366, 1e-9)
	near(t, "indicators with a spread", float64(r.Table("a.variability").Len()), 6, 0)
}
