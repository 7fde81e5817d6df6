// Package lossrate estimates how a plant or a module loses output: slowly with age, and between cleanings with dirt.
// A series is one index a day on rising dates, with no missing or repeated day among them.
package lossrate

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
)

// YearDays is the length of a year in a rate.
const YearDays = 365

// Day is a performance index: output over what the weather should have given.
type Day struct {
	Date              civil.Date
	Index, Insolation float64
}

// Recentre returns the series divided by its median over the first 365 days, and that median.
func Recentre(days []Day) ([]Day, float64) {
	var first []float64
	for _, d := range days {
		if d.Date < days[0].Date+YearDays {
			first = append(first, d.Index)
		}
	}
	level := summary.Median(first)
	recentred := slices.Clone(days)
	for i := range recentred {
		recentred[i].Index /= level
	}
	return recentred, level
}

// anniversary returns the date a year later, which for 29 February is the 28th.
func anniversary(d civil.Date) civil.Date {
	year, month, day := d.Time().Date()
	if month == time.February {
		day = min(day, 28)
	}
	return civil.NewDate(year+1, month, day)
}

// Pair is two days a year apart.
type Pair struct {
	Earlier, Later civil.Date
	Rate           float64 // change of the index, in per cent a year
}

// YearOnYear pairs each day with the latest one whose anniversary falls 0 to 8 days before it (Jordan et al. 2018).
// A day is the earlier of at most one pair, so neither a gap nor 29 February gives any day more weight.
func YearOnYear(days []Day) []Pair {
	const tolerance = 8
	var pairs []Pair
	next, used := 0, -1
	for _, later := range days {
		for anniversary(days[next].Date) <= later.Date {
			next++
		}
		if i := next - 1; i > used && later.Date-anniversary(days[i].Date) <= tolerance {
			years := float64(later.Date-days[i].Date) / YearDays
			pairs = append(pairs, Pair{days[i].Date, later.Date, 100 * (later.Index - days[i].Index) / years})
			used = i
		}
	}
	return pairs
}

// Rates returns the rates of pairs in rising order.
func Rates(pairs []Pair) []float64 {
	rates := make([]float64, len(pairs))
	for i, p := range pairs {
		rates[i] = p.Rate
	}
	slices.Sort(rates)
	return rates
}

// Median returns the year-on-year rate.
func Median(pairs []Pair) float64 { return summary.Median(Rates(pairs)) }

// Bootstrap returns the medians of resamples of the pairs, taken as independent.
func Bootstrap(pairs []Pair, resamples int, random *rand.Rand) []float64 {
	rates := Rates(pairs)
	medians := make([]float64, resamples)
	counts := make([]int, len(rates))
	for i := range medians {
		clear(counts)
		for range rates {
			counts[random.IntN(len(rates))]++
		}
		medians[i] = countedMedian(rates, len(rates), func(j int) int { return counts[j] })
	}
	return medians
}

// BootstrapMonths returns the medians of resamples of whole calendar months, and how many months there are.
// Pairs that are close in time, or that share a day, then stay together, and their correlation is kept.
func BootstrapMonths(pairs []Pair, resamples int, random *rand.Rand) (medians []float64, months int) {
	pairs = slices.SortedStableFunc(slices.Values(pairs), func(a, b Pair) int { return cmp.Compare(a.Rate, b.Rate) })
	rates := Rates(pairs)
	monthOf := make([]time.Month, len(pairs))
	var sizes, counts [time.December + 1]int
	var present []time.Month
	for i, p := range pairs {
		month := p.Later.Time().Month()
		monthOf[i] = month
		sizes[month]++
		if sizes[month] == 1 {
			present = append(present, month)
		}
	}
	medians = make([]float64, resamples)
	for i := range medians {
		clear(counts[:])
		total := 0
		for range present {
			month := present[random.IntN(len(present))]
			counts[month]++
			total += sizes[month]
		}
		medians[i] = countedMedian(rates, total, func(j int) int { return counts[monthOf[j]] })
	}
	return medians, len(present)
}

// countedMedian returns the median of total numbers, among which sorted[j] occurs count(j) times.
func countedMedian(sorted []float64, total int, count func(j int) int) float64 {
	j, seen := -1, 0
	at := func(rank int) float64 {
		for seen <= rank {
			j++
			seen += count(j)
		}
		return sorted[j]
	}
	return (at((total-1)/2) + at(total/2)) / 2
}
