// Package contour puts readings of z at (x, y) on a grid, and traces the lines along which z is constant.
package contour

import (
	"math"
	"slices"

	"pvreport/internal/core/summary"
)

// Surface holds z at the nodes of a grid: Z[j][i] stands at X[i], Y[j], both rising. An empty node is NaN.
type Surface struct {
	X, Y []float64
	Z    [][]float64
}

// OnGrid returns the mean z at each pair of the x and y that occur. It reports false if the readings are scattered:
// an axis has more than 200 different values, or no more than half of the pairs have a reading.
func OnGrid(x, y, z []float64) (Surface, bool) {
	const mostNodes = 200
	s := Surface{X: distinct(x), Y: distinct(y)}
	if len(s.X) > mostNodes || len(s.Y) > mostNodes {
		return Surface{}, false
	}
	s.average(placesAmong(x, s.X), placesAmong(y, s.Y), z)
	return s, 2*len(s.Values()) > len(s.X)*len(s.Y)
}

// Binned returns the mean z in each cell between some edges, which cover the readings. The nodes are the cells'
// centres. A cell holds its lower edges, and the last one its upper edge too.
func Binned(x, y, z, xEdges, yEdges []float64) Surface {
	s := Surface{X: centres(xEdges), Y: centres(yEdges)}
	s.average(placesAmong(x, xEdges[:len(s.X)]), placesAmong(y, yEdges[:len(s.Y)]), z)
	return s
}

// Values returns z at the nodes that are not empty.
func (s *Surface) Values() []float64 { return summary.Present(slices.Concat(s.Z...)) }

// average sets each node to the mean of its readings. Reading k belongs to column i[k] and row j[k].
func (s *Surface) average(i, j []int, z []float64) {
	var counts [][]float64
	for range s.Y {
		s.Z = append(s.Z, make([]float64, len(s.X)))
		counts = append(counts, make([]float64, len(s.X)))
	}
	for k := range z {
		s.Z[j[k]][i[k]] += z[k]
		counts[j[k]][i[k]]++
	}
	for row := range s.Z {
		for column, count := range counts[row] {
			s.Z[row][column] /= count // 0/0 is NaN
		}
	}
}

func distinct(x []float64) []float64 { return slices.Compact(slices.Sorted(slices.Values(x))) }

// placesAmong returns, for each x, the index of the last of some rising starts that is not above it.
func placesAmong(x, starts []float64) []int {
	places := make([]int, len(x))
	for k := range x {
		i, isEqual := slices.BinarySearch(starts, x[k])
		if !isEqual {
			i--
		}
		places[k] = max(i, 0)
	}
	return places
}

func centres(edges []float64) []float64 {
	middles := make([]float64, len(edges)-1)
	for i := range middles {
		middles[i] = edges[i]/2 + edges[i+1]/2
	}
	return middles
}

// Levels returns at most n round levels, evenly spaced, that lie strictly within the range of the surface.
func (s *Surface) Levels(n int) []float64 {
	values := s.Values()
	if len(values) == 0 {
		return nil
	}
	// The steps of round edges are up to twice the one asked for, so ask for more until they fit.
	for bins := 2 * n; ; bins-- {
		edges := summary.Edges(values, bins)
		if len(edges)-2 <= n || bins == 1 {
			return edges[1 : len(edges)-1]
		}
	}
}

func (s *Surface) isEmpty(n node) bool { return math.IsNaN(s.at(n)) }

func (s *Surface) at(n node) float64 { return s.Z[n.j][n.i] }
