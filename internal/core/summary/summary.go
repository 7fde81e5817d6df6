// Package summary holds descriptive statistics on plain numbers.
//
// No function changes its argument, which must hold no NaN: see Present. One that has too few numbers returns NaN.
// The sample forms are those of spreadsheets: STDEV.S, SKEW and KURT.
package summary

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/uncertainty"
)

// Present returns the numbers that are finite.
func Present(x []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(x), func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

// Mean returns Σx / n.
func Mean(x []float64) float64 { return floats.Sum(x) / float64(len(x)) }

// SD returns the sample standard deviation, √(Σ(x − x̄)² / (n − 1)).
func SD(x []float64) float64 {
	switch {
	case len(x) < 2:
		return math.NaN()
	case Range(x) == 0: // the mean of equal numbers may be rounded
		return 0
	}
	return stat.StdDev(x, nil)
}

// PopulationSD returns √(Σ(x − x̄)² / n).
func PopulationSD(x []float64) float64 {
	if len(x) == 1 {
		return 0
	}
	return SD(x) * math.Sqrt(1-1/float64(len(x)))
}

// Range returns the largest number less the smallest.
func Range(x []float64) float64 {
	if len(x) == 0 {
		return math.NaN()
	}
	return floats.Max(x) - floats.Min(x)
}

// Median returns the middle number, or the mean of the middle two.
func Median(x []float64) float64 { return Quantile(x, 0.5) }

// Quantile interpolates the p-quantile, for p from 0 to 1 (definition 7 of Hyndman and Fan, 1996).
func Quantile(x []float64, p float64) float64 { return uncertainty.Percentile(sorted(x), p) }

func sorted(x []float64) []float64 {
	x = slices.Clone(x)
	slices.Sort(x)
	return x
}

// Mode returns the most frequent number, the smallest of them in a tie. It is NaN if no number repeats.
func Mode(x []float64) float64 {
	x = sorted(x)
	mode, most, run := math.NaN(), 1, 1
	for i := 1; i < len(x); i++ {
		run++
		if x[i] != x[i-1] {
			run = 1
		}
		if run > most {
			mode, most = x[i], run
		}
	}
	return mode
}

// Skewness returns the sample skewness G₁ = n / ((n − 1)(n − 2)) × Σ((x − x̄)/s)³ (Joanes and Gill, 1998).
func Skewness(x []float64) float64 {
	if len(x) < 3 || Range(x) == 0 {
		return math.NaN()
	}
	return stat.Skew(x, nil)
}

// Kurtosis returns the sample excess kurtosis G₂, which is 0 for a normal distribution (Joanes and Gill, 1998).
func Kurtosis(x []float64) float64 {
	if len(x) < 4 || Range(x) == 0 {
		return math.NaN()
	}
	return stat.ExKurtosis(x, nil)
}

// Correlation returns Pearson's r of pairs. It is NaN if either side is constant.
func Correlation(x, y []float64) float64 {
	if !(Range(x) > 0 && Range(y) > 0) {
		return math.NaN()
	}
	return min(max(stat.Correlation(x, y, nil), -1), 1)
}

// Ranks returns the rank of each number from 1, with ties given their mean rank.
// The Correlation of ranks is Spearman's.
func Ranks(x []float64) []float64 {
	ordered := slices.Clone(x)
	order := make([]int, len(x))
	ranks := make([]float64, len(x))
	floats.Argsort(ordered, order)
	for start, end := 0, 0; start < len(x); start = end {
		for end = start + 1; end < len(x) && ordered[end] == ordered[start]; {
			end++
		}
		for _, i := range order[start:end] {
			ranks[i] = float64(start+end+1) / 2
		}
	}
	return ranks
}

// OrZero returns x, or 0 if it is missing.
func OrZero(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}
