package economics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Draws is Monte Carlo draws of a net present value, in rising order.
type Draws []float64

// SortDraws returns the draws that are finite.
func SortDraws(drawn []float64) Draws { return slices.Sorted(slices.Values(summary.Present(drawn))) }

// Interval returns the probabilistically symmetric coverage interval (JCGM 101): the percentiles (1 ∓ coverage)/2.
func (d Draws) Interval(coverage float64) (lo, hi float64) {
	return uncertainty.Percentile(d, (1-coverage)/2), uncertainty.Percentile(d, (1+coverage)/2)
}

// Gains counts the draws above zero.
func (d Draws) Gains() int {
	losses, _ := slices.BinarySearch(d, math.SmallestNonzeroFloat64)
	return len(d) - losses
}

// Histogram returns the centres of equal bins, and the per cent of all draws in each. The draws must vary.
//
// The bins run from the 0.1 to the 99.9 percentile, but reach no further beyond the central 95 % than half its width.
// That keeps the body visible where the tails are heavy, as they are for an energy that is the mean of two years.
func (d Draws) Histogram(bins int) (centres, shares []float64) {
	percentile := func(p float64) float64 { return uncertainty.Percentile(d, p) }
	reach := (percentile(0.975) - percentile(0.025)) / 2
	from := max(percentile(0.001), percentile(0.025)-reach)
	to := min(percentile(0.999), percentile(0.975)+reach)
	edges := floats.Span(make([]float64, bins+1), from, to)
	for i, count := range summary.Histogram(d, edges) {
		centres = append(centres, (edges[i]+edges[i+1])/2)
		shares = append(shares, 100*float64(count)/float64(len(d)))
	}
	return centres, shares
}
