package lossrate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"pvreport/internal/core/summary"
)

// Bootstrap returns the median rates of resamples of the pairs, drawn with replacement (Efron 1979).
// It takes the pairs as independent.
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

// BootstrapMonths is a cluster bootstrap. It returns the median rates of resamples of whole calendar months, and how
// many months there are; the Januaries of all years are one month. Pairs that are close in time, or that share a day,
// then stay together, and their correlation is kept.
func BootstrapMonths(pairs []Pair, resamples int, random *rand.Rand) (medians []float64, months int) {
	pairs = slices.SortedStableFunc(slices.Values(pairs), func(a, b Pair) int { return cmp.Compare(a.Rate, b.Rate) })
	rates := Rates(pairs)
	monthOf := make([]time.Month, len(pairs))
	sizes := make([]int, time.December+1)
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
	counts := make([]int, len(sizes))
	for i := range medians {
		clear(counts)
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

// ClusterStandardError returns the standard error from the estimates of a bootstrap of n ≥ 2 clusters,
// u = SD·√(n / (n − 1)), and its n − 1 degrees of freedom. The factor is Bessel's correction: a bootstrap's variance
// has the divisor n, which is too large where the clusters are few.
func ClusterStandardError(estimates []float64, clusters int) (u, dof float64) {
	n := float64(clusters)
	return summary.SD(estimates) * math.Sqrt(n/(n-1)), n - 1
}

// countedMedian returns the median of total numbers, among which sorted[j] occurs count(j) times.
// That spares a bootstrap from sorting each resample.
func countedMedian(sorted []float64, total int, count func(j int) int) float64 {
	j := -1
	seen := 0
	atRank := func(rank int) float64 {
		for seen <= rank {
			j++
			seen += count(j)
		}
		return sorted[j]
	}
	lower := atRank((total - 1) / 2)
	upper := atRank(total / 2)
	return (lower + upper) / 2
}
