package raterecovery

import (
	"math"
	"slices"
	"testing"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
)

// origin is the first date of a simulated series.
const origin civil.Date = 1000

func simulate(days int, index func(day float64) float64) (series []perfindex.Day) {
	for day := range days {
		series = append(series,
			perfindex.Day{Date: origin + civil.Date(day), Index: index(float64(day)), Insolation: float64(1 + day%3)})
	}
	return series
}

// sawtooth has a partial cleaning on day 40 and a full one on day 70. Its noise is the same in any language.
func sawtooth(day float64) float64 {
	noise := 0.004 * math.Sin(day*day)
	switch {
	case day < 40:
		return 1 - 0.002*day + noise
	case day < 70:
		return 0.98 - 0.003*(day-40) + noise
	}
	return 1 - 0.001*(day-70) + noise
}

// The expected values are from pandas's centred rolling median and SciPy's theilslopes.
func TestIntervalsOfANoisySawtooth(t *testing.T) {
	intervals, threshold := Intervals(simulate(120, sawtooth), 13, nil)
	near(t, "threshold", threshold, 0.004732135300720641, 1e-12)
	if len(intervals) != 3 {
		t.Fatalf("%d intervals, want 3", len(intervals))
	}
	for i, want := range []Interval{
		{First: 1000, Last: 1039, Start: 1.000758891, Slope: -0.00198564519, Lo: -0.002066840784, Hi: -0.001918636887},
		{First: 1040, Last: 1069, Start: 0.9819064775, Slope: -0.003005591363, Lo: -0.00312096104, Hi: -0.002841980011},
		{First: 1070, Last: 1119, Start: 1.002592439, Slope: -0.001049411196, Lo: -0.001116629278, Hi: -0.001004014809},
	} {
		got := intervals[i]
		if got.First != want.First || got.Last != want.Last || !got.IsAccepted() {
			t.Errorf("interval %d is %+v", i, got)
		}
		near(t, "start", got.Start, want.Start, 1e-9)
		near(t, "slope", got.Slope, want.Slope, 1e-11)
		near(t, "lo", got.Lo, want.Lo, 1e-11)
		near(t, "hi", got.Hi, want.Hi, 1e-11)
		near(t, "standard error", got.StandardError, (want.Hi-want.Lo)/3.92, 1e-11)
	}
	near(t, "partial recovery", intervals[0].recovery, 0.9819064775-(1.000758891-39*0.00198564519), 1e-8)
	near(t, "recovery to 1 at most", intervals[1].recovery, 1-(0.9819064775-29*0.003005591363), 1e-8)
}

func TestRulesOfAcceptance(t *testing.T) {
	falling := func(day float64) float64 { return 1 - 0.002*day }
	// SciPy's theilslopes gives the two noisy series bounds that span 4.62 and 5.57 times the slope.
	noisy := func(rate float64) func(float64) float64 {
		return func(day float64) float64 { return 1 - rate*day + 0.01*math.Sin(day*day) }
	}
	for name, c := range map[string]struct {
		days  int
		index func(float64) float64
		step  float64 // of the median, on the fourth day
		want  phrase.Text
	}{
		"seven days":    {7, falling, 0, TooShort},
		"eight days":    {8, falling, 0, ""},
		"level":         {20, func(float64) float64 { return 1 }, 0, NoFall},
		"narrow enough": {20, noisy(0.000085), 0, ""},
		"too wide":      {20, noisy(0.000050), 0, TooUncertain},
		"a small drop":  {20, falling, -0.049, ""},
		"a large drop":  {20, falling, -0.05, SuddenDrop},
	} {
		steps := make([]float64, c.days)
		steps[3] = c.step
		got := fitInterval(origin, origin+civil.Date(c.days-1), simulate(c.days, c.index), steps)
		if got.Rejection != c.want || got.Hi > 0 {
			t.Errorf("%s: rejected as %q with the upper bound %g, want %q", name, got.Rejection, got.Hi, c.want)
		}
	}
}

func TestAGapLongerThanTheWindowIsAnIntervalOfItsOwn(t *testing.T) {
	level := func(float64) float64 { return 1 }
	for gap, want := range map[int][]civil.Date{5: {1000}, 6: {1000, 1020, 1026}} {
		intervals, _ := Intervals(slices.Delete(simulate(50, level), 20, 20+gap), 5, nil)
		var firsts []civil.Date
		for _, interval := range intervals {
			firsts = append(firsts, interval.First)
		}
		if !slices.Equal(firsts, want) {
			t.Errorf("with a gap of %d days, intervals start on %d, want %d", gap, firsts, want)
		}
	}
}

func TestAGapIsFilledForOneWindow(t *testing.T) {
	// The filled series is 0 1 2 3 3 3 3 – 8 9 10 11, and its medians of three are 1 2 3 3 3 – – – 9 10.
	days := slices.Delete(simulate(12, func(day float64) float64 { return day }), 4, 8)
	nan := math.NaN()
	want := []float64{nan, nan, 1, 1, 0, 0, nan, nan, nan, nan, 1, nan}
	if got := medianSteps(days, 3); slices.Compare(got, want) != 0 {
		t.Errorf("the steps are %v, want %v", got, want)
	}
}

func TestRainyDaysStayOutOfTheDrySpell(t *testing.T) {
	days := simulate(64, func(day float64) float64 {
		if day < 30 {
			return 1 - 0.002*day
		}
		return 1 - 0.002*max(day-33, 0)
	})
	intervals, _ := Intervals(days, 13, map[civil.Date]bool{1030: true, 1031: true, 1032: true, 1033: true})
	first := intervals[0]
	last := intervals[len(intervals)-1]
	if first.Last > 1029 || last.First < 1033 {
		t.Errorf("the dry spells end on day %d and start on day %d", first.Last, last.First)
	}
	near(t, "slope", last.Slope, -0.002, 1e-9)
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}
