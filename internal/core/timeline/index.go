package timeline

import "math"

// Index answers Nearest for one instant at a time, as a streaming reader needs. It is quickest on instants
// in order. Each goroutine needs a copy of its own.
type Index struct {
	instants []float64
	rows     []int32
	next     int // where the last search ended
}

// Step returns the usual step between the instants, as the function Step does.
func (x Index) Step() float64 { return step(x.instants, x.rows) }

// NewIndex returns the index of instants. It keeps them.
func NewIndex(instants []float64) Index { return Index{instants: instants, rows: order(instants)} }

// Nearest returns the row nearest to t, the earlier of two equally near, or -1 if none lies within tolerance seconds.
func (x *Index) Nearest(t, tolerance float64) int {
	x.next = seek(x.instants, x.rows, x.next, t)
	row, distance := -1, math.Inf(1)
	for _, candidate := range x.rows[max(x.next-1, 0):min(x.next+1, len(x.rows))] {
		if d := math.Abs(x.instants[candidate] - t); d < distance && d <= tolerance {
			row = int(candidate)
			distance = d
		}
	}
	return row
}
