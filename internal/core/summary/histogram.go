package summary

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
)

// Edges returns the edges of about n bins that cover x, which is not empty. Their width is 1, 2, 2.5 or 5
// times a power of ten. With n zero it follows the Rice rule, 2∛len(x), up to 50.
func Edges(x []float64, n int) []float64 {
	if n == 0 {
		n = min(int(math.Ceil(2*math.Cbrt(float64(len(x))))), 50)
	}
	low := floats.Min(x)
	high := floats.Max(x)
	rough := max(high/float64(n)-low/float64(n), 1e-9*math.Abs(high))
	if rough < 1e-300 {
		rough = 1
	}
	decade := math.Pow(10, math.Floor(math.Log10(rough)))
	steps := []float64{1, 2, 2.5, 5, 10, 20}
	width := decade * steps[slices.IndexFunc(steps, func(s float64) bool { return s*decade >= rough*(1-1e-9) })]
	edge := func(k float64) float64 { // 3 × 0.1 must be 0.3, or a reading of 0.3 falls in the bin below
		at, _ := strconv.ParseFloat(strconv.FormatFloat(k*width, 'e', 13, 64), 64)
		return at
	}
	k := math.Floor(low / width)
	if edge(k+1) <= low {
		k++
	}
	edges := []float64{min(edge(k), low)}
	for len(edges) < 2 || edges[len(edges)-1] < high {
		k++
		edges = append(edges, edge(k))
	}
	return edges
}

// Histogram counts x in each bin. A bin holds its lower edge, and the last one its upper edge too.
func Histogram(x, edges []float64) []int {
	counts := make([]int, len(edges)-1)
	for _, v := range x {
		i, onEdge := slices.BinarySearch(edges, v)
		if !onEdge || i == len(counts) {
			i--
		}
		if 0 <= i && i < len(counts) {
			counts[i]++
		}
	}
	return counts
}
