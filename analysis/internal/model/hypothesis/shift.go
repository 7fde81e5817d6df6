package hypothesis

import (
	"math"
	"slices"

	"pvreport/internal/core/uncertainty"
)

// pairwise is a set of numbers, one for each pair of readings. They are counted and never listed, since a year of
// minutes has 10¹¹ of them.
type pairwise struct {
	size   int
	atMost func(limit float64) int
}

// pairwiseDifferences returns the set of all aᵢ − bⱼ.
func pairwiseDifferences(a, b []float64) pairwise {
	a = slices.Sorted(slices.Values(a))
	b = slices.Sorted(slices.Values(b))
	return pairwise{size: len(a) * len(b), atMost: func(limit float64) int {
		count, j := 0, 0
		for _, x := range a {
			for j < len(b) && x-b[j] > limit {
				j++
			}
			count += len(b) - j
		}
		return count
	}}
}

// walshAverages returns the set of all (dᵢ + dⱼ)/2 with i ≤ j.
func walshAverages(d []float64) pairwise {
	d = slices.Sorted(slices.Values(d))
	return pairwise{size: len(d) * (len(d) + 1) / 2, atMost: func(limit float64) int {
		count, j := 0, len(d)-1
		for i, x := range d {
			for j >= i && (x+d[j])/2 > limit {
				j--
			}
			count += max(j-i+1, 0)
		}
		return count
	}}
}

// smallest returns the k-th smallest number, counted from 1. It bisects the floating-point numbers by their bits,
// which rise with their size, so 64 counts find it exactly.
func (p pairwise) smallest(k int) float64 {
	numberAt := func(place int64) float64 {
		if place < 0 {
			return -math.Float64frombits(uint64(-place))
		}
		return math.Float64frombits(uint64(place))
	}
	high := int64(math.Float64bits(math.MaxFloat64))
	low := -high
	for low < high {
		middle := low&high + (low^high)>>1 // their mean, rounded down, without overflow
		if p.atMost(numberAt(middle)) >= k {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return numberAt(low)
}

// hodgesLehmann returns the median of the set, and the standard error that gives a t interval the width of the
// distribution-free one. Spread is the SD of the rank statistic. The error is NaN if the readings are too few for that.
func hodgesLehmann(p pairwise, spread, dof, coverage float64) (shift, se float64) {
	shift = (p.smallest((p.size+1)/2) + p.smallest(p.size/2+1)) / 2
	k := int(float64(p.size)/2 + 0.5 - spread*uncertainty.CoverageFactor(coverage, math.Inf(1)))
	if k < 1 {
		return shift, math.NaN()
	}
	width := p.smallest(p.size+1-k) - p.smallest(k)
	return shift, width / (2 * uncertainty.CoverageFactor(coverage, dof))
}
