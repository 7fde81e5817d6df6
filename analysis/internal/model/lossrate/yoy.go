// Package lossrate estimates how a plant or a module loses output with age, and projects that loss.
// A rate is a change in per cent a year, and so is negative for a loss.
package lossrate

import (
	"slices"
	"time"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
)

// PairTolerance is the most days by which the later day of a pair may follow the anniversary of the earlier one.
const PairTolerance = 8

// Pair is two days a whole number of years apart.
type Pair struct {
	Earlier, Later civil.Date
	Rate           float64 // 100 × change of the index / years between
}

// YearOnYear pairs each day of a recentred series with the latest one whose anniversary falls 0 to 8 days before it
// (Jordan et al. 2018). A day is the earlier of at most one pair, so neither a gap nor 29 February gives any day more
// weight.
func YearOnYear(days []perfindex.Day) []Pair { return yearsApart(days, 1) }

// yearsApart is YearOnYear for the anniversary so many years on.
func yearsApart(days []perfindex.Day, years int) []Pair {
	var pairs []Pair
	yearOld := 0 // how many days have had their anniversary
	lastPaired := -1
	for _, later := range days {
		for anniversary(days[yearOld].Date, years) <= later.Date {
			yearOld++
		}
		candidate := yearOld - 1
		if candidate == lastPaired {
			continue
		}
		earlier := days[candidate]
		if later.Date-anniversary(earlier.Date, years) <= PairTolerance {
			rate := 100 * (later.Index - earlier.Index) / Years(earlier.Date, later.Date)
			pairs = append(pairs, Pair{Earlier: earlier.Date, Later: later.Date, Rate: rate})
			lastPaired = candidate
		}
	}
	return pairs
}

// anniversary returns the date so many years later, which for 29 February is the 28th.
func anniversary(d civil.Date, years int) civil.Date {
	year, month, day := d.Time().Date()
	if month == time.February {
		day = min(day, 28)
	}
	return civil.NewDate(year+years, month, day)
}

// Years returns the time from one date to another, in years of 365 days.
func Years(from, to civil.Date) float64 { return float64(to-from) / perfindex.YearDays }

// Rates returns the rates of pairs in rising order.
func Rates(pairs []Pair) []float64 {
	rates := make([]float64, len(pairs))
	for i, p := range pairs {
		rates[i] = p.Rate
	}
	slices.Sort(rates)
	return rates
}

// Median returns the year-on-year rate, which is the median of the pairs' rates.
func Median(pairs []Pair) float64 { return summary.Median(Rates(pairs)) }

// IndexAt returns the recentred index that a steady rate gives so many years after the first day,
// 1 + (rate / 100)·(years − ½). Recentring puts the index of 1 in the middle of the first year.
func IndexAt(rate, years float64) float64 { return 1 + rate/100*(years-0.5) }
