package timeline

import "math"

// Index answers Nearest for one instant at a time, as a streaming reader needs. It is safe for concurrent use.
type Index struct {
	instants []float64
	rows     []int32
}

// NewIndex returns the index of instants. It keeps them.
func NewIndex(instants []float64) Index { return Index{instants, order(instants)} }

// Nearest returns the row nearest to t, the earlier of two equally near, or -1 if none lies within tolerance seconds.
func (x Index) Nearest(t, tolerance float64) int {
	next := seek(x.instants, x.rows, 0, t)
	row, distance := -1, math.Inf(1)
	for _, candidate := range x.rows[max(next-1, 0):min(next+1, len(x.rows))] {
		if d := math.Abs(x.instants[candidate] - t); d < distance && d <= tolerance {
			row, distance = int(candidate), d
		}
	}
	return row
}
