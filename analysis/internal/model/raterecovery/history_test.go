package raterecovery

import (
	"math"
	"math/rand/v2"
	"testing"

	"pvreport/internal/core/summary"
)

// The expected values are the moments of the uniform and half-normal distributions.
func TestDistributionOfHistories(t *testing.T) {
	rejected := Interval{Rejection: TooShort}
	intervals := []Interval{
		{First: 100, Last: 150, Lo: -0.004, Hi: -0.004, recovery: 0.08}, // ends at 0.8, and recovers to 0.88
		rejected,
		{First: 160, Last: 180, Lo: -0.003, Hi: -0.001},
		rejected,
	}
	random := rand.New(rand.NewPCG(1, 2))
	var between, restart, slope, after []float64
	for range 50_000 {
		history := DrawHistory(intervals, false, random)
		near(t, "first start", history[0].Start, 1, 0)
		near(t, "slope of a rejected interval", history[1].Slope, 0, 0)
		between = append(between, history[1].Start)
		restart = append(restart, history[2].Start)
		slope = append(slope, history[2].Slope)
		after = append(after, history[3].Start)
	}
	const sigma = 0.12 / 3
	meanRestart := 1 - sigma*math.Sqrt(2/math.Pi)
	near(t, "mean restart", summary.Mean(restart), meanRestart, 4e-4)
	near(t, "its SD", summary.SD(restart), sigma*math.Sqrt(1-2/math.Pi), 4e-4)
	near(t, "mean slope", summary.Mean(slope), -0.002, 1e-5)
	near(t, "its SD", summary.SD(slope), 0.002/math.Sqrt(12), 1e-5)
	near(t, "level between two accepted intervals", summary.Mean(between), (0.8+meanRestart)/2, 1e-3)
	near(t, "level after the last", summary.Mean(after), (meanRestart-20*0.002+1)/2, 1e-3)

	near(t, "level before the first accepted interval", DrawHistory(intervals[1:], false, random)[0].Start, 1, 0)
	for _, segment := range DrawHistory(intervals, true, random) {
		near(t, "start after a perfect cleaning", segment.Start, 1, 0)
	}
}

func TestWeightedRatioIsTheSumOverDays(t *testing.T) {
	days := simulate(120, sawtooth)
	intervals, _ := Intervals(days, 13, nil)
	var soiled, clean float64
	for i, day := range days {
		ratio := 1 - 0.002*float64(i)
		if i >= 70 {
			ratio = 0.95
		} else if i >= 40 {
			ratio = 0.9 - 0.003*float64(i-40)
		}
		soiled += ratio * day.Insolation
		clean += day.Insolation
	}
	history := History{{Start: 1, Slope: -0.002}, {Start: 0.9, Slope: -0.003}, {Start: 0.95}}
	near(t, "ratio", history.WeightedRatio(intervals), soiled/clean, 1e-12)
}

func TestRatioOfASimulatedSawtooth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	days := simulate(600, func(day float64) float64 { return 1 - 0.002*math.Mod(day, 60) + 0.002*random.NormFloat64() })
	intervals, _ := Intervals(days, 13, nil)
	accepted := 0
	for _, interval := range intervals {
		if interval.IsAccepted() {
			accepted++
			near(t, "slope", interval.Slope, -0.002, 1e-4)
		}
	}
	near(t, "accepted intervals", float64(accepted), 10, 0)
	var ratios []float64
	for range 200 {
		ratios = append(ratios, DrawHistory(intervals, false, random).WeightedRatio(intervals))
	}
	near(t, "ratio", summary.Median(ratios), 1-0.002*29.5, 0.004)
}
