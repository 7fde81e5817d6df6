// Package perfindex turns a plant's readings into a daily performance index: its output, over what the weather should
// have given. A series of such days has rising dates, and no index in it is missing.
package perfindex

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
)

// YearDays is the length of a year in a rate, and of the period that a series is recentred on.
const YearDays = 365

// Ratio returns a power over that expected at 25 °C, P / (P₀·G / G_STC). The power and the rating P₀ have the same
// unit, and the irradiance G is in W/m².
func Ratio(power, rating, irradiance float64) float64 {
	return power / rating * ivcurve.STCIrradiance / irradiance
}

// Reading is one row of a plant's log.
type Reading struct {
	Date        civil.Date
	Ratio       float64 // of the output to that expected, with no correction for temperature
	Temperature float64 // of the cells, in °C
	Insolation  float64 // in any unit, since it is only a weight
}

// Day is the performance index of one day, and the insolation that it rests on.
type Day struct {
	Date              civil.Date
	Index, Insolation float64
}

// DailyMeans returns each day's insolation-weighted mean of the ratios corrected to 25 °C,
//
//	PI = Σ H·ratio / (1 + γ·(T − 25 °C)) / Σ H,
//
// as in Jordan et al. (2018). The readings are in order of time, and gamma is in 1/K.
func DailyMeans(readings []Reading, gamma float64) []Day {
	var days []Day
	for _, r := range readings {
		if len(days) == 0 || days[len(days)-1].Date != r.Date {
			days = append(days, Day{Date: r.Date})
		}
		day := &days[len(days)-1]
		weight := max(r.Insolation, math.SmallestNonzeroFloat32) // a lone reading has no duration
		day.Index += ivcurve.At25(r.Ratio, r.Temperature, gamma) * weight
		day.Insolation += weight
	}
	for i := range days {
		days[i].Index /= days[i].Insolation
	}
	return days
}

// Recentre returns the series divided by its median over the first 365 days, and that median.
func Recentre(days []Day) (recentred []Day, level float64) {
	var firstYear []float64
	for _, day := range days {
		if day.Date < days[0].Date+YearDays {
			firstYear = append(firstYear, day.Index)
		}
	}
	level = summary.Median(firstYear)
	recentred = slices.Clone(days)
	for i := range recentred {
		recentred[i].Index /= level
	}
	return recentred, level
}
