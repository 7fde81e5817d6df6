package general

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
)

// tally is the rows of one series of a histogram that fall in one bin.
type tally struct {
	row      int // any row of the series, for its keys
	from, to float64
	count    int
	weight   float64 // the sum of y; the count if there is no y
}

// binEdges returns the edges of n equal bins from the least x to the greatest, or round edges if n is zero.
func binEdges(x []float64, n int) []float64 {
	low := floats.Min(x)
	high := floats.Max(x)
	if n == 0 || low == high {
		return summary.Edges(x, 0)
	}
	edges := floats.Span(make([]float64, n+1), low, high)
	edges[n] = high
	return edges
}

// logBinEdges is binEdges for bins that are equal in log x. Every x is above zero.
func logBinEdges(x []float64, n int) []float64 {
	exponents := binEdges(table.Collect(x, math.Log10), n)
	edges := table.Collect(exponents, func(exponent float64) float64 { return math.Pow(10, exponent) })
	last := len(edges) - 1
	// Rounding must not put an extreme outside.
	edges[0] = min(edges[0], floats.Min(x))
	edges[last] = max(edges[last], floats.Max(x))
	return edges
}

// histogramEdges returns the edges that every series and figure shares. There must be a row that has an x.
func (p *plot) histogramEdges() []float64 {
	x := summary.Present(p.x.Numbers)
	if p.options.isLogarithmic("x") {
		return logBinEdges(x, p.options.Bins)
	}
	return binEdges(x, p.options.Bins)
}

// tallies counts the rows of a series in each bin. A bin holds its lower edge, and the last one its upper edge too.
// A row that lacks its weight is left out.
func (p *plot) tallies(rows []int, edges []float64) []tally {
	bins := table.Collect(upTo(len(edges)-1), func(k int) tally {
		return tally{row: rows[0], from: edges[k], to: edges[k+1]}
	})
	for _, row := range table.Present(rows, p.y...) {
		k, isOnEdge := slices.BinarySearch(edges[:len(bins)], p.x.Numbers[row])
		if !isOnEdge {
			k--
		}
		bins[k].count++
		if len(p.y) == 0 {
			bins[k].weight++
		} else {
			bins[k].weight += p.y[0].Numbers[row]
		}
	}
	return bins
}
